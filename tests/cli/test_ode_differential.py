"""Random solutions on random paths, against the same functions written out in mpmath.

KZERO_CASES sets the number of cases, for a longer search.
"""
import json
import os
import random
from fractions import Fraction

import mpmath
import pytest

CASES = range(int(os.environ.get("KZERO_CASES", 30)))
DIGITS = 12


def text(z):
    return f"{Fraction(z.real)}+({Fraction(z.imag)})*i"


class Solution:
    """A function of t and of L = log(t - c), which is followed along the path."""

    def __init__(self, rng):
        c = self.centre = rng.choice([0, 0, 1, -2])
        x = f"(t-({c}))"
        nu = rng.choice([Fraction(1, 2), Fraction(3, 2), Fraction(1, 3), Fraction(-1, 8), 2])
        power = mpmath.mpf(nu.numerator) / nu.denominator
        self.operator, self.basis = rng.choice([
            (f"{x}*D - ({nu})", [lambda t, L: mpmath.exp(power * L)]),
            (f"{x}*D - ({nu}) + {x}", [lambda t, L: mpmath.exp(power * L - t)]),
            (f"{x}*D^2 + D", [lambda t, L: 1, lambda t, L: L]),
            (f"{x}*D^2 + (1-({nu}))*D", [lambda t, L: 1, lambda t, L: mpmath.exp(power * L)]),
            (f"4*{x}*D^2 + 2*D + 1", [lambda t, L: mpmath.cos(mpmath.exp(L / 2)),
                                      lambda t, L: mpmath.sin(mpmath.exp(L / 2))]),
            ("D^2 + 1", [lambda t, L: mpmath.cos(t), lambda t, L: mpmath.sin(t)])])
        self.here = c + rng.choice([-1.5, 0.5, 2.5, -0.5, 1j, 1 - 0.5j])
        self.log = mpmath.log(self.here - c)
        unit = rng.choice([1, 1, 1, 1j, 1 + 2j])
        initial = [unit * rng.choice([1, -2, 3]), rng.choice([0, 1, unit])][:len(self.basis)]
        jets = [[mpmath.diff(lambda t: f(t, self.log_at(t)), self.here, n) for f in self.basis]
                for n in range(len(initial))]
        self.weights = mpmath.lu_solve(mpmath.matrix(jets), initial)
        self.options = ["--origin", text(self.here), "--initial", ",".join(map(text, initial))]

    def log_at(self, t):
        return self.log + mpmath.log((t - self.centre) / (self.here - self.centre))

    def __call__(self, t):
        return sum(w * f(t, self.log_at(t)) for w, f in zip(self.weights, self.basis))

    def travel(self, rng, goal):
        """Goes to the goal, by up to a turn and a half round the centre in either direction."""
        def is_blocked(z):
            ratio = complex(z - self.centre) / (self.here - self.centre)
            return abs(ratio.imag) < 1e-9 and ratio.real < 0

        def move(z):
            self.log, self.here = self.log_at(mpmath.mpc(z)), z
            return text(z)

        turn, vias = rng.choice([1j, -1j]), []
        for _ in range(rng.choice([0, 0, 1, 2, 4, 6])):
            vias.append(move(self.centre + (self.here - self.centre) * turn))
        if is_blocked(goal):
            vias.append(move(self.centre + (self.here - self.centre) * turn))
        move(goal)
        self.options += ["--via", ",".join(vias)] if vias else []


def assert_prints(kzero, words, expected):
    result = kzero.run(*words, "-d", DIGITS, "-f", "json")
    # A value that is exactly zero is left as an enclosure.
    assert result.returncode == (3 if result.returncode and abs(expected) < 1e-20 else 0), \
        (words, result.stderr)
    row, = json.loads(result.stdout)["values"]
    found = mpmath.mpc(row["value"], row.get("imag", 0))
    assert abs(found - expected) < 10.0 ** (1 - DIGITS) * abs(expected) + 1e-20, words


