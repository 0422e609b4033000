#include "engines/k0_power/quadrature/trapezoid.hpp"

#include "engines/k0_power/quadrature/left_sum.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// Adds each integrand's value at node i to its sum.
void add_node(const TrapezoidPlan& plan, const K0Series& series, long i, std::vector<Ball>& sums) {
  const Precision precision = plan.precision_at(i);
  const NodeEffort effort = NodeEffort::at(i * plan.h, precision);
  const Ball x = Ball::exactly(plan.h, effort.working) * i;
  const Ball t = exp(x);
  const Ball k0 = series.k0(x, t, effort).at(precision);
  const Ball base = t.at(precision);
  K0Integrand previous{0, 0};
  Ball k0_power(1, precision);
  Ball value;
  for (size_t f = 0; f < sums.size(); ++f) {
    const K0Integrand next = plan.integrands[f];
    if (next.n != previous.n) {
      value = k0_power *= pow(k0, next.n - previous.n);
      previous.s = 0;
    }
    value *= pow(base, next.s - previous.s);
    sums[f] += value;
    previous = next;
  }
}

/// h Σ f(ih) over the plan's nodes.
std::vector<Ball> inner_sums(const TrapezoidPlan& plan, const K0Series& series, const Job& job) {
  constexpr long batch = 16;
  const long nodes = plan.last - plan.first + 1;
  const std::vector<Ball> zeros(plan.integrands.size(), Ball(0, plan.precision));
  std::vector<Ball> totals = zeros;
  parallel_in_order((nodes + batch - 1) / batch, [&](long b) {
    std::vector<Ball> sums = zeros;
    for (long i = b * batch; i < std::min(nodes, (b + 1) * batch); ++i) {
      add_node(plan, series, plan.first + i, sums);
      job.advance(1.0 / nodes);
    }
    return [&totals, sums = std::move(sums)] {
      for (size_t f = 0; f < totals.size(); ++f) totals[f] += sums[f];
    };
  });
  for (Ball& total : totals) total *= Ball::exactly(plan.h, plan.precision);
  return totals;
}

/// h Σ f(ih) over the nodes before the plan's.
std::vector<Ball> left_sums(const TrapezoidPlan& plan, const K0Series& series, const Job& job) {
  const Ball h = Ball::exactly(plan.h, plan.precision);
  const Ball x = h * (plan.first - 1);
  std::vector<long> starts;  // of each n's integrands
  for (long f = 0; f < std::ssize(plan.integrands); ++f) {
    if (f == 0 || plan.integrands[f].n != plan.integrands[f - 1].n) starts.push_back(f);
  }
  starts.push_back(std::ssize(plan.integrands));
  std::vector<Ball> sums(plan.integrands.size());
  const long groups = std::ssize(starts) - 1;
  parallel_for(groups, [&](long g) {
    const long terms = *std::max_element(plan.left_terms.begin() + starts[g],
                                         plan.left_terms.begin() + starts[g + 1]);
    std::optional<LeftSum> closed_form;
    if (terms > 0) closed_form.emplace(plan.integrands[starts[g]].n, series, terms, x, h, job);
    for (long f = starts[g]; f < starts[g + 1]; ++f) {
      const K0Integrand integrand = plan.integrands[f];
      sums[f] = plan.left_terms[f] > 0
                    ? closed_form.value()(integrand.s)
                    : Ball::up_to(outer_nodes_bound(integrand, x, -h), plan.precision);
    }
    job.advance(1.0 / groups);
  });
  return sums;
}

}  // namespace

Integrals trapezoid_integrals(const TrapezoidPlan& plan, const Job& job) {
  const K0Series series(plan.series_effort());
  std::vector<Ball> left;
  std::vector<Ball> inner;
  parallel_invoke([&] { left = left_sums(plan, series, job.part(0.1)); },
                  [&] { inner = inner_sums(plan, series, job.part(0.9)); });
  const Ball h = Ball::exactly(plan.h, 2 * bound_precision);
  Integrals integrals;
  for (size_t i = 0; i < plan.integrands.size(); ++i) {
    const K0Integrand f = plan.integrands[i];
    Ball sum = left[i] + inner[i] +
               Ball::up_to(outer_nodes_bound(f, h * (plan.last + 1), h), plan.precision);
    integrals[f] = sum.widen(sum.magnitude() *
                             discretisation_bound(f.s, h, Ball::exactly(plan.d, bound_precision)));
  }
  return integrals;
}

}  // namespace kzero::detail
