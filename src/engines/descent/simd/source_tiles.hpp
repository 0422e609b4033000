#pragma once

#include "engines/descent/simd/digits.hpp"
#include "engines/descent/simd/wavefront_pass.hpp"

namespace kzero::detail {

/// The sources of a chain, stored so that one place of all the lanes of a vector row is one load. A
/// tile serves most_lanes vector rows of one parity, of which each begins a column before the last.
class SourceTiles {
 public:
  /// For the vector rows up to `rows`. Nothing if the sources' sizes are too far apart.
  static std::optional<SourceTiles> of(const Stepper& chain, long width, long rows);

  /// Those of vector row v, with `place` due at tick 0.
  DigitStream<double> stream(long v, long place) const;

 private:
  struct Tile {
    std::vector<double> digits;  ///< tile_columns for each place
    long first;                  ///< the place of the first
  };

  bool add(const std::vector<const Digits*>& columns);

  std::vector<Tile> tiles_;
};

}  // namespace kzero::detail
