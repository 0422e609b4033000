// The schedule for a chain: each lane is two rows behind the one before, so a pass is a
// wavefront in the plane of rows and steps. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/schedule.hpp"

namespace kzero::detail {

/// Starts from x. Null unless compile_chain takes the stepper, and neighbouring sources are of
/// sizes that can share a table.
std::unique_ptr<SimdSchedule> schedule_wavefront(const InstructionSet& set, const Stepper& stepper,
                                                 Stretch stretch, const std::vector<Ball>& x);

}  // namespace kzero::detail
