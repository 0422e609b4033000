"""Certified values, and how they become other kinds of number."""
from __future__ import annotations

import html
import re
import sys
from dataclasses import dataclass, field
from decimal import Context, Decimal, InvalidOperation
from typing import Any

from . import _core
from ._errors import ResourceError

STRICT = Context(traps=[InvalidOperation])  # whatever the user's own context traps


@dataclass(frozen=True, repr=False, slots=True)
class Value:
    """A number that is proved to lie within `radius` of `value`.

    str() gives it as the command prints it. float(), complex() and mpmath take it as it is, mpmath
    at its working precision. It has no arithmetic of its own, which would lose the proof: use
    kzero.evaluate on a whole expression, or convert first.

    Attributes:
        name: as "c(5,1)".
        value, radius: the real part, with every digit.
        imag, imag_radius: the imaginary part; None if the number is known to be real.
        rounded: whether it is the correct rounding. A zero that is not known to be exact is not.
        note: as "analytic continuation", or "finite part" if convergence is not proved;
            usually empty.
    """

    name: str = field(compare=False)
    value: Decimal
    radius: Decimal
    imag: Decimal | None
    imag_radius: Decimal | None
    rounded: bool
    note: str = field(compare=False)
    _text: str = field(compare=False)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{self.name} = {self}" + (" (finite part)>" if "finite part" in self.note else ">")

    def _repr_html_(self) -> str:
        line = html.escape(f"{self.name} = {self}" + (f" ({self.note})" if self.note else ""))
        return f'<code style="overflow-wrap: anywhere">{line}</code>'

    def _repr_latex_(self) -> str:
        number = re.sub(r"e([-+]?[0-9]+)", r" \\times 10^{\1}", self._text)
        formula = "$" + number.replace("+/-", r"\pm").replace("*", r"\,") + "$"
        return f"{formula} ({self.note})" if self.note else formula

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        if self.imag is None:
            return format(self.value, spec)
        sign = "-" if self.imag.is_signed() else "+"
        return f"{self.value:{spec}} {sign} {self.imag.copy_abs():{spec}}*i"

    def __bool__(self) -> bool:
        return bool(self.value or self.imag)

    def __float__(self) -> float:
        if self.imag is not None:
            raise TypeError(f"{self.name} is complex; use complex()")
        return float(self.value)

    def __complex__(self) -> complex:
        return complex(float(self.value), float(self.imag or 0))

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        from mpmath import mp
        real = raw_mpf(self.value, precision, rounding)
        if self.imag is None:
            return mp.make_mpf(real)
        return mp.make_mpc((real, raw_mpf(self.imag, precision, rounding)))

    @property
    def _mpc_(self) -> tuple[Any, Any]:
        """For mpmath.mpc(), which ignores _mpmath_ and names no precision: so all the digits.

        Only that constructor may see it. mpmath's operators take whatever has an _mpc_ for one of
        their own, and would store their result in a new Value.
        """
        if self.imag is None or sys._getframe(1).f_code.co_name != "__new__":
            raise AttributeError("_mpc_")
        precision = 4 * len(self._text) + 64
        return raw_mpf(self.value, precision, "n"), raw_mpf(self.imag, precision, "n")


def raw_mpf(x: Decimal, precision: int, rounding: str) -> Any:
    """x in mpmath's inner form. Its own reader of decimals stops at Python's 4,300 digits."""
    from mpmath import libmp
    significand, _, exponent = f"{x:e}".partition("e")
    head, _, tail = significand.partition(".")
    digits = libmp.from_int(_core.parse_integer(head + tail))
    power = int(exponent) - len(tail)
    # The power of ten is exact, and the result correctly rounded, unless the exponent is far out.
    scale = libmp.mpf_pow_int(libmp.from_int(10), abs(power), precision + 4 * len(tail) + 1000)
    return (libmp.mpf_div if power < 0 else libmp.mpf_mul)(digits, scale, precision, rounding)


def make_value(name: str, raw: _core._Value, note: str) -> Value:
    text, rounded, real, imag = raw
    try:
        value, radius = (Decimal(x, STRICT) for x in real)
        imag_value, imag_radius = (Decimal(x, STRICT) for x in imag) if imag else (None, None)
    except InvalidOperation:
        raise ResourceError(f"the exponent of {name} is too large for Python's Decimal") from None
    return Value(name, value, radius, imag_value, imag_radius, rounded, note, text)
