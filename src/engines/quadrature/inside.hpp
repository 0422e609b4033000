// The part of a leg away from its end, by Arb's Gauss–Legendre quadrature on stretches.
#pragma once

#include "engines/quadrature/leg.hpp"

namespace kzero::detail::quadrature {

/// A point of the leg at which f has no finite enclosure.
struct SingularPoint : std::exception {
  explicit SingularPoint(Constant own_t) : t(std::move(own_t)) {}
  Constant t;
};

struct InsideEffort {
  /// Each stretch aims at an error of size·2^(−precision).
  Bound size;
  Precision precision;
  long most_values;
  long most_stretches;  ///< at one time
  /// If so, the size rises to what samples suggest, and singular points are looked for.
  bool explores = false;
};

/// Without the leg's weight.
struct InsidePart {
  ComplexBall integral;
  Bound mass = {};  ///< the sum of the stretches' moduli
  long values = 0;
  /// If the effort did not suffice, a w at which it did not.
  std::optional<Ball> unresolved = {};
};

/// Over 2^(−depth) ≤ x ≤ 1, or from x = 0 if there is no depth. Throws a SingularPoint.
InsidePart integrate_inside(const Leg& leg, std::optional<long> depth, InsideEffort effort,
                            const Job& job);

/// An estimate of the greatest integral over one of those stretches from x to 2x.
Bound sampled_size(const Leg& leg, long depth);

}  // namespace kzero::detail::quadrature
