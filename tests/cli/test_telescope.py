"""Telescopers and reductions, each held against certified values of the integrals."""
import json
import math
import random
import re
from fractions import Fraction

import pytest

DIGITS = 60


def value(kzero, text, name, p):
    text = re.sub(rf"\b{name}\b", f"({p})", text)
    # The offset spares eval a zero in disguise.
    return Fraction(kzero("eval", f"10^6 + ({text})", "-d", DIGITS, "-f", "plain")) - 10**6


def integrals(kzero, integrand, ends, name, points):
    out = kzero("integrate", integrand, "--from", ends[0], "--to", ends[1], "-d", DIGITS,
                "--for", f"{name}={','.join(map(str, points))}", "-f", "plain")
    return [Fraction(line) for line in out.split()]


def at(polynomial, p):
    return sum(int(c) * Fraction(p) ** i for i, c in enumerate(polynomial))


def telescope(kzero, integrand, name, ends=(0, "inf"), *more):
    return kzero("telescope", integrand, "--in", name, "--from", ends[0], "--to", ends[1], *more)


def residual(kzero, integrand, name, ends, p):
    """The left side less the right, over the size of the terms."""
    found = json.loads(telescope(kzero, integrand, name, ends, "-f", "json"))
    assert found["right"] is not None, integrand
    if "recurrences" in found:
        terms = found["recurrences"][0]["terms"]
        values = integrals(kzero, integrand, ends, name, [p + term["shift"] for term in terms])
        parts = [at(term["polynomial"], p) * a for term, a in zip(terms, values)]
    else:
        # Central differences are right to about 18 digits, and cost 9 for each order.
        order, h = len(found["operator"]) - 1, Fraction(1, 10**9)
        points = [p + j * h for j in range(-order, order + 1)]
        values = integrals(kzero, integrand, ends, name, points)
        parts = [at(c, p) * sum((-1) ** j * math.comb(n, j) * values[order + n - 2 * j]
                                for j in range(n + 1)) / (2 * h) ** n
                 for n, c in enumerate(found["operator"])]
    parts.append(-value(kzero, found["right"], name, p))
    return abs(sum(parts)) / sum(map(abs, parts))


def check(kzero, integrand, name, ends, p):
    assert residual(kzero, integrand, name, ends, Fraction(p)) < 1e-12, integrand


@pytest.mark.parametrize("integrand, ends, valid, recurrence, k", [
    ("exp(z*t)*legendre(k,t)", (-1, 1), "whole k >= 0",
     "z*a(k) - (2*k+3)*a(k+1) - z*a(k+2) = 0", 0),
    ("exp(-t^2)*hermite(k,t)*erf(t)", ("-inf", "inf"), "whole k >= 0", "k*a(k) + a(k+2) = 0", 3),
    ("exp(-t)*J0(2*sqrt(z*t))*laguerre(k,t)", (0, "inf"), "whole k >= 0, z > 0",
     "z*a(k) - (k+1)*a(k+1) = 0", 0),
    ("exp(-z*t)*besselj(k,t)/t", (0, "inf"), "k > 0, z > 0",
     "k*a(k) - 2*z*(k+1)*a(k+1) - (k+2)*a(k+2) = 0", "1/3"),
    ("t^k*K0(t)^2", (0, "inf"), "k > -1", "(k+1)^3*a(k) - 4*(k+2)*a(k+2) = 0", "-1/2"),
    ("t^k*exp(-t)", (1, "inf"), "all real k", "(k+1)*a(k) - a(k+1) = -exp(-1)", -3),
    ("t^2*cos(k*t)", (0, "pi"), "whole k, k != 0", "a(k) = 2*pi/k^2*(-1)^k", 3),
])
def test_classical_recurrences(kzero, integrand, ends, valid, recurrence, k):
    lines = telescope(kzero, integrand, "k", ends).splitlines()
    assert lines[1:] == [f"# proved for {valid}", recurrence]
    check(kzero, integrand.replace("z", "2"), "k", ends, k)


