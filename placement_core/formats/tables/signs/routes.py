"""Routes that no shop has, and rows that are no steps."""

from collections.abc import Iterator
from itertools import chain, groupby, pairwise

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import LAST_RESORT, LOOSE, MACHINE_BY_NAME, roles_of
from placement_core.formats.tables.read.products import Entry
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.signs.flows import of_title
from placement_core.model.messages import excerpt

_JOINTS = {" ": "space", "-": "hyphen"} | {sign: sign for sign in "/_+.~:?"}


def of_numbers(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Machines may be numbered, but so are steps, and times are numbers too."""
    names, shape = table.machines.names, table.outline.shape
    if not all(map(str.isdecimal, names)) or shape.startswith("machine-"):
        return
    routes = [entry.route for entry in entries[:1000]]
    steps, lengths = sum(map(len, routes)), set(map(len, routes))
    if table.has("steps"):
        yield from of_title(table)
        # Machines that are numbered from 0 leave no wide gaps.
        is_sparse = any("0" in route for route in routes) and max(map(int, names)) > 3 * len(names)
        if is_sparse or (
            len(routes) > 3 and all(r[n : n + 1] == ["0"] for n, r in enumerate(routes))
        ):
            yield table.at(ReadError("doubt.loads"), 0, table.key)
        if len(lengths) == 1 and steps >= 12 and len(names) > max(2 * max(lengths), steps / 2):
            yield table.at(ReadError("doubt.times"), 0, table.key)
    rank = roles_of(table.outline.label(table.key)).get("machine", LAST_RESORT)
    ascend = (int(a) < int(b) for route in routes for a, b in pairwise(route))
    if table.has("machine") and rank >= LAST_RESORT and steps > len(routes) and all(ascend):
        yield table.at(ReadError("doubt.counts"), 0, table.key)


def of_routes(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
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


def of_queues(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """A row for each machine lists the jobs that it takes, and no route."""
    labels = () if table.has("product") or table.sheet.turned is not None else table.outline.labels
    for column, label in enumerate(labels[: table.key]):
        if roles_of(label).get("machine", MACHINE_BY_NAME) < MACHINE_BY_NAME:
            yield table.at(ReadError("doubt.queues"), 0, column)


def of_rows(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Rows sorted by machine say who works on what, but not in which order."""
    if not table.has("machine") or any(map(table.has, ("sequence", "start", "end"))):
        return
    is_scattered = sum(entry.rows[-1] - entry.rows[0] >= len(entry.rows) for entry in entries) > 1
    if is_scattered:
        runs = sum(1 for _ in groupby(table.cells(table.key)))
        if runs == len(table.machines.names) > 2:
            yield table.at(ReadError("doubt.by_machine"), 0, table.key)
    yield from of_alternatives(table, entries)


def of_alternatives(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Rows running that name one operation on several machines give a choice, and no route."""
    machines = table.cells(table.key)
    moves = [
        (a, b) for e in entries[:1000] for a, b in pairwise(e.rows) if machines[a] != machines[b]
    ]
    for column, label in enumerate(table.outline.labels):
        if LAST_RESORT <= roles_of(label).get("machine", 0) < LOOSE and column != table.key:
            cells = table.cells(column)
            again = [row for before, row in moves if cells[before] == cells[row] != ""]
            if 3 * len(again) > len(moves) and len(set(cells)) > 2:
                error = ReadError("doubt.alternatives", name=excerpt(cells[again[0]]))
                ways = table.outline.way("machine", column), table.outline.way("machine", table.key)
                yield table.at(error.offering(*ways), again[0], column)


def of_neighbours(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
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
