#include "special/bessel/estimates.hpp"

#include <boost/math/special_functions/bessel.hpp>
#include <cmath>
#include <numbers>

#include "numbers/estimate.hpp"

namespace kzero::detail {
namespace {

struct KEstimate {
  double log_k0;
  double r;  ///< tK₁/K₀
};

/// At t = eˣ. Outside the range of doubles the leading terms are ample.
KEstimate estimate_k(double x) {
  if (x < -20) {
    const double k0 = std::numbers::ln2 - std::numbers::egamma - x;
    return {std::log(k0), 1 / k0};
  }
  const double t = std::exp(x);
  if (t > 500)
    return {(std::log(std::numbers::pi / 2) - x) / 2 - t - 1 / (8 * t), t + 0.5 - 1 / (8 * t)};
  const double k0 = boost::math::cyl_bessel_k(0, t);
  return {std::log(k0), t * boost::math::cyl_bessel_k(1, t) / k0};
}

}  // namespace

double BesselProduct::log_value(double x) const {
  const KEstimate k = estimate_k(x);
  return n * k.log_k0 + j * std::log(k.r);
}

double BesselProduct::decay_rate(double x) const {
  const double r = estimate_k(x).r;
  return (n - j) * r + j * std::exp(2 * x) / r;
}

double BesselProduct::peak(double s) const {
  return solve_increasing([&](double x) { return decay_rate(x) - s; }, -2 * n / s - 50,
                          std::log(s + 2));
}

double BesselProduct::log_moment(double s) const {
  const double x = peak(s);
  const double step = 1e-3 * (1 + std::abs(x));
  const double curvature = (decay_rate(x + step) - decay_rate(x - step)) / (2 * step);
  return s * x + log_value(x) + std::log(2 * std::numbers::pi / curvature) / 2;
}

double log_i_combination(double x, double r) {
  const double t = std::exp(x);
  if (t > 500)
    return t - std::log(2 * std::numbers::pi * t) / 2 + std::log(t + r - 0.375 + r / (8 * t));
  return std::log(t * boost::math::cyl_bessel_i(1, t) + r * boost::math::cyl_bessel_i(0, t));
}

}  // namespace kzero::detail
