// The descent in SIMD vectors, for rational systems whose multipliers are short: the kernels
// `skewed` and `wavefront`. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/kernels.hpp"
#include "engines/descent/simd/schedule.hpp"

namespace kzero::detail {

/// An estimate of the time of the steps down to s, on the threads that there are; infinite if they
/// cannot be served.
double simd_seconds(Kernel kernel, const SystemShape& shape, const Rational& s, long steps,
                    Precision precision);

/// What the kernel needs for each row, beside the balls that it is given.
double simd_row_bytes(Precision precision);

/// Some slots that are wanted on the way down a stretch.
struct Readings {
  std::vector<long> slots;
  std::vector<long> indices;  ///< of the steps after which they are wanted; none increases
  std::vector<Ball> values;   ///< receives them, index after index
};

/// How threads share the passes.
struct SimdPace {
  long threads = 1;
  long leg = 1;  ///< the progress of a pass between its reports to the next
};

/// How the kernel is to run. It chooses what is left open.
struct SimdOptions {
  const InstructionSet* set = nullptr;
  std::optional<long> visit;  ///< of the skewed schedule
  std::optional<SimdPace> pace;
};

/// Takes x down the stretch, reports to the job and saves the checkpoint when it is due. It leaves
/// x alone and returns false if a ball is not finite, or the multipliers do not fit.
bool descend_by_simd(Kernel kernel, const Stepper& stepper, Stretch stretch,
                     const PrecisionSchedule& precisions, std::vector<Ball>& x, Readings& readings,
                     const SimdOptions& options = {}, const Job& job = {},
                     const Checkpoint& checkpoint = {});

}  // namespace kzero::detail
