"""What a list of machines says of them: today's layout, their lengths and their copies."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import STORE_NAMES, name_key
from placement_core.formats.tables.headers import words
from placement_core.formats.tables.names import is_blank, name_in
from placement_core.formats.tables.read.amounts import reader
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.vocabulary import METRES_IN
from placement_core.model.decimals import amount, multiply
from placement_core.model.equipment import valid_count
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.validation import check_order, some

_WITH_UNIT = re.compile(r"(.*[0-9]) ?([^\W\d]+)\.?")
_SEVERAL_SITES = re.compile("[0-9]+(?:[,;] ?[0-9]+)+")
# Catalogues give millimetres, and no shop's shortest machine is this many metres long.
_TOO_LONG = 300


@dataclass
class Listing:
    """`fields` are those of a `Scenario` that the list gives. Its `copies` include ones."""

    fields: dict[str, Any] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)

    def applied_to(self, scenario: Scenario) -> Scenario:
        copies = {**scenario.copies, **self.fields.get("copies", {})}
        return replace(scenario, **{**self.fields, "copies": copies})


def machines_named(names: Sequence[str], machines: Sequence[str]) -> list[str | None]:
    """Each name as the scenario spells it, or None for the store or a stranger."""
    spelling = {name_key(name): name for name in reversed(machines)}
    spelling |= {name: name for name in machines}
    return [spelling.get(name) or spelling.get(name_key(name)) for name in names]


def layout_of(names: Sequence[str], machines: Sequence[str], copies: Mapping[str, int]) -> Listing:
    """From bare names in order, among which a stranger or a repeat is a slip."""
    layout = [
        machine or name
        for name, machine in zip(names, machines_named(names, machines), strict=True)
        if machine or name_key(name) not in STORE_NAMES
    ]
    check_order(layout, machines, {name: count for name, count in copies.items() if count > 1})
    return Listing({"layout": tuple(layout)})


def listing_of(
    table: Table, machines: Sequence[str], copies: Mapping[str, int], *, is_in_order: bool
) -> Listing:
    """With no `machines`, the list's own are taken. `is_in_order` if the rows go by site."""
    names = table.read(table.key, name_in)
    listing = Listing(notes=table.notes)
    if not machines:
        listed = (table.machines.step(n) for n in names if n and name_key(n) not in STORE_NAMES)
        machines = listing.fields["machines"] = list(dict.fromkeys(listed))
    rows = _rows_of_machines(table, names, machines)
    if table.has("length"):
        listing.fields |= _lengths(table, rows, names, machines)
    counts = _counts(table, rows) if table.has("copies") else {}
    copies = {**copies, **counts}
    layout = _by_site(table, rows, copies) if table.has("site") else list(rows.values())
    standing = Counter(layout)
    further = {machine: n for machine, n in standing.items() if n > copies.get(machine, 1)}
    if further and not table.has("site"):
        position = max(position for position, name in rows.items() if name == min(further))
        raise table.at(InputError("list.twice", machine=min(further)), position, table.key)
    if further:
        table.notes.append(say("list.several_sites", machines=some(list(further))))
    if counts or further:
        listing.fields["copies"] = counts | further
    if table.has("site") or is_in_order:
        listing.fields |= layout_of(layout, machines, copies | further).fields
        if lacking := [machine for machine, count in copies.items() if count > standing[machine]]:
            table.notes.append(say("list.to_be_bought", machines=some(lacking)))
    return listing


def _rows_of_machines(table: Table, names: list[str], machines: Sequence[str]) -> dict[int, str]:
    """A list may hold machines that no route visits, but a name beside a missing one is a slip."""
    found = machines_named(names, machines)
    rows = {position: machine for position, machine in enumerate(found) if machine}
    others = [
        name
        for name, machine in zip(names, found, strict=True)
        if not (machine or is_blank(name) or name_key(name) in STORE_NAMES)
    ]
    if others and (len(set(rows.values())) < len(machines) or len(table.outline.columns) == 1):
        stranger, known = excerpt(others[0]), some(machines)
        error = InputError("scenario.unknown_machine", machine=stranger, known=known)
        raise table.at(error, names.index(others[0]), table.key)
    if others:
        table.notes.append(say("list.idle", names=some(others)))
    return rows


