// c, C and V against closed forms, against each other and against a third opinion.
#include <boost/math/quadrature/exp_sinh.hpp>
#include <boost/math/special_functions/bessel.hpp>

#include "engines/k0_power/moments.hpp"
#include "families/bessel/by_quadrature.hpp"
#include "families/table.hpp"
#include "numbers/precision.hpp"
#include "numbers/rounding.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace kzero::detail {
namespace {

ComplexBall moment_ball(const char* family, const std::vector<long>& leading, const Constant& last,
                        Precision precision, Method method = Method::automatic) {
  return find_family(family)->enclose({leading, {last}}, precision, method, {}).front();
}

std::vector<std::string> moment_texts(const char* family, long n,
                                      const std::vector<Axis::Progression>& k, long digits,
                                      Method method) {
  const TableRequest request{find_family(family), Grid({Axis({Axis::Progression{n}}), Axis(k)}),
                             digits, method};
  std::vector<std::string> texts;
  TablePlan(request).compute({}, [&](const TableBlock& block) {
    for (const RoundedValue& value : block.values) texts.push_back(value.real.text());
  });
  return texts;
}

std::string moment_text(const char* family, long n, long k, long digits, Method method) {
  return moment_texts(family, n, {{k}}, digits, method).front();
}

std::string oracle_text(const Ball& x, long digits) {
  const Rounded rounded = round_decimal(x, digits);
  REQUIRE(rounded.decided);
  return rounded.text();
}

/// c(1,k) = 2^(s−2) Γ(s/2)² and c(2,k) = 2^(s−3) Γ(s/2)⁴/Γ(s), with s = k + 1.
ComplexBall gamma_form(long n, const Constant& k, Precision precision) {
  const ComplexBall s = k.enclose(precision) + 1;
  const ComplexBall square = gamma(s / 2) * gamma(s / 2);
  const ComplexBall one = pow(ComplexBall(Ball(2, precision)), s - 2) * square;
  return n == 1 ? one : one * square * ComplexBall::of(acb_rgamma, precision, s) / 2;
}

TEST_CASE("the paper's closed forms, to 1,000 digits") {
  const Method method = GENERATE(Method::descent, Method::quadrature);
  constexpr Precision bits = 3500;
  const auto hurwitz = [](long a) {
    return Ball::of(arb_hurwitz_zeta, bits, Ball(2, bits), Ball(a, bits) / 3);
  };
  const Ball L = (hurwitz(1) - hurwitz(2)) / 9;
  const Ball zeta3 = Ball::of(arb_zeta_ui, bits, 3);
  CHECK(moment_texts("C", 3, {{1, 2, 2}}, 1000, method) ==
        std::vector{oracle_text(L, 1000), oracle_text((6 * L - 4) / 27, 1000)});
  CHECK(moment_texts("C", 4, {{1, 2, 2}}, 1000, method) ==
        std::vector{oracle_text(7 * zeta3 / 12, 1000), oracle_text((7 * zeta3 - 6) / 288, 1000)});
}

TEST_CASE("the Gamma forms for n = 1 and 2 at whole k") {
  const Method method = GENERATE(Method::descent, Method::quadrature);
  for (const long n : {1, 2}) {
    const std::vector<std::string> texts = moment_texts("c", n, {{0, 1, 120}}, 60, method);
    for (long k = 0; k < 120; ++k) CHECK(texts[k] == oracle_text(gamma_form(n, k, 400).real(), 60));
    for (const long k : {2500L, 100001L, 30000000L})
      CHECK(moment_text("c", n, k, 60, method) == oracle_text(gamma_form(n, k, 400).real(), 60));
  }
  CHECK(moment_text("c", 2, 1'000'000'000'000, 40, Method::automatic) ==
        oracle_text(gamma_form(2, 1'000'000'000'000, 400).real(), 40));
}

TEST_CASE("the rational values that settle ties are those of the engine") {
  for (const char* family : {"c", "C"}) {
    for (const long n : {1, 2}) {
      for (long k = 1; k < 40; k += 2)
        CHECK(moment_ball(family, {n}, k, 300)
                  .real()
                  .contains(find_family(family)->exact({{n}, k}).value()));
      CHECK_FALSE(find_family(family)->exact({{n}, 2}));
    }
  }
  CHECK(moment_ball("c", {2}, -6, 64).contains_zero());
  CHECK_FALSE(find_family("c")->exact({{1}, -6}));
}

TEST_CASE("the cases where generic integrators are silently wrong") {
  const Method method = GENERATE(Method::descent, Method::quadrature);
  const Ball limit = 2 * exp(-2 * Ball::euler(2000));
  CHECK(moment_text("C", 256, 1, 30, method) == oracle_text(limit, 30));
  CHECK(moment_text("c", 40, 0, 30, method) == "9.16206747133386993677821353610e47");
  CHECK(moment_text("c", 1, 1001, 200, method) ==
        round_decimal(Rational(pow(factorial(500), 2) << 1000), 200).text());
  CHECK(oracle_text(moment_ball("C", {1024}, 1, bits_for_digits(500), method).real() - limit, 2) ==
        "5.7e-307");
}

TEST_CASE("every precision across K0's changes of method") {
  const Method method = GENERATE(Method::descent, Method::quadrature);
  const Ball c1 = gamma_form(1, 58, 600).real();
  const Ball c3 = moment_ball("c", {3}, 81, 600,
                              method == Method::descent ? Method::quadrature : Method::descent)
                      .real();
  for (long digits = 1; digits <= 120; ++digits) {
    CHECK(moment_text("c", 1, 58, digits, method) == oracle_text(c1, digits));
    CHECK(moment_text("c", 3, 81, digits, method) == oracle_text(c3, digits));
  }
}

TEST_CASE("the engines overlap and are tight on random requests") {
  Random random(15);
  for (int i = 0; i < 60; ++i) {
    const long n = random.between(1, i % 4 == 0 ? 70 : 10);
    const Precision precision = random.between(10, 300);
    const long base = i % 3 == 0 ? random.between(0, 20000) : 0;
    std::vector<long> k(random.between(1, 12));
    for (long& value : k) value = base + random.between(0, 60);
    const std::vector<ComplexBall> first = plan_quadrature(n, k, precision).work({});
    const std::vector<ComplexBall> second =
        plan_k0_power({n}, {k.begin(), k.end()}, precision).work({});
    for (size_t row = 0; row < k.size(); ++row) {
      CAPTURE(n, k[row], precision);
      CHECK(first[row].overlaps(second[row].real()));
      CHECK(first[row].accurate_bits() >= precision);
      CHECK(second[row].accurate_bits() >= precision);
    }
  }
}

/// ∫ tᵏ K₀ᵃ (tK₁)ᵇ dt by Boost.Math, which shares nothing with either engine.
double by_exp_sinh(double k, long a, long b) {
  static boost::math::quadrature::exp_sinh<double> integrator;
  const auto integrand = [&](double t) {
    if (t > 600 || t < 1e-200) return 0.0;
    return std::pow(t, k) * std::pow(boost::math::cyl_bessel_k(0, t), a) *
           std::pow(t * boost::math::cyl_bessel_k(1, t), b);
  };
  return integrator.integrate(integrand, 1e-13);
}

TEST_CASE("Boost's exp_sinh agrees") {
  for (long n = 1; n <= 8; ++n) {
    for (const Rational& k :
         {Rational(0), Rational(1), Rational(6), Rational(15), Rational(1, 3), Rational(-1, 2)}) {
      CHECK(moment_ball("c", {n}, k, 64).real().approximate() ==
            Approx(by_exp_sinh(k.approximate(), n, 0)).epsilon(1e-11));
    }
  }
  for (long n = 0; n <= 3; ++n) {
    for (long a = 0; a <= 4; ++a) {
      for (long b = 1; b <= 4; ++b) {
        const double sign = b % 2 == 0 ? 1 : -1;
        CHECK(moment_ball("V", {n, a}, b, 64).real().approximate() ==
              Approx(sign * by_exp_sinh(2 * n + 1, a, b)).epsilon(1e-11));
      }
    }
  }
}

TEST_CASE("V obeys Broadhurst's recursion") {
  const auto V = [](long n, long a, long b) { return moment_ball("V", {n, a}, b, 200).real(); };
  Random random(16);
  for (int i = 0; i < 30; ++i) {
    const long n = random.between(0, 40);
    const long a = random.between(1, 12);
    const long b = random.between(1, 12);
    const Ball right = a * V(n, a - 1, b + 1) + b * V(n + 1, a + 1, b - 1);
    CHECK(right.overlaps(-2 * (n + 1) * V(n, a, b)));
    CHECK(right.accurate_bits() > 190);
  }
  CHECK(V(1, 3, 1).overlaps(-moment_ball("c", {4}, 3, 200, Method::quadrature).real()));
  for (long b = 0; b < 9; ++b)
    CHECK(V(0, 1, b).contains(find_family("V")->exact({{0, 1}, b}).value()));
}

TEST_CASE("the Mellin transform matches the Gamma forms across the plane") {
  const Rational tiny = pow(Rational(10), -40);
  std::vector<Constant> points{
      Rational(-1) + tiny,
      Rational(-7) - tiny,
      Gaussian{-3, tiny},
      Gaussian{Rational(1, 2), 1000},
      Gaussian{-300, -1000},
      Rational(-2001, 2),
      Gaussian{5000, 3},
      Constant::named("pi", [](Precision precision) { return ComplexBall(Ball::pi(precision)); }),
      Constant::named("-pi+e*i", [](Precision precision) {
        return ComplexBall(-Ball::pi(precision), exp(Ball(1, precision)));
      })};
  Random random(17);
  for (int i = 0; i < 40; ++i) {
    const Rational real = Rational(2 * random.between(-60, 60) + 1) / 4;
    points.emplace_back(Gaussian{real, Rational(i % 2 * random.between(-90, 90)) / 3});
  }
  for (const long n : {1, 2}) {
    const auto values = find_family("c")->enclose({{n}, points}, 150, Method::automatic, {});
    for (size_t i = 0; i < points.size(); ++i) {
      CAPTURE(n, points[i].text());
      CHECK(values[i].overlaps(gamma_form(n, points[i], 600)));
      CHECK(values[i].accurate_bits() >= 150);
      CHECK(values[i].is_real() == points[i].is_real());
    }
  }
}

TEST_CASE("the continuation obeys the recurrence for n = 4, and has the right residue") {
  for (const Constant& k : {Constant(-6), Constant(Rational(-9, 2)), Constant(Gaussian{-2, 5}),
                            Constant(Gaussian{Rational(1, 3), 40})}) {
    const auto c = [&](long shift) { return moment_ball("c", {4}, k + shift, 200); };
    const ComplexBall z = k.enclose(300);
    const ComplexBall s = z + 1;
    const ComplexBall right = (z + 2) * (z * z * 5 + z * 20 + 23) * c(2) * 4 - (z + 3) * c(4) * 64;
    CHECK(right.overlaps(s * s * s * s * s * c(0)));
    CHECK(right.accurate_bits() > 150);
  }
  const Rational s = pow(Rational(10), -30);
  CHECK(oracle_text(moment_ball("c", {5}, s - 1, 100).real() * Ball(pow(s, 6), 100), 20) ==
        "120.00000000000000000");
}

}  // namespace
}  // namespace kzero::detail
