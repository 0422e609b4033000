#include "engines/k0_power/moments.hpp"
#include "families/family.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

constexpr Precision moment_bits = 200;
constexpr Precision ample_bits = 1600;

Plan plan_ikm(const std::vector<long>& powers, const std::vector<Constant>& k, Precision accuracy) {
  return find_family("IKM")->plan({powers, k}, accuracy, Method::automatic, {});
}

/// Checks the accuracy on the way.
ComplexBall ikm(long a, long b, const Constant& k, Precision accuracy = moment_bits) {
  ComplexBall value = plan_ikm({a, b}, {k}, accuracy).work({}).front();
  CAPTURE(a, b, k.text());
  CHECK(value.accurate_bits() >= accuracy - 8);
  CHECK(value.is_real() == k.is_real());
  return value;
}

}  // namespace

TEST_CASE("a long table of mixed moments, whose tails are only bounded, matches single values") {
  std::vector<Constant> run;
  for (long k = 0; k < 300; ++k) run.emplace_back(k);
  const std::vector<long> product{1, 4};
  REQUIRE(plan_ikm(product, run, 1000).passes.front().engine.ends_with("bounded tail"));
  REQUIRE_FALSE(plan_ikm(product, {1}, 3000).passes.front().engine.ends_with("bounded tail"));
  const ComplexBall row = plan_ikm(product, run, 1000).work({})[1];
  CHECK(row.accurate_bits() >= 1000 - 8);
  CHECK(row.overlaps(ikm(1, 4, 1, 3000)));
}

TEST_CASE("mixed moments match their closed forms") {
  const Precision bits = GENERATE(40, 700);
  const Ball pi = Ball::pi(ample_bits);
  CHECK(ikm(1, 2, 1, bits).overlaps(pi / sqrt(Ball(27, ample_bits))));
  CHECK(ikm(1, 3, 1, bits).overlaps(pi * pi / 16));
  Ball gammas = 1 / (240 * sqrt(Ball(5, ample_bits)));
  for (const long m : {1, 2, 4, 8}) gammas *= gamma(Ball(m, ample_bits) / 15);
  CHECK(ikm(1, 4, 1, bits).overlaps(gammas));
  CHECK(ikm(1, 7, 1, bits).overlaps(ikm(3, 5, 1, bits) * (pi * pi)));
}

TEST_CASE("IKM(1,1,k) matches its Gamma form across the strip") {
  const Rational tiny = pow(Rational(10), -80);
  const Constant k = GENERATE_COPY(
      Constant(Rational(-1, 2)), Constant(tiny - 1), Constant(-tiny),
      Constant(Gaussian{Rational(-1, 3), 2}), Constant(Gaussian{Rational(-9, 10), -60}),
      Constant::named("-1/pi", [](Precision precision) { return -1 / Ball::pi(precision); }));
  const ComplexBall half_s = (k.enclose(ample_bits) + 1) / 2;
  const ComplexBall expected = gamma(half_s) * gamma(half_s) * gamma(-(half_s * 2 - 1) / 2) /
                               gamma(-(half_s - 1)) / (4 * sqrt(Ball::pi(ample_bits)));
  CHECK(ikm(1, 1, k).overlaps(expected));
}

TEST_CASE("IKM(0,b,k) is c(b,k)") {
  Random random(3);
  for (int i = 0; i < 8; ++i) {
    const long b = random.between(1, 30);
    const Constant k(Gaussian{Rational(random.between(-2, 300), 3),
                              random.between(0, 1) * random.between(-20, 20)});
    CHECK(ikm(0, b, k).overlaps(plan_k0_power({b}, {k}, moment_bits).work({}).front()));
  }
}

TEST_CASE("a run of mixed moments matches its rows one by one, and reports its progress") {
  const auto product = GENERATE(std::vector<long>{2, 3}, std::vector<long>{12, 12});
  const std::vector<Constant> run{
      3, 0, 10, 3, Constant(Gaussian{Rational(1, 3), 2}), Rational(-1, 2), 7};
  Monitor monitor;
  const std::vector<ComplexBall> values = plan_ikm(product, run, moment_bits).work(Job(monitor));
  CHECK(monitor.done.load() == Approx(1));
  for (size_t i = 0; i < run.size(); ++i) {
    CHECK(values[i].accurate_bits() >= moment_bits - 8);
    CHECK(values[i].overlaps(ikm(product[0], product[1], run[i])));
  }
  monitor.cancelled = true;
  CHECK_THROWS_AS(plan_ikm(product, run, moment_bits).work(Job(monitor)), Cancelled);
}

}  // namespace kzero::detail
