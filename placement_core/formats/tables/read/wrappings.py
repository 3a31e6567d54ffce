"""What stands round a route or its steps and is no part of a name."""

import re
from itertools import pairwise

from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import say

# Exports keep Excel from making a date of 1-2-3 by writing ="1-2-3" or '1-2-3.
_GUARDED = re.compile(r'="([^"]*+)"|\'([0-9][^\']*+)')
_TIME = re.compile(r"(?<! )\([0-9.,]+\)| ?\([0-9.,]+ ?(?:s|min|h|с|мин|ч)\)")


def unwrapped(table: Table, cells: list[str]) -> dict[str, str]:
    """Each route without a list's brackets, the times in "1(5)-2(3)", a full stop or a guard."""
    if cells and all(re.fullmatch(r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}", cell) for cell in cells):
        return {cell: re.sub("'([^'\"]*)'", r'"\1"', cell[1:-1]) for cell in cells}
    if cells and all(cell.endswith(")") and _has_times(cell) for cell in cells):
        table.notes.append(say("table.step_times"))
        return {cell: _TIME.sub("", cell) for cell in cells}
    if len(cells) > 1 and all(re.fullmatch(r'[^.>"]++\.', cell) for cell in cells):
        return {cell: cell[:-1] for cell in cells}
    return {
        cell: found[1] or found[2] or "" if (found := _GUARDED.fullmatch(cell)) else cell
        for cell in cells
    }


def _has_times(cell: str) -> bool:
    """In "CNC(1) > CNC(2)" the numbers tell two machines apart."""
    *steps, rest = _TIME.split(cell)
    names = [step.strip(" ,;>→-") for step in steps]
    return bool(steps) and not rest and all(a != b for a, b in pairwise(names))


def without_times(table: Table, rows: list[list[str]]) -> list[list[str]]:
    """Rows of steps such as "M1(5)", without the times, if every step has one."""
    steps = ([cell for cell in row if cell] for row in rows)
    if not all(
        all(cell.endswith(")") for cell in row) and _has_times("".join(row)) for row in steps
    ):
        return rows
    table.notes.append(say("table.step_times"))
    return [[_TIME.sub("", cell) for cell in row] for row in rows]
