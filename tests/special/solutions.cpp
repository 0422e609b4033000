// Each named function's description against Arb's own value of it.
#include "functions/function.hpp"
#include "special/bessel/general.hpp"
#include "special/bessel/zeros.hpp"
#include "special/incomplete_gamma.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

constexpr Precision oracle_bits = 700;

struct Oracle {
  const char* name;
  std::function<ComplexBall(const ComplexBall& order, const ComplexBall& z)> value;
  bool takes_complex = true;
};

/// H for the sign −1, and L for 1.
ComplexBall struve_by_series(long sign, const ComplexBall& nu, const ComplexBall& z) {
  ComplexBall sum(Ball(0, oracle_bits));
  ComplexBall term = pow(z / 2, nu + 1) *
                     ComplexBall::of(acb_rgamma, oracle_bits, (nu * 2 + 3) / 2) *
                     (2 / sqrt(Ball::pi(oracle_bits)));
  for (long m = 0; m < 300; ++m)
    sum += std::exchange(term, term * z * z * sign / ((nu * 2 + (2 * m + 3)) * (2 * m + 3)));
  return sum.widen(term.magnitude() + term.magnitude());
}

std::vector<Oracle> oracles() {
  using Z = const ComplexBall&;
  const auto binary = [](auto f) {
    return [f](Z nu, Z z) { return ComplexBall::of(f, oracle_bits, nu, z); };
  };
  const auto unary = [](auto f) {
    return [f](Z, Z z) { return ComplexBall::of(f, oracle_bits, z); };
  };
  const auto airy = [](long place) {
    return [place](Z, Z z) {
      ComplexBall value = z;
      const auto at = [&](long j) { return j == place ? value.raw() : nullptr; };
      acb_hypgeom_airy(at(0), at(1), at(2), at(3), z.raw(), oracle_bits);
      return value;
    };
  };
  const auto hankel = [&](long sign) {
    return [sign, j = binary(acb_hypgeom_bessel_j), y = binary(acb_hypgeom_bessel_y)](Z nu, Z z) {
      return j(nu, z) + Gaussian{0, sign}.enclose(oracle_bits) * y(nu, z);
    };
  };
  const auto fresnel = [](bool is_sine) {
    return [is_sine](Z, Z z) {
      ComplexBall sine = z;
      ComplexBall cosine = z;
      acb_hypgeom_fresnel(sine.raw(), cosine.raw(), z.raw(), /*normalized=*/1, oracle_bits);
      return is_sine ? sine : cosine;
    };
  };
  const auto lower_gamma = [](Z a, Z z) {
    return ComplexBall::of(acb_hypgeom_gamma_lower, oracle_bits, a, z, /*regularized=*/0);
  };
  return {{"besselj", binary(acb_hypgeom_bessel_j)},
          {"bessely", binary(acb_hypgeom_bessel_y)},
          {"besseli", binary(acb_hypgeom_bessel_i)},
          {"besselk", binary(acb_hypgeom_bessel_k)},
          {"sin", unary(acb_sin)},
          {"cos", unary(acb_cos)},
          {"sinh", unary(acb_sinh)},
          {"sinc", unary(acb_sinc)},
          {"erf", unary(acb_hypgeom_erf)},
          {"erfc", unary(acb_hypgeom_erfc)},
          {"erfi", unary(acb_hypgeom_erfi)},
          {"ei", unary(acb_hypgeom_ei)},
          {"airyai", airy(0), false},
          {"airyaiprime", airy(1), false},
          {"airybi", airy(2), false},
          {"airybiprime", airy(3), false},
          {"hankel1", hankel(1)},
          {"hankel2", hankel(-1)},
          {"struveh", std::bind_front(struve_by_series, -1), false},
          {"struvel", std::bind_front(struve_by_series, 1), false},
          {"si", unary(acb_hypgeom_si)},
          {"ci", unary(acb_hypgeom_ci)},
          {"shi", unary(acb_hypgeom_shi)},
          {"chi", unary(acb_hypgeom_chi)},
          {"fresnelc", fresnel(false)},
          {"fresnels", fresnel(true)},
          {"expint", binary(acb_hypgeom_expint)},
          {"lowergamma", lower_gamma}};
}

struct RandomFunction {
  const Function* function;
  Function::Constants orders;
  Constant scale;

