// What the loop of the skewed schedule works on.
//
// Each lane takes one step of the system, and the next lane takes the next step some digits behind
// it. At each tick a row of lanes takes in one digit of its operands, from the most significant on,
// and gives out one of its quotient. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/simd_vector.hpp"

namespace kzero::detail {

/// A visit to a row takes several ticks, with its multipliers in registers. Long ones are quicker,
/// but keep the lanes further apart.
inline constexpr long short_visit = 3;
inline constexpr long long_visit = 7;

struct SkewTerm {
  SimdVector weight;
  /// The digits of the operand's row that are due at the first tick of a round. For a source, those
  /// of the last `skew` ticks.
  SimdVector* history = nullptr;
  /// What the first lane reads of a source, or of an operand of the step before.
  DigitStream<double> stored;
};

struct SkewRow {
  SimdVector pivot;
  SimdVector inverse;
  SimdVector rest;     ///< of the division so far
  SimdVector pending;  ///< the last digit, which waits for the carry of the next
  // Its terms: at most one source, then operands of this step, then those of the step before.
  const SkewTerm* source = nullptr;
  const SkewTerm* fresh = nullptr;
  const SkewTerm* carried = nullptr;
  const SkewTerm* terms_end = nullptr;
  /// What it gives out in a round, after a copy of the second half of the round before. All zero
  /// before a pass, and after it.
  SimdVector* history = nullptr;
  long start = 0;  ///< its ticks are start ≤ t < end, in whole visits
  long end = 0;
  double* result = nullptr;     ///< receives the digits of the last lane in use
  SimdVector* trace = nullptr;  ///< if not null, receives those of every lane
};

/// One step in each lane, on its way through the digits.
struct SkewPass {
  long steps = 0;  ///< the lanes in use
  long visit = short_visit;
  double base = 0;
  long oldest = 0;  ///< no digit is used later than this; half a round, in whole visits
  long skew = 0;    ///< a power of two

  // An array of rows in order of their starts. From `draining` on they give out zeros, from
  // `running` on digits, and from `waiting` on nothing yet.
  SkewRow** draining = nullptr;
  SkewRow** running = nullptr;
  SkewRow** waiting = nullptr;
  SkewRow** rows_end = nullptr;
  long tick = never;  ///< the next; `never` when the pass is done
  long phase = 0;     ///< of that tick in its round
  long next_end = never;
};

}  // namespace kzero::detail
