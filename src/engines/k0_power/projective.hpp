// The descent without a boundary, for odd k. The whole moments M_j(s) = ∫₀^∞ t^(s−1) V_j dt obey
// the system with W = 0. Run downward it draws every positive vector toward their direction, and
// M_{n−1}(2) = 1/n fixes the scale. No Bessel value is needed, and the blocks are a third the size;
// but the run-up grows with n. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/driver.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {

bool projective_serves(long n, const Progression& progression);

/// Encloses x/x[0] for the moments x on the diagonal σ = bottom, from a run-up of `steps` steps.
/// The bound is the hull of the images of the coordinate axes. Not finite if the steps are too few.
std::vector<Ball> diagonal_direction(long n, long bottom, long steps, Precision precision,
                                     const Job& job = {});

/// The plan for a progression that this serves, aiming at `aim` bits.
GroupPlan plan_projectively(BesselProduct integrand, const Progression& progression, Precision aim);

}  // namespace kzero::detail
