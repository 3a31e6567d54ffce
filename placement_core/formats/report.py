"""The XLSX report: a layout, the laps, the matrices, and the scenario to read back."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain
from operator import ne
from typing import Any, TypeAlias

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from placement_core.formats.number_text import plain
from placement_core.formats.tables.selection import SCENARIO_SHEETS
from placement_core.formats.writing import scenario_rows
from placement_core.model.decimals import multiply, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import laps_heading, metres_heading
from placement_core.result import Evaluation, Result, evaluation_of

Line: TypeAlias = Sequence[Message | str | int | Decimal | None]

# Past this many machines a matrix is no use to the eye, and takes long to write.
MAX_MATRIX_MACHINES = 250

_EXCEL_DIGITS = 15
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_BOLD = Font(bold=True)
_HEADER = PatternFill("solid", fgColor="E4EAF0")
_BACKWARD = PatternFill("solid", fgColor="FCE9D9")


def to_report(scenario: Scenario, best: Result | None = None, language: str = "en") -> bytes:
    """The workbook for the best layout known; with none, for today's or else the listed order."""
    start = evaluation_of(scenario, scenario.indices(scenario.today))
    layout = evaluation_of(scenario, scenario.indices(best.order)) if best and best.order else start
    today = start if scenario.layout else None
    book = _Book(language)
    sheet = book.sheet(say("report.layout"), [34, 34, 16])
    if scenario.title:
        book.add(sheet, [scenario.title], heading=True)
    for line in _verdict(best, layout, today):
        book.add(sheet, line)
    book.add(sheet, [])
    for number, line in enumerate(_sites(layout, today)):
        book.add(sheet, line, heading=number == 0)
    if scenario.products:
        book.table(say("report.laps"), [28, *[20] * 6], _laps(layout, today))
    if len(scenario.machines) <= MAX_MATRIX_MACHINES:
        _add_matrices(book, layout)
    else:
        book.add(sheet, [say("report.no_matrices", most=MAX_MATRIX_MACHINES)])
    widths = [28, 18, 20, 80] if scenario.products else [24]
    book.table(SCENARIO_SHEETS[language], widths, scenario_rows(scenario, language))
    return book.content()


def _verdict(best: Result | None, layout: Evaluation, today: Evaluation | None) -> Iterator[Line]:
    unit = layout.scenario.load_unit
    laps, start = laps_heading(unit), say("report.today" if today else "report.listed")
    status = best.status if best else "unsolved"
    yield say("report.status"), say(f"report.status_{status}", start=start)
    yield say("report.turnover", unit=laps), layout.turnover
    if layout.turnover_kg_m is not None:
        yield say("report.turnover", unit=metres_heading(unit)), layout.turnover_kg_m
    if best and best.order:
        yield say("report.lower_bound", unit=laps), best.lower_bound
    if best and best.order and today:
        saving = subtract(today.turnover, layout.turnover)
        yield say("report.turnover_today", unit=laps), today.turnover
        yield say("report.saving", unit=laps), saving
        yield say("report.saving_percent"), percent(saving, today.turnover)
        yield say("report.moved"), sum(map(ne, layout.order, today.order))
    if layout.scenario.objective == "max_laps":
        yield say("report.objective"), say("report.max_laps")
    for rule in layout.scenario.rules:
        yield say("report.rule"), rule.describe()
    if not today:
        yield [say("report.give_layout")]


def _sites(layout: Evaluation, today: Evaluation | None) -> Iterator[Line]:
    if not today:
        yield say("report.site"), say("report.machine")
        yield from enumerate(layout.order, 1)
        return
    yield say("report.site"), say("report.machine"), say("report.site_today")
    site_today = {machine: site for site, machine in enumerate(today.order, 1)}
    for site, machine in enumerate(layout.order, 1):
        yield site, machine, site_today[machine]


