// These stand beside the reader's fuzz tests, so that one program holds them all.
#include "evaluate/evaluator.hpp"
#include "evaluate/operator_reader.hpp"
#include "io/writing/format.hpp"
#include "runtime/text.hpp"
#include "support/catch.hpp"
#include "support/fuzz.hpp"
#include "syntax/tree.hpp"

using namespace kzero;
using namespace kzero::detail;

namespace {

std::string random_expression(Random& random, long depth) {
  static const std::vector<std::string> leaves{"0",
                                               "1",
                                               "2",
                                               "3",
                                               "7",
                                               "1/2",
                                               "0.25",
                                               "1e-3",
                                               "10^40",
                                               "pi",
                                               "e",
                                               "i",
                                               "euler",
                                               "catalan",
                                               "c(1,1)",
                                               "C(2,3)",
                                               "c(3,1/2)",
                                               "gamma",
                                               "G",
                                               "C_2",
                                               "c_{1,\\pi}",
                                               "3!",
                                               "\\frac{2}{3}",
                                               "\\sqrt[3]{2}",
                                               "2 Pi 3^(1/2)",
                                               "log_2(3)",
                                               "IKM(0,1;1)",
                                               "-2π",
                                               "\\log^2 3"};
  static const std::vector<std::string> functions{
      "-",     "sqrt",  "exp",   "log",  "sin", "cos", "tan", "tanh",  "asin",  "atan",
      "acosh", "atanh", "gamma", "zeta", "re",  "im",  "abs", "acoth", "asech", "acsch"};
  static const std::vector<std::string> operators{"+", "-", "*", "/", "^", "**"};
  const long shape = depth == 0 ? 0 : random.between(0, 7);
  if (shape == 0) return pick(random, leaves);
  const std::string first = random_expression(random, depth - 1);
  if (shape < 4) return pick(random, functions) + "(" + first + ")";
  if (shape == 4)
    return pick(random, {"polylog(2,", "L(-3,", "factorial(", "c(2,"}) +
           random_expression(random, 0) + ")*" + first;
  const std::string& sign = pick(random, operators);
  return "(" + first + ")" + sign + "(" + random_expression(random, depth - 1) + ")";
}

/// Whether the text has a value. If so, its enclosures and its exact value must all agree.
bool evaluates_consistently(const std::string& text) {
  try {
    const Evaluator evaluator(text);
    const ComplexBall coarse = evaluator.enclose(64).front();
    const ComplexBall fine = evaluator.enclose(160).front();
    const auto exact = evaluator.exact(0);
    if (!coarse.is_finite() || !fine.is_finite()) return false;
    if (!coarse.overlaps(fine) || (exact && !fine.overlaps(Ball(*exact, 400))))
      FAIL_CHECK("the enclosures disagree");
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const ResourceError&) {
    return false;
  }
}

std::optional<Formula> parsed(const std::string& text) {
  try {
    return Formula(text);
  } catch (const InputError&) {
    return {};
  }
}

bool same_tree(const Syntax& a, const Syntax& b) {
  const auto head = [](const Syntax& x) {
    return std::tie(x.kind, x.name, x.significand, x.exponent, x.primes, x.subscripts, x.is_tuple);
  };
  return head(a) == head(b) && std::ranges::equal(a.operands, b.operands, same_tree);
}

void check_canonical_text(const std::string& text) {
  const auto expression = parsed(text);
  if (!expression) return;
  CHECK(same_tree(Formula(canonical_text(expression->root())).root(), expression->root()));
  CHECK(same_tree(Formula(one_line(expression->text())).root(), expression->root()));
}

}  // namespace

TEST_CASE("random expressions have enclosures that agree", "[fuzz]") {
  const long runs = fuzz_runs(500);
  long finite = 0;
  for (long seed = 0; seed < runs; ++seed) {
    Random random(seed);
    const std::string text = random_expression(random, 3);
    CAPTURE(seed, text);
    finite += evaluates_consistently(text) ? 1 : 0;
  }
  CHECK(finite > runs / 2);
}

TEST_CASE("damaged expressions are evaluated or refused", "[fuzz]") {
  const std::vector<std::string> pieces{"(",      ")",      "[",      "]",
                                        ",",      "^",      "^9^9",   "!",
                                        "'",      "-",      "−",      "/",
                                        "/0",     ".",      "e",      "E",
                                        "*^",     "`",      " ",      "π",
                                        "²",      "⁻",      "9",      "1e999999999999",
                                        "Zeta[",  "\xce",   "{",      "}",
                                        "_",      "₀",      "=",      "..",
                                        "$",      ";",      "\\",     "\\frac",
                                        "\\sqrt", "\\left", "\\over", "\t",
                                        "e−2γ",   "log ",   "×10",    std::string(600, '(')};
  const long runs = fuzz_runs(3000);
  long finite = 0;
  for (long seed = 0; seed < runs; ++seed) {
    Random random(seed);
    const std::string text = mutate(random, random_expression(random, 2), pieces);
    CAPTURE(seed, text);
    finite += evaluates_consistently(text) ? 1 : 0;
    check_canonical_text(text);
  }
  CHECK(finite > runs / 100);
  CHECK(finite < runs);
}

TEST_CASE("every text printed for an expression has its value", "[fuzz]") {
  for (long seed = 0; seed < fuzz_runs(300); ++seed) {
    Random random(seed);
    const std::string text = random_expression(random, 3);
    CAPTURE(seed, text);
    check_canonical_text(text);
    if (!evaluates_consistently(text)) continue;
    const Expr simplified = Simplifier().constant(Formula(text));
    const ComplexBall value = Evaluator(text).enclose(64).front();
    for (const std::string& printed : {latex_expression(text), simplified.key()}) {
      CAPTURE(printed);
      CHECK(Evaluator(printed).enclose(64).front().overlaps(value));
    }
  }
}

TEST_CASE("damaged operators are read or refused", "[fuzz]") {
  const std::vector<std::string> operators{
      "x(1-x)y'' + (1-2x)y' - y/4 = 0",
      "θ^2 - 5z(5θ+1)(5θ+2)",
      "# comment\nL0 := 1:\node := t*diff(y(t),t$2) - y(t) = 0:",
      "ode = Derivative[2][y][t] - D[y[t],{t,1}] == 0",
      "x\\frac{d^{2}y}{dx^{2}} + dy/dx = xy",
      "\\[ L = t^{2} \\partial_t - (t+1) \\]"};
  const std::vector<std::string> pieces{"(", ")", "[",  "]",  "{",  "}",  ",",  "$",
                                        "'", "=", ":=", "_",  "_1", "y",  "x",  "D",
                                        "d", "/", "^",  "\n", "#",  "\\", "()", "[]"};
  const long runs = fuzz_runs(3000);
  long read = 0;
  for (long seed = 0; seed < runs; ++seed) {
    Random random(seed);
    const std::string text = mutate(random, pick(random, operators), pieces);
    CAPTURE(seed, text);
    try {
      const Operator op = OperatorReader().read(text);
      CHECK(op.order() >= 1);
      ++read;
    } catch (const InputError&) {
      continue;
    }
  }
  CHECK(read > runs / 100);
  CHECK(read < runs);
}
