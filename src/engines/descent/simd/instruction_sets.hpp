// The vector kernel's inner loops, which Highway compiles once for each instruction set.
#pragma once

#include "engines/descent/simd/skew_pass.hpp"
#include "engines/descent/simd/wavefront_pass.hpp"

namespace kzero::detail {

struct InstructionSet {
  const char* name;
  long lanes;
  /// Takes the visits that begin before the tick `until`.
  void (*run_skewed)(SkewPass&, long until);
  /// Takes the bounds through the band that begins at vector row v.
  BitRange (*bound_band)(const Chain&, const ChainBounds& sources, const ChainBounds& state,
                         WavefrontPass&, long v);
  void (*run_band)(const WavefrontPass&, const Band&);
};

/// Those that this processor has, the quickest first.
const std::vector<InstructionSet>& instruction_sets();

}  // namespace kzero::detail
