"""The general quadrature: closed forms, integrands made to mislead, and the other engines."""
import json
import os
import random
import re
from decimal import Decimal

import pytest

CASES = int(os.environ.get("KZERO_CASES", 24))


def words_of(integrand, low, high):
    return ["integrate", f"--from={low}", f"--to={high}", *integrand.split(" ")]


@pytest.mark.parametrize("integrand, low, high, formula", [
    ("exp(-2*cosh(t))", 0, "inf", "K0(2)"),
    ("exp(-(2+3*i)*cosh(t))", 0, "inf", "K0(2+3*i)"),
    ("t*sin(t)/(1+cos(t)^2)", 0, "pi", "pi^2/4"),
    ("t/sinh(t)", "-inf", "inf", "pi^2/2"),
    ("t^3/(exp(t)-1)", "inf", 0, "-pi^4/15"),
    ("1/(exp(t)-1)-exp(-t)/t", 0, "inf", "euler"),
    ("1-tanh(t)", 0, "inf", "log(2)"),
    ("log(cos(t))", 0, "pi/2", "-pi*log(2)/2"),
    ("sqrt(tan(t))", 0, "pi/2", "pi/sqrt(2)"),
    ("sqrt(log(1/t))", 0, 1, "sqrt(pi)/2"),
    ("log(log(1/t))", 0, 1, "-euler"),
    ("(t-1)/log(t)", 0, 1, "log(2)"),
    ("1/(t*log(t)^2)", 2, "inf", "1/log(2)"),
    ("(atan(t)-t)/t^3", 0, "inf", "-pi/4"),
    ("asin(t)/t", 0, 1, "pi*log(2)/2"),
    ("1/sqrt(cos(t)-cos(1))", 0, 1, "sqrt(2)*ellipk(sin(1/2)^2)"),
    ("ellipk(sin(t)^2)", 0, "pi/2", "ellipk(1/2)^2"),
    ("lambertw(t)/t", 0, "e", "3/2"),
    ("polylog(5/2,-exp(-t)/2)", 0, "inf", "polylog(7/2,-1/2)"),
    ("ei(-t)*(tanh(t)+1-tanh(t))", 0, "inf", "-1"),
    ("polylog(2,t)/t", 0, 1, "zeta(3)"),
    ("log(gamma(t))", 0, 1, "log(2*pi)/2"),
    ("abs(gamma(1/2+i*t))^2", "-inf", "inf", "pi"),
    ("airyai(t-1)^2", 0, "inf", "airyaiprime(-1)^2+airyai(-1)^2"),
    ("bessely(0,3*sin(t))", 0, "pi/2", "pi/2*J0(3/2)*Y0(3/2)"),
    ("sin(t)*sin(2/t)", 0, "inf", "pi/sqrt(2)*J1(sqrt(8))"),
    # Kinks, jumps and singular points inside.
    ("max(sin(t),cos(t))", 0, "pi", "1+sqrt(2)"),
    ("floor(t^2)*sign(t-3/2)", 0, 2, "4+sqrt(2)-sqrt(3)-3"),
    ("exp(-t)*abs(sin(t))", 0, "inf", "coth(pi/2)/2"),
    ("log(abs(cos(t)))", 0, "3*pi", "-3*pi*log(2)"),
    ("sqrt(sin(t))", 0, "2*pi", "(1+i)*2*sqrt(2/pi)*gamma(3/4)^2"),
    # Made to mislead: a narrow spike, a pole just off the path, a cut across it, and mass far out.
    ("sech(10^8*(t-7/10))", 0, 1, "pi/10^8"),
    ("1+sech(10^15*(t-1/e))", 0, 1, "1+pi/10^15"),
    ("1/(sin(t-1)^2+10^-40)", 0, 2, "2*10^20*atan(tan(1)*sqrt(1+10^40))/sqrt(1+10^-40)"),
    ("log(t)", "-1-i", "-1+2*i", "(-1+2*i)*log(-1+2*i)+(1+i)*log(-1-i)-3*i+2*pi*i"),
    ("exp(-t)*tanh(t)", "10^12", "inf", "exp(-10^12)"),
    ("sech(t-10^4)", 0, "inf", "pi"),
    ("exp(-t)+exp(-(t-500)^2)*tanh(t)", 0, "inf", "1+sqrt(pi)"),
    ("log(t)", -2, "-1-i/10^30", "(-1-i/10^30)*(log(-1-i/10^30)-1)+2*(log(2)-pi*i-1)"),
    ("exp(t)/t", 1, "i", "ei(i)-ei(1)"),
    ("1/log(t) --principal-value", 0, 2, "ei(log(2))"),
    ("tan(t) --principal-value", 0, 6, "-log(cos(6))"),
    ("t*J0(2*t)/(t^2-1) --principal-value", 0, "inf", "-pi/2*Y0(2)"),
    ("exp(-t) --principal-value", 0, "inf", "1")])
