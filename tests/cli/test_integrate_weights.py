"""kzero integrate with rational functions, elliptic integrals, and the solution of an equation."""
import json
import random

import pytest

J0 = ["--ode", "t*D^2+D+t", "--initial", "1"]
# (2/pi)*K(t), with the parameter t.
ELLIPTIC = ["--ode", "4*t*(1-t)*D^2+4*(1-2*t)*D-1", "--initial", "1"]


def assert_equal(kzero, words, formula, digits=40):
    plain = ["-d", digits, "-f", "plain"]
    assert kzero("integrate", *words, *plain) == kzero("eval", formula, *plain)


@pytest.mark.parametrize("integrand, low, high, formula", [
    ("ellipk(1-t^2)^3", 0, 1, "gamma(1/4)^8/(128*pi^2)"),
    ("t*ellipk(t^2)^2", 1, 0, "-7*zeta(3)/4"),
    ("ellipk(t^2)", -1, 1, "4*catalan"),
    ("ellipe(t^2)", 0, 1, "catalan+1/2"),
    ("ellipk(t)*ellipk(1-t)", 0, 1, "pi^3/8"),
    ("ellipk(t^2)/sqrt(1-t^2)", 0, 1, "gamma(1/4)^4/(16*pi)"),
    ("ellipk(t^2)/(1+t)", 0, 1, "pi^2/8"),
    ("(ellipk(t^2)-ellipe(t^2))/t^2", 0, 1, "1"),
    ("(ellipe(t)-1)/(1-t)", 0, 1, "4*log(2)-2"),
    ("ellipk(4*t/(1+t)^2)/(1+t)", 0, 1, "2*catalan"),
    ("ellipk(4*t/(1+t)^2)/(1+t)/sqrt(t)", 0, "inf", "gamma(1/4)^4/(8*pi)"),
    ("ellipk(-t)/(1+t)^(3/2)", 0, "inf", "2"),
    ("ellipe(-t)/(1+t)^(5/2)", 0, "inf", "4/3"),
    ("ellipk(t)*log(1-t)", 0, 1, "8*log(2)-8"),
    ("log(t)*log(1-t)", 0, 1, "2-pi^2/6"),
    ("log(1+t)/(1+t^2)", 0, 1, "pi*log(2)/8"),
    ("log(sqrt(1-t^2))", 0, 1, "log(2)-1"),
    ("log(t)/(t^2-1)", 0, "inf", "pi^2/4"),
    ("log(abs(1-t))/sqrt(t)", 0, 4, "2*log(3)*3-8"),
    ("1/sqrt(t*(pi-t))", 0, "pi", "pi"),
    ("t^(1/3)*(1-t)^(i-1/2)", 0, 1, "gamma(4/3)*gamma(i+1/2)/gamma(i+11/6)"),
    ("1/(1+t^4)", "-inf", "inf", "pi/sqrt(2)"),
    ("1/(1+sqrt(t))", 0, 1, "2-2*log(2)"),
    ("1/(1+t)-t/(1+t^2)", 1, "inf", "-log(2)/2"),
    ("1/(t^2+10^-30)", -1, "pi", "10^15*(atan(10^15)+atan(10^15*pi))"),
    ("1/((t-1)^2+10^-100)", 0, "inf", "10^50*(pi/2+atan(10^50))"),
    ("cosh(t)*t/(1+t)-sinh(t)*(1-1/(1+t))", 0, "inf", "1+exp(1)*ei(-1)"),
    ("exp(1/t)*(1/(1+t)+t/(1+t)-1)+t", 0, 1, "1/2"),
    ("(1+t)^1000*exp(-t)", -1, "inf", "exp(1)*1000!"),
    ("exp(-t)/(1+t)", "10^15", "inf", "exp(1)*integral(exp(-t)/t,t,10^15+1,inf)"),
    ("1/(t+i)", 0, 1, "log(1+i)-log(i)"),
    ("sqrt(1-t)", 0, 2, "2/3+2*i/3"),
    ("cos(t)/(t^2+pi^2)", "-inf", "inf", "exp(-pi)"),
    ("t*sin(t)/(1+t^2)", 0, "inf", "pi/2/exp(1)"),
    ("sin(pi*t)/(t*(1-t^2))", 0, "inf", "pi"),
    ("cos(t)*log(1+1/t^2)", 0, "inf", "pi*(1-exp(-1))"),
    ("t*J0(t)/sqrt(1+t^2)", 0, "inf", "exp(-1)"),
    ("t*J0(t)/(t^2+900)", 0, "inf",  # besselk(0,30)
     "2.132477496463056371166896062965376439927061844e-14"),
    ("cos(5*t)/sqrt(1-t^2)", -1, 1,  # pi*besselj(0,5)
     "-0.5579367120623917453882534914386693069979291998"),
    ("exp(-t)/sqrt(t^2-1)", 1, "inf", "integral(K1(t),t,1,inf)"),
    ("exp(-t)/(t+10^6)", 0, "inf",  # -exp(10^6)*ei(-10^6)
     "9.999990000019999940000239998800007199949600403e-7"),
    ("exp(-1/t)/(t*(1+t))", 0, "inf",  # -exp(1)*ei(-1)
     "0.5963473623231940743410784993692793760741778602"),
    ("exp(-t^2)/(1+t^2)", "-inf", 0,  # pi/2*exp(1)*erfc(1)
     "0.6716467108233675852185617972052948891614147836"),
    ("exp(-t)*ellipk(-t)", 0, "inf",  # sqrt(pi)/2*exp(1/2)*besselk(0,1/2)
     "1.350706775008103326107323591576295767010221750"),
    ("sin(t)/(1+t)", 0, "10^9", "integral(sin(t-1)/t,t,1,10^9+1)"),
    ("J1(t)/(t-2)*(1-t/2)", 0, 3,  # (besselj(0,3)-1)/2
     "-0.6300259774509667188120773479886657184098043268")])
