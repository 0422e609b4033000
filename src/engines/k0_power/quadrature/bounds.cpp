#include "engines/k0_power/quadrature/bounds.hpp"

#include "special/bessel/nodes.hpp"

namespace kzero::detail {
namespace {

/// Enough for exponents near s·x ≈ 10¹⁴.
constexpr Precision exponent_precision = 128;

/// Bounds h Σ_{i ≥ 0} first·e^(−i·fall).
Bound geometric_sum(const Ball& first, const Ball& h, const Ball& fall) {
  return fall.is_positive() ? (h * first / -expm1(-fall)).magnitude() : Bound::infinite();
}

}  // namespace

Bound discretisation_bound(long s, const Ball& h, const Ball& d) {
  const Ball pi = Ball::pi(exponent_precision);
  if (!d.is_positive() || !(pi / 2 - d).is_positive()) return Bound::infinite();
  const Ball delta = 2 / (pow(cos(d.at(exponent_precision)), s) * expm1(2 * pi * d / h));
  return quotient_if_positive(delta, 1 - delta);
}

Bound outer_nodes_bound(K0Integrand f, const Ball& x, const Ball& step) {
  const Ball t = exp(x.at(exponent_precision));
  const Ball power = f.s - ldexp(Ball(f.n, exponent_precision), -1);
  const Ball majorant = pow(sqrt(Ball::pi(exponent_precision) / 2), f.n) * exp(power * x - f.n * t);
  return geometric_sum(majorant, abs(step), (f.n * t - power) * step);
}

Bound left_series_bound(K0Integrand f, const Ball& x, const Ball& ell, const Ball& h, long terms) {
  if (!ell.is_positive()) return Bound::infinite();
  const Ball t = exp(x.at(exponent_precision));
  const Ball first =
      Ball::up_to(k0_power_remainder(f.n, ell, t * t / 4, terms), bound_precision) * pow(t, f.s);
  const Ball w = Ball(terms, bound_precision) / f.n;
  return geometric_sum(first, h, (f.s + 2 * terms - f.n / (ell.at(bound_precision) + w)) * h);
}

}  // namespace kzero::detail
