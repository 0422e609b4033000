#include "evaluate/evaluator.hpp"

#include "runtime/text.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

std::string value_of(std::string_view text, long digits = 10) {
  return Evaluator(text).round(digits).front().real.text();
}

TEST_CASE("identities are enclosed, and tightly") {
  const char* text = GENERATE(
      "sin(1)^2 + cos(1)^2 - 1", "tan(2)*cot(2) - sec(3)*cos(3) + csc(i)*sin(i) - 1",
      "cosh(2) - sinh(2) - exp(-2)", "tanh(1)*coth(1) - log(e)", "6*asin(1/2) - 3*acos(1/2)",
      "4*atan(1) - pi", "asinh(3/4) + acosh(5/4) - 2*atanh(3/5)", "abs(3 + pi*i)^2 - 9 - pi^2",
      "gamma(1/4)*gamma(3/4) - pi*sqrt(2)", "(1/2)! - sqrt(pi)/2", "zeta(4) - pi^4/90",
      "polylog(2,1/2) - pi^2/12 + log(2)^2/2", "polylog(3,1) - zeta(3)", "L(-4,2) - catalan",
      "im(polylog(2,exp(i*pi/3))) - 3*sqrt(3)/4*L(-3,2)", "L(-3,1) - pi/sqrt(27)",
      "L(5,1) - 2*log((1+sqrt(5))/2)/sqrt(5)", "L(1,2+i) - zeta(2+i)", "L(4,3) - 7*zeta(3)/8",
      "L(-4,-2) + 1/2", "re((-8)^(1/3)) - 1", "i^i - exp(-pi/2)", "C(3,1) - L(-3,2)",
      "acoth(3) - log(2)/2", "acoth(0) - i*pi/2", "asech(4/5) - log(2)", "acsch(4/3) - log(2)",
      "goldenratio - 2*cos(pi/5)", "c(1,pi) - 2^(pi-1)*gamma((pi+1)/2)^2",
      "c(1,1+2i) - 2^(2i)*gamma(1+i)^2");
  CAPTURE(text);
  const ComplexBall z = Evaluator(text).enclose(200).front();
  CHECK(z.contains_zero());
  CHECK(z.magnitude() < Bound::power_of_two(-170));
}

TEST_CASE("rational values are known exactly") {
  const std::vector<std::pair<std::string, Rational>> cases{
      {"0.1 + 0.2", {3, 10}},
      {"(1+i)^-4", {-1, 4}},
      {"(8/27)^(-2/3)", {9, 4}},
      {"i*sqrt(-9/4)", {-3, 2}},
      {"abs(3+4i)", 5},
      {"gamma(5)/3!", 4},
      {"(-1)^(10^30+1)", -1},
      {"zeta(-1) + zeta(0) + zeta(-2)", {-7, 12}},
      {"0^0 + exp(0) + log(1)", 2},
      {"im(1/(2+i))", {-1, 5}},
      {"1e-2000*10^2000", 1},
      {"Delta(3,4)^2 + B(3,2)", {1021, 900}}};
  for (const auto& [text, value] : cases) {
    CAPTURE(text);
    CHECK(Evaluator(text).exact(0) == value);
  }
  for (const char* text : {"sqrt(2)", "i", "(-8)^(1/3)", "c(3,1)", "9^9^9"}) {
    CHECK_FALSE(Evaluator(text).exact(0));
  }
}

TEST_CASE("ties go to even, even through moments") {
  CHECK(value_of("0.15", 1) == "0.2");
  CHECK(value_of("sqrt(0.2025)", 1) == "0.4");
  CHECK(value_of("B(1,2)*1.05", 1) == "0.4");
  CHECK(value_of("Δ(3,4) - 11/30") == "0");
}

TEST_CASE("precision rises through cancellation") {
  CHECK(value_of("exp(1e-5000) - 1") == "1.000000000e-5000");
  CHECK(value_of("exp(pi*sqrt(163)) - 640320^3 - 744") == "-7.499274028e-13");
  CHECK(value_of("1/(cos(1e-100) - 1)") == "-2.000000000e200");
  CHECK(value_of("sin(1e100)") == "-0.3723761237");

  const Evaluator hidden("exp(10000) + pi - exp(10000)");
  CHECK_FALSE(hidden.round(10).front().decided());
  CHECK(hidden.round(10, {}, 5000).front().real.text() == "3.141592654");
}

TEST_CASE("a rational in disguise settles a zero or a tie") {
  for (const char* zero : {"sqrt(2)^2 - 2", "sqrt(2) + sqrt(3) - sqrt(5 + sqrt(24))",
                           "exp(i*pi) + 1", "log(6) - log(2) - log(3)",
                           "4*atan(1/5) - atan(1/239) - pi/4", "cos(pi/5) - (1 + sqrt(5))/4"}) {
    CAPTURE(zero);
    CHECK(Evaluator(zero).exact(0) == Rational(0));
  }
  CHECK(Evaluator("sqrt(2)^2/16").round(2).front().real.text() == "0.12");
  for (const char* near : {"sqrt(2)^2/16 + exp(-3000)", "exp(pi*sqrt(163))", "sqrt(10^400 + 1)",
                           "0/(zeta(2) - pi^2/6)", "sin(zeta(2) - pi^2/6)/sin(zeta(2) - pi^2/6)"}) {
    CAPTURE(near);
    CHECK_FALSE(Evaluator(near).exact(0));
  }
}

