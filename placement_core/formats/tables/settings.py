"""What a scenario holds beyond its table, as rows below it: `#title`, `#layout`, `#rule`, …"""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain
from typing import Any

from placement_core.formats.number_text import number_with
from placement_core.formats.scenario_json import rule_from
from placement_core.formats.tables.names import cell_for, name_in
from placement_core.formats.tables.sheet import Sheet
from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario

_KEYS = frozenset(("#title", "#loop_length", "#machines", "#layout", "#objective", "#rule"))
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


def without_settings(sheet: Sheet) -> Sheet:
    if not any(row and row[0] in _KEYS for row in sheet.rows):
        return sheet
    return replace(sheet, rows=[() if row and row[0] in _KEYS else row for row in sheet.rows])


def settings_in(sheet: Sheet) -> dict[str, Any]:
    """The `Scenario` fields that those rows give."""
    fields: dict[str, Any] = {}
    for index in [index for index, row in enumerate(sheet.rows) if row and row[0] in _KEYS]:
        key, *cells = sheet.row(index)
        try:
            _read(key[1:], [cell for cell in cells if cell], fields, sheet.delimiter)
        except InputError as error:
            raise sheet.at(error, index, 0) from None
    return fields


def _read(key: str, cells: list[str], fields: dict[str, Any], delimiter: str | None) -> None:
    names = [str(name_in(cell)) for cell in cells]
    if key == "rule":
        sites = names[:1] in (["pin"], ["avoid"])
        keys = ("type", "machine", "site") if sites else ("type", "first", "second")
        rules = fields.setdefault("rules", [])
        rules.append(rule_from(dict(zip(keys, names, strict=False)), len(rules) + 1))
    elif key == "loop_length":
        fields[key] = number_with(" ".join(cells), "," if delimiter == ";" else ".")
    else:
        fields[key] = names if key in ("machines", "layout") else "".join(names)
