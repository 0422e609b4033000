// Complex balls, which carry their working precision as real ones do.
#pragma once

#include "numbers/ball.hpp"

namespace kzero::detail {

KZERO_TRAITS(ComplexBall, acb_struct, acb);

class ComplexBall : public Owned<ComplexBallTraits> {
 public:
  ComplexBall() = default;
  ComplexBall(Ball real, Ball imag = {}) : precision_(joint_precision(real, imag)) {
    arb_swap(acb_realref(raw()), real.raw());
    arb_swap(acb_imagref(raw()), imag.raw());
  }

  /// The result of an Arb function whose last argument is the precision: of(acb_exp, 100, z).
  template <class Function, class... Arguments>
  static ComplexBall of(Function function, Precision precision, const Arguments&... arguments) {
    auto result = make<ComplexBall>(function, arguments..., std::max(precision, bound_precision));
    result.precision_ = precision;
    return result;
  }

  Precision precision() const { return std::max(precision_, bound_precision); }
  ComplexBall at(Precision precision) const { return of(acb_set_round, precision, *this); }
  Ball real() const { return part(acb_realref(raw())); }
  Ball imag() const { return part(acb_imagref(raw())); }
  /// A bound on the absolute value.
  Bound magnitude() const {
    return is_finite() ? make<Bound>(acb_get_mag, *this) : Bound::infinite();
  }
  /// Widens both parts.
  ComplexBall& widen(const Bound& error) {
    acb_add_error_mag(raw(), error.raw());
    return *this;
  }

  bool is_finite() const { return acb_is_finite(raw()) != 0; }
  /// Whether the imaginary part is exactly zero.
  bool is_real() const { return acb_is_real(raw()) != 0; }
  bool contains_zero() const { return acb_contains_zero(raw()) != 0; }
  bool overlaps(const ComplexBall& z) const { return acb_overlaps(raw(), z.raw()) != 0; }
  long accurate_bits() const { return acb_rel_accuracy_bits(raw()); }

  template <class T>
  ComplexBall& operator+=(const T& z) {
    return *this = *this + z;
  }
  template <class T>
  ComplexBall& operator-=(const T& z) {
    return *this = *this - z;
  }
  template <class T>
  ComplexBall& operator*=(const T& z) {
    return *this = *this * z;
  }
  template <class T>
  ComplexBall& operator/=(const T& z) {
    return *this = *this / z;
  }

  using Self = const ComplexBall&;
  friend ComplexBall operator-(Self z) { return of(acb_neg_round, z.precision(), z); }
  friend ComplexBall operator+(Self z, Self w) { return of(acb_add, joint_precision(z, w), z, w); }
  friend ComplexBall operator-(Self z, Self w) { return of(acb_sub, joint_precision(z, w), z, w); }
  friend ComplexBall operator*(Self z, Self w) { return of(acb_mul, joint_precision(z, w), z, w); }
  friend ComplexBall operator/(Self z, Self w) { return of(acb_div, joint_precision(z, w), z, w); }
  friend ComplexBall operator+(Self z, const Integer& n) {
    return of(acb_add_fmpz, z.precision(), z, n);
  }
  friend ComplexBall operator-(Self z, const Integer& n) {
    return of(acb_sub_fmpz, z.precision(), z, n);
  }
  friend ComplexBall operator*(Self z, const Integer& n) {
    return of(acb_mul_fmpz, z.precision(), z, n);
  }
  friend ComplexBall operator/(Self z, const Integer& n) {
    return of(acb_div_fmpz, z.precision(), z, n);
  }
  friend ComplexBall exp(Self z) { return of(acb_exp, z.precision(), z); }
  friend ComplexBall log(Self z) { return of(acb_log, z.precision(), z); }
  friend ComplexBall gamma(Self z) { return of(acb_gamma, z.precision(), z); }
  friend ComplexBall pow(Self z, Self w) { return of(acb_pow, joint_precision(z, w), z, w); }

 private:
  Ball part(const arb_struct* source) const {
    Ball result(0, precision_);
    arb_set(result.raw(), source);
    return result;
  }

  Precision precision_ = 0;
};

/// The one part of a value that is known to be real, or imaginary. These throw a std::logic_error
/// if the other part excludes zero, so a fault in that knowledge cannot print a wrong digit.
Ball as_real(const ComplexBall& z);
Ball as_imaginary(const ComplexBall& z);

}  // namespace kzero::detail
