"""Machines with names that no machine has."""

import re
from collections.abc import Iterator

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.read.products import Entry
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import excerpt

_ODD_NUMBER = re.compile(r"-[0-9]+|-?[0-9]*[.,][0-9]+")
_STUMP = re.compile(r"\W+|.*(?:<|&gt)")


def of_zero(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """Among named machines, 0 is the store or stands for none."""
    others = [name for name in table.machines.names if name != "0"]
    if table.options.store is not None or len(others) == len(table.machines.names):
        return
    if len(others) > 1 and not any(map(spellings, others)):
        for entry in (entry for entry in entries if "0" in entry.route):
            error = ReadError("doubt.zero").offering(ReadOptions(store="0"), ReadOptions(store=""))
            yield table.at(error, *table.place_of("0", entry.rows))


def of_fractions(table: Table) -> Iterator[ReadError]:
    for name in filter(_ODD_NUMBER.fullmatch, table.machines.names):
        yield table.at(ReadError("doubt.fraction", name=name), *table.place_of(name))


def of_cuts(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """A name with half a pair of brackets or of an arrow is a piece of something else."""
    for name in table.machines.names if not table.has("machine") else ():
        is_open = any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))
        if is_open or _STUMP.fullmatch(name):
            yield table.at(ReadError("doubt.cut_name", name=excerpt(name)), *table.place_of(name))


def of_names(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    yield from of_fractions(table)
    names = table.machines.names if table.separator in (None, "none") else []
    known = set(map(name_key, names))
    for name in names:
        parts = [part.strip(" [](){}'") for part in re.split("[,;|/]| or ", name)]
        are_codes = all(re.fullmatch(r"\D{0,12}[0-9]+", part) for part in parts)
        is_series = are_codes and len({re.sub("[0-9 ]", "", part) for part in parts}) == 1
        if len(parts) > 1 and (
            known.issuperset(map(name_key, parts)) or (is_series and "/" not in name)
        ):
            yield table.at(ReadError("doubt.several", name=excerpt(name)), *table.place_of(name))


def of_choices(table: Table, entries: list[Entry]) -> Iterator[ReadError]:
    """A step such as "Mill/Lathe", where each is a machine of other routes."""
    known = set(map(name_key, table.machines.names))
    for name in table.machines.names:
        parts = re.split("[/|]| or | или ", name)
        if len(parts) > 1 and known.issuperset(map(name_key, parts)):
            yield table.at(ReadError("doubt.several", name=excerpt(name)), *table.place_of(name))