@pytest.mark.parametrize("loops, right", [(2, "-6"), (3, "-24"), (4, "-120")])
def test_bananas(kzero, loops, right):
    integrand = f"{2**loops}*t*I0(sqrt(x)*t)*K0(t)^{loops + 1}"
    found = json.loads(telescope(kzero, integrand, "x", (0, "inf"), "-f", "json"))
    assert (list(found), found["right"]) == (["format", "operator", "right"], right)
    assert len(found["operator"]) == loops + 1
    if loops == 2:
        assert found["operator"] == [["-3", "1"], ["9", "-20", "3"], ["0", "9", "-10", "1"]]
    check(kzero, integrand, "x", (0, "inf"), "1/4")


def test_the_walk_density_goes_to_ode_as_it_is(kzero):
    out = telescope(kzero, "x*t*J0(x*t)*J0(t)^4", "x")
    assert "# proved for x > 0, x != 2, x != 4" in out
    published = "x^4*(theta+1)^3 - 4*x^2*theta*(5*theta^2+3) + 64*(theta-1)^3"
    assert kzero("ode", out) == kzero("ode", published)


@pytest.mark.parametrize("integrand, name, ends, p", [
    ("t*I0(sqrt(x)*t)*K0(t)*K0(2*t)*K0(4*t)", "x", (0, "inf"), 4),
    ("J0(x*t)*J0(t)*t*K0(t)", "x", (0, "inf"), "1/2"),
    ("sin(x*t)*J0(t)/t", "x", (0, "inf"), "1/2"),
    ("cos(x*t)*Y0(t)", "x", (0, "inf"), 3),
    ("exp(-x*t)*struveh(0,t)", "x", (0, "inf"), 2),
    ("exp(-x*t)*airyai(t)", "x", (0, "inf"), 1),
    ("t^k*airyai(t)", "k", (1, "inf"), 1),
    ("exp(-x*t)*airybiprime(-t)", "x", (0, 2), 1),
    ("exp(-x*t)*struvel(0,t)", "x", (0, "inf"), 2),
    ("exp(-2*t)*struvel(k,t)", "k", (0, "inf"), "1/3"),
    ("exp(-x*t)*log(t)^2", "x", (0, "inf"), 2),
    ("exp(-t)*ei(-x*t)", "x", (0, "inf"), 2),
    ("(1-J0(x*t))/t^2", "x", (0, "inf"), 2),
    ("exp(-x*t^2)*sqrt(abs(t))", "x", (2, -1), 2),
    ("cos(x*t)*sin(t)", "x", (0, 1), "1/3"),                # x is not whole, so u = cos t fails
    ("cos(k*t)*sin(t)^3", "k", (0, 1), 4),
    ("sin(k*t)*sin(t)*cos(k*t)", "k", ("-pi", "pi/2"), 3),
    ("t^k*exp(-t)/factorial(k+1)", "k", (1, "inf"), 2),
    ("besselj(k,t)^2/t", "k", (0, "inf"), "3/4"),
    ("besseli(k,t)*besselk(k,t)*exp(-t)/sqrt(t)", "k", (0, "inf"), "1/3"),
    ("t^k*besselk(k,t)", "k", (0, "inf"), "1/4"),
    ("t^(k/2)*exp(-t)*erfc(sqrt(t))/k!", "k", (0, "inf"), 1),
    ("exp(-t)*sphericalj(k,t)", "k", (0, "inf"), 0),
    ("exp(-t)*struveh(k,t)", "k", (0, "inf"), 1),
    ("exp(-2*t)*bessely(k,t)*t^k", "k", (0, "inf"), 1),
])
def test_right_sides(kzero, integrand, name, ends, p):
    check(kzero, integrand, name, ends, p)


