// An expression as an enclosure at an end of its range.
#pragma once

#include "engines/quadrature/ball_function.hpp"
#include "engines/quadrature/elementary.hpp"

namespace kzero::detail::quadrature {

/// A function on 0 < x ≤ 2^(−depth).
struct NearEnd {
  Enclosure enclosure;
  /// If it is analytic there, its values on a short stretch. If they are real, then so are all.
  ComplexBall probe;
  /// If not, `probe` tells only that: it is real if the function is known to be.
  bool is_analytic = true;
};

/// NoEnclosure, with the subexpression that has none.
struct Obstacle : NoEnclosure {
  explicit Obstacle(Expr own_place) : place(std::move(own_place)) {}
  Expr place;
};

/// f(t). Throws an Obstacle, or a FinerRoot.
NearEnd enclose_near_end(const BallFunction& f, const NearEnd& t);

}  // namespace kzero::detail::quadrature
