#pragma once

#include "numbers/constant.hpp"

namespace kzero::detail::box {

/// σ = −s/2. M and Γ both have poles at σ = 0, −1, −2, …, so the engines compute (σ + k) M(σ),
/// where −k is the nearest of them. That is analytic, even on a ball around an even s.
class Exponent {
 public:
  Exponent(const Constant& s, Precision precision);

  long k() const { return k_; }
  /// σ, if it is rational.
  const std::optional<Rational>& rational() const { return rational_; }
  /// σ + m.
  ComplexBall plus(long m) const { return numerator(m) / denominator_; }
  /// σ + m is numerator(m)/denominator(). Both are short if s is a short fraction.
  ComplexBall numerator(long m) const { return numerator_ + denominator_ * m; }
  const Integer& denominator() const { return denominator_; }
  /// Re σ and Im σ, for the bounds.
  Ball coarse_real() const;
  Ball coarse_imag() const;

  /// The box integral, given (σ + k) M(σ).
  ComplexBall box_integral(const ComplexBall& deflated) const;

 private:
  ComplexBall numerator_;
  Integer denominator_ = 2;
  std::optional<Rational> rational_;
  long k_ = 0;
};

}  // namespace kzero::detail::box
