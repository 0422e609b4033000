// Steps between balls and bounds that the quadrature takes often.
#pragma once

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

/// No value with a greater binary exponent could be printed.
inline constexpr long farthest_exponent = 1L << 61;

/// About log₂ x, within ±farthest_exponent. For estimates only.
inline long rough_bits(const Bound& x) {
  if (x < dyadic(-farthest_exponent)) return -farthest_exponent;
  return x < dyadic(farthest_exponent) ? fmpz_get_si(MAG_EXPREF(x.raw())) : farthest_exponent;
}

}  // namespace kzero::detail::quadrature
