#include "engines/box/bounds.hpp"

#include <cmath>

namespace kzero::detail::box {
namespace {

/// The exponent α in |x^σ (F − P)| ≤ constant·x^α e^(−x).
Ball remainder_exponent(const Box& box, const Ball& a) { return ldexp(2 * a - (box.n + 1), -1); }

/// C such that |M(a + iy)| ≤ C e^(−angle·|y|) for |y| ≥ gap, from the integral of R^(−a).
Bound convergent_envelope(const Box& box, const Ball& a, const Ball& gap, const Ball& angle,
                          const Ball& x) {
  const long shift = std::max(0L, std::lround(std::ceil(1 - a.approximate())));
  const Ball shifted = a + shift;
  if (!shifted.is_positive()) return Bound::infinite();
  const ComplexBall z(a, gap);
  const Bound rising_inverse =
      shift == 0 ? Bound::power_of_two(0) : (gamma(z) / gamma(z + shift)).magnitude();
  return (gamma(shifted) / pow(cos(angle), shifted)).magnitude() * rising_inverse *
         moment_bound(box, a, x);
}

/// The same for |y| ≥ 1, from the continuation along a ray.
Bound continued_envelope(const Box& box, const Ball& a, const Ball& angle) {
  if (!a.is_positive()) return Bound::infinite();
  const Ball one(1, coarse_precision);
  const Ball alpha = Ball::of(arb_max, coarse_precision, remainder_exponent(box, a), one);
  const Ball sum = 1 / a + pow(3 * one, box.n) * (1 + box.n * gamma(alpha));
  return (sum / pow(cos(angle), a)).magnitude();
}

}  // namespace

Bound whole_tail_bound(const Box& box, const Ball& a, const Ball& end) {
  return quotient_if_positive(pow(end, a) * pow(kernel(box, end), box.n), decay(box, end) - a);
}

Bound tail_remainder_bound(const Box& box, const Ball& a, const Ball& end) {
  if (!(end - 1).is_positive()) return Bound::infinite();
  const Ball c = ldexp(sqrt(Ball::pi(coarse_precision)), box.is_delta() ? 0 : -1);
  const Ball alpha = remainder_exponent(box, a);
  return quotient_if_positive(box.n * pow(c, box.n - 1) * pow(end, alpha) * exp(-end),
                              2 * (end - alpha));
}

Bound moment_bound(const Box& box, const Ball& a, const Ball& x) {
  const Ball n(box.n, coarse_precision);
  if (a.is_negative()) {
    const Ball chernoff = pow(-a / x, -a) * exp(a) * pow(kernel(box, -x), box.n);
    return std::min(chernoff.magnitude(), pow(n, -a).magnitude());
  }
  const Ball s = -2 * a / n;
  if (!(s + 1).is_positive()) return Bound::infinite();
  // The first factor is enough where a ≤ 0, should the ball hold points of both signs.
  const Ball side =
      Ball::of(arb_max, coarse_precision, side_moment(box, s), Ball(1, coarse_precision));
  return (pow(n, -a) * pow(side, box.n)).magnitude();
}

Bound aliasing_bound(const Box& box, const Ball& a, const Ball& height, const Ball& step,
                     const Ball& x) {
  const Ball frequency = 2 * Ball::pi(coarse_precision) / step;
  const Ball gap = frequency - height;
  if (!(gap - 1).is_positive()) return Bound::infinite();
  const Ball angle = Ball::exactly(std::atan(gap.approximate() / std::max(a.approximate(), 1.0)),
                                   coarse_precision);
  if (!cos(angle).is_positive()) return Bound::infinite();
  const Bound envelope =
      std::min(convergent_envelope(box, a, gap, angle, x), continued_envelope(box, a, angle));
  return envelope * (2 * exp(angle * height) / expm1(angle * frequency)).magnitude();
}

Bound taylor_tail_bound(const Box& box, const Ball& a, const Ball& start, long terms,
                        const Ball& reach) {
  if (!(reach - start).is_positive()) return Bound::infinite();
  return quotient_if_positive(
      pow(start, a) * pow(start / reach, terms) * pow(kernel(box, -reach), box.n), a + terms);
}

Bound series_tail_bound(const Ball& a, const Ball& y, long terms, const Bound& last,
                        const Bound& weight) {
  const Ball count(terms + 1, coarse_precision);
  const Bound forcing = quotient_if_positive(pow(y, terms) / gamma(count), 1 - y / count);
  return (y.magnitude() * last + weight * forcing) *
         quotient_if_positive(Ball(1, coarse_precision), a + terms - y);
}

ComplexBall bernoulli_function(const ComplexBall& z) {
  if (!z.contains_zero() || Bound::power_of_two(0) < z.magnitude()) {
    return z / ComplexBall::of(acb_expm1, z.precision(), z);
  }
  return ComplexBall(Ball(1, z.precision())).widen(z.magnitude());
}

}  // namespace kzero::detail::box
