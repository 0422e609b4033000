#include "engines/products/integral.hpp"

#include <cmath>

#include "engines/products/moments.hpp"
#include "engines/weighted_sums.hpp"
#include "runtime/parallel.hpp"
#include "runtime/text.hpp"

namespace kzero::detail::integral {
namespace {

std::string range_key(const Constant& from, const std::optional<Constant>& to) {
  return "from " + from.text() + " to " + (to ? to->text() : "inf");
}

/// The plans are made in doubles.
void require_moderate(const Constant& x, const std::string& what) {
  const double size = std::abs(approximate(x));
  if (x != 0 && !(1e-100 <= size && size <= 1e100))
    throw InputError(what + " must be from 1e-100 to 1e100 in size");
}

void check_sizes(const IntegrandTerm& term) {
  if (!(std::abs(approximate(term.k)) <= 2 * max_power_of_t))
    throw InputError("the power of the variable may be at most " + std::to_string(max_power_of_t) +
                     " in size");
  for (const Factor& f : term.all_factors()) {
    if (abs(f.power) > max_argument_power || abs(f.power) * max_argument_power < 1) {
      throw InputError("the power of the variable in an argument must be from 1/" +
                       std::to_string(max_argument_power) + " to " +
                       std::to_string(max_argument_power) + " in size");
    }
    for (const Branch& branch : f.function->branches.front())
      require_moderate(branch.rate, "a function's scale");
  }
}

/// weight times the moment of the product at s.
struct WeightedMoment {
  Product product;
  Constant s;
  Constant weight;
};

/// The substitution u = tʰ makes the arguments' powers whole and coprime. Requires positive powers.
WeightedMoment in_whole_powers(const IntegrandTerm& term, const Piece& piece) {
  const std::vector<Factor> factors = term.all_factors();
  Rational h = factors.empty() ? 1 : 0;
  for (const Factor& f : factors) h = make<Rational>(fmpq_gcd, h, f.power);
  WeightedMoment moment{{{}, term.logs, pow(piece.from, h), {}},
                        (term.k + 1) / h,
                        term.coefficient * pow(h, -term.logs - 1)};
  if (piece.to) moment.product.to = pow(*piece.to, h);
  for (const Factor& f : factors) {
    if (f.power / h > max_power_ratio) {
      throw InputError("the powers of t in the arguments must be whole multiples, up to " +
                       std::to_string(max_power_ratio) + ", of one power");
    }
    moment.product.factors.push_back({f.function, (f.power / h).numerator().to_long(), f.exponent});
  }
  if (factors.empty() && !piece.to) {
    // Over (0, ∞) the continuation of a bare power is zero.
    moment.product.to = std::exchange(moment.product.from, 0);
    moment.weight *= piece.from == 0 ? 0 : -1;
  }
  return moment;
}

std::vector<WeightedMoment> moments_of(const Integral& integral) {
  std::vector<WeightedMoment> moments;
  for (const Piece& given : integral.pieces) {
    const Piece piece = given.has_negative_powers() ? given.inverted() : given;
    for (const auto& [key, term] : piece.integrand.terms())
      moments.push_back(in_whole_powers(term, piece));
  }
  return moments;
}

/// The moments that some integrals need, each once, and how each integral combines them.
class MomentList {
 public:
  void add(const Integral& integral) {
    std::map<long, Constant>& weights = weights_.emplace_back();
    for (auto& [product, s, weight] : moments_of(integral)) {
      if (weight == 0) continue;
      const std::string key = product.name() + std::to_string(product.logs) + " logs " +
                              range_key(product.from, product.to);
      Shared& shared = products_.try_emplace(key, Shared{std::move(product)}).first->second;
      const auto [place, is_new] = shared.moments.try_emplace(s.text(), s, count_);
      count_ += is_new ? 1 : 0;
      weights[place->second.second] += weight;
    }
    std::erase_if(weights, [](const auto& entry) { return entry.second == 0; });
  }

