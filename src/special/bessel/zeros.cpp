#include "special/bessel/zeros.hpp"

#include <cmath>
#include <numbers>

#include "special/bessel/general.hpp"

namespace kzero::detail {
namespace {

/// J near one of its zeros, where its series loses about x·log₂e bits.
Ball j_near_zero(const Ball& order, const Ball& x, Precision accuracy) {
  const Precision padding =
      series_padding(std::abs(order.approximate()) + 1, x.approximate(), 0, accuracy);
  return as_real(bessel_j(order, x.at(accuracy + padding), accuracy));
}

/// J/J′.
Ball newton_correction(const Ball& order, const Ball& x, Precision accuracy) {
  const Ball value = j_near_zero(order, x, accuracy);
  return value / (order * value / x - j_near_zero(order + 1, x, accuracy));
}

}  // namespace

Ball estimate_bessel_zero(const Ball& order, long n) {
  const double nu = order.approximate();
  // From Rayleigh's sum of the zeros' fourth powers.
  if (n == 1 && nu < 0)
    return (2 * sqrt((order + 1) * sqrt(order + 2))).at(bound_precision).midpoint();
  const double mu = nu * nu - 0.25;
  const double beta = (static_cast<double>(n) + nu / 2 - 0.25) * std::numbers::pi;
  if (nu < 1) return Ball::exactly(beta - mu / (2 * beta), bound_precision);
  // The phase of has_zero_index is convex, so Newton's steps fall to its root.
  double x = beta;
  for (int step = 0; step < 40; ++step) {
    const double root = std::sqrt(x * x - mu);
    x -= (root + std::sqrt(mu) * std::asin(std::sqrt(mu) / x) - beta) * x / root;
  }
  return Ball::exactly(x, bound_precision);
}

bool has_zero_index(const Ball& order, const Ball& x, long n) {
  if (!x.is_positive()) return false;
  if (n == 1 && (x - 2).is_negative()) return true;
  const Ball pi = Ball::pi(x.precision());
  const Ball mu = ldexp(4 * order * order - 1, -2);
  const Ball beta = ldexp(pi * (2 * order + (4 * n - 1)), -2);
  if ((pi - abs(x - beta) - abs(mu) / x).is_positive()) return true;
  if (!mu.is_positive()) return false;
  const Ball q = 1 - mu / (x * x);
  const Ball phase = x * sqrt(q) + sqrt(mu) * Ball::of(arb_asin, x.precision(), sqrt(mu) / x);
  return (pi - abs(phase - beta) - ldexp(abs(log(q)), -2)).is_positive();
}

Ball bessel_zero(const Ball& order, long n, Precision accuracy, const Job& job) {
  constexpr int rough_steps = 7;
  constexpr Precision guard = 32;
  std::vector<Precision> precisions;
  for (Precision bits = accuracy + guard; bits > 128; bits = bits / 2 + guard)
    precisions.push_back(bits);
  precisions.insert(precisions.end(), rough_steps, 128);
  Ball x = estimate_bessel_zero(order, n);
  Ball none = make<Ball>(arb_indeterminate);
  for (auto bits = precisions.rbegin(); bits != precisions.rend(); ++bits) {
    job.poll();
    x = (x.at(*bits) - newton_correction(order.midpoint(), x, *bits).midpoint())
            .at(*bits)
            .midpoint();
    if (!x.is_finite() || !x.is_positive()) return none;
  }
  const Precision bits = precisions.front();
  const Bound radius =
      ldexp(newton_correction(order, x, bits), 3).magnitude() + ldexp(x, -accuracy).magnitude();
  if (!(radius < ldexp(x, -1).magnitude())) return none;
  Ball zero = Ball(x).widen(radius);
  const Ball step = Ball::up_to(radius, bits).midpoint();
  const Ball product = j_near_zero(order, x - step, bits) * j_near_zero(order, x + step, bits);
  return product.is_negative() && has_zero_index(order, zero, n) ? zero : none;
}

}  // namespace kzero::detail
