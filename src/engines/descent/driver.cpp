#include "engines/descent/driver.hpp"

#include "numbers/precision.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Each part is rounded by itself, so each must be accurate by itself. A request has 32 bits to
/// spare, so a few that are missing are not worth another pass.
bool is_accurate(const ComplexBall& z, Precision accuracy) {
  const Precision enough = accuracy - 8;
  return z.real().accurate_bits() >= enough && (z.is_real() || z.imag().accurate_bits() >= enough);
}

}  // namespace

PlanPart plan_group(GroupPlanner planner, GroupPlan first, ProgressionGroup group,
                    Precision accuracy) {
  PlanPart part{{{first.pass}, nullptr}, {}};
  for (Progression& progression : group.progressions) {
    for (Progression::Member& member : progression.members) {
      part.places.push_back(member.index);
      member.index = std::ssize(part.places) - 1;
    }
  }
  part.plan.work = [planner = std::move(planner), first = std::move(first),
                    group = std::move(group), accuracy, size = part.places.size()](const Job& job) {
    std::vector<ComplexBall> moments(size);
    refine({accuracy, std::max(first.last_aim, accuracy)}, [&](Precision aim) {
      const bool again = aim > accuracy;
      const GroupPlan plan = again ? planner(group, aim) : first;
      if (again && job.explains()) job.explain("another try: " + plan.pass.text());
      require_memory(plan.pass.cost.bytes, "ask for fewer digits");
      if (again) job.part(0).announce("another try", plan.pass.cost.seconds);
      const GroupPlan::Runner run = plan.prepare(job.part(0));
      job.announce(plan.pass.engine);
      const Job each = job.part(again ? 0 : 1.0 / group.progressions.size());
      parallel_for(std::ssize(group.progressions),
                   [&](long i) { run(group.progressions[i], moments, each); });
      return std::all_of(moments.begin(), moments.end(),
                         [&](const ComplexBall& z) { return is_accurate(z, accuracy); });
    });
    return moments;
  };
  return part;
}

Plan plan_descent(const GroupPlanner& planner, const std::vector<Constant>& k,
                  const Rational& stride, Precision accuracy) {
  std::vector<PlanPart> parts;
  for (ProgressionGroup& group : group_progressions(k, accuracy, stride)) {
    GroupPlan first = planner(group, accuracy);
    parts.push_back(plan_group(planner, std::move(first), std::move(group), accuracy));
  }
  return combine_plans(std::move(parts), std::ssize(k));
}

}  // namespace kzero::detail
