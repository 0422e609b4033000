// A stretch of a chain as the vector kernel's wavefront runs it:
//     pivot·x[r] = source_weight·W[r] + B^(−shift)·(fresh[r]·x[r − 1] + carried[r]·x[r + 1]),
// row after row, with whole multipliers. See docs/proofs/descent.md.
#pragma once

#include <optional>
#include <vector>

#include "engines/descent/simd/multipliers.hpp"
#include "engines/descent/simd/simd_vector.hpp"

namespace kzero::detail {

/// A number for each row, and `outside` for the rows that the lanes reach beyond them.
class RowValues {
 public:
  RowValues(long rows, double outside)
      : half_(rows / 2 + 4 * most_lanes), values_(2 * half_, outside) {}

  double& operator[](long r) { return values_[index(r)]; }
  /// Those of the rows r, r − 2, r − 4, … are neighbours.
  const double* from(long r) const { return &values_[index(r)]; }

 private:
  long index(long r) const { return ((r & 1) + 1) * half_ - most_lanes - 1 - (r >> 1); }

  long half_;
  std::vector<double> values_;
};

struct Chain {
  long rows;
  RowValues fresh;
  RowValues carried;
  Multiplier pivot = {};
  double source_weight = 0;
  long width = 0;  ///< of a digit: B = 2^width
  long shift = 0;

  /// The places by which row i of a band is ahead of its first. A digit is given out a tick late,
  /// and read two ticks after that, so that no row waits for another.
  long lead(long i) const { return i * (shift - 3); }
};

/// Nothing unless the stepper is a real and rational chain whose multipliers fit.
std::optional<Chain> compile_chain(const Stepper& stepper, Stretch stretch);

}  // namespace kzero::detail
