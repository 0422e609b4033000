#pragma once

#include <string>

#include "jobs/ode/solution.hpp"
#include "kzero/errors.hpp"

namespace kzero::detail {

/// Runs `read`, and names `option` in its error.
template <class Read>
auto reading_option(const std::string& option, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(option + ": " + error.what());
  }
}

/// The solution that --initial gives, or else --local; none without either. Terms beyond the free
/// ones are checked with at least `precision` bits.
std::optional<LocalSolution> read_solution(const DifferentialEquation& equation,
                                           const PathPoint& origin,
                                           const std::optional<std::string>& initial,
                                           const std::optional<std::string>& local,
                                           const std::string& variable, Precision precision);

/// The points of --via.
std::vector<PathPoint> read_vias(const std::string& text);

}  // namespace kzero::detail