def test_closed_forms(kzero, integrand, low, high, formula):
    assert_equal(kzero, [integrand, "--from", low, "--to", high], formula)


def test_many_digits(kzero):
    assert_equal(kzero, ["ellipk(1-t^2)^3", "--to", 1], "gamma(1/4)^8/(128*pi^2)", 1000)
    assert_equal(kzero, ["t*J0(t)/(1+t^2)"], "integral(K1(t),t,1,inf)", 200)


def test_random_beta_integrals(kzero):
    choose = random.Random(15).randint
    for _ in range(8):
        a, b, c = f"({choose(1, 40)}/7)", f"({choose(1, 40)}/6)", f"({choose(1, 99)}/10)"
        beta = f"gamma({a})*gamma({b})/gamma({a}+{b})"
        assert_equal(kzero, [f"t^({a}-1)*({c}-t)^({b}-1)", "--to", c], f"{c}^({a}+{b}-1)*{beta}")
        assert_equal(kzero, [f"t^({a}-1)/({c}+t)^({a}+{b})"], f"{c}^(-{b})*{beta}")


def test_in_an_expression(kzero):
    assert kzero("eval", "integral(ellipk(t^2), t, 0, 1)/catalan", "-d", 5, "-f", "plain") \
        == "2.0000\n"


def test_a_table_shares_its_descents(kzero):
    rows = kzero("integrate", "t^k*ellipk(1-t^2)", "--to", 1, "--for", "k=0..60", "-f", "plain")
    for k in (0, 1, 37, 60):
        formula = f"pi/4*(gamma(({k}+1)/2)/gamma({k}/2+1))^2"
        assert rows.split()[k] == kzero("eval", formula, "-f", "plain").strip()


def test_continuation(kzero):
    assert_equal(kzero, ["t^(3/2)/(1+t)", "--continued"], "pi")


def test_a_zero_that_is_only_enclosed_gives_a_finite_part(kzero):
    wronskian = "J1(t)*Y0(t)-J0(t)*Y1(t)"
    words = ["--from", 1, "--to", 2, "-d", 10]
    text = kzero("integrate", f"({wronskian}-2/pi)/(t-1)", *words)
    assert "-0.4412712003" in text and "finite part" in text
    assert "diverges" in kzero.refuses("integrate", f"({wronskian}-2/pi+10^-12)/(t-1)", *words)


