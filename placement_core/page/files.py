"""Files and pasted cells into the page, and files out of it."""

import re
from decimal import Decimal
from itertools import islice
from typing import Any, TypedDict

from placement_core.formats import ReadOptions, read_bytes
from placement_core.formats.reading import SHAPES, Findings
from placement_core.formats.scenario_json import to_document, to_json
from placement_core.model.messages import InputError, Message, excerpt
from placement_core.model.scenario import Scenario
from placement_core.page.calls import call, scenario_call
from placement_core.result import Result, Status

_PREVIEW_ROWS = 9
_PREVIEW_COLUMNS = 60


@call("files.read")
def read(content: bytes = b"", options: dict[str, Any] | None = None) -> dict[str, object]:
    """The draft or the error, and for a table all that the import dialog shows."""
    findings = Findings()
    try:
        reading = read_bytes(content, ReadOptions(**options or {}), findings)
    except InputError as error:
        return {"error": error.message, "table": _table(findings, _cell_of(error.message))}
    scenario = reading.scenario
    return {
        "draft": to_document(scenario),
        "summary": reading.summary,
        "notes": reading.notes,
        "table": _table(findings, None),
    }


class TodaysLayout(TypedDict):
    layout: list[str]
    notes: list[Message]


@call("files.layout")
def layout(machines: list[str], text: str = "", content: bytes = b"") -> TodaysLayout:
    """The machines by site, from a pasted list or from a file."""
    from placement_core.formats.layout_list import layout_from

    listing = layout_from(content or text.encode(errors="replace"), machines)
    return {"layout": list(listing.layout), "notes": listing.notes}


@call("files.paste")
def paste(
    text: str, sheet: str, column: int, machines: list[str], language: str
) -> dict[str, object]:
    """A block as cells of the grid, or word that it is a whole table, to be read as a file."""
    from placement_core.formats import pasted

    if pasted.is_whole_table(text, sheet):
        return {"whole": True}
    block = pasted.Block(text, language)
    if sheet == "machines":
        return {"names": block.names(), "notes": block.notes}
    if sheet == "flows":
        return {"flows": block.flows(), "notes": block.notes}
    return {"products": block.products(column, sheet == "steps", machines), "notes": block.notes}


@scenario_call("files.write")
def write(
    scenario: Scenario,
    kind: str,
    language: str,
    status: Status | None = None,
    order: list[str] | None = None,
    bound: str | None = None,
) -> bytes:
    """The file to download. The report shows the page's own answer, and solves nothing."""
    if kind == "json":
        return to_json(scenario).encode()
    if kind == "csv":
        from placement_core.formats.writing import to_csv

        return to_csv(scenario, language)
    from placement_core.formats.report import to_report

    best = status and Result(
        scenario=scenario, status=status, order=tuple(order or ()), lower_bound=Decimal(bound or 0)
    )
    return to_report(scenario, best, language)


def _table(findings: Findings, fault: str | None) -> dict[str, object] | None:
    sheet, outline = findings.sheet, findings.outline
    if sheet is None or not sheet.top:
        return None
    from placement_core.formats.tables.sheet import letters

    header = outline.header if outline else -1
    rows = dict(islice(sheet.filled(max(header - 2, 0)), _PREVIEW_ROWS))
    if fault and (index := int(re.sub("[A-Z]", "", fault)) - 1) not in rows:
        rows = {**dict(islice(rows.items(), _PREVIEW_ROWS - 2)), index: sheet.row(index)}
    width = min(max(map(len, rows.values()), default=0), _PREVIEW_COLUMNS)
    return {
        "sheets": findings.sheet_names,
        "sheet": sheet.name,
        "shapes": SHAPES,
        "shape": outline.shape if outline else "routes",
        "headerRow": header + 1,
        "columns": outline.columns if outline else {},
        "letters": [letters(column) for column in range(width)],
        "rows": [
            {"number": index + 1, "cells": [excerpt(cell) for cell in rows[index][:width]]}
            for index in sorted(rows)
        ],
        "fault": fault,
    }


def _cell_of(message: Message) -> str | None:
    """The address that an error names, such as C7."""
    if isinstance(cell := message.parameters.get("cell"), str):
        return cell
    inner = [part for part in message.parameters.values() if isinstance(part, Message)]
    return next(filter(None, map(_cell_of, inner)), None)
