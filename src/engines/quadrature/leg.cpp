#include "engines/quadrature/leg.hpp"

namespace kzero::detail::quadrature {

Precision Leg::extra_bits(const Bound& farthest, const Bound& width) const {
  const long start =
      rough_bits((origin.enclose(bound_precision) / step.enclose(bound_precision)).magnitude());
  const long end = rough_bits(farthest);
  return std::max(start, end) - rough_bits(width) + 2 * std::abs(end);
}

ComplexBall in_phase_of(const ComplexBall& probe, const ComplexBall& integral) {
  if (!integral.is_finite() || !probe.is_finite()) return integral;
  if (probe.is_real()) return as_real(integral);
  return probe.real().is_zero() ? ComplexBall({}, as_imaginary(integral)) : integral;
}

}  // namespace kzero::detail::quadrature
