#include "jobs/fractions/prediction.hpp"

#include "algebra/polynomials.hpp"
#include "numbers/factor_lists.hpp"
#include "numbers/polynomial_roots.hpp"

namespace kzero::detail {
namespace {

constexpr Precision root_precision = 128;

/// The log of the ratio of the sizes of the real roots of λ² − aλ − b. This form does not
/// cancel, however near the roots are to each other.
Ball quadratic_rate(const Integer& a, const Integer& b) {
  const Ball root = sqrt(Ball(a * a + 4 * b, root_precision));
  const Ball gap = b.sign() < 0 ? root : Ball(abs(a), root_precision);
  const Ball smaller = 2 * abs(b) / (root + abs(a));
  return Ball::of(arb_log1p, root_precision, gap / smaller);
}

/// The same for the two largest roots of a polynomial whose roots are simple.
Ball general_rate(const Polynomial& characteristic) {
  // The maximum of enclosures encloses the maximum, so their order need not be decided.
  Ball largest;
  Ball second;
  for (const ComplexBall& root : complex_roots(characteristic, root_precision)) {
    const Ball size = Ball::of(acb_abs, root_precision, root);
    second =
        Ball::of(arb_max, root_precision, second, Ball::of(arb_min, root_precision, largest, size));
    largest = Ball::of(arb_max, root_precision, largest, size);
  }
  return log(largest / second);
}

/// Whether some b(m) is zero; nothing if b would take long to factor.
std::optional<bool> fraction_ends(const ContinuedFraction& fraction) {
  constexpr long most_bits_to_factor = 100'000;
  const Polynomial& b = fraction.coefficients[1];
  if (b.is_zero() || fraction.b(1).is_zero()) return true;
  if (b.degree() * height_bits(b) > most_bits_to_factor) return {};
  for (const auto& [base, exponent] : irreducible_factors(b)) {
    if (base.degree() == 1 && base[1] == 1 && base[0] <= -2) return true;
  }
  return false;
}

Prediction slow_prediction(Prediction::Kind kind, const Rational& squared_rate) {
  const Ball rate = sqrt(Ball(squared_rate, root_precision));
  const bool digits = kind == Prediction::Kind::root;
  return {.kind = kind, .slow_rate = digits ? rate / log(Ball(10, root_precision)) : rate};
}

/// For a continued fraction whose characteristic roots have one size, by the growth of
/// t = b(m)/(a(m) a(m−1)).
Prediction predict_slow_rate(const ContinuedFraction& fraction) {
  using Kind = Prediction::Kind;
  const std::optional<bool> ends = fraction_ends(fraction);
  if (ends.value_or(true)) return {ends ? Kind::ends : Kind::none};
  const Polynomial& a = fraction.coefficients[0];
  const Polynomial& b = fraction.coefficients[1];
  const long growth = b.degree() - 2 * a.degree();
  if (a.is_zero() || growth > 2) return {Kind::diverges};
  const Integer square = pow(a[a.degree()], 2);
  const Rational t(b[b.degree()], square);
  if (growth > 0 && t.sign() < 0) return {Kind::diverges};
  if (growth == 2) return slow_prediction(Kind::power, t.inverse());
  if (growth == 1) return slow_prediction(Kind::root, t.inverse() * 4);

  // 1 + 4t = κ₀ + κ₁/m + κ₂/m² + …, where each κ matters only if those before it vanish.
  const Polynomial excess = a * a.shifted(-1) + b * Integer(4);
  const auto kappa = [&](long j) {
    return j > 2 * a.degree() ? Rational() : Rational(excess[2 * a.degree() - j], square);
  };
  if (!kappa(0).is_zero() || kappa(1).sign() < 0) return {Kind::diverges};
  if (kappa(1).sign() > 0) return slow_prediction(Kind::root, kappa(1) * 16);
  const Rational gap = kappa(2) * 4 + 1;
  if (gap.sign() > 0) return slow_prediction(Kind::power, gap);
  return {gap.is_zero() ? Kind::logarithmic : Kind::diverges};
}

}  // namespace

Prediction predict_rate(const ContinuedFraction& fraction) {
  const std::vector<Polynomial>& a = fraction.coefficients;
  const long order = fraction.order();
  const long growth = a[0].degree();
  std::vector<Integer> leading(order + 1, 1);
  for (long i = 1; i <= order; ++i) {
    if (growth < 0 || a[i - 1].degree() > i * growth)
      return order == 2 ? predict_slow_rate(fraction) : Prediction();
    leading[order - i] = -a[i - 1][i * growth];
  }
  Prediction result{.characteristic = Polynomial(leading)};
  if (order == 2 && leading[0].is_zero()) {
    result.kind = Prediction::Kind::faster;
  } else if (order > 2 || leading[1] * leading[1] > 4 * leading[0]) {
    result.kind = Prediction::Kind::geometric;
    const Ball rate =
        order == 2 ? quadratic_rate(leading[1], -leading[0]) : general_rate(result.characteristic);
    result.digits_per_term = rate / log(Ball(10, root_precision));
  } else {
    return predict_slow_rate(fraction);
  }
  return result;
}

}  // namespace kzero::detail
