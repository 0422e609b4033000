#include "engines/k0_power/quadrature/plan.hpp"

#include <cmath>
#include <numbers>

#include "numbers/estimate.hpp"
#include "special/bessel/estimates.hpp"

namespace kzero::detail {
namespace {

/// The greatest step that meets `nats` of accuracy, and its strip.
void choose_step(TrapezoidPlan& plan, double s, double nats) {
  const auto step = [&](double d) {
    // −log cos d, without cancellation in a narrow strip.
    const double growth = -std::log1p(-2 * std::pow(std::sin(d / 2), 2));
    return 2 * std::numbers::pi * d / (nats + s * growth);
  };
  plan.d =
      std::exp(solve_minimum([&](double u) { return -step(std::exp(u)); }, -30, std::log(1.5707)));
  plan.h = static_cast<float>(step(plan.d));  // short, so that every node is exact
}

/// The x on one side of the majorant's peak at which it falls to e^negligible.
/// On the left that is −∞ if there is no such x after `limit`.
double majorant_edge(K0Integrand f, double negligible, bool right, double limit) {
  const double power = f.s - f.n / 2.0;
  const auto excess = [&](double x) {
    return f.n * (std::log(std::numbers::pi / 2) / 2 - std::exp(x)) + power * x - negligible;
  };
  const double peak = std::log(std::max(power, 1.0) / f.n);
  if (right) return solve_increasing([&](double x) { return -excess(x); }, peak + 1e-9, 60);
  return power < 2 || limit >= peak || excess(limit) > 0 ? -HUGE_VAL
                                                         : solve_increasing(excess, limit, peak);
}

/// The terms that make left_series_bound at x less than e^negligible.
long choose_left_terms(K0Integrand f, double x, double negligible, double nats) {
  const double ell = std::numbers::ln2 - std::numbers::egamma - x;
  const auto excess = [&](double terms) {
    const double w = terms / f.n;
    return f.s * x + 2 * terms * (x - std::log(2 * w) + 1) + f.n * std::log(ell + w) - negligible;
  };
  // With fewer, the bound's series would not converge.
  const double least = std::max({1.0, f.n * std::exp(x), (f.n / ell + 1 - f.s) / 2});
  return static_cast<long>(solve_increasing([&](double terms) { return -excess(terms); }, least,
                                            least + 4.0 * f.n + nats)) +
         1;
}

/// `count` nodes spread over the plan, each standing for those near it.
std::vector<long> sample_nodes(const TrapezoidPlan& plan, long count) {
  std::vector<long> nodes(count);
  for (long i = 0; i < count; ++i)
    nodes[i] = plan.first + (plan.last - plan.first) * i / (count - 1);
  return nodes;
}

}  // namespace

TrapezoidPlan plan_trapezoid(std::vector<K0Integrand> integrands, Precision precision) {
  std::sort(integrands.begin(), integrands.end());
  integrands.erase(std::unique(integrands.begin(), integrands.end()), integrands.end());
  TrapezoidPlan plan{.integrands = std::move(integrands)};
  const double n = plan.integrands.back().n;
  double s = 1;
  for (const K0Integrand f : plan.integrands) {
    s = std::max<double>(s, f.s);
    plan.log_values.push_back(BesselProduct{f.n}.log_moment(f.s));
  }
  plan.precision = precision + 20 + static_cast<Precision>(std::log2(n * n * s * precision));
  const double nats = (precision + 8) * std::numbers::ln2;
  choose_step(plan, s, nats);

  // Further left the series needs fewer terms, but more nodes remain.
  const double series_edge = -2.5 - 0.7 * std::sqrt(n);
  std::vector<double> left_edges;
  double right_edge = -HUGE_VAL;
  for (size_t i = 0; i < plan.integrands.size(); ++i) {
    const double negligible = plan.log_values[i] - nats;
    left_edges.push_back(majorant_edge(plan.integrands[i], negligible, false, series_edge));
    right_edge = std::max(right_edge, majorant_edge(plan.integrands[i], negligible, true, 0));
  }
  const double left_edge = std::max(std::ranges::min(left_edges), series_edge);
  plan.first = static_cast<long>(std::floor(left_edge / plan.h));
  plan.last = std::max(static_cast<long>(std::ceil(right_edge / plan.h)), plan.first);
  for (size_t i = 0; i < plan.integrands.size(); ++i) {
    const bool needed = std::isinf(left_edges[i]);
    plan.left_terms.push_back(needed
                                  ? choose_left_terms(plan.integrands[i], (plan.first - 1) * plan.h,
                                                      plan.log_values[i] - nats, nats)
                                  : 0);
  }
  return plan;
}

Precision TrapezoidPlan::precision_at(long i) const {
  const double x = i * h;
  const double log_k0 = BesselProduct{1}.log_value(x);
  double greatest = -HUGE_VAL;
  for (size_t f = 0; f < integrands.size(); ++f) {
    greatest = std::max(greatest, integrands[f].s * x + integrands[f].n * log_k0 - log_values[f]);
  }
  const double bits = precision + std::min(greatest, 0.0) * std::numbers::log2e;
  return static_cast<Precision>(std::max<double>(bits, bound_precision));
}

NodeEffort TrapezoidPlan::series_effort() const {
  NodeEffort most{std::ranges::max(left_terms), precision};
  for (long i = first; i <= last; ++i) {
    const NodeEffort effort = NodeEffort::at(i * h, precision_at(i));
    if (effort.terms > 0)
      most = {std::max(most.terms, effort.terms), std::max(most.working, effort.working)};
  }
  return most;
}

Cost TrapezoidPlan::cost() const {
  constexpr long samples = 12;
  const double product = product_seconds(precision);
  Cost cost{timing::rule + timing::rule_integrand * integrands.size()};
  for (const long i : sample_nodes(*this, samples)) {
    const Precision bits = precision_at(i);
    const auto [terms, working] = NodeEffort::at(i * h, bits);
    const double asymptotic_terms =
        bits / std::max(std::log2(i * h > 0 ? 8 * std::exp(i * h) / bits : 1), 1.0);
    const double products = terms > 0 ? terms + 40 : 0.5 * asymptotic_terms + 60;
    cost.seconds += (last - first + 1.0) / samples *
                    (timing::node + (products + 2.0 * integrands.size()) *
                                        (timing::temporary + product_seconds(working)));
    cost.bytes = std::max(cost.bytes, 2.0 * terms * (working / 8.0 + 100));
  }
  for (size_t f = 0; f < integrands.size(); ++f) {
    const double size = (integrands[f].n + 1.0) * left_terms[f];
    const bool first_of_its_n = f == 0 || integrands[f - 1].n != integrands[f].n;
    cost.seconds += size * product * (first_of_its_n ? 100 : 1);
    cost.bytes = std::max(cost.bytes, 8 * size * (precision / 8.0 + 100));
  }
  return cost;
}

}  // namespace kzero::detail
