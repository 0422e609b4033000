#include "engines/box/integral.hpp"
#include "engines/box/plan.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail::box {
namespace {

constexpr Precision value_bits = 150;
constexpr Precision oracle_bits = 600;

/// Checks the accuracy on the way.
ComplexBall box_value(const Box& box, const Constant& s, Method method = Method::automatic) {
  ComplexBall value = plan_integrals(box, {s}, value_bits, method).work({}).front();
  CAPTURE(box.n, box.is_delta(), s.text());
  CHECK(value.accurate_bits() >= value_bits - 8);
  CHECK(value.is_real() == s.is_real());
  return value;
}

/// Never a whole number, and complex half the time.
Constant random_power(Random& random, long size) {
  const Rational real(7 * random.between(-size, size) + random.between(1, 6), 7);
  return Gaussian{real, random.between(0, 1) == 0 ? 0 : Rational(random.between(-size, size), 2)};
}

ComplexBall whole_ball(long n) { return Ball(n, oracle_bits); }

/// B(2,s) = 2/(s + 2) · ₂F₁(1/2, −s/2; 3/2; −1), by polar coordinates.
ComplexBall square_to_corner(const ComplexBall& s) {
  const ComplexBall half = whole_ball(1) / 2;
  return ComplexBall::of(acb_hypgeom_2f1, oracle_bits, half, -s / 2, half * 3, whole_ball(-1), 0) *
         2 / (s + 2);
}

/// Δ(2,s) = 4 ∫∫ (1 − x − y + xy) rˢ dx dy, term by term.
ComplexBall square_between_points(const ComplexBall& s) {
  const ComplexBall x = ((s + 4) / 2 * square_to_corner(s + 2) - whole_ball(1) / (s + 3)) / (s + 2);
  const ComplexBall xy = (pow(whole_ball(2), s / 2 + 2) - 2) / (s + 2) / (s + 4);
  return (square_to_corner(s) - x * 2 + xy) * 4;
}

}  // namespace

TEST_CASE("box integrals in one and two dimensions match their closed forms") {
  const Method method = GENERATE(Method::quadrature, Method::descent);
  Random random(1);
  for (int i = 0; i < 8; ++i) {
    const Constant s = random_power(random, i < 6 ? 8 : 100);
    const ComplexBall z = s.enclose(oracle_bits);
    CAPTURE(s.text());
    CHECK(box_value({Distance::to_corner, 1}, s, method).overlaps(whole_ball(1) / (z + 1)));
    CHECK(box_value({Distance::between_points, 1}, s, method)
              .overlaps(whole_ball(2) / (z + 1) / (z + 2)));
    CHECK(box_value({Distance::to_corner, 2}, s, method).overlaps(square_to_corner(z)));
    CHECK(box_value({Distance::between_points, 2}, s, method).overlaps(square_between_points(z)));
  }
}

TEST_CASE("the two box engines agree") {
  Random random(2);
  for (int i = 0; i < 16; ++i) {
    const Box box{i % 2 == 0 ? Distance::to_corner : Distance::between_points,
                  random.between(3, i % 2 == 0 ? 120 : 12)};
    const Constant s = random_power(random, 2 * box.n + 5);
    CAPTURE(box.n, s.text());
    CHECK(box_value(box, s, Method::quadrature).overlaps(box_value(box, s, Method::descent)));
  }
}

TEST_CASE("B(4,s) satisfies the paper's recurrence") {
  const Constant s =
      GENERATE(Constant(1), Constant(Rational(-29, 3)), Constant(Gaussian{Rational(1, 2), 3}));
  const ComplexBall z = s.enclose(oracle_bits);
  const auto B = [&](long shift) { return box_value({Distance::to_corner, 4}, s + shift); };
  const ComplexBall first = (z + 9) * (z + 10) * (z + 11) * (z + 12) * B(8);
  const ComplexBall rest = (z + 8) * (z + 8) * (z + 9) * (z + 10) * B(6) * 10 -
                           (z + 6) * (z + 8) * (z * z * 35 + z * 500 + 1792) * B(4) +
                           (z * 25 + 148) * (z + 4) * (z + 6) * (z + 6) * B(2) * 2 -
                           (z + 2) * (z + 4) * (z + 4) * (z + 6) * B(0) * 24;
  CHECK(first.overlaps(rest));
  CHECK(rest.accurate_bits() > value_bits - 30);
}

TEST_CASE("the box engines compute the rational values") {
  const Method method = GENERATE(Method::quadrature, Method::descent);
  const Box box{GENERATE(Distance::to_corner, Distance::between_points), GENERATE(1, 3, 7)};
  for (const long k : {0, 1, 2, 25}) {
    CHECK(box_value(box, 2 * k, method).real().contains(even_moment(box, k)));
  }
}

