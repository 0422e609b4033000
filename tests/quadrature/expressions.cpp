// Seeded random expressions, against their values at points.
#include "quadrature/sampling.hpp"
#include "support/random.hpp"

namespace kzero::detail::quadrature {
namespace {

using Choices = std::vector<std::string>;

// In these, # stands for an operand.
const Choices operators{"#+#",     "#-#",       "#*#",        "#/#",          "#^2",       "#^(-3)",
                        "#^(1/3)", "#^(-3/2)",  "#^(1+i)",    "#^pi",         "#^#",       "sqrt#",
                        "exp#",    "exp(-#)",   "log#",       "1+#",          "#-1",       "-#",
                        "i*#",     "abs#",      "re#",        "im#",          "sin#",      "cos#",
                        "tan#",    "cosh#",     "tanh#",      "sinc#",        "asin#",     "acos#",
                        "atan#",   "asinh#",    "acosh#",     "atanh#",       "acot#",     "asech#",
                        "acoth#",  "sign(re#)", "floor(re#)", "max(re#,im#)", "min(re#,1)"};
const Choices special_functions{"gamma#",
                                "digamma#",
                                "polygamma(2,#)",
                                "harmonic#",
                                "binomial(1/2,#)",
                                "binomial(#,1/3)",
                                "zeta#",
                                "hurwitzzeta(3/2,#)",
                                "polylog(2,#)",
                                "polylog(3,#)",
                                "polylog(-1,#)",
                                "erf#",
                                "erfc#",
                                "erfi#",
                                "Ei#",
                                "E1#",
                                "expint(2,#)",
                                "expint(1/3,#)",
                                "expint(-1,#)",
                                "lowergamma(4/3,#)",
                                "Si#",
                                "Ci#",
                                "Shi#",
                                "Chi#",
                                "fresnelc#",
                                "fresnels#",
                                "airyai#",
                                "airybi#",
                                "airyaiprime#",
                                "airybiprime#",
                                "J0#",
                                "Y1#",
                                "I1#",
                                "K0#",
                                "besselj(-1/3,#)",
                                "bessely(-2,#)",
                                "besseli(i,#)",
                                "besselk(3/2,#)",
                                "besselk(#,2)",
                                "hankel1(0,#)",
                                "hankel2(1/3,#)",
                                "sphericalj(1,#)",
                                "sphericaly(2,#)",
                                "struveh(0,#)",
                                "struveh(1/3,#)",
                                "struvel(1,#)",
                                "struvel(-4/3,#)",
                                "struvel(1+i,#)",
                                "ellipk#",
                                "ellipe#",
                                "hyper([1/3,1],[5/2],#)",
                                "hyper([1/3],[3/2],#)",
                                "legendre(3,#)",
                                "legendre(1/2,#)",
                                "chebyshev(1/3,#)",
                                "hermite(2,#)",
                                "laguerre(1/2,#)",
                                "lambertw#",
                                "agm(1,#)",
                                "clausen(2,#)",
                                "bessely(21/2,#)",
                                "struvel(22/3,#)",
                                "expint(-13/2,#)"};
const Choices arguments{
    "t",       "-t",       "i*t",    "3*t+t^2",   "1-t",        "1+t",       "t-1",        "1/t",
    "-1/t",    "i/t",      "-i/t",   "1/t+1",     "1/t^2-1/t",  "t-2",       "2+i*t",      "-2-i*t",
    "sqrt(t)", "t*log(t)", "log(t)", "exp(-1/t)", "sin(1/t)/4", "1/(200*t)", "-i/(200*t)", "40*t"};

const std::string& one_of(const Choices& choices, Random& random) {
  return choices[random.between(0, std::ssize(choices) - 1)];
}

std::string random_formula(Random& random, long height) {
  if (height == 0) return one_of(arguments, random);
  std::string text;
  for (const char c : one_of(random.between(0, 3) == 0 ? special_functions : operators, random)) {
    text += c == '#' ? "(" + random_formula(random, random.between(0, height - 1)) + ")"
                     : std::string(1, c);
  }
  return text;
}

/// A number from 1/2 to 1, times 2^(−bits).
Ball random_x(Random& random, long bits) {
  return ldexp(ball_of(random.between(512, 1024)), -bits - 10);
}

void check_exact_terms(const Enclosure& f) {
  for (const auto& [scale, series] : f.summands()) {
    CHECK(series.c.length() <= series.length);
    for (long j = 0; j < std::ssize(series.exact); ++j)
      CHECK(series.exact[j].enclose(bound_precision).overlaps(series.c[j]));
  }
}

/// Returns at how many x the enclosure could be compared with a value.
long check_enclosure(const std::string& formula, Neighbourhood near, Random& random) {
  CAPTURE(formula, near.depth, near.terms, near.root);
  try {
    const BallFunction f = function_of_t(formula);
    const Ball probe = ldexp(ball_of(7), -near.depth - 3).widen(dyadic(-near.depth - 64));
    const NearEnd result = enclose_near_end(f, {monomial(near, 1), probe});
    check_exact_terms(result.enclosure);
    long compared = 0;
    for (const long further : {0, 1, 5}) {
      const Ball x = random_x(random, near.depth + further);
      const ComplexBall value = value_of(f, x);
      const Disc claimed = value_of(result.enclosure, x);
      if (!value.is_finite() || !claimed.centre.is_finite()) continue;
      CAPTURE(x.approximate(), value.real().approximate(), value.imag().approximate());
      CHECK(claimed.may_hold(value));
      if (result.probe.is_real()) CHECK(value.imag().contains_zero());
      ++compared;
    }
    return compared;
  } catch (const FinerRoot& finer) {
    near.root = finer.root;
    return check_enclosure(formula, near, random);
  } catch (const NoEnclosure&) {
    return 0;
  }
}

Neighbourhood random_neighbourhood(Random& random) {
  const long terms = random.between(1, 3);
  return {.depth = random.between(least_depth, least_depth + 2),
          .terms = terms,
          .exact_terms = random.between(1, terms)};
}

TEST_CASE("the enclosure of a random expression holds its values") {
  Random random(24);
  const long count = 250;
  long compared = 0;
  for (long i = 0; i < count; ++i) {
    const std::string formula = random_formula(random, 3);
    compared += check_enclosure(formula, random_neighbourhood(random), random);
  }
  CHECK(compared > count);
}

TEST_CASE("the enclosure of each special function holds its values") {
  Random random(25);
  long compared = 0;
  for (const std::string& call : special_functions) {
    for (long i = 0; i < 3; ++i) {
      std::string formula = call;
      formula.replace(formula.find('#'), 1, "(" + one_of(arguments, random) + ")");
      compared += check_enclosure(formula, random_neighbourhood(random), random);
    }
  }
  CHECK(compared > 3 * std::ssize(special_functions));
}

TEST_CASE("the values on a stretch, and on a box about it, hold those at its points") {
  Random random(26);
  const long count = 250;
  long continued = 0;
  for (long i = 0; i < count; ++i) {
    const std::string formula = random_formula(random, 2);
    const Ball middle = ball_of(Rational(random.between(-200, 200), 64));
    const long bits = random.between(0, 6);
    CAPTURE(formula, middle.approximate(), bits);
    const BallFunction f = function_of_t(formula);
    const BallFunction::Evaluation rough(f, bound_precision);
    const std::vector<ComplexBall> probe = rough.on(Ball(middle).widen(dyadic(-40)));
    const ComplexBall on_stretch = rough.on(Ball(middle).widen(dyadic(-bits))).back();
    const ComplexBall on_box = rough.continued(disc(dyadic(-bits)) + middle, probe).back();
    continued += on_box.is_finite() ? 1 : 0;
    for (const long side : {-1, 1}) {
      const ComplexBall value = value_of(f, middle + random_x(random, bits) * side);
      if (!value.is_finite()) continue;
      CHECK(on_stretch.overlaps(value));
      CHECK(on_box.overlaps(value));
      if (on_box.is_finite() && probe.back().is_real()) CHECK(value.imag().contains_zero());
    }
  }
  CHECK(continued > count / 3);
}

}  // namespace
}  // namespace kzero::detail::quadrature
