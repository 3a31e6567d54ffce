"""Finds a table's header, which may take two rows, or finds that it has none."""

from collections.abc import Iterator

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.captions import is_unit
from placement_core.formats.tables.headers import header_score, numbered, roles_of, step_columns
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.recognise.cells import has_arrow, looks_like_route, mostly
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of, first_filled
from placement_core.model.messages import InputError, say


def headings(sheet: Sheet, options: ReadOptions) -> Iterator[Columns]:
    """The row with the most known headers; and if it has few, where the table seems to start."""
    if not sheet.top:
        return
    if options.header_row is not None:
        if not 0 <= options.header_row <= len(sheet.rows):
            raise InputError("table.no_such_row", row=str(options.header_row), last=len(sheet.rows))
        if options.header_row:
            yield _under(sheet, options, options.header_row - 1)
        else:
            yield Columns(sheet, options, sheet.top[0][0] - 1)
        return
    score, header = _best_header(sheet, options)
    if score:
        yield _under(sheet, options, header)
    is_sure = score > 1 or sum(bool(roles_of(label)) for label in sheet.row(header)) > 1
    if is_sure or (score and any(options.columns.values())):
        return
    start = first_wide_row(sheet)
    if not _seems_header(sheet.sample(start)):
        yield Columns(sheet, options, start - 1)
    elif not score or start != header:
        yield _under(sheet, options, start)


def first_wide_row(sheet: Sheet) -> int:
    """The first row that is no title, nor a caption such as "Plant:, North"."""
    widest = max(sum(map(bool, row)) for _, row in sheet.top)
    wide = [(index, row) for index, row in sheet.top if 2 * sum(map(bool, row)) > min(widest, 3)]
    return next((i for i, row in wide if not row[first_filled(row)].endswith(":")), wide[0][0])


def _best_header(sheet: Sheet, options: ReadOptions) -> tuple[int, int]:
    # A single sign is a column's letter or number, and may well stand among the data.
    wishes = (wish for wish in options.columns.values() if isinstance(wish, str) and len(wish) > 1)
    wished = set(map(name_key, wishes))
    best, header = 0, -1
    for index, row in sheet.top:
        score = header_score(row) + len(wished and wished & {*map(name_key, row)})
        if score > best and not (best and _is_data_under(sheet.row(header), row)):
            best, header = score, index
    return best, header


def _is_data_under(labels: Row, row: Row) -> bool:
    """Data may use a header's words, but it has numbers where the header has none."""
    if len(row) > len(labels) or sum(map(bool, labels)) < 3 or any(map(spellings, labels[:50])):
        return False
    return any(map(spellings, row[:50])) and len(step_columns(row)) < 3


def _seems_header(rows: list[Row]) -> bool:
    """Whether the first row has a blank corner, or words where others have numbers or routes."""
    first, *rest = rows
    if rest and not first[0] and all(row[0] for row in rest):
        return True
    if not rest or any(spellings(cell) or has_arrow(cell) for cell in first):
        return False
    return any(
        mostly(cells_of(rest, column), spellings)
        or (mostly(cells_of(rest, column), looks_like_route) and not looks_like_route(cell))
        for column, cell in enumerate(first[:200])
    )


def _under(sheet: Sheet, options: ReadOptions, index: int) -> Columns:
    labels = sheet.row(index)
    below = tuple(
        "" if sheet.address(index + 1, column) in sheet.covered else cell
        for column, cell in enumerate(sheet.row(index + 1))
    )
    if _continues_header(labels, below, is_merged=below != sheet.row(index + 1)):
        both = [
            (cell_at(labels, c), cell_at(below, c)) for c in range(max(len(labels), len(below)))
        ]
        labels = tuple(
            upper if is_blank(lower) or is_unit(lower) else lower for upper, lower in both
        )
        return Columns(sheet, options, index, labels, rows=2)
    if _numbers_columns(labels, below, sheet.row(index + 2)):
        columns = Columns(sheet, options, index, labels, rows=2)
        columns.notes.append(say("table.numbering", row=str(index + 2)))
        return columns
    return Columns(sheet, options, index, labels)


def _continues_header(labels: Row, below: Row, *, is_merged: bool) -> bool:
    """A second row holds units, or the steps or machines that a merged header spans."""
    cells = [cell for cell in below if not is_blank(cell)]
    if not cells or cell_at(below, first_filled(labels)):
        return False
    counts = [found[1] for cell in cells if (found := numbered(cell))]
    stride = 10 if counts[:1] == [10] else 1
    in_order = counts == [stride * (n + 1) for n in range(len(counts))] and len(counts) != 1
    if in_order and all(numbered(cell) or is_unit(cell) or roles_of(cell) for cell in cells):
        return True
    unheaded = [c for c, cell in enumerate(below) if cell and not cell_at(labels, c)]
    return is_merged or (2 * len(unheaded) >= len(cells) > 1 and not any(map(spellings, cells)))


def _numbers_columns(labels: Row, row: Row, after: Row) -> bool:
    """Forms number their columns under the header. Product 1 would be followed by product 2."""
    counted = [str(number + 1) for number in range(sum(map(bool, labels)))]
    if list(filter(None, row)) != counted or cell_at(after, first_filled(row)) in ("2", ""):
        return False
    names = sum(any(map(str.isalpha, cell)) for cell in after)
    russian = not "".join(labels).isascii() and len(counted) > 3 and not step_columns(labels)
    return len(counted) > 2 and (russian or names > 1)
