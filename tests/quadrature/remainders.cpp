// Each remainder with so few terms that it is the whole error.
#include "engines/quadrature/named.hpp"
#include "quadrature/sampling.hpp"

namespace kzero::detail::quadrature {
namespace {

/// Σ cⱼwʲ, with the terms from `count` on as its remainder.
Taylor polynomial(const std::vector<long>& c) {
  return {[c](long count, const Bound& reach) {
    Series series{.length = std::max(count, std::ssize(c))};
    for (long j = 0; j < std::ssize(c); ++j) series.c.set(j, ball_of(c[j]));
    return series.cut_to(count, reach);
  }};
}

/// x/(1 − 8x) = x + x²R, where R reaches its bound at the edge.
Enclosure geometric(const Neighbourhood& near) {
  return {near, {{1}, {{ball_of(1)}, {1}, 1, dyadic(4)}}};
}

/// c·x^(−π/3). Its powers stay apart, so a series in it is cut only by its own remainder.
Enclosure far_out(const Neighbourhood& near, const Constant& c) {
  return monomial(near, c, -Constant::pi() / 3);
}

/// The series of f itself, at w = reach.
void check_series(const Taylor& f, long count, const Rational& w, const std::string& formula,
                  long slack) {
  CAPTURE(formula, count);
  const Series series = f.series(count, ball_of(w).magnitude());
  const ComplexBall error = value_of(function_of_t(formula), ball_of(w)) - series.c(ball_of(w));
  check_bound(ball_of_bound(series.remainder) * pow(abs(ball_of(w)), count), modulus_of(error),
              slack);
}

TEST_CASE("sums and products keep what they cut off") {
  const Neighbourhood near = coarse(2);
  const Enclosure h = geometric(near);
  const Enclosure line = monomial(near, 16) + 1;
  check_remainder(line * line, "(1+16*t)^2", 2);
  check_remainder(h * line, "t/(1-8*t)*(1+16*t)", 2);
  check_remainder(line * h, "t/(1-8*t)*(1+16*t)", 2);
  check_remainder(h * h, "(t/(1-8*t))^2", 2);
  check_remainder(line + h * 100, "1+16*t+100*t/(1-8*t)", 2);
  check_remainder(line + monomial(near, 1, 5), "1+16*t+t^5", 2);
}

TEST_CASE("the summands that a long sum drops go into a remainder") {
  const Neighbourhood near = coarse(1);
  Enclosure sum = Enclosure::at_most(near, dyadic(-100));
  for (long k = 1; k <= 20; ++k) sum += monomial(near, 1, Rational(k, 23));
  REQUIRE(sum.summands().size() < 20);
  check_remainder(sum, "sum(t^(k/23),k,1,20)", 2);
}

TEST_CASE("each of the three remainders of compose holds by itself") {
  const Neighbourhood near = coarse(2);
  SECTION("that of the outer series") {
    check_remainder(compose(polynomial({0, 1, 1, 1}), monomial(near, 3)), "3*t+9*t^2+27*t^3", 2);
    check_remainder(compose(polynomial({0, 1, 1}), monomial(near, 3, 3)), "3*t^3+9*t^6", 2);
  }
  SECTION("that of the inner series") {
    check_remainder(compose(polynomial({1, 5}), geometric(near)), "1+5*t/(1-8*t)", 2);
  }
  SECTION("composition_tail") {
    const Enclosure h = monomial(near, 1) + monomial(near, 8, 2);
    check_remainder(compose(polynomial({0, 0, 1}), h), "(t+8*t^2)^2", 4);
  }
}

TEST_CASE("Horner's rule keeps the remainder of the outer series") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  check_remainder(exp(Enclosure(near, Constant(1), {1, 1})), "exp(-t*log(t))", 2);
}

TEST_CASE("the logarithm's bounds are tight") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  check_remainder(log(monomial(near, -8) + 1, true), "log(1-8*t)", 8);
  const Ball x = exp(ball_of(-3000));  // about where log L/L^(1/8) is greatest
  const auto [centre, radius] = value_of(log(Enclosure(near, Constant(1), {0, 3}), true), x);
  check_bound(radius, modulus_of(3 * log(-log(x)) - centre), 2);
}

TEST_CASE("ratio_bound holds for the rest of a hypergeometric series") {
  const Neighbourhood near = coarse(3);
  const long count = GENERATE(1, 2, 3);
  const Rational half(1, 2);
  check_series(hypergeometric(near, {}, {}), count, Rational(7, 8), "exp(t)", 2);
  check_series(hypergeometric(near, {}, {}), count, 6, "exp(t)", 2);
  check_series(hypergeometric(near, {3}, {}), count, Rational(1, 5), "(1-t)^(-3)", 2);
  check_series(hypergeometric(near, {1}, {}), count, Rational(15, 16), "1/(1-t)", 2);
  check_series(hypergeometric(near, {40}, {half}), count, half, "hyper([40],[1/2],t)", 2);
  // The terms fall at first, and rise again where the lower parameter passes 0.
  check_series(hypergeometric(near, {}, {Rational(-4'000'001, 1'000'000)}), count, half,
               "hyper([],[-4000001/1000000],t)", 2);
  // A weight that doubles at each step.
  const auto weight = [](long k) { return Rational(Integer(1) << k); };
  check_series(hypergeometric(near, {1}, {}, weight), count, Rational(1, 5), "1/(1-2*t)", 2);
}

TEST_CASE("a hypergeometric series has no remainder where it diverges") {
  const Neighbourhood near = coarse(2);
  CHECK_THROWS_AS(hypergeometric(near, {1}, {}).series(2, dyadic(0)), NoEnclosure);
  CHECK_THROWS_AS(hypergeometric(near, {1, 1}, {}).series(2, dyadic(-20)), NoEnclosure);
}

