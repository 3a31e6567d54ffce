"""Signs, in what a reading yields, that it has taken the table for something that it is not."""

import re
from collections.abc import Iterator
from itertools import chain, groupby, pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.captions import measures_in
from placement_core.formats.tables.headers import LAST_RESORT, roles_of
from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.products import Entry
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import cell_at
from placement_core.model.messages import excerpt

_ODD_NUMBER = re.compile(r"-[0-9]+|-?[0-9]*[.,][0-9]+")
_JOINTS = {" ": "space", "-": "hyphen", "/": "/", "_": "_", "+": "+", ".": ".", "~": "~", ":": ":"}


def doubt_of(table: Table, content: Content) -> ReadError | None:
    """The first sign of a wrong reading, or None if it is believable."""
    if table.outline.doubt or table.doubt:
        return table.outline.doubt or table.doubt
    if not isinstance(content, list):
        return next(chain(_of_title(table), _of_flows(table)), None)
    signs = [_of_zero]
    if table.outline.fit != Fit.WRITTEN:
        signs += [_of_names, _of_numbers, _of_routes, _of_rows, _of_neighbours]
        if table.separator == "arrow":  # No other column is mistaken for one with arrows.
            signs = [_of_zero, _of_choices]
    return next(chain.from_iterable(sign(table, content) for sign in signs), None)


def is_unlikely(table: Table, content: Content) -> bool:
    """A matrix of zeros, or one as full and symmetric as distances are, yields to any other."""
    if isinstance(content, list) or any("flows" in measures_in(title) for title in _titles(table)):
        return False
    flows = content["flows"]
    pairs = [(row, column) for row in range(min(len(flows), 100)) for column in range(row)]
    is_metric = all(flows[a][b] and flows[a][b] == flows[b][a] for a, b in pairs)
    return (is_metric and len(flows) > 2) or not any(map(any, flows))


def _titles(table: Table) -> list[str]:
    """What may say what the table holds, the nearest first."""
    outline = table.outline
    titles = [row[-1] for index, row in table.sheet.top if index < outline.header][-2:]
    corner = cell_at(outline.labels, table.key) if outline.shape == "matrix" else ""
    return [corner, *reversed(titles), table.sheet.name]


def _of_title(table: Table) -> Iterator[ReadError]:
    """A table of distances or times looks like any other, but says what it is."""
    for title in _titles(table):
        said = measures_in(title)
        if said == {"other"} and table.outline.shape != "flow-list":
            yield table.at(ReadError("doubt.title", title=excerpt(title)), 0, table.key)
        if said:
            return


def _of_flows(table: Table) -> Iterator[ReadError]:
    if table.outline.shape == "flow-list":
        yield from _of_fractions(table)
    elif all(sum(bool(cell.strip()) for cell in row) < 2 for row in table.rows) and table.rows[1:]:
        yield table.at(ReadError("doubt.blank_form"), 0, table.key + 1)


