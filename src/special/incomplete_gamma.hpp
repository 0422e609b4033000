// The error functions and the exponential integral, as one family. See docs/proofs/functions.md.
#pragma once

#include "special/integrand.hpp"

namespace kzero::detail {

/// constant + weight·Γ(a, cx), for a = 0 or 1/2 and c ≠ 0. A negative c has the argument +π.
struct IncompleteGamma {
  Rational a;
  Constant scale;
  Constant constant;
  Constant weight;
  bool is_real = false;

  /// This function of x = t^power.
  Integrand at(const Rational& power) const;
};

}  // namespace kzero::detail
