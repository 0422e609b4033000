"""Several values together."""
from __future__ import annotations

import functools
import os
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar, Union

from . import _core
from ._arguments import File, text
from ._errors import InputError
from ._results import Exportable, Source, data_frame, exportable, html_table
from ._value import Value, make_value

T = TypeVar("T")
Key = tuple[Union[int, Fraction, str], ...]


class Table(dict[Key, Value], Exportable):
    """A dict from tuples of arguments to Value, the last argument varying fastest.

    An argument is an int or a Fraction where it is rational, and else text. In a look-up, a float
    stands for its shortest decimal, and a single argument needs no tuple.

    Attributes:
        parameters: the names of the arguments.
    """

    parameters: tuple[str, ...] = ()

    def __missing__(self, key: object) -> Value:
        exact = tuple(Fraction(str(x)) if isinstance(x, float) and Decimal(x).is_finite() else x
                      for x in (key if isinstance(key, tuple) else (key,)))
        if exact not in self:
            raise KeyError(key)
        return self[exact]

    def to_pandas(self) -> Any:
        """A DataFrame with the arguments, the attributes of each Value, and the nearest `float`."""
        return frame_of_values(self.parameters, list(self.items()))

    def plot(self, path: File, title: str = "") -> None:
        """Draws the values against the last argument that varies, with gnuplot, as .svg or .png."""
        varying = [i for i in range(len(self.parameters)) if len({key[i] for key in self}) > 1]
        if not varying or any(isinstance(key[varying[-1]], str) for key in self):
            raise InputError("a plot needs an argument with several values, all rational")
        *others, axis = varying
        points = [(float(key[axis]), parts(x.value), parts(x.imag),
                   ", ".join(f"{self.parameters[i]} = {key[i]}" for i in others))
                  for key, x in self.items()]
        if len({point[3] for point in points}) > _core.max_curves:
            raise InputError(f"a plot has at most {_core.max_curves} curves; narrow the ranges")
        if any("finite part" in x.note for x in self.values()):
            title = "(finite part) " + text(title, "title")
        drawer = Source(_core.curves(text(title, "title"), self.parameters[axis], points))
        Path(path).write_bytes(drawer.write(os.fspath(path)))

    def _repr_html_(self) -> str:
        return html_table([*self.parameters, "value", ""], list(self.items()),
                          lambda row: [*row[0], row[1], row[1].note])


class Values(list[Value], Exportable):
    """A list of the values of expressions."""

    def to_pandas(self) -> Any:
        """A DataFrame with the attributes of each Value, and the nearest `float`."""
        return frame_of_values(["name"], [((x.name,), x) for x in self])

    def _repr_html_(self) -> str:
        return html_table(["name", "value", ""], self, lambda x: [x.name, x, x.note])


class Matrix(list[list[Value]], Exportable):
    """A list of rows, which mpmath.matrix takes."""

    def _repr_html_(self) -> str:
        return html_table([str(j) for j in range(len(self))], self, list)


def parts(x: Decimal | None) -> _core._Decimal:
    """More digits than a picture can show."""
    if not x:
        return False, "", 0
    return x.is_signed(), "".join(map(str, x.as_tuple().digits[:20])), x.adjusted()


def frame_of_values(parameters: Sequence[str], rows: list[tuple[Key, Value]]) -> Any:
    is_complex = any(x.imag is not None for _, x in rows)
    imaginary = ["imag", "imag_radius"] if is_complex else []
    fields = ["value", "radius", *imaginary, "rounded", "note"]
    nearest = complex if is_complex else float
    columns = list(parameters)
    for i, column in enumerate(parameters):
        while column in [*fields, "float", *columns[:i], *columns[i + 1:]]:
            column = "for_" + column
        columns[i] = column
    return data_frame(([*key, *(getattr(x, field) for field in fields), nearest(x)]
                       for key, x in rows), [*columns, *fields, "float"])


def no_rows(empty: T, output: File | None) -> T:
    if output is not None:
        raise InputError("there is nothing to write: a list or a range is empty")
    return empty


def values_of(found: _core._Rows) -> list[Value]:
    return [make_value(name, raw, note) for _, name, raw, note in found[1]]


def table_of(found: _core._Rows) -> Table:
    parameters, rows, writer = found
    read = functools.cache(key_part)
    table = Table(zip((tuple(map(read, row[0])) for row in rows), values_of(found)))
    table.parameters = tuple(parameters)
    return exportable(table, writer)


def key_part(argument: str) -> int | Fraction | str:
    rational = re.fullmatch(r"(-?[0-9]+)(?:/([0-9]+))?", argument)
    if not rational:
        return argument
    p = _core.parse_integer(rational[1])
    return Fraction(p, _core.parse_integer(rational[2])) if rational[2] else p