def _of_zero(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Among named machines, 0 is the store or stands for none."""
    others = [name for name in table.machines.names if name != "0"]
    if table.options.store is not None or len(others) == len(table.machines.names):
        return
    if len(others) > 1 and not any(map(spellings, others)):
        for entry in (entry for entry in entries if "0" in entry.route):
            error = ReadError("doubt.zero").offering(ReadOptions(store="0"), ReadOptions(store=""))
            yield table.at(error, *table.place_of("0", entry.rows))


def _of_fractions(table: Table) -> Iterator[ReadError]:
    for name in filter(_ODD_NUMBER.fullmatch, table.machines.names):
        yield table.at(ReadError("doubt.fraction", name=name), *table.place_of(name))


def _of_names(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    yield from _of_fractions(table)
    names = table.machines.names
    if table.separator not in (None, "none"):
        for name in (name for name in names if name.count("(") != name.count(")")):
            yield table.at(ReadError("doubt.cut_name", name=excerpt(name)), *table.place_of(name))
        yield from _of_choices(table, entries)
        return
    known = set(map(name_key, names))
    for name in names:
        parts = [part.strip(" [](){}'") for part in re.split("[,;|/]| or ", name)]
        are_codes = all(re.fullmatch(r"\D{0,12}[0-9]+", part) for part in parts)
        is_series = are_codes and len({re.sub("[0-9 ]", "", part) for part in parts}) == 1
        if len(parts) > 1 and (
            known.issuperset(map(name_key, parts)) or (is_series and "/" not in name)
        ):
            yield table.at(ReadError("doubt.several", name=excerpt(name)), *table.place_of(name))


def _of_choices(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """A step such as "Mill/Lathe", where each is a machine of other routes."""
    known = set(map(name_key, table.machines.names))
    for name in table.machines.names:
        parts = re.split("[/|]| or | или ", name)
        if len(parts) > 1 and known.issuperset(map(name_key, parts)):
            yield table.at(ReadError("doubt.several", name=excerpt(name)), *table.place_of(name))


def _of_numbers(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Machines may be numbered, but so are steps, and times are numbers too."""
    names, shape = table.machines.names, table.outline.shape
    if not all(map(str.isdecimal, names)) or shape.startswith("machine-"):
        return
    routes = [entry.route for entry in entries[:1000]]
    steps, lengths = sum(map(len, routes)), set(map(len, routes))
    if table.has("steps"):
        yield from _of_title(table)
        if len(lengths) == 1 and steps >= 12 and len(names) > max(2 * max(lengths), steps / 2):
            yield table.at(ReadError("doubt.times"), 0, table.key)
    rank = roles_of(table.outline.label(table.key)).get("machine", LAST_RESORT)
    ascend = (int(a) < int(b) for route in routes for a, b in pairwise(route))
    if table.has("machine") and rank >= LAST_RESORT and steps > len(routes) and all(ascend):
        yield table.at(ReadError("doubt.counts"), 0, table.key)


def _of_routes(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """In a shop, products move between machines, and share them."""
    visited = [len(set(entry.route)) for entry in entries]
    if len(table.rows) > 2 and 10 * sum(count == 1 for count in visited) >= 9 * len(entries):
        cells = table.cells(table.key)[:100] if table.has("route") else []
        joints = [
            kind for sign, kind in _JOINTS.items() if 2 * sum(sign in c for c in cells) > len(cells)
        ]
        ways = (ReadOptions(step_separator=kind) for kind in joints)
        yield table.at(ReadError("doubt.one_machine").offering(*ways), 0, table.key)
    machines = set(chain.from_iterable(entry.route for entry in entries))
    if len(entries) > 1 and sum(visited) == len(machines) >= 6:
        yield table.at(ReadError("doubt.unshared"), 0, table.key)


def _of_rows(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Rows sorted by machine say who works on what, but not in which order."""
    if not table.has("machine") or any(map(table.has, ("sequence", "start", "end"))):
        return
    is_scattered = sum(entry.rows[-1] - entry.rows[0] >= len(entry.rows) for entry in entries) > 1
    if is_scattered:
        runs = sum(1 for _ in groupby(table.cells(table.key)))
        if runs == len(table.machines.names) > 2:
            yield table.at(ReadError("doubt.by_machine"), 0, table.key)


def _of_neighbours(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """A column such as "Next machine" must name no step that the route lacks."""
    outline, spelt = table.outline, {name_key(name): name for name in table.machines.names}
    for column, label in enumerate(outline.labels if table.has("machine") else ()):
        role = min(roles_of(label).keys() & {"from", "to"}, default=None)
        if role is None or column in outline.used:
            continue
        own, others = table.cells(table.key), table.cells(column)
        for entry in entries[:1000]:
            steps = set(pairwise(entry.route if role == "to" else entry.route[::-1]))
            for row in entry.rows:
                one, other = spelt.get(name_key(own[row])), spelt.get(name_key(others[row]))
                if one and other and one != other and (one, other) not in steps:
                    ends = outline.way("from" if role == "to" else "to", table.key)
                    way = ReadOptions(shape="flow-list").merged(ends)
                    error = ReadError("doubt.neighbour", name=excerpt(other))
                    error.offering(way.merged(outline.way(role, column)))
                    yield table.at(error.offering(ReadOptions(shape="operations")), row, column)
