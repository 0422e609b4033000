#include "engines/products/convergence.hpp"

#include <cmath>

#include "numbers/decisions.hpp"

namespace kzero::detail::integral {
namespace {

using Rates = std::map<Rational, Constant>;

/// coefficient · t^(exponent − 1) · log^logs t · exp(Σ rate·t^power). Its height is the real part
/// of the exponent at ∞, and minus that at 0: nothing of a negative height can diverge.
struct Asymptote {
  Constant coefficient;
  Constant exponent;
  long logs = 0;
  Rates rates = {};
  double height = 0;

  std::string key() const {
    std::string text = exponent.text() + " " + std::to_string(logs);
    for (const auto& [power, rate] : rates) text += " " + rate.text() + "@" + power.text();
    return text;
  }
};

/// Heights are doubles, and choose what is kept for an exact look. Within check_limits they are
/// below 10⁹, so this is far more than the errors of approximate().
constexpr double height_margin = 1e-3;

class Expansion {
 public:
  void add(const Asymptote& term) {
    const auto [place, is_new] = terms_.try_emplace(term.key(), term);
    if (!is_new) place->second.coefficient += term.coefficient;
  }

  double height() const {
    double most = -HUGE_VAL;
    for (const auto& [key, term] : terms_) most = std::max(most, term.height);
    return most;
  }

  /// The product, down to `depth` below its height.
  Expansion times(const Expansion& other, double depth) const {
    constexpr size_t most_pairs = 400'000;
    if (terms_.size() * other.terms_.size() > most_pairs)
      throw InputError(
          "the integrand's expansion at an end is too long to tell whether it converges; lower the "
          "power of the variable");
    const double least = height() + other.height() - depth - height_margin;
    Expansion product;
    for (const auto& [x_key, x] : terms_) {
      for (const auto& [y_key, y] : other.terms_) {
        if (x.height + y.height < least) continue;
        Asymptote term{x.coefficient * y.coefficient, x.exponent + y.exponent, x.logs + y.logs,
                       x.rates, x.height + y.height};
        for (const auto& [power, rate] : y.rates) {
          if ((term.rates[power] += rate) == 0) term.rates.erase(power);
        }
        product.add(term);
      }
    }
    return product;
  }

  void add_all(const Expansion& other, double least_height) {
    for (const auto& [key, term] : other.terms_) {
      if (term.height >= least_height - height_margin) add(term);
    }
  }

  /// The terms that `matters` picks and that do not cancel, the highest first.
  std::vector<Asymptote> survivors(const std::function<bool(const Asymptote&)>& matters) const {
    std::vector<Asymptote> list;
    for (auto [key, term] : terms_) {
      std::erase_if(term.rates, [](const auto& entry) { return is_zero(entry.second); });
      if (term.coefficient == 0 || !matters(term)) continue;
      const auto like =
          std::find_if(list.begin(), list.end(),
                       [&, &term = term](const Asymptote& x) { return are_like(x, term); });
      like == list.end() ? list.push_back(std::move(term))
                         : static_cast<void>(like->coefficient += term.coefficient);
    }
    std::erase_if(list, [](const Asymptote& term) { return is_zero(term.coefficient); });
    const auto rank = [](const Asymptote& x) {
      return std::tuple(std::round(x.height / height_margin), x.logs, x.rates.empty());
    };
    std::stable_sort(list.begin(), list.end(),
                     [&](const auto& x, const auto& y) { return rank(x) > rank(y); });
    return list;
  }

 private:
  /// Forms that differ may still be equal numbers.
  static bool are_like(const Asymptote& x, const Asymptote& y) {
    const auto same_rate = [](const auto& a, const auto& b) {
      return a.first == b.first && is_zero(a.second - b.second);
    };
    return x.logs == y.logs && std::abs(x.height - y.height) < height_margin &&
           std::equal(x.rates.begin(), x.rates.end(), y.rates.begin(), y.rates.end(), same_rate) &&
           is_zero(x.exponent - y.exponent);
  }

  std::map<std::string, Asymptote> terms_;
};

/// The terms of an integrand at 0 or at ∞. At ∞ each factor keeps only its branches that grow most.
class TermsAtEnd {
 public:
  TermsAtEnd(bool is_zero_end, std::vector<const IntegrandTerm*> terms)
      : is_zero_(is_zero_end), terms_(std::move(terms)) {}

  double height() const {
    double most = -HUGE_VAL;
    for (const IntegrandTerm* term : terms_) most = std::max(most, height_of(*term));
    return most;
  }

