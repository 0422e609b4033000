#include "engines/k0_power/decay_estimate.hpp"

#include <cmath>
#include <numbers>

namespace kzero::detail {

DecayEstimate::DecayEstimate(const DescentGoal& goal, const Ball& T) : precision_(goal.precision) {
  constexpr double grid_ratio = 1.07;
  const BesselProduct k0;
  const double n = goal.integrand.n;
  const double x = log(T).approximate();
  const double log_k0 = k0.log_value(x);
  const double r = k0.decay_rate(x);
  least_start_ = n * r * (1 + 1e-6) + 0.5;
  // y = log κ.
  const double last = std::max(-x, 0.0) + std::log(goal.precision);
  for (double y = 2 / std::sqrt(n * r + 1); y < last; y *= grid_ratio) {
    const double near_zero =
        std::max(goal.high, 1.0) + n * (log_k0 + log_i_combination(x + y, r)) / y;
    const double near_cutoff = n * (log_k0 - k0.log_value(x + y)) / y;
    tangents_.push_back({y * std::numbers::log2e, std::min(near_zero, near_cutoff)});
  }
}

double DecayEstimate::s_for(Precision lost) const {
  double s = HUGE_VAL;
  for (const auto& [slope, root] : tangents_) s = std::min(s, root + lost / slope);
  return s;
}

PrecisionSchedule DecayEstimate::precisions() const {
  std::vector<double> drops;
  for (Precision lost = FLINT_BITS; lost <= precision_; lost += FLINT_BITS)
    drops.push_back(s_for(lost));
  return PrecisionSchedule(precision_, std::move(drops), start());
}

}  // namespace kzero::detail
