"""Other libraries' numbers, by stand-ins with their interfaces; and labels on doubtful results."""
import logging
import random
from fractions import Fraction

import mpmath
import pytest

import kzero
from kzero._inexact import ball

DOUBTFUL = "integral((J0(t)-J0(1)+10^-2000)/(t-1), t, 0, 1)"


def pi_to(bits):
    return mpmath.libmp.mpf_pi(bits)


class Arb:
    def __init__(self, mid, rad=mpmath.libmp.fzero):
        self._mpf_, self.radius = mid, rad

    def mid(self):
        return Arb(self._mpf_)

    def rad(self):
        return Arb(self.radius)


class Acb:
    def __init__(self, real, imag):
        self.real, self.imag, self._mpc_ = real, imag, (real._mpf_, imag._mpf_)


class Float:
    def __init__(self, bits, attribute):
        self._mpf_ = pi_to(bits)
        setattr(self, attribute, bits)


class Add:
    """SymPy's complex number."""
    def __init__(self, real, imag):
        self._mpc_, self.as_real_imag = None, lambda: (real, imag)


# The midpoint is long, and wrong from its 31st digit.
ROUGH_PI = Arb(mpmath.libmp.mpf_add(pi_to(400), (0, 1, -103, 1)), (0, 1, -100, 1))


@pytest.mark.parametrize("dps", [5, 100])
@pytest.mark.parametrize("x, name", [
    (ROUGH_PI, "pi"), (Acb(Arb((0, 1, -1, 1)), ROUGH_PI), "1/2 + pi*i"),
    (Add(2, Float(100, "_prec")), "2 + pi*i"),
    (Float(100, "_prec"), "pi"), (Float(100, "precision"), "pi")])
def test_a_number_is_as_good_as_it_says(x, name, dps):
    with mpmath.workdps(dps):
        assert kzero.relation([x, name]).relations == [[1, -1]]
        assert kzero.verify({name: x}) and not kzero.verify({f"{name} + 10^-25": x})
        assert kzero.relation(f"3*({name})", products=[x], weight=1).status == "found"


def test_a_decimal_ball_holds_the_binary_one_and_little_more():
    draw = random.Random(1)
    for _ in range(200):
        m, r = draw.getrandbits(draw.randint(1, 200)) | 1, draw.getrandbits(30) | 1
        e, f = draw.randint(-300, 100), draw.randint(-400, 100)
        text = ball(Arb((1, m, e, m.bit_length()), (0, r, f, r.bit_length())))
        centre, radius = map(Fraction, text.split("+/-"))
        own = r * Fraction(2)**f
        assert abs(centre + m * Fraction(2)**e) + own <= radius <= own * Fraction(1001, 1000)


def test_a_ball_is_no_exact_number():
    with pytest.raises(kzero.InputError, match="exact"):
        kzero.c(2, ROUGH_PI)
    assert kzero.c(2, Arb((0, 1, 0, 1))) == kzero.c(2, 1)
    quotients = kzero.partial_quotients(ROUGH_PI, terms=100)
    assert 20 < len(quotients) < 40
    assert quotients == kzero.partial_quotients("pi", terms=len(quotients))


def test_a_finite_part_keeps_its_label(caplog):
    values = kzero.evaluate([f"c(2, 1 + {DOUBTFUL})"], digits=5)
    assert "finite part" in values[0].note and "finite part" in repr(values[0])
    verdict, = kzero.verify({values[0].name: values[0]})
    assert (verdict.status, verdict.note) == ("undecided", "finite part")
    assert kzero.study(a=1, b=1, limit=DOUBTFUL, terms=2).limits[0].note == "finite part"
    caplog.clear()
    with caplog.at_level(logging.WARNING):
        values.export("plain")
    assert "finite part" in caplog.text


def test_an_enclosure_that_misses_its_aim_raises():
    with pytest.raises(kzero.ResourceError, match="`max_digits`"):
        kzero.evaluate("exp(10000)*sin(zeta(2)*6/pi)")