def test_closed_forms(kzero, integrand, low, high, formula):
    assert (kzero(*words_of(integrand, low, high), "-d", 25, "-f", "plain")
            == kzero("eval", "-d", 25, "-f", "plain", "--", formula))


def test_many_digits(kzero):
    assert "2 right" in kzero("verify", "integral(log(sin(t)),t,0,pi) = -pi*log(2)",
                              "integral(t/sinh(t),t,0,inf) = pi^2/4", "-d", 300)


@pytest.mark.parametrize("integrand, low, high, place", [
    ("gamma(t)", 0, 1, "0"), ("1/(t*log(t))", 2, "inf", "infinity"),
    ("atan(t)", "-inf", 0, "-infinity"), ("1/log(t)", 0, 2, "1"),
    ("1/sin(t)^2 --principal-value", 1, 4, "pi"), ("1/abs(sin(t)) --principal-value", -1, 1, "0"),
    ("1/sinh(t) --principal-value", 0, 1, "0"), ("1/sqrt(1-sin(t)^4)", 0, "pi/2", "1/2*pi"),
    ("(tanh(t)+10^-60)/t", 0, 1, "0"), ("1/cosh(t)+exp(t-10^6)", 0, "inf", "infinity")])
def test_divergence_is_proved_with_its_place(kzero, integrand, low, high, place):
    assert f"diverges at {place}," in kzero.refuses(*words_of(integrand, low, high))


@pytest.mark.parametrize("integrand, low, high, phrase", [
    ("sin(t)*tanh(t)", 0, "inf", "neither"), ("cos(7*cos(t))*sin(t)/t", 0, "inf", "infinity"),
    ("(tanh(t)+zeta(2)-pi^2/6)/t", 0, 1, "neither"),
    ("zeta(t)-1", 2, "inf", "'zeta(t)' could not be bounded near infinity"),
    ("tanh(t)/sqrt(abs(t^3-t-1))", 0, 2, "near 1.3247180"),
    ("t*integral(exp(-t*s),s,0,1)", 0, 1, "may not depend on the variable"),
    ("1/t^3 --principal-value", -1, 2, "may cancel"),
    ("t/(1+t^2) --principal-value", "-inf", "inf", "may cancel"),
    ("c(2,t)", 0, 1, "may not depend on the variable"),
    ("K0(t)", 0, "10^31", "1e30"),
    ("1/t --principal-value --continued", -1, 1, "one of")])
def test_what_cannot_be_bounded_gets_no_verdict(kzero, integrand, low, high, phrase):
    message = kzero.refuses(*words_of(integrand, low, high))
    assert phrase in message and "diverges" not in message, message


def test_it_takes_over_where_the_descent_finds_no_plan(kzero):
    words = ["integrate", "exp(-t)*J0(t/10^6)*J0(t)", "--to", 40, "-d", 12, "-f", "plain"]
    assert kzero(*words) == "0.707106781187\n"
    words[1:4] = ["erf(t)*J0(sqrt(t))/t^3", "--from", 1]
    assert kzero(*words) == kzero(*words, "--method", "quadrature")


def test_a_function_that_is_zero_in_disguise_is_enclosed(kzero):
    assert kzero("integrate", "tanh(t)*(t-t)", "--to", 1, "-f", "plain").startswith("0 +/- ")


def test_a_tail_that_never_settles_is_given_up(kzero):
    assert "ask for fewer" in kzero.refuses("integrate", "exp(cos(t))/(1+t^2)", status=3)


def test_a_principal_value_has_a_name_that_reads_back(kzero, tmp_path):
    words = ["integrate", "cos(t)/sinh(t-x)", "--to", 3, "--for", "x=1,2", "--principal-value"]
    kzero(*words, "-o", tmp_path / "table.txt")
    assert "principal)" in (tmp_path / "table.txt").read_text()
    assert "2 claims: 2 right" in kzero("verify", tmp_path / "table.txt")
    assert (kzero("eval", "NIntegrate[1/Log[t],{t,0,2},PrincipalValue->True]", "-f", "plain")
            == kzero("eval", "ei(log(2))", "-f", "plain"))