@pytest.mark.parametrize("integrand, ends", [
    ("hankel1(k,t)/t", (1, "inf")), ("t^2*hankel2(k,t)*exp(-t)", (0, "inf")),
    ("hankel1(k,t)*besselj(k,t)/t^2", (1, "inf")), ("hankel2(k,t)*exp(i*t)/t^2", (1, "inf"))])
def test_complex_right_sides(kzero, integrand, ends):
    found = json.loads(telescope(kzero, integrand, "k", ends, "-f", "json"))
    k = Fraction(1, 3)
    left = "+".join(f"({at(term['polynomial'], k)})*integral({integrand},t,{ends[0]},{ends[1]})"
                    .replace("(k,", f"({k + term['shift']},")
                    for term in found["recurrences"][0]["terms"])
    right = re.sub(r"\bk\b", f"({k})", found["right"])
    assert "right to 30 digits" in kzero("verify", f"1+i+{left} = 1+i+({right})")


@pytest.mark.parametrize("seed", range(6))
def test_random_integrands(kzero, seed):
    pick = random.Random(seed).choice
    factors = ["K0({}*t)", "K1({}*t)*t", "J0({}*t)", "besselj(2,{}*t)", "Y0({}*t)", "sin({}*t)",
               "erf({}*t)", "besselk(1/3,{}*t)", "log({}*t)"]
    kernels = ["legendre(k,t)", "chebyshev(k,t)", "hermite(k,t)", "laguerre(k,t)",
               "gegenbauer(k,3/2,t)", "jacobi(k,1/2,2,t)"]

    def factor():
        return pick(factors).format(pick(["1", "2", "1/2"]))

    check(kzero, f"t^k*exp(-t)*{factor()}*{factor()}", "k", (0, "inf"), pick([0, "1/2", 2]))
    check(kzero, f"exp(-x*t)*{factor()}*t^{pick([0, 1])}", "x", (0, "inf"), pick([1, "5/2"]))
    weight = f"exp({pick([1, -2])}*t)*t^{pick([0, 1])}"
    check(kzero, f"{kernels[seed]}*{weight}", "k", (-1, 1), pick([1, 2]))
    check(kzero, f"t^k*{factor()}", "k", (0, pick([1, 2])), pick([0, "1/2"]))


@pytest.mark.parametrize("integrand, ends, line", [
    ("exp(z*cos(t))*cos(k*t)", (0, "pi"), "z*a(k) - 2*(k+1)*a(k+1) - z*a(k+2) = 0"),
    ("cos(k*t-z*sin(t))", ("-pi", "pi"), "z*a(k) - 2*(k+1)*a(k+1) + z*a(k+2) = 0"),
    ("sin(t)^k", (0, "pi/2"), "(k+1)*a(k) - (k+2)*a(k+2) = 0"),
])
def test_functions_of_the_cosine(kzero, integrand, ends, line):
    assert telescope(kzero, integrand, "k", ends).splitlines()[-1] == line


def test_a_supplied_equation_gives_the_recurrence_of_ode(kzero):
    def terms(*arguments):
        return json.loads(kzero(*arguments, "-f", "json"))["recurrences"][0]["terms"]

    assert (terms("telescope", "t^k*y(t)^3", "--in", "k", "--ode", "t*D^2 + D - t")
            == terms("ode", "t*D^2 + D - t", "--power", 3, "--to", "moments")
            == terms("recurrence", "IKM", "--a", 1, "--b", 2)
            == terms("recurrence", "t^k*I0(t)*K0(t)^2"))


@pytest.mark.parametrize("integrand, name, ends, more", [
    ("t^k*J0(t)", "k", (0, "inf"), []),                         # no k serves both shifts
    ("t^k*I0(2*t)*K0(t)", "k", (0, "inf"), []),                 # it grows
    ("t^k/(t-1)", "k", (0, 2), []),                             # a pole within the range
    ("t^k/(t^2-2)", "k", (0, 2), []),
    ("exp(-x*t)/t", "x", (0, "inf"), []),
    ("t^k*y(t)", "k", (0, "inf"), ["--ode", "D^2 - t"]),        # y may be Bi
    ("t^k*y(t)", "k", (0, 1), ["--ode", "D^2 - t"]),            # y(1) is not known
])
def test_no_right_side_is_claimed_without_proof(kzero, integrand, name, ends, more):
    assert json.loads(telescope(kzero, integrand, name, ends, *more, "-f", "json"))["right"] is None
    out = telescope(kzero, integrand, name, ends, *more)
    assert "certificate: G = " in out and "[G] from" in out and "= 0 to" in out
    assert not re.search(r"= 0(,|$)", out, re.M)


