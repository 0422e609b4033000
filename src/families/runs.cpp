#include "families/runs.hpp"

#include <map>
#include <set>

#include "runtime/lists.hpp"
#include "runtime/memory.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// The least grid that holds the rows of a family that have two engines, unless they lie in one
/// run or fill little of it.
std::optional<Grid> grid_worth_sharing(const Family& family, const std::vector<FamilyRun>& runs) {
  constexpr double greatest_waste = 8;
  std::vector<std::set<long>> values(family.signature().parameters.size());
  std::set<const Run*> sharing;
  double rows = 0;
  for (const auto& [owner, run] : runs) {
    for (long i = 0; owner == &family && i < run.size(); ++i) {
      if (!run.last[i].whole() || !family.has_two_engines(run[i])) continue;
      for (size_t j = 0; j < run.leading.size(); ++j) values[j].insert(run.leading[j]);
      values.back().insert(run.last[i].whole().value());
      sharing.insert(&run);
      ++rows;
    }
  }
  double cells = 1;
  std::vector<Axis> axes;
  for (const std::set<long>& axis : values) {
    axes.emplace_back(mapped(axis, [](long value) { return Axis::Progression{value}; }));
    cells *= static_cast<double>(axis.size());
  }
  if (sharing.size() < 2 || cells > greatest_waste * rows) return {};
  return Grid(std::move(axes));
}

}  // namespace

std::vector<std::vector<ComplexBall>> enclose_runs(const std::vector<FamilyRun>& runs,
                                                   Precision precision, Method method,
                                                   double other_bytes, const Job& job) {
  std::map<const Family*, TablePlanner> planners;
  std::vector<Plan> plans;
  double seconds = 1e-9;
  double bytes = 0;
  for (const auto& [family, run] : runs) {
    const bool may_share = method == Method::quadrature && family->has_two_engines(run[0]);
    if (may_share && !planners.contains(family))
      planners[family] = family->table_planner(precision, method, job);
    plans.push_back(may_share ? planners[family].plan(run)
                              : family->plan(run, precision, method, job));
    const Cost cost = plans.back().cost();
    seconds += cost.seconds;
    bytes = std::max(bytes, cost.bytes);
  }
  require_memory(bytes * std::min(thread_count(), std::ssize(runs)) + other_bytes,
                 "ask for fewer digits");

  for (const auto& [family, planner] : planners) {
    const std::optional<Grid> grid = grid_worth_sharing(*family, runs);
    if (!grid || !planner.prepare) continue;
    job.announce("work that the values share");
    planner.prepare(*grid, job.part(0));
  }
  std::vector<std::vector<ComplexBall>> values(runs.size());
  parallel_for(std::ssize(runs), [&](long i) {
    values[i] = runs[i].family->follow(plans[i], runs[i].run, precision,
                                       job.part(plans[i].cost().seconds / seconds));
  });
  return values;
}

}  // namespace kzero::detail
