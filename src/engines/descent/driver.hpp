// The one driver of the descent. It plans each group of progressions, checks that the plan fits in
// memory, runs the progressions side by side, and plans again if they fall short of the accuracy.
#pragma once

#include "engines/descent/progressions.hpp"
#include "engines/plan.hpp"

namespace kzero::detail {

/// How the moments of one integrand are to be found, for one group of progressions.
struct GroupPlan {
  /// Writes an enclosure of each member's moment to its place. Called from several threads.
  using Runner =
      std::function<void(const Progression&, std::vector<ComplexBall>& moments, const Job&)>;

  Pass pass;
  /// Does the work that the progressions share, such as the values at T.
  std::function<Runner(const Job&)> prepare;
  /// The greatest accuracy to aim at, if this plan falls short.
  Precision last_aim = 0;
};

using GroupPlanner = std::function<GroupPlan(const ProgressionGroup&, Precision aim)>;

/// The plan for a group's moments, of which `first` is the first try.
PlanPart plan_group(GroupPlanner planner, GroupPlan first, ProgressionGroup group,
                    Precision accuracy);

/// The plan for the moments at each k, for a system of this stride.
Plan plan_descent(const GroupPlanner& planner, const std::vector<Constant>& k,
                  const Rational& stride, Precision accuracy);

}  // namespace kzero::detail
