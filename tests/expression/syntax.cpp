#include "syntax/tree.hpp"

#include "evaluate/read_polynomial.hpp"
#include "runtime/text.hpp"
#include "support/catch.hpp"

namespace kzero::detail {
namespace {

std::string outline(const Syntax& node) {
  if (node.kind == Syntax::Kind::name) return node.name;
  if (node.kind == Syntax::Kind::number) {
    return node.significand.text() +
           (node.exponent == 0 ? "" : "e" + std::to_string(node.exponent));
  }
  const std::vector<std::string> heads{"",     "",  node.name, "+", "*",
                                       "-",    "/", "^",       "!", std::string(node.primes, '\''),
                                       "list", "=", ".."};
  std::vector<std::string> parts{heads[static_cast<size_t>(node.kind)]};
  for (const Syntax& operand : node.operands) parts.push_back(outline(operand));
  return "(" + join(parts, " ") + ")";
}

std::string outline(std::string_view text) { return outline(Formula(text).root()); }

TEST_CASE("operators bind as in mathematics") {
  CHECK(outline("1 - 2*3/4 + x") == "(+ 1 (- (* 2 3 (/ 4))) x)");
  CHECK(outline("-2^2") == "(- (^ 2 2))");
  CHECK(outline("2^3^4") == "(^ 2 (^ 3 4))");
  CHECK(outline("2^-3*4") == "(* (^ 2 (- 3)) 4)");
  CHECK(outline("--+3!^2") == "(^ (! 3) 2)");
  CHECK(outline("(2m+1)(m^2) x") == "(* (+ (* 2 m) 1) (^ m 2) x)");
  CHECK(outline("t*y'' + y'(t) - θ") == "(+ (* t ('' y)) (' (y t)) (- θ))");
}

TEST_CASE("other systems' spellings give the same tree") {
  CHECK(outline("2**3 − 4×5") == outline("2^3 - 4*5"));
  CHECK(outline("f[1, g[2]]") == outline("f(1, g(2))"));
  CHECK(outline("2πi\u00a0+ x⁻¹²") == outline("2*π*i + x^-12"));
  for (const char* text : {"1.25e-3", "1.25 E-3", "1.25*^-3", "1.25`30.*^-3", ".00125"}) {
    CHECK(outline(text) == "125e-5");
  }
  CHECK(outline("2exp(1)") == "(* 2 (exp 1))");
  CHECK(outline("2.5 Euler") == "(* 25e-1 Euler)");
}

TEST_CASE("lists, bindings and ranges") {
  CHECK(outline("hyper([a,b],[],z)") == "(hyper (list a b) (list) z)");
  CHECK(outline("F[{a}, {}, {x, 0, ∞}]") == "(F (list a) (list) (list x 0 ∞))");
  CHECK(outline("intnum(t=0,[oo,5],f)") == "(intnum (= t 0) (list oo 5) f)");
  CHECK(outline("plot(f, t=0..infinity, p -> 1.5..2)") ==
        "(plot f (= t (.. 0 infinity)) (= p (.. 15e-1 2)))");
  CHECK(outline("f(g, (t, 0, +oo), t$2)") == "(f g (list t 0 oo) (list t 2))");
  CHECK(outline("2[1+x]{y}^2") == outline("2*(1+x)*y^2"));
}

TEST_CASE("subscripts and powers of functions") {
  for (const char* text :
       {"K_0(t)^3", "K_0^3(t)", "K^3_0(t)", "K₀³(t)", "K_{0}^{3}{\\left(t \\right)}"}) {
    CHECK(canonical_text(Formula(text).root()) == "K_{0}(t)^3");
  }
  CHECK(outline("J_{1/3}(t) J_ν(t) J0^5(t)") == "(* (J (* 1 (/ 3)) t) (J ν t) (^ (J0 t) 5))");
  CHECK(outline("c₄,₁ + bessel_J(0,t)") == "(+ (c 4 1) (bessel_J 0 t))");
  CHECK(outline("Derivative[2][y][t] + D(y)(t) + y^{\\prime\\prime}") ==
        "(+ ('' (y t)) (' (y t)) ('' y))");
}

TEST_CASE("known variables make products") {
  const auto read = [](const char* text) {
    return canonical_text(Formula(text).with_variables({"t", "x"}, {"J0"}).root());
  };
  CHECK(read("t J0(t)^5") == "t*J0(t)^5");
  CHECK(read("x(1-x)^2") == "x*(1-x)^2");
  CHECK(read("t^2(1-t)^3") == "t^2*(1-t)^3");
  CHECK(read("2tJ0(xt) te^{-t} xsin(x)") == "2*t*J0(x*t)*t*e^-t*x*sin(x)");
  CHECK(read("xi + tan(t) + xx") == "xi+tan(t)+xx");
  CHECK_THROWS_WITH(read("1/x(1-x)"), says("(1/x)*(1-x) or 1/(x*(1-x))"));
  CHECK_THROWS_WITH(read("e^-xt"), says("e^(-x*t) or e^(-x)*t"));
}

TEST_CASE("ambiguous text is refused with both readings") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"2e−2γ", "2*e^(-2*γ) or 2e-2*γ"},
      {"2e-2euler", "2*e^(-2*euler) or 2e-2*euler"},
      {"2.5e−2 γ", "2.5*e^(-2*γ) or 2.5e-2*γ"},
      {"3e2πi", "3*e^(2*π*i) or 3e2*π*i"},
      {"2e−γ", "e^(-γ) or e - γ"},
      {"2 e−2γ", "e^(-2*γ) or e - 2*γ"},
      {"eπ√163", "e^(π*√163) or e*π*√163"},
      {"2e^-2γ", "e^(-2*γ) or e^(-2)*γ"},
      {"1.5 e-3", "1.5e-3 or 1.5*e-3"},
      {"1 E-30", "1e-30 or 1*e-30"},
      {"3.14(15)", "3.14*15 or an exact number"},
      {"1/2 sqrt(2)", "(1/2)*sqrt(2) or 1/(2*sqrt(2))"},
      {"1.5×10−3", "10^(-3) or 10 - 3"},
      {"1.5 × 10-3", "10^(-3) or 10 - 3"},
      {"1.5×103", "*10^3 or *103"},
      {"Γ(1/3)6", "^6 or *6"},
      {"1/(1+x) pi", "(1/(1+x))*pi or 1/((1+x)*pi)"},
      {"2\\frac{1}{2}", "2*\\frac{1}{2} or 2+\\frac{1}{2}"},
      {"log 2π", "log(2)*π or log(2*π)"},
      {"\\ln 2/3", "ln(2)/3 or ln(2/3)"},
      {"sin^-1(1)", "sin(...)^-1 or the name of the inverse"},
      {"gamma^2(1/3)", "gamma(...)^2 or euler^2*(...)"}};
  for (const auto& [text, readings] : cases) {
    CAPTURE(text);
    CHECK_THROWS_WITH(Formula(text), says("ambiguous; write " + readings));
  }
  for (const char* text :
       {"2e-2*γ", "2e−2", "1e-3t", "2.5e−3i", "2e-2 pi", "e − 2γ", "e-2", "πe", "e^2 pi", "e^2\\pi",
        "2*10-3", "2.5×100", "2 E - 2", "2(3)", "\\log 2\\log 3"}) {
    CAPTURE(text);
    CHECK_NOTHROW(Formula(text));
  }
}