  RandomFunction(const Oracle& oracle, Random& random) : function(find_function(oracle.name)) {
    const long denominator = random.between(1, 3);
    const Gaussian order{Rational(random.between(-denominator, 8), denominator),
                         random.between(0, 4) == 0 ? 1 : 0};
    const bool is_pole = function->name() == "lowergamma" && order.whole().value_or(1) <= 0;
    orders.assign(function->arity() - 1, is_pole ? Gaussian{Rational(-5, 2)} : order);
    const std::array<Gaussian, 7> directions{
        {{1}, {-1}, {0, 1}, {0, -1}, {1, 1}, {-1, 2}, {-2, -1}}};
    scale = Constant(directions.at(random.between(0, oracle.takes_complex ? 6 : 1))) *
            Rational(random.between(1, 8), 4);
  }

  /// Null if it is a sum of exponentials.
  SolutionPointer solution() const {
    const Integrand f = function->integrand(orders, {scale, 1});
    const auto& factors = f.terms().begin()->second.factors;
    return factors.empty() ? nullptr : factors.begin()->second.function;
  }
};

ComplexBall scale_of(const Branch& branch, const Ball& x) {
  return branch.coefficient.enclose(300) * pow(ComplexBall(x), branch.exponent.enclose(300)) *
         exp(branch.rate.enclose(300) * x);
}

TEST_CASE("each named function has its principal value, in every direction") {
  Random random(32);
  for (const Oracle& oracle : oracles()) {
    for (int i = 0; i < 14; ++i) {
      const RandomFunction f(oracle, random);
      const Constant z = f.scale * random.between(1, 12);
      CAPTURE(oracle.name, z.text(), f.orders.empty() ? "" : f.orders[0].text());
      const ComplexBall value = f.function->integrand_at(f.orders, z).value().enclose(150);
      const ComplexBall expected =
          oracle.value(f.orders.empty() ? ComplexBall() : f.orders[0].enclose(oracle_bits),
                       z.enclose(oracle_bits));
      CHECK(value.overlaps(expected));
      CHECK(std::min(value.accurate_bits(), expected.accurate_bits()) > 130);
    }
  }
}

TEST_CASE("the branches' remainders hold after few terms, and are close") {
  Random random(33);
  for (const Oracle& oracle : oracles()) {
    long tight = 0;
    long tried = 0;
    for (int i = 0; i < 30; ++i) {
      const SolutionPointer f = RandomFunction(oracle, random).solution();
      if (!f) continue;
      const long point = random.between(1, 25);
      const Ball x(point, 300);
      const std::vector<ComplexBall> values = f->values(point, 250, {});
      for (size_t component = 0; component < f->branches.size(); ++component) {
        const long n = random.between(0, 5);
        ComplexBall error = values[component];
        Bound bound;
        for (const Branch& branch : f->branches[component]) {
          const std::vector<ComplexBall> terms = branch.terms(n + 1, x, scale_of(branch, x));
          for (long m = 0; m < n; ++m) error -= terms[m];
          bound = bound + scale_of(branch, x).magnitude() * branch.remainder_bound(n, x);
        }
        CAPTURE(f->key, component, point, n);
        CHECK(is_within(error, as_ball(bound)));
        ++tried;
        tight += bound < error.magnitude() * Bound::power_of_two(5) ? 1 : 0;
      }
    }
    CAPTURE(oracle.name);
    CHECK(2 * tight >= tried);
  }
}

TEST_CASE("the remainder of Struve's L is bounded by itself, at any order") {
  // The cylinder part is taken exactly, or its own remainder would hide this one.
  const Rational half(1, 2);
  const Rational hair = pow(Rational(10), -40);
  const std::vector<Gaussian> orders{{0},
                                     {Rational(7, 3)},
                                     {Rational(-1, 3)},
                                     {-half + hair},
                                     {-half - hair},
                                     {-half, 1},
                                     {Rational(-10, 3)},
                                     {-6},
                                     {1, 2},
                                     {-3, -1}};
  for (const Gaussian& order : orders) {
    const Integrand f = find_function("struvel")->integrand({order}, {1, 1});
    const Branch& excess =
        f.terms().begin()->second.factors.begin()->second.function->branches.front().back();
    const ComplexBall nu = order.enclose(oracle_bits);
    double closest = std::numeric_limits<double>::infinity();
    for (const long point : {1, 3, 8, 20, 60}) {
      const Ball x(point, oracle_bits);
      const ComplexBall weight =
          (Constant::i() * 2 * half_turns(-order) / Constant::pi()).enclose(oracle_bits);
      ComplexBall error =
          struve_by_series(1, nu, x) -
          ComplexBall::of(acb_hypgeom_bessel_i, oracle_bits, nu, ComplexBall(x)) -
          weight * ComplexBall::of(acb_hypgeom_bessel_k, oracle_bits, nu, ComplexBall(x));
      const std::vector<ComplexBall> terms = excess.terms(20, x, scale_of(excess, x));
      for (long n = 0; n < 20; error -= terms[n++]) {
        CAPTURE(Constant(order).text(), point, n);
        const Ball bound = as_ball(scale_of(excess, x).magnitude() * excess.remainder_bound(n, x));
        CHECK(is_within(error, bound));
        closest = std::min(closest, (bound / as_ball(error.magnitude())).approximate());
      }
    }
    CHECK(closest < 8 * std::exp(3.2 * std::abs(nu.imag().approximate())));
  }
}

