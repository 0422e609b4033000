from collections.abc import Mapping
from typing import Generic, Optional, TypeVar, Union

_T = TypeVar("_T", covariant=True)

_Settings = tuple[str, bool, bool]  # threads, whether to keep the plans, whether to cross-check


class Task(Generic[_T]):
    def fileno(self) -> int: ...
    def result(self) -> _T: ...
    def cancel(self) -> None: ...
    def done(self) -> float: ...
    def take_messages(self) -> list[tuple[int, str]]: ...


class Writer:
    def start(self, s: _Settings, format: str, expanded: bool, /) -> Task[bytes]: ...


_Keywords = Mapping[str, Union[str, bytes]]
_Operand = tuple[str, bytes, bool]  # name, text, whether that is a file's path
_Ratio = tuple[int, int]
_Polynomials = list[list[int]]
_Terms = dict[int, list[int]]
_Part = tuple[str, str]  # value, radius
_Value = tuple[str, bool, _Part, Optional[_Part]]  # text, rounded, real, imaginary
_Row = tuple[list[str], str, _Value, str]  # arguments, name, value, note
_Rows = tuple[list[str], list[_Row], Writer]  # the arguments' names come first
# variable, an operator and its steps, a recurrence and its sequence
_Derived = tuple[str, _Polynomials, list[_Polynomials], _Terms, list[_Ratio], Writer]
# whether it is a shift, and then as in Telescoper
_Telescoper = tuple[bool, str, _Polynomials, list[str], Optional[str], list[str], str,
                    Optional[str], Writer]
_Fraction = tuple[_Polynomials, list[str], list[list[_Ratio]]]  # coefficients, limits, convergents
_StudyRow = tuple[int, list[_Ratio], list[Optional[str]]]  # index, convergent, measures
# coefficients, the limits' names and values, stand-in, predicted rate, rows, text, picture
_Study = tuple[_Polynomials, list[str], list[_Value], str, Optional[int], Optional[str],
               list[_StudyRow], Writer, Writer]
_Form = tuple[list[str], str, Optional[str], list[int]]  # basis, equation, solution, polynomial
# status, relations, bound, candidate, digits, digits needed, notes
_Search = tuple[int, list[list[int]], Optional[str], Optional[list[int]], int, int, list[str],
                _Form, Writer]
_Decimal = tuple[bool, str, int]  # negative, digits, exponent
_Point = tuple[float, _Decimal, _Decimal, str]  # abscissa, real, imaginary, curve
# subject, line, kind, digits, wrong digit, imaginary, value, cross-checked, text
_Verdict = tuple[str, int, int, int, int, bool, Optional[_Value], bool, str, str]

version: str
max_curves: int


def integrate(s: _Settings, integrand: str, parameters: list[tuple[str, str]], k: _Keywords,
              /) -> Task[_Rows]: ...


def ode(s: _Settings, operator: str, times: list[str], plus: list[str], k: _Keywords,
        /) -> Task[_Derived]: ...


def reduce(s: _Settings, text: str, constants: bool,
           /) -> Task[tuple[list[tuple[str, _Ratio]], Writer]]: ...


def verify(s: _Settings, claims: list[_Operand], k: _Keywords,
           /) -> Task[tuple[list[_Verdict], list[str], Writer]]: ...


def export_numbers(s: _Settings, numbers: list[_Operand], program: str, k: _Keywords,
                   /) -> Task[str]: ...


def table(s: _Settings, family: str, ranges: list[str], k: _Keywords, /) -> Task[_Rows]: ...
def evaluate(s: _Settings, texts: list[str], k: _Keywords, /) -> Task[_Rows]: ...
def ode_values(s: _Settings, operator: str, k: _Keywords, /) -> Task[_Rows]: ...
def b_file(s: _Settings, text: str, k: _Keywords, /) -> Task[str]: ...
def curves(title: str, variable: str, points: list[_Point], /) -> Writer: ...
def merge(s: _Settings, parts: list[bytes], output: bytes, /) -> Task[None]: ...
def recurrence(s: _Settings, family: str, values: list[str], /) -> Task[tuple[_Terms, Writer]]: ...
def telescope(s: _Settings, integrand: str, name: str, k: _Keywords, /) -> Task[_Telescoper]: ...
def convergents(s: _Settings, k: _Keywords, /) -> Task[_Fraction]: ...
def study(s: _Settings, k: _Keywords, /) -> Task[_Study]: ...
def partial_quotients(s: _Settings, text: str, k: _Keywords, /) -> Task[list[int]]: ...
def relation(s: _Settings, numbers: list[_Operand], norm: int, k: _Keywords,
             /) -> Task[_Search]: ...


def integer_text(x: int, /) -> str: ...
def parse_integer(text: str, /) -> int: ...