TEST_CASE("a true identity gives an enclosure of zero") {
  const Rounded zero = Evaluator("zeta(2) - pi^2/6").round(30).front().real;
  CHECK_FALSE(zero.decided);
  CHECK(zero.value.is_zero());
  CHECK(zero.radius.exponent < -1000);
}

TEST_CASE("real arguments give exactly real values") {
  for (const char* text : {"polylog(5/2,-3)", "L(-3,1/2)", "acos(1/3)", "(-pi)^3", "gamma(-1/2)",
                           "zeta(-1/2)", "c(3,sqrt(2))"}) {
    CAPTURE(text);
    CHECK(Evaluator(text).enclose(64).front().is_real());
  }
}

TEST_CASE("a moment is listed once however it is written") {
  const Formula expression("c(4,1) + c(2+2,1.0)*c(4,3) - c[4, 3] + c(3,1+pi) + c_{3,\\pi + 1.0}");
  Simplifier simplifier;
  simplifier.constant(expression);
  CHECK(simplifier.moments().size() == 3);
}

TEST_CASE("moments that look alike on one line keep their own values and names") {
  const std::vector<std::string> texts{"c(3,1.5\tE-2*pi+5)", "c(3,1.5 E-2*pi+5)"};
  const auto values = Evaluator(std::vector<Formula>(texts.begin(), texts.end())).round(8);
  CHECK(values[0].real.text() == "0.12212300");
  CHECK(values[1].real.text() == "0.13220665");
  // Checkpoints and journals know an argument by this text.
  CHECK(value_of(one_line(parse_argument("1.5\tE-2*pi").text())) == value_of("1.5*e - 2*pi"));
  CHECK(parse_argument(" Pi + 1 ").text() == "Pi + 1");
  CHECK(parse_argument("$\\pi$.").text() == "\\pi");
}

TEST_CASE("a long sum is evaluated without recursion") {
  CHECK(value_of(join(std::vector<std::string>(50'000, "pi+1"), "+")) == "207079.6327");
}

TEST_CASE("what has no value is refused where it stands") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 + 1/0", "column 6: division by zero"},
      {"0^-1", "division by zero"},
      {"0^-pi", "division by zero"},
      {"1/(0*pi)", "division by zero"},
      {"2*log(0)", "column 3: the function is infinite"},
      {"gamma(-2)", "infinite"},
      {"zeta(1)", "infinite"},
      {"atan(i)", "infinite"},
      {"L(9,1)", "infinite"},
      {"polylog(1,1)", "Re s > 1"},
      {"L(3,2)", "discriminant"},
      {"9^9^9^9", "too large"},
      {"(((9^9^9)^9^9)^9^9)", "too large"},
      {"exp(exp(99))", "too large"},
      {"zeta(1e30*i)", "too large"},
      {"1 + foo", "column 5: unknown name 'foo'"},
      {"pi(2)", "is a constant"},
      {"E(1-1/2)", "is a constant"},
      {"Gamma", "takes one argument"},
      {"zeta_2(3)", "subscript has no meaning"},
      {"2*[3]", "not a list"},
      {"sqrt(x=2)", "not a name with a value"},
      {"log(8,2)", "log(8)/log(2) or log(2)/log(8)"},
      {"C_4(1+pi)", "C(4,1+pi) or C(4,1)*(1+pi)"},
      {"sqr(2)", "did you mean sqrt?"},
      {"Zetta[3]", "did you mean zeta?"},
      {"delta(3,1)", "did you mean Delta?"},
      {"ln2", "did you mean ln(2)?"},
      {"N[Pi, 50]", "--digits"},
      {"dilog(1/2)", "polylog(2,1-z)"},
      {"acoth(1)", "infinite"},
      {"sqrt", "takes one argument"},
      {"pi'", "derivative"},
      {"c(4)", "takes 2 arguments"},
      {"c(1/2,1)", "whole number"},
      {"1+c(4,-3)", "pole"},
      {"c(1,c(1,c(1,c(1,0))))", "nest at most"}};
  for (const auto& [text, message] : cases) {
    CAPTURE(text);
    CHECK_THROWS_AS(value_of(text), InputError);
    CHECK_THROWS_WITH(value_of(text), says(message));
  }
  CHECK_THROWS_AS(value_of("1/(pi - pi)"), ResourceError);
}

TEST_CASE("arguments are exact where they can be") {
  CHECK(parse_argument("0.5 + 2*i").text() == "1/2+2*i");
  CHECK(parse_argument("10^3").whole() == 1000);
  const Constant tiny = parse_argument("exp(1e-50) - 1");
  CHECK_FALSE(tiny.is_exact());
  CHECK(tiny.enclose(100).accurate_bits() >= 95);
}

TEST_CASE("an evaluation can be cancelled") {
  Monitor monitor;
  monitor.cancelled = true;
  CHECK_THROWS_AS(Evaluator("L(-999999,2)").round(30, Job(monitor)), Cancelled);
}

}  // namespace
}  // namespace kzero::detail
