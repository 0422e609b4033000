// The trapezoid rule's bounds, each at parameters so coarse that it dominates.
#include "engines/k0_power/moments.hpp"
#include "engines/k0_power/quadrature/left_sum.hpp"
#include "engines/k0_power/quadrature/trapezoid.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

constexpr Precision node_bits = 200;

const K0Series& test_series() {
  static const K0Series series({400, 700});
  return series;
}

/// h Σ f(x + i·step), term by term until the terms are negligible.
Ball node_by_node(K0Integrand f, const Ball& x, const Ball& step) {
  Ball sum(0, node_bits);
  for (long i = 0; i < 20000; ++i) {
    const NodeEffort effort = NodeEffort::at((x + i * step).approximate(), node_bits);
    const Ball node = (x + i * step).at(effort.working);
    const Ball term = exp(f.s * node) * pow(test_series().k0(node, exp(node), effort), f.n);
    sum += term;
    if ((ldexp(sum, -120) - term).is_positive())
      return abs(step) * sum.widen(sum.magnitude() * Bound::power_of_two(-110));
  }
  throw std::logic_error("the terms never became negligible");
}

Ball by_descent(K0Integrand f) {
  return plan_k0_power({f.n}, {f.s - 1}, node_bits).work({}).front().real();
}

K0Integrand random_integrand(Random& random) {
  const long n = random.between(1, 5);
  return {n, random.between(1, 8)};
}

TEST_CASE("discretisation_bound holds for a long step") {
  Random random(12);
  double closest = 0;
  for (int i = 0; i < 30; ++i) {
    const K0Integrand f = random_integrand(random);
    const Ball h = ldexp(Ball(random.between(5, 10), node_bits), -4);
    const Ball sum = node_by_node(f, h, h) + node_by_node(f, 0 * h, -h);
    const Ball error = abs(by_descent(f) - sum) / sum;
    double least = 1;
    for (const double d : {0.8, 1.0, 1.2, 1.3, 1.4, 1.5}) {
      const Ball bound = as_ball(discretisation_bound(f.s, h, Ball::exactly(d, 64)));
      if (!bound.is_finite()) continue;  // the strip is too wide for this step
      CHECK(is_within(error, bound));
      least = std::min(least, bound.approximate());
    }
    closest = std::max(closest, error.approximate() / least);
  }
  CHECK(closest > 0.1);
  CHECK_FALSE(discretisation_bound(1, Ball(1, 64), Ball(2, 64)).is_finite());
  CHECK_FALSE(discretisation_bound(50, Ball(1, 64), Ball(1, 64)).is_finite());
}

TEST_CASE("outer_nodes_bound holds, and is tight, close to the peak") {
  Random random(13);
  const Ball h = ldexp(Ball(1, node_bits), -3);
  for (int i = 0; i < 30; ++i) {
    const long n = random.between(1, 5);
    const K0Integrand f{n, n * random.between(12, 30)};
    const Ball peak = log(Ball(f.s, bound_precision) / n).midpoint().at(node_bits);
    const Ball reach = random.between(4, 8) * h;
    CHECK(
        bounds_tightly(outer_nodes_bound(f, peak + reach, h), node_by_node(f, peak + reach, h), 2));
    CHECK(bounds_tightly(outer_nodes_bound(f, peak - reach, -h), node_by_node(f, peak - reach, -h),
                         2));
    CHECK_FALSE(outer_nodes_bound(f, peak - reach, h).is_finite());
    CHECK_FALSE(outer_nodes_bound(f, peak + reach, -h).is_finite());
  }
}

TEST_CASE("the left sum encloses its nodes with few terms, and left_series_bound is tight") {
  Random random(14);
  for (int i = 0; i < 30; ++i) {
    const K0Integrand f = random_integrand(random);
    const long terms = random.between(2, 6);
    const Ball h = ldexp(Ball(random.between(2, 4), node_bits), -2);
    const Ball x = -random.between(3, 6) * h;
    const Ball sum = LeftSum(f.n, test_series(), terms, x, h, {})(f.s);
    const Ball truth = node_by_node(f, x, -h);
    CAPTURE(f.n, f.s, terms, x.approximate());
    CHECK(is_within(truth - sum.midpoint(), as_ball(sum.radius())));
    CHECK(bounds_tightly(left_series_bound(f, x, test_series().ell(x), h, terms),
                         truth - sum.midpoint(), 100L << (2 * f.n)));
  }
  CHECK_FALSE(left_series_bound({100, 1}, Ball(-9, 64), Ball(9, 64), Ball(1, 64), 1).is_finite());
}

TEST_CASE("a spoiled plan gives a wide ball, never a wrong one") {
  const K0Integrand near{3, 2};
  const K0Integrand far{3, 90};
  const std::vector<std::pair<K0Integrand, std::function<void(TrapezoidPlan&)>>> spoilers{
      {near, [](TrapezoidPlan& plan) { plan.last = plan.last / 2; }},
      {near, [](TrapezoidPlan& plan) { plan.left_terms = {2}; }},
      {near, [](TrapezoidPlan& plan) { plan.h *= 4, plan.first /= 4, plan.last /= 4; }},
      {far, [](TrapezoidPlan& plan) { plan.first = (plan.first + plan.last) / 2; }}};
  for (const auto& [f, spoil] : spoilers) {
    TrapezoidPlan plan = plan_trapezoid({f}, 150);
    CHECK(trapezoid_integrals(plan).at(f).accurate_bits() >= 150);
    spoil(plan);
    const Ball value = trapezoid_integrals(plan).at(f);
    CHECK(value.contains(by_descent(f)));
    CHECK(value.accurate_bits() > 5);
    CHECK(value.accurate_bits() < 60);
  }
}

}  // namespace
}  // namespace kzero::detail
