"""Other libraries' floating-point numbers and balls, as text that says how well each is known."""
from __future__ import annotations

import decimal
import math
import numbers
import sys
from decimal import Context, Decimal
from typing import Any

from . import _core
from ._errors import InputError

# Floating-point numbers carry no error bound, and their last digits are seldom right.
DOUBTED_DIGITS = 2
# A ball widens by about a millionth as it becomes decimal.
RADIUS_DIGITS = 7
LONGEST_EXACT_EXPONENT = 10_000


def is_ball(x: object) -> bool:
    """As python-flint's arb."""
    return hasattr(x, "mid") and hasattr(x, "rad")


def is_numpy_float(x: object) -> bool:
    return getattr(getattr(x, "dtype", None), "kind", "") == "f" and getattr(x, "shape", 0) == ()


def is_floating(x: object) -> bool:
    return isinstance(x, float) or hasattr(x, "_mpf_") or is_numpy_float(x)


def has_parts(x: object) -> bool:
    """Whether x is complex. Ask first, since a complex ball has a radius too."""
    is_registered = isinstance(x, numbers.Complex) and not isinstance(x, numbers.Real)
    return is_registered or hasattr(x, "_mpc_")


def parts(x: Any) -> tuple[Any, Any]:
    """The real and the imaginary one. SymPy's numbers have no attributes for them."""
    real, imag = x.as_real_imag() if hasattr(x, "as_real_imag") else (x.real, x.imag)
    return real, imag


def binary(x: Any) -> tuple[int, int]:
    """m and e such that x is m 2^e."""
    try:
        if hasattr(x, "man_exp") and callable(x.man_exp):
            mantissa, exponent = x.man_exp()
            return int(mantissa), int(exponent)
        if not hasattr(x, "_mpf_"):
            p, q = x.as_integer_ratio()
            return p, 1 - q.bit_length()
        negative, mantissa, exponent, _ = x._mpf_
        if mantissa or not exponent or x == 0:
            return int(-mantissa if negative else mantissa), int(exponent) if mantissa else 0
    except (ValueError, OverflowError):
        pass
    raise InputError(f"a number must be finite, not {x}")


def context(digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> Context:
    return Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, 1, 0, [], [])


def in_decimal(x: Any, digits: int) -> tuple[Decimal, bool]:
    """x to within a unit in that digit, and whether this is exact."""
    mantissa, exponent = binary(x)
    fine, coarse = context(digits + 20), context(digits)
    result = coarse.multiply(Decimal(_core.integer_text(mantissa)), fine.power(2, exponent))
    if not result.is_finite() or fine.flags[decimal.Underflow] or coarse.flags[decimal.Underflow]:
        raise InputError("a number's exponent is too large for Python's Decimal; rescale it")
    return result, not (fine.flags[decimal.Inexact] or coarse.flags[decimal.Inexact])


def ball(x: Any) -> str:
    """A decimal ball that contains x."""
    mantissa, exponent = binary(x.mid())
    radius, _ = in_decimal(x.rad(), 2 * RADIUS_DIGITS)
    digits = mantissa.bit_length() + min(abs(exponent), LONGEST_EXACT_EXPONENT) + 1
    if radius:
        above_radius = in_decimal(x.mid(), 1)[0].adjusted() - radius.adjusted()
        digits = min(digits, max(above_radius + RADIUS_DIGITS, 1))
    centre, is_exact = in_decimal(x.mid(), digits)
    up = context(RADIUS_DIGITS, decimal.ROUND_UP)
    radius = up.next_plus(up.plus(radius)) if radius else Decimal(0)
    if not is_exact:
        radius = up.add(radius, Decimal((0, (1,), centre.adjusted() + 1 - digits)))
    return f"{centre:e} +/- {radius:e}"


def precision(x: Any) -> int:
    """In bits. A number that does not say has those of its mantissa."""
    if isinstance(x, float):
        return sys.float_info.mant_dig
    if is_numpy_float(x):
        return int(sys.modules["numpy"].finfo(x.dtype).nmant) + 1
    # SymPy's, gmpy2's and mpmath's.
    for owner, name in (x, "_prec"), (x, "precision"), (getattr(x, "context", None), "prec"):
        bits = getattr(owner, name, None)
        if bits is not None:
            return int(bits() if callable(bits) else bits)
    return binary(x)[0].bit_length()


def full_digits(bits: int) -> int:
    """As mpmath counts them."""
    return round(bits * math.log10(2)) - 1


def floating(x: Any, most_bits: int | None = None) -> str:
    """The digits of x that may be trusted."""
    if not binary(x)[0]:
        return "0"
    bits = precision(x) if most_bits is None else min(precision(x), most_bits)
    digits = max(full_digits(bits) - DOUBTED_DIGITS, 1)
    return f"{in_decimal(x, digits)[0]:.{digits - 1}e}"
