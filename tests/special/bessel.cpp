#include <cmath>

#include "special/bessel/estimates.hpp"
#include "special/bessel/nodes.hpp"
#include "special/bessel/point.hpp"
#include "special/bessel/ratio.hpp"
#include "special/bessel/series.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

/// Arb's own power series, with bits to spare for its cancellation.
template <class Function>
Ball by_arb(Function function, long order, const Ball& t, Precision precision) {
  const auto working = precision + 100 + static_cast<Precision>(3 * t.approximate());
  return ComplexBall::of(function, working, ComplexBall(Ball(order, 64)), ComplexBall(t), 0).real();
}

Ball true_k(long order, const Ball& t, Precision precision) {
  return by_arb(acb_hypgeom_bessel_k_0f1, order, t, precision);
}
Ball true_i(long order, const Ball& t, Precision precision) {
  return by_arb(acb_hypgeom_bessel_i_0f1, order, t, precision);
}

void check_point(const Ball& t, Precision precision) {
  CAPTURE(t.approximate(), precision);
  const BesselPair k = bessel_k_pair(t, precision);
  const BesselPair i = bessel_i_pair(t, precision);
  REQUIRE(k.order0.overlaps(true_k(0, t, precision)));
  REQUIRE(k.order1.overlaps(true_k(1, t, precision)));
  REQUIRE(i.order0.overlaps(true_i(0, t, precision)));
  REQUIRE(i.order1.overlaps(true_i(1, t, precision)));
  for (const Ball& value : {k.order0, k.order1, i.order0, i.order1})
    REQUIRE(value.accurate_bits() >= precision - 4);
}

TEST_CASE("K and I at one point are right and tight by every method") {
  Random random(2);
  for (int i = 0; i < 200; ++i) {
    const Ball t = random_dyadic(random, -6, 9, 64);
    check_point(t, random.between(64, 900));
  }
  for (long t = 1; t < 200; ++t) check_point(Ball(t, 64), 400);  // both crossovers
  check_point(ldexp(Ball(3, 64), -5000), 300);
  check_point(Ball(37, 64), 7000);  // these two use a second thread
  check_point(Ball(900, 64), 7000);
}

TEST_CASE("bessel_sums_tail bounds what a few terms leave out") {
  Random random(3);
  for (int i = 0; i < 100; ++i) {
    const Ball y = random_dyadic(random, -3, 6, 300);
    const long terms = static_cast<long>(1.5 * std::sqrt(y.approximate())) + random.between(2, 6);
    const BesselSums coarse = bessel_sums(y, terms, Harmonic::with, 300);
    const BesselSums fine = bessel_sums(y, 150, Harmonic::with, 300);
    CHECK(
        bounds_tightly(bessel_sums_tail(y, terms), fine.weighted - coarse.weighted.midpoint(), 2));
    CHECK((coarse.plain.is_finite() && coarse.harmonic.is_finite()));
    CHECK(coarse.plain.contains(fine.plain));
    CHECK(coarse.harmonic.contains(fine.harmonic));
  }
  CHECK_FALSE(bessel_sums_tail(Ball(16, 64), 4).is_finite());
}

TEST_CASE("a shallow continued fraction brackets K1/K0") {
  Random random(4);
  for (int i = 0; i < 100; ++i) {
    const Ball t = random_dyadic(random, -2, 4, 64);
    const Ball ratio = bessel_k_ratio(t, random.between(1, 6), 300);
    const Ball truth = true_k(1, t, 300) / true_k(0, t, 300);
    CHECK(ratio.contains(truth));
    CHECK(ratio.accurate_bits() < 60);
    CHECK(ratio.accurate_bits() > 0);
  }
  const auto depth = static_cast<long>(bessel_k_ratio_depth(20, 200));
  CHECK(bessel_k_ratio(Ball(20, 64), depth, 400).accurate_bits() >= 200);
  CHECK(bessel_k_ratio(Ball(20, 64), depth, 400).accurate_bits() <= 250);
}

TEST_CASE("k0_power_remainder bounds what a few terms of a power leave out") {
  Random random(5);
  const K0Series series({200, 400});
  for (int i = 0; i < 100; ++i) {
    const long n = random.between(1, 4);
    const long terms = random.between(n, 12);
    const Ball x = -random_dyadic(random, -1, 2, 400);
    const Ball y = exp(2 * x) / 4;
    BallPolynomial k0;
    for (long j = 0; j < terms; ++j)
      k0.set(j, series.ell(x) * series.i().coefficient(j, 400) + series.h().coefficient(j, 400));
    const Ball kept =
        make<BallPolynomial>(arb_poly_pow_ui_trunc_binexp, k0, n, terms, 400).partial_sum(terms, y);
    CAPTURE(n, terms, x.approximate());
    CHECK(bounds_tightly(k0_power_remainder(n, series.ell(x), y, terms),
                         pow(true_k(0, exp(x), 400), n) - kept, 1000L << (2 * n)));
  }
  CHECK_FALSE(k0_power_remainder(2, Ball(1, 64), Ball(5, 64), 4).is_finite());
}

TEST_CASE("K0 at the nodes is right and tight across its change of method") {
  const K0Series series({600, 900});
  for (long i = -40; i <= 90; ++i) {
    const NodeEffort effort = NodeEffort::at(i / 16.0, 300);
    const Ball x = ldexp(Ball(i, effort.working), -4);
    const Ball value = series.k0(x, exp(x), effort);
    CAPTURE(i);
    CHECK(value.overlaps(true_k(0, exp(x.at(2000)), 300)));
    CHECK(value.accurate_bits() >= 296);
  }
  const Ball x(1, 300);
  const Ball coarse = series.k0(x, exp(x), {4, 300});
  CHECK(is_within(true_k(0, exp(x), 300) - coarse.midpoint(), as_ball(coarse.radius())));
}

TEST_CASE("the estimates are near enough to plan with") {
  CHECK(BesselProduct{5}.log_moment(2) == Approx(std::log(2.4966)).margin(0.1));
  CHECK(BesselProduct{40}.log_moment(1) == Approx(std::log(9.162e47)).margin(0.1));
  CHECK(BesselProduct{4}.log_moment(10001) == Approx(29631.8486 * std::log(10.0)).margin(0.1));
  CHECK(BesselProduct{4, 2}.log_moment(2) == Approx(std::log(0.32545)).margin(0.2));
}

}  // namespace
}  // namespace kzero::detail
