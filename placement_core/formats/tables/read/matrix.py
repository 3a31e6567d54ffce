"""A from-to matrix."""

from collections import Counter
from decimal import Decimal
from math import isclose
from typing import Any

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import STORE_NAMES, name_key
from placement_core.formats.tables.captions import ends_in, is_aside, is_other_matter, is_total
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.read.amounts import reader
from placement_core.formats.tables.read.stations import Stations, identity
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import cell_at, letters
from placement_core.model.decimals import ZERO
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some

_NO_FLOW = frozenset(("x", "X", "х", "Х", "×", ".", "·"))


def flows_in_matrix(table: Table) -> dict[str, Any]:
    """The `Scenario` fields of a matrix. Its rows and columns are matched by name."""
    if len(table.rows) > MAX_MACHINES + 1:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    table.check_width()
    across, down = _names(table) if table.has("from") else _numbers(table)
    rows = [table.sheet.trimmed(row) for row in table.rows[: len(down)]]
    if len(across) > MAX_MACHINES + 1:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    _check_last_row(table, max(across, default=0))
    stations = Stations([*across.values(), *down])
    read = reader(table, "flow", (cell_at(row, column) for row in rows for column in across))
    loads: dict[str, Decimal] = dict.fromkeys(_NO_FLOW, ZERO)
    targets = [(column, stations.index(name)) for column, name in across.items()]
    for position, (row, name) in enumerate(zip(rows, down, strict=True)):
        source = stations.index(name)
        for column, target in targets:
            if column < len(row) and target != source:
                if row[column] not in loads:
                    try:
                        loads[row[column]] = read(row[column]) or ZERO
                    except InputError as error:
                        raise table.at(error, position, column) from None
                stations.flows[source][target] = loads[row[column]]
    if table.has("from") and _columns_are_sources(table):
        stations.flows = [list(column) for column in zip(*stations.flows, strict=True)]
    return stations.fields(table)


def _columns_are_sources(table: Table) -> bool:
    """By the corner "To \\ From", or by "From" above the top and "To" at the side."""
    corner = cell_at(table.outline.labels, table.key)
    above = " ".join(dict.fromkeys(table.sheet.row(table.outline.header - 1)[table.key + 1 :]))
    beside = " ".join([corner, *{cell for row in table.rows for cell in row[: table.key]}])
    if set(ends_in(above)) == {"from"} and set(ends_in(beside)) == {"to"}:
        corner = above.strip()
    elif ends_in(corner) != ["to", "from"] or "\\" not in corner:
        table.notes += [say("table.rows_are_sources")] * (ends_in(corner)[:1] == ["to"])
        return False
    table.notes.append(say("table.columns_are_sources", corner=excerpt(corner)))
    return True


def _check_last_row(table: Table, last_column: int) -> None:
    """Rows may leave out their trailing blanks, but the last one alone does so if it was cut."""
    *others, last = map(len, table.rows)
    if table.sheet.delimiter and others and min(others) > last_column > last:
        raise table.at(InputError("cell.row_cut"), len(others), last)


def _numbers(table: Table) -> tuple[dict[int, str], list[str]]:
    """With no names down the side, the rows go in the order of the columns."""
    names = [table.machines.cell(label) for label in table.outline.labels]
    names = names or [str(number + 1) for number in range(len(table.rows))]
    if len(set(names)) != len(table.rows):
        raise InputError("scenario.matrix_rows", rows=len(table.rows), size=len(set(names)))
    return dict(enumerate(names)), names


def _names(table: Table) -> tuple[dict[int, str], list[str]]:
    """The machine of each column of loads, and that of each row."""
    across, down = _across(table), table.read(table.key, table.machines.cell)
    if _ends_in_totals(table, list(across)) and name_key(down[-1]) not in STORE_NAMES:
        across.popitem()
        down.pop()
        table.notes.append(say("table.matrix_totals"))
    for names in (list(across.values()), down):
        if twice := [key for key, count in Counter(map(identity, names)).items() if count > 1]:
            raise InputError("scenario.machine_twice", machine=twice[0][0])
    _check_square(table, list(across.values()), down)
    return across, down


def _ends_in_totals(table: Table, columns: list[int]) -> bool:
    """Whether the last row and the last column add up the others, whatever they are called."""

    def add_up(cells: list[str]) -> bool:
        *parts, total = (next(map(float, spellings(cell).values()), 0) for cell in cells)
        return isclose(sum(parts), total, rel_tol=1e-6)

    if len(columns) < 4 or len(table.rows) < 4:
        return False
    rows = ([cell_at(row, column) for column in columns] for row in table.rows[:-1])
    if not (all(map(add_up, rows)) and all(map(add_up, map(table.cells, columns[:-1])))):
        return False
    return sum(cell not in ("", "0") for cell in table.cells(columns[-1])[:-1]) > 1


def _across(table: Table) -> dict[int, str]:
    labels, side = table.outline.labels, table.key
    rows = set(map(name_key, table.cells(side)))
    across: dict[int, str] = {}
    asides = []
    for column in range(side + 1, len(labels)) or range(side):
        label = cell_at(labels, column)
        try:
            if label and _holds_remarks(table, column, rows):
                asides.append(label)
            elif label and not is_total(label):
                across[column] = table.machines.cell(label)
            elif not label and len(across) >= len(rows) and any(labels[column:]):
                table.notes.append(say("table.beside", column=letters(column)))
                break
            elif not label and any(table.cells(column)):
                raise InputError("cell.no_machine")
        except InputError as error:
            raise table.sheet.at(error, table.outline.header, column) from None
    if asides:
        table.notes.append(say("table.asides", columns=some(asides)))
    return across


def _check_square(table: Table, across: list[str], down: list[str]) -> None:
    """A machine that only sends needs no column, and one that only receives needs no row."""
    columns, rows = set(across), set(down)
    only_across = [name for name in across if name not in rows]
    only_down = [name for name in down if name not in columns]
    if bool(only_across) != bool(only_down):
        key = "table.no_row_for" if only_across else "table.no_column_for"
        raise InputError(key, names=some(only_across + only_down))
    # A pair of strays on the diagonal is one machine spelt two ways.
    for position, (column_name, row_name) in enumerate(zip(across, down, strict=False)):
        if column_name not in rows and row_name not in columns:
            unmatched = InputError("cell.unmatched", row_name=row_name, column_name=column_name)
            raise table.at(unmatched, position, table.key)
    if only_across:
        table.notes.append(say("table.one_sided", names=some(only_across + only_down)))


def _holds_remarks(table: Table, column: int, rows: set[str]) -> bool:
    """A column with no row of its own, which holds words or has a header such as "Area"."""
    label = table.outline.labels[column]
    if name_key(label) in rows:
        return False
    cells = [cell for cell in table.cells(column) if not is_blank(cell) and cell not in _NO_FLOW]
    if is_other_matter(label) and len(cells) == len(table.rows) and "0" not in cells:
        return True
    return bool(cells or is_aside(label)) and not any(spellings(c) or c[0] == "#" for c in cells)
