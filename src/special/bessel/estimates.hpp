// Floating-point estimates for planning. Nothing here is proved, and nothing here enters a radius.
#pragma once

namespace kzero::detail {

/// V_j(t) = K₀(t)^(n−j) (tK₁(t))^j as a function of x = log t, in logarithms so that it never
/// overflows.
struct BesselProduct {
  long n = 1;
  long j = 0;

  double log_value(double x) const;
  /// ρ = −d log V_j / dx, which increases from 0 to ∞.
  double decay_rate(double x) const;
  /// Where e^(sx) V_j is greatest, for s > 0.
  double peak(double s) const;
  /// log ∫₀^∞ t^(s−1) V_j dt for s > 0, by Laplace's method.
  double log_moment(double s) const;
};

/// log(tI₁(t) + r·I₀(t)) at t = eˣ, for r > 0.
double log_i_combination(double x, double r);

}  // namespace kzero::detail
