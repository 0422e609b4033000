// The ways to take many steps of a system. All give enclosures of the same state; they differ only
// in speed.
#pragma once

#include "engines/checkpoint.hpp"
#include "engines/descent/precision_schedule.hpp"
#include "engines/descent/stepper.hpp"

namespace kzero::detail {

enum class Kernel {
  plain,      ///< the reference: one ball operation after another
  skewed,     ///< several steps at once in SIMD vectors of doubles, with a running error bound
  wavefront,  ///< the same for a chain, along its diagonals
  splitting,  ///< exact blocks of steps by binary splitting; quasi-linear in the precision
};

std::string kernel_name(Kernel kernel);
inline bool is_in_vectors(Kernel kernel) {
  return kernel == Kernel::skewed || kernel == Kernel::wavefront;
}

struct KernelChoice {
  Kernel kernel = Kernel::plain;
  double seconds = 0;
};

/// Of real steps with short coefficients.
double plain_seconds(const SystemShape& shape, long steps, Precision precision);

/// Of those that can take the steps down to s, the kernel that is estimated to be fastest.
KernelChoice choose_kernel(const SystemShape& shape, const Constant& s, long steps,
                           Precision precision);

/// That kernel; or if the job is on a detour, the next best, unless that is too slow for it.
Kernel kernel_for(const SystemShape& shape, const Constant& s, long steps, Precision precision,
                  const Job& job);

/// The same among the kernels that can give the state after every step.
Kernel reading_kernel_for(const SystemShape& shape, const Constant& s, long steps,
                          Precision precision, const Job& job);

/// Takes x down the stretch, on which no pivot may be zero, going on from the checkpoint if an
/// earlier run left one. A tuned kernel that declines gives way to the next best.
void descend(Kernel kernel, const Stepper& stepper, Stretch stretch,
             const PrecisionSchedule& precisions, std::vector<Ball>& x, const Job& job = {},
             const Checkpoint& checkpoint = {});
/// The same by the plain kernel, which alone takes complex numbers.
void descend(const Stepper& stepper, Stretch stretch, const PrecisionSchedule& precisions,
             std::vector<ComplexBall>& x, const Job& job = {}, const Checkpoint& checkpoint = {});

}  // namespace kzero::detail
