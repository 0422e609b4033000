// Real balls. A ball carries its working precision, and an operation works at the greater of its
// operands', so formulas read as formulas and no precision is global. Hot loops call Arb on raw().
#pragma once

#include <algorithm>

#include "numbers/bound.hpp"
#include "numbers/rational.hpp"

namespace kzero::detail {

KZERO_TRAITS(Ball, arb_struct, arb);
KZERO_TRAITS(Dyadic, arf_struct, arf);

/// An exact binary floating-point number: a ball's midpoint or endpoint.
using Dyadic = Owned<DyadicTraits>;

/// Enough for error bounds, and the least precision that any operation uses.
inline constexpr Precision bound_precision = 64;

class Ball : public Owned<BallTraits> {
 public:
  Ball() = default;
  Ball(std::signed_integral auto value, Precision precision) : precision_(precision) {
    arb_set_si(raw(), value);
  }
  Ball(const Integer& value, Precision precision) : precision_(precision) {
    arb_set_fmpz(raw(), value.raw());
  }
  Ball(const Rational& value, Precision precision);

  /// The result of an Arb function whose last argument is the precision: of(arb_exp, 100, x).
  template <class Function, class... Arguments>
  static Ball of(Function function, Precision precision, const Arguments&... arguments) {
    auto result = make<Ball>(function, arguments..., std::max(precision, bound_precision));
    result.precision_ = precision;
    return result;
  }
  static Ball pi(Precision precision) { return of(arb_const_pi, precision); }
  static Ball euler(Precision precision) { return of(arb_const_euler, precision); }
  /// The exact value of a double, such as a parameter that an estimate chose.
  static Ball exactly(double value, Precision precision);
  /// A ball that contains [0, bound].
  static Ball up_to(const Bound& bound, Precision precision);

  Precision precision() const { return std::max(precision_, bound_precision); }
  /// This ball rounded to another working precision.
  Ball at(Precision precision) const { return of(arb_set_round, precision, *this); }
  Ball midpoint() const;
  Bound radius() const { return make<Bound>(mag_set, arb_radref(raw())); }
  /// A bound on the absolute value.
  Bound magnitude() const;
  Ball& widen(const Bound& error);

  // Each of these holds for every point of the ball.
  bool is_finite() const { return arb_is_finite(raw()) != 0; }
  bool is_zero() const { return arb_is_zero(raw()) != 0; }
  bool is_positive() const { return arb_is_positive(raw()) != 0; }
  bool is_negative() const { return arb_is_negative(raw()) != 0; }

  bool contains_zero() const { return arb_contains_zero(raw()) != 0; }
  bool contains(const Ball& x) const { return arb_contains(raw(), x.raw()) != 0; }
  bool contains(const Rational& x) const { return arb_contains_fmpq(raw(), x.raw()) != 0; }
  bool overlaps(const Ball& x) const { return arb_overlaps(raw(), x.raw()) != 0; }
  /// About −log₂(radius/|midpoint|).
  long accurate_bits() const { return arb_rel_accuracy_bits(raw()); }
  /// For estimates only.
  double approximate() const { return arf_get_d(arb_midref(raw()), ARF_RND_NEAR); }

  template <class T>
  Ball& operator+=(const T& x) {
    return *this = *this + x;
  }
  template <class T>
  Ball& operator-=(const T& x) {
    return *this = *this - x;
  }
  template <class T>
  Ball& operator*=(const T& x) {
    return *this = *this * x;
  }
  template <class T>
  Ball& operator/=(const T& x) {
    return *this = *this / x;
  }

 private:
  Precision precision_ = 0;
};

inline Precision joint_precision(const auto& x, const auto& y) {
  return std::max(x.precision(), y.precision());
}

inline Ball operator+(const Ball& x, const Ball& y) {
  return Ball::of(arb_add, joint_precision(x, y), x, y);
}
inline Ball operator-(const Ball& x, const Ball& y) {
  return Ball::of(arb_sub, joint_precision(x, y), x, y);
}
inline Ball operator*(const Ball& x, const Ball& y) {
  return Ball::of(arb_mul, joint_precision(x, y), x, y);
}
inline Ball operator/(const Ball& x, const Ball& y) {
  return Ball::of(arb_div, joint_precision(x, y), x, y);
}
inline Ball operator-(const Ball& x) { return Ball::of(arb_neg_round, x.precision(), x); }

// Whole numbers mix with balls. Doubles do not, so an estimate cannot slip into a bound.
inline Ball operator+(const Ball& x, const Integer& y) {
  return Ball::of(arb_add_fmpz, x.precision(), x, y);
}
inline Ball operator-(const Ball& x, const Integer& y) {
  return Ball::of(arb_sub_fmpz, x.precision(), x, y);
}
inline Ball operator*(const Ball& x, const Integer& y) {
  return Ball::of(arb_mul_fmpz, x.precision(), x, y);
}
inline Ball operator/(const Ball& x, const Integer& y) {
  return Ball::of(arb_div_fmpz, x.precision(), x, y);
}
inline Ball operator+(const Integer& x, const Ball& y) { return y + x; }
inline Ball operator-(const Integer& x, const Ball& y) { return -(y - x); }
inline Ball operator*(const Integer& x, const Ball& y) { return y * x; }
inline Ball operator/(const Integer& x, const Ball& y) { return Ball(x, y.precision()) / y; }

/// Bounds |numerator/denominator|. Infinite unless the denominator is proved to be positive.
inline Bound quotient_if_positive(const Ball& numerator, const Ball& denominator) {
  return denominator.is_positive() ? (numerator / denominator).magnitude() : Bound::infinite();
}

/// An exact number that is at most x.
inline Ball least_value(const Ball& x) {
  Ball result;
  arb_get_lbound_arf(arb_midref(result.raw()), x.raw(), bound_precision);
  return result;
}
/// The bound itself, as an exact ball; or the whole line, if it is infinite.
Ball ball_of_bound(const Bound& bound);
/// The greater of two numbers, to the precision of a bound.
inline Ball greater(const Ball& x, const Ball& y) {
  return Ball::of(arb_max, bound_precision, x, y);
}
/// The integer that is nearest to the midpoint.
Integer nearest_integer(const Ball& x);

/// x·2^exponent, exactly.
Ball ldexp(Ball x, long exponent);
Ball abs(Ball x);
inline Ball sqrt(const Ball& x) { return Ball::of(arb_sqrt, x.precision(), x); }
inline Ball exp(const Ball& x) { return Ball::of(arb_exp, x.precision(), x); }
inline Ball expm1(const Ball& x) { return Ball::of(arb_expm1, x.precision(), x); }
inline Ball log(const Ball& x) { return Ball::of(arb_log, x.precision(), x); }
inline Ball cos(const Ball& x) { return Ball::of(arb_cos, x.precision(), x); }
inline Ball gamma(const Ball& x) { return Ball::of(arb_gamma, x.precision(), x); }
inline Ball pow(const Ball& x, const Ball& y) {
  return Ball::of(arb_pow, joint_precision(x, y), x, y);
}
inline Ball pow(const Ball& x, const Integer& y) {
  return Ball::of(arb_pow_fmpz, x.precision(), x, y);
}

}  // namespace kzero::detail