TEST_CASE("sampled bounds its remainder by Cauchy's inequality") {
  const Neighbourhood near = coarse(3);
  const long count = GENERATE(1, 2, 3);
  const auto f = [](const ComplexBall& z) { return exp(z); };
  check_series(sampled(near, f, ball_of(0), {}), count, Rational(1, 16), "exp(t)", 64);
  const auto pole = [](const ComplexBall& z) { return ComplexBall(ball_of(1)) / (-z + 1); };
  check_series(sampled(near, pole, ball_of(0), {}), count, Rational(1, 16), "1/(1-t)", 64);
  CHECK_THROWS_AS(sampled(near, pole, ball_of(0), {}).series(count, dyadic(0)), NoEnclosure);
}

TEST_CASE("sampled allows for the terms that its points cannot tell apart") {
  // At this precision there are 32 points, at which z³³ is a multiple of z.
  const Neighbourhood near{.terms = 2, .exact_terms = 2, .precision = 64};
  const auto f = [](const ComplexBall& z) {
    return radius_of(z) < dyadic(-32) ? pow(z, ComplexBall(ball_of(33)))
                                      : disc(power(z.real().magnitude(), 33));
  };
  const Series series = sampled(near, f, ball_of(0), {}).series(2, dyadic(-3));
  const Ball slope = series.c[1].real();
  check_bound(ball_of_bound(slope.radius()), abs(slope.midpoint()), 8);
}

TEST_CASE("stirling_series holds up to the edge of its sector") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  check_remainder(gamma_at_infinity(far_out(near, Rational(1, 4))), "gamma(t^(-pi/3)/4)", 32);
  check_remainder(gamma_at_infinity(far_out(near, Gaussian{Rational(-1, 8), Rational(1, 4)})),
                  "gamma((-1/8+i/4)*t^(-pi/3))", 32);
  CHECK_THROWS_AS(gamma_at_infinity(monomial(near, Gaussian{-1, 1}, -1)), NoEnclosure);
}

TEST_CASE("the series of the cylinder functions hold at 0") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  const std::string name = GENERATE("besselj", "bessely", "besseli", "besselk");
  const CylinderShape shape = find_function(name)->cylinder.value();
  for (const Rational& order : {Rational(0), Rational(1), Rational(-3), Rational(1, 3)}) {
    const std::string call = name + "(" + Constant(order).text();
    check_remainder(cylinder_at_zero(shape, order, monomial(near, 8), true), call + ",8*t)", 4);
    check_remainder(cylinder_at_zero(shape, order, monomial(near, -8), true), call + ",-8*t)", 4);
  }
}

TEST_CASE("the series of the elliptic integrals hold at 1, and on their cut") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  for (const long c : {3, -3}) {
    const std::string argument = "(1-(" + std::to_string(c) + ")*t)";
    check_remainder(elliptic_at_one(true, monomial(near, c), true), "ellipk" + argument, 8);
    check_remainder(elliptic_at_one(false, monomial(near, c), true), "ellipe" + argument, 8);
  }
}

TEST_CASE("a branch at infinity keeps its remainder") {
  const Neighbourhood near = coarse(GENERATE(1, 2, 3));
  const auto check = [&](const std::string& name, const Rational& order, long slack) {
    const Integrand f = find_function(name)->integrand({order}, {1, 1});
    check_remainder(described_at_infinity(f, far_out(near, 1)),
                    name + "(" + Constant(order).text() + ",t^(-pi/3))", slack);
  };
  check("besselk", 0, 8);
  check("expint", 2, 32);
}

TEST_CASE("modified_struve_slack holds") {
  const Constant order = GENERATE(Constant(0), Constant(Rational(7, 3)), Constant(Rational(-7, 3)),
                                  Constant(Gaussian{1, 1}));
  const Integrand f = find_function("struvel")->integrand({order}, {1, 1});
  const long count = GENERATE(2, 3, 8);
  const Branch excess =
      f.terms().begin()->second.all_factors().front().function->branches.front().back();
  const Ball x = ball_of(16);
  const std::string nu = "(" + order.text() + ")";
  ComplexBall rest =
      value_of(function_of_t("struvel(" + nu + ",t) - besseli(" + nu + ",t) - 2*i/pi*exp(-i*pi*" +
                             nu + ")*besselk(" + nu + ",t)"),
               x) /
      (excess.coefficient.enclose(sample_bits) * pow(x, excess.exponent.enclose(sample_bits)));
  for (const ComplexBall& term : excess.terms(count, x, ball_of(1))) rest -= term;
  CAPTURE(nu, count);
  check_bound(ball_of_bound(excess.remainder_bound(count, x)), modulus_of(rest), 32);
}

TEST_CASE("cylinder_drift is tight for a solution that grows as quickly as any") {
  const Rational r = GENERATE(Rational(1, 100), Rational(1, 2), Rational(2));
  // K grows toward 0, for a high order as z^(−ν), and far out as exp(−z).
  for (const auto& [order, middle] : {std::pair(0, 40), {30, 20}, {0, 4}}) {
    const auto k = [](long nu, const Rational& z) {
      return value_of(function_of_t("besselk(" + std::to_string(nu) + ",t)"), ball_of(z)).real();
    };
    const Ball value = k(order, middle);
    const Ball slope = value * order / middle - k(order + 1, middle);
    const Bound drift =
        cylinder_drift(value.magnitude(), slope.magnitude(), ball_of(order).magnitude(),
                       ball_of(middle - r), ball_of(r).magnitude());
    check_bound(ball_of_bound(drift), k(order, middle - r) - value, 3);
  }
}

}  // namespace
}  // namespace kzero::detail::quadrature
