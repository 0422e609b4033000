"""Starting the library's threads, and waiting for them."""
from __future__ import annotations

import logging
import re
import select
from collections.abc import Callable
from typing import Optional, TypeVar

from . import _core
from ._arguments import whole
from ._errors import Error

T = TypeVar("T")
Progress = Optional[Callable[[float], object]]

LOG = logging.getLogger("kzero")

# A signal that lands on another thread does not end the wait, so it is cut into slices.
SLICE_MILLISECONDS = 100

# The library's messages name the command's options. Most have the name of their keyword.
# An example may follow, as in --via 1+i or --for k=1.
OPTION = re.compile(r"(?<![^ (])(?:integrate )?"
                    r"--(a|at|b|continued|degree|digits|family|for|format|from|index|initial|k|"
                    r"local|logs|max-digits|method|n|norm|ode|origin|output|plus|principal-value|"
                    r"products|resume|"
                    r"shard|skip-undefined|steps|terms|times|to|transition|via|weight)"
                    r"(?: (?:(\w+)=)?(-?[0-9](?:[^ ;]*[^ ;,.])?))?(?![^ ,.:;)])")
FLAGS = {"continued", "principal-value", "resume", "skip-undefined"}
INTEGRAL_KEYWORDS = {"for": "over", "from": "lower", "to": "upper"}


def settings(threads: int, cross_check: bool = False) -> _core._Settings:
    return whole(threads, "threads"), LOG.isEnabledFor(logging.DEBUG), bool(cross_check)


def finish(task: _core.Task[T], progress: Progress = None,
           renamed: dict[str, str] | None = None) -> T:
    """The task's result. If a signal handler or `progress` raises, the task stops by itself."""
    try:
        wait(task, progress)
        try:
            result = task.result()
        except Error as error:
            error.args = (with_keywords(str(error), renamed or {}),)
            raise
        if progress is not None:
            progress(1.0)
        return result
    finally:
        task.cancel()


def wait(task: _core.Task[T], progress: Progress) -> None:
    ending = select.poll()
    ending.register(task, select.POLLIN)
    ended, done = False, 0.0
    while not ended:
        if progress is not None:
            done = max(done, min(task.done(), 0.99))
            progress(done)
        ended = bool(ending.poll(SLICE_MILLISECONDS))
        for level, line in task.take_messages():
            LOG.log(level, "%s", with_keywords(line, {}))


def with_keywords(message: str, renamed: dict[str, str]) -> str:
    """Users' own text, which is in quotes or on later lines, stays as it is."""
    first, line_break, echo = message.partition("\n")
    pieces = re.split(r"((?<!\w)'.*?'(?!\w))", first)
    pieces[::2] = [OPTION.sub(lambda x: as_keyword(x, renamed), piece) for piece in pieces[::2]]
    return "".join(pieces) + line_break + echo


def as_keyword(option: re.Match[str], renamed: dict[str, str]) -> str:
    name, parameter, example = option.groups()
    keyword = renamed.get(name, name.replace("-", "_"))
    if example is None:
        return f"`{keyword}=True`" if name in FLAGS else f"`{keyword}`"
    value = example if example.isdigit() else f'"{example}"'
    return f'`{keyword}={{"{parameter}": {value}}}`' if parameter else f"`{keyword}={value}`"
