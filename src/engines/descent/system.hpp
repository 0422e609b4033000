// The recurrence that a descent runs, as data. Every kernel, the precision schedule and the
// forecasts read it from here. See docs/proofs/descent.md.
#pragma once

#include <string>
#include <vector>

#include "numbers/constant.hpp"

namespace kzero::detail {

/// A step works on numbers x[0], x[1], … in place, row by row:
///
///     pivot · x[slot] = W[source] + Σ multiple · coefficient · x[entry.slot].
///
/// So an entry reads this step's value if an earlier row has set it, and else that of the step
/// before, at s + stride.
struct System {
  static constexpr long no_source = -1;

  /// constant + slope·s.
  struct Coefficient {
    Constant constant;
    long slope = 0;
  };
  struct Entry {
    long slot;
    long coefficient;  ///< an index into `coefficients`, as a pivot is
    long multiple = 1;
  };
  struct Row {
    long slot;
    long pivot;
    long source = no_source;
    std::vector<Entry> entries;
  };

  long slots = 0;
  Rational stride = 2;
  std::vector<Coefficient> coefficients;
  std::vector<Row> rows;
  /// Whether the rows are j = n, …, 0 with n ≥ 1 and pivot s, and row j reads only x[j ± 1], each
  /// once and with a multiple of one constant. The tuned kernels then run along the diagonals.
  bool is_chain = false;

  /// The slots that a step reads before it sets them, in increasing order.
  std::vector<long> carried() const;
};

/// What the forecasts need to know of a system, which may be too large to build for them.
struct SystemShape {
  long rows = 0;
  long carried = 0;  ///< the side of an exact block
  long sources = 0;
  long divisors = 0;  ///< the pivots that one step multiplies into an exact block
  /// The least common denominator of the coefficients; 0 unless they are short and rational.
  Integer denominator;
  Rational row_weight;  ///< at least the sum of the absolute weights of any row
  Rational stride = 2;
  double work = 1;  ///< of a row, in units of one with two short real weights
  bool is_chain = false;
};

/// The sources W of a system, which are its functions' values at T.
struct Boundary {
  Ball T;  ///< exact, with few bits
  std::vector<Ball> real;
  std::vector<Ball> imag;  ///< empty if all are real
  std::string name;        ///< of the integrand, for checkpoints; without one there are none
};

SystemShape shape_of(const System& system, const Boundary& boundary);

}  // namespace kzero::detail
