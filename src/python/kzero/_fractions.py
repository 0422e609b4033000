"""Continued fractions, and how they converge."""
from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from . import _core
from ._arguments import (Method, Number, Range, axis, fraction, keywords, number, optional, text,
                         whole)
from ._inexact import ball, binary, floating, full_digits, is_ball, is_floating, precision
from ._results import Exportable, Source, data_frame, exportable, html_table
from ._task import Progress, finish, settings
from ._value import Value, make_value

LONGEST_EXACT_BITS = 24


@dataclass(frozen=True)
class ContinuedFraction:
    """a(0) + b(1)/(a(1) + b(2)/(a(2) + ...)), or its analogue with several limits.

    Attributes:
        coefficients: the polynomials a, b, ..., constant term first. Numerators and denominators
            obey u(m) = a(m) u(m-1) + b(m) u(m-2) + ...
        limits: an expression for each limit, which kzero.evaluate takes; empty if unknown.
        convergents: a Fraction for each index, or a tuple of them if there are several limits.
            None where the denominator is zero.
    """

    coefficients: list[list[int]]
    limits: list[str]
    convergents: list[Any]


def continued_fraction(name: str | None = None, *, n: int | None = None, k: int | None = None,
                       a: str | int | None = None, b: str | int | None = None,
                       a0: Number | None = None, b1: Number | None = None, terms: int = 20,
                       threads: int = 0, progress: Progress = None) -> ContinuedFraction:
    """A polynomial continued fraction with its first `terms` convergents.

    Give a name, "L3" or "zeta3"; or n, to derive it from the recurrence of c(n,k) from k (by
    default -1) onward; or polynomials a and b, such as "2*m+1". For n >= 5 it has several limits.
    With a and b, the rationals a0 and b1 take the places of a(0) and b(1).

    >>> continued_fraction("zeta3", terms=2).convergents
    [Fraction(2, 1), Fraction(14, 9)]
    """
    chosen = fraction_keywords(name, n, k, a, b, a0, b1) | {"terms": whole(terms, "terms")}
    coefficients, limits, rows = finish(_core.convergents(settings(threads), chosen), progress)
    return ContinuedFraction(coefficients, limits, [convergent(row) for row in rows])


def fraction_keywords(name: str | None, n: int | None, k: int | None, a: object, b: object,
                      a0: object, b1: object) -> dict[str, str]:
    return keywords(name=optional(text, name, "name"), n=optional(whole, n, "n"),
                    k=optional(whole, k, "k"), a=optional(number, a), b=optional(number, b),
                    a0=optional(number, a0), b1=optional(number, b1))


def convergent(row: list[tuple[int, int]]) -> Fraction | tuple[Fraction, ...] | None:
    if row[0][1] == 0:
        return None
    return fraction(*row[0]) if len(row) == 1 else tuple(fraction(p, q) for p, q in row)


@dataclass(frozen=True, repr=False)
class StudyRow:
    """One convergent p/q. A measure is None where it is undefined, or its rounding is undecided.

    Attributes:
        index: counted from 0.
        error: the greatest |x - p/q|, correctly rounded; a Decimal, since a float would underflow.
        digits, rate: -log10(error), and its gain for each term since the row before.
        q_digits, q_rate: log10(q), and that over the index.
        delta: the exponent in error = q^(-1-delta).
        convergent: as in ContinuedFraction.
    """

    index: int
    error: Decimal | None
    digits: float | None
    rate: float | None
    q_digits: float | None
    q_rate: float | None
    delta: float | None
    convergent: Any

    def __repr__(self) -> str:
        return f"StudyRow({', '.join(f'{name}={getattr(self, name)}' for name in MEASURES)})"


# The convergent is not shown, since Python refuses to print a long one.
MEASURES = [field.name for field in fields(StudyRow) if field.name != "convergent"]


