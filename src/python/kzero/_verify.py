"""Checking claimed values."""
from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Literal

from . import _core
from ._arguments import Method, keywords, operand, optional, text, whole
from ._errors import InputError
from ._inexact import floating, has_parts, is_ball, is_floating, parts
from ._relations import enclosure, written
from ._results import SHOWN_ROWS, Exportable, data_frame, exportable, html_table
from ._task import Progress, finish, settings
from ._value import Value, make_value

Kind = Literal["exact", "rounded", "truncated", "enclosed", "agrees", "vanishes", "undecided",
               "wrong"]
KINDS: tuple[Kind, ...] = ("exact", "rounded", "truncated", "enclosed", "agrees", "vanishes",
                           "undecided", "wrong")
Status = Literal["right", "undecided", "wrong"]


@dataclass(frozen=True)
class Verdict:
    """Whether one claim is right. It is true if so, and str() gives the command's line for it.

    Attributes:
        subject: the claim's left side.
        line: in the file that it came from; else None.
        status: "right", "wrong" (proved) or "undecided".
        kind: if right, "exact", "rounded", "truncated" or "enclosed", which are proved; or "agrees"
            or "vanishes", which are numerical evidence for an identity. Else the status.
        digits: how many were checked.
        wrong_digit, imaginary: the first significant digit at fault, counted from 1, or None; and
            whether it is in the imaginary part.
        value: the true value, unless the claim is right.
        cross_checked: whether two engines or two passes gave the verdict.
        note: "finite part" if convergence is not proved, and the claim so at best undecided.
    """

    subject: str
    line: int | None
    status: Status
    kind: Kind
    digits: int
    wrong_digit: int | None
    imaginary: bool
    value: Value | None
    cross_checked: bool
    _text: str = field(repr=False, compare=False)
    note: str = field(default="", repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.status == "right"

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{self}>"


class Verification(list[Verdict], Exportable):
    """A list with a Verdict for each claim. It is true if they are all right.

    Attributes:
        notes: what was assumed in reading the files.
    """

    notes: Sequence[str] = ()

    @property
    def status(self) -> Status:
        """The worst among the verdicts."""
        if any(x.status == "wrong" for x in self):
            return "wrong"
        return "right" if self else "undecided"

    def __bool__(self) -> bool:
        return len(self) > 0 and all(self)

    def __str__(self) -> str:
        return "\n".join([*map(str, self), *(f"note: {note}" for note in self.notes)])

    def to_pandas(self) -> Any:
        """A DataFrame of the verdicts' attributes."""
        names = [x.name for x in fields(Verdict) if x.repr]
        names += ["note"] if any(x.note for x in self) else []
        return data_frame(([getattr(x, name) for name in names] for x in self), names)

    def _repr_html_(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in
                           Counter(x.status for x in self).items())
        # A long list must not hide its faults.
        faults = [x for x in self if not x] if len(self) > SHOWN_ROWS else []
        caption = "; ".join([counts + (", of which the right are not shown" if faults else ""),
                             *self.notes])
        return html_table(["claim", "verdict", "digits", "wrong digit", "value"], faults or self,
                          lambda x: [x.subject, wording(x), x.digits, x.wrong_digit, x.value],
                          caption)


def wording(x: Verdict) -> str:
    if x.kind in ("agrees", "vanishes"):
        return f"right: {x.kind} (numerical evidence)"
    return f"right: {x.kind}" if x else x.status + (f" ({x.note})" if x.note else "")


def verify(claims: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | Mapping[str, object],
           *, digits: int = 30, family: str | None = None, cross_check: bool = False,
           method: Method = "auto", threads: int = 0, progress: Progress = None) -> Verification:
    """Checks a claim, a file of them, or a list of either. The result is true if all are right.

    A decimal is checked to its own digits, and an identity to `digits`. `family` is that of a CSV
    table which does not say. A mapping from expressions to numbers serves too; a float or mpf must
    then be within one unit in its last digit but two, so give a short decimal as text.

    >>> bool(verify("C(4,1) = 7*zeta(3)/12"))
    True
    >>> verify("c(5,1) = 2.4967")[0].wrong_digit
    5
    """
    if isinstance(claims, Mapping):
        claims = [f"{text(name, 'an expression')} = {claimed(x)}" for name, x in claims.items()]
    operands = [operand(x, lambda claim: text(claim, "a claim"))
                for x in ([claims] if isinstance(claims, (str, os.PathLike)) else claims)]
    if not operands:
        raise InputError("a claim or a file is needed, as 'c(5,1) = 2.4966'")
    rows, notes, writer = finish(_core.verify(settings(threads, cross_check), operands, keywords(
        digits=whole(digits, "digits"), family=optional(text, family, "family"),
        method=text(method, "method"))), progress)
    result = Verification(map(verdict, rows))
    result.notes = notes
    return exportable(result, writer)


def claimed(x: Any) -> str:
    """A floating-point number gets a radius: once rounded again, it may be neither of the two
    decimals that count as right."""
    if has_parts(x) and not isinstance(x, Value):
        real, imag = parts(x)
        return f"({claimed(real)}) + ({claimed(imag)})*i"
    if is_ball(x) or not is_floating(x) or floating(x) == "0":
        return written(x)
    centre = Decimal(floating(x))
    return enclosure(centre, Decimal((0, (1,), int(centre.as_tuple().exponent))))


def verdict(raw: _core._Verdict) -> Verdict:
    subject, line, index, digits, wrong_digit, imaginary, value, cross_checked, sentence, note = raw
    kind, subject = KINDS[index], subject.strip()
    status: Status = "wrong" if kind == "wrong" else "undecided" if kind == "undecided" else "right"
    return Verdict(subject, line or None, status, kind, digits,
                   wrong_digit if kind == "wrong" else None, imaginary,
                   None if value is None else make_value(subject, value, note), cross_checked,
                   sentence.rstrip(), note)