@pytest.mark.parametrize("seed", CASES)
@mpmath.workdps(25)
def test_a_value_is_that_of_the_function_written_out(kzero, seed):
    rng = random.Random(seed)
    y = Solution(rng)
    end = y.centre + rng.choice([-3, -1, 0.25, 2, 1 + 1j, -2j])
    y.travel(rng, end)
    assert_prints(kzero, ["ode", y.operator, *y.options, "--at", text(end)], y(end))


@pytest.mark.parametrize("seed", CASES)
@mpmath.workdps(25)
def test_an_integral_is_that_of_the_function_written_out(kzero, seed):
    rng = random.Random(-1 - seed)
    y = Solution(rng)
    # Either side of the centre, and perhaps up to it.
    low, high = (y.centre + z for z in rng.choice([(1, 3), (0.25, 1), (-3, -1), (-1, 0), (-3, 0)]))
    y.travel(rng, low)
    p = rng.choice([1, 1, 2, 3])
    k = rng.choice([0, 1, 4] + ([Fraction(1, 2), -2] if low > 0 else []))

    def integrand(u):  # t = high - u^2 softens a branch point at the end
        with mpmath.workdps(80):
            t = high - u * u
            return 2 * u * t ** float(k) * y(t) ** p

    assert_prints(kzero, ["integrate", f"t^({k})*y(t)^{p}", "--ode", y.operator, *y.options,
                          "--from", Fraction(low), "--to", Fraction(high)],
                  mpmath.quad(integrand, [0, mpmath.sqrt(high - low)]))


@pytest.mark.parametrize("options, expected", [
    ("D-1 --origin i --initial 1 --to 1", (mpmath.e - 1) * mpmath.exp(-1j)),
    ("2*t*D-1 --origin -1 --initial 1 --via i --from 1 --to 4", -14j / 3),
    # The path to the singular end could be moved to the side where the solution is real.
    ("2*(2-t)*D+1 --origin 3 --local 1 --via 2+i --from 1 --to 2", 2j / 3)])
def test_an_integral_keeps_its_imaginary_part(kzero, options, expected):
    assert_prints(kzero, ["integrate", "y(t)", "--ode", *options.split()], expected)


def test_a_squared_logarithm_is_no_power_series(kzero):
    assert "a logarithm enters at degree 1" in kzero.refuses(
        "ode", "theta*(theta-1)^2 - t", "--initial", "1,0", "--at", -1)


def test_the_search_for_divergence_is_no_plan(kzero):
    result = kzero.run("integrate", "y(t)", "--ode", "D^2+t", "--initial", "1,0", "--to", 3,
                       "--explain")
    plans = [line for line in result.stderr.splitlines() if line.startswith("kzero: plan for ")]
    assert plans[0].startswith("kzero: plan for integral(y(t)")


def test_a_logarithm_below_the_precision_is_not_dropped(kzero):
    operator = "theta*(theta-2) - t/3 - t^2*(1/9+10^-2000)"
    assert "*i" in kzero("ode", operator, "--initial", "1,-1/3,0", "--at", -1)


@pytest.mark.parametrize("leading, derivative, at, value", [
    ("(t-1)^2+2*10^-400", "2*(t-1)", "1/2", "4"), ("(t-1)^3+2*10^-300", "3*(t-1)^2", "1/2", "8"),
    ("t^3+t+10^100000", "3*t^2+1", "1", "1"), ("t^40+t+1", "40*t^39+1", "1", "1/3")])
def test_singular_points_are_found_at_any_scale(kzero, leading, derivative, at, value):
    assert_prints(kzero, ["ode", f"({leading})*D + {derivative}", "--initial", 1, "--at", at],
                  float(Fraction(value)))


@pytest.mark.parametrize("leading, at, phrase", [
    ("(t-1)^2+10^-100000", "2", "1e-3600"), ("1-t", "1-10^-10000", "1e-3600"),
    ("1-t", "1+i*10^-10000", "1e-3600"), ("(t-1)^2+2*10^-100000", "1/2", "8192 bits")])
def test_nearness_past_the_limit_is_refused(kzero, leading, at, phrase):
    assert phrase in kzero.refuses("ode", f"({leading})*D^2+1", "--initial", "1,0", "--at", at)
