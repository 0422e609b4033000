// Work that is decided and not yet done. A plan is made once: it carries its cost, says what it
// will do, and does it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engines/cost.hpp"
#include "kzero/method.hpp"
#include "numbers/complex_ball.hpp"
#include "runtime/job.hpp"

namespace kzero::detail {

/// One run of one engine.
struct Pass {
  std::string engine;
  std::string kernel;
  Ball T;          ///< where the range is cut; zero if it is not
  long steps = 0;  ///< or nodes, or terms
  Precision precision = 0;
  Cost cost;
  Method method = Method::automatic;  ///< `quadrature` if that method selects this engine

  /// One line, as --explain prints it.
  std::string text() const;
};

struct Plan {
  using Work = std::function<std::vector<ComplexBall>(const Job&)>;

  std::vector<Pass> passes;
  Work work;
  /// A line for each engine that declined, with its reason. Only --explain asks. May be null.
  std::function<std::vector<std::string>()> declined = nullptr;
  /// What the user is told, if this is not the method that was asked for.
  std::string disobeyed = {};

  /// The seconds of all the passes, and the memory of as many as can run at once.
  Cost cost() const;

  /// Explains the passes, if the job asks for that, and does the work. `subject` names it.
  std::vector<ComplexBall> run(const std::function<std::string()>& subject, const Job& job) const;
};

/// The line that says why `engine` computes the subject, and not the method.
std::string disobedience(Method method, const std::string& subject, const std::string& reason,
                         const std::string& engine);

/// The plan of a family that has no engine but the descent.
Plan by_descent_alone(Plan plan, Method method, const std::string& family);

/// A plan for some of the values that are wanted.
struct PlanPart {
  Plan plan;
  std::vector<long> places;  ///< of its values among all
};

/// The plan for `size` values that runs the parts side by side.
Plan combine_plans(std::vector<PlanPart> parts, long size);

/// The plan whose values are those of `plan`, after `finish` has altered them.
Plan followed_by(Plan plan, std::function<void(std::vector<ComplexBall>&, const Job&)> finish);

}  // namespace kzero::detail