TEST_CASE("a fraction in one character is one factor, and Mathematica divides by one factor") {
  CHECK(outline("½π") == outline("(1/2)*π"));
  CHECK(outline("2^⅔") == outline("2^(2/3)"));
  CHECK_THROWS(Formula("1½"));
  CHECK(outline("1/2 Sqrt[2]") == outline("1/2*Sqrt[2]"));
}

TEST_CASE("the text on one line keeps its meaning") {
  for (const char* text : {"1.5\tE-2", "1.5 E-2", "1.\nE-2", "1.5`\rE-2"}) {
    CHECK(outline(one_line(Formula(text).text())) == outline(text));
  }
  CHECK(outline("1.5\tE-2") == "(+ (* 15e-1 E) (- 2))");
  CHECK(Formula(" $(1 + pi)$. ").body() == "(1 + pi)");
}

TEST_CASE("a syntax error points at its column, counted in characters") {
  CHECK_THROWS_WITH(Formula("π + * 2"),
                    "column 5: expected a number, a name or '('\n  π + * 2\n      ^");
  const std::vector<std::pair<std::string, int>> cases{{"", 1},
                                                       {"(1+2", 5},
                                                       {"1+2)", 4},
                                                       {"f[1)", 4},
                                                       {"2.49 65", 6},
                                                       {"1/2 pi", 5},
                                                       {"1.2.3", 4},
                                                       {"3e+", 2},
                                                       {"1 $ 2", 3},
                                                       {"f(1,)", 5},
                                                       {"5!!", 3},
                                                       {"1+\xff", 3},
                                                       {std::string("1\0", 2), 2},
                                                       {"1e999999999999999999999", 2}};
  for (const auto& [text, column] : cases) {
    CHECK_THROWS_WITH(Formula(text), says("column " + std::to_string(column) + ":"));
  }
}

