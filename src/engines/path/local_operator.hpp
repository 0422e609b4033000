// An equation in the variable z = (t − c)/h of a disc, and the recurrence of its series.
#pragma once

#include "engines/path/disc.hpp"
#include "numbers/complex_polynomial.hpp"

namespace kzero::detail {

/// Σᵢ aᵢ(z) θⁱ = Σⱼ zʲ Qⱼ(θ), with θ = z d/dz and a_r(0) ≠ 0. If c and h have rational parts, the
/// coefficients are Gaussian integers, and exact if they fit the precision.
struct LocalOperator {
  /// The centre must not be irregular.
  LocalOperator(const DifferentialEquation& equation, const Disc& disc, Precision precision);

  long order() const { return std::ssize(a) - 1; }
  /// The last j.
  long degree() const;

  std::vector<ComplexPolynomial> a;
};

/// Σⱼ Qⱼ(λ + n − j + S) yₙ₋ⱼ = 0, for the series z^λ Σ yₙₖ zⁿ logᵏ(z)/k!, where (Sy)ₖ = yₖ₊₁.
class LocalRecurrence {
 public:
  /// Powers of S from `logs` on are left out.
  LocalRecurrence(const LocalOperator& op, const Algebraic& lambda, long logs, Precision precision);

  /// How many earlier terms it reads; at least 1.
  long span() const { return span_; }
  bool is_real() const { return real_; }
  /// About the length of the multipliers at n.
  long bits(long n) const;

  /// Sets out(m, span − j) to the coefficient of Sᵐ that multiplies yₙ₋ⱼ, for m < logs.
  void multipliers(long n, long logs, ComplexMatrix& out) const;

 private:
  long span_;
  ComplexMatrix table_;  ///< row m·(span + 1) + j has the coefficients of n⁰, n¹, …
  bool real_ = true;
  long bits_ = 0;
};

}  // namespace kzero::detail
