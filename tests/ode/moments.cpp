#include "engines/path/moments.hpp"

#include "jobs/ode/points.hpp"
#include "jobs/ode/solution.hpp"
#include "ode/cases.hpp"

namespace kzero::detail {
namespace {

using Kind = EndValue::Kind;

/// The moments up to `last` of the solution with these leading terms at `from`.
std::vector<SolutionMoment> moments_of(const std::string& text, const std::string& terms,
                                       const std::string& from, const std::string& to, long power,
                                       long last) {
  const DifferentialEquation equation(operator_of(text));
  const PathPoint origin = read_point(from);
  const auto solution =
      LocalSolution::from_terms(equation, origin, read_leading_terms(terms, "t", origin), "t", 64);
  Path path = solution.start();
  path = to == "inf" ? extend_to_infinity(equation, path, false) : path.extend(read_point(to));
  check_path(equation, path);
  const auto coordinates = [&](Precision precision, const Job&) {
    return solution.enclose(precision);
  };
  return solution_moments(equation, {path, coordinates, power, 0, last}, 120);
}

/// Whether the moment has this kind, and the value of the formula with k put in.
bool has_value(const SolutionMoment& moment, std::string formula, long k = 0,
               Kind kind = Kind::limit) {
  for (size_t at = 0; (at = formula.find('#')) != std::string::npos;)
    formula.replace(at, 1, std::to_string(k));
  const ComplexBall expected = read_point(formula).enclose(2000);
  return moment.kind == kind && agrees(moment.value / expected, Ball(1, 200), 100);
}

TEST_CASE("the moments of powers of an elliptic integral, up to its logarithm") {
  const std::string elliptic = "theta^2 - t^2*(theta+1)^2";  // K(t²)
  const auto first = moments_of(elliptic, "pi/2", "0", "1", 1, 61);
  CHECK(has_value(first[0], "2*catalan"));
  CHECK(has_value(first[1], "1"));
  CHECK(has_value(first[2], "(2*catalan+1)/4"));
  // (k+2)² x(k+2) = (k+1)² x(k) + 1.
  Rational odd = 1;
  for (long k = 1; k < 61; k += 2) odd = (odd * ((k + 1) * (k + 1)) + 1) / ((k + 2) * (k + 2));
  CHECK(has_value(first[61], odd.text()));
  CHECK(has_value(moments_of(elliptic, "pi/2", "0", "1", 2, 1)[1], "7*zeta(3)/4"));
  // K(1 − t²), which has its logarithm at 0.
  CHECK(has_value(moments_of(elliptic, "-log(t/4)", "0", "1", 3, 0)[0], "gamma(1/4)^8/(128*pi^2)"));
}

TEST_CASE("beta integrals, with algebraic ends and with an infinite one") {
  const auto finite = moments_of("6*t*(1-t)*D + 2 - 3*t", "t^(-1/3)", "0", "1", 2, 200);
  for (const long k : {0, 1, 7, 200})  // y = t^(−1/3) (1 − t)^(−1/6)
    CHECK(has_value(finite[k], "gamma(#+1/3)*gamma(2/3)/gamma(#+1)", k));

  const auto infinite = moments_of("2*t*(1+t)*D + 1 + 8*t", "t^(-1/2)", "0", "inf", 3, 12);
  for (long k = 0; k <= 12; ++k) {  // y = t^(−1/2) (1 + t)^(−7/2)
    CHECK((k < 1 || k > 10 ? infinite[k].kind == Kind::divergent
                           : has_value(infinite[k], "gamma(#-1/2)*gamma(11-#)/gamma(21/2)", k)));
  }
}

TEST_CASE(
    "ordinary ends have boundary terms, and the path may cross 0 or an apparent singularity") {
  const auto through_zero = moments_of("D - 1", "1/e", "-1", "2", 2, 40);
  ComplexBall expected = read_point("(e^4-e^(-2))/2").enclose(600);
  for (long k = 1; k <= 40; ++k) {
    const std::string ends =
        "(2^" + std::to_string(k) + "*e^4" + (k % 2 == 0 ? "-" : "+") + "e^(-2))";
    expected = (read_point(ends).enclose(600) - expected * k) / 2;
    CHECK(agrees(through_zero[k].value, expected, 100));
  }
  // The square of a third-order equation, here of 1, t and eᵗ.
  CHECK(has_value(moments_of("D^3 - D^2", "1 + 2*t + t^2/2", "0", "1", 2, 9)[1],
                  "1/4 + 2*(e-2) + (e^2+1)/4"));
}

TEST_CASE("a moment whose convergence rests on an enclosed zero is a finite part") {
  CHECK(moments_of("(1-t)*D^2 - 2*D", "1 + t", "0", "1", 1, 0)[0].kind == Kind::divergent);
  // y = t is a solution, and the others have a pole at 1.
  const auto sum = moments_of("(1-t^2)*D^2 - 4*t*D + 4", "t", "0", "1", 1, 8);
  CHECK(has_value(sum[8], "1/10", 0, Kind::finite_part));
  // y = 1 + ε/t³, where ε is only enclosed near 0.
  const auto pole = moments_of("theta*(theta+3)", "1 + sin(pi)/t^3", "0", "1", 1, 5);
  for (long k = 0; k <= 5; ++k)
    CHECK(has_value(pole[k], "1/(#+1)", k, k < 3 ? Kind::finite_part : Kind::limit));
}

}  // namespace
}  // namespace kzero::detail
