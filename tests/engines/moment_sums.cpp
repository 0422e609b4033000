#include "engines/moment_sums.hpp"

#include "support/catch.hpp"

namespace kzero::detail {
namespace {

/// Its moments are scale·index. Its one pass names the indices that it was asked for.
MomentSequence multiples_of(long scale, const Batching& batching) {
  const auto plan = [scale](const std::vector<Constant>& indices, Precision precision, const Job&) {
    Pass pass{.engine = std::to_string(scale) + " at", .precision = precision};
    std::vector<ComplexBall> values;
    for (const Constant& index : indices) {
      pass.engine += " " + index.text();
      values.push_back((index * scale).enclose(precision));
    }
    return Plan{{pass}, [values](const Job&) { return values; }};
  };
  return {batching, std::to_string(scale), plan};
}

TEST_CASE("sums share their sequences' plans, and each engine has its own guard bits") {
  const Batching guarded{.rank = 0, .sum_guard = 16, .skips_cancelled = true};
  const MomentSequence a = multiples_of(3, guarded);
  const MomentSequence b = multiples_of(5, {.rank = 1});
  const SumOfMoments first{{{1, 7, b}, {2, 10, a}, {1, 9, a}, {4, 6, a}, {-4, 6, a}}};
  const SumOfMoments empty;
  const SumOfMoments last{{{-1, 9, a}, {1, -2, b}, {1, -2, b}}};
  const Plan plan = plan_sums({&first, &empty, &last}, 100, {});

  REQUIRE(plan.passes.size() == 2);
  CHECK(plan.passes[0].engine == "3 at 9 10");
  CHECK(plan.passes[0].precision == 116);
  CHECK(plan.passes[1].engine == "5 at -2 7");
  CHECK(plan.passes[1].precision == 100);
  const std::vector<ComplexBall> values = plan.work({});
  REQUIRE(values.size() == 3);
  CHECK((values[0].real() - 122).is_zero());
  CHECK(values[1].real().is_zero());
  CHECK((values[2].real() + 47).is_zero());
}

}  // namespace
}  // namespace kzero::detail
