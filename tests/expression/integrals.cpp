// integral(…) against closed forms, against the tuned families and against Arb's own integrator.
#include "evaluate/evaluator.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

#include KZERO_ARB_HEADER(acb_calc.h)
#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

constexpr Precision integral_bits = 130;

ComplexBall enclosure_of(const std::string& text, Precision precision = integral_bits) {
  return Evaluator(text).enclose(precision).front();
}

std::string over_half_line(const std::string& integrand) {
  return "integral(" + integrand + ", t, 0, inf)";
}

std::string bracketed(const Rational& x) { return "(" + x.text() + ")"; }

void check_equal(const std::string& integral, const ComplexBall& expected,
                 Precision precision = integral_bits) {
  const ComplexBall value = enclosure_of(integral, precision);
  CAPTURE(integral);
  CHECK(value.overlaps(expected));
  CHECK(value.real().radius() <
        (expected.magnitude() + Bound::power_of_two(-8)) * Bound::power_of_two(24 - precision));
}

void check_equal(const std::string& integral, const std::string& formula) {
  check_equal(integral, enclosure_of(formula, 300));
}

TEST_CASE("Weber and Schafheitlin's formula holds at random orders and scales") {
  // DLMF 10.22.56, for 0 < a < b.
  Random random(51);
  for (int i = 0; i < 40; ++i) {
    const long denominator = random.between(1, 4);
    const Rational mu(random.between(0, 12), denominator);
    const Rational nu(random.between(0, 12), denominator);
    const Rational lambda = std::min(Rational(random.between(-3, 12), 4), mu + nu);
    const Rational a(random.between(1, 8), 3);
    const Rational b = a + (i % 8 == 0 ? Rational(1, 1000) : Rational(random.between(1, 8), 4));
    const auto ball = [](const Rational& x) { return ComplexBall(Ball(x, 600)); };
    const Rational first = (mu + nu - lambda + 1) / 2;
    const Rational second = (mu - nu - lambda + 1) / 2;
    const ComplexBall expected =
        pow(ball(a), ball(mu)) * gamma(ball(first)) *
        ComplexBall::of(acb_rgamma, 600, ball(1 - second)) *
        ComplexBall::of(acb_hypgeom_2f1, 600, ball(first), ball(second), ball(mu + 1),
                        ball(a * a / (b * b)), ACB_HYPGEOM_2F1_REGULARIZED) /
        (pow(ball(2), ball(lambda)) * pow(ball(b), ball(mu - lambda + 1)));
    REQUIRE(expected.is_finite());
    check_equal(over_half_line("besselj(" + mu.text() + "," + bracketed(a) + "*t)*besselj(" +
                               nu.text() + "," + bracketed(b) + "*t)/t^" + bracketed(lambda)),
                expected);
  }
}

TEST_CASE("the general engine agrees with c, V and IKM") {
  Random random(52);
  for (int i = 0; i < 12; ++i) {
    const long n = random.between(1, 7);
    const long b = random.between(1, 3);
    const std::string k =
        "(" + Rational(random.between(0, 40), 3).text() + (i % 3 == 0 ? "+2*i)" : ")");
    // The split range keeps K0^n from its tuned engine.
    const std::string integrand = "integral(t^" + k + "*K0(t)^" + std::to_string(n) + ", t, ";
    check_equal(std::string(integrand).append("0, 2) + ").append(integrand).append("2, inf)"),
                "c(" + std::to_string(n) + "," + k + ")");
    check_equal(over_half_line("t^" + std::to_string(2 * i + 1) + "*K0(t)^" + std::to_string(n) +
                               "*(-t*K1(t))^" + std::to_string(b)),
                "V(" + std::to_string(i) + "," + std::to_string(n) + "," + std::to_string(b) + ")");
  }
  check_equal(over_half_line("t^3*I0(2*t)^2*K0(2*t)^5"), "IKM(2,5,3)/16");
  check_equal(over_half_line("K0(t^2/3)^3"), "c(3,-1/2)*sqrt(3)/2");
}

