// What the loops of a wavefront work on. Lane l of vector row v takes row v − 2l of a chain, in the
// pass's step l. So all its operands are in vector row v − 1, but for one from the pass before.
#pragma once

#include "engines/descent/simd/chain.hpp"

namespace kzero::detail {

/// The vector rows that run together.
inline constexpr long band_rows = 4;
/// A band's ticks come in runs of so many.
inline constexpr long band_visit = 4;
/// A table of sources has a column for each of so many rows of one parity, from the last back.
inline constexpr long tile_columns = 2 * most_lanes;

/// So low that no sum with a true exponent changes it.
inline constexpr double exponent_of_zero = -1e300;

/// A bound for each row, as factor·2^exponent.
struct WideRows {
  explicit WideRows(long rows) : factors(rows, 0), exponents(rows, exponent_of_zero) {}

  RowValues factors;
  RowValues exponents;
};

struct ChainBounds {
  explicit ChainBounds(long rows) : size(rows), radius(rows) {}

  WideRows size;  ///< of the midpoints
  WideRows radius;
};

struct WideLanes {
  SimdVector factor;
  SimdVector exponent;
};

struct WavefrontPass {
  // By lane.
  SimdVector in_use;  ///< 1, or 0 past the last step
  SimdVector pivot;
  SimdVector inverse;
  SimdVector source_weight;
  SimdVector precision;
  /// The bounds of the last band's rows.
  std::array<WideLanes, band_rows> sizes;
  std::array<WideLanes, band_rows> radii;
  long steps = 0;  ///< the lanes in use
  double base = 0;
  long pivot_bits = 0;  ///< every |d| is below 2 to this power
};

struct Band {
  struct Row {
    const double* fresh;  ///< the weights of its lanes
    const double* carried;
    DigitStream<double> sources;
    DigitStream<double> old;  ///< the first lane's operand
    double* result;           ///< receives the digits of the last lane in use
  };

  long ticks;
  DigitStream<SimdVector> before;  ///< from the last row of the band before
  SimdVector* after;               ///< receives the digits of this one's
  SimdVector* trace;               ///< if not null, receives those of every row, tick after tick
  std::array<Row, band_rows> rows = {};
};

}  // namespace kzero::detail
