// The precision schedule in closed form, against that of the transposed system.
#include "engines/k0_power/cutoff.hpp"

#include "engines/k0_power/pass.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

TEST_CASE(
    "the closed precision schedule keeps enough bits at every step, and starts not much later") {
  Random random(41);
  for (int i = 0; i < 60; ++i) {
    const long n = 16 + random.between(0, 1L << random.between(2, 10));
    const double s = 1 + random.between(0, 1L << random.between(0, 14));
    const DescentGoal goal{
        {n, i % 4 == 0 ? random.between(0, n) : 0}, s, s, random.between(64, 1200)};
    const Ball T = choose_cutoff(goal);
    const Descent descent = k0_power_descent(n, T, bound_precision);
    const PrecisionSchedule exact = chain_precisions(descent.system, descent.boundary, goal, {});
    const PrecisionSchedule closed = DecayEstimate(goal, T).precisions();
    CAPTURE(n, s, goal.integrand.j, goal.precision);
    CHECK(closed.start() >= exact.start() - 2);
    CHECK(closed.start() - s <= 1.5 * (exact.start() - s) + 8);
    // Each drops whole limbs, so a few bits can make a difference of one.
    for (long step = 0; s + 2 * step < exact.start(); ++step)
      REQUIRE(closed.at(s + 2 * step) >= exact.at(s + 2 * step + 2) - FLINT_BITS);
  }
}

}  // namespace
}  // namespace kzero::detail
