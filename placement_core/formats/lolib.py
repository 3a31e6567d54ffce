"""LOLIB matrices: an optional title, the size n, then n × n numbers, wrapped in any way."""

import re
from decimal import Decimal

from placement_core.model.decimals import ZERO, amount
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Scenario

_START = re.compile(
    r"\s*+(?:(?![0-9]+\s)([^\r\n]{1,200})[\r\n]\s*+)?([0-9]{1,9})[ \t]*+[\r\n]\s*+"
    r"(?=-?[0-9.]+(?:[ \t]+[-0-9.]+)*+[ \t]*+(?:[\r\n]|$))"
)
_ONE_LINE = re.compile(r"\s*+()([0-9]{1,4})(?=(?: +[0-9]+)++\s*+$)")


def is_lolib(text: str) -> bool:
    return _start(text) is not None


def from_lolib(text: str) -> Scenario:
    """Rows are sources and columns targets. The diagonal is ignored, and there is no store.

    >>> from_lolib("2\\n9 5\\n2 9").flows[0]
    (Decimal('0'), Decimal('5'))
    """
    start = _start(text)
    if start is None:
        raise InputError("matrix.not_lolib")
    size = int(start[2])
    if size > MAX_MACHINES:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    cells = text[start.end() :].split(maxsplit=size * size)
    if len(cells) != size * size:
        raise _wrong_count(size, len(cells) - 1 + len(cells[-1].split(maxsplit=2 * size * size)))
    cells[:: size + 1] = ["0"] * size
    loads: dict[str, Decimal] = {"0": ZERO}
    for cell in dict.fromkeys(cells):
        try:
            loads[cell] = amount(cell)
        except InputError as error:
            row, column = divmod(cells.index(cell), size)
            raise error.at(say("matrix.entry", row=row + 1, column=column + 1)) from None
    rows = (cells[row * size : (row + 1) * size] for row in range(size))
    title = excerpt((start[1] or "").strip(), 200)
    return Scenario(flows=[[loads[cell] for cell in row] for row in rows], title=title)


def _wrong_count(size: int, found: int) -> InputError:
    """The files of two kindred problems start the same way, and hold more."""
    needed = size * size
    kindred = {needed + size: "matrix.with_lengths", 2 * needed: "matrix.two_matrices"}
    key = "matrix.too_few" if found < needed else kindred.get(found, "matrix.too_many")
    return InputError(key, size=size, needed=needed, found=found)


def _start(text: str) -> re.Match[str] | None:
    return _START.match(text) or _ONE_LINE.match(text)
