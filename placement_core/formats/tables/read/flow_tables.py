"""Flows between machines, as a from-to matrix or as a list of from, to and flow."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import Verbatim, name_key
from placement_core.formats.tables.headers import is_aside, is_total, roles_of, words
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.read.amounts import amounts, reader
from placement_core.formats.tables.read.products import store_names
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import cell_at, letters
from placement_core.model.decimals import ZERO, multiply, subtract
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some

_NO_FLOW = frozenset(("x", "X", "х", "Х", "×", ".", "·"))


def flows_in_matrix(table: Table) -> dict[str, Any]:
    """The `Scenario` fields of a matrix. Its rows and columns are matched by name."""
    if len(table.rows) > MAX_MACHINES + 1:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    table.check_width()
    rows = [table.sheet.trimmed(row) for row in table.rows]
    across, down = _matrix_names(table)
    if len(across) > MAX_MACHINES + 1:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    _check_last_row(table, max(across, default=0))
    stations = _Stations([*across.values(), *down])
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
    corner = cell_at(table.outline.labels, table.column("from")) if table.has("from") else ""
    ends = [role for word in words(corner) for role in roles_of(word) if role in ("from", "to")]
    if ends == ["to", "from"] and "\\" in corner:
        stations.flows = [list(column) for column in zip(*stations.flows, strict=True)]
        table.notes.append(say("table.columns_are_sources", corner=excerpt(corner)))
    elif ends[:1] == ["to"]:
        table.notes.append(say("table.rows_are_sources"))
    return stations.fields(table)


def flows_in_list(table: Table) -> dict[str, Any]:
    def machine(cell: str) -> str:
        if is_blank(cell):
            raise InputError("cell.no_machine")
        return table.machines.cell(cell)

    table.check_width()
    sources, targets = (table.read(table.column(role), machine) for role in ("from", "to"))
    stations = _Stations(name for pair in zip(sources, targets, strict=True) for name in pair)
    loads = [Decimal(1)] * len(sources)
    given = {
        role: found for role in ("flow", "weight", "quantity") if (found := amounts(table, role))
    }
    for role, values in given.items():
        if None in values:
            raise table.at(InputError("file.blank_number"), values.index(None), table.column(role))
        factors = [value or ZERO for value in values]
        loads = list(map(multiply, loads, factors)) if role != next(iter(given)) else factors
    if not given:
        table.notes.append(say("table.no_flow"))
    repeated = 0
    for source, target, load in zip(sources, targets, loads, strict=True):
        row, column = stations.flows[stations.index(source)], stations.index(target)
        repeated += bool(row[column])
        row[column] = subtract(row[column], load.copy_negate()) if row[column] else load
    if repeated:
        table.notes.append(say("table.flows_added", count=repeated))
    return stations.fields(table)


def _check_last_row(table: Table, last_column: int) -> None:
    """Rows may leave out their trailing blanks, but the last one alone does so if it was cut."""
    *others, last = map(len, table.rows)
    if table.sheet.delimiter and others and min(others) > last_column > last:
        raise table.at(InputError("cell.row_cut"), len(others), last)


def _matrix_names(table: Table) -> tuple[dict[int, str], list[str]]:
    labels = table.outline.labels
    if not table.has("from"):
        names = [table.machines.cell(label) for label in labels]
        names = names or [str(number + 1) for number in range(len(table.rows))]
        if len(set(names)) != len(table.rows):
            raise InputError("scenario.matrix_rows", rows=len(table.rows), size=len(set(names)))
        return dict(enumerate(names)), names
    side = table.column("from")
    rows = set(map(name_key, table.cells(side)))
    across: dict[int, str] = {}
    asides = []
    for column in range(side + 1, len(labels)) or range(side):
        label, header = cell_at(labels, column), str(table.outline.header + 1)
        try:
            if label and _holds_remarks(table, column, rows):
                asides.append(label)
            elif label and not is_total(label):
                across[column] = table.machines.cell(label)
            elif not label and any(table.cells(column)):
                raise InputError("cell.no_machine")
        except InputError as error:
            raise error.at(
                say("cell.bare_place", row=header, cell=letters(column) + header)
            ) from None
    if asides:
        table.notes.append(say("table.asides", columns=some(asides)))
    down = table.read(side, table.machines.cell)
    for names in (list(across.values()), down):
        seen: set[tuple[str, bool]] = set()
        for name in names:
            if _identity(name) in seen:
                raise InputError("scenario.machine_twice", machine=name)
            seen.add(_identity(name))
    only_across = [name for name in across.values() if name not in set(down)]
    only_down = [name for name in down if name not in set(across.values())]
    if only_across and only_down:
        # A machine that only sends has no column, and one that only receives has no row. But a
        # pair of strays on the diagonal is one machine spelt two ways.
        for column_name, row_name in zip(across.values(), down, strict=False):
            if column_name in only_across and row_name in only_down:
                unmatched = InputError("cell.unmatched", row_name=row_name, column_name=column_name)
                raise table.at(unmatched, down.index(row_name), side)
        table.notes.append(say("table.one_sided", names=some(only_across + only_down)))
    elif only_across or only_down:
        key = "table.no_row_for" if only_across else "table.no_column_for"
        raise InputError(key, names=some(only_across + only_down))
    return across, down


def _holds_remarks(table: Table, column: int, rows: set[str]) -> bool:
    """A column with no row of its own, and words where loads would be."""
    label = table.outline.labels[column]
    if name_key(label) in rows:
        return False
    cells = [cell for cell in table.cells(column) if not is_blank(cell) and cell not in _NO_FLOW]
    return bool(cells or is_aside(label)) and not any(map(spellings, cells))


def _identity(name: str) -> tuple[str, bool]:
    """A machine called "Store", in quotes, is not the store."""
    return name, isinstance(name, Verbatim) and name.lower() in ("store", "кладовая")


class _Stations:
    """The machines, with the store among them until `fields` takes it out."""

    def __init__(self, names: Iterable[str]) -> None:
        self._indices = {key: n for n, key in enumerate(dict.fromkeys(map(_identity, names)))}
        self.names = [name for name, _ in self._indices]
        if len(self.names) > MAX_MACHINES + 1:
            raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
        self.flows = [[ZERO] * len(self.names) for _ in self.names]

    def index(self, name: str) -> int:
        return self._indices[_identity(name)]

    def fields(self, table: Table) -> dict[str, Any]:
        stores = store_names(table, [name for name in self.names if not isinstance(name, Verbatim)])
        # Machines are often numbered from 0. It is the store only if loads balance, as routes' do.
        if "0" in stores and not table.options.store and not self._balanced():
            stores.remove("0")
            table.notes.append(say("table.zero_is_machine"))
        if len(stores) != 1 or len(self.names) == 1:
            return {"machines": self.names, "flows": self.flows}
        store = self.index(min(stores))
        table.notes.append(say("table.store_of_flows", name=min(stores)))
        del self.names[store]
        to_store = [row.pop(store) for row in self.flows]
        del to_store[store]
        from_store = self.flows.pop(store)
        return {
            "machines": self.names,
            "flows": self.flows,
            "from_store": from_store,
            "to_store": to_store,
        }

    def _balanced(self) -> bool:
        columns = zip(*self.flows, strict=True)
        return all(sum(row) == sum(column) for row, column in zip(self.flows, columns, strict=True))
