// The schedule for any system: all lanes take the same row, each some digits behind the one before.
// See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/schedule.hpp"

namespace kzero::detail {

/// Starts from x. Null unless compile_for_simd takes the stepper, and it has a SkewLayout.
std::unique_ptr<SimdSchedule> schedule_skewed(const InstructionSet& set, const Stepper& stepper,
                                              Stretch stretch, const std::vector<Ball>& x,
                                              long visit);

}  // namespace kzero::detail
