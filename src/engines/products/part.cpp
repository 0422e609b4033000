#include "engines/products/part.hpp"

#include <cmath>
#include <numbers>

#include "runtime/lists.hpp"

namespace kzero::detail::integral {

PrecisionSchedule precisions_for(const JetDescent& descent, const Majorant& majorant,
                                 const std::vector<Tolerance>& tolerances, const Constant& T,
                                 long direction, double greatest_start, const Job& job) {
  const double log_t = std::log(approximate(T).real());
  // The rounding errors of all the updates add up.
  const double rounding =
      std::log(descent.system().slots * (std::abs(majorant.rate.approximate()) + 1000));
  const auto goal_of = [&](const Tolerance& tolerance) {
    return PrecisionSchedule::Goal{
        .slot = descent.target_slot(),
        .s = direction * tolerance.s,
        .least_start = majorant.rate.approximate() + 2,
        .precision = bound_precision,
        .imag = tolerance.imag,
        .greatest_start = greatest_start,
        .error_bits = std::lround((tolerance.log_error - rounding - tolerance.s * log_t) *
                                  std::numbers::log2e) -
                      tolerance.guard_bits};
  };
  std::vector<PrecisionSchedule::Goal> goals = mapped(tolerances, goal_of);
  std::ranges::sort(goals, {}, &PrecisionSchedule::Goal::s);
  // The highest s sets the start, and the lower ones may ask for more precision.
  PrecisionSchedule precisions(bound_precision);
  for (PrecisionSchedule::Goal& goal : goals) {
    goal.precision = precisions.full();
    precisions = PrecisionSchedule(descent.system(), majorant.sizes, goal, job);
  }
  return precisions;
}

Boundary boundary_of(const std::vector<ComplexBall>& values, std::string name) {
  Boundary boundary{.name = std::move(name)};
  const bool is_real = std::ranges::all_of(values, &ComplexBall::is_real);
  for (const ComplexBall& z : values) {
    boundary.real.push_back(z.real());
    if (!is_real) boundary.imag.push_back(z.imag());
  }
  return boundary;
}

}  // namespace kzero::detail::integral
