"""What a layout costs: one small interface, and a module for each way of counting."""

from placement_core.costs.cost import Haul
from placement_core.costs.laps import Laps
from placement_core.model.scenario import Scenario


def cost_of(scenario: Scenario) -> Haul:
    """The scenario's turnover, in the units of its integer flows.

    >>> from placement_core.model.scenario import Product
    >>> cost_of(Scenario([Product("Shaft", ["Saw", "Mill"], 2, 5)])).price([1, 0])
    20
    """
    flows = scenario.integer_flows
    return Laps(flows.between, flows.returns, flows.routes, flows.loads)
