"""Files and pasted cells into the page, and files out of it."""

from decimal import Decimal
from typing import Literal, Required, TypedDict, cast

from placement_core.formats import ReadOptions, pasted, read_bytes
from placement_core.formats.code_pages import CODE_PAGES
from placement_core.formats.layout_list import NoListError, read_listing
from placement_core.formats.limits import MEGABYTE
from placement_core.formats.reading import Amount, PastedProduct
from placement_core.formats.refusal import ReadError
from placement_core.formats.scenario_json import to_document, to_json
from placement_core.formats.tables.findings import Findings
from placement_core.formats.writing import to_csv
from placement_core.model.messages import InputError, Message
from placement_core.model.scenario import Scenario
from placement_core.page.calls import call, scenario_call
from placement_core.page.document import DraftDocument
from placement_core.page.import_dialog import ImportOptions, ImportWay, Preview, preview_of, worded


class _Equipment(TypedDict, total=False):
    """It names the `machines` only if the page had none. Its `copies` include ones."""

    machines: list[str]
    lengths: dict[str, Decimal]
    store_length: Decimal
    copies: dict[str, int]
    notes: Required[list[Message]]


class MachineList(_Equipment, total=False):
    layout: list[str]


class TodaysLayout(_Equipment):
    layout: list[str]


class FileReading(TypedDict, total=False):
    """One of `draft`, `listing` and `error`. `encodings` are offered for a table in text."""

    draft: DraftDocument
    listing: MachineList
    error: Message
    summary: Message | None
    details: Message | None
    notes: list[Message]
    ways: list[ImportWay]
    table: Preview | None
    encodings: list[str]


class PastedBlock(TypedDict, total=False):
    """Cells for one of the grids; or `whole`, for a table to be read as a file."""

    whole: bool
    names: list[str]
    lengths: dict[str, Amount]
    copies: dict[str, int]
    flows: list[list[Amount]]
    products: list[PastedProduct]
    notes: Required[list[Message]]


@call("files.read")
def read(
    content: bytes = b"",
    options: ImportOptions | None = None,
    machines: list[str] | None = None,
    copies: dict[str, int] | None = None,
) -> FileReading:
    """A scenario; or what the file says of the open scenario's `machines`, if it lists them."""
    findings = Findings()
    try:
        reading = read_bytes(content, ReadOptions(**options or {}), findings)
    except InputError as caught:
        error = ReadError.of(caught)
        may_be_list = findings.sheet and not findings.has_shop and len(content) < MEGABYTE
        if machines is not None and may_be_list and (listed := _as_list(content, machines, copies)):
            return listed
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


def _as_list(
    content: bytes, machines: list[str], copies: dict[str, int] | None
) -> FileReading | None:
    try:
        listing = read_listing(content, machines, copies)
    except NoListError:
        return None
    except InputError as error:
        return {"error": error.message}
    return {"listing": cast(MachineList, {**listing.fields, "notes": listing.notes})}


def _encodings(findings: Findings) -> list[str]:
    is_text = findings.needs_encoding or (
        findings.encoding and findings.sheet and findings.sheet.top
    )
    return ["UTF-8", "UTF-16", *CODE_PAGES] if is_text else []


@call("files.layout")
def layout(
    machines: list[str], text: str = "", content: bytes = b"", copies: dict[str, int] | None = None
) -> TodaysLayout:
    """Today's `layout`, from a pasted list or from a file, and whatever else that gives."""
    content = content or text.encode(errors="replace")
    listing = read_listing(content, machines, copies, is_layout=True)
    return cast(TodaysLayout, {**listing.fields, "notes": listing.notes})


@call("files.paste")
def paste(text: str, sheet: str, column: int, machines: list[str], language: str) -> PastedBlock:
    """A block as cells of the grid, or word that it is a whole table, to be read as a file."""
    if pasted.is_whole_table(text, sheet):
        return {"whole": True, "notes": []}
    block = pasted.Block(text, language)
    if sheet == "machines":
        return cast(PastedBlock, {**block.machines(machines), "notes": block.notes})
    if sheet == "flows":
        return {"flows": block.flows(), "notes": block.notes}
    return {"products": block.products(column, sheet == "steps", machines), "notes": block.notes}


@scenario_call("files.write")
def write(scenario: Scenario, kind: Literal["json", "csv"], language: str) -> bytes:
    """The scenario as a file to download. The workbook is `decision.workbook`."""
    if kind == "json":
        return to_json(scenario).encode()
    return to_csv(scenario, language)
