"""Tables that stand side by side, whose rows have nothing to do with each other."""

from dataclasses import replace

from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import header_score, roles_of
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of

_SEARCH_ROWS = 12
_SEARCH_COLUMNS = 100
_MOST_TABLES = 4


def side_by_side(sheet: Sheet, most: int = _MOST_TABLES) -> list[Sheet]:
    """A sheet for each table, with the others' cells blank so that its own keep their places."""
    for index, labels in sheet.top[:_SEARCH_ROWS] if most > 1 else ():
        for start in range(3, min(len(labels) - 1, _SEARCH_COLUMNS)):
            if labels[start] and not labels[start - 1] and _starts_table(sheet, index, start):
                margin = ("",) * start
                left = [row[:start] for row in sheet.rows]
                right = [margin + row[start:] if any(row[start:]) else () for row in sheet.rows]
                others = side_by_side(replace(sheet, rows=right), most - 1)
                return [replace(sheet, rows=left), *others]
    return [sheet]


def _starts_table(sheet: Sheet, header: int, start: int) -> bool:
    """After a blank column comes a list of the products or machines that the left side names."""
    labels = sheet.row(header)
    role = min(roles_of(labels[start]).keys() & {"product", "machine"}, default=None)
    if role is None or header_score(labels[:start]) < 2:
        return False
    rows = sheet.sample(header + 1)
    names = list(map(name_key, cells_of(rows, start)))
    if cells_of(rows, start - 1) or not names:
        return False
    return any(
        _names_again(rows, names, column, start, role in roles_of(labels[column]))
        for column in range(start)
        if role in roles_of(labels[column]) or (role == "machine" and _heads_steps(labels[column]))
    )


def _heads_steps(label: str) -> bool:
    return "route" in roles_of(label) or label[-1:].isdecimal()


def _names_again(rows: list[Row], names: list[str], column: int, start: int, whole: bool) -> bool:
    """The same names as in this column, if `whole`, or as inside its cells; but in other rows."""
    cells = set(map(name_key, cells_of(rows, column)))
    text = "\n".join(cells)
    shared = sum(name in (cells if whole else text) for name in names)
    is_in_step = all(cell_at(row, column) == cell_at(row, start) for row in rows)
    return 2 * shared > len(names) and not is_in_step
