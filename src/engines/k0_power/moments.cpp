#include "engines/k0_power/moments.hpp"

#include "engines/k0_power/pass.hpp"
#include "engines/k0_power/projective.hpp"

namespace kzero::detail {

Plan plan_k0_power(BesselProduct integrand, const std::vector<Constant>& k, Precision accuracy) {
  const GroupPlanner with_boundary = [integrand](const ProgressionGroup& group, Precision aim) {
    return plan_with_boundary(integrand, group, aim);
  };
  const GroupPlanner projectively = [integrand](const ProgressionGroup& group, Precision aim) {
    return plan_projectively(integrand, group.progressions.front(), aim);
  };
  std::vector<PlanPart> parts;
  bool has_projective = false;
  for (ProgressionGroup& group : group_progressions(k, accuracy)) {
    // One progression of odd k may come sooner without a boundary.
    const auto odd = std::ranges::find_if(group.progressions, [&](const Progression& progression) {
      return projective_serves(integrand.n, progression);
    });
    std::optional<GroupPlan> plan;
    if (!has_projective && odd != group.progressions.end()) {
      ProgressionGroup alone{{*odd}, group.low, group.high, 0};
      GroupPlan without = projectively(alone, accuracy);
      GroupPlan with = with_boundary(alone, accuracy);
      has_projective = without.pass.cost.seconds < with.pass.cost.seconds;
      if (has_projective) {
        parts.push_back(plan_group(projectively, std::move(without), std::move(alone), accuracy));
        group.progressions.erase(odd);
      } else if (group.progressions.size() == 1) {
        plan = std::move(with);
      }
    }
    if (group.progressions.empty()) continue;
    if (!plan) plan = with_boundary(group, accuracy);
    parts.push_back(plan_group(with_boundary, *std::move(plan), std::move(group), accuracy));
  }
  return combine_plans(std::move(parts), std::ssize(k));
}

}  // namespace kzero::detail
