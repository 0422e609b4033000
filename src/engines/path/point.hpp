#pragma once

#include "algebra/algebraic.hpp"

namespace kzero::detail {

/// A constant, with its algebraic value if Algebraic::of finds one.
class PathPoint {
 public:
  /// An algebraic point shows as `text`, or as a few digits if that is empty.
  PathPoint(const Constant& value, std::string text = "");
  PathPoint(const Gaussian& z) : value_(z), exact_(z) {}
  PathPoint(const Algebraic& exact) : value_(exact.constant()), exact_(exact) {}

  const Constant& value() const { return value_; }
  const std::optional<Algebraic>& exact() const { return exact_; }
  std::optional<Gaussian> gaussian() const { return exact_ ? exact_->gaussian() : std::nullopt; }
  ComplexBall enclose(Precision precision) const { return value_.enclose(precision); }
  /// Whether the imaginary part is known to be zero.
  bool is_real() const { return value_.is_real(); }
  bool is_zero() const { return value_.whole() == 0; }
  std::string text() const;

  /// Whether the two are known to be equal.
  bool is(const PathPoint& other) const;

  using Self = const PathPoint&;
  friend PathPoint operator+(Self x, Self y) { return x.value_ + y.value_; }
  friend PathPoint operator-(Self x, Self y) { return x.value_ - y.value_; }
  friend PathPoint operator*(Self x, Self y) { return x.value_ * y.value_; }

 private:
  Constant value_;
  std::optional<Algebraic> exact_;
  std::string text_;
};

/// The nearest point to z's midpoint whose parts are multiples of 2ᵉˣᵖᵒⁿᵉⁿᵗ.
Gaussian round_to_grid(const ComplexBall& z, long exponent);

/// The e with 2ᵉ ≤ length < 2ᵉ⁺¹, for a finite length that is not zero.
long binary_order(const Bound& length);

}  // namespace kzero::detail
