// The moments ∫ tᵏ y(t)ᵖ dt of a solution, between ordinary or regular singular points.
#pragma once

#include "engines/path/limit.hpp"
#include "engines/path/path.hpp"

namespace kzero::detail {

inline constexpr long max_solution_moment = 1'000'000;

struct SolutionMomentRequest {
  /// One checked segment, or one vertex continued by extend_to_infinity().
  Path path;
  /// y's coordinates at its start, as a column. Exact zeros help to prove convergence.
  std::function<ComplexMatrix(Precision, const Job&)> coordinates;
  long power = 1;  ///< p ≥ 1
  long first = 0;  ///< the least k ≥ 0
  long last = 0;
};

struct SolutionMoment {
  /// `finite_part` means that the value is the integral's if that converges, which is not proved.
  EndValue::Kind kind = EndValue::Kind::divergent;
  ComplexBall value;  ///< unless it is divergent
};

/// For k = first … last. The values are complex balls even where PathPhases shows them to be real.
std::vector<SolutionMoment> solution_moments(const DifferentialEquation& equation,
                                             const SolutionMomentRequest& request,
                                             Precision precision, const Job& job = {});

/// The kinds of those alone, as far as `precision` bits show them. It takes far less time.
std::vector<EndValue::Kind> solution_moment_kinds(const DifferentialEquation& equation,
                                                  const SolutionMomentRequest& request,
                                                  Precision precision, const Job& job);

}  // namespace kzero::detail
