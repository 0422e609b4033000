#include "algebra/recurrence_runner.hpp"

#include "families/bessel/recurrences.hpp"
#include "support/catch.hpp"

using namespace kzero::detail;

TEST_CASE("the runner gives c(1,1001) = 2^1000 500!^2 c(1,1)") {
  RecurrenceRunner runner(moment_recurrence(1), 1);
  runner.advance(500);
  CHECK(runner.k() == 1001);
  CHECK(Rational(runner.numerators()(0, 0), runner.denominator()) ==
        Rational(pow(factorial(500), 2) << 1000));
}

TEST_CASE("binary splitting agrees with single steps, and the window obeys the recurrence") {
  for (const long n : {2, 3, 4, 5, 8}) {
    const Recurrence recurrence = moment_recurrence(n);
    const long m = recurrence.order();
    REQUIRE(m == (n + 1) / 2);
    RecurrenceRunner jumping(recurrence, n % 2);
    RecurrenceRunner stepping = jumping;
    jumping.advance(3);
    jumping.advance(147);
    for (long i = 0; i < 150; ++i) stepping.advance(1);
    CHECK(jumping.denominator() == stepping.denominator());
    CHECK(jumping.denominator().sign() > 0);
    CHECK(fmpz_mat_equal(jumping.numerators().raw(), stepping.numerators().raw()) != 0);

    stepping.advance(1);
    for (long j = 0; j < m; ++j) {
      Rational sum;
      for (long i = 0; i <= m; ++i) {
        const RecurrenceRunner& window = i < m ? jumping : stepping;
        sum += Rational(window.numerators()(j, std::min(i, m - 1)), window.denominator()) *
               recurrence.terms[i].polynomial(jumping.k());
      }
      CHECK(sum.is_zero());
    }
  }
}

TEST_CASE("the runner stops where the leading coefficient vanishes") {
  RecurrenceRunner runner({{{0, Polynomial({1})}, {1, Polynomial({-5, 1})}}}, 0);
  runner.advance(5);
  CHECK_THROWS_AS(runner.advance(1), kzero::InputError);
}

TEST_CASE("the runner takes any matrices, and any number of solutions") {
  // (k!, Σ_{j<k} j·j!) over 2ᵏ, where the sum is k! − 1.
  const auto steps = [](long k) { return StepMatrix{{{0, 0, k + 1}, {0, 1, k}, {1, 1, 1}}, 2}; };
  IntegerMatrix start(1, 2);
  start.set(0, 0, 1);
  RecurrenceRunner runner(steps, start, 0);
  runner.advance(4500);
  CHECK(runner.numerators()(0, 0) == factorial(4500));
  CHECK(runner.numerators()(0, 1) == factorial(4500) - 1);
  CHECK(runner.denominator() == Integer(1) << 4500);
}
