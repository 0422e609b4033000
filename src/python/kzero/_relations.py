"""Integer relations."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any, Literal, SupportsComplex, SupportsFloat, Union, overload

from . import _core
from ._arguments import MAX_LISTED, Method, keywords, number, operand, optional, text, whole
from ._inexact import ball, floating, has_parts, is_ball, is_floating, parts
from ._results import Exportable, exportable
from ._task import Progress, finish, settings
from ._value import Value

Entry = Union[str, SupportsFloat, SupportsComplex, "os.PathLike[str]"]
Products = Union[str, Iterable[Entry], Mapping[Any, int]]
Status = Literal["found", "excluded", "inconclusive"]
STATUSES: tuple[Status, ...] = ("found", "excluded", "inconclusive")


@dataclass(frozen=True)
class RelationSearch(Exportable):
    """What kzero.relation learnt. It is true if a relation was found.

    Attributes:
        status: "found" (numerical evidence), "excluded" (a proof) or "inconclusive".
        relations: independent vectors m for which the sum of m[i] x[i] vanishes.
        norm_bound: proved: any relation independent of those has at least this Euclidean norm.
            None if there can be no other.
        candidate: a vector that fits on too little evidence, or None.
        digits: those of the most accurate number if found, and else of the least accurate.
        digits_needed: if inconclusive, about how many digits would settle it; else None.
        notes: sentences on zeros, repeats, doubtful decimals and near misses.
    """

    status: Status
    relations: list[list[int]]
    norm_bound: Decimal | None
    candidate: list[int] | None
    digits: int
    digits_needed: int | None
    notes: list[str]

    def __bool__(self) -> bool:
        return self.status == "found"


@dataclass(frozen=True)
class FormSearch(RelationSearch):
    """A search for a closed form of the first number, X.

    Attributes:
        basis: the numbers that were searched, to which `relations` and `norm_bound` refer.
        equation: if found, "X = solution" or the polynomial's equation; else None.
        solution: if found, an expression for X; None also for a root that is not in radicals.
        polynomial: if one was sought and found, its coefficients, constant term first; else None.
    """

    basis: list[str]
    equation: str | None
    solution: str | None
    polynomial: list[int] | None


@overload
def relation(numbers: Entry | Iterable[Entry], *, degree: int, digits: int | None = ...,
             norm: int = ..., method: Method = ..., threads: int = ...,
             progress: Progress = ...) -> FormSearch: ...


@overload
def relation(numbers: Iterable[Entry], *, logs: Literal[True], digits: int | None = ...,
             norm: int = ..., method: Method = ..., threads: int = ...,
             progress: Progress = ...) -> FormSearch: ...


@overload
def relation(numbers: Entry | Iterable[Entry], *, products: Products, weight: int,
             digits: int | None = ..., norm: int = ..., method: Method = ..., threads: int = ...,
             progress: Progress = ...) -> FormSearch: ...


@overload
def relation(numbers: Iterable[Entry], *, digits: int | None = ..., norm: int = ...,
             method: Method = ..., threads: int = ...,
             progress: Progress = ...) -> RelationSearch: ...


def relation(numbers: Any, *, degree: int | None = None, logs: bool = False,
             products: Products | None = None, weight: int | None = None,
             digits: int | None = None, norm: int = 100, method: Method = "auto", threads: int = 0,
             progress: Progress = None) -> RelationSearch:
    """Finds integer relations among real or complex numbers, or proves a bound that excludes them.

    Expressions are computed to `digits` digits: by default those of the longest number, and at
    least 30. A Value or a ball is known to its radius, a decimal to one unit in its last place, and
    a floating-point number to all but the last two digits of its precision, or to fewer, with a
    note, if it was made at a lower one. The status is "excluded" once the bound reaches `norm`.

    >>> relation(["C(4,1)", "zeta(3)"]).relations
    [[12, -7]]

    A pathlib.Path stands for the numbers in that file. Three searches seek a closed form for the
    first number, and give a FormSearch: a polynomial of at most `degree`; with `logs`, a product of
    powers of the others; or a combination of the `products` of constants up to `weight`, where
    `products` maps each constant to its own weight.

    >>> relation("sqrt(2) + sqrt(3)", degree=4).polynomial
    [1, 0, -10, 0, 1]
    """
    form = keywords(degree=optional(whole, degree, "degree"), logs=bool(logs),
                    products=optional(weighted, products), weight=optional(whole, weight, "weight"))
    if form and (isinstance(numbers, str) or not isinstance(numbers, Iterable)):
        numbers = [numbers]
    chosen = form | keywords(digits=optional(whole, digits, "digits"),
                             method=text(method, "method"))
    task = _core.relation(settings(threads), entries(numbers),
                          _core.parse_integer(whole(norm, "norm")), chosen)
    status, relations, bound, candidate, used, needed, notes, parts, writer = finish(task, progress)
    common = (STATUSES[status], relations, optional(Decimal, bound), candidate, used,
              needed if STATUSES[status] == "inconclusive" else None, notes)
    basis, equation, solution, polynomial = parts
    return exportable(FormSearch(*common, basis, equation or None, solution, polynomial or None)
                      if form else RelationSearch(*common), writer)


def export(numbers: Iterable[Entry], program: Literal["gp", "mpmath", "mathematica", "fplll"], *,
           digits: int | None = None, method: Method = "auto", threads: int = 0,
           progress: Progress = None) -> str:
    """The numbers of kzero.relation, written for another program's search."""
    chosen = keywords(digits=optional(whole, digits, "digits"), method=text(method, "method"))
    return finish(_core.export_numbers(settings(threads), entries(numbers),
                                       text(program, "program"), chosen), progress)


def entries(numbers: Any) -> list[_core._Operand]:
    if isinstance(numbers, (str, bytes, dict)):
        raise TypeError(f"numbers must be a list of numbers, not a {type(numbers).__name__}")
    listed = [numbers] if isinstance(numbers, os.PathLike) else islice(numbers, MAX_LISTED)
    return [operand(x, written, text(x.name, "name") if isinstance(x, Value) else "")
            for x in listed]


def weighted(products: Products) -> str:
    if isinstance(products, Mapping):
        return ",".join(f"{written(x)}:{whole(w, 'a weight')}" for x, w in products.items())
    return number(products) if isinstance(products, str) else ",".join(map(written, products))


def written(x: Any) -> str:
    """x as text that also says how well it is known."""
    if isinstance(x, Value):
        real = enclosure(x.value, x.radius)
        if x.imag is None or x.imag_radius is None:
            return real
        return f"({real}) + ({enclosure(x.imag, x.imag_radius)})*i"
    if has_parts(x):
        real, imag = parts(x)
        if is_ball(real):
            return f"({ball(real)}) + ({ball(imag)})*i"
        return f"{written(real)} + {written(imag)}*i".replace("+ -", "- ")
    return ball(x) if is_ball(x) else floating(x) if is_floating(x) else number(x)


def enclosure(centre: Decimal, radius: Decimal) -> str:
    return f"{centre:e} +/- {radius:e}" if radius else f"{centre:f}"
