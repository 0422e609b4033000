#include "engines/box/kernel.hpp"

#include <bit>
#include <vector>

#include KZERO_ARB_HEADER(arb_hypgeom.h)

namespace kzero::detail::box {
namespace {

/// The first `terms` terms of a^exponent, for exponent ≥ 0.
/// Unlike Arb's own power, it reports progress and can be stopped.
BallPolynomial series_power(const BallPolynomial& a, long exponent, long terms, Precision precision,
                            const Job& job) {
  const long bits = std::bit_width(static_cast<unsigned long>(exponent) | 1);
  auto power = make<BallPolynomial>(arb_poly_one);
  for (long bit = bits - 1; bit >= 0; --bit) {
    power = series_product(power, power, terms, precision);
    job.advance(1.0 / bits);
    if ((exponent >> bit) % 2 == 1) power = series_product(power, a, terms, precision);
  }
  return power;
}

/// ∫₀¹ exp(−xρ²) dρ.
Ball uniform_kernel(const Ball& x) {
  const Precision precision = x.precision();
  const Ball u = sqrt(abs(x));
  const Ball integral =
      Ball::of(x.is_negative() ? arb_hypgeom_erfi : arb_hypgeom_erf, precision, u);
  return Ball::of(arb_const_sqrt_pi, precision) * integral / ldexp(u, 1);
}

/// ∫₀¹ 2ρ exp(−xρ²) dρ.
Ball ramp_kernel(const Ball& x) { return -expm1(-x) / x; }

}  // namespace

Ball kernel(const Box& box, const Ball& x) {
  return box.is_delta() ? ldexp(uniform_kernel(x), 1) - ramp_kernel(x) : uniform_kernel(x);
}

Ball decay(const Box& box, const Ball& x) {
  const Ball companion = box.is_delta() ? ramp_kernel(x) : exp(-x);  // f + 2x f′
  return ldexp(box.n * (1 - companion / kernel(box, x)), -1);
}

BallPolynomial taylor_series(const Box& box, const Ball& scale, long terms, const Job& job) {
  BallPolynomial f;
  Ball power(1, scale.precision());  // (−scale)ᵏ/k!
  for (long k = 0; k < terms; ++k) {
    job.poll();
    f.set(k, power / side_moment(box, Rational(2 * k)).denominator());  // the numerator is 1
    power *= -scale;
    power /= k + 1;
  }
  return series_power(f, box.n, terms, scale.precision(), job);
}

Rational even_moment(const Box& box, long k) {
  // Compare coefficients in f F′ = n f′ F.
  std::vector<Rational> moments{1};
  for (long m = 1; m <= k; ++m) {
    Rational sum;
    for (long j = 1; j <= m; ++j) {
      sum += side_moment(box, Rational(2 * j)) * (binomial(m, j) * ((box.n + 1) * j - m)) *
             moments[m - j];
    }
    moments.push_back(sum / m);
  }
  return moments.back();
}

}  // namespace kzero::detail::box