TEST_CASE("each kind of end and of argument has its closed form") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"J0(t)*Y0(t)/sqrt(t)", "-gamma(1/4)^3/(2*pi^(3/2)*gamma(3/4))*cos(pi/4)"},
      {"J1(t)^2/t", "1/2"},
      {"log(t)^2*exp(-t)", "euler^2 + pi^2/6"},
      {"log(t)*sin(t)/t", "-euler*pi/2"},
      {"(cos(2*t) - cos(3*t))/t", "log(3/2)"},
      {"(J0(t) - exp(-t))/t", "log(2)"},
      {"(1 - J0(t))/t^2", "1"},
      {"sin(t^2)", "sqrt(pi/8)"},
      {"cos(t^2)*cos(2*t)", "sqrt(pi)/2*cos(1 - pi/4)"},
      {"exp(-t^2 + 2*t)", "sqrt(pi)/2*e*(2 - integral(2/sqrt(pi)*exp(-t^2), t, 1, inf))"},
      {"exp(-t)*J0(2*sqrt(3*t))", "exp(-3)"},
      {"exp(-1/t)/t^3", "1"},
      {"t^(i)*exp(-(1+i)*t)", "gamma(1+i)/(1+i)^(1+i)"},
      {"K0((2+i)*t)*t", "1/(2+i)^2"},
      {"exp(-2*t)*I0(i*t)", "1/sqrt(5)"},
      {"t^sqrt(2)*besselk(sqrt(2),t)", "2^(sqrt(2)-1)*sqrt(pi)*gamma(sqrt(2)+1/2)"},
      {"sinh(t)*K0(2*t)", "pi/(6*sqrt(3))"},
      {"cosh(t) - sinh(t)", "1"},
      {"(sin(1)^2 + cos(1)^2 - 1)*exp(t) + exp(-t)", "1"},
      {"exp(-t)*sin(t + pi/3)", "(1 + sqrt(3))/4"},
      {"sphericalj(2,t)^2", "pi/10"},
      {"exp(-t^2)*cos(40*t)", "sqrt(pi)/2*exp(-400)"},
      {"(struveh(0,t) - Y0(t))/sqrt(t)", "gamma(1/4)^2/pi"},
      {"airybi(-t) + airyai(t)", "1/3"},
      {"J0(t)*J1((sqrt(2) + sqrt(3) - sqrt(5 + sqrt(24)) + 1)*t)", "1/2"},
      {"J0(t)*J1((1 + 10^-20)*t)", "1/(1 + 10^-20)"}};
  for (const auto& [integrand, formula] : cases) check_equal(over_half_line(integrand), formula);
  check_equal("integral(t^(-7/2)*exp(-t), t, 0, inf, continued)", "gamma(-5/2)");
  check_equal("integral(exp(-t^2 + i*t), t, -inf, inf)", "sqrt(pi)*exp(-1/4)");
  check_equal("integral(abs(t)*K0(abs(t)), t, inf, -inf)", "-2");
  CHECK(enclosure_of("integral(t*exp(-t^2), t, -inf, inf)").real().is_zero());
}

TEST_CASE("many digits take the quick kernels and agree with few") {
  for (const char* integrand : {"t*J0(t)^5", "exp(-t)*I0(t/3)^3", "log(t)*J0(t)^2*J1(t)",
                                "erfc(t)*K1(t)*t", "J0(t)*Y0(3*t)"})
    check_equal(over_half_line(integrand), enclosure_of(over_half_line(integrand)), 1500);
  check_equal(over_half_line("J1(t)^2/t^2"), enclosure_of("4/(3*pi)", 7000), 6000);
}

int mixed_integrand(acb_ptr result, const acb_t t, void* /*data*/, slong /*order*/,
                    slong precision) {
  const auto z = ComplexBall::of(acb_set_round, precision, t);
  const ComplexBall order(Ball(Rational(1, 3), precision));
  const ComplexBall value = ComplexBall::of(acb_hypgeom_bessel_j, precision, order, z * 2) *
                            ComplexBall::of(acb_hypgeom_erf, precision, z) * log(z);
  acb_set(result, value.raw());
  if (!z.real().is_positive()) acb_indeterminate(result);
  return 0;
}

TEST_CASE("a finite stretch agrees with Arb's integrator") {
  const auto expected =
      ComplexBall::of(acb_calc_integrate, 100, mixed_integrand, nullptr, ComplexBall(Ball(1, 100)),
                      ComplexBall(Ball(4, 100)), 80, Bound::power_of_two(-80), nullptr);
  REQUIRE(expected.accurate_bits() > 60);
  check_equal("integral(besselj(1/3,2*t)*erf(t)*log(t), t, 1, 4)", expected);
}

}  // namespace

}  // namespace kzero::detail
