"""What a scenario holds beyond its table, as rows below it: `#title`, `#layout`, `#rule`, …"""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain
from typing import Any

from placement_core.formats.number_text import number_with
from placement_core.formats.scenario_json import rule_from
from placement_core.formats.tables.delimited import split_cells
from placement_core.formats.tables.names import cell_for, name_in
from placement_core.formats.tables.sheet import Sheet, first_filled
from placement_core.model.messages import InputError, excerpt
from placement_core.model.scenario import Scenario

# They are named as in the JSON. A table of that file has a row for each of its entries.
_KEYS = frozenset(
    f"#{key}"
    for key in (
        *("title", "loop_length", "machines", "layout", "objective", "rule"),
        *("track", "copies", "lengths", "store_length", "costs", "option"),
    )
)
_EXAMPLES = {
    "loop_length": ["#loop_length", "120"],
    "store_length": ["#store_length", "8"],
    "copies": ["#copies", "Saw", "2"],
    "lengths": ["#lengths", "Saw", "4"],
    "costs": ["#costs", "move", "Saw", "1200"],
}
# A cell holds 32,767 characters, and an escaped one takes six.
_TITLE_PIECE = 5_000


def setting_rows(scenario: Scenario, names: dict[str, str]) -> Iterator[list[str | Decimal]]:
    """Only what the table itself does not say. `names` gives each machine's cell."""
    if title := scenario.title:
        pieces = [title[at : at + _TITLE_PIECE] for at in range(0, len(title), _TITLE_PIECE)]
        yield ["#title", *(cell_for(piece) for piece in pieces)]
    if scenario.loop_length is not None:
        yield ["#loop_length", scenario.loop_length]
    visited = dict.fromkeys(chain.from_iterable(product.route for product in scenario.products))
    if scenario.products and scenario.machines != tuple(visited):
        yield ["#machines", *(names[machine] for machine in scenario.machines)]
    if scenario.layout:
        yield ["#layout", *(names[machine] for machine in scenario.layout)]
    if scenario.objective != "turnover":
        yield ["#objective", scenario.objective]
    for rule in scenario.rules:
        parts = (names[v] if isinstance(v, str) else Decimal(v) for v in vars(rule).values())
        yield ["#rule", rule.type, *parts]
    yield from _shop_rows(scenario, names)


def _shop_rows(scenario: Scenario, names: dict[str, str]) -> Iterator[list[str | Decimal]]:
    if scenario.track != "loop":
        yield ["#track", scenario.track]
    for machine, count in scenario.copies.items():
        yield ["#copies", names[machine], Decimal(count)]
    for machine, length in (scenario.lengths or {}).items():
        yield ["#lengths", names[machine], length]
    if scenario.store_length is not None:
        yield ["#store_length", scenario.store_length]
    for key, value in scenario.costs.to_document().items() if scenario.costs else ():
        if isinstance(value, dict):
            yield from (["#costs", key, names[machine], price] for machine, price in value.items())
        else:
            yield ["#costs", key, cell_for(value) if isinstance(value, str) else value]
    for name, order, track in scenario.options:
        machines = (names.get(machine) or cell_for(machine, always_quote=True) for machine in order)
        yield ["#option", cell_for(name), track, *machines]


def without_settings(sheet: Sheet) -> Sheet:
    indices = {index for index, _, _ in _settings(sheet)}
    if not indices:
        return sheet
    return replace(sheet, rows=[() if n in indices else row for n, row in enumerate(sheet.rows)])


def settings_in(sheet: Sheet) -> dict[str, Any]:
    """The `Scenario` fields that those rows give."""
    fields: dict[str, Any] = {}
    for index, (key, *cells), delimiter in _settings(sheet):
        try:
            _read(key[1:], cells, fields, delimiter)
        except InputError as error:
            raise sheet.at(error, index, first_filled(sheet.rows[index])) from None
    return fields


def _settings(sheet: Sheet) -> Iterator[tuple[int, list[str], str | None]]:
    """Each such row's index, cells and delimiter. One typed by hand may have another delimiter."""
    for index, row in enumerate(sheet.rows):
        if row and (row[0] or next(filter(None, row), ""))[:1] == "#":
            cells = list(filter(None, sheet.row(index)))
            key, *packed = re.split("([,;\t])", cells[0], maxsplit=1)
            if key in _KEYS and packed:
                line = (sheet.delimiter or "").join(cells)
                cells = list(filter(None, split_cells(line, packed[0]).row(0)))
            if key in _KEYS:
                yield index, cells, packed[0] if packed else sheet.delimiter


def _read(key: str, cells: list[str], fields: dict[str, Any], delimiter: str | None) -> None:
    names = [str(name_in(cell)) for cell in cells]
    if key == "rule":
        sites = names[:1] in (["pin"], ["avoid"])
        keys = ("type", "machine", "site") if sites else ("type", "first", "second")
        rules = fields.setdefault("rules", [])
        rules.append(rule_from(dict(zip(keys, names, strict=False)), len(rules) + 1))
    elif key == "option":
        option = dict(zip(("name", "track"), names, strict=False), order=names[2:])
        fields.setdefault("options", []).append(option)
    elif key in ("machines", "layout"):
        fields[key] = names
    elif key in ("title", "objective", "track"):
        fields[key] = "".join(names)
    elif key == "costs" and names[:1] in (["currency"], ["period"]):
        fields.setdefault(key, {})[names[0]] = " ".join(names[1:])
    else:
        is_by_machine = key == "costs" and names[:1] in (["move"], ["buy"]) and len(names) > 2
        depth = 0 if key.endswith("_length") else 1 + is_by_machine
        if len(cells) != depth + 1:
            raise InputError("table.bad_setting", example=_EXAMPLES[key])
        number = cells[-1]
        # The scenario words a negative number better, since it knows whose it is.
        value = (
            number if number[0] == "-" else number_with(number, "," if delimiter == ";" else ".")
        )
        _put(fields, [key, *names[:depth]], value)


def _put(table: dict[str, Any], path: list[str], value: Decimal | str) -> None:
    key, *rest = path
    if key in table and not (rest and isinstance(table[key], dict)):
        raise InputError("table.setting_twice", key=excerpt(key))
    if rest:
        _put(table.setdefault(key, {}), rest, value)
    else:
        table[key] = value
