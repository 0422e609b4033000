// A part of the range that has one end to care about.
#pragma once

#include "engines/quadrature/ball_function.hpp"
#include "engines/quadrature/enclosure.hpp"

namespace kzero::detail::quadrature {

/// weight · ∫ f(origin + step·w) dw, over 0 < w ≤ 1, or over w ≥ 1 if it is far. The end is where
/// x falls to 0, and x is w, or 1/w if it is far.
struct Leg {
  BallFunction f;
  Constant origin;
  Constant step;
  Constant weight;
  bool is_far = false;

  ComplexBall t_at(const ComplexBall& w) const {
    return origin.enclose(w.precision()) + step.enclose(w.precision()) * w;
  }
  /// The bits that it takes to tell apart the points of a stretch of w, and to survive a
  /// cancellation at the origin.
  Precision extra_bits(const Bound& farthest, const Bound& width) const;
};

/// The ball from a to b.
inline Ball span(const Ball& a, const Ball& b) {
  return Ball::of(arb_union, joint_precision(a, b), a, b);
}

/// The integral of a function that is analytic along a stretch, with the part dropped that `probe`,
/// its values on some of that stretch, shows to be zero.
ComplexBall in_phase_of(const ComplexBall& probe, const ComplexBall& integral);

}  // namespace kzero::detail::quadrature
