"""The one way in: tells from its content what a file is, and hands it to that reader."""

import os
import re

from placement_core.formats.limits import MAX_FILE_BYTES, MEGABYTE
from placement_core.formats.reading import Reading, ReadOptions
from placement_core.formats.tables.findings import Findings
from placement_core.model.messages import InputError, excerpt

_ZIP = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_source(source: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Reads a file of any known format, or a share link."""
    from placement_core.formats.link import from_link, is_link

    try:
        content = file_content(source)
    except InputError:
        if isinstance(source, str) and is_link(source):
            return Reading(from_link(source))
        raise
    return read_bytes(content, options)


def file_content(path: str | os.PathLike[str]) -> bytes:
    """The file's bytes, but no more of them than it takes to tell that it is too large."""
    try:
        with open(path, "rb") as file:  # noqa: PTH123 (pathlib is slow to import)
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        name = excerpt(os.fspath(path), 200)
        if isinstance(error, FileNotFoundError):
            raise InputError("file.missing", path=name) from None
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError("file.unreadable", path=name, reason=reason) from None


def read_bytes(
    content: bytes, options: ReadOptions | None = None, findings: Findings | None = None
) -> Reading:
    """Reads the content of a file of any known format. Raises `InputError` and nothing else.

    >>> read_bytes(b"Part;Qty;Routing\\nShaft;1 200;Saw-Lathe-Saw").scenario.products[0].quantity
    Decimal('1200')
    """
    options, findings = options or ReadOptions(), findings or Findings()
    if len(content) > MAX_FILE_BYTES:
        raise InputError("file.too_large", most=MAX_FILE_BYTES // MEGABYTE)
    if content.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise InputError("workbook.old_or_locked")
    if content.startswith(b"%PDF"):
        raise InputError("file.not_text")
    if content.startswith(_ZIP):
        from placement_core.formats.tables.selection import read_sheets
        from placement_core.formats.tables.workbook import open_workbook

        with open_workbook(content) as sheets:
            return read_sheets(sheets, options, findings)
    from placement_core.formats.text import decode

    try:
        text, findings.encoding = decode(content, options.encoding)
    except InputError as error:
        findings.needs_encoding = error.message.key != "file.not_text" or bool(options.encoding)
        raise
    return _read_text(text, options, findings)


def _read_text(text: str, options: ReadOptions, findings: Findings) -> Reading:
    from placement_core.formats.link import from_link, is_link
    from placement_core.formats.scenario_json import from_json

    if text.lstrip().startswith("```"):  # Copied from a chat; the lines stay, to keep row numbers.
        text = re.sub(r"(?m)^```\w*", "", text)
    if not text or text.isspace():
        raise InputError("file.empty")
    if re.match(r'\s*+(\{|\[\s*+([\[\]{"]|[-0-9.]+\s*[,\]]|$))', text):
        return Reading(from_json(text))
    if re.search(r'(?m)^\{\s*+"(version|title|machines|products)"\s*+:', text[:2000]):
        return Reading(from_json(text))  # Names the line that stands before the scenario.
    if re.match(r"\s*+<", text) and re.search(r"<(log|WorkflowLog)[\s>]", text[:5000]):
        raise InputError("file.xes")
    if re.match(r"\s*+<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError("file.markup")
    if is_link(text):
        return Reading(from_link(text))
    from placement_core.formats.instances import read_instance

    is_table = options.insists or options.header_row is not None
    if not is_table and (instance := read_instance(text)):
        return instance
    from placement_core.formats.tables.delimited import split_cells
    from placement_core.formats.tables.selection import read_sheets

    sheet = split_cells(text, options.delimiter)
    return read_sheets({"": lambda: sheet}, options, findings)