  /// Every term of the expansion that has at least this height.
  Expansion down_to(double least_height) const {
    Expansion sum;
    for (const IntegrandTerm* term : terms_) {
      const double depth = height_of(*term) - least_height;
      if (depth < -height_margin) continue;
      Expansion product;
      product.add({term->coefficient, term->k + 1, term->logs, {}, height_of(term->k + 1)});
      for (const Factor& f : term->all_factors()) {
        if (depth > max_expansion_depth * f.power.approximate()) {
          throw InputError("the integrand's terms diverge by more than " +
                           std::to_string(max_expansion_depth) +
                           " powers of a function's argument, which is the limit");
        }
        Expansion power = of_function(f, std::lround(std::ceil(depth / f.power.approximate())) + 1);
        for (long e = f.exponent; e > 0; e /= 2) {
          if (e % 2 == 1) product = product.times(power, depth);
          if (e > 1) power = power.times(power, depth);
        }
      }
      sum.add_all(product, least_height);
    }
    return sum;
  }

  /// Those of the highest terms that `matters` picks, and that do not cancel.
  std::vector<Asymptote> leading(const std::function<bool(const Asymptote&)>& matters) const {
    // At the edge of the margin, a term may have been kept without one that cancels it.
    const double top = height();
    return down_to(top).survivors([&](const Asymptote& term) {
      return term.height > top - height_margin / 2 && matters(term);
    });
  }

  /// An oscillation at ∞ converges while the power of t is below that in its phase.
  bool diverges(const Asymptote& term) const {
    if (is_zero_) return real_sign(term.exponent) <= 0;
    return real_sign(term.exponent - (term.rates.empty() ? 0 : term.rates.rbegin()->first)) >= 0;
  }

 private:
  double height_of(const Constant& exponent) const {
    return (is_zero_ ? -1 : 1) * approximate(exponent).real();
  }

  double height_of(const IntegrandTerm& term) const {
    double sum = height_of(term.k + 1);
    for (const auto& [key, f] : term.factors) {
      double own = is_zero_ ? height_of(f.function->least_exponent) : -HUGE_VAL;
      for (const Branch* branch : strongest(*f.function))
        own = is_zero_ ? own : std::max(own, height_of(branch->exponent));
      sum += own * f.power.approximate() * f.exponent;
    }
    return sum;
  }

  std::vector<const Branch*> strongest(const Solution& f) const {
    std::vector<const Branch*> branches;
    if (is_zero_) return branches;
    const Constant greatest = f.growth_rate();
    for (const Branch& branch : f.branches.front()) {
      if (real_sign(branch.rate - greatest) == 0) branches.push_back(&branch);
    }
    return branches;
  }

  Expansion of_function(const Factor& f, long depth) const {
    Expansion expansion;
    const auto add = [&](const Constant& coefficient, const Constant& exponent, long logs,
                         Rates rates) {
      expansion.add({coefficient * pow(f.power, logs), exponent * f.power, logs, std::move(rates),
                     height_of(exponent * f.power)});
    };
    if (is_zero_) {
      for (const auto& [coefficient, exponent, logs] : f.function->near_zero(depth))
        add(coefficient, exponent, logs, {});
    }
    for (const Branch* branch : strongest(*f.function)) {
      long m = 0;
      for (const Constant& coefficient :
           branch->terms(depth + 1, branch->upper, branch->ratio, branch->coefficient))
        add(coefficient, branch->exponent - branch->gap * m++, 0,
            branch->rate == 0 ? Rates() : Rates{{f.power, branch->rate}});
    }
    return expansion;
  }

  bool is_zero_;
  std::vector<const IntegrandTerm*> terms_;
};

/// The greatest real part of the coefficient of each power of t in the term's exponentials.
Rates growth_of(const IntegrandTerm& term) {
  Rates growth;
  for (const Factor& f : term.all_factors())
    growth[f.power] += f.function->growth_rate() * f.exponent;
  std::erase_if(growth, [](const auto& entry) { return real_sign(entry.second) == 0; });
  return growth;
}

/// The sign of a − b at ∞.
int compare_growth(Rates a, const Rates& b) {
  for (const auto& [power, rate] : b) a[power] += -rate;
  int sign = 0;
  for (const auto& [power, rate] : a) sign = real_sign(rate) != 0 ? real_sign(rate) : sign;
  return sign;
}

class Examination {
 public:
  Examination(const Piece& given, const Piece& remainder, const std::string& variable,
              bool find_poles)
      : is_inverted_(given.has_negative_powers() || remainder.has_negative_powers()),
        piece_(is_inverted_ ? given.inverted() : given),
        remainder_((is_inverted_ ? remainder.inverted() : remainder).integrand),
        variable_(given.is_mirrored ? "|" + variable + "|" : variable),
        find_poles_(find_poles) {}

