"""A list of machines, in a text or a workbook: today's layout, their lengths and their copies."""

import csv
from collections.abc import Mapping, Sequence
from contextlib import suppress

from placement_core.formats.limits import MAX_FILE_BYTES, MEGABYTE
from placement_core.formats.reading import ReadOptions
from placement_core.formats.route_text import split_route
from placement_core.formats.tables.delimited import split_cells
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read.machine_list import Listing, layout_of, listing_of
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise.blocks import blocks_of
from placement_core.formats.tables.recognise.machine_list import list_outline, list_role
from placement_core.formats.tables.sheet import Sheet, cell_at, cells_of
from placement_core.formats.text import decode
from placement_core.model.messages import InputError, excerpt
from placement_core.model.validation import some

_LONGEST_LIST = MEGABYTE


class NoListError(InputError):
    """The content is no list of these machines, as against a list with a fault."""

    def __init__(self, machines: Sequence[str]) -> None:
        super().__init__("list.none", known=some(machines))


def read_listing(
    content: bytes,
    machines: Sequence[str],
    copies: Mapping[str, int] | None = None,
    options: ReadOptions | None = None,
    *,
    is_layout: bool = False,
) -> Listing:
    """What the list gives. `copies` are those known so far, and of `options` it heeds the signs.

    Without a column of sites, the order of the rows is today's layout only if the user has said
    that the list `is_layout`, or if it holds nothing but names.

    >>> read_listing(b"mill > saw", ["Saw", "Mill"]).fields
    {'layout': ('Mill', 'Saw')}
    >>> read_listing(b"Machine,Length (cm)\\nSaw,250\\nMill,400", ["Saw", "Mill"]).fields
    {'lengths': {'Saw': Decimal('2.5'), 'Mill': Decimal('4')}}
    """
    copies, options = copies or {}, options or ReadOptions()
    if len(content) > MAX_FILE_BYTES:
        raise InputError("file.too_large", most=MAX_FILE_BYTES // MEGABYTE)
    if content.startswith(b"PK\x03\x04"):
        from placement_core.formats.tables.workbook import open_workbook

        with open_workbook(content) as book:
            sheets = [load() for load in book.values()]
    else:
        text = decode(content, options.encoding)[0]
        if len(text) > _LONGEST_LIST or not text.strip():
            raise NoListError(machines)
        names = _bare_names(text, machines)
        if is_layout and len(text.strip().splitlines()) == 1:
            return layout_of(names, machines, copies)
        with suppress(InputError):
            return layout_of(names, machines, copies)
        sheets = [split_cells(text)]
    table = Table(_likeliest(sheets, machines), options)
    is_bare = _holds_only_names(table, machines, is_layout)
    return listing_of(table, machines, copies, is_in_order=is_layout or is_bare)


def _bare_names(text: str, machines: Sequence[str]) -> list[str]:
    known = set(machines)
    names = []
    for line in filter(None, map(str.strip, text.splitlines())):
        cells = next(csv.reader([line[:100_000]], skipinitialspace=True))
        names += cells if known.issuperset(cells) else split_route(line, machines)
    return names


def _likeliest(sheets: list[Sheet], machines: Sequence[str]) -> Outline:
    def standing(outline: Outline) -> tuple[int, int]:
        rows = sum(1 for _ in outline.sheet.filled(outline.header + 1))
        return -outline.fit, abs(rows - len(machines))

    found = (list_outline(table, machines) for sheet in sheets for table in blocks_of(sheet))
    outline = min(filter(None, found), key=standing, default=None)
    if outline is None:
        raise NoListError(machines)
    # In a file that is opened as a list of machines, "Qty" can count nothing else.
    if count := outline.columns.pop("count", None):
        outline.columns.setdefault("copies", count)
    return outline


def _holds_only_names(table: Table, machines: Sequence[str], is_layout: bool) -> bool:
    """Refuses a list whose other columns might be what the user meant to give."""
    outline = table.outline
    width = max(map(len, table.rows), default=0)
    others = [c for c in range(width) if c not in outline.used and cells_of(table.rows, c)]
    if not table.has("site") and (is_layout or outline.fit != Fit.NAMED):
        for column in (c for c in others if list_role(cell_at(outline.labels, c)) == "site"):
            error = InputError("cell.not_a_site", value=excerpt(table.cells(column)[0]))
            raise table.at(error, 0, column)
    if outline.fit == Fit.NAMED or not others:
        return len(outline.columns) == 1
    is_numbered = any(cell[:1].isdecimal() for c in others for cell in table.cells(c))
    if is_layout and (table.has("site") or len(outline.labels) > 1 or not is_numbered):
        return False
    raise InputError("list.unheaded") if len(others) < 3 or is_layout else NoListError(machines)
