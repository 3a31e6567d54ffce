"""Load times distance where machines have copies, and the choice of a cost for a two-way track."""

from dataclasses import replace
from itertools import groupby

from placement_core.costs.cost import Relaxation
from placement_core.costs.even_ring import EvenRing
from placement_core.costs.row import Row
from placement_core.costs.stock import Stock
from placement_core.costs.travel import Travel
from placement_core.model.floor import Floor
from placement_core.model.flows import Flows, flows_of_routes


def travel_on(floor: Floor, machine_of: range | tuple[int, ...], flows: Flows) -> Travel:
    """The kind of `Travel` that knows most about this floor."""
    stock = Stock(machine_of, has_far_store=floor.track == "line")
    if stock.copied:
        return CopyTravel(floor, stock, flows)
    if not floor.is_ring:
        return Row(floor, stock, flows)
    is_even = floor.is_even and (floor.store == floor.lengths[0] or not floor.has_store)
    return (EvenRing if is_even else Travel)(floor, stock, flows)


class CopyTravel(Travel):
    def relaxation(self) -> Relaxation:
        """The routes without the machines that have copies, since a detour is never shorter."""
        copied, routes, loads = set(self.stock.copied), [], []
        for route, load in zip(self.routes, self.loads, strict=True):
            if singles := [machine for machine in route if machine not in copied]:
                routes.append([machine for machine, _ in groupby(singles)])
                loads.append(load)
        floor = replace(self.track, lengths=self.lengths[: self.size])
        flows = flows_of_routes(self.size, routes, loads)
        return Relaxation(travel_on(floor, range(self.size), flows))
