// Steps between balls and bounds that the quadrature takes often.
#pragma once

#include <cmath>

#include "numbers/complex_ball.hpp"

namespace kzero::detail::quadrature {

/// An exact number that is at most |z|.
inline Ball least_modulus(const ComplexBall& z) {
  return ball_of_bound(make<Bound>(acb_get_mag_lower, z));
}

inline Bound radius_of(const ComplexBall& z) {
  return z.is_finite() ? z.real().radius() + z.imag().radius() : Bound::infinite();
}

inline bool is_zero(const Bound& x) { return mag_is_zero(x.raw()) != 0; }
inline Bound power(const Bound& x, long n) { return make<Bound>(mag_pow_ui, x, n); }
inline Bound dyadic(long exponent) { return Bound::power_of_two(exponent); }

/// A box about 0 that holds the disc of this radius.
inline ComplexBall disc(const Bound& radius) { return ComplexBall().widen(radius); }

inline ComplexBall conj(const ComplexBall& z) { return {z.real(), -z.imag()}; }

/// About log₂ x, within ±10⁹. For estimates only.
inline long rough_bits(const Bound& x) {
  constexpr double most = 1e9;
  return std::lround(std::clamp(is_zero(x) ? -most : mag_get_d_log2_approx(x.raw()), -most, most));
}

}  // namespace kzero::detail::quadrature
