#include "algebra/transforms.hpp"

#include "algebra/closure.hpp"
#include "algebra/recurrence_runner.hpp"
#include "algebra/system_moments.hpp"
#include "cases.hpp"
#include "families/bessel/recurrences.hpp"
#include "families/box/recurrences.hpp"
#include "support/catch.hpp"

using namespace kzero::detail;

namespace {

/// A random operator of order at most 3 that annihilates y·e^(rate·t).
Operator random_annihilator(Random& random, const Polynomial& y, long rate) {
  const Operator first =
      from_derivatives({-make<Polynomial>(fmpz_poly_derivative, y) - y * Integer(rate), y});
  const long more = random.between(0, 2);
  return more == 0 ? first
                   : annihilator_of_sum(first, from_derivatives(random_equation(random, more)));
}

/// From tʲ = 2⁻ʲ Σᵢ binomial(j,i) T_{j−2i}.
Rational chebyshev_coefficient(const Polynomial& y, long k) {
  Rational sum;
  for (long j = std::abs(k); j <= y.degree(); j += 2) {
    sum += Rational(y[j] * binomial(j, (j - k) / 2) * 2, Integer(1) << j);
  }
  return sum;
}

}  // namespace

TEST_CASE("the Taylor recurrence holds at every k, and unrolls to the series") {
  Random random(4);
  for (long trial = 0; trial < 30; ++trial) {
    const long order = 1 + trial % 3;
    const Polynomials p = random_equation(random, order);
    const Polynomial y = random_solution(random, p, 30);
    const Recurrence recurrence = taylor_recurrence(from_derivatives(p));
    CHECK(holds(
        recurrence, [&](long k) { return k < 0 ? Integer() : y[k]; }, -8, 20));
    std::vector<Rational> x(order);
    for (long m = 0; m < order; ++m) x[m] = y[m];
    CHECK(unroll(recurrence, x, 30, SequenceStart::after_zeros).back() == y[29]);
  }
}

TEST_CASE("the Mellin recurrence annihilates the moments of a polynomial times exp(-t)") {
  Random random(5);
  for (long trial = 0; trial < 20; ++trial) {
    const Polynomial y = random_polynomial(random, 2) + Polynomial({0, 0, 0, 1});
    const auto moment = [&](long k) {
      Integer sum;
      for (long j = 0; j <= y.degree(); ++j) sum += y[j] * factorial(k + j);
      return sum;
    };
    const Recurrence recurrence = mellin_recurrence(random_annihilator(random, y, -1));
    CHECK(holds(recurrence, moment, 0, 20));
    CHECK_FALSE(holds(
        recurrence, [&](long k) { return moment(k + 1); }, 0, 20));
  }
}

TEST_CASE("the Chebyshev recurrence holds at every k for a polynomial solution") {
  Random random(6);
  for (long trial = 0; trial < 20; ++trial) {
    const Polynomial y = random_polynomial(random, 3) + Polynomial({0, 0, 0, 0, 1});
    const Recurrence recurrence = chebyshev_recurrence(random_annihilator(random, y, 0));
    const auto x = [&](long k) { return chebyshev_coefficient(y, k); };
    CHECK(holds(recurrence, x, -50, 10));
    CHECK_FALSE(holds(
        recurrence, [&](long k) { return k < 0 ? Rational() : x(k); }, -50, 10));
  }
}

TEST_CASE("Theorem 1 has its stated shape, and elimination in the system agrees") {
  for (const long n : {1, 2, 3, 4, 5, 6, 7, 8, 9, 64, 131}) {
    const Recurrence recurrence = moment_recurrence(n);
    REQUIRE(std::ssize(recurrence.terms) == (n + 1) / 2 + 1);
    CHECK(recurrence.terms[0].polynomial == pow(Polynomial({1, 1}), n + 1));
    for (const auto& [j, p] : recurrence.terms) {
      CHECK(p.degree() == n + 1 - j);
      CHECK(reflected(p, j + 2) == (n % 2 == 0 ? -p : p));
    }
    if (n > 9) continue;
    CHECK(system_moment_recurrence(power_system(bessel_operator(), n), 0, 2, {}) == recurrence);
  }
}

TEST_CASE("the recurrence of V agrees with elimination in the system") {
  for (long a = 0; a <= 4; ++a) {
    for (long b = a == 0 ? 1 : 0; b <= 4; ++b) {
      Polynomials in_n;
      for (const auto& term :
           system_moment_recurrence(power_system(bessel_operator(), a + b), b, 2, {}).terms) {
        in_n.push_back(make<Polynomial>(fmpz_poly_compose, term.polynomial, Polynomial({1, 2})));
      }
      CHECK(vacuum_recurrence(a, b) == Recurrence::normalized(in_n));
    }
  }
}

TEST_CASE("derivations report their progress, and can be cancelled") {
  for (const auto derive :
       {moment_recurrence, ising_recurrence, box_recurrence, distance_recurrence}) {
    Monitor monitor;
    derive(4, Job(monitor));
    CHECK(std::abs(monitor.done - 1) < 0.01);
    monitor.cancelled = true;
    CHECK_THROWS_AS(derive(4, Job(monitor)), kzero::Cancelled);
    CHECK_THROWS_AS(derive(0, {}), kzero::InputError);
  }
}
