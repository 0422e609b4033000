#include "engines/products/convergence.hpp"

#include <cmath>

#include "series/constants.hpp"
#include "special/expansions.hpp"

namespace kzero::detail::integral {
namespace {

using Rates = ConstantSeries::Rates;
/// Of t times the integrand, in s = t at 0 and in s = 1/t at ∞.
using ExactTerm = ConstantSum::ExactTerm;

/// Nothing of a negative height can diverge. Heights are doubles, and choose what is kept for an
/// exact look.
double height_of(const Constant& exponent) { return -approximate(exponent).real(); }

/// Within check_limits heights are below 10⁹, so this is far more than their errors.
constexpr double height_margin = 1e-3;

Rational nearby_rational(double x) {
  constexpr long denominator = 1'000'000;
  return {std::lround(x * denominator), denominator};
}

/// The product, down to `depth` and the margin below its height. The caller's remainder must cover
/// what is lower.
ConstantSum cut_product(const ConstantSum& a, const ConstantSum& b, double depth) {
  constexpr size_t most_pairs = 400'000;
  const auto size = [](const ConstantSum& sum) {
    size_t count = 0;
    for (const ConstantSeries& series : sum) count += series.terms().size();
    return count;
  };
  if (size(a) * size(b) > most_pairs)
    throw InputError(
        "the integrand's expansion at an end is too long to tell whether it converges; lower the "
        "power of the variable");
  const ConstantSum whole = a.times(b);
  double top = -HUGE_VAL;
  for (const ConstantSeries& series : whole) top = std::max(top, height_of(series.exponent()));
  ConstantSum product;
  for (ConstantSeries series : whole) {
    const double kept = depth + height_margin - (top - height_of(series.exponent()));
    if (kept <= 0) continue;
    series.truncate(nearby_rational(kept));
    product += std::move(series);
  }
  return product;
}

/// Forms that differ may still be equal numbers.
bool are_like(const ExactTerm& x, const ExactTerm& y) {
  const auto same_rate = [](const auto& a, const auto& b) {
    return a.first == b.first && is_zero(b.second - a.second);
  };
  return x.logs == y.logs && is_zero(y.exponent - x.exponent) &&
         std::equal(x.rates.begin(), x.rates.end(), y.rates.begin(), y.rates.end(), same_rate);
}

/// The terms of an integrand at 0 or at ∞. At ∞ each factor keeps only its branches that grow most.
class TermsAtEnd {
 public:
  TermsAtEnd(bool is_zero_end, std::vector<const IntegrandTerm*> terms)
      : is_zero_(is_zero_end), terms_(std::move(terms)) {}

  double height() const {
    double most = -HUGE_VAL;
    for (const IntegrandTerm* term : terms_) most = std::max(most, term_height(*term));
    return most;
  }

  /// An exponent of t as one of s, and back.
  Constant oriented(const Constant& exponent) const { return is_zero_ ? exponent : -exponent; }

  /// Those terms of at least this height that `matters` picks and that do not cancel, the highest
  /// first.
  std::vector<ExactTerm> survivors(double least_height, const auto& matters) const {
    // This remainder covers the terms that are passed over, and what the products leave out.
    ConstantSum sum = ConstantSeries(nearby_rational(height_margin / 2 - least_height), 0);
    for (const IntegrandTerm* term : terms_) {
      const double depth = term_height(*term) - least_height;
      if (depth >= -height_margin) sum += expansion(*term, std::max(depth, 0.0));
    }
    // The texts fix the order, and so the term that a message shows.
    std::multimap<std::string, ExactTerm> by_text;
    for (const ExactTerm& term : sum.exact_terms(has_less_real_part))
      by_text.emplace(oriented(term.exponent).text() + rates_text(term.rates), term);
    std::multimap<std::tuple<double, long, bool>, ExactTerm> ranked;
    for (auto& [text, term] : by_text) {
      std::erase_if(term.rates, [](const auto& entry) { return is_zero(entry.second); });
      const double level = std::round(height_of(term.exponent) / height_margin);
      if (matters(term)) ranked.emplace(std::tuple(-level, -term.logs, !term.rates.empty()), term);
    }
    std::vector<ExactTerm> list;
    for (const auto& [rank, term] : ranked) {
      const auto like = std::ranges::find_if(list, std::bind_front(are_like, term));
      like == list.end() ? list.push_back(term)
                         : static_cast<void>(like->coefficient += term.coefficient);
    }
    std::erase_if(list, [](const ExactTerm& term) { return is_zero(term.coefficient); });
    return list;
  }