@pytest.mark.parametrize("options", [[], ["--continued"]])
def test_a_pole_too_small_to_see_gives_a_finite_part(kzero, options):
    extra = "+t^(-3/2)" if options else ""
    integrand = f"(J0(t)-J0(1)+10^-2000)/(t-1){extra}"
    assert "finite part" in kzero("integrate", integrand, "--to", 1, *options)


@pytest.mark.parametrize("words", [
    ["exp(t)*(sqrt(1+t)^3-(1+t)*sqrt(1+t))+exp(-t)"],
    ["exp(t)*(log(1+t)-log(1+1/t)-log(t))+exp(t/2)"],
    ["exp(1/t)*(log(1-t^2)-log(1-t)-log(1+t))", "--to", "1/2"],
    ["exp(t)*(1/(1+t)-(1-t^-20)/(1+t)*sqrt(1+t^-50))", "--from", 1]])
def test_growth_that_cancels_as_far_as_it_is_expanded_gets_no_verdict(kzero, words):
    message = kzero.refuses("integrate", *words)
    assert "cancel" in message and "diverges" not in message, message


@pytest.mark.parametrize("words, phrases", [
    (["cosh(t)*t/(1+t)-sinh(t)*(1-1/(2+t))"], ["diverges", "grows as exp(t)"]),
    (["1/((t-1)^2+10^-400)"], ["t = 1.0", "too near"]),
    (["1/(1-t)", "--to", 2], ["t = 1", "pole inside the range", "|t - 1|^(-1)"]),
    (["J0(t)/(t+pi)", "--from", -4], ["t = -pi", "pole inside the range"]),
    (["1/(t^2-2)"], ["2^(1/2)", "pole inside the range"]),
    (["1/(t^3+t-1)"], ["pole", "t = 0.682327803828019"]),
    (["ellipk(t^2)/(1-t)", "--to", 1], ["diverges at t = 1", "log("]),
    (["(ellipk(t)-ellipe(t))/t^2", "--to", 1], ["diverges at 0", "t^(-1)"]),
    (["(ellipe(t)-1-10^-40)/(1-t)", "--to", 1], ["diverges at t = 1"]),
    (["sin(pi*t)/(1-t)^2", "--to", 1, "--continued"], ["diverges at t = 1"]),
    (["ellipk(-t)"], ["diverges at infinity", "t^(-1/2)*log(t)"]),
    (["t^200/(1+t)"], ["diverges at infinity", "t^199"]),
    (["t*sin(t)/(1+t)"], ["oscillates without decay"]),
    (["I0(t)/(1+t^8)"], ["grows as exp(t)"]),
    (["ellipk(cos(t))", "--to", 1, "--continued"], ["cos(t)", "rational function"]),
    (["sqrt(t+i)", "--to", 1, "--continued"], ["real coefficients"]),
    (["J0(t)*ellipk(-t)"], ["must decay exponentially"]),
    (["1/(1+t+t^101)", "--continued"], ["up to 100"]),
    (["J0(t)/(t^2+10^20)"], ["too far apart"]),
    (["y(t)", "--to", 1], ["--ode"]),
    (["t", "--to", 1, *J0], ["does not have y(t)"]),
    (["J0(t)", "--initial", 1], ["--ode"]),
    (["y(t)", "--to", 1, "--ode", "D^2+1"], ["--initial"]),
    (["y(t)", "--to", 1, "--ode", "D^2+1", "--initial", 1], ["--initial"]),
    (["y(t)", *J0], ["irregular"]),
    (["y(t)/t", "--to", 1, *J0], ["diverges"]),
    (["y(t)/t", "--from", -2, "--to", -1, *J0], ["below 0"]),
    (["y(2*t)", "--to", 1, *J0], ["t itself"]),
    (["exp(t)*y(t)", "--to", 1, *J0], ["ode --times"]),
    (["abs(t)*y(t)", "--from", -1, "--to", 1, *J0], ["both sides of 0"]),
    (["y(t)", "--to", 2, *ELLIPTIC], ["singular point 1", "--via"]),
    (["y(t)", "--from", 1, "--to", 2, *ELLIPTIC], ["singular point 1", "--via"]),
    (["y(t)", "--to", 1, "--ode", "(1-t)*D-1", "--initial", 1], ["diverges"]),
    (["(1-t)*y(t)", "--to", 1, "--ode", "(1-t)*D-1", "--initial", 1], ["cancellation"])])
