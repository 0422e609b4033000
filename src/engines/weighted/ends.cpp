#include "engines/weighted/ends.hpp"

#include <cmath>

#include "engines/weighted/local_series.hpp"
#include "numbers/decisions.hpp"

namespace kzero::detail::weighted {
namespace {

using integral::Divergence;

/// Exponents are compared in floating point only to choose what is kept for an exact look.
constexpr double exponent_margin = 1e-6;
/// So many terms mostly show that a lone term diverges.
constexpr long first_series_terms = 4;
/// No number of terms leaves an integrable rest of one that grows exponentially.
constexpr long growing_series_terms = 12;

bool has_disguised_exponents(const Integrand& sum) {
  for (const auto& [x_key, x] : sum.terms()) {
    for (const auto& [y_key, y] : sum.terms()) {
      if (x.k != y.k && try_is_zero(x.k - y.k) != false) return true;
    }
  }
  return false;
}

/// One side of a point of the range. At ∞ the local variable is x = 1/u.
class OneSidedLimit {
 public:
  /// `point` is empty for ∞.
  OneSidedLimit(const WeightedPiece& piece, const std::optional<Constant>& point, long sign,
                bool is_inside)
      : piece_(piece),
        centre_(point.value_or(0)),
        sign_(sign),
        is_infinite_(!point),
        is_inside_(is_inside) {}

  Convergence examine(bool find_poles) const {
    std::vector<std::pair<const WeightedTerm*, long>> suspects;
    for (const WeightedTerm& term : piece_.terms) {
      if (const long count = terms_needed(term.shape); count > 0)
        suspects.emplace_back(&term, count);
    }
    if (suspects.empty()) return {};
    if (suspects.size() == 1 && suspects[0].second > first_series_terms && !find_poles) {
      // A lone term's first terms are its greatest, so what is left out cannot cancel them.
      const WeightedTerm& term = *suspects[0].first;
      Convergence early = judged(known_part(term, expansion(term, first_series_terms)), {}, false);
      if (early.divergence) return early;
    }
    Integrand sum;
    Integrand remainder;
    for (const auto& [term, count] : suspects) {
      if (count > max_series_terms) {
        throw InputError("the integrand's terms diverge by more than " +
                         std::to_string(max_series_terms) +
                         " powers of the variable, which is the limit");
      }
      const ConstantSeries series = expansion(*term, count);
      sum += known_part(*term, series);
      if (is_infinite_ && term->shape.named.growth_sign() > 0) remainder += left_out(*term, series);
    }
    return judged(sum, remainder, find_poles);
  }

 private:
  bool is_zero_or_infinite() const { return centre_ == 0; }
  /// There x = t^power().
  Rational power() const { return is_infinite_ ? -piece_.h : piece_.h; }

  /// After so many terms of the weights' series, the rest converges, unless it grows exponentially.
  long terms_needed(const Shape& given) const {
    const Shape shape = is_infinite_ ? given.inverted() : given;
    const int growth = is_infinite_ ? given.named.growth_sign() : 0;
    if (growth < 0) return 0;
    Constant exponent = series_of(shape.weights, {centre_, sign_}).exponent();
    if (is_zero_or_infinite()) exponent += shape.k + shape.named.least_exponent();
    double excess = -1 - approximate(exponent).real();
    for (const integral::Power& f : given.named.factors) {
      double most = -HUGE_VAL;
      for (const Branch& branch : f.function->branches.front())
        most = std::max(most, approximate(branch.exponent).real());
      if (is_infinite_) excess += most * f.power * f.exponent;
    }
    const long count = std::lround(std::floor(excess + exponent_margin)) + 1;
    return growth > 0 ? std::max(count, growing_series_terms) : count;
  }

