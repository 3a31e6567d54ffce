"""Files and pasted cells into the page, and files out of it."""

from contextlib import suppress
from decimal import Decimal
from typing import Literal, Required, TypedDict, cast

from placement_core.formats import ReadOptions, read_bytes
from placement_core.formats.limits import MEGABYTE
from placement_core.formats.reading import Amount, PastedProduct
from placement_core.formats.refusal import ReadError
from placement_core.formats.scenario_json import to_document, to_json
from placement_core.formats.tables.findings import Findings
from placement_core.model.messages import InputError, Message
from placement_core.model.scenario import Scenario
from placement_core.page.calls import call, scenario_call
from placement_core.page.document import DraftDocument
from placement_core.page.import_dialog import ImportOptions, ImportWay, Preview, preview_of, worded
from placement_core.result import Result, Status


class FileReading(TypedDict, total=False):
    """One of `draft`, `layout` and `error`. `encodings` are offered for a table in text."""

    draft: DraftDocument
    layout: list[str]
    error: Message
    summary: Message | None
    details: Message | None
    notes: list[Message]
    ways: list[ImportWay]
    table: Preview | None
    encodings: list[str]


class TodaysLayout(TypedDict):
    layout: list[str]
    notes: list[Message]


class PastedBlock(TypedDict, total=False):
    """Cells for one of the grids; or `whole`, for a table to be read as a file."""

    whole: bool
    names: list[str]
    flows: list[list[Amount]]
    products: list[PastedProduct]
    notes: Required[list[Message]]


@call("files.read")
def read(
    content: bytes = b"", options: ImportOptions | None = None, machines: list[str] | None = None
) -> FileReading:
    """A scenario; or today's layout, if the file only lists the open scenario's `machines`."""
    findings = Findings()
    try:
        reading = read_bytes(content, ReadOptions(**options or {}), findings)
    except InputError as caught:
        error = ReadError.of(caught)
        if machines and findings.sheet and not findings.has_shop and len(content) < MEGABYTE:
            with suppress(InputError):
                listed = layout(machines, content=content)
                return {"layout": listed["layout"], "notes": listed["notes"]}
        return {
            "error": error.message,
            "ways": [worded(way) for way in error.ways],
            "table": preview_of(findings, error.cell),
            "encodings": _encodings(findings),
        }
    return {
        "draft": cast(DraftDocument, to_document(reading.scenario)),
        "summary": reading.summary,
        "details": reading.details,
        "notes": list(reading.notes),
        "table": preview_of(findings),
        "encodings": _encodings(findings),
    }


def _encodings(findings: Findings) -> list[str]:
    from placement_core.formats.code_pages import CODE_PAGES

    is_text = findings.needs_encoding or (
        findings.encoding and findings.sheet and findings.sheet.top
    )
    return ["UTF-8", "UTF-16", *CODE_PAGES] if is_text else []


@call("files.layout")
def layout(machines: list[str], text: str = "", content: bytes = b"") -> TodaysLayout:
    """The machines by site, from a pasted list or from a file."""
    from placement_core.formats.layout_list import layout_from

    listing = layout_from(content or text.encode(errors="replace"), machines)
    return {"layout": list(listing.layout), "notes": listing.notes}


@call("files.paste")
def paste(text: str, sheet: str, column: int, machines: list[str], language: str) -> PastedBlock:
    """A block as cells of the grid, or word that it is a whole table, to be read as a file."""
    from placement_core.formats import pasted

    if pasted.is_whole_table(text, sheet):
        return {"whole": True, "notes": []}
    block = pasted.Block(text, language)
    if sheet == "machines":
        return {"names": block.names(), "notes": block.notes}
    if sheet == "flows":
        return {"flows": block.flows(), "notes": block.notes}
    return {"products": block.products(column, sheet == "steps", machines), "notes": block.notes}


@scenario_call("files.write")
def write(
    scenario: Scenario,
    kind: Literal["json", "csv", "xlsx"],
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