def _laps(layout: Evaluation, today: Evaluation | None) -> Iterator[Line]:
    scenario, layouts = layout.scenario, [layout, today] if today else [layout]
    amounts = ("weight", "quantity") if scenario.load_unit == "kg" else ("quantity",)
    figures = ("laps", "turnover", "laps_today", "turnover_today")[: 2 * len(layouts)]
    unit = laps_heading(scenario.load_unit)
    yield [say(f"report.{column}", unit=unit) for column in ("product", *amounts, *figures)]
    for product in scenario.products:
        laps = [Decimal(each.laps[product.name]) for each in layouts]
        costs = chain.from_iterable((count, multiply(product.load, count)) for count in laps)
        yield [product.name, *(getattr(product, amount) for amount in amounts), *costs]
    totals = chain.from_iterable((None, each.turnover) for each in layouts)
    yield [say("report.total"), *[None] * len(amounts), *totals]


def _add_matrices(book: "_Book", layout: Evaluation) -> None:
    """Q and Δ in the layout's order: the shaded sum below Q's diagonal is the turnover."""
    scenario, flows = layout.scenario, layout.scenario.integer_flows
    order = scenario.indices(layout.order)
    names: list[Message | str] = list(layout.order)
    loads = [[flows.between[source][target] for target in order] for source in order]
    if scenario.products or scenario.to_store:
        names.insert(0, say("report.store"))
        loads = [[flows.to_store[source], *row] for source, row in zip(order, loads, strict=True)]
        loads.insert(0, [0, *(flows.from_store[target] for target in order)])
    net = [[load - loads[b][a] for b, load in enumerate(row)] for a, row in enumerate(loads)]
    for title, matrix in ((say("report.load_flows"), loads), (say("report.increments"), net)):
        sheet = book.sheet(title, [24], frozen="B2")
        book.add(sheet, [say("report.from_to"), *names], heading=True)
        for site, (name, row) in enumerate(zip(names, matrix, strict=True)):
            shaded = range(1, site + 1) if matrix is loads else ()
            book.add(sheet, [name, *map(flows.decimal, row)], shaded=shaded)


class _Book:
    def __init__(self, language: str) -> None:
        self._book, self._language = Workbook(write_only=True), language
        self._book.properties.creator = "Loop Layout"

    def sheet(self, title: Message | str, widths: Sequence[int], frozen: str | None = None) -> Any:
        sheet = self._book.create_sheet(self._word(title))
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes = frozen
        return sheet

    def table(self, title: Message | str, widths: Sequence[int], lines: Iterable[Line]) -> None:
        sheet = self.sheet(title, widths, frozen="B2")
        for number, line in enumerate(lines):
            self.add(sheet, line, heading=number == 0)

    def add(
        self, sheet: Any, line: Line, *, heading: bool = False, shaded: Sequence[int] = ()
    ) -> None:
        cells = [self._cell(sheet, value) for value in line]
        for cell in cells if heading else ():
            cell.font, cell.fill = _BOLD, _HEADER
        for column in shaded:
            if line[column]:
                cells[column].fill = _BACKWARD
        sheet.append(cells)

    def content(self) -> bytes:
        content = io.BytesIO()
        self._book.save(content)
        return content.getvalue()

    def _cell(self, sheet: Any, value: Message | str | int | Decimal | None) -> Any:
        if isinstance(value, Decimal):
            # Excel would round a longer number, so it goes in as text, with every digit.
            fits = len(plain(value).replace(".", "").strip("-0")) <= _EXCEL_DIGITS
            return WriteOnlyCell(sheet, float(value)) if fits else self._cell(sheet, plain(value))
        if value is None or isinstance(value, int):
            return WriteOnlyCell(sheet, value)
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", self._word(value)))
        cell.data_type = "s"  # Or openpyxl would store "=1+1" as a formula.
        if str(cell.value).startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # And Excel would make it one on the first edit.
        return cell

    def _word(self, text: Message | str) -> str:
        return text if isinstance(text, str) else text.text(self._language)
