#include "jobs/ode/options.hpp"

#include "jobs/ode/points.hpp"
#include "jobs/ode/values.hpp"

namespace kzero::detail {

std::optional<LocalSolution> read_solution(const DifferentialEquation& equation,
                                           const PathPoint& origin,
                                           const std::optional<std::string>& initial,
                                           const std::optional<std::string>& local,
                                           const std::string& variable, Precision precision) {
  if (initial) {
    return reading_option("--initial", [&] {
      return LocalSolution::from_taylor(equation, origin, read_points(*initial), precision);
    });
  }
  if (!local) return {};
  return reading_option("--local", [&] {
    return LocalSolution::from_terms(equation, origin, read_leading_terms(*local, variable, origin),
                                     variable, precision);
  });
}

std::vector<PathPoint> read_vias(const std::string& text) {
  std::vector<PathPoint> vias = reading_option("--via", [&] { return read_points(text); });
  if (std::ssize(vias) > max_ode_vias)
    throw InputError("--via takes at most " + std::to_string(max_ode_vias) + " points");
  return vias;
}

}  // namespace kzero::detail
