// How soon the steps of the descent for K₀ⁿ cease to matter, in closed form. It is only an
// estimate. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/precision_schedule.hpp"
#include "engines/k0_power/cutoff.hpp"

namespace kzero::detail {

class DecayEstimate {
 public:
  DecayEstimate(const DescentGoal& goal, const Ball& T);

  /// From this s on, no step matters, and the start bound holds.
  double start() const { return std::max(s_for(precision_), least_start_); }
  PrecisionSchedule precisions() const;

 private:
  /// The steps from s on add at most 2^(−slope·(s − root)) of the moment.
  struct Tangent {
    double slope;
    double root;
  };

  double s_for(Precision lost) const;

  Precision precision_;
  double least_start_;
  std::vector<Tangent> tangents_;
};

}  // namespace kzero::detail
