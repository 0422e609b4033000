// Each bound of the box integrals, at parameters so coarse that it dominates the radius.
#include "engines/box/bounds.hpp"
#include "engines/box/engines.hpp"
#include "engines/box/integral.hpp"
#include "numbers/estimate.hpp"
#include "support/catch.hpp"

namespace kzero::detail::box {
namespace {

constexpr Precision bound_test_bits = 400;

Box either_box(long n) { return {GENERATE(Distance::to_corner, Distance::between_points), n}; }

/// Checks that the engine's ball holds the value, with a radius at most `slack` times the error.
void check_engine(const Box& box, const Constant& s, const auto& engine, double slack) {
  const ComplexBall value = plan_integrals(box, {s}, 200, Method::automatic).work({}).front();
  const ComplexBall ball =
      integrate(box, {Exponent(s, bound_test_bits)}, engine, bound_test_bits, {}).front();
  const ComplexBall error = ComplexBall(ball.real().midpoint(), ball.imag().midpoint()) - value;
  CAPTURE(box.n, box.is_delta(), s.text());
  CHECK(acb_contains(ball.raw(), value.raw()) != 0);
  CHECK(approximate_log(ball.real().radius()) - approximate_log(error.magnitude()) <
        std::log(slack));
}

}  // namespace

TEST_CASE("the whole tail bound of a box integral is close") {
  const Box box = either_box(12);
  const Constant s = GENERATE(Constant(1), Constant(-3), Constant(Gaussian{Rational(1, 2), 1}));
  check_engine(box, s, Series{4, 400, Tail::dropped}, 2.5);
  check_engine(box, s, Trapezoid{0.25, 1.0 / 16, 45, 100, 8, Tail::dropped}, 2.5);
}

TEST_CASE("the bound on what the elementary tail misses is close") {
  const Box box = either_box(GENERATE(1, 3));
  const Constant s = GENERATE(Constant(1), Constant(Rational(-15, 2)), Constant(Gaussian{-4, 1}));
  const double slack = box.is_delta() ? 40 : 2;  // Δ's remainder is smaller by a factor x
  check_engine(box, s, Series{10, 300, Tail::elementary}, slack);
  check_engine(box, s, Trapezoid{1, 1.0 / 16, 38, 100, 30, Tail::elementary}, 1.5 * slack);
}

TEST_CASE("the aliasing bound holds inside and outside the region of convergence") {
  const Box box = either_box(GENERATE(2, 5));
  const double step = GENERATE(0.25, 0.5);
  const auto nodes = static_cast<long>(5 / step);
  const Constant s =
      GENERATE(Constant(1), Constant(9), Constant(Rational(-1, 2)), Constant(Gaussian{3, 8}),
               Constant(Rational(-23, 2)), Constant(Gaussian{-31, 3}));
  // The values at σ ± 2πi/step fall by a further power of the step, which the bound ignores.
  check_engine(box, s, Trapezoid{1, step, nodes, 150, 30, Tail::elementary}, 1e8);
}

TEST_CASE("the aliasing bound is close where the distance hardly varies") {
  const Box box = either_box(1000);
  check_engine(box, Constant(Gaussian{1, 2}), Trapezoid{0.01, 0.5, 12, 100, 0.2, Tail::dropped},
               200);
}

TEST_CASE("the bound on the Taylor terms below the first node is close") {
  const Box box = either_box(4);
  const Constant s = GENERATE(Constant(1), Constant(Rational(-19, 2)), Constant(Gaussian{5, 2}));
  check_engine(box, s, Trapezoid{1, 1.0 / 16, 70, 12, 6, Tail::elementary}, 150);
}

TEST_CASE("the bound on the rest of the box series is close") {
  const Box box = either_box(GENERATE(1, 3));
  const Constant s = GENERATE(Constant(1), Constant(Rational(-15, 2)), Constant(Gaussian{3, 1}));
  check_engine(box, s, Series{40, 40 * box.n + 30, Tail::elementary}, 1e4);
}

TEST_CASE("the bound on the rest of the box series is exact for a geometric series") {
  // With no forcing, t(m) = last·Π y/(a + m), and the ratio is nearly constant for large a.
  const Ball a(1'000'000, coarse_precision);
  const Bound rest = series_tail_bound(a * 2, a, 2'000'000, Bound::power_of_two(0), Bound());
  CHECK(std::exp(approximate_log(rest)) == Approx(1.0 / 3));
}

TEST_CASE("the moment bound lies above the box integral") {
  const Box box = either_box(GENERATE(3, 40));
  const long s = GENERATE(-2, -1, 0, 1, 30);
  const Ball value = plan_integrals(box, {s}, 60, Method::automatic).work({}).front().real();
  const Ball a = ldexp(Ball(-s, coarse_precision), -1);
  const Ball x = Ball::exactly(box.n == 3 ? 6 : 1, coarse_precision);
  const double excess = approximate_log(moment_bound(box, a, x)) - std::log(value.approximate());
  CHECK(excess >= -1e-8);
  CHECK(excess < 4);
}

TEST_CASE("box bounds are infinite where their hypotheses fail") {
  const Box box = either_box(3);
  const auto ball = [](double x) { return Ball::exactly(x, coarse_precision); };
  CHECK_FALSE(whole_tail_bound(box, ball(1.5), ball(100)).is_finite());
  CHECK_FALSE(tail_remainder_bound(box, ball(12), ball(10)).is_finite());
  CHECK_FALSE(tail_remainder_bound(box, ball(0), ball(0.5)).is_finite());
  CHECK_FALSE(moment_bound(box, ball(1.5), ball(1)).is_finite());
  CHECK_FALSE(aliasing_bound(box, ball(1), ball(6), ball(1), ball(1)).is_finite());
  CHECK_FALSE(taylor_tail_bound(box, ball(-10), ball(1), 10, ball(2)).is_finite());
  CHECK_FALSE(taylor_tail_bound(box, ball(1), ball(2), 10, ball(1)).is_finite());
  CHECK_FALSE(
      series_tail_bound(ball(-5), ball(10), 14, Bound(), Bound::power_of_two(0)).is_finite());
}

TEST_CASE("bernoulli_function on a ball around 0 holds its values at the edge") {
  const Ball value = bernoulli_function(Ball(0, 64).widen(Bound::power_of_two(-1))).real();
  for (const long sign : {-1, 1}) {
    const Ball z = ldexp(Ball(sign, 64), -1);
    CHECK(value.contains(z / expm1(z)));
  }
  CHECK(value.is_positive());
}

}  // namespace kzero::detail::box
