"""A product per column, like the paper's table 1: steps and amounts run down the side."""

import re
from collections.abc import Iterator
from dataclasses import replace

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import STORE_NAMES
from placement_core.formats.tables.headers import LOOSE, numbered_as, roles_of, step_columns, words
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.cells import (
    block_of,
    counts_up,
    has_arrow,
    has_gap,
    shares_machines,
)
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.side import Side, labels_amount, labels_step
from placement_core.formats.tables.recognise.step_columns import check_steps
from placement_core.formats.tables.recognise.visits import STEPS_OR_VISITS, numbers_visits
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of, letters
from placement_core.model.messages import say
from placement_core.model.validation import some

_SEARCH_ROWS = 12
_MOST_STEPS = 70_000
_RANK = 10


def outlines(columns: Columns) -> Iterator[Outline]:
    sheet, wished = columns.sheet, columns.is_wished("product-columns")
    start = columns.header if columns.labels else columns.header + 1
    if not wished and len(sheet.rows) > _MOST_STEPS:
        return
    if columns.options.header_row == 0:
        rows = []
    elif columns.options.header_row:
        rows = [start]
    else:
        # A title such as "Routing report" scores as much as a header of products' names.
        is_title = sum(map(bool, columns.labels)) < 2
        rows = [index for index, _ in sheet.top[:_SEARCH_ROWS] if index <= start or is_title]
    header = next((index for index in rows if _is_framed(sheet, index)), None)
    if header is not None:
        yield _turned(columns, header, Fit.FRAMED)
    elif wished:
        yield _turned(columns, start if rows else -1, Fit.HINTED)
    elif rows and (fit := _fit_by_cells(columns, sheet.sample(start))):
        yield _turned(columns, start, fit)


def _is_framed(sheet: Sheet, index: int) -> bool:
    """Whether this row names products, and the side labels their steps and amounts."""
    top, below = sheet.row(index), sheet.sample(index + 1)
    side = Side(top, below)
    names = side.products if below and side.has_corner else ()
    if not names or not all(names) or any(map(_is_header, names[:50])):
        return False
    labels = [cell_at(row, side.column) for row in below]
    amounts, steps = list(filter(labels_amount, labels)), list(filter(labels_step, labels))
    if not steps or 4 * (len(steps) + len(amounts)) < 3 * len(labels):
        return False
    if not amounts and any(map(_heads_products, names[:50])):
        return False
    corner = cell_at(top, side.column)
    has_words = any(label and not label.isdecimal() for label in steps)
    return bool(
        amounts
        or (has_words and (not step_columns(names) or all(map(str.isdecimal, names))))
        or (corner and not any(labels))
        or ("sequence" in roles_of(corner) and "product" not in roles_of(corner))
        or _is_store(below[0][side.column + 1 :])
    )


def _is_header(name: str) -> bool:
    ranks = (rank for role, rank in roles_of(name).items() if role != "product")
    return len(name) > 1 and min(ranks, default=LOOSE) < LOOSE


def _heads_products(name: str) -> bool:
    """ "Item" and "Part No." head a column of products, but "Part A" is one of them."""
    return roles_of(name).get("product", LOOSE) < LOOSE and len(words(name)[-1]) > 1


def _is_store(cells: Row) -> bool:
    return {cell.lower() for cell in cells if cell} <= STORE_NAMES and any(cells)


def _fit_by_cells(columns: Columns, rows: list[Row]) -> Fit | None:
    """With no labels to go by: each column ends in blanks, and all draw on the same machines."""
    top, *below = rows or [()]
    used = [
        column for column in range(min(max(map(len, [top, *below])), 50)) if cells_of(rows, column)
    ]
    if len(below) < 2 or len(used) < 2 or any(_is_header(cell_at(top, c)) for c in used[1:]):
        return None
    is_counted = counts_up([cell_at(row, used[0]) for row in below]) and Side(top, below).has_corner
    used = used[is_counted:]
    block, names = block_of(below, used), [cell_at(top, column) for column in used]
    machines = {cell for row in block for cell in row if cell}
    if any(map(has_gap, zip(*block, strict=True))) or any(map(has_arrow, machines)):
        return None
    if len(set(filter(None, names))) < len(used):
        return None
    if _is_store(tuple(block[0])) and len(used) > 1:
        return Fit.PLAIN
    if not shares_machines(below, used):
        return None
    if is_counted:
        return Fit.PLAIN if any(map(has_gap, block)) else None if step_columns(top) else Fit.NAMED
    # Full columns of numbers could be anything, unless they stand under names such as P1, P2.
    is_full = all(map(spellings, machines)) and all(map(all, block))
    is_named = machines.isdisjoint(names) and not any(map(spellings, names))
    could_be = is_named and (not is_full or all(re.search("[0-9]", name) for name in names))
    return Fit.GUESSED if could_be and columns.score < 2 else None