def test_continued_integrals_obey_the_recurrence(kzero):
    out = telescope(kzero, "t^k*J0(t)", "k")
    assert "continued in k it is 0\n(k+1)^2*a(k) + a(k+2) = [G]" in out
    values = kzero("integrate", "t^k*J0(t)", "--for", "k=2,4", "--continued", "-f", "plain").split()
    assert abs(9 * Fraction(values[0]) + Fraction(values[1])) < 1e-25 < abs(Fraction(values[0]))


def test_the_certificate_gives_the_term_at_other_ends(kzero):
    out = telescope(kzero, "t^k*exp(-t^2)", "k", (0, "inf"), "--certificate")
    assert out.endswith("(k+1)*a(k) - 2*a(k+2) = 0\n")
    g = re.search("G = (.*)", out)[1].replace("k", "3")
    low, high = integrals(kzero, "t^k*exp(-t^2)", (0, 2), "k", [3, 5])
    assert abs(4 * low - 2 * high - value(kzero, g, "t", 2)) < 1e-40


def test_formats(kzero, gp):
    def written(integrand, name, format):
        return telescope(kzero, integrand, name, (0, "inf"), "-f", format)

    banana = "4*t*I0(sqrt(x)*t)*K0(t)^3"
    script = written(banana, "x", "gp") + "print([poldegree(L, D), right])\n"
    assert gp(script).endswith("[2, -6]\n")
    assert written(banana, "x", "mathematica").endswith(" == -6\n")
    assert written(banana, "x", "maple").endswith(" = -6:\n")
    assert r"\mathrm{IKM}_{1,2,k}" in kzero("recurrence", "IKM", "--a=1", "--b=2", "-f", "latex")
    assert "a_{k+2} = 0" in written("t^k*K0(t)", "k", "latex")


@pytest.mark.parametrize("arguments, message", [
    ("t*K0(t)", "its parameter are needed"),
    ("t*K0(t) --in k", "does not depend on the parameter k"),
    ("t^k*tan(t) --in k", "not among the functions"),
    ("t^k/K0(t) --in k", "a divisor must be"),
    ("t^k*K0(exp(t)) --in k", "rational function or a root"),
    ("t^(k^2)*K0(t) --in k", "linear in k"),
    ("t^k*K0(k*t) --in k", "no recurrence was found"),
    ("t^k*exp(-t)/(t+k) --in k", "no recurrence was found"),
    ("t^k*K0(t)^500 --in k", "more than 100 products"),
    ("t^k*exp(-t^101) --in k", "order above 100"),
    ("legendre(k,t)*(1+t)^2000 --in k --to 1", "degree of at most 100"),
    ("t^(1000*k)*exp(-t) --in k", "at most 500 after the shifts of k"),
    ("t^(-501*k)*exp(-t) --in k --from 1", "at most 500 after the shifts of k"),
    ("besselj(1000*k,t)*exp(-t) --in k", "at most 250"),
    ("t^k*y(t) --in k", "give it with --ode"),
    ("t^k*exp(-z*t) --in k -f json", "only --format text"),
    ("t^k*K0(t) --in k --to k", "a real constant"),
    ("legendre(k/2,t) --in k", "whole number"),
])
def test_refusals(kzero, arguments, message):
    assert message in kzero.refuses("telescope", *arguments.split())


