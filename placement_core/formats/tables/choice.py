"""Chooses the sheet, reads its table by its shape, and says how."""

from collections.abc import Callable, Iterator, Mapping
from itertools import chain
from typing import Any, TypeAlias

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import DELIMITERS, SHAPES, Findings, Reading, ReadOptions
from placement_core.formats.route_text import SEPARATORS, name_key
from placement_core.formats.tables.delimited import unpacked
from placement_core.formats.tables.headers import roles_of
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.flow_tables import flows_in_list, flows_in_matrix
from placement_core.formats.tables.read.operations import entries_by_operation
from placement_core.formats.tables.read.products import (
    Entry,
    entries_by_row,
    product_name,
    products_of,
)
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise.chooser import mostly
from placement_core.formats.tables.recognise.product_columns import turned
from placement_core.formats.tables.recognise.shapes import outline_of
from placement_core.formats.tables.settings import take_settings
from placement_core.formats.tables.sheet import SAMPLE_ROWS, Outline, Sheet, cells_of
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.validation import some

Sheets: TypeAlias = Mapping[str, Callable[[], Sheet]]

# A report of ours keeps its scenario on this sheet, and only results on the others.
SCENARIO_SHEETS = {"en": "Scenario", "ru": "Сценарий"}


def read_sheets(sheets: Sheets, options: ReadOptions, findings: Findings) -> Reading:
    findings.sheet_names = [name for name in sheets if name]
    name, others = _choose(sheets, options)
    findings.sheet = unpacked(sheets[name]())
    try:
        sheet, fields = take_settings(findings.sheet)
        outline = findings.outline = outline_of(sheet, options)
        if outline is None or outline.doubt:
            raise (outline and outline.doubt) or InputError("table.unknown_table")
        inner = turned(sheet, outline) if outline.shape == "product-columns" else (sheet, outline)
        table = Table(*inner, options)
        scenario = _scenario(table, fields, {n: sheets[n] for n in sheets if n != name})
    except InputError as error:
        raise (error.at(say("table.sheet", sheet=name)) if len(sheets) > 1 else error) from None
    if others:
        table.notes.append(say("table.other_sheets", sheets=some(others)))
    notes = (*sheet.notes, *table.notes, *table.machines.notes("table.same_machine"))
    return Reading(scenario, notes, _summary(findings, outline, table))


def _choose(sheets: Sheets, options: ReadOptions) -> tuple[str, list[str]]:
    """The sheet to read, and the others that could have been."""
    names = list(sheets)
    if options.sheet and names != [""]:
        matching = [name for name in names if name_key(name) == name_key(options.sheet)]
        matching += [name for number, name in enumerate(names, 1) if str(number) == options.sheet]
        if not matching:
            raise InputError("table.no_such_sheet", sheet=excerpt(options.sheet), known=some(names))
        return (options.sheet if options.sheet in names else matching[0]), []
    for name in SCENARIO_SHEETS.values():
        if name in sheets and _merit(sheets[name](), options):
            return name, []
    if len(names) == 1:
        return names[0], []
    merits = {name: _merit(sheets[name](), options) for name in names}
    best = max(names, key=lambda name: (merits[name], bool(sheets[name]().top)))
    return best, [name for name in names if name != best and merits[name] > 1]


def _merit(sheet: Sheet, options: ReadOptions) -> int:
    """Routes under known headers beat flows, which beat a guess, which beats nothing."""
    try:
        sheet = take_settings(unpacked(sheet))[0]
        if outline := outline_of(sheet, options, guess=False):
            if not sheet.sample(outline.header + 1):
                return 0
            ordered = outline.columns.keys() & {"sequence", "start", "end"}
            if (outline.shape == "operations" and not ordered) or (
                outline.shape == "routes" and len(outline.columns) == 1
            ):
                return 2
            return 3 if outline.shape in ("matrix", "flow-list") else 4
        guessed = outline_of(sheet, options)
        return int(guessed is not None and not guessed.doubt)
    except InputError:
        return 0