def _turned(columns: Columns, header: int, fit: Fit) -> Outline:
    """The sheet on its side, where it has a row for each product."""
    sheet, start = columns.sheet, max(header, 0)
    if sheet.delimiter == " ":
        sheet = _lined_up(sheet, start)
    side = Side(sheet.row(header), sheet.sample(start)[header >= 0 :])
    turned = sheet.on_its_side(start)
    corner = side.column if side.has_corner else side.column - 1
    labels = turned.row(corner) if side.has_corner else ()
    outline = Outline(turned, "product-columns", fit, corner, labels, rank=_RANK)
    if side.asides:
        names = [cell_at(side.top, column) or letters(column) for column in side.asides]
        outline.notes.append(say("table.asides", columns=some(names)))
    for column in side.asides:
        turned.rows[column] = ()
    if side.is_last:
        turned.rows[corner:], outline.header = [], -1
    rows = [row for _, row in turned.filled(outline.header + 1)]
    outline.columns = _roles(labels, rows, has_names=header >= 0)
    block = block_of(rows[:300], outline.columns.get("steps", ()))
    check_steps(outline, block, columns.options.store)
    kind = numbered_as([cell_at(labels, column) for column in outline.columns.get("steps", ())])
    if kind == "machines" and numbers_visits(block):
        outline.fit, outline.rank = Fit.PLAIN, STEPS_OR_VISITS
    if sheet.delimiter == " " and _may_have_slid(side.below):
        outline.doubt = ReadError("doubt.slid")
    return outline


def _roles(labels: Row, rows: list[Row], *, has_names: bool) -> dict[str, list[int]]:
    roles: dict[str, list[int]] = {"product": [0]} if has_names else {}
    steps = []
    for column in range(has_names, max(map(len, rows), default=0)):
        label = cell_at(labels, column)
        role = min(roles_of(label).keys() & {"weight", "quantity"}, default=None)
        if role and role not in roles:
            roles[role] = [column]
        elif labels_step(label) and any(cell_at(row, column) for row in rows):
            steps.append(column)
    in_one_cell = len(steps) == 1 and "route" in roles_of(cell_at(labels, steps[0]))
    return roles | ({"route" if in_one_cell else "steps": steps} if steps else {})


def _lined_up(sheet: Sheet, start: int) -> Sheet:
    """Single spaces keep no place for a route that has ended, but its last store shows it."""
    rows, top = list(sheet.rows), sheet.row(start)
    first = next((i for i, row in sheet.filled(start + 1) if _is_store(row[-2:])), len(rows))
    count = sum(cell.lower() in STORE_NAMES for cell in sheet.row(first))
    margin, is_labelled = len(top) - count, len(sheet.row(first)) > count
    if not count or margin not in (0, 1):
        return sheet
    running = list(range(margin, len(top)))
    for index, row in sheet.filled(first):
        cells = [cell for cell in row if cell]
        if running and len(cells) == len(running) + is_labelled:
            placed = dict(zip(running, cells[is_labelled:], strict=True))
            placed |= {0: cells[0]} if is_labelled else {}
            rows[index] = tuple(placed.get(column, "") for column in range(len(top)))
            running = [c for c in running if index == first or placed[c].lower() not in STORE_NAMES]
    return replace(sheet, rows=rows)


def _may_have_slid(rows: list[Row]) -> bool:
    """In text parted by spaces, the cells of a short row with no blanks may belong anywhere."""
    has_store = any(_is_store(row[-2:]) for row in rows[:4])
    return len(set(map(len, rows))) > 1 and all(all(row[1:]) for row in rows) and not has_store
