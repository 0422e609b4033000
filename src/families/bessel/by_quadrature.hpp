// c(n,k) at whole k ≥ 0: initial values by the trapezoid rule, then Theorem 1's recurrence.
#pragma once

#include <memory>

#include "engines/k0_power/quadrature/trapezoid.hpp"
#include "engines/plan.hpp"

namespace kzero::detail {

/// Initial values that the runs of a table share.
struct SharedIntegrals {
  Integrals integrals;
  Precision precision = 0;
};

/// Computes at once the initial values near k = 0 that quadrature_moments needs for each n.
SharedIntegrals share_initial_values(const std::vector<long>& n, const std::vector<long>& k,
                                     Precision precision, const Job& job);

/// The greatest k that this n, or a lesser one, reaches from those initial values.
long shared_reach(long n);

/// Aims at `precision` bits. What `shared` lacks when the plan runs is computed then.
Plan plan_quadrature(long n, const std::vector<long>& k, Precision precision,
                     const std::shared_ptr<const SharedIntegrals>& shared = nullptr);

}  // namespace kzero::detail
