// A stretch of any rational system as the skewed schedule run it. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/multipliers.hpp"

namespace kzero::detail {

struct SimdProgram {
  /// weight·B^(−shift)·operand. The operands are the rows' results, and after them the sources.
  struct Summand {
    Multiplier weight;
    long operand;
    long shift;
  };
  struct Row {
    Multiplier pivot;
    // Its terms: at most one source, then results of this step, then those of the step before.
    long source;
    long fresh;
    long carried;
    long terms_end;
  };

  long width = 0;  ///< of a digit: B = 2^width
  std::vector<Row> rows;
  std::vector<Summand> terms;
  std::vector<long> row_of_slot;
};

/// Nothing unless the stepper is real and rational, each slot is set by one row, and the
/// multipliers fit.
std::optional<SimdProgram> compile_for_simd(const Stepper& stepper, Stretch stretch);

/// An estimate of the width that the steps down to s would get; 0 if they would not fit.
long simd_width(const SystemShape& shape, const Rational& s, long steps);

}  // namespace kzero::detail
