"""IKM through the command line."""
import pytest


@pytest.mark.parametrize("a, b, k, digits, value", [
    (2, 5, 3, 50, "0.084747006635636543468253907392509377375590934638504"),
    (3, 3, 1, 19, "0.7645656350500834648"),
    (2, 2, 0, 20, "2.7601246524935901005"),
    (0, 2, 1, 3, "0.500"),
    (0, 1, 7, 3, "2.30e3"),
])
def test_known_values(kzero, a, b, k, digits, value):
    assert kzero("table", "IKM", "--a", a, "--b", b, "--k", k, "--digits", digits,
                 "--format", "plain") == value + "\n"


@pytest.mark.parametrize("a, b, k", [(2, 6, "1"), (4, 5, "7/2"), (1, 3, "1/2+2*i"), (5, 5, "1"),
                                     (3, 3, "1/3")])
def test_against_a_direct_integral(kzero, gp, a, b, k):
    parts = kzero("eval", f"IKM({a},{b},{k})", "--format", "plain").split() + ["0"]
    # The trapezoid rule in log t, where Pari's Bessel functions give way to their leading terms.
    assert gp(f"""
        i = I; k = {k}; h = 1/8;
        p(t) = if(t > 10^4, (1 + 1/(8*t^2) + 27/(128*t^4))/(2*t), besseli(0, t)*besselk(0, t));
        f(t) = t^(k + 1) * p(t)^{a} * if({b - a}, if(t > 200, 0, besselk(0, t)^{b - a}), 1);
        total = h * sum(j = -400, 240, f(exp(j*h)));
        print(abs(total/({parts[0]} + {parts[1]}*I) - 1) < 1e-18)""") == "1\n"


def test_threads_and_other_engines_give_the_same_bytes(kzero):
    """IKM has one engine, whatever --method says; at a = 0 it is c, which has two others."""
    ranges = ("--k", "0..30", "--format", "plain")
    table = ("table", "IKM", "--a", "0..3", "--b", "4,7", *ranges)
    rows = kzero(*table, "--threads", 1).splitlines()
    assert len(rows) == 8 * 31 and kzero(*table, "--threads", 2).splitlines() == rows
    for method in "quadrature", "descent":
        moments = kzero("table", "c", "--n", "4,7", *ranges, "--method", method)
        assert moments.splitlines() == rows[:2 * 31]


@pytest.mark.parametrize("name, reason", [
    ("IKM(2,2,1)", "diverges at infinity"),
    ("IKM(2,2,1+i)", "diverges at infinity"),
    ("IKM(1,1,0)", "diverges at infinity"),
    ("IKM(3,2,1)", "diverges at infinity"),
    ("IKM(0,0,1)", "diverges"),
    ("IKM(1,2,-1)", "diverges at t = 0"),
    ("IKM(1,2,-pi)", "diverges at t = 0"),
    ("IKM(2,2,1+sin(pi))", "may diverge"),
    ("IKM(1,1001,1)", "b must be"),
    ("IKM(1,2,10001*i)", "imaginary part"),
])
def test_refusals(kzero, name, reason):
    assert reason in kzero.refuses("eval", name)


def test_what_cannot_fit_is_refused(kzero):
    assert "memory" in kzero.refuses("table", "IKM", "--a", 999, "--b", 1000, "--k", 1,
                                     "--digits", 10**7, status=3)
