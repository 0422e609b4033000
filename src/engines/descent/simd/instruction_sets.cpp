#include "engines/descent/simd/instruction_sets.hpp"

#include <algorithm>

// Arrays cannot hold the vectors of SVE or RVV, and SSSE3 cannot round.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/descent/simd/instruction_sets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// These have no guards, since each instruction set includes them anew.
HWY_BEFORE_NAMESPACE();
#include "engines/descent/simd/vector_operations.hpp"
// Which the loops need first.
#include "engines/descent/simd/skew_loop.hpp"
#include "engines/descent/simd/wavefront_bounds_loop.hpp"
#include "engines/descent/simd/wavefront_loop.hpp"

namespace kzero::detail::HWY_NAMESPACE {

InstructionSet loops(const char* name) {
  return {name, hn::MaxLanes(Tag()), run_skewed, bound_band, run_band};
}

}  // namespace kzero::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kzero::detail {

// Highway's own dispatch is in its shared library, which times the processor's clock whenever it
// is loaded. That would slow every start, so only its headers are used.
const std::vector<InstructionSet>& instruction_sets() {
  static const std::vector<InstructionSet> sets = [] {
    std::vector<InstructionSet> found;
#if HWY_TARGETS & HWY_AVX3
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw"))
      found.push_back(N_AVX3::loops("AVX-512"));
#endif
#if HWY_TARGETS & HWY_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2"))
      found.push_back(N_AVX2::loops("AVX2"));
#endif
#if HWY_TARGETS & HWY_SSE4
    if (__builtin_cpu_supports("sse4.2")) found.push_back(N_SSE4::loops("SSE4"));
#endif
    found.push_back(HWY_STATIC_DISPATCH(loops)("baseline"));
    return found;
  }();
  return sets;
}

}  // namespace kzero::detail
#endif