def test_shards_and_threads_give_the_same_bytes(kzero, tmp_path):
    words = ["integrate", "exp(-x*cosh(t))", "--for", "x=1..6", "-d", 20]
    parts = [tmp_path / f"{i}.part" for i in (1, 2)]
    for i, part in enumerate(parts):
        kzero(*words, "--shard", f"{i + 1}/2", "-o", part)
    assert kzero("merge", *parts) == kzero(*words, "--threads", 1)


def balls(result):
    value, = json.loads(result.stdout)["values"]
    return [(Decimal(value.get(part, 0)), Decimal(value.get(radius, 0)))
            for part, radius in (("value", "radius"), ("imag", "imag_radius"))]


def random_integral(rng):
    """An integral of the class of the descent, and its range."""
    def scale():
        return rng.choice(["1", "2", "1/2", "3/2", "sqrt(2)", "pi/3"])
    named = ["J0({}*t)", "besselj(1/3,{}*t)", "Y1({}*t)*t", "K0({}*t)", "besselk(2/3,{}*t)",
             "I1({}*t/4)", "sin({}*t)", "cos({}*t+1)", "erf({}*t)", "erfc({}*t)", "airyai({}*t)",
             "airyai(-{}*t)", "struveh(1,{}*t)", "ei(-{}*t)", "si({}*t)", "hankel1(0,{}*t)",
             "exp(i*{}*t)", "J1({}*sqrt(t))", "log({}*t)", "airybiprime(-{}*t)"]
    weights = ["1/({}+t^2)", "sqrt({}+t)", "log(1+{}*t)", "abs({}-t)^(-1/3)", "log(abs({}-t))",
               "1/(t+i*{})", "ellipk(1/(1+{}*t))", "ellipe(t/({}+t))", "sqrt({}-t)"]
    factors = rng.sample(named, rng.randint(1, 2)) + rng.sample(weights, rng.randint(0, 1))
    text = "*".join([f"t^({rng.choice(['0', '1', '2', '1/2', '-1/4', '-1', '1+i'])})"]
                    + [factor.format(f"({scale()})") for factor in factors])
    low, high = rng.choice([(0, "inf"), (0, "inf"), (0, 3), (1, "inf"), ("1/2", "pi")])
    return text + ("*exp(-t)" if high == "inf" and rng.random() < 0.7 else ""), low, high


@pytest.mark.parametrize("seed", range(CASES))
def test_against_the_descent(kzero, seed):
    """A factor that is 1 in disguise keeps the descent from the second integral."""
    integrand, low, high = random_integral(random.Random(seed))
    first, second = (kzero.run(*words_of(text, low, high), "-d", 15, "-f", "json", "--explain")
                     for text in (integrand, integrand + "*tanh(t)^0"))
    assert "the descent declined" in second.stderr or second.returncode != 0
    if first.returncode == second.returncode == 0:
        for (x, r), (y, s) in zip(balls(first), balls(second)):
            assert abs(x - y) <= r + s, integrand
    elif first.returncode == 0:
        assert "diverges at" not in second.stderr, integrand
        pytest.skip(f"refused: {integrand}")
    else:
        assert second.returncode != 0 or "diverges at" not in first.stderr, integrand


@pytest.mark.parametrize("seed", range(CASES // 4))
def test_against_the_path(kzero, seed):
    rng = random.Random(seed)
    equation, initial, formula = rng.choice([
        ("t*D^2+D+t", "1", "J0(t)"), ("D-2*t", "1", "exp(t^2)"),
        ("(1+t^2)*D^2+2*t*D", "0,1", "atan(t)"), ("(1+t)*D^2+D", "0,1", "log(1+t)"),
        ("(1+t^2)*D^2+t*D", "0,1", "asinh(t)")])
    integrand = f"t^({rng.choice(['0', '3', '1/2', '-1/3'])})*y(t)^{rng.randint(1, 3)}"
    common = ["--to", rng.choice([1, "5/2", "pi"]), "-f", "plain"]
    assert (kzero("integrate", integrand, "--ode", equation, "--initial", initial, *common)
            == kzero("integrate", integrand.replace("y(t)", formula), "--method", "quadrature",
                     *common))


def test_it_is_the_second_engine_of_a_cross_check(kzero):
    """Which check is made depends on the time that each takes, so only the offer is tested."""
    words = ["integrate", "t*J0(t)*K0(2*t)", "-f", "plain"]
    forced = kzero.run(*words, "--method", "quadrature", "--explain")
    assert re.search("plan for .*engine general quadrature", forced.stderr)
    assert forced.stdout == kzero(*words, "--cross-check") == "0.2" + "0" * 29 + "\n"
