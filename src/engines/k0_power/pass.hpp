// The descent of K₀ⁿ from a boundary at T.
#pragma once

#include "engines/descent/driver.hpp"
#include "engines/descent/walker.hpp"
#include "engines/k0_power/cutoff.hpp"

namespace kzero::detail {

Descent k0_power_descent(long n, const Ball& T, Precision precision, const Job& job = {});

/// The precision schedule for the chain of a goal, by its transposed system.
PrecisionSchedule chain_precisions(const System& chain, const Boundary& sources,
                                   const DescentGoal& goal, const Job& job);

/// Writes an enclosure of each member's moment of V_j to its place in `moments`, however poor the
/// descent's T and the precision schedule are.
void descend_progression(const Descent& descent, const PrecisionSchedule& precisions, long j,
                         const Progression& progression, std::vector<ComplexBall>& moments,
                         const Job& job = {});

/// The plan for a group of progressions that aims at `aim` bits.
GroupPlan plan_with_boundary(BesselProduct integrand, const ProgressionGroup& group, Precision aim);

}  // namespace kzero::detail