TEST_CASE("length is free, and depth is limited") {
  const auto repeated = [](const std::string& piece, long count) {
    return join(std::vector(count, piece), "");
  };
  CHECK(Formula(repeated("1+", 100'000) + "1").root().operands.size() == 100'001);
  CHECK(outline(repeated("-", 100'001) + "1") == "(- 1)");
  CHECK(outline(repeated("(", max_nesting) + "1" + repeated(")", max_nesting)) == "1");
  for (const char* piece :
       {"(", "2^", "f(", "-(", "2^-", "[", "f_{", "\\frac{", "\\sqrt[", "log ", "f(x="}) {
    CHECK_THROWS_WITH(Formula(repeated(piece, 100'000) + "1"), says("nest at most"));
  }
}

TEST_CASE("polynomials are read in any one variable") {
  CHECK(read_polynomial("(2m+1)(5m^2+5m+2)") == Polynomial({2, 9, 15, 10}));
  CHECK(read_polynomial("-(4*n + 2)/2 + 0.5*2") == Polynomial({0, -2}));
  CHECK(read_polynomial("x - x").is_zero());
  CHECK(read_polynomial("10^9999").degree() == 0);
  CHECK_THROWS_WITH(read_polynomial("m/2"), says("whole numbers"));
  CHECK_THROWS_WITH(read_polynomial("m + n"), says("column 5: expected one variable"));
  CHECK_THROWS_WITH(read_polynomial("1/m"), says("divided only by numbers"));
  CHECK_THROWS_WITH(read_polynomial("m/0"), says("division by zero"));
  CHECK_THROWS_WITH(read_polynomial("m^-1"), says("exponent"));
  CHECK(read_polynomial("2+7n(n+1)") == Polynomial({2, 7, 7}));
  CHECK(read_polynomial("i^2(i-1)^2") == Polynomial({0, 0, 1, -2, 1}));
  CHECK(read_polynomial("$\\frac{n\\left(n+1\\right)}{1}$") == Polynomial({0, 1, 1}));
  CHECK_THROWS_WITH(read_polynomial("m(n+1)"), says("expected one variable"));
  CHECK_THROWS_WITH(read_polynomial("sin(m)"), says("expected"));
  for (const char* text : {"m^201", "m^200*m", "9^9^9^9", "1e99999"}) {
    CHECK_THROWS_WITH(read_polynomial(text), says("degree at most 200"));
  }
}

}  // namespace
}  // namespace kzero::detail