TEST_CASE("the box engines compute a large even power") {
  const Method method = GENERATE(Method::quadrature, Method::descent);
  const Box box{Distance::to_corner, 1};
  const ComplexBall value = plan_integrals(box, {4000}, 64, method).work({}).front();
  CHECK(value.accurate_bits() >= 56);
  CHECK(value.real().contains(Rational(1, 4001)));
}

TEST_CASE("box integrals of huge dimension match their even moments on a ball around s") {
  const Box box{GENERATE(Distance::to_corner, Distance::between_points),
                GENERATE(5, 1'000'000'000)};
  const Constant s = Constant::named("6", [](Precision precision) {
    return Ball(6, precision).widen(Bound::power_of_two(-precision));
  });
  CHECK(box_value(box, s).real().contains(even_moment(box, 3)));
}

TEST_CASE("a wide ball for s gives a ball that holds the box integral at both its ends") {
  const Box box{Distance::between_points, 3};
  const Constant s = Constant::named(
      "2", [](Precision precision) { return Ball(2, precision).widen(Bound::power_of_two(-40)); });
  const Method method = GENERATE(Method::quadrature, Method::descent);
  const Ball value = plan_integrals(box, {s}, value_bits, method).work({}).front().real();
  CHECK(value.accurate_bits() > 5);
  for (const long sign : {-1, 1}) {
    CHECK(value.contains(box_value(box, 2 + Rational(sign, 1L << 40)).real()));
  }
}

TEST_CASE("every whole s from -2n to -n is a simple pole of Delta") {
  // The residue at −n − j is (−1)ʲ·2 binomial(n,j) π^((n−j)/2) / Γ((n+j)/2).
  constexpr long n = 4;
  const Rational offset = pow(Rational(2), -300);
  for (long j = 0; j <= n; ++j) {
    const Ball near = box_value({Distance::between_points, n}, offset - n - j).real();
    const Ball residue = (j % 2 == 0 ? 2 : -2) * binomial(n, j) *
                         pow(sqrt(Ball::pi(oracle_bits)), n - j) /
                         gamma(Ball(Rational(n + j, 2), oracle_bits));
    CHECK(ldexp(near, -300).widen(Bound::power_of_two(-280)).overlaps(residue));
  }
}

TEST_CASE("a run of box integrals matches its rows one by one, and reports its progress") {
  const Box box{Distance::to_corner, 5};
  const std::vector<Constant> run{3, -6,   200, 3, Constant(Gaussian{Rational(1, 3), 2}),
                                  0, -301, 171};
  const Method method = GENERATE(Method::quadrature, Method::descent);
  Monitor monitor;
  const std::vector<ComplexBall> values =
      plan_integrals(box, run, value_bits, method).work(Job(monitor));
  CHECK(monitor.done.load() == Approx(1));
  for (size_t i = 0; i < run.size(); ++i) {
    CHECK(values[i].accurate_bits() >= value_bits - 8);
    CHECK(values[i].overlaps(box_value(box, run[i])));
  }
  monitor.cancelled = true;
  CHECK_THROWS_AS(plan_integrals(box, run, value_bits, method).work(Job(monitor)), Cancelled);
}

TEST_CASE("rational rows by a tuned kernel match the same rows one term at a time") {
  constexpr Precision bits = 1500;
  const Box box{GENERATE(Distance::to_corner, Distance::between_points), GENERATE(1L, 3L)};
  std::vector<Constant> run{Rational(-41, 3), Rational(-1, 2), 0, Rational(2, 7)};
  for (long s = 1; s <= 22; ++s) run.emplace_back(s);
  const auto tuned = plan_integrals(box, run, bits, Method::descent).work({});
  run.emplace_back(Gaussian{1, 1});  // a complex row keeps the others from the kernel
  const auto plain = plan_integrals(box, run, bits, Method::descent).work({});
  for (size_t i = 0; i < tuned.size(); ++i) {
    CAPTURE(box.n, box.is_delta(), run[i].text());
    CHECK(tuned[i].overlaps(plain[i]));
    CHECK(tuned[i].accurate_bits() >= bits - 8);
  }
}

TEST_CASE("the box series serves many digits, and the trapezoid rule many dimensions") {
  const auto is_series = [](long n, Precision accuracy) {
    const Parameters plan = choose_parameters({Distance::between_points, n}, {-0.5, -0.5, 0, 0, 1},
                                              accuracy, Method::automatic);
    return std::holds_alternative<Series>(plan.engine);
  };
  CHECK(is_series(3, 30000));
  CHECK_FALSE(is_series(100, 300));
}

}  // namespace kzero::detail::box
