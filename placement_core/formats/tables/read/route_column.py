"""A column of routes: its cells together show what parts the steps and what is part of a name."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import (
    ARROWS,
    SEPARATORS,
    WEAK_SEPARATORS,
    Verbatim,
    hold_quoted,
    looks_like_steps,
    name_key,
    split_by,
)
from placement_core.formats.tables.names import check_calculated, is_blank, is_date
from placement_core.formats.tables.read.figures import bare_names
from placement_core.formats.tables.read.separators import (
    STRONG,
    glued,
    numbers_are_suffixes,
    separator_of,
)
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.read.wrappings import unwrapped
from placement_core.formats.tables.sheet import NumberCell
from placement_core.model.limits import MAX_STEPS
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some, valid_name

_STRETCH = 2_000


def routes_in(table: Table, column: int) -> list[list[str]]:
    if not table.options.step_separator:
        table.read(column, _check_breaks)
    bare = unwrapped(
        table, [cell for cell in dict.fromkeys(table.cells(column)) if not is_blank(cell)]
    )
    splitter = _Splitter(table, list(bare.values()), column)

    def split(cell: str) -> list[str]:
        return [] if is_blank(cell) else splitter.steps(bare[cell])

    _check_length(table.cells(column), splitter.separator)
    steps = dict(zip(table.cells(column), table.read(column, split), strict=True))
    names = bare_names(table, list(steps.values()))

    def machines(cell: str) -> list[str]:
        return list(map(table.machines.step, map(names.get, steps[cell], steps[cell])))

    routes = table.read(column, machines)
    table.separator = splitter.separator
    if splitter.mixed:
        table.notes.append(say("table.mixed_separators", routes=some(splitter.mixed)))
    if splitter.whole:
        table.notes.append(say("table.kept_whole", names=some(splitter.whole)))
    elif len(routes) > 1 and all(len(route) == 1 for route in routes):
        table.notes.append(say("table.single_steps"))
    return routes


def _check_breaks(cell: str) -> None:
    """Refuses a huge cell at once if a stretch of it, too long for a name, has no separator."""
    for start in range(0, len(cell) - _STRETCH, 100 * _STRETCH):
        stretch = cell[start : start + _STRETCH]
        if "/" not in stretch and not any(mark.search(stretch) for mark in SEPARATORS.values()):
            valid_name(stretch, say("scenario.a_machine"))


class _Splitter:
    def __init__(self, table: Table, cells: list[str], column: int) -> None:
        wish = table.options.step_separator
        self.chosen = bool(wish)
        self.mixed: list[str] = []
        self.whole: list[str] = []
        self._split: dict[str, list[str]] = {}
        self._known: set[str] = set()
        self._glue = False
        self.separator: str | None
        bare = {cell: hold_quoted(cell)[0] for cell in cells if not is_date(cell)}
        if wish:
            self.separator = next((k for k, p in SEPARATORS.items() if p.fullmatch(wish)), wish)
            self.separator = {"-": "hyphen", "\t": "line"}.get(wish, self.separator)
            if wish.isalpha() and len(wish) > 3 and wish not in (*SEPARATORS, "none"):
                raise InputError(
                    "table.bad_separator", value=excerpt(wish), known=[*SEPARATORS, "none"]
                )
        else:
            try:
                self.separator = separator_of(list(bare.values()))
            except InputError as error:
                signs = [(" " in cell) + ("-" in cell) for cell in table.cells(column)]
                raise table.at(error, signs.index(max(signs)), column) from None
        _check_length(bare.values(), self.separator)
        if self.separator in ("hyphen", "space") and not wish:
            self._glue = numbers_are_suffixes(split_by(cell, self.separator) for cell in cells)
        for cell in bare:
            if len(steps := self._cut(cell, self.separator)) > 1:
                self._split[cell] = steps
        names = set(chain.from_iterable(self._split.values()))
        self._known = set(map(name_key, names))
        self._digits = max(map(len, names), default=0) if all(map(str.isdecimal, names)) else 0
        lengths = {len(cell) if cell.isdecimal() else 0 for cell in cells}
        self._run_together = not wish and len(lengths) > 1 and min(lengths) > 0 and max(lengths) > 3
        self._compound = {} if wish else self._compounds(names)

    def steps(self, cell: str) -> list[str]:
        if cell in self._split:
            steps = self._split[cell]
            if self._compound.keys().isdisjoint(steps) or '"' in cell:
                return steps
            self.mixed.append(cell)
            return [part for step in steps for part in self._compound.get(step, [step])]
        steps = self._cut(cell, self.separator)
        if (steps and isinstance(steps[0], Verbatim) and len(steps) == 1) or not steps:
            return steps
        if name_key(cell) in self._known:
            return steps
        if self._run_together and cell.isdecimal():
            raise InputError("cell.run_together", value=excerpt(cell))
        self._check_sound(cell)
        return steps if self.chosen or len(steps) > 1 else self._stray(steps[0])

    def _cut(self, cell: str, separator: str | None) -> list[str]:
        if separator not in SEPARATORS and separator not in (None, "none"):
            return [step for part in cell.split(separator) for step in split_by(part, None)]
        steps = split_by(cell, None if separator == "none" else separator)
        return glued(steps, "-" if separator == "hyphen" else " ") if self._glue else steps

    def _compounds(self, names: set[str]) -> dict[str, list[str]]:
        """Steps such as the "B, C" of "A > B, C", where B and C are machines in their own right."""
        found = {}
        for name in names:
            for kind in STRONG:
                parts = split_by(name, kind) if SEPARATORS[kind].search(name) else []
                if len(parts) > 1 and all(name_key(part) in self._known for part in parts):
                    found[name] = parts
            if self.separator == "dash" and len(parts := split_by(name, "hyphen")) > 1:
                # Spaces round some hyphens and not others, as in "5 - 2-4-1".
                known = sum(name_key(part) in self._known for part in parts)
                if known == len(parts) or (known > 1 and all(map(str.isdecimal, parts))):
                    found[name] = parts
        return found

    def _check_sound(self, cell: str) -> None:
        """A spreadsheet turns 1-2-3 into a date, that date into 37623, and 1,4 into 1.4."""
        check_calculated(cell)
        if is_date(cell):
            raise InputError("cell.date_for_route", value=cell.removesuffix(" 00:00:00"))
        fraction = re.fullmatch(
            r"[0-9]+\.[0-9]*[1-9][0-9]*(?:[eE]\+?[0-9]+)?|[0-9]+[eE]\+[0-9]+", cell
        )
        too_long = cell.isdecimal() and len(cell) > max(3, self._digits + 1)
        serial = (
            cell.isdecimal()
            and len(cell) == 5
            and self._split
            and not any(len(name) == 5 and name.isdecimal() for name in self._known)
        )
        negative = isinstance(cell, NumberCell) and cell.startswith("-")
        if (
            (self._digits and (fraction or too_long))
            or serial
            or negative
            or (fraction and isinstance(cell, NumberCell))
        ):
            raise InputError("cell.number_for_route", value=cell)

    def _stray(self, cell: str) -> list[str]:
        """A cell without the column's separator: one machine, or a route typed another way."""
        if self._split and name_key(cell) in self._known:
            return [cell]
        could_split = False
        for kind in (*STRONG, *WEAK_SEPARATORS):
            parts = split_by(cell, kind)
            if len(parts) < 2:
                continue
            known = sum(name_key(part) in self._known for part in parts)
            plausible = kind in STRONG or looks_like_steps(parts, kind)
            numbers = bool(self._digits) and all(map(str.isdecimal, parts))
            long = len(parts) > 2 and (kind in STRONG or (known and kind != "space"))
            if known == len(parts) or (plausible and (2 * known > len(parts) or long or numbers)):
                self.mixed.append(cell)
                return parts
            if plausible and known and kind != "space":
                error = ReadError("cell.one_or_many", value=excerpt(cell))
                raise error.offering(ReadOptions(step_separator=self.separator or "none"))
            could_split = could_split or (plausible and (kind != "space" or bool(known)))
        if could_split:
            self.whole.append(cell)
        return [cell]


def _check_length(cells: Iterable[str], separator: str | None) -> None:
    """Refuses before splitting what is far past the limit. A name may hold a separator too."""
    cells = list(cells)
    if separator in (None, "none") or sum(map(len, cells)) < 4 * MAX_STEPS:
        return
    pattern = SEPARATORS.get(separator or "") or re.compile(re.escape(separator or ""))
    if separator == "arrow":
        too_long = sum(cell.count(sign) for sign in ARROWS for cell in cells) > 2 * MAX_STEPS
    else:
        too_long = any(
            islice(chain.from_iterable(map(pattern.finditer, cells)), 2 * MAX_STEPS, None)
        )
    if too_long:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
