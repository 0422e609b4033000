#include "engines/plan.hpp"

#include <array>
#include <cstdio>
#include <memory>
#include <numeric>

#include "numbers/rounding.hpp"
#include "runtime/briefly.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {

std::string Pass::text() const {
  std::string line = "engine " + engine + ", kernel " + kernel;
  if (!T.is_zero()) {
    const Rounded cutoff = round_decimal(T, 7);
    line += ", T " + cutoff.value.text();
  }
  std::array<char, 64> forecast{};
  std::snprintf(forecast.data(), forecast.size(), "%.2g s, %.2g MB", cost.seconds,
                cost.bytes / 1e6);
  return line + ", steps " + std::to_string(steps) + ", precision " + std::to_string(precision) +
         " bits, forecast " + forecast.data();
}

Cost Plan::cost() const {
  Cost total;
  std::vector<double> bytes;
  for (const Pass& pass : passes) {
    total.seconds += pass.cost.seconds;
    bytes.push_back(pass.cost.bytes);
  }
  std::sort(bytes.rbegin(), bytes.rend());
  const long at_once = std::min(std::ssize(bytes), thread_count());
  total.bytes = std::accumulate(bytes.begin(), bytes.begin() + at_once, 0.0);
  return total;
}

std::vector<ComplexBall> Plan::run(const std::function<std::string()>& subject,
                                   const Job& job) const {
  if (!disobeyed.empty()) job.warn_once("method", disobeyed);
  if (job.explains() && declined) {
    for (const std::string& line : declined()) job.explain(subject() + ", " + line, "for ");
  }
  if (job.explains()) {
    for (const Pass& pass : passes) job.explain(subject() + ": " + pass.text());
  }
  if (!passes.empty()) job.announce(passes.front().engine, cost().seconds);
  if (passes.empty() || cost().seconds > 2 * timing::thread_start) return work(job);
  std::vector<ComplexBall> values;
  run_briefly([&] { values = work(job); });
  return values;
}

std::string disobedience(Method method, const std::string& subject, const std::string& reason,
                         const std::string& engine) {
  return std::string("the method ") + (method == Method::quadrature ? "quadrature" : "descent") +
         " cannot serve " + subject + ", so " + engine + " is used: " + reason;
}

Plan by_descent_alone(Plan plan, Method method, const std::string& family) {
  if (method == Method::quadrature)
    plan.disobeyed = disobedience(method, family, "it takes only powers of K0", "the descent");
  return plan;
}

Plan combine_plans(std::vector<PlanPart> parts, long size) {
  Plan all;
  for (const PlanPart& part : parts) append(all.passes, part.plan.passes);
  const double seconds = all.cost().seconds;
  const auto shared = std::make_shared<const std::vector<PlanPart>>(std::move(parts));
  all.work = [shared, size, seconds](const Job& job) {
    std::vector<ComplexBall> values(size);
    parallel_for(std::ssize(*shared), [&](long p) {
      const auto& [plan, places] = (*shared)[p];
      std::vector<ComplexBall> balls =
          plan.work(job.part(seconds > 0 ? plan.cost().seconds / seconds : 0));
      for (size_t i = 0; i < places.size(); ++i) values[places[i]] = std::move(balls[i]);
    });
    return values;
  };
  return all;
}

Plan followed_by(Plan plan, std::function<void(std::vector<ComplexBall>&, const Job&)> finish) {
  plan.work = [work = std::move(plan.work), finish = std::move(finish)](const Job& job) {
    std::vector<ComplexBall> values = work(job);
    finish(values, job);
    return values;
  };
  return plan;
}

}  // namespace kzero::detail
