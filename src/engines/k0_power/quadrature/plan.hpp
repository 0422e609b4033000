// Chooses the trapezoid rule's step, nodes and precisions. These are only estimates: a poor plan
// gives a wide ball, never a wrong one.
#pragma once

#include <vector>

#include "engines/cost.hpp"
#include "engines/k0_power/quadrature/bounds.hpp"
#include "numbers/constant.hpp"
#include "runtime/job.hpp"
#include "special/bessel/nodes.hpp"

namespace kzero::detail {

/// One set of nodes x = ih, first ≤ i ≤ last, for all the integrands.
struct TrapezoidPlan {
  std::vector<K0Integrand> integrands;  ///< in increasing order
  std::vector<double> log_values;       ///< of their integrals
  /// The series terms with which each sums its nodes left of `first`; 0 if those are negligible.
  std::vector<long> left_terms;
  Precision precision = 0;
  double h = 0;
  double d = 0;  ///< the half-width of the strip
  long first = 0;
  long last = 0;

  /// The bits needed of K₀ at node i: few, where every integrand is small.
  Precision precision_at(long i) const;
  /// The most terms and bits that any node or left sum takes from K₀'s series.
  NodeEffort series_effort() const;
  Cost cost() const;
};

TrapezoidPlan plan_trapezoid(std::vector<K0Integrand> integrands, Precision precision);

}  // namespace kzero::detail
