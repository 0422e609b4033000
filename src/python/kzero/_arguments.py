"""Python's numbers and ranges, as the text that the library reads, and back."""
from __future__ import annotations

import math
import numbers
import operator
import os
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeVar, Union, cast

from . import _core
from ._errors import InputError
from ._inexact import binary, is_ball, is_numpy_float

T = TypeVar("T")
Method = Literal["auto", "quadrature", "descent"]
Number = Union[int, Fraction, Decimal, float, complex, str]
Range = Union[Number, Iterable[Number]]
File = Union[str, "os.PathLike[str]"]
Shard = Union[tuple[int, int], str]

MAX_LISTED = 1_000_000


def whole(x: SupportsIndex, name: str) -> str:
    if not hasattr(x, "__index__"):
        raise TypeError(f"{name} must be an int, not {type(x).__name__}")
    return _core.integer_text(operator.index(x))


def text(x: object, name: str) -> str:
    if not isinstance(x, str):
        raise TypeError(f"{name} must be a str, not {type(x).__name__}")
    # Lone surrogates have no UTF-8; the library will name the place of the bad character.
    return x.encode(errors="replace").decode()


def number(x: object) -> str:
    """An exact number. A float stands for its shortest decimal, so 0.1 is 1/10."""
    if isinstance(x, str):
        return text(x, "a number")
    if isinstance(x, numbers.Rational):
        p, q = (_core.integer_text(int(part)) for part in (x.numerator, x.denominator))
        return p if q == "1" else f"{p}/{q}"
    if isinstance(x, (float, Decimal)) or is_numpy_float(x):
        if not Decimal(str(x)).is_finite():
            raise InputError(f"a number must be finite, not {x}")
        return str(x)
    if is_ball(x) and binary(cast(Any, x).rad())[0]:
        raise InputError(f"an exact number is needed here, not the ball {x}; give an expression, "
                         "or the ball's mid()")
    if hasattr(x, "_mpf_"):
        mantissa, exponent = binary(x)
        return f"{number(mantissa)}*2^({number(exponent)})"
    if isinstance(x, numbers.Complex) and not isinstance(x, numbers.Real):
        return f"({number(x.real)})+({number(x.imag)})*i"
    raise TypeError("a number must be an int, Fraction, Decimal, float, complex, mpf, mpc or str, "
                    f"not {type(x).__name__}")


def axis(values: Range) -> str | None:
    """The values of one argument of a table; None if there are none."""
    if isinstance(values, range) and values.step > 0 and values:
        return f"{number(values[0])}..{number(values[-1])}:{number(values.step)}"
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
        return number(values)
    texts = joined(values, number)
    return ",".join(texts) if texts else None


def listed(values: Range) -> str:
    """One number, or several with commas."""
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
        return point(values)
    return ",".join(joined(values, point))


def joined(values: Iterable[Number], write: Callable[[object], str]) -> list[str]:
    texts = [write(x) for x in islice(values, MAX_LISTED + 1)]
    if len(texts) > MAX_LISTED:
        raise InputError(f"list at most {MAX_LISTED} values of an argument, or give a rising range")
    return texts


def point(x: object) -> str:
    """A number that may be infinite."""
    if (isinstance(x, (float, Decimal)) or hasattr(x, "_mpf_")) and x in (math.inf, -math.inf):
        return "inf" if x == math.inf else "-inf"
    return number(x)


def operand(x: object, write: Callable[[object], str], name: str = "") -> _core._Operand:
    """A file, or what `write` makes of anything else."""
    if isinstance(x, os.PathLike):
        return name, os.fsencode(x), True
    return name, write(x).encode(), False


def optional(convert: Callable[..., T], x: Any, *others: str) -> T | None:
    return None if x is None else convert(x, *others)


def keywords(**given: str | bool | None) -> dict[str, str]:
    """Those that are given, and the flags that are set."""
    return {name: "" if x is True else x for name, x in given.items()
            if x is not None and x is not False}


def file_name(path: File) -> bytes:
    name = os.fsencode(path)
    if name in (b"", b"-") or b"\0" in name:
        raise InputError(f"output must name a file, not {path!r}")
    return name


def output_keywords(output: File | None, format: str | None, resume: bool,
                    shard: Shard | None = None) -> dict[str, str | bytes]:
    """Those that send the results to a file."""
    if shard is not None and not isinstance(shard, str):
        shard = "/".join(whole(x, "each part of shard") for x in shard)
    chosen = keywords(format=optional(text, format, "format"), resume=bool(resume),
                      shard=optional(text, shard, "shard"))
    return {**chosen} if output is None else {**chosen, "output": file_name(output)}


@numbers.Rational.register
class LowestTerms(NamedTuple):
    """Fraction copies a Rational, where from two ints it would take a gcd in quadratic time."""

    numerator: int
    denominator: int


def fraction(p: int, q: int) -> Fraction:
    return Fraction(cast(numbers.Rational, LowestTerms(p, q)))
