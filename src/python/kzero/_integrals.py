"""Integrals, and the equations that they satisfy."""
from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, overload

from . import _core
from ._arguments import (File, Method, Number, Range, Shard, axis, keywords, listed,
                         optional, output_keywords, point, text, whole)
from ._ode import Operator, operator_text
from ._results import Exportable, Format, exportable
from ._tables import Table, no_rows, table_of, values_of
from ._task import INTEGRAL_KEYWORDS, Progress, finish, settings
from ._value import Value


@overload
def integrate(integrand: str, lower: Number | None = ..., upper: Number | None = ..., *,
              principal_value: bool = ...,
              over: None = ..., continued: bool = ..., ode: str | Operator | None = ...,
              initial: Range | None = ..., local: str | None = ..., origin: Number | None = ...,
              via: Range | None = ..., digits: int = ..., method: Method = ...,
              cross_check: bool = ..., threads: int = ..., progress: Progress = ...) -> Value: ...


@overload
def integrate(integrand: str, lower: Number | None = ..., upper: Number | None = ..., *,
              principal_value: bool = ...,
              over: Mapping[str, Range], continued: bool = ..., ode: str | Operator | None = ...,
              initial: Range | None = ..., local: str | None = ..., origin: Number | None = ...,
              via: Range | None = ..., digits: int = ..., skip_undefined: bool = ...,
              method: Method = ..., cross_check: bool = ..., threads: int = ...,
              progress: Progress = ...) -> Table: ...


@overload
def integrate(integrand: str, lower: Number | None = ..., upper: Number | None = ..., *,
              principal_value: bool = ...,
              output: File, format: Format | None = ..., resume: bool = ...,
              shard: Shard | None = ..., over: Mapping[str, Range] | None = ...,
              continued: bool = ..., ode: str | Operator | None = ..., initial: Range | None = ...,
              local: str | None = ..., origin: Number | None = ..., via: Range | None = ...,
              digits: int = ..., skip_undefined: bool = ..., cross_check: bool = ...,
              method: Method = ..., threads: int = ..., progress: Progress = ...) -> None: ...


def integrate(integrand: str, lower: Number | None = None, upper: Number | None = None, *,
              principal_value: bool = False,
              over: Mapping[str, Range] | None = None, continued: bool = False,
              ode: str | Operator | None = None, initial: Range | None = None,
              local: str | None = None, origin: Number | None = None, via: Range | None = None,
              digits: int = 30, skip_undefined: bool = False, cross_check: bool = False,
              output: File | None = None, format: Format | None = None, resume: bool = False,
              shard: Shard | None = None, method: Method = "auto", threads: int = 0,
              progress: Progress = None) -> Value | Table | None:
    """The integral in t, or in the integrand's one free name, by default from 0 to infinity.

    `over` maps each parameter to its values, and makes the result a Table. With `continued`, a
    divergent integral is continued in the power of t; with `principal_value`, it passes the simple
    poles inside the range. `ode` is the equation of a factor y(t), which
    `initial`, `local`, `origin` and `via` single out as they do in kzero.ode. `output`, `format`,
    `resume` and `shard` are as in kzero.table.

    >>> print(integrate("t*J0(t)^5", digits=10))
    0.3299338011
    >>> float(integrate("t^k*K0(t)", over={"k": [1, 3]})[3])
    4.0
    """
    if over is not None and not isinstance(over, Mapping):
        raise TypeError('over must map names to ranges, as {"k": range(5)} does')
    axes = {text(name, "a parameter"): axis(values) for name, values in (over or {}).items()}
    ranges = [(name, values) for name, values in axes.items() if values is not None]
    if len(ranges) < len(axes):
        return no_rows(Table(), output)
    chosen = keywords(lower=optional(point, lower), upper=optional(point, upper),
                      continued=bool(continued), principal_value=bool(principal_value),
                      ode=optional(operator_text, ode),
                      initial=optional(listed, initial), local=optional(point, local),
                      origin=optional(point, origin), via=optional(listed, via),
                      digits=whole(digits, "digits"), method=text(method, "method"),
                      skip_undefined=bool(skip_undefined) and over is not None)
    task = _core.integrate(settings(threads, cross_check), text(integrand, "integrand"), ranges,
                           output_keywords(output, format, resume, shard) | chosen)
    found = finish(task, progress, INTEGRAL_KEYWORDS)
    if output is not None:
        return None
    return values_of(found)[0] if over is None else table_of(found)


@dataclass(frozen=True)
class Telescoper(Exportable):
    """An equation for an integral a(p): the sum of coefficients[i](p) a(p+i) is `right`.

    Attributes:
        kind: "shift", or "derivative" if the i-th derivative of a takes the place of a(p+i).
        parameter: the name of p.
        coefficients: polynomials, constant term first. Empty if they have other symbols than p.
        symbolic_coefficients: expressions for them in that case; else empty.
        right: an expression in p; "0" only if that is proved, and None if it was not evaluated.
        conditions: `right` is proved for all real values that meet these, such as "k > -1".
        obstacle: why `right` is None; else empty.
        certificate: G, whose derivative is the operator applied to the integrand. It is given if
            it was asked for, or if `right` is None.
    """

    kind: Literal["shift", "derivative"]
    parameter: str
    coefficients: list[list[int]]
    symbolic_coefficients: list[str]
    right: str | None
    conditions: list[str]
    obstacle: str
    certificate: str | None


def telescope(integrand: str, parameter: str, lower: Number | None = None,
              upper: Number | None = None, *, ode: str | Operator | None = None,
              certificate: bool = False, threads: int = 0, progress: Progress = None) -> Telescoper:
    """The recurrence or the differential equation of an integral in its parameter.

    The range is by default from 0 to infinity. `ode` is the equation of a factor y(t).

    >>> found = telescope("t^k*exp(-t)", "k")
    >>> found.coefficients, found.right
    ([[1, 1], [-1]], '0')
    """
    is_shift, name, polynomials, symbolic, right, conditions, obstacle, g, writer = finish(
        _core.telescope(
            settings(threads), text(integrand, "integrand"), text(parameter, "parameter"),
            keywords(lower=optional(point, lower), upper=optional(point, upper),
                     ode=optional(operator_text, ode), certificate=bool(certificate))),
        progress, INTEGRAL_KEYWORDS)
    return exportable(Telescoper("shift" if is_shift else "derivative", name, polynomials, symbolic,
                                 right, conditions, obstacle, g), writer)
