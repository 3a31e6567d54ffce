"""What stands round a route or its steps and is no part of a name."""

import re
from itertools import pairwise

from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import say

# Exports keep Excel from making a date of 1-2-3 by writing ="1-2-3" or '1-2-3.
_GUARDED = re.compile(r'="([^"]*+)"|\'([0-9][^\']*+)')
_TIME = re.compile(r"(?<! )\([0-9.,]+\)| ?\([0-9.,]+ ?(?:s|min|h|с|мин|ч)\)")
_STEP_NUMBER = re.compile(
    r"(?:^|(?: ?(?:->|[,;>→\n]) ?| (?=[0-9]+[.)])))([0-9]{1,3})(?:[.)] ?| )(?=[^\W\d])"
)
_PAIR = re.compile(r"[(\[] *['\"]?([^(),\[\]'\"]+)['\"]?, *([0-9.]+) *[)\]]")
_LONGEST = 20_000


def unwrapped(table: Table, cells: list[str]) -> dict[str, str]:
    """Each route without a list's brackets, its steps' times or numbers, a full stop or a guard."""
    if routes := _without_paired_times(cells):
        table.notes.append(say("table.step_times"))
        return routes
    if cells and all(re.fullmatch(r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}", cell) for cell in cells):
        return {cell: re.sub("'([^'\"]*)'", r'"\1"', cell[1:-1]) for cell in cells}
    if cells and all(cell.endswith(")") and _has_times(cell) for cell in cells):
        table.notes.append(say("table.step_times"))
        return {cell: _TIME.sub("", cell) for cell in cells}
    if table.outline.fit != Fit.WRITTEN and not table.options.step_separator and len(cells) > 1:
        if all(map(_is_enumerated, cells)):
            table.notes.append(say("table.step_numbers"))
            return {cell: " > ".join(_STEP_NUMBER.split(cell)[2::2]) for cell in cells}
        if (step := _run_together(cells)) and any(step.findall(cell)[1:] for cell in cells):
            table.notes.append(say("table.run_together"))
            return {cell: " > ".join(step.findall(cell)) for cell in cells}
    if len(cells) > 1 and all(re.fullmatch(r'[^.>"]++\.', cell) for cell in cells):
        return {cell: cell[:-1] for cell in cells}
    return {
        cell: found[1] or found[2] or "" if (found := _GUARDED.fullmatch(cell)) else cell
        for cell in cells
    }


def _without_paired_times(cells: list[str]) -> dict[str, str] | None:
    """ "[(0, 3), (2, 5)]" pairs machines with times, unless the first numbers count the steps."""
    if any(len(cell) > _LONGEST or _PAIR.sub("", cell).strip("[], ;->→") for cell in cells):
        return None
    pairs = {cell: _PAIR.findall(cell) for cell in cells}
    routes = {cell: [machine for machine, _ in own] for cell, own in pairs.items()}
    machines = {machine for route in routes.values() for machine in route}
    if all(map(str.isdecimal, machines)):
        times = {time for own in pairs.values() for _, time in own}
        ascend = all(int(a) <= int(b) for route in routes.values() for a, b in pairwise(route))
        if ascend or len(times) < len(machines):
            return None
    return {cell: " > ".join(route) for cell, route in routes.items()}


def _is_enumerated(cell: str) -> bool:
    """ "1. Saw 2. Mill" or "10 Saw; 20 Mill"."""
    if len(cell) > _LONGEST or not _STEP_NUMBER.match(cell):
        return False
    numbers = list(map(int, _STEP_NUMBER.findall(cell)))
    return any(numbers == [stride * (n + 1) for n in range(len(numbers))] for stride in (1, 5, 10))


def _run_together(cells: list[str]) -> re.Pattern[str] | None:
    """One step of "ABCE" or of "M1M4M2". Textbooks letter their machines from A."""
    letters = set("".join(cells))
    if all(re.fullmatch("[A-Z]+", cell) for cell in cells):
        return re.compile(".") if ord(max(letters)) - ord("A") <= len(letters) > 2 else None
    is_series = len(set(filter(str.isalpha, letters))) == 1
    if is_series and all(re.fullmatch("(?:[A-Z][0-9]+)+", cell) for cell in cells):
        return re.compile(".[0-9]+")
    return None


def _has_times(cell: str) -> bool:
    """In "CNC(1) > CNC(2)" the numbers tell two machines apart."""
    *steps, rest = _TIME.split(cell)
    names = [step.strip(" ,;>→-") for step in steps]
    return bool(steps) and not rest and all(a != b for a, b in pairwise(names))
