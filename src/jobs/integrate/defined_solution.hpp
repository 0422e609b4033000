// The y(t) of `integrate --ode`, and the paths by which it is integrated over a real range.
#pragma once

#include "engines/path/solution_range.hpp"
#include "jobs/integrate/integral_table.hpp"
#include "jobs/ode/solution.hpp"

namespace kzero::detail {

class DefinedSolution {
 public:
  /// Requires request.ode. Throws an InputError that names the option at fault. `job` must last as
  /// long as on() and its ranges' kind() are called.
  DefinedSolution(const IntegralRequest& request, const Job& job);

  /// One line that says which solution it is.
  const std::string& definition() const { return definition_; }

  /// tᵃy from low < high, where an empty end is infinite. Unless a is 0, low must not be negative.
  /// Throws an InputError if a singular point is in the way. Not safe beside another call.
  std::shared_ptr<const SolutionRange> on(const std::optional<Constant>& low,
                                          const std::optional<Constant>& high, const Rational& a);

 private:
  /// The path on from its last vertex to an end, checked.
  Path continued(Path path, const std::optional<Constant>& end, bool is_low) const;
  /// The path from the origin to the point of the range at which the integration starts.
  Path approach(const std::optional<Constant>& low, const std::optional<Constant>& high) const;

  Job job_;
  std::shared_ptr<const DifferentialEquation> equation_;
  std::optional<LocalSolution> solution_;
  std::vector<PathPoint> vias_;
  std::string definition_;
  std::map<std::string, std::shared_ptr<const SolutionRange>> ranges_;
};

}  // namespace kzero::detail
