// Which results of a path are proved to be real, or purely imaginary. Balls cannot show that.
#pragma once

#include "engines/path/path.hpp"

namespace kzero::detail {

enum class KnownPhase { real, imaginary, unknown };

/// Of a product.
KnownPhase operator*(KnownPhase a, KnownPhase b);
KnownPhase phase_of(const PathPoint& z);

/// The ball without the part that is known to be zero, which is checked.
ComplexBall with_phase(const ComplexBall& z, KnownPhase phase);

/// Entry (i, j) of the transition matrix has the phase rows[i]·columns[j].
struct PathPhases {
  PathPhases(const DifferentialEquation& equation, const Path& path);

  std::vector<KnownPhase> rows;     ///< of a real solution's coordinates at the end
  std::vector<KnownPhase> columns;  ///< of the basis at the start
  /// Whether the path can be moved onto the real axis. If not, every phase is unknown.
  bool is_flat = false;
  /// Whether it can, and starts where log x is real.
  bool starts_real = false;
};

}  // namespace kzero::detail
