// The bounds of integrals with weights, where they dominate.
#include "engines/weighted/bounds.hpp"

#include "engines/path/point.hpp"
#include "engines/weighted/local_series.hpp"
#include "engines/weighted/segment.hpp"
#include "engines/weighted/tail.hpp"
#include "special/solution.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

namespace kzero::detail::weighted {
namespace {

ComplexBall ball(const Constant& x) { return x.enclose(200).at(200); }
Bound times(const Bound& x, long n) { return make<Bound>(mag_mul_ui, x, n); }

/// Its argument is positive for u ≥ 0, and below 1 for u > 0 if it is elliptic.
PolynomialWeight random_weight(Random& random, long kinds) {
  const auto kind = static_cast<WeightKind>(random.between(0, kinds - 1));
  const Constant a = random.between(0, 1);
  return {kind,
          {a, 1},
          {1, random.between(2, 4), 1},
          kind == WeightKind::power ? Rational(random.between(-9, 9), 4) : Rational(1)};
}

TEST_CASE("form_bound and logarithm_bound are attained by a linear form") {
  const SegmentForm form({{1, -1}}, 0, Rational(3, 4));
  CHECK(std::abs(ball_of_bound(form_bound(form)).approximate() - 3) < 1e-6);
  CHECK(std::abs(ball_of_bound(logarithm_bound(form.p, Bound::power_of_two(0))).approximate() -
                 std::log(4)) < 1e-6);
  CHECK_FALSE(form_bound({{{1, -1}}, 0, 1}).is_finite());
  CHECK_FALSE(logarithm_bound(form.p, Bound::power_of_two(1)).is_finite());
}

TEST_CASE("cauchy_remainder_bound sums the geometric series") {
  const Bound bound = cauchy_remainder_bound(Bound::power_of_two(0), Bound::power_of_two(2), 2);
  CHECK(std::abs(ball_of_bound(bound).approximate() - 1.0 / 12) < 1e-6);
}

TEST_CASE("root_abscissa_bound ignores roots on the left") {
  CHECK(root_abscissa_bound({1000, 1}) < Bound::power_of_two(-50));
  CHECK(std::abs(ball_of_bound(root_abscissa_bound({109, -6, 1})).approximate() - 3) < 1e-6);
  CHECK(ball(3).magnitude() < root_abscissa_bound({-Constant::pi(), 1}));
}

TEST_CASE("segment_bound holds down to a singular centre") {
  Random random(15);
  const Rational edge(1, 8);
  for (int trial = 0; trial < 40; ++trial) {
    const Equations equations({0, {random_weight(random, 4)}, {}}, 0);
    std::vector<SegmentForm> forms;
    for (const Form& form : equations.forms()) forms.emplace_back(form, 0, edge);
    const Equation& factor = equations.factors().front();
    const integral::Majorant bound = segment_bound(factor, forms, factor.values(edge, 64, {}));
    CHECK(bound.rate.approximate() < 6);
    for (const Rational& z : {Rational(9, 10), Rational(1, 2), Rational(1, 1'000'000)}) {
      const std::vector<ComplexBall> values = factor.values(z * edge, 64, {});
      for (size_t i = 0; i < values.size(); ++i)
        CHECK(is_within(values[i], as_ball(bound.sizes[i]) * pow(Ball(z, 64), -bound.rate)));
    }
  }
}

TEST_CASE("a descent of a few steps encloses the integral") {
  // The integral of u/sqrt(1 - u) from 1/2 to 1.
  const Shape shape{1, {{WeightKind::power, {1, -1}, {1}, Rational(-1, 2)}}, {}};
  const ComplexBall exact = ball(sqrt(Constant(2)) * Rational(5, 6));
  for (const double log_error : {0.0, -60.0, -120.0}) {
    const ComplexBall value =
        segment_moments(shape, {1, Rational(1, 2), 1}, {0}, {log_error, 200}).front();
    CHECK(value.overlaps(exact));
    CHECK(value.real().radius() < Ball::exactly(std::exp(log_error + 8), 64).magnitude());
  }
}

TEST_CASE("growth_bound holds from its point on") {
  Random random(16);
  for (int trial = 0; trial < 40; ++trial) {
    const PolynomialWeight weight = random_weight(random, 4);
    const Growth growth = growth_bound({weight}, 2);
    for (const long v : {2, 1000})
      CHECK(is_within(weight.values(ball(2 * v))[0],
                      as_ball(growth.size) * pow(Ball(v, 64), growth.rate)));
  }
  CHECK_FALSE(growth_bound({{WeightKind::power, {-3, 1}, {1}, -1}}, 2).size.is_finite());
}

TEST_CASE("tail_bound is near the tail of a decaying function") {
  // The integral of (1 + u) exp(-u) from 4 on is 6 exp(-4).
  const Shape shape{
      0, {{WeightKind::power, {1, 1}, {1}, 1}}, {.factors = {{exponential_solution(-1)}}}};
  const Bound exact = ball(6 * exp(Constant(-4))).magnitude();
  CHECK(exact < tail_bound(shape, 0, 4));
  CHECK(tail_bound(shape, 0, 4) < times(exact, 4));
}

TEST_CASE("weight_waves of a few terms enclose the weights") {
  Random random(17);
  for (int trial = 0; trial < 40; ++trial) {
    const std::vector weights{random_weight(random, 2), random_weight(random, 2)};
    const long terms = random.between(1, 4);
    const std::vector<integral::AsymptoticWave> waves = weight_waves(weights, 20, terms, 100);
    for (const long v : {1, 3}) {
      const ComplexBall u = ball(20 * v);
      ComplexBall sum;
      for (size_t j = waves.size(); j-- > 0;) {
        REQUIRE(waves[j].remainder.is_finite());
        ComplexBall own = waves[j].series(ball(Rational(1, v)));
        own.widen(waves[j].remainder * ball(pow(Rational(v), -terms)).magnitude());
        sum = sum * log(u) + own * pow(ball(v), ball(waves[j].exponent));
      }
      CHECK(sum.overlaps(weights[0].values(u)[0] * weights[1].values(u)[0]));
    }
  }
}

TEST_CASE("local series agree with the values nearby") {
  const Rational x(1, 10'000);
  // At u = 0 these are m = 0, 1 from both sides, -inf, +inf and 1/3.
  const std::vector<std::pair<ExactPolynomial, ExactPolynomial>> arguments{
      {{0, 1}, {1, 1}}, {{1}, {1, 1}},    {{1, 1}, {1}},
      {{-1}, {0, 1}},   {{2, 1}, {0, 1}}, {{1, 1}, {3}}};
  for (const auto& [above, below] : arguments) {
    for (const WeightKind kind :
         {WeightKind::power, WeightKind::log, WeightKind::ellipk, WeightKind::ellipe}) {
      const PolynomialWeight weight{kind, above, below,
                                    kind == WeightKind::power ? Rational(1, 3) : Rational(1)};
      const ConstantSeries series = series_of({weight}, {0, 1, 5});
      Constant sum;
      for (const auto& [degree, c] : series.terms())
        sum += c * pow(Constant(x), degree.offset) * pow(log(Constant(x)), degree.logs);
      const ComplexBall error =
          ball(sum) - weight.values(ball(x))[0] / ball(pow(Constant(x), series.exponent()));
      CHECK(error.magnitude() < Bound::power_of_two(-60));
    }
  }
}

}  // namespace
}  // namespace kzero::detail::weighted