class Study(list[StudyRow], Exportable):
    """A list with a StudyRow for each index, in increasing order.

    Attributes:
        coefficients: as in ContinuedFraction.
        limits: the Value of each limit; or that of the stand-in, if there is one.
        stand_in: None if the errors are proved. Otherwise no limit is known, and they are only
            estimates, measured from the convergent of this index.
        predicted_rate: the digits a term that the characteristic roots predict, or None.
    """

    coefficients: Sequence[list[int]] = ()
    limits: Sequence[Value] = ()
    stand_in: int | None = None
    predicted_rate: float | None = None
    _picture = Source()

    def to_pandas(self) -> Any:
        """A DataFrame of the measures; its column `errors` says "certified" or "estimated"."""
        errors = "certified" if self.stand_in is None else "estimated"
        return data_frame(([*measures(row), errors] for row in self), [*MEASURES, "errors"])

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draws the measures with gnuplot, as .svg or .png."""
        Path(path).write_bytes(self._picture.write(os.fspath(path)))

    def _repr_html_(self) -> str:
        error = "error" if self.stand_in is None else "estimate"
        return html_table([error if name == "error" else name for name in MEASURES], self, measures)


def measures(row: StudyRow) -> list[object]:
    return [getattr(row, name) for name in MEASURES]


def study(name: str | None = None, *, n: int | None = None, k: int | None = None,
          a: str | int | None = None, b: str | int | None = None,
          a0: Number | None = None, b1: Number | None = None, limit: Number | None = None,
          terms: int | None = None, index: Range | None = None, digits: int = 30,
          method: Method = "auto", threads: int = 0, progress: Progress = None) -> Study:
    """How a fraction converges: its first `terms` convergents (by default 20), or those of `index`.

    The fraction is given as in continued_fraction. One of your own needs its `limit`, or else the
    errors are estimates. `digits` are those of the limits.

    >>> row = study("zeta3", terms=2)[1]
    >>> row.convergent, row.error, row.delta
    (Fraction(14, 9), Decimal('0.13'), -0.06945)
    """
    indices = None if index is None else axis(index)
    if index is not None and indices is None:
        return Study()
    chosen = fraction_keywords(name, n, k, a, b, a0, b1) | keywords(
        limit=optional(number, limit), terms=optional(whole, terms, "terms"), index=indices,
        digits=whole(digits, "digits"), method=text(method, "method"))
    coefficients, names, limits, note, stand_in, rate, rows, writer, drawer = finish(
        _core.study(settings(threads), chosen), progress)
    result = Study(map(study_row, rows))
    result.coefficients, result.stand_in = coefficients, stand_in
    unnamed = "limit" if stand_in is None else f"convergent {stand_in}"
    result.limits = [make_value(names[i] if names else unnamed, raw, note)
                     for i, raw in enumerate(limits)]
    result.predicted_rate = optional(float, rate)
    result._picture = Source(drawer)
    return exportable(result, writer)


def study_row(raw: _core._StudyRow) -> StudyRow:
    index, ratios, (error, *others) = raw
    digits, rate, q_digits, q_rate, delta = (optional(float, x) for x in others)
    return StudyRow(index, optional(Decimal, error), digits, rate, q_digits, q_rate, delta,
                    convergent(ratios))


def expanded(x: Any) -> str:
    """x as text, marked as inexact if it is a floating-point number that looks rounded."""
    if is_ball(x):
        return ball(x)
    if not is_floating(x):
        return number(x)
    mantissa, exponent = binary(x)
    if not hasattr(x, "_mpf_"):
        is_short = type(x)(f"{float(x):.{max(full_digits(precision(x)) - 3, 1)}g}") == x
        return number(x) if is_short else floating(x) + "..."
    bits = mantissa.bit_length()
    is_short = bits <= min(LONGEST_EXACT_BITS, precision(x) // 2) or exponent >= 0
    return number(x) if is_short else floating(x, most_bits=bits) + "..."


def partial_quotients(expression: Number, *, terms: int = 20, method: Method = "auto",
                      threads: int = 0, progress: Progress = None) -> list[int]:
    """The proved quotients of a real number's regular continued fraction.

    There are fewer than `terms` if the number is rational and its fraction has ended, or if it is
    known too roughly for more: a long float or mpf, or a decimal that ends in "...".

    >>> partial_quotients("c(5,1)", terms=3)
    [2, 2, 73]
    """
    chosen = keywords(terms=whole(terms, "terms"), method=text(method, "method"))
    return finish(_core.partial_quotients(settings(threads), expanded(expression), chosen),
                  progress)
