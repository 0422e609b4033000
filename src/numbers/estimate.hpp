// Tools for choosing parameters. Nothing here may enter a radius.
#pragma once

#include <cmath>
#include <complex>
#include <functional>
#include <utility>

#include "numbers/complex_ball.hpp"

namespace kzero::detail {

/// The natural logarithm of a bound, however large or small.
inline double approximate_log(const Bound& x) {
  if (!x.is_finite()) return HUGE_VAL;
  if (mag_is_zero(x.raw()) != 0) return -HUGE_VAL;
  return std::log(static_cast<double>(MAG_MAN(x.raw()))) +
         (fmpz_get_d(MAG_EXPREF(x.raw())) - MAG_BITS) * std::log(2.0);
}

inline std::complex<double> rough_value(const ComplexBall& z) {
  return {z.real().approximate(), z.imag().approximate()};
}

/// The x in [low, high] at which an increasing function passes zero, or else the nearer end.
double solve_increasing(const std::function<double(double)>& f, double low, double high);

/// The x in [low, high] at which a function with one minimum has it.
double solve_minimum(const std::function<double(double)>& f, double low, double high);

/// log Γ(x) for x > 0. Unlike std::lgamma it writes to no global variable.
double log_gamma(double x);

/// Within 2%, the least x ≥ `least` > 0 from which `enough` holds. Gives up near 10¹⁵.
template <class Predicate>
double least_enough(double least, Predicate enough) {
  if (enough(least)) return least;
  double most = 4 * least;
  while (most < 1e15 && !enough(most)) least = std::exchange(most, 4 * most);
  while (most > 1.02 * least) {
    const double middle = std::sqrt(least * most);
    (enough(middle) ? most : least) = middle;
  }
  return most;
}

}  // namespace kzero::detail
