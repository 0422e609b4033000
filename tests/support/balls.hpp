#pragma once

#include "numbers/complex_ball.hpp"
#include "support/random.hpp"

namespace kzero::detail {

/// The bound as a ball, to compare it with what it bounds. It is not finite if the bound is not.
inline Ball as_ball(const Bound& bound) {
  return bound.is_finite() ? Ball::up_to(bound, 256).midpoint() * 2 : Ball().widen(bound);
}

/// Whether both are finite, and |value| ≤ bound as far as their radii show.
inline bool is_within(const ComplexBall& value, const Ball& bound) {
  return value.is_finite() && bound.is_finite() &&
         !(bound - Ball::of(acb_abs, 256, value)).is_negative();
}

/// Whether |error| ≤ bound ≤ slack·|error|: the bound holds, and is not needlessly large.
inline bool bounds_tightly(const Bound& bound, const Ball& error, long slack) {
  return bound.is_finite() && (as_ball(bound) - abs(error)).is_positive() &&
         (slack * abs(error) - as_ball(bound)).is_positive();
}

/// A number of 8 bits between about 2^least and 2^most.
inline Ball random_dyadic(Random& random, long least, long most, Precision precision) {
  const long mantissa = random.between(128, 255);
  return ldexp(Ball(mantissa, precision), random.between(least, most) - 8);
}

}  // namespace kzero::detail
