// The trapezoid rule in x = log t. One value of K₀ at each node serves every n and k.
#pragma once

#include <map>

#include "engines/k0_power/quadrature/plan.hpp"

namespace kzero::detail {

using Integrals = std::map<K0Integrand, Ball>;

/// Encloses each of the plan's integrals, however coarse the plan is.
Integrals trapezoid_integrals(const TrapezoidPlan& plan, const Job& job = {});

}  // namespace kzero::detail
