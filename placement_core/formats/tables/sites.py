"""A table of machines with their sites, or a bare list of them in order: today's layout."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from placement_core.formats.route_text import STORE_NAMES, name_key
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.names import name_in
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of
from placement_core.formats.tables.vocabulary import SITE_WORDS, TODAY_WORDS
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.validation import repeated, some

_MOST_ROWS = 3 * MAX_MACHINES


class Sites(NamedTuple):
    """The names by site, as the table spells them. `is_stated` if a column gave the sites."""

    names: list[str]
    is_stated: bool


class Listing(NamedTuple):
    layout: tuple[str, ...]
    notes: list[Message]


def sites_in(sheet: Sheet, machines: Sequence[str], *, headed: bool = False) -> Sites | None:
    """None if the sheet does not list the machines or, with `headed`, has no header for sites."""
    known = set(map(name_key, machines))
    if len(sheet.rows) > _MOST_ROWS or not sheet.top:
        return None
    if sum(len(row) for _, row in sheet.filled()) > 50 * _MOST_ROWS:
        return None
    count, column, sheet = max(
        (_most_named(each, known) for each in (sheet, sheet.on_its_side(0))),
        key=lambda found: found[0],
    )
    if 2 * count < len(known):
        return None
    labels, rows = _under_header(sheet, column, known)
    site = _headed_site(labels, list(rows.values()), column)
    if site is None and headed:
        return None
    if site is None:
        site = _counting_column(list(rows.values()), column)
    if site is not None:
        rows = _by_site(sheet, rows, site)
    return Sites([name_in(row[column]) for row in rows.values()], site is not None)


def matched(sites: Sites, machines: Sequence[str]) -> Listing:
    """A table of sites may hold machines that no route visits. In a bare list, they are slips."""
    spelling = {name_key(name): name for name in reversed(machines)}
    spelling |= {name: name for name in machines}
    found = [(name, spelling.get(name) or spelling.get(name_key(name))) for name in sites.names]
    layout = [machine for _, machine in found if machine]
    others = [name for name, machine in found if not machine and name_key(name) not in STORE_NAMES]
    listed = set(layout)
    missing = [machine for machine in machines if machine not in listed]
    if others and (missing or not sites.is_stated):
        known = some(machines)
        raise InputError("scenario.unknown_machine", machine=excerpt(others[0]), known=known)
    if (twice := repeated(layout)) is not None:
        raise InputError("scenario.machine_twice", machine=twice)
    if missing:
        raise InputError("scenario.left_out", count=len(missing), machines=some(missing))
    return Listing(tuple(layout), [say("table.sites_unused", names=some(others))] if others else [])


def _most_named(sheet: Sheet, known: set[str]) -> tuple[int, int, Sheet]:
    """How many machines the best column names. Where they are numbers, so are the sites."""
    rows = [row for _, row in sheet.filled()]

    def merit(column: int) -> tuple[bool, int, bool, bool]:
        cells = cells_of(rows, column)
        return (
            not any(map(_heads_sites, cells[:3])),
            len(known.intersection(name_key(cell.strip('"')) for cell in cells)),
            any("machine" in roles_of(cell) for cell in cells[:3]),
            cells != [str(number + 1) for number in range(len(cells))],
        )

    column = max(range(min(max(map(len, rows)), 50)), key=merit)
    return merit(column)[1], column, sheet


def _under_header(sheet: Sheet, column: int, known: set[str]) -> tuple[Row, dict[int, Row]]:
    rows = {index: row for index, row in sheet.filled() if cell_at(row, column)}
    labels: Row = ()
    for index, row in list(rows.items()):
        if name_key(row[column].strip('"')) in known:
            break
        is_title = not labels and len(row) == 1 and len(sheet.row(index + 1)) != 1
        if roles_of(row[column]) or any(map(_heads_sites, row)) or is_title:
            labels, rows = row, {later: rows[later] for later in rows if later > index}
    stores = STORE_NAMES - known
    return labels, {i: row for i, row in rows.items() if name_key(row[column]) not in stores}


def _heads_sites(label: str) -> bool:
    parts = set(words(label))
    return not SITE_WORDS.isdisjoint(parts) and not any(map(str.isdecimal, parts))


def _headed_site(labels: Row, rows: list[Row], machine: int) -> int | None:
    found = [
        column
        for column, label in enumerate(labels)
        if column != machine and _heads_sites(label)
        if any(re.search("[0-9]", cell) for cell in cells_of(rows, column))
    ]
    return min(found, key=lambda c: TODAY_WORDS.isdisjoint(words(labels[c])), default=None)


def _counting_column(rows: list[Row], machine: int) -> int | None:
    """The last column that holds each of 1 to n once; the first may only number the rows."""
    numbers = {str(number + 1) for number in range(len(rows))}
    columns = reversed(range(max(map(len, rows), default=0)))
    return next((c for c in columns if c != machine and {*cells_of(rows, c)} == numbers), None)


def _by_site(sheet: Sheet, rows: dict[int, Row], column: int) -> dict[int, Row]:
    """Sites such as "Bay 2" and "Bay 10" go by their numbers."""
    taken: dict[tuple[str, ...], int] = {}
    for index, row in rows.items():
        cell = cell_at(row, column)
        parts = re.split("([0-9]+)", name_key(cell))
        site = tuple(part.zfill(20) if part.isdecimal() else part for part in parts)
        if len(parts) == 1:
            raise sheet.at(InputError("cell.not_a_site", value=excerpt(cell)), index, column)
        if taken.setdefault(site, index) != index:
            earlier = sheet.cell_name(taken[site], column)
            error = InputError("cell.site_twice", site=excerpt(cell), earlier=earlier)
            raise sheet.at(error, index, column)
    return {taken[site]: rows[taken[site]] for site in sorted(taken)}
