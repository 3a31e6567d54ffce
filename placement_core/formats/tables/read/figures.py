"""The figures that stand beside the machines' names: the steps' numbers, or their times."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise

from placement_core.formats.route_text import Verbatim
from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import say

_NUMBER, _UNIT = r"[0-9]{1,4}(?:[.,][0-9]+)?", r" ?(?:s|sec|min|h|hrs?|с|сек|мин|ч)\.?"
_TIMED = re.compile(
    rf"(?P<name>.*?\S)(?: ?[(\[]|[/:] ?| (?={_NUMBER}{_UNIT}$))"
    rf"(?P<figure>{_NUMBER})(?P<unit>{_UNIT})?[)\]]?"
)
_PAIRED = re.compile(rf"\((?P<name>[^(),]+), ?(?P<figure>{_NUMBER})(?P<unit>{_UNIT})?\)")
_NUMBERED = re.compile(
    r"(?:op|оп|step)?\.? ?(?P<figure>[0-9]{1,4})(?:[.):] ?| - | )(?P<name>[^\W\d].*)", re.IGNORECASE
)

Routes = Sequence[Sequence[str]]
Parts = dict[str, re.Match[str]]


def bare_names(table: Table, routes: Routes) -> dict[str, str]:
    """Each step's machine, if every step has a time or a number beside it. Otherwise nothing.

    Within a product, `routes` need not be in order yet.
    """
    if table.outline.fit == Fit.WRITTEN:
        return {}
    steps = dict.fromkeys(chain.from_iterable(routes))
    kinds = [(_NUMBERED, _are_step_numbers, "table.step_numbers")]
    if not table.has("machine"):  # In a list of operations, times have a column of their own.
        kinds.append((_TIMED, _are_times, "table.step_times"))
        kinds.append((_PAIRED, _are_paired_times, "table.step_times"))
    for pattern, holds, note in kinds:
        if (parts := _parts(pattern, steps)) and holds(parts, routes):
            table.notes.append(say(note))
            return {step: found["name"] for step, found in parts.items()}
    return {}


def step_number(step: str) -> int | None:
    found = _NUMBERED.fullmatch(step)
    return int(found["figure"]) if found else None


def _parts(pattern: re.Pattern[str], steps: Iterable[str]) -> Parts:
    parts = {}
    for step in steps:
        if isinstance(step, Verbatim) or not (found := pattern.fullmatch(step[:300])):
            return {}
        parts[step] = found
    return parts


def _each(parts: Parts, key: str, value: str) -> list[set[str]]:
    groups: dict[str, set[str]] = defaultdict(set)
    for found in parts.values():
        groups[found[key]].add(found[value])
    return list(groups.values())


def _are_times(parts: Parts, routes: Routes) -> bool:
    """ "Saw (12)" and "Saw (7)" are one machine. "Saw (1)" and "Saw (2)" are two."""
    if all(found["unit"] for found in parts.values()):
        return True
    figures = _each(parts, "name", "figure")
    varied = [own for own in figures if len(own) > 1]
    if all(re.search(r"\S\([^(]*\)$", step) for step in parts):  # The papers write M1(5).
        return all(parts[a]["name"] != parts[b]["name"] for r in routes for a, b in pairwise(r))
    count_copies = (own == {str(n + 1) for n in range(len(own))} for own in varied)
    # "Lathe/3" comes again and again if it is a machine, and seldom if 3 is a time.
    are_rare = 3 * len(parts) > 2 * sum(map(len, routes)) or len(parts) > 3 * len(figures)
    return 2 * len(varied) > len(figures) > 1 and are_rare and not all(count_copies)


def _are_paired_times(parts: Parts, routes: Routes) -> bool:
    """In "(2, 5)", the first number is a machine unless it counts the steps."""
    firsts = ([parts[step]["name"].zfill(9) for step in route] for route in routes)
    return any(route != sorted(route) for route in firsts)


def _are_step_numbers(parts: Parts, routes: Routes) -> bool:
    """Step 10 is on one machine here and on another there. Asset number 10 never is."""
    if any(len({parts[step]["figure"] for step in route}) < len(route) for route in routes):
        return False
    ways = _each(parts, "figure", "name"), _each(parts, "name", "figure")
    return all(max(map(len, groups)) > 1 for groups in ways)
