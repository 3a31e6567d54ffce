"""A product per column, like the paper's table 1: steps and amounts run down the side."""

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import STORE_NAMES
from placement_core.formats.tables.headers import LOOSE, is_aside, numbered, roles_of, step_columns
from placement_core.formats.tables.sheet import (
    Outline,
    Row,
    Sheet,
    cell_at,
    cells_of,
    first_filled,
    letters,
)
from placement_core.model.messages import InputError, say
from placement_core.model.validation import some

_LABEL_SEARCH_COLUMNS = 4


def turned(sheet: Sheet, outline: Outline) -> tuple[Sheet, Outline]:
    """A table with a product per column, as one with a product per row."""
    side = sheet.on_its_side(max(outline.header, 0))
    header, sample = sheet.row(outline.header), sheet.sample(max(outline.header, 0))
    corner = _label_column(sample)
    labels = side.row(corner)
    if not _is_labelled(header, corner):
        corner, labels = corner - 1, ()
    notes = []
    if asides := _asides(header, sample, corner):
        notes.append(
            say("table.asides", columns=some([cell_at(header, c) or letters(c) for c in asides]))
        )
    for column in asides:
        side.rows[column] = ()
    if _is_last(header, corner):
        side.rows[corner:], corner = [], -1
    rows = [row for _, row in side.filled(corner + 1)]
    width = max(map(len, rows), default=0)
    first = int(outline.header >= 0)
    columns: dict[str, list[int]] = {"product": [0]} if first else {}
    steps = []
    for column in range(first, width):
        label = cell_at(labels, column)
        role = min(roles_of(label).keys() & {"weight", "quantity"}, default=None)
        if role and role not in columns:
            columns[role] = [column]
        elif _labels_step(label) and any(cell_at(row, column) for row in rows):
            steps.append(column)
    one_cell = len(steps) == 1 and "route" in roles_of(cell_at(labels, steps[0]))
    columns["route" if one_cell else "steps"] = steps
    if not steps:
        raise InputError("scenario.no_products")
    return side, Outline(
        "routes" if one_cell else "step-columns", corner, labels, columns, notes=notes
    )


def _label_column(rows: list[Row]) -> int:
    """The column that names amounts and steps, or failing that the first."""
    first, width = min(map(first_filled, rows), default=0), max(map(len, rows), default=0)
    for column in (*range(first, min(first + _LABEL_SEARCH_COLUMNS, width)), width - 1):
        labels = cells_of(rows[1:], column)
        amounts = sum(map(_labels_amount, labels))
        steps = sum(map(_labels_step, labels))
        worded = sum(any(map(str.isalpha, label)) for label in labels)
        if 0 < amounts <= 3 and steps and worded > 1 and amounts + steps == len(labels):
            return column
    return first


def _is_last(header: Row, corner: int) -> bool:
    return first_filled(header) < corner - 1 and corner >= len(header) - 1


def _asides(header: Row, rows: list[Row], corner: int) -> list[int]:
    """The columns of remarks or units. One with no header holds a single remark."""
    return [
        column
        for column in range(corner + 1, max(map(len, rows), default=0))
        if header and (is_aside(label := cell_at(header, column)) or not label)
        for cells in [cells_of(rows, column)]
        if (label or len(cells) == 1) and not any(map(spellings, cells))
    ]


def _labels_amount(label: str) -> bool:
    return bool(roles_of(label).keys() & {"weight", "quantity"})


def _is_labelled(header: Row, corner: int) -> bool:
    cell = cell_at(header, corner)
    roles = roles_of(cell)
    named = any(roles.get(role, LOOSE) < LOOSE for role in ("product", "sequence", "route"))
    return bool(header) and (not cell or named or cell in ("#", "№") or "\\" in cell or "/" in cell)


def _labels_step(label: str) -> bool:
    roles = roles_of(label.removesuffix("j"))
    return not label or bool(numbered(label) or roles.keys() & {"route", "machine", "sequence"})


def has_product_columns(sheet: Sheet, index: int, row: Row) -> bool:
    """Whether this row names products, each above its route."""
    below = sheet.sample(index + 1)
    corner = _label_column([row, *below])
    if not below or not _is_labelled(row, corner):
        return False
    if _is_last(row, corner):
        names = row[first_filled(row) : corner]
    else:
        asides = set(_asides(row, below, corner))
        width = max(map(len, [row, *below]))
        names = tuple(cell_at(row, c) for c in range(corner + 1, width) if c not in asides)
    if (
        not names
        or not all(names)
        or any(
            rank < LOOSE and role != "product" and len(name) > 1
            for name in names[:50]
            for role, rank in roles_of(name).items()
        )
    ):
        return False
    labels = [cell_at(line, corner) for line in below]
    amounts = list(filter(_labels_amount, labels))
    steps = [label for label in labels if _labels_step(label)]
    if not steps or 4 * (len(steps) + len(amounts)) < 3 * len(labels):
        return False
    corner_roles = roles_of(cell_at(row, corner))
    worded = [label for label in steps if label and not label.isdecimal()]
    return bool(
        amounts
        or (worded and not step_columns(names))
        or (worded and all(name.isdecimal() for name in names))
        or (row[corner] and not any(labels))
        or ("sequence" in corner_roles and "product" not in corner_roles)
        or {cell.lower() for cell in below[0][corner + 1 :]} <= STORE_NAMES
    )
