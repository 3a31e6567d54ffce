"""CSV and its kin: finds the delimiter, and cuts the text into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from placement_core.formats.limits import MAX_COLUMNS, MAX_FILE_BYTES
from placement_core.formats.reading import DELIMITERS
from placement_core.formats.tables.headers import header_score
from placement_core.formats.tables.sheet import HEADER_SEARCH_ROWS, Row, Sheet, within_limits
from placement_core.formats.tables.spaced import are_arcs, is_spaced, spaced_records
from placement_core.formats.tables.vocabulary import WRITTEN_CORNERS
from placement_core.model.messages import InputError, excerpt

_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n)', re.IGNORECASE)
_SAMPLE_CHARACTERS = 100_000
_VAST_ROW = 1_000_000
_OTHER_CELLS = re.compile(r"\w[;\t][0-9]")
# "Shaft: Saw > Mill", or "Saw > Mill: 20".
_CAPTIONED = re.compile(r"[^:,;|\t]++: [^:\t]++")
_MATRIX_CORNER = re.compile(rf"(?:{'|'.join(map(re.escape, WRITTEN_CORNERS))})([,;\t])")


def split_cells(text: str, delimiter: str | None = None) -> Sheet:
    """The cells of the text. A row's index is the one that a spreadsheet would give it.

    >>> split_cells("Part;Route\\nShaft;1,4,8").rows
    [('Part', 'Route'), ('Shaft', '1,4,8')]
    """
    # A route of a million steps is one field.
    csv.field_size_limit(max(csv.field_size_limit(), MAX_FILE_BYTES))
    delimiter = DELIMITERS.get(delimiter or "", delimiter)
    if delimiter and (len(delimiter) > 1 or delimiter in '"\r\n'):
        raise InputError("table.bad_delimiter", value=excerpt(delimiter), known=list(DELIMITERS))
    if declared := _DECLARED.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    delimiter = delimiter or _likely_delimiter(text[:_SAMPLE_CHARACTERS].lstrip("\r\n"))
    _check_size(text, delimiter)
    try:
        rows = within_limits(_records(text, delimiter, strict=True))
    except csv.Error:
        rows = within_limits(_single_lines(text, delimiter))
    return Sheet(rows, delimiter=delimiter)


def unpacked(sheet: Sheet) -> Sheet:
    """A CSV that a spreadsheet opened with the wrong delimiter has all its cells in column A."""
    top = [row for _, row in sheet.top]
    if any(len(row) > 1 for row in top) or not any(
        header_score(tuple(re.split("[,;\t]", row[0]))) > 1 for row in top
    ):
        return sheet
    if any(any(row[1:]) for row in sheet.rows):
        return sheet
    inner = split_cells("\n".join(row[0] if row else "" for row in sheet.rows))
    return replace(sheet, rows=inner.rows, delimiter=inner.delimiter)


def _check_size(text: str, delimiter: str) -> None:
    """Rows are counted as they are built, so only a single vast one must be refused beforehand."""
    for start in range(0, len(text), _VAST_ROW):
        stretch = text[start : start + _VAST_ROW]
        if "\n" in stretch or "\r" in stretch or delimiter == " ":
            continue
        is_one_cell = '"' not in stretch and text.count('"', 0, start) % 2
        if stretch.count(delimiter) > MAX_COLUMNS and not is_one_cell:
            raise InputError("table.too_many_columns", most=MAX_COLUMNS)


def _records(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    if delimiter == " ":
        return spaced_records(lines, text[:_SAMPLE_CHARACTERS])
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _single_lines(text: str, delimiter: str) -> Iterator[list[str]]:
    """Forgives text after a closing quote, but not a stray quote that swallows the next rows."""
    for number, record in enumerate(_records(text + "\n", delimiter, strict=False), 1):
        if any("\n" in cell or "\r" in cell for cell in record):
            raise InputError("table.open_quote", row=str(number))
        yield record


def _likely_delimiter(sample: str) -> str:
    if written := _MATRIX_CORNER.match(sample):
        return written[1]

    def merit(delimiter: str) -> tuple[int, float]:
        records = islice(_records(sample, delimiter, strict=False), 10 * HEADER_SEARCH_ROWS)
        rows: list[Row] = [tuple(row) for row in records if any(row)][:HEADER_SEARCH_ROWS]
        split = [row for row in rows if len(row) > 1]
        if not split:
            return 0, 0
        alike = max(Counter(map(len, split)).values())
        # Cut at its commas, "Масса, кг;0,25" starts like a header.
        headers = (row for row in split if not any(map(_OTHER_CELLS.search, row)))
        named = max(map(header_score, headers), default=0)
        return named if named > 1 else 0, (alike + 2 * len(split)) / (3 * len(rows))

    merits = {delimiter: merit(delimiter) for delimiter in "\t;,|"}
    # A comma turns up in numbers and routes by chance far more often than a tab or a semicolon.
    best = max(merits, key=lambda mark: (merits[mark][0], merits[mark][1] - 0.2 * (mark == ",")))
    if merits[best][1] == 0:
        best = ","
    lines = list(filter(None, sample.splitlines()[:HEADER_SEARCH_ROWS]))
    lines = lines[1:] if lines[2:] and not re.search("[,;|\t]|: ", lines[0]) else lines  # A title.
    if not merits[best][0] and all(map(_CAPTIONED.fullmatch, lines)) and lines[1:]:
        return ":"
    if not merits[best][1] and are_arcs(sample):
        return " "
    if not merits[best][0] and merits[best][1] < 0.5:
        named, even = merit(" ")
        if (even > 0.9 and named) or (even > 0.5 and is_spaced(sample)):
            return " "
    return best