  Plan plan(Precision accuracy, const Job& job) && {
    accuracy += cancellation_guard(weights_);
    std::vector<bool> is_needed(count_);
    for (const auto& weights : weights_) {
      // The terms of a sum are likely to cancel a little.
      if (weights.size() > 1) guard_ = 16;
      for (const auto& [index, weight] : weights) is_needed[index] = true;
    }
    std::vector<const Shared*> list;
    for (const auto& [key, shared] : products_) list.push_back(&shared);
    std::vector<PlanPart> parts(list.size());
    parallel_for(std::ssize(list), [&](long i) {
      job.poll();
      std::vector<Constant> s;
      for (const auto& [text, moment] : list[i]->moments) {
        if (!is_needed[moment.second]) continue;
        s.push_back(moment.first);
        parts[i].places.push_back(moment.second);
      }
      parts[i].plan = plan_moments(list[i]->product, s, accuracy + guard_);
    });
    return weighted_sums(combine_plans(std::move(parts), count_), std::move(weights_), accuracy);
  }

 private:
  struct Shared {
    Product product;
    std::map<std::string, std::pair<Constant, long>> moments = {};  ///< each s, with its index
  };

  std::map<std::string, Shared> products_;
  std::vector<std::map<long, Constant>> weights_;
  long count_ = 0;
  Precision guard_ = 0;
};

}  // namespace

bool Piece::has_negative_powers() const {
  std::set<int> signs;
  for (const auto& [key, term] : integrand.terms()) {
    for (const auto& [power, rate] : term.rates) signs.insert(power.sign());
    for (const auto& [name, factor] : term.factors) signs.insert(factor.power.sign());
  }
  if (signs.size() > 1)
    throw InputError(
        "the arguments have both positive and negative powers of the variable; all must have one "
        "sign");
  return signs.contains(-1);
}

Piece Piece::inverted() const {
  Piece result{{}, to ? 1 / *to : 0, {}, is_mirrored};
  if (from != 0) result.to = 1 / from;
  for (const auto& [key, term] : integrand.terms()) {
    Integrand image = IntegrandTerm{term.logs % 2 == 0 ? term.coefficient : -term.coefficient,
                                    -term.k - 2, term.logs};
    for (const auto& [power, rate] : term.rates)
      image = image * Integrand::exponential(rate, -power);
    for (const auto& [name, f] : term.factors)
      image = image * pow(Integrand::of(f.function, -f.power), f.exponent);
    result.integrand += image;
  }
  return result;
}

std::string Integral::key() const {
  std::string result;
  for (const Piece& piece : pieces)
    result += "[" + piece.integrand.key() + range_key(piece.from, piece.to) + "]";
  return result;
}

bool Integral::is_real() const {
  const std::vector<WeightedMoment> moments = moments_of(*this);
  return std::all_of(moments.begin(), moments.end(), [](const WeightedMoment& m) {
    return m.product.is_real() && m.s.is_real() && m.weight.is_real();
  });
}

void check_limits(const Integral& integral) {
  for (const Piece& piece : integral.pieces) {
    for (const auto& [key, term] : piece.integrand.terms()) check_sizes(term);
  }
  for (const auto& [product, s, weight] : moments_of(integral)) {
    const std::complex<double> power = approximate(s - 1);
    if (!(std::abs(power.real()) <= max_power_of_t &&
          std::abs(power.imag()) <= max_imaginary_power)) {
      throw InputError("the power of the variable may be at most " +
                       std::to_string(max_power_of_t) + " in its real part and " +
                       std::to_string(max_imaginary_power) +
                       " in its imaginary part, in units of the arguments' power");
    }
    for (const Constant& end : {product.from, product.to.value_or(0)})
      require_moderate(end, "an end, raised to the arguments' power,");
    if (product.dimension() > max_dimension) {
      throw InputError(
          "a term has too many different factors: its system's dimension may be at most " +
          std::to_string(max_dimension) + ", as for 12 different Bessel functions");
    }
  }
}

Plan plan_integrals(const std::vector<const Integral*>& integrals, Precision accuracy,
                    const Job& job) {
  MomentList list;
  for (const Integral* integral : integrals) list.add(*integral);
  return std::move(list).plan(accuracy, job);
}

}  // namespace kzero::detail::integral
