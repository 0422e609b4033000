#include "numbers/ball.hpp"

namespace kzero::detail {

Ball::Ball(const Rational& value, Precision precision) : precision_(precision) {
  arb_set_fmpq(raw(), value.raw(), this->precision());
}

Ball Ball::exactly(double value, Precision precision) {
  Ball result(0, precision);
  arb_set_d(result.raw(), value);
  return result;
}

Ball Ball::up_to(const Bound& bound, Precision precision) {
  Ball result(0, precision);
  if (bound.is_finite()) arf_set_mag(arb_midref(result.raw()), bound.raw());
  return ldexp(result.widen(bound), -1);
}

Ball Ball::midpoint() const {
  Ball result(0, precision_);
  arb_get_mid_arb(result.raw(), raw());
  return result;
}

Bound Ball::magnitude() const {
  return is_finite() ? make<Bound>(arb_get_mag, *this) : Bound::infinite();
}

Ball& Ball::widen(const Bound& error) {
  arb_add_error_mag(raw(), error.raw());
  return *this;
}

Ball ball_of_bound(const Bound& bound) {
  Ball result;
  if (!bound.is_finite()) return result.widen(bound);
  arf_set_mag(arb_midref(result.raw()), bound.raw());
  return result;
}

Integer nearest_integer(const Ball& x) {
  return make<Integer>(arf_get_fmpz, arb_midref(x.raw()), ARF_RND_NEAR);
}

Ball ldexp(Ball x, long exponent) {
  arb_mul_2exp_si(x.raw(), x.raw(), exponent);
  return x;
}

Ball abs(Ball x) {
  arb_abs(x.raw(), x.raw());
  return x;
}

}  // namespace kzero::detail