def test_refusals(kzero, words, phrases):
    message = kzero.refuses("integrate", *words)
    assert all(phrase in message for phrase in phrases), message


@pytest.mark.parametrize("words, formula", [
    (["t*y(t)^2", "--to", 1, *J0],  # (besselj(0,1)^2+besselj(1,1)^2)/2
     "0.3895860087640615544520150943563723659886585837"),
    (["t*y(t)", "--from", "pi", "--to", 2, *J0],  # 2*besselj(1,2)-pi*besselj(1,pi)
     "0.2593041442812976486022339204652430188981744377"),
    (["t*y(t)+t^2", "--from", -2, "--to", 1, *J0],  # besselj(1,1)-2*besselj(1,2)+3
     "2.286600970231186741554785719180640739286766923"),
    (["t*y(t)", "--from", -2, "--to", -1, *J0],  # besselj(1,1)-2*besselj(1,2)
     "-0.7133990297688132584452142808193592607132330774"),
    (["y(t)^2", "--to", 1, *ELLIPTIC], "14*zeta(3)/pi^2"),
    (["y(t)^3", "--from", "-inf", "--to", 0, *ELLIPTIC], "integral(ellipk(-t)^3,t,0,inf)*8/pi^3"),
    (["y(t)", "--from", 1, "--to", 2, "--via=-i", *ELLIPTIC], "integral(ellipk(t),t,1,2)*2/pi"),
    (["y(t)^2/sqrt(t)", "--to", 1, *ELLIPTIC], "integral(ellipk(t^2)^2,t,0,1)*8/pi^2"),
    (["y(t)/t^3", "--from", 1, "--to", 2, *J0], "integral(J0(t)/t^3,t,1,2)"),
    (["y(t)/t", "--to", 1, "--ode", "D^2+1", "--initial", "0,1"], "integral(sinc(t),t,0,1)"),
    (["y(t)/t", "--from", 1, "--ode", "2*(t-1)*D-1", "--origin", 1, "--local", "sqrt(t-1)",
      "--to", 2], "2-pi/2"),
    (["y(t)^2/t^(5/2)", "--from", 1, "--ode", "t*D^2+D", "--local", "log(t)"], "16/27"),
    (["t^2*y(t)^2", "--from", "-inf", "--ode", "(1+t^2)*D+2*t", "--initial", 1], "pi/2"),
    (["t*y(t)", "--from", -0.5, "--to", 1, "--ode", "2*(1-t)*D+1", "--origin", 1,
      "--local", "sqrt(1-t)"], "sqrt(3/2)/10")])
def test_moments_of_a_solution(kzero, words, formula):
    assert_equal(kzero, words, formula)


def test_a_solutions_table_agrees_with_the_descent(kzero):
    words = ["--to", 1, "--for", "k=0..200", "-d", 50, "-f", "plain"]
    assert kzero("integrate", "t^k*y(t)^2", *words, *ELLIPTIC) \
        == kzero("integrate", "t^k*(2/pi*ellipk(t))^2", *words)


def test_a_solutions_divergent_rows_are_skipped(kzero):
    text = kzero("integrate", "t^k*y(t)^2", "--ode", "(1+t^2)*D+2*t", "--initial", 1,
                 "--for", "k=0..5", "--skip-undefined", "-d", 5, "-f", "json")
    assert [row["value"] for row in json.loads(text)["values"]] == ["0.78540", "0.50000", "0.78540"]
