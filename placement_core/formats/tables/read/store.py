"""The store, where a table names it among the machines."""

from collections.abc import Iterable
from itertools import dropwhile

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import STORE_NAMES, Verbatim, name_key
from placement_core.formats.tables.read.products import Entry
from placement_core.formats.tables.read.table import Table
from placement_core.model.limits import MAX_STEPS
from placement_core.model.messages import InputError, excerpt, say


def store_names(table: Table, names: Iterable[str]) -> set[str]:
    """Those of the names that may stand for the store."""
    wish = table.options.store
    keys = STORE_NAMES if wish is None else {name_key(wish)}
    found = {name for name in names if name_key(name) in keys and not isinstance(name, Verbatim)}
    if wish and not found:
        raise InputError("table.no_such_store", name=excerpt(wish))
    return found


def take_out_store(table: Table, entries: list[Entry]) -> None:
    if sum(len(entry.route) for entry in entries) > MAX_STEPS + 2 * len(entries):
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    routes = [entry.route for entry in entries if entry.route]
    stores = store_names(table, table.machines.names)
    if not stores:
        return
    if not table.options.store:
        ends = {route[end] for route in routes for end in (0, -1)}
        is_quoted = any(isinstance(route[end], Verbatim) for route in routes for end in (0, -1))
        if is_quoted or not ends <= stores or any(len(route) == 1 for route in routes):
            table.notes.append(say("table.store_is_machine", name=min(stores)))
            return
        stores = ends
    for entry in entries:
        inner = list(dropwhile(stores.__contains__, entry.route))
        while inner and inner[-1] in stores:
            inner.pop()
        if midway := stores.intersection(inner):
            error = ReadError("cell.store_midway", name=min(midway))
            raise table.at(error.offering(ReadOptions(store="")), entry.rows[0], table.key)
        entry.route = inner
    table.notes.append(say("table.store", name=min(stores)))
