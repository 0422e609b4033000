// c(n,k) by whichever engine is asked for, or is estimated to be faster.
#pragma once

#include "families/bessel/by_quadrature.hpp"
#include "families/family.hpp"

namespace kzero::detail {

/// The quadrature serves whole k ≥ 0. The descent serves those, and all others whatever the method.
bool quadrature_serves(const Constant& k);

Plan plan_bessel_moments(long n, const std::vector<Constant>& k, Precision precision, Method method,
                         const std::shared_ptr<const SharedIntegrals>& shared = nullptr);

/// The quadrature's initial values for a whole table over n and k.
SharedIntegrals share_among_runs(const Grid& grid, Precision precision, const Job& job);

}  // namespace kzero::detail
