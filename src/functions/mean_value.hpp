// Tighter values on wide balls, for functions whose series cancel there.
#pragma once

#include "functions/function.hpp"

namespace kzero::detail {

/// Bounds the derivative in the last argument on z. `middle` has that argument at its midpoint.
using SlopeBound = std::function<Bound(const Function::Balls& z, const Function::Balls& middle)>;

/// Completes a record that has `enclose` and `cuts`: on a wide ball off the cuts, the value is that
/// at the midpoint, widened by the mean value inequality. Requires that at real orders the function
/// is real on the real line, off the cuts.
Function with_mean_value(SlopeBound slope, Function f);

/// Whether z may meet the cut.
bool may_meet(const BranchCut& cut, const ComplexBall& z);

}  // namespace kzero::detail
