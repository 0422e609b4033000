// Whether an integral with weights converges, from exact expansions at its ends and on both sides
// of each singular point between them. See docs/proofs/weights.md.
#pragma once

#include "engines/products/convergence.hpp"
#include "engines/weighted/piece.hpp"

namespace kzero::detail::weighted {

/// How many terms of an expansion are taken to find what cancels.
inline constexpr long max_series_terms = 60;

struct Convergence {
  /// A proved one. Away from 0 and ∞ its kind is `exponential`, as it has no continuation.
  std::optional<integral::Divergence> divergence;
  /// Whether convergence needs a coefficient to be zero that is only enclosed near zero.
  bool is_doubtful = false;

  /// Keeps the worst of both.
  void add(const Convergence& other);
};

/// `find_poles` is that of integral::find_divergence. Throws an InputError past a limit.
Convergence examine(const WeightedPiece& piece, bool find_poles);

}  // namespace kzero::detail::weighted
