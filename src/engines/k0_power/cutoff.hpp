// Chooses T for K₀ⁿ. These are only estimates: a poor T gives a wide ball, never a wrong one.
#pragma once

#include "numbers/ball.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {

/// The moments that one descent is to give: of `integrand`, for Re s from `low` to `high`.
struct DescentGoal {
  BesselProduct integrand;
  double low = 1;
  double high = 1;
  Precision precision = 0;
};

/// The least T, with few bits, past which the integrals are negligible.
Ball choose_cutoff(const DescentGoal& goal);

}  // namespace kzero::detail
