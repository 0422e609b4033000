// When each row of a system takes each digit, in the skewed schedule. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/simd/program.hpp"

namespace kzero::detail {

/// At tick t, lane l of row r takes in place t − lags[r] − l·skew, and gives out the one before.
struct SkewLayout {
  /// Delays rows and lanes until each digit is a visit old when it is used. Nothing if some digit
  /// would have to wait too long.
  static std::optional<SkewLayout> of(SimdProgram program, long visit);

  /// The ticks between the giving out of a digit and its use by term i of row r.
  long age(long r, long i) const {
    const SimdProgram::Summand& term = program.terms[i];
    return lags[r] - lags[term.operand] - 1 + term.shift +
           (i >= program.rows[r].carried ? skew : 0);
  }
  /// The place of the digit that a lane gives out at a tick.
  long place_at(long r, long lane, long tick) const { return tick - 1 - lags[r] - skew * lane; }

  SimdProgram program;
  long visit;
  long skew;
  std::vector<long> lags = {};
  long oldest = 0;  ///< at least the age of any term, in whole visits
};

}  // namespace kzero::detail
