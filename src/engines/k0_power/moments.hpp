// Moments of K₀^(n−j) (tK₁)ʲ for any complex k, by the descent.
#pragma once

#include "engines/plan.hpp"
#include "numbers/constant.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {

/// The plan for ∫₀^∞ tᵏ K₀^(n−j) (tK₁)ʲ dt at each k, continued to Re k ≤ −1, aiming at
/// `accuracy` bits. No k may be −1, −3, ….
Plan plan_k0_power(BesselProduct integrand, const std::vector<Constant>& k, Precision accuracy);

}  // namespace kzero::detail