TEST_CASE("the slack of the incomplete gamma function holds at any order, in every direction") {
  Random random(35);
  long close = 0;
  for (int i = 0; i < 400; ++i) {
    const auto part = [&](long size) { return Rational(random.between(-size, size), 4); };
    const ComplexBall a = Gaussian{part(30), i % 2 == 0 ? part(12) : 0}.enclose(oracle_bits);
    const ComplexBall z =
        Gaussian{part(60) + Rational(1, 8), i % 3 == 0 ? 0 : part(40)}.enclose(oracle_bits);
    ComplexBall term = pow(z, a - 1) * exp(-z);
    ComplexBall error =
        ComplexBall::of(acb_hypgeom_gamma_upper, oracle_bits, a, z, /*regularized=*/0);
    for (long n = 0; n < 24; error -= term, term *= (a - ++n) / z) {
      const Bound slack = incomplete_gamma_slack(a, n);
      CAPTURE(i, n);
      REQUIRE(slack.is_finite() == (a.real().approximate() <= static_cast<double>(n) + 0.5));
      if (!slack.is_finite()) continue;
      CHECK(is_within(error, as_ball(slack * term.magnitude())));
      close += slack * term.magnitude() < error.magnitude() * Bound::power_of_two(4) ? 1 : 0;
    }
  }
  CHECK(close > 200);
}

TEST_CASE("a zero of J passes for no other index than its own") {
  for (const Rational& nu : {Rational(-99, 100), Rational(-1, 3), Rational(0), Rational(3, 5),
                             Rational(7), Rational(300)}) {
    const Ball order(nu, 2000);
    // The zeros are more than 2 apart, so each change of sign on this grid is one zero.
    Ball x(std::max(nu, Rational(1, 100)), 2000);
    for (long n = 1; n <= 12; x += 1) {
      const auto j = [&](const Ball& at) { return as_real(bessel_j(order, at, 1000)); };
      if ((j(x) * j(x + 1)).is_positive()) continue;
      const Ball zero = bessel_zero(order, n, 100, {});
      CAPTURE(nu.text(), n);
      CHECK(((zero - x) * (x + 1 - zero)).is_positive());
      CHECK(!has_zero_index(order, zero, n + 1));
      CHECK((n == 1 || !has_zero_index(order, zero, n - 1)));
      ++n;
    }
  }
}

TEST_CASE("the series at 0 start at the least exponent, and match the values") {
  Random random(34);
  const Rational point(1, 1L << 30);
  const ComplexBall x(Ball(point, 400));
  for (const Oracle& oracle : oracles()) {
    for (int i = 0; i < 10; ++i) {
      const SolutionPointer f = RandomFunction(oracle, random).solution();
      if (!f) continue;
      const long depth = random.between(0, 8);
      const ComplexBall value = f->values(point, 400, {}).front();
      ComplexBall error = value;
      for (const auto& [coefficient, exponent, logs] : f->near_zero(depth))
        error -=
            coefficient.enclose(400) * pow(x, exponent.enclose(400)) * pow(log(x.real()), logs);
      const Bound leading = pow(x, f->least_exponent.enclose(400)).magnitude();
      CAPTURE(f->key, depth);
      CHECK(value.magnitude() < leading * Bound::power_of_two(40));
      CHECK(error.magnitude() < (value.magnitude()) * Bound::power_of_two(-30 * depth - 4));
    }
  }
}

}  // namespace

}  // namespace kzero::detail
