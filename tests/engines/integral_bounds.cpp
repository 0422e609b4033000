// The general engine's bounds where they dominate, and its parts against one another.
#include "engines/products/head.hpp"
#include "engines/products/moments.hpp"
#include "engines/products/phase_integrals.hpp"
#include "engines/products/series_tail.hpp"
#include "functions/function.hpp"
#include "special/solution.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail::integral {
namespace {

using PartKind = PartPlan::Kind;

SolutionPointer named_solution(const char* name, const Function::Constants& orders,
                               const Constant& scale) {
  const Integrand f = find_function(name)->integrand(orders, {scale, 1});
  return f.terms().begin()->second.factors.begin()->second.function;
}

SolutionPointer random_solution(Random& random) {
  const std::array names{"besselj", "bessely", "besseli", "besselk",
                         "struveh", "erfc",    "erf",     "ei"};
  const long choice = random.between(0, 7);
  return named_solution(names.at(choice),
                        Function::Constants(choice < 5 ? 1 : 0, Rational(random.between(0, 6), 3)),
                        Rational(random.between(1, 6), 2));
}

/// ∫₁^∞ v^(z−1) e^(λ(v−1)) dv.
ComplexBall linear_phase_integral(const ComplexBall& z, const ComplexBall& lambda) {
  return exp(-lambda) * ComplexBall::of(acb_hypgeom_expint, 2000, -(z - 1), -lambda);
}

TEST_CASE("gronwall_bound holds below the point, and is close for K") {
  Random random(41);
  for (int i = 0; i < 60; ++i) {
    const SolutionPointer f = random_solution(random);
    const long x = random.between(1, 12);
    const Rational y = Rational(x * random.between(1, 100), 100);
    const Majorant bound = gronwall_bound(f->equation, f->values(x, 64, {}), Ball(x, 64));
    const std::vector<ComplexBall> values = f->values(y, 100, {});
    CAPTURE(f->key, x, y.text());
    for (size_t j = 0; j < values.size(); ++j) {
      const Bound size = bound.sizes[j] * pow(Ball(x / y, 100), bound.rate).magnitude();
      CHECK(ComplexBall(values[j]).widen(size).contains_zero());
    }
  }
  const SolutionPointer k0 = named_solution("k0", {}, 1);
  const Majorant bound = gronwall_bound(k0->equation, k0->values(20, 64, {}), Ball(20, 64));
  const Bound size = bound.sizes[1] * pow(Ball(Rational(20, 18), 100), bound.rate).magnitude();
  CHECK(bounds_tightly(size, k0->values(18, 100, {})[1].real(), 2));
}

TEST_CASE("the bounds on the integrals of a phase are close") {
  const long lambda = GENERATE(5, 40);
  const Ball x(GENERATE(-30, -1, 2), 2000);
  const Ball rate(-lambda, 2000);
  const Ball integral = linear_phase_integral(x, rate).real();
  CHECK(bounds_tightly(phase_integral_bound(x, {rate}, 0), integral, 2));
  const Ball step = ldexp(Ball(1, 2000), -200);
  CHECK(bounds_tightly(phase_integral_bound(x, {rate}, 1),
                       (linear_phase_integral(x + step, rate).real() - integral) / step, 4));
  CHECK_FALSE(phase_integral_bound(-rate, {rate}, 0).is_finite());
  // A lower power that grows must not outweigh the highest one.
  CHECK_FALSE(phase_integral_bound(Ball(-99, 64), {Ball(3, 64), Ball(-1, 64)}, 0).is_finite());
  CHECK_FALSE(phase_integral_bound(Ball(-99, 64), {Ball(-9, 64), Ball(1, 64)}, 0).is_finite());

  // The integral of v·e^(λ(v−1)) over (0, 1).
  const Ball small = 1 / rate;
  CHECK(bounds_tightly(inner_integral_bound(Ball(2, 64), small, 0),
                       (small - 1 + exp(-small)) / (small * small), 2));
  CHECK_FALSE(inner_integral_bound(Ball(0, 64), small, 0).is_finite());
}

TEST_CASE("the integrals of a phase match Arb's, upward and downward and through z = 0") {
  Random random(42);
  for (int i = 0; i < 40; ++i) {
    const long p = random.between(1, 3);
    const Constant z = Rational(random.between(-20, 20), random.between(1, 2));
    const Constant lambda = Constant(Gaussian{-random.between(0, 1), random.between(1, 3)}) *
                            (i % 2 == 0 ? Rational(1, 50) : 150);
    std::vector<Constant> rates(p);
    rates.back() = lambda;
    const std::vector<Jet> jets = phase_integrals(z, rates, 1, 25, 1, 120);
    const auto truth = [&](const ComplexBall& w) {
      return linear_phase_integral(w / p, lambda.enclose(2000)) / p;
    };
    const Ball step = ldexp(Ball(1, 2000), -400);
    for (const long m : {0, 7, 24}) {
      CAPTURE(p, z.text(), lambda.text(), m);
      const ComplexBall w = (z - m).enclose(2000);
      CHECK(jets[m].terms[0].overlaps(truth(w)));
      CHECK(jets[m].terms[1].overlaps((truth(w + step) - truth(w)) / step));
    }
    CHECK(jets[0].terms[0].accurate_bits() > 100);
  }
}

TEST_CASE("product_remainder_bound and overshoot_bound are attained") {
  const auto wave = [](long constant, long slope) {
    return AsymptoticWave{{}, 0, {Ball(constant, 64), Ball(slope, 64)}, Bound::power_of_two(0)};
  };
  // At v = 1, (1 + 2 + 1)(3 + 5 + 1) less the terms 3 and 11 that are kept.
  CHECK(as_ball(product_remainder_bound(wave(1, 2), wave(3, 5), 2)).approximate() == Approx(22));
  CHECK(as_ball(overshoot_bound(Ball(6, 64), Ball(2, 64))).approximate() ==
        Approx(729 * std::exp(-4)));
  CHECK(as_ball(overshoot_bound(Ball(1, 64), Ball(2, 64))).approximate() == Approx(1));
  CHECK_FALSE(overshoot_bound(Ball(1, 64), Ball(0, 64)).is_finite());
}

TEST_CASE("an envelope holds from its point on") {
  Random random(43);
  for (int i = 0; i < 60; ++i) {
    const SolutionPointer f = random_solution(random);
    const long x = random.between(6, 20);
    const long y = x + random.between(0, 30);
    const auto [size, exponent] = envelope_of(f->branches.front(), Ball(x, 100));
    const Ball growth = pow(Ball(Rational(y, x), 100), exponent) *
                        exp(f->growth_rate().enclose(100).real() * (y - x));
    CAPTURE(f->key, x, y);
    CHECK(f->values(y, 100, {}).front().widen(size * growth.magnitude()).contains_zero());
  }
  const SolutionPointer k0 = named_solution("k0", {}, 1);
  CHECK(bounds_tightly(envelope_of(k0->branches.front(), Ball(3, 100)).size,
                       k0->values(3, 100, {}).front().real(), 2));
}

/// The moment from a head and one kind of tail at T, each as coarse as `bits` and `terms` make it.
ComplexBall coarse_moment(const Product& product, const Constant& s, PartKind kind,
                          const Constant& T, long terms, Precision bits) {
  const Tolerance tolerance{approximate(s).real(), 0, -0.7 * bits};
  const Cuts cuts{{{PartKind::head, T, 1, {}}, {kind, T, 1, {.steps = terms, .precision = 200}}},
                  {tolerance}};
  return Moments(product, cuts, 200).at({s, {0}}).front();
}

TEST_CASE("a spoiled part gives a wide ball, never a wrong one") {
  Random random(44);
  const std::array names{"besselj", "bessely", "besselk"};
  long tried = 0;
  long coarse_enough = 0;
  long close = 0;
  for (int i = 0; i < 40; ++i) {
    Product product{.logs = random.between(0, 1)};
    for (long scale = random.between(1, 2); scale > 0; --scale)
      product.factors.push_back({named_solution(names.at(random.between(0, 2)),
                                                {Rational(random.between(0, 3), 2)}, scale),
                                 1, random.between(1, 2)});
    const bool decays = product.growth_sign() < 0;
    const Constant s = Gaussian{Rational(random.between(-2, 6), 2), i % 4 == 0 ? 1 : 0};
    const ComplexBall truth = plan_moments(product, {s}, 150).work({}).front();
    CAPTURE(product.name(), product.logs, s.text());
    const auto check = [&](const ComplexBall& coarse, long least_bits, long most_bits) {
      CHECK(acb_contains(coarse.raw(), truth.raw()));
      const Bound radius = coarse.real().radius();
      const Bound scale = truth.magnitude() + Bound::power_of_two(0);
      CHECK(radius < scale * Bound::power_of_two(-least_bits));
      ++tried;
      coarse_enough += Bound::power_of_two(-most_bits) < radius ? 1 : 0;
      close +=
          radius < (coarse.real().midpoint() - truth.real()).magnitude() * Bound::power_of_two(8)
              ? 1
              : 0;
    };
    if (decays) check(coarse_moment(product, s, PartKind::dropped_tail, 10, 0, 140), -8, 110);
    check(coarse_moment(product, s, PartKind::series_tail, 12, 6, 140), -4, 140);
    check(coarse_moment(product, s, PartKind::ascent, 24, 0, 140), -8, 200);
    check(coarse_moment(product, s, PartKind::series_tail, 60, 60, 10), 0, 60);
  }
  // Not all: at half an odd order, the series end.
  CHECK(10 * coarse_enough > 8 * tried);
  CHECK(close > 50);
}

TEST_CASE("two cutoffs and two kinds of tail agree") {
  const Product pearson{{{named_solution("j0", {}, 1), 1, 5}}};
  const Product watson{
      {{named_solution("i0", {}, Rational(1, 3)), 1, 3}, {exponential_solution(-1), 1, 1}}, 2};
  for (const Product& product : {pearson, watson}) {
    const ComplexBall series = coarse_moment(product, 1, PartKind::series_tail, 250, 110, 200);
    const ComplexBall ascent =
        coarse_moment(product, 1, PartKind::ascent, Rational(701, 2), 0, 200);
    CHECK(series.overlaps(ascent));
    CHECK(std::min(series.accurate_bits(), ascent.accurate_bits()) > 170);
  }
}

}  // namespace
}  // namespace kzero::detail::integral
