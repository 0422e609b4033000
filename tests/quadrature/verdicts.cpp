// What may be said of an integral that has no plain value, and what must be refused.
#include "engines/quadrature/integral.hpp"
#include "quadrature/sampling.hpp"

namespace kzero::detail::quadrature {
namespace {

enum class Verdict { value, divergent, refused };

Verdict verdict_on(const std::string& formula, const Rational& from, const Rational& to,
                   bool is_principal_value) {
  const BallFunction f = function_of_t(formula);
  try {
    return LineIntegral(f, {from}, {to}, is_principal_value, {}).divergence() ? Verdict::divergent
                                                                              : Verdict::value;
  } catch (const InputError&) {
    return Verdict::refused;
  }
}

TEST_CASE("divergence is told from convergence on both sides of 1/(xL)") {
  const Rational half(1, 2);
  CHECK(verdict_on("1/(t*log(t))", 0, half, false) == Verdict::divergent);
  CHECK(verdict_on("1/(t*abs(log(t))^(101/100))", 0, half, false) == Verdict::value);
  CHECK(verdict_on("exp(i/t)/t", 0, half, false) != Verdict::divergent);
  CHECK(verdict_on("exp(i/t)/t^2", 0, half, false) != Verdict::value);
  CHECK(verdict_on("t^(i-1)", 0, half, false) != Verdict::value);
}

TEST_CASE("a principal value that exists is not called divergent") {
  const std::string formula = GENERATE("1/t", "1/t^3", "log(abs(t))/t", "sign(t)/abs(t)^(3/2)",
                                       "1/t+1/(t*log(abs(t)))", "1/(gamma(1+t)-1)");
  CAPTURE(formula);
  CHECK(verdict_on(formula, Rational(-1, 2), Rational(1, 3), true) != Verdict::divergent);
}

TEST_CASE("a piecewise function of what is not real has no integral") {
  const std::string formula =
      GENERATE("sign(2+i*sin(pi*t))", "max(2,sqrt(t^2-1))", "floor(1/2+sqrt(t^2-1)/8)");
  CAPTURE(formula);
  CHECK(verdict_on(formula, -2, 2, false) == Verdict::refused);
}

TEST_CASE("a recurrence is not repeated on an argument that has no known limit") {
  // Adding 1 to a bare remainder gives a bare remainder.
  const Neighbourhood near = coarse(2);
  const NearEnd t{Enclosure::at_most(near, dyadic(-1)), ball_of(Rational(1, 4)).widen(dyadic(-64))};
  CHECK_THROWS_AS(enclose_near_end(function_of_t("digamma(t)"), t), NoEnclosure);
}

}  // namespace
}  // namespace kzero::detail::quadrature
