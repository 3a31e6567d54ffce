"""A scenario as a table that a spreadsheet opens, and that reads back unchanged."""

import csv
import io
from collections import Counter
from decimal import Decimal
from typing import TypeAlias

from placement_core.formats.number_text import plain, spellings
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.names import cell_for
from placement_core.formats.tables.settings import setting_rows
from placement_core.model.decimals import ZERO
from placement_core.model.scenario import Scenario

Cells: TypeAlias = list[str | Decimal]

_LONGEST_CELL = 32_767
# These are the file format, which the reader knows, so they are not in the catalogue.
_HEADERS = {
    "en": ("product", "weight", "quantity", "route", "step", "machine", "From \\ To", "Store"),
    "ru": (
        *("Изделие", "Штучный вес, кг", "Программа выпуска", "Маршрут"),
        *("Шаг", "Станок", "Откуда \\ Куда", "Кладовая"),
    ),
}


def to_csv(scenario: Scenario, language: str = "en", *, tabs: bool = False) -> bytes:
    """UTF-8 with its mark, and the delimiter and decimal mark that Excel expects in the language.

    A `sep=` line would suit both languages, but Excel then ignores the mark and garbles names.
    """
    delimiter, mark = (";", ",") if language == "ru" else (",", ".")

    def text(cell: str | Decimal) -> str:
        if isinstance(cell, str):
            return cell
        number = plain(cell, mark)
        # One more zero, and 1,125 can no longer be taken for a thousand and more.
        return number + "0" * ((tabs or mark == ",") and len(set(spellings(number).values())) > 1)

    lines = io.StringIO()
    csv.writer(lines, delimiter="\t" if tabs else delimiter).writerows(
        map(text, row) for row in scenario_rows(scenario, language)
    )
    return lines.getvalue().encode("utf-8-sig")


def scenario_rows(scenario: Scenario, language: str) -> list[Cells]:
    """The products or the flows, then whatever else the scenario holds."""
    names = _cells(scenario.machines)
    if scenario.flows is None:
        rows = _product_rows(scenario, names, language)
    else:
        corner, store = _HEADERS[language][6:]
        labels: Cells = list(names.values())
        flows = [list(row) for row in scenario.flows]
        if scenario.from_store and scenario.to_store:
            labels.insert(0, store)
            flows = [[back, *row] for back, row in zip(scenario.to_store, flows, strict=True)]
            flows.insert(0, [ZERO, *scenario.from_store])
        rows = [
            [corner, *labels],
            *([label, *row] for label, row in zip(labels, flows, strict=True)),
        ]
    settings = list(setting_rows(scenario, names))
    return [*rows, [], *settings] if settings else rows


def _product_rows(scenario: Scenario, names: dict[str, str], language: str) -> list[Cells]:
    product, weight, quantity, route, step, machine = _HEADERS[language][:6]
    if scenario.load_unit == "pieces":
        weight = weight.removesuffix(", кг")
    labels = _cells(tuple(product.name for product in scenario.products), (product,))
    routes = [" > ".join(names[name] for name in each.route) for each in scenario.products]
    for number, each in enumerate(scenario.products):
        only = each.route[0]
        # Alone in its cell, a name could pass for several steps, or for a date's serial number.
        if len(each.route) == 1 and (not only.isalnum() or (only.isdecimal() and len(only) > 3)):
            routes[number] = cell_for(only, always_quote=True)
    if max(map(len, routes)) <= _LONGEST_CELL:
        rows: list[Cells] = [[product, weight, quantity, route]]
        for each, text in zip(scenario.products, routes, strict=True):
            rows.append([labels[each.name], each.weight, each.quantity, text])
        if rows[1] == ["1", 2, 3, "4"]:  # It would pass for a row that numbers the columns.
            rows[1][0] = cell_for("1", always_quote=True)
        return rows
    rows = [[product, step, machine, weight, quantity]]
    for each in scenario.products:
        for number, name in enumerate(each.route, 1):
            amounts = (each.weight, each.quantity) if number == 1 else ()
            rows.append([labels[each.name], Decimal(number), names[name], *amounts])
    return rows


def _cells(names: tuple[str, ...], headers: tuple[str, ...] = ()) -> dict[str, str]:
    """Quotes keep apart the names that the reader would merge, or take for the header."""
    counts = Counter(map(name_key, (*names, *headers)))
    return {name: cell_for(name, always_quote=counts[name_key(name)] > 1) for name in names}
