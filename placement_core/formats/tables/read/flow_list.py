"""A row for each flow: from where, to where, and how much."""

from decimal import Decimal
from typing import Any

from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.stations import Stations
from placement_core.formats.tables.read.table import Table
from placement_core.model.decimals import ZERO, multiply, subtract
from placement_core.model.messages import InputError, say


def flows_in_list(table: Table) -> dict[str, Any]:
    def machine(cell: str) -> str:
        if is_blank(cell):
            raise InputError("cell.no_machine")
        return table.machines.cell(cell)

    table.check_width()
    sources, targets = (table.read(table.column(role), machine) for role in ("from", "to"))
    stations = Stations(name for pair in zip(sources, targets, strict=True) for name in pair)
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
