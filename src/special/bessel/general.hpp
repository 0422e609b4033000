// Bessel functions of any order at any z with Re z ≥ 0, at z's precision. Their series cancel, so
// the caller pads that precision by series_padding() and raises it until the ball is tight.
#pragma once

#include "numbers/complex_ball.hpp"

namespace kzero::detail {

/// `accuracy` is what the caller wants of the result: it decides between the power series and the
/// asymptotic one. K also takes any z off the negative axis.
ComplexBall bessel_j(const ComplexBall& order, const ComplexBall& z, Precision accuracy);
ComplexBall bessel_y(const ComplexBall& order, const ComplexBall& z, Precision accuracy);
ComplexBall bessel_i(const ComplexBall& order, const ComplexBall& z, Precision accuracy);
ComplexBall bessel_k(const ComplexBall& order, const ComplexBall& z, Precision accuracy);
/// J + side·iY, without cancellation where it decays.
ComplexBall bessel_hankel(long side, const ComplexBall& order, const ComplexBall& z,
                          Precision accuracy);

/// The bits that a function of size e^log_size loses to its power series at |z| = size, or 0 if the
/// asymptotic series will serve.
Precision series_padding(double order, double size, double log_size, Precision accuracy);

}  // namespace kzero::detail