@pytest.mark.parametrize("moment, terms", [
    ("IKM(1,4,5)", 2), ("IKM(2,6,9)", 4), ("IKM(1,3,4)", 2), ("IKM(5,5,3)", 1),
    ("IKM(1,2,9/2)", 2), ("IKM(0,4,7) - c(4,7) + IKM(1,2,3)", 3),
    ("integral(t^7*K0(t)^2*K1(t)^2, t, 0, inf)", 2),
    ("integral((t^4-3*t)*exp(-2*t)*J1(t)*K0(t)/5, t, 0, inf)", 5),
    ("integral(s^4*exp(-s^2), s, 1, 2)", 3),
    ("integral(t^(-3)*exp(-t), t, 1, inf)", 2),
])
def test_reductions(kzero, moment, terms):
    reduction, = json.loads(kzero("reduce", moment, "-f", "json"))["reductions"]
    assert len(reduction["terms"]) <= terms
    right = kzero("reduce", moment, "-f", "plain").strip()
    left_value, right_value = kzero("eval", moment, right, "-f", "plain").split()
    assert left_value == right_value


def test_reductions_reach_the_lowest_moments(kzero):
    assert kzero("reduce", "IKM(0,4,7)") == "IKM(0,4,7) = 9*IKM(0,4,1)/4 - 37/16\n"
    assert "IKM[0,4,1]" in kzero("reduce", "IKM(0,4,7)", "-f", "mathematica")
    assert "at most 1000" in kzero.refuses("reduce", "IKM(1,4,1001)")
    assert "more than 100 products" in kzero.refuses("reduce", "IKM(500,1000,1)")
    assert "from -100000" in kzero.refuses("reduce", "c(4,-100002)")
    integral = "integral(t^3*K0(t)^4,t,0,inf)"
    assert "cannot be written" in kzero.refuses("reduce", integral, "-f", "gp")


@pytest.mark.parametrize("integrand, name, ends", [
    ("cos(k*t)/sin(t)", "k", ("-pi", "pi")), ("exp(x*cos(t))/sin(t)", "x", ("-pi", "pi")),
    ("exp(x*cos(t))*(1+1/sin(t))", "x", (0, "2*pi"))])
def test_poles_that_cancel_between_half_periods_prove_nothing(kzero, integrand, name, ends):
    assert json.loads(telescope(kzero, integrand, name, ends, "-f", "json"))["right"] is None


@pytest.mark.parametrize("format", ["text", "gp", "mathematica", "maple", "latex"])
def test_a_right_side_is_not_lost_on_the_way_to_ode(kzero, format):
    def written(integrand):
        return telescope(kzero, integrand, "x", (0, "inf"), "-f", format)

    banana = written("4*t*I0(sqrt(x)*t)*K0(t)^3")
    for arguments in (["ode", banana, "--initial", "4*c(3,1)", "--at", -1],
                      ["ode", "D-1", "--times", banana],
                      ["integrate", "y(t)", "--ode", banana, "--initial", 1, "--to", "1/2"],
                      ["telescope", "t^k*y(t)", "--in", "k", "--ode", banana]):
        assert "the right side -6" in kzero.refuses(*arguments)
    assert "the right side [G]" in kzero.refuses("ode", written("exp(-x*t)/t"))
    assert kzero("ode", written("exp(-x*t)*J0(t)")) == "(x^2+1)*D + x\n"
    assert kzero("ode", written("exp(x-t)/(1+t)")) == "D - 1\n"


def test_the_advice_for_a_right_side_gives_the_integral(kzero):
    operator = telescope(kzero, "4*t*I0(sqrt(x)*t)*K0(t)^3", "x").splitlines()[-1]
    assert kzero("ode", f"D*(1/(-6))*({operator})", "--initial", "4*c(3,1),c(3,3)", "--at", -1,
                 "-d", 9, "-f", "plain") == "2.23679270\n"


def test_another_name_is_not_taken_for_the_variable(kzero):
    out = telescope(kzero, "exp(-z*x)*exp(-t^2)", "x")
    assert "so z cannot be one too" in kzero.refuses("ode", out)


