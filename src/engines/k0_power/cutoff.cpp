#include "engines/k0_power/cutoff.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

/// A low guess at log |moment|. Left of s = 1 the moments follow the Taylor coefficients of I₀ⁿ.
double log_moment_guess(const BesselProduct& integrand, double s) {
  if (s >= 1) return integrand.log_moment(s);
  const double n = integrand.n;
  const double depth = 1 - s;
  return integrand.log_moment(1) + std::min(0.0, depth * std::log(n) - log_gamma(depth + 1)) -
         n / 2 * std::log1p(depth / n);
}

/// log T for one s, and how far that lies past the integrand's peak.
std::pair<double, double> log_cutoff(const DescentGoal& goal, double s) {
  const BesselProduct& integrand = goal.integrand;
  const double nats = goal.precision * std::numbers::ln2;
  const double negligible = log_moment_guess(integrand, s) - nats;
  const double peak = integrand.peak(std::max(s, 1.0));
  const auto excess = [&](double x) {
    return negligible - s * x - integrand.log_value(x) +
           std::log(std::max(integrand.decay_rate(x) - s, 1e-300));
  };
  const double x = solve_increasing(excess, peak, std::log(4 * (std::abs(s) + nats) + 50));
  return {x, x - peak};
}

}  // namespace

Ball choose_cutoff(const DescentGoal& goal) {
  const auto [x, past_peak] = std::max(log_cutoff(goal, goal.high), log_cutoff(goal, goal.low));
  // Rounding T up may lengthen the descent by one part in 64.
  const double bits = 6 - std::floor(std::log2(std::clamp(past_peak, 1e-9, 1.0)));
  const double exponent = std::floor(x / std::numbers::ln2) - bits;
  const auto mantissa = static_cast<long>(std::ceil(std::exp(x - exponent * std::numbers::ln2)));
  return ldexp(Ball(mantissa, bound_precision), static_cast<long>(exponent));
}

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
