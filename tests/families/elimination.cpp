#include "families/bessel/elimination.hpp"

#include "algebra/recurrence_runner.hpp"
#include "families/bessel/recurrences.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {

TEST_CASE("a combination has the weights that the matrix of the recurrence gives it") {
  const auto [n, steps] = GENERATE(
      table<long, long>({{1, 7}, {2, 150}, {4, 380}, {4, 420}, {7, 0}, {9, 60}, {40, 90}}));
  const long parity = GENERATE(0, 1);
  CAPTURE(n, steps, parity);
  Random random(n + steps);
  const Recurrence recurrence = moment_recurrence(n);
  Weights weights{{parity + 2 * steps, 1}};
  for (long i = 0; i < 4; ++i)
    weights[parity + 2 * random.between(0, steps)] =
        Rational(random.between(1, 99), random.between(1, 99));

  Weights expected;
  RecurrenceRunner window(recurrence, parity);
  for (const auto& [k, weight] : weights) {
    window.advance((k - window.k()) / 2);
    for (long j = 0; j < recurrence.order(); ++j)
      expected[parity + 2 * j] += weight * window.numerators()(j, 0) / window.denominator();
  }
  CHECK((in_first_window(recurrence, parity, weights, {}) == expected));
}

}  // namespace kzero::detail
