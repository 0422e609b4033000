#include "special/bessel/general.hpp"

#include <numbers>

#include "special/bessel/asymptotic.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// Arb's bound on the remainder grows as exp(ν²/|z|).
bool is_asymptotic(double order, double size, Precision accuracy) {
  return size > 2 * order * order + 1 && asymptotic_series_suffices(size, accuracy + 16);
}

bool is_asymptotic(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  return is_asymptotic(mag_get_d(order.magnitude().raw()), mag_get_d(z.magnitude().raw()),
                       accuracy);
}

ComplexBall times_i(const ComplexBall& z) { return {-z.imag(), z.real()}; }

/// J ± iY = ±(2/πi) e^(∓νπi/2) K(∓iz), with the sign of `side`. Requires −π/2 < ±arg z ≤ π.
ComplexBall hankel_by_k(long side, const ComplexBall& order, const ComplexBall& z,
                        Precision accuracy) {
  const Precision precision = z.precision();
  const ComplexBall turn =
      ComplexBall::of(acb_exp_pi_i, precision, order.at(precision) * -side / 2);
  return times_i(turn * bessel_k(order, times_i(z) * -side, accuracy)) *
         (-2 * side / Ball::pi(precision));
}

}  // namespace

Precision series_padding(double order, double size, double log_size, Precision accuracy) {
  return is_asymptotic(order, size, accuracy)
             ? 0
             : static_cast<Precision>((size - log_size) * std::numbers::log2e);
}

ComplexBall bessel_j(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  const auto series =
      is_asymptotic(order, z, accuracy) ? acb_hypgeom_bessel_j_asymp : acb_hypgeom_bessel_j_0f1;
  return ComplexBall::of(series, z.precision(), order, z);
}

ComplexBall bessel_i(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  const auto series =
      is_asymptotic(order, z, accuracy) ? acb_hypgeom_bessel_i_asymp : acb_hypgeom_bessel_i_0f1;
  return ComplexBall::of(series, z.precision(), order, z, /*scaled=*/0);
}

ComplexBall bessel_k(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  const auto series =
      is_asymptotic(order, z, accuracy) ? acb_hypgeom_bessel_k_asymp : acb_hypgeom_bessel_k_0f1;
  return ComplexBall::of(series, z.precision(), order, z, /*scaled=*/0);
}

ComplexBall bessel_y(const ComplexBall& order, const ComplexBall& z, Precision accuracy) {
  // Either side serves where the imaginary part may be zero, since z is then real or Re z > 0.
  const long side = z.imag().is_negative() ? -1 : 1;
  return times_i(bessel_j(order, z, accuracy) - hankel_by_k(side, order, z, accuracy)) * side;
}

ComplexBall bessel_hankel(long side, const ComplexBall& order, const ComplexBall& z,
                          Precision accuracy) {
  if (z.imag().is_negative() == (side < 0)) return hankel_by_k(side, order, z, accuracy);
  return bessel_j(order, z, accuracy) * 2 - hankel_by_k(-side, order, z, accuracy);
}

}  // namespace kzero::detail