  /// At 0 and ∞ it is of the weights alone, and elsewhere of the whole shape.
  ConstantSeries expansion(const WeightedTerm& term, long count) const {
    const Side side{centre_, sign_, count};
    ConstantSeries series =
        series_of(is_infinite_ ? term.shape.inverted().weights : term.shape.weights, side);
    if (is_zero_or_infinite()) return series;
    series = series * series_of({PolynomialWeight::monomial(term.shape.k)}, side);
    for (const integral::Power& f : term.shape.named.factors) series = series * series_of(f, side);
    return series;
  }

  /// The term without the remainder of its expansion: in t at 0 and ∞, and elsewhere in x.
  Integrand known_part(const WeightedTerm& term, const ConstantSeries& series) const {
    const Rational p = is_zero_or_infinite() ? power() : 1;
    Integrand sum;
    for (const auto& [degree, c] : series.terms())
      sum += IntegrandTerm{c * pow(p, degree.logs), (series.exponent() + degree.offset) * p,
                           degree.logs};
    return is_zero_or_infinite() ? sum * term.rest : sum * term.coefficient;
  }

  /// The size of that remainder at ∞. Its coefficient is 1, so no two such cancel.
  Integrand left_out(const WeightedTerm& term, const ConstantSeries& series) const {
    if (term.shape.weights.empty()) return {};
    IntegrandTerm size = term.rest;
    size.coefficient = 1;
    size.k += series.remainder_exponent() * power();
    return size;
  }

  Convergence judged(const Integrand& sum, const Integrand& remainder, bool find_poles) const {
    if (is_zero_or_infinite()) {
      const integral::ProductPiece near =
          power().sign() > 0 ? integral::ProductPiece{sum, 0, 1, piece_.is_mirrored}
                             : integral::ProductPiece{sum, 1, {}, piece_.is_mirrored};
      return {integral::find_divergence({{near}}, piece_.variable, find_poles, remainder)};
    }
    Convergence result;
    Integrand certain;
    for (const auto& [key, term] : sum.terms()) {
      const std::optional<bool> vanishes = try_is_zero(term.coefficient);
      result.is_doubtful = result.is_doubtful || !vanishes;
      if (vanishes == false) certain += term;
    }
    const Constant place = piece_.place_of(centre_);
    const std::string offset = (piece_.is_mirrored ? -place : place).text();
    const std::string distance = "|" + piece_.variable + (piece_.is_mirrored ? " + " : " - ") +
                                 (place.size() > 1 ? "(" + offset + ")" : offset) + "|";
    result.divergence = integral::find_divergence({{{certain, 0, 1}}}, distance, false);
    // A coefficient in doubt may cancel another, if their exponents are equal in disguise.
    if (result.divergence && result.is_doubtful && has_disguised_exponents(sum))
      result.divergence.reset();
    if (result.divergence) {
      result.divergence->kind = Divergence::Kind::exponential;
      result.divergence->end =
          piece_.variable + " = " + place.text() + (is_inside_ ? ", a pole inside the range" : "");
    }
    return result;
  }

  const WeightedPiece& piece_;
  Constant centre_;
  long sign_;
  bool is_infinite_;
  bool is_inside_;
};

}  // namespace

void Convergence::add(const Convergence& other) {
  is_doubtful = is_doubtful || other.is_doubtful;
  if (other.divergence && (!divergence || other.divergence->kind > divergence->kind))
    divergence = other.divergence;
}

Convergence examine(const WeightedPiece& piece, bool find_poles) {
  Convergence result;
  for (size_t i = 0; i < piece.points.size(); ++i) {
    const bool goes_on = piece.is_infinite || i + 1 < piece.points.size();
    if (i > 0) result.add(OneSidedLimit(piece, piece.points[i], -1, goes_on).examine(find_poles));
    if (goes_on) result.add(OneSidedLimit(piece, piece.points[i], 1, i > 0).examine(find_poles));
  }
  if (piece.is_infinite) result.add(OneSidedLimit(piece, {}, 1, false).examine(find_poles));
  return result;
}

}  // namespace kzero::detail::weighted