  /// An oscillation at ∞ converges while the power of t is below that in its phase.
  static bool diverges(const ExactTerm& term) {
    return real_sign(term.exponent + (term.rates.empty() ? 0 : term.rates.rbegin()->first)) <= 0;
  }

 private:
  double term_height(const IntegrandTerm& term) const {
    double sum = height_of(oriented(term.k + 1));
    for (const auto& [key, f] : term.factors) {
      double own = is_zero_ ? height_of(f.function->least_exponent) : -HUGE_VAL;
      if (!is_zero_) {
        for (const Branch* branch : f.function->dominant_branches())
          own = std::max(own, height_of(-branch->exponent));
      }
      sum += own * f.power.approximate() * f.exponent;
    }
    return sum;
  }

  ConstantSum expansion(const IntegrandTerm& term, double depth) const {
    const Rational known = nearby_rational(depth + height_margin);
    ConstantSeries monomial(oriented(term.k + 1), known);
    monomial.add({0, term.logs}, term.coefficient * pow(oriented(1), term.logs));
    ConstantSum product = monomial;
    for (const Factor& f : term.all_factors()) {
      if (depth > max_expansion_depth * f.power.approximate()) {
        throw InputError("the integrand's terms diverge by more than " +
                         std::to_string(max_expansion_depth) +
                         " powers of a function's argument, which is the limit");
      }
      auto power = factor_expansion<ConstantSum>(f, !is_zero_, known, constant_ring);
      for (long e = f.exponent; e > 0; e /= 2) {
        if (e % 2 == 1) product = cut_product(product, power, depth);
        if (e > 1) power = cut_product(power, power, depth);
      }
    }
    return product;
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
  Examination(const ProductPiece& given, const ProductPiece& remainder, const std::string& variable,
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
    // What was left out may cancel any term that is not clearly above it.
    const double least = std::max(end.height(), fastest(remainder_).height() + 1.5 * height_margin);
    if (end.survivors(least, [](const ExactTerm& /*term*/) { return true; }).empty()) {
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

  std::string behaviour(const TermsAtEnd& end, const ExactTerm& term) const {
    const Constant power = end.oriented(is_inverted_ ? -term.exponent : term.exponent) - 1;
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
    // The leading terms settle most cases, however far the whole expansion would go.
    std::vector<ExactTerm> terms;
    if (!find_poles_) terms = end.survivors(end.height(), TermsAtEnd::diverges);
    if (terms.empty()) terms = end.survivors(0, TermsAtEnd::diverges);
    if (terms.empty()) return {};
    const auto pole = std::ranges::find_if(terms, [&](const ExactTerm& term) {
      return find_poles_ && term.rates.empty() && is_zero(term.exponent);
    });
    if (pole != terms.end()) return Divergence{Divergence::Kind::pole, name, behaviour(end, *pole)};
    return Divergence{Divergence::Kind::power, name, behaviour(end, terms.front())};
  }

  bool is_inverted_;
  ProductPiece piece_;
  Integrand remainder_;
  std::string variable_;
  bool find_poles_;
};

}  // namespace

std::optional<Divergence> find_divergence(const Integral& integral, const std::string& variable,
                                          bool find_poles, const Integrand& remainder) {
  std::optional<Divergence> worst;
  for (const ProductPiece& piece : integral.pieces) {
    const Examination examination(piece, {remainder}, variable, find_poles);
    for (const auto& found : {examination.at_zero(), examination.at_infinity()}) {
      if (found && (!worst || found->kind > worst->kind)) worst = found;
    }
  }
  return worst;
}

}  // namespace kzero::detail::integral
