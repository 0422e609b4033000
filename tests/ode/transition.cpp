#include "engines/path/phases.hpp"
#include "evaluate/evaluator.hpp"
#include "jobs/ode/points.hpp"
#include "ode/cases.hpp"

#include KZERO_ARB_HEADER(acb_hypgeom.h)

namespace kzero::detail {
namespace {

std::string bracketed(const Rational& x) { return "(" + x.text() + ")"; }

ComplexBall ball_of(const Rational& x) { return Ball(x, 400); }

TEST_CASE("algebraic numbers are compared exactly") {
  const auto exact = [](const char* text) { return read_point(text).exact().value(); };
  CHECK(exact("sqrt(2)+sqrt(3)") == exact("sqrt(5+sqrt(24))"));
  CHECK_FALSE(exact("sqrt(3)-sqrt(2)") == exact("sqrt(5+sqrt(24))"));
  CHECK_FALSE(exact("sqrt(2)") == exact("sqrt(2+1e-200)"));
  CHECK(exact("(-8)^(1/3)") == exact("1+sqrt(-3)"));
  CHECK(exact("(1+sqrt(5))/2*(sqrt(5)-1)/2").whole() == 1);
  CHECK(compare_real_parts(exact("sqrt(2)+i"), exact("sqrt(2)+sqrt(-3)")) == 0);
  CHECK(compare_real_parts(exact("sqrt(2)+i"), exact("sqrt(2)+1e-100")) == -1);
  CHECK(whole_difference(exact("sqrt(2)+7"), exact("sqrt(2)")) == 7);
  CHECK_FALSE(whole_difference(exact("7-sqrt(2)"), exact("sqrt(2)")));
  CHECK_FALSE(read_point("pi").exact());
  for (const Algebraic& root : Algebraic::roots({1, 0, 3, 0, 1}))
    CHECK(root.enclose(1000).real().is_zero());
}

TEST_CASE("points stay exact up to degree 32") {
  for (const char* text : {"(-2)^(1/32)", "6^(-1/32)", "(1+sqrt(2))^(1/16)", "1+1e-60*2^(1/32)",
                           "(1+sqrt(2))*(1+3^(1/16))"}) {
    CAPTURE(text);
    const PathPoint point = read_point(text);
    CHECK(point.exact().value().degree() == 32);
    CHECK(point.enclose(2000).overlaps(parse_argument(text).enclose(2000)));
    CHECK(point.text() == text);
  }
  CHECK_FALSE(read_point("2^(1/33)").exact());
  const PathPoint built = point_of(pow(1 + sqrt(Constant(2)), Rational(1, 3)));
  CHECK(built.is(read_point("(3+sqrt(8))^(1/6)")));
  CHECK((read_point("1+sqrt(2)") - read_point("sqrt(2)")).gaussian() == Gaussian{1});
  // Their first digits are the same.
  CHECK_FALSE((read_point("sqrt(2+1e-200)") - read_point("sqrt(2)")).is_zero());
}

TEST_CASE("a named number is bracketed within a formula") {
  const Constant k = parse_argument("1+pi");
  CHECK(k.text() == "1+pi");
  CHECK((k + 1).text() == "1+(1+pi)");
  CHECK((2 * k).text() == "2*(1+pi)");
  CHECK((k + 1).enclose(100).overlaps(ComplexBall(Ball::pi(100) + 2)));
}

TEST_CASE("random hypergeometric equations agree with Arb's functions") {
  Random random(1);
  long checked = 0;
  while (checked < 60) {
    const Rational a = random_fraction(random, 4);
    const Rational b = random_fraction(random, 4);
    const Rational c = abs(random_fraction(random, 3)) + Rational(1, 7) * (checked % 2) + 1;
    const Gaussian z = random_gaussian(random, 5);
    const bool gauss = checked % 3 != 0;
    const DifferentialEquation equation(
        operator_of("theta*(theta-1+" + bracketed(c) + ") - t*(theta+" + bracketed(a) + ")" +
                    (gauss ? "*(theta+" + bracketed(b) + ")" : "")));
    const Path path = Path{{Gaussian{0}}}.extend(z);
    if (!is_open(equation, path) || !end_basis(equation, path).is_ordinary()) continue;
    ++checked;
    const ComplexBall x = z.enclose(400);
    ComplexBall expected;
    if (gauss) {
      // Balls cannot show Arb that a difference is whole.
      const int flags = ((a - b).is_integer() ? ACB_HYPGEOM_2F1_AB : 0) |
                        ((a + b - c).is_integer() ? ACB_HYPGEOM_2F1_ABC : 0);
      acb_hypgeom_2f1(expected.raw(), ball_of(a).raw(), ball_of(b).raw(), ball_of(c).raw(), x.raw(),
                      flags, 400);
    } else {
      acb_hypgeom_m(expected.raw(), ball_of(a).raw(), ball_of(c).raw(), x.raw(), 0, 400);
    }
    const long column = start_basis(equation, path).find(Gaussian{0}, 0).value();
    INFO(a.text() << ' ' << b.text() << ' ' << c.text() << ' ' << PathPoint(z).text());
    CHECK(agrees(transition_matrix(equation, path, {150})(0, column), expected, 140));
  }
}

TEST_CASE("Gauss's sum is a connection coefficient, at 1 and at infinity") {
  const Rational a(1, 3);
  const Rational b(-2, 5);
  const Rational c(6, 7);
  const DifferentialEquation equation(operator_of("theta*(theta-1/7) - t*(theta+1/3)*(theta-2/5)"));
  const auto g = [](const Rational& x) { return gamma(ball_of(x)); };
  const ComplexMatrix to_one =
      transition_matrix(equation, {{Gaussian{0}, Gaussian{1}}, {}, {.mirrored = true}}, {200});
  CHECK(agrees(to_one(0, 0), g(c) * g(c - a - b) / (g(c - a) * g(c - b)), 190));
  CHECK(agrees(to_one(1, 0), g(c) * g(a + b - c) / (g(a) * g(b)), 190));
  const ComplexMatrix far =
      transition_matrix(equation, extend_to_infinity(equation, {{Gaussian{0}}}, true), {200});
  CHECK(agrees(far(0, 0), g(c) * g(a - b) / (g(a) * g(c - b)), 190));
  CHECK(agrees(far(1, 0), g(c) * g(b - a) / (g(b) * g(c - a)), 190));
}

TEST_CASE("a loop that encloses no singular point changes nothing, and a shortcut no matrix") {
  Random random(2);
  long empty = 0;
  long enclosing = 0;
  while (empty < 25 || enclosing < 8) {
    const long order = random.between(1, 4);
    const DifferentialEquation equation(random_operator(random, order, random.between(0, 3)));
    Path loop;
    for (int i = 0; i < 3; ++i) loop.extend(random_gaussian(random, 2));
    loop.extend(PathPoint(loop.vertices.front()));
    if (!is_open(equation, loop) || !start_basis(equation, loop).is_ordinary()) continue;
    const Path shorter = straightened(equation, loop, Shortcuts::any);
    if (++(shorter.vertices.size() == 1 ? empty : enclosing) > 25) continue;
    const ComplexMatrix matrix = transition_matrix(equation, loop, {200});
    CHECK(agrees(matrix, transition_matrix(equation, shorter, {200}), 120));
    if (shorter.vertices.size() == 1)
      CHECK(agrees(matrix, ComplexMatrix::identity(order, 200), 120));
  }
}

TEST_CASE("shortcuts keep the branches at singular ends, and proved phases are true") {
  Random random(3);
  long proved = 0;
  for (const char* text :
       {"theta^2 - t*(theta+1/2)^2", "theta*(theta-1/2) - t*(theta+1)*(theta+2)",
        "theta*(theta-2) - t*(theta+1/3)^2", "theta^2 + 2 - t*theta*(theta-1)"}) {
    const DifferentialEquation equation(operator_of(text));
    for (int i = 0; i < 16; ++i) {
      Path path{{Gaussian{0}}, {i % 2 == 0}, {i % 3 == 0}};
      path.extend(random_gaussian(random, 2)).extend(random_gaussian(random, 2));
      path.extend(Gaussian{i % 4 == 0 ? -1 : 1});
      if (!is_open(equation, path)) continue;
      const ComplexMatrix matrix = transition_matrix(equation, path, {100});
      const Path shorter = straightened(equation, path, Shortcuts::any);
      CHECK(agrees(transition_matrix(equation, shorter, {100}), matrix, 60));
      const PathPhases phases(equation, path);
      for (long k = 0; k < 4; ++k) {
        const KnownPhase phase = phases.rows[k / 2] * phases.columns[k % 2];
        proved += phase != KnownPhase::unknown;
        CHECK(with_phase(matrix(k / 2, k % 2), phase).overlaps(matrix(k / 2, k % 2)));
      }
    }
  }
  CHECK(proved > 20);
}

TEST_CASE("only a point without logarithms or roots is single-valued") {
  const auto single_valued = [](const char* text) {
    return DifferentialEquation(operator_of(text)).is_single_valued(0);
  };
  CHECK(single_valued("t*D^2 + 2*D + t"));  // sin(t)/t and cos(t)/t
  CHECK(single_valued("(t^3-2)*D - 6*t^2"));
  CHECK(single_valued("(t^2-2)*D^2 - 2*t*D"));
  CHECK_FALSE(single_valued("t*D^2 + 2*D + t + 1e-90"));
  CHECK_FALSE(single_valued("(t^2-2)*D^2 - 2*t*D + 1"));
  CHECK_FALSE(single_valued("(t^3-2)*D - t^2"));
  CHECK_FALSE(single_valued("t^2*D - 1"));
}

TEST_CASE("exponents may be irrational at an irrational point") {
  // ((t − √2)/(t + √2))^(√2/4), with the exponent √2/4 at √2.
  const DifferentialEquation equation(operator_of("(t^2-2)*D - 1"));
  const Path path{{read_point("sqrt(2)"), Gaussian{3}}};
  CHECK(start_basis(equation, path).find(read_point("sqrt(2)/4").exact().value(), 0) == 0);
  CHECK(agrees(transition_matrix(equation, path, {150})(0, 0),
               read_point("(sqrt(8)*(3-sqrt(2))/(3+sqrt(2)))^(sqrt(2)/4)").enclose(300), 140));
}

TEST_CASE("binary splitting agrees with the plain sum, logarithms and bit-burst steps included") {
  for (const char* text : {"(t^2+1)*D^2 + (3*t+1)*D + t^2", "theta^3 - t*(theta+1/2)^3",
                           "theta*(theta-1/3)*(theta-2) + t^2"}) {
    const DifferentialEquation equation(operator_of(text));
    const Path path{{Gaussian{0}, read_point("pi/5+i/3")}};
    CHECK(agrees(transition_matrix(equation, path, {2500, SeriesKernel::splitting}),
                 transition_matrix(equation, path, {1900, SeriesKernel::plain}), 1850));
  }
}

TEST_CASE("a chain of points gives what each path gives by itself") {
  const DifferentialEquation equation(operator_of("t*(t^2+1)*D^2 + D - 1/3"));
  std::vector<Path> paths;
  for (const Rational& height : {Rational(2), Rational(0)}) {
    for (long k = -6; k <= 6; ++k) {
      const Path path = Path{{Gaussian{0}}}.extend(Gaussian{Rational(k, 3), height});
      if (is_open(equation, path)) paths.push_back(path);
    }
  }
  for (long k = -2; k <= 2; ++k) paths.push_back({{Gaussian{0}, Gaussian{-k - 9, Rational(k, 9)}}});
  std::vector<ComplexMatrix> matrices(paths.size());
  transition_matrices(equation, paths, {100}, {},
                      [&](long i, const ComplexMatrix& matrix) { matrices[i] = matrix; });
  for (size_t i = 0; i < paths.size(); ++i) {
    REQUIRE(matrices[i].rows() == 2);
    CHECK(agrees(matrices[i], transition_matrix(equation, paths[i], {100}), 80));
  }
}

}  // namespace
}  // namespace kzero::detail