  std::optional<Divergence> at_zero() const {
    if (piece_.from != 0) return {};
    std::vector<const IntegrandTerm*> terms;
    for (const auto& [key, term] : piece_.integrand.terms()) terms.push_back(&term);
    return algebraic(TermsAtEnd(true, std::move(terms)), end_name(true));
  }

  std::optional<Divergence> at_infinity() const {
    if (piece_.to) return {};
    Rates most;
    for (const Integrand* f : {&piece_.integrand, &remainder_}) {
      for (const auto& [key, term] : f->terms()) {
        if (Rates growth = growth_of(term); compare_growth(growth, most) > 0)
          most = std::move(growth);
      }
    }
    const auto fastest = [&](const Integrand& f) {
      std::vector<const IntegrandTerm*> terms;
      for (const auto& [key, term] : f.terms()) {
        if (compare_growth(growth_of(term), most) == 0) terms.push_back(&term);
      }
      return TermsAtEnd(false, std::move(terms));
    };
    const TermsAtEnd end = fastest(piece_.integrand);
    if (most.empty()) return algebraic(end, end_name(false));
    // What was left out may cancel any term that is not above it.
    const double unknown = fastest(remainder_).height() + height_margin;
    if (end.leading([&](const Asymptote& term) { return term.height > unknown; }).empty()) {
      throw InputError("terms of the integrand grow exponentially toward " + end_name(false) +
                       " and their leading parts cancel; write it without that growth");
    }
    const auto& [power, rate] = *most.rbegin();
    const std::string factor = rate == 1         ? ""
                               : rate.size() > 1 ? "(" + rate.text() + ")*"
                                                 : rate.text() + "*";
    return Divergence{Divergence::Kind::exponential, end_name(false),
                      "grows as exp(" + factor + power_text(is_inverted_ ? -power : power) + ")"};
  }

 private:
  std::string end_name(bool is_zero_end) const {
    return is_zero_end != is_inverted_ ? "0" : piece_.is_mirrored ? "-infinity" : "infinity";
  }

  std::string power_text(const Constant& exponent) const {
    const bool is_plain =
        exponent.exact().is_integer() && exponent.is_exact() && exponent.exact().real.sign() > 0;
    return exponent == 1
               ? variable_
               : variable_ + (is_plain ? "^" + exponent.text() : "^(" + exponent.text() + ")");
  }

  std::string behaviour(const Asymptote& term) const {
    const Constant power = (is_inverted_ ? -term.exponent : term.exponent) - 1;
    std::string text = power == 0 ? "" : power_text(power);
    if (term.logs > 0)
      text += (text.empty() ? "log(" : "*log(") + variable_ +
              (term.logs > 1 ? ")^" + std::to_string(term.logs) : ")");
    if (!term.rates.empty())
      return text.empty() ? "oscillates without decay"
                          : "oscillates with an amplitude of order " + text;
    return text.empty() ? "has a constant term" : "has a term of order " + text;
  }

  std::optional<Divergence> algebraic(const TermsAtEnd& end, const std::string& name) const {
    if (end.height() < -height_margin) return {};
    const auto diverges = [&](const Asymptote& term) { return end.diverges(term); };
    // The leading terms settle most cases, however far the whole expansion would go.
    std::vector<Asymptote> terms = find_poles_ ? std::vector<Asymptote>() : end.leading(diverges);
    if (terms.empty()) terms = end.down_to(0).survivors(diverges);
    if (terms.empty()) return {};
    const auto pole = std::find_if(terms.begin(), terms.end(), [&](const Asymptote& term) {
      return find_poles_ && term.rates.empty() && is_zero(term.exponent);
    });
    if (pole != terms.end()) return Divergence{Divergence::Kind::pole, name, behaviour(*pole)};
    return Divergence{Divergence::Kind::power, name, behaviour(terms.front())};
  }

  bool is_inverted_;
  Piece piece_;
  Integrand remainder_;
  std::string variable_;
  bool find_poles_;
};

}  // namespace

std::optional<Divergence> find_divergence(const Integral& integral, const std::string& variable,
                                          bool find_poles, const Integrand& remainder) {
  std::optional<Divergence> worst;
  for (const Piece& piece : integral.pieces) {
    const Examination examination(piece, {remainder}, variable, find_poles);
    for (const auto& found : {examination.at_zero(), examination.at_infinity()}) {
      if (found && (!worst || found->kind > worst->kind)) worst = found;
    }
  }
  return worst;
}

}  // namespace kzero::detail::integral