def _lengths(
    table: Table, rows: dict[int, str], names: list[str], machines: Sequence[str]
) -> dict[str, Any]:
    column = table.column("length")
    cells = table.cells(column)
    headed = next((word for word in words(table.label("length"))[-1:] if word in METRES_IN), "")
    parts = [_number_and_unit(cell, headed) for cell in cells]
    read = reader(table, "length", [number for number, _ in parts])

    def metres(position: int, *, may_lack: bool = False) -> Decimal:
        number, unit = parts[position]
        try:
            is_negative = bool(spellings(number)) and number[0] in "-−"
            length = None if is_negative else read(number)
            if is_negative or not (length or may_lack):
                key = "list.no_length" if is_blank(number) else "shop.not_a_length"
                raise InputError(key, value=excerpt(cells[position]))
            return amount(multiply(length or Decimal(0), Decimal(METRES_IN[unit or "m"])))
        except InputError as error:
            whose = say("shop.length_of", machine=excerpt(names[position]))
            raise table.at(error.at(whose), position, column) from None

    lengths: dict[str, Decimal] = {}
    for position, machine in rows.items():
        if lengths.setdefault(machine, length := metres(position)) != length:
            raise table.at(InputError("list.two_lengths", machine=machine), position, column)
    if missing := [machine for machine in machines if machine not in lengths]:
        raise InputError("shop.missing_lengths", machines=some(missing))
    units = {parts[position][1] for position in rows}
    if units == {""} and min(lengths.values()) >= _TOO_LONG:
        raise table.at(InputError("list.no_unit", value=cells[min(rows)]), min(rows), column)
    if others := sorted(unit for unit in units if unit and METRES_IN[unit] != "1"):
        table.notes.append(say("list.converted", units=others))
    stores = (p for p, name in enumerate(names) if p not in rows and name_key(name) in STORE_NAMES)
    store = max((metres(position, may_lack=True) for position in stores), default=0)
    return {"lengths": lengths, **({"store_length": store} if store else {})}


def _number_and_unit(cell: str, headed: str) -> tuple[str, str]:
    found = _WITH_UNIT.fullmatch(cell[:100])
    return (
        (found[1], found[2].lower()) if found and found[2].lower() in METRES_IN else (cell, headed)
    )


def _counts(table: Table, rows: dict[int, str]) -> dict[str, int]:
    """A blank says nothing: such a column is often filled in only where there are several."""
    column, counts = table.column("copies"), dict[str, int]()
    cells = table.cells(column)
    for position, machine in rows.items():
        cell = re.sub(r"(?<=[0-9])(?:,0{1,2}| ?(?:pcs?|шт|x|×)\.?)$", "", cells[position])
        try:
            if not is_blank(cell):
                counts[machine] = max(valid_count(cell), counts.get(machine, 1))
        except InputError as error:
            whose = say("shop.copies_of", machine=machine)
            raise table.at(error.at(whose), position, column) from None
    return counts


def _by_site(table: Table, rows: dict[int, str], copies: Mapping[str, int]) -> list[str]:
    """Sites such as "Bay 2" and "Bay 10" go by their numbers. "3, 7" are those of two copies."""
    column, taken = table.column("site"), dict[tuple[str, ...], int]()
    cells = table.cells(column)
    for position, machine in rows.items():
        cell = cells[position]
        are_several = _SEVERAL_SITES.fullmatch(cell) and (
            copies.get(machine, 1) > 1 or not spellings(cell)
        )
        for label in re.split("[,;] ?", cell) if are_several else [cell]:
            parts = re.split("([0-9]+)", name_key(label))
            site = tuple(part.zfill(20) if part.isdecimal() else part for part in parts)
            if len(parts) == 1:
                raise table.at(InputError("cell.not_a_site", value=excerpt(cell)), position, column)
            if taken.setdefault(site, position) != position:
                earlier = table.cell_name(taken[site], column)
                error = InputError("cell.site_twice", site=excerpt(label), earlier=earlier)
                raise table.at(error, position, column)
    return [rows[taken[site]] for site in sorted(taken)]
