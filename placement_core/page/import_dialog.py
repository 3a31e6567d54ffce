"""What the import dialog shows: the first rows of the table, and the ways out of a refusal."""

from itertools import islice
from typing import TypedDict, cast

from placement_core.formats.reading import SHAPES, ReadOptions
from placement_core.formats.tables.details import mark
from placement_core.formats.tables.findings import Findings
from placement_core.formats.tables.sheet import letters
from placement_core.model.messages import Message, excerpt, say

_ROWS = 9
_COLUMNS = 60


class ImportOptions(TypedDict, total=False):
    """`ReadOptions`. A column is given by its header or letter, or by indices from 0."""

    sheet: str
    shape: str
    header_row: int
    columns: dict[str, str | list[int]]
    encoding: str
    delimiter: str
    decimal: str
    step_separator: str
    date_order: str
    store: str


class ImportWay(TypedDict):
    """Options to add, which the reader has tried, and their words."""

    label: Message
    options: ImportOptions


class PreviewRow(TypedDict):
    number: int
    cells: list[str]


class Preview(TypedDict):
    """`shapes` has each shape's roles, and `fault` the cell that the error names, such as C7."""

    sheets: list[str]
    sheet: str
    shapes: dict[str, list[str]]
    shape: str
    headerRow: int
    columns: dict[str, list[int]]
    letters: list[str]
    rows: list[PreviewRow]
    fault: str | None


def preview_of(findings: Findings, fault: tuple[int, int] | None = None) -> Preview | None:
    sheet, outline = findings.sheet, findings.outline
    if sheet is None or not sheet.top:
        return None
    header_row = outline.header_row if outline else 0
    rows = dict(islice(sheet.filled(max(header_row - 3, 0)), _ROWS))
    if fault and fault[0] not in rows:
        rows = {**dict(islice(rows.items(), _ROWS - 2)), fault[0]: sheet.row(fault[0])}
    width = min(max(map(len, rows.values()), default=0), _COLUMNS)
    width = max(width, min(fault[1] + 1, 10 * _COLUMNS)) if fault else width
    return {
        "sheets": list(findings.sheet_names),
        "sheet": sheet.name,
        "shapes": {shape: list(roles) for shape, roles in SHAPES.items()},
        "shape": outline.shape if outline else "routes",
        "headerRow": header_row,
        "columns": outline.columns if outline else {},
        "letters": [letters(column) for column in range(width)],
        "rows": [
            {"number": index + 1, "cells": [excerpt(cell) for cell in rows[index][:width]]}
            for index in sorted(rows)
        ],
        "fault": fault and f"{letters(fault[1])}{fault[0] + 1}",
    }


def worded(way: ReadOptions) -> ImportWay:
    parts = [_words(name, value) for name, value in way.given.items() if name != "columns"]
    for role, column in way.columns.items():
        key = "way.column" if column else "way.no_column"
        parts.append(say(key, role=say(f"role.{role}"), column=excerpt(column, 30)))
    return {"label": say("way.all", parts=parts), "options": cast(ImportOptions, way.given)}


def _words(name: str, value: str | int) -> Message:
    whole = {
        ("decimal", "."): "point",
        ("decimal", ","): "comma",
        ("store", ""): "no_store",
        ("step_separator", "none"): "no_separator",
    }
    text = str(value)
    if name == "date_order" or (name, text) in whole:
        return say(f"way.{whole.get((name, text), text)}")
    if name == "shape":
        return say("way.shape", value=say(f"shape.{text}"))
    return say(f"way.{name}", value=mark(text) if name == "step_separator" else text)
