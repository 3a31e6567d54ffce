"""Two machines that may be one: finding their names, and adding up their flows."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TypedDict

from placement_core.formats.twins import near_twins
from placement_core.model.decimals import ZERO, add
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call

MOST_TWINS = 50


class Twin(TypedDict):
    """`name` is the likelier slip."""

    name: str
    other: str


class JoinedFlows(TypedDict):
    """What goes to and from each machine, once one has taken over another's flows."""

    outgoing: list[Decimal]
    incoming: list[Decimal]
    from_store: Decimal
    to_store: Decimal


@scenario_call("machines.twins")
def twins(scenario: Scenario) -> list[Twin]:
    visits = [step for product in scenario.products for step in product.steps]
    visited = set(visits)
    pairs = near_twins(visits + [name for name in scenario.machines if name not in visited])
    return [{"name": name, "other": other} for name, other in pairs[:MOST_TWINS]]


@scenario_call("machines.joined_flows")
def joined_flows(scenario: Scenario, first: str, second: str) -> JoinedFlows:
    """For a matrix. What passed between the two no longer rides the conveyor."""
    pair = one, other = scenario.index_of[first], scenario.index_of[second]
    flows = scenario.flows or ()

    def joined(loads: Sequence[Decimal] | None) -> Decimal:
        return add(loads[one], loads[other]) if loads else ZERO

    return {
        "outgoing": [
            ZERO if target in pair else add(flows[one][target], flows[other][target])
            for target in range(len(flows))
        ],
        "incoming": [ZERO if source in pair else joined(row) for source, row in enumerate(flows)],
        "from_store": joined(scenario.from_store),
        "to_store": joined(scenario.to_store),
    }
