// pFq beyond its series, by its differential equation.
#pragma once

#include <vector>

#include "numbers/gaussian.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// For p = q + 1, rational parameters, and z away from 0 and 1. On the cut z > 1 it is the limit
/// from below. `exact_z` may be null.
ComplexBall continued_hypergeometric(const std::vector<const Gaussian*>& a,
                                     const std::vector<const Gaussian*>& b, const ComplexBall& z,
                                     const Gaussian* exact_z, const Job& job);

}  // namespace kzero::detail
