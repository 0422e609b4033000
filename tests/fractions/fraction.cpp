#include "jobs/fractions/moment_fraction.hpp"

#include "jobs/fractions/prediction.hpp"
#include "jobs/fractions/reference.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

TEST_CASE("the named fractions come out in their known forms") {
  const ContinuedFraction l3 = named_fraction("L3");
  CHECK(l3.coefficients == std::vector{Polynomial({3, 10, 10}), Polynomial({0, 0, 0, 0, -9})});
  CHECK(l3.limits.front() == "2/L(-3,2)");
  const ContinuedFraction zeta3 = named_fraction("zeta3");
  CHECK(zeta3.coefficients[0] == Polynomial({1, 2}) * Polynomial({2, 5, 5}));
  CHECK(zeta3.coefficients[1] == Polynomial({0, 0, 0, 0, 0, 0, -16}));
  CHECK(zeta3.limits.front() == "12/(7*zeta(3))");
}

TEST_CASE("convergents are the truncated fractions, by single steps or by splitting") {
  Random random(1);
  for (int i = 0; i < 20; ++i) {
    const Polynomial a({random.between(1, 9), random.between(0, 9), random.between(0, 3)});
    const Polynomial b({random.between(1, 9), random.between(0, 9)});
    const long index = i < 3 ? i : random.between(3, 200);
    Rational value = a(index);
    for (long m = index; m > 0; --m) value = Rational(a(m - 1)) + b(m) / value;

    const ContinuedFraction fraction = continued_fraction(a, b);
    Convergents walker(fraction);
    walker.advance_to(index / 5);
    walker.reduced();
    walker.advance_to(index);
    const Convergent x = walker.reduced();
    CHECK(x.p.front() == value.numerator());
    CHECK(x.q == value.denominator());
  }
}

TEST_CASE("a fraction ends before a zero b, even within a jump") {
  const ContinuedFraction fraction = continued_fraction(Polynomial({1}), Polynomial({-50, 1}));
  Convergents last(fraction);
  Convergents beyond(fraction);
  last.advance_to(49);
  beyond.advance_to(1000);
  CHECK(last.has_ended());
  CHECK(beyond.reduced().p == last.reduced().p);
  CHECK(beyond.reduced().q == last.reduced().q);
}

TEST_CASE("the tail encloses the limits that the engines give") {
  const long n = GENERATE(3, 4, 5, 6, 9);
  const long k = GENERATE(-1, 0, 7);
  // At depth 0 the tail is nearly the whole value; at depth 300 it is a tiny correction.
  const long depth = GENERATE(0, 300);
  CAPTURE(n, k, depth);
  const ContinuedFraction fraction = moment_fraction(n, k);
  std::vector<Formula> names(fraction.limits.begin(), fraction.limits.end());
  if (n < 5) names.emplace_back(fraction.other_limit);
  const std::vector<ComplexBall> expected = Evaluator(names).enclose(600);

  Reference reference(fraction, Convergents(fraction), depth, 0, Method::automatic, {});
  const std::vector<ComplexBall>& limits = reference.enclose(400, {});
  for (size_t i = 0; i < expected.size(); ++i) {
    CHECK(expected[i].overlaps(limits[i % limits.size()]));
    CHECK(limits[i % limits.size()].accurate_bits() >= 400);
  }
}

TEST_CASE("the roots predict 2 log10(n/(n-2)) digits a term") {
  for (const long n : {3, 4, 5, 8, 13}) {
    const Ball expected = 2 * log(Ball(Rational(n, n - 2), 128)) / log(Ball(10, 128));
    const Ball rate = predict_rate(moment_fraction(n, n % 3)).digits_per_term.value();
    CHECK(rate.overlaps(expected));
    CHECK(rate.accurate_bits() > 100);
  }
}

TEST_CASE("other roots predict other kinds of convergence") {
  const auto predict = [](const Polynomial& a, const Polynomial& b) {
    return predict_rate(continued_fraction(a, b));
  };
  const Polynomial one({1});
  CHECK(predict(one, one).digits_per_term.value().approximate() == Approx(0.41797528));
  CHECK(predict(-one, one).digits_per_term.value().approximate() == Approx(0.41797528));
  CHECK(predict(Polynomial({0, 1}), one).kind == Prediction::Kind::faster);
  CHECK(predict(Polynomial({2}), -one).kind == Prediction::Kind::power);
  CHECK(predict(one, -one).kind == Prediction::Kind::diverges);
  CHECK(predict(one, Polynomial({0, 0, 1})).kind == Prediction::Kind::power);
  CHECK(predict(Polynomial(), one).kind == Prediction::Kind::diverges);
  CHECK(predict(one, Polynomial({5, -1})).kind == Prediction::Kind::ends);
}

}  // namespace
}  // namespace kzero::detail
