"""A list of the machines, with columns for their sites, lengths or copies, or with none."""

import re
from collections.abc import Sequence

from placement_core.formats.route_text import STORE_NAMES, name_key
from placement_core.formats.tables import vocabulary as known
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of
from placement_core.model.limits import MAX_MACHINES

_MOST_ROWS = 3 * MAX_MACHINES
_MOST_COLUMNS = 50
# The ranks of "Part" and "Order" end here. "Model" may as well be a machine's.
_SURE_PRODUCT = 30
_METRES = re.compile(r"[0-9]+\.[0-9]*[1-9][0-9]*|[0-9]+,[0-9]|[0-9.,]+ ?[cmсм]?[mм]")


def list_outline(sheet: Sheet, machines: Sequence[str]) -> Outline | None:
    """None if the sheet is no such list. It is `NAMED` if a header says what it gives.

    The roles are "machine", "site", "length", "copies", and "count" for a header such as "Qty",
    which may as well count pieces.
    """
    if len(sheet.rows) > _MOST_ROWS or not sheet.top:
        return None
    if len(sheet.rows) * max(len(row) for _, row in sheet.filled()) > _MOST_COLUMNS * _MOST_ROWS:
        return None
    keys = set(map(name_key, machines))
    count, column, sheet = max(
        (_most_named(each, keys) for each in (sheet, sheet.on_its_side(0))),
        key=lambda found: found[0],
    )
    header, labels = _header(sheet, column, keys)
    rows = [row for _, row in sheet.filled(header + 1) if cell_at(row, column)]
    columns = _headed(labels, rows, column, sheet.name)
    is_headed = bool(columns) and "machine" in roles_of(cell_at(labels, column))
    if not is_headed and (not count or 2 * count < len(keys)):
        return None
    has_products = any(roles_of(label).get("product", 99) < _SURE_PRODUCT for label in labels)
    if has_products and len({row[column] for row in rows}) < len(rows):
        return None  # These are operations.
    fit = Fit.NAMED if columns else Fit.GUESSED
    rows = [row for row in rows if name_key(row[column]) not in STORE_NAMES - keys]
    columns = columns or _unheaded(labels, rows, column)
    return Outline(sheet, "machines", fit, header, labels, {"machine": [column], **columns})


def list_role(label: str) -> str | None:
    """What a header of such a list says, but for the machines' own.

    >>> list_role("Длина, мм"), list_role("No. of machines"), list_role("Max part length")
    ('length', 'copies', None)
    """
    parts = words(label)
    core = [word for word in parts if word not in known.LIST_FILLERS]
    if len(core) == 1 and core[0] in known.LENGTH_WORDS:
        return "length"
    is_coordinate = any(word.isdecimal() or word in ("x", "y", "z") for word in parts)
    if not known.SITE_WORDS.isdisjoint(parts) and not is_coordinate:
        return "site"
    phrase = "".join(word for word in parts if word not in ("of", "pcs", "шт")) or "".join(parts)
    return "copies" if phrase in known.COPIES else "count" if phrase in known.COUNTS else None


def _most_named(sheet: Sheet, keys: set[str]) -> tuple[int, int, Sheet]:
    """How many machines the best column names. Where they are numbers, so are the sites."""
    rows = [row for _, row in sheet.filled()]

    def merit(column: int) -> tuple[bool, int, bool, bool]:
        cells = cells_of(rows, column)
        return (
            not any(list_role(cell) for cell in cells[:3] if name_key(cell) not in keys),
            len(keys.intersection(name_key(cell.strip('"')) for cell in cells)),
            any("machine" in roles_of(cell) for cell in cells[:3]),
            cells != [str(number + 1) for number in range(len(cells))],
        )

    column = max(range(min(max(map(len, rows)), _MOST_COLUMNS)), key=merit)
    return merit(column)[1], column, sheet


def _header(sheet: Sheet, column: int, keys: set[str]) -> tuple[int, Row]:
    """The last header or title above the machines. Any other row there may be a misspelt one."""
    header: tuple[int, Row] = -1, ()
    for index, row in sheet.top:
        name = cell_at(row, column)
        if name_key(name.strip('"')) in keys:
            break
        if any(list_role(cell) for c, cell in enumerate(row[:_MOST_COLUMNS]) if c != column):
            return index, row
        is_title = not header[1] and len(row) == 1 and len(sheet.row(index + 1)) != 1
        if roles_of(name) or list_role(name) or is_title:
            header = index, row
    return header


def _headed(labels: Row, rows: list[Row], machine: int, title: str) -> dict[str, list[int]]:
    """Of several columns for one role, today's comes first."""
    columns: dict[str, list[int]] = {}
    for column in sorted(
        set(range(len(labels[:_MOST_COLUMNS]))) - {machine},
        key=lambda column: (known.TODAY_WORDS.isdisjoint(words(labels[column])), column),
    ):
        role, cells = list_role(labels[column]), cells_of(rows, column)
        if role == "site" and (not _are_sites(cells) or _is_a_plan(labels[column], title)):
            continue
        if role and any(re.search("[0-9#]", cell) for cell in cells):
            columns.setdefault(role, [column])
    return columns


def _are_sites(cells: list[str]) -> bool:
    """A "Location" that many machines share is a hall, and "A1" and "C4" go in no order."""
    stems = {name_key(re.split("[0-9]", cell)[0]) for cell in cells if re.search("[0-9]", cell)}
    return len(stems) < 2 and not 2 * len(set(cells)) <= len(cells) > 2


def _is_a_plan(label: str, title: str) -> bool:
    """A "New position", or a site on the sheet "Proposed", is not where a machine stands today."""
    is_planned = any(word.startswith(known.PLAN_STEMS) for word in words(f"{label} {title}"))
    return is_planned and known.TODAY_WORDS.isdisjoint(words(label))


def _unheaded(labels: Row, rows: list[Row], machine: int) -> dict[str, list[int]]:
    """Each of 1 to n once makes sites, and fractions or metres make lengths."""
    others = [
        c for c in range(max(map(len, rows), default=0)) if c != machine and cells_of(rows, c)
    ]
    sites = {str(number + 1) for number in range(len(rows))}
    columns = {}
    # The last such column counts: the first may only number the rows.
    for column in others:
        if set(cells := cells_of(rows, column)) == sites:
            columns["site"] = [column]
        elif (
            len(others) == 1 and not cell_at(labels, column) and any(map(_METRES.fullmatch, cells))
        ):
            columns["length"] = [column]
    return columns
