"""The machines of a table of flows, and the store among them."""

from collections.abc import Iterable
from typing import Any

from placement_core.formats.route_text import Verbatim
from placement_core.formats.tables.read.store import store_names
from placement_core.formats.tables.read.table import Table
from placement_core.model.decimals import ZERO
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, say


def identity(name: str) -> tuple[str, bool]:
    """A machine called "Store", in quotes, is not the store."""
    return name, isinstance(name, Verbatim) and name.lower() in ("store", "кладовая")


class Stations:
    """The machines, with the store among them until `fields` takes it out."""

    def __init__(self, names: Iterable[str]) -> None:
        self._indices = {key: n for n, key in enumerate(dict.fromkeys(map(identity, names)))}
        self.names = [name for name, _ in self._indices]
        if len(self.names) > MAX_MACHINES + 1:
            raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
        self.flows = [[ZERO] * len(self.names) for _ in self.names]

    def index(self, name: str) -> int:
        return self._indices[identity(name)]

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