@pytest.mark.parametrize("integrand, name, lower, valid", [
    ("gamma(k)*t^(k+5)*exp(-t)", "k", 0,
     "k > -6, k != -5, k != -4, k != -3, k != -2, k != -1, k != 0"),
    ("(2*k)!*t^k*exp(-t)", "k", 0, "k > -1, k != -1/2"),
    ("k!*t^k*exp(-t)", "k", 0, "k > -1"),
    ("gamma(k)*t^(k+50)*exp(-t)", "k", 0, "k > -51, k != 0, k not in {0, -1, -2, ...}"),
    ("gamma(k+1)/gamma(k+1)*t^(k+2)*exp(-t)", "k", 0, "k > -3, k != -2, k != -1"),
    ("gamma(z)*t^k*exp(-t)", "k", 0, "k > -1, z != 0, z not in {0, -1, -2, ...}"),
    ("t^k*exp(-t)/(k*t-2*t)", "k", 0, "k > 0, k != 1, k != 2"),
    ("(x-2)*exp(-x*t)/((x-2)*(1+t))", "x", 0, "x > 0, x != 2"),
    ("(x-2)*((x-2)*(1+t))^(-1)*exp(-x*t)", "x", 0, "x > 0, x != 2"),
    ("(log(x-3)+1-log(x-3))*exp(-x*t)", "x", 0, "x > 0, x != 3"),
])
def test_the_conditions_leave_out_where_a_factor_is_undefined(kzero, integrand, name, lower, valid):
    assert f"# proved for {valid}\n" in telescope(kzero, integrand, name, (lower, "inf"))


@pytest.mark.parametrize("integrand, diverges", [
    ("t^k*I0(2*t)*K0(t)", True),
    ("t^k*exp(t)*sin(t)^2", True),
    ("t^k*(besseli(-1/3,t)-besseli(1/3,t))", False),            # a multiple of K
    ("t^k*(exp(t)*(sin(t)^2+cos(t)^2-1)+exp(-t))", False),
    ("t^k*(exp(t)*(sin(1)^2+cos(1)^2-1)+exp(-t))", False),
])
def test_divergence_is_claimed_only_from_terms_that_are_there(kzero, integrand, diverges):
    assert ("does not converge" in telescope(kzero, integrand, "k")) == diverges


def test_a_divisor_that_aborts_the_usual_factoring(kzero):
    # The counterexample for which FLINT 3.2 mended fmpz_mpoly_factor.
    divisor = (
        "(a*b*c*z+a*b*c+a*c+a-c-1)*(3*a^2*b^2*c^2*z^2+6*a^2*b^2*c^2*z+3*a^2*b^2*c^2"
        "+a^2*b^2*c*z^3+4*a^2*b^2*c*z^2+5*a^2*b^2*c*z+2*a^2*b^2*c-4*a^2*b*c^2*z^2"
        "-3*a^2*b*c^2*z+a^2*b*c^2-5*a^2*b*c*z^2-4*a^2*b*c*z+a^2*b*c-a^2*b*z^2-a^2*b*z"
        "-2*a^2*c^2*z-4*a^2*c*z-2*a^2*z-a*b^2*c*z^3-4*a*b^2*c*z^2-5*a*b^2*c*z-2*a*b^2*c"
        "+a*b*c^2*z^2-3*a*b*c^2*z-4*a*b*c^2+4*a*b*c*z^2+a*b*c*z-3*a*b*c+2*a*b*z^2+2*a*b*z"
        "+3*a*c^2*z-a*c^2+7*a*c*z-a*c+4*a*z+b*c*z^2+3*b*c*z+2*b*c-b*z^2-b*z-c^2*z+c^2"
        "-3*c*z+c-2*z)")
    assert telescope(kzero, f"t^k*exp(-t)/({divisor})", "k").endswith("(k+1)*A(k) - A(k+1) = 0\n")
