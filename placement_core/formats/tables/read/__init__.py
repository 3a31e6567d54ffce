"""Reads a table whose outline is known: one plain reader for each shape."""

from collections.abc import Callable
from typing import Any, TypeAlias

from placement_core.formats.tables.read.by_product import by_machine, by_route, by_step
from placement_core.formats.tables.read.flow_list import flows_in_list
from placement_core.formats.tables.read.matrix import flows_in_matrix
from placement_core.formats.tables.read.operations import by_operation
from placement_core.formats.tables.read.products import Entry
from placement_core.formats.tables.read.store import take_out_store
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import InputError

# Products with their routes, or the `Scenario` fields of flows.
Content: TypeAlias = list[Entry] | dict[str, Any]

_READERS: dict[str, Callable[[Table], Content]] = {
    "routes": by_route,
    "step-columns": by_step,
    "machine-columns": by_machine,
    "machine-rows": by_machine,
    "product-columns": lambda table: by_route(table) if table.has("route") else by_step(table),
    "operations": by_operation,
    "matrix": flows_in_matrix,
    "flow-list": flows_in_list,
}


def content_of(table: Table) -> Content:
    if not table.rows or not (table.outline.has_flows or any(map(table.has, Table.KEY_ROLES))):
        raise InputError("table.no_rows")
    content = _READERS[table.outline.shape](table)
    if isinstance(content, list):
        take_out_store(table, content)
    return content