def _scenario(table: Table, fields: dict[str, Any], other_sheets: Sheets) -> Scenario:
    shape = table.outline.shape
    if not table.rows:
        raise InputError("table.no_rows")
    if shape in ("matrix", "flow-list"):
        flows = flows_in_matrix(table) if shape == "matrix" else flows_in_list(table)
        return Scenario(**{**fields, **flows})
    entries = entries_by_operation(table) if shape == "operations" else entries_by_row(table)
    missing = []
    for role in ("weight", "quantity"):
        if all(getattr(entry, role) is None for entry in entries):
            wished = role in table.options.columns and table.outline.columns.get(role)
            if wished or not _from_other_sheet(table, entries, role, other_sheets):
                missing.append(say("table.no_weight" if role == "weight" else "table.no_quantity"))
    if missing:
        table.notes += [*missing[:-1], _with_unused_numbers(table, missing[-1])]
    return Scenario(products_of(table, entries), **fields)


def _with_unused_numbers(table: Table, missing: Message) -> Message:
    """Names the unknown columns that might have held the amount."""
    used = set(chain.from_iterable(table.outline.columns.values()))
    rows = [table.sheet.trimmed(row) for row in table.rows[:SAMPLE_ROWS]]
    numeric = [
        table.outline.label(column)
        for column in range(max(map(len, rows)))
        if column not in used and mostly(cells_of(rows, column), spellings)
    ]
    return say("table.unused_numbers", note=missing, columns=some(numeric)) if numeric else missing


def _from_other_sheet(table: Table, entries: list[Entry], role: str, sheets: Sheets) -> bool:
    """Workbooks often list the routes on one sheet, and weights or demand on another."""
    if not table.has("product"):
        return False
    for other in _lists_of(role, sheets, table.options):
        keys = [name_key(name) for name in other.read(other.column("product"), product_name)]
        positions = {key: position for position, key in enumerate(keys)}
        wanted = [positions.get(name_key(entry.name)) for entry in entries]
        if len(positions) < len(keys) or 2 * wanted.count(None) > len(wanted):
            continue
        try:
            values = amounts(other, role)
            if values is None:
                continue
            for entry, position in zip(entries, wanted, strict=True):
                if position is None or values[position] is None:
                    raise InputError(
                        "table.not_listed", product=entry.name, role=say(f"role.{role}")
                    )
                setattr(entry, role, values[position])
        except InputError as error:
            raise error.at(say("table.sheet", sheet=other.sheet.name)) from None
        column = other.outline.label(other.column(role))
        table.notes += other.notes
        table.notes.append(
            say("table.joined", role=say(f"role.{role}"), column=column, sheet=other.sheet.name)
        )
        return True
    return False


def _lists_of(role: str, sheets: Sheets, options: ReadOptions) -> Iterator[Table]:
    """The tables that give products this amount and no routes of their own."""
    if options.columns.get(role) is not None:
        return
    for load in sheets.values():
        sheet = load()
        if _merit(sheet, ReadOptions()) > 2:
            continue
        for index, labels in sheet.top:
            ranked = {
                wanted: sorted(
                    (roles_of(label)[wanted], c)
                    for c, label in enumerate(labels)
                    if wanted in roles_of(label)
                )
                for wanted in ("product", role)
            }
            if all(ranked.values()):
                for _, product in ranked["product"]:
                    columns = {"product": [product], role: [ranked[role][0][1]]}
                    yield Table(sheet, Outline("routes", index, labels, columns), options)
                break


def _summary(findings: Findings, outline: Outline, table: Table) -> Message:
    sheet = table.sheet
    if sheet.name:
        source = say("table.sheet", sheet=sheet.name)
    else:
        kind = next((name for name, mark in DELIMITERS.items() if mark == sheet.delimiter), None)
        source = say(
            "table.text", encoding=findings.encoding or "", delimiter=_mark(kind or sheet.delimiter)
        )
    parts = [say(f"shape.{outline.shape}")]
    for role in SHAPES[outline.shape]:
        if columns := outline.columns.get(role):
            names = [excerpt(outline.label(column)) for column in (columns[0], columns[-1])]
            key = "table.role_is" if len(columns) == 1 else "table.role_spans"
            parts.append(say(key, role=say(f"role.{role}"), first=names[0], last=names[1]))
    if table.separator not in (None, "none"):
        parts.append(say("table.steps_parted", separator=_mark(table.separator)))
    return say("table.summary", source=source, parts=parts)


def _mark(kind: str | None) -> Message | str:
    return say(f"mark.{kind}") if kind in (*SEPARATORS, *DELIMITERS) else f'"{kind}"'
