// The error functions, the exponential integrals and their kin, as two families. See
// docs/proofs/functions.md.
#pragma once

#include "special/integrand.hpp"

namespace kzero::detail {

inline constexpr long max_gamma_order = 1000;

/// constant + weight·Γ(a, cx), for c ≠ 0. A negative c has the argument +π.
struct IncompleteGamma {
  Constant a;
  Constant scale;
  Constant constant;
  Constant weight;
  bool is_real = false;

  /// This function of x = t^power. Throws an InputError if a is past its limit.
  Integrand at(const Rational& power) const;
};

/// constant + weight·∫₀ˣ uᵃ⁻¹ k(u) du, where k is cosh λu, or else (sinh λu)/λ; for 0 ≤ a ≤ 1/2 and
/// λ ≠ 0. The integral of 1/u is taken as log x. Unlike a sum of two Γ, it can be real.
struct WaveIntegral {
  Rational a;
  Constant rate;  ///< λ
  bool is_odd;
  Constant weight;
  Constant constant = 0;

  /// This function of x = t^power.
  Integrand at(const Rational& power) const;
};

/// The slack of the asymptotic series of Γ(a, z) after n terms, for any z.
Bound incomplete_gamma_slack(const ComplexBall& a, long n);

}  // namespace kzero::detail
