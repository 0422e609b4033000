// Chooses T for K₀ⁿ, and where its descent starts. These are only estimates: a poor choice gives a
// wide ball, never a wrong one. See docs/proofs/descent.md.
#pragma once

#include "engines/descent/precision_schedule.hpp"
#include "numbers/ball.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {

/// The moments that one descent is to give: of `integrand`, for Re s from `low` to `high`.
struct DescentGoal {
  BesselProduct integrand;
  double low = 1;
  double high = 1;
  Precision precision = 0;
};

/// The least T, with few bits, past which the integrals are negligible.
Ball choose_cutoff(const DescentGoal& goal);

/// How soon the steps cease to matter, in closed form.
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
