"""A scenario as a problem for the search, and the search's standings in the scenario's terms."""

from collections.abc import Sequence

from placement_core.costs import cost_of
from placement_core.costs.cost import Haul
from placement_core.model.flows import Order
from placement_core.model.rules import Rule
from placement_core.model.scenario import Scenario
from placement_core.result import Outcome
from placement_core.search.constraints import Constraint, Limit
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.constraints.rules import constraints_of
from placement_core.search.constraints.trips import trip_limit
from placement_core.search.incumbent import Standing
from placement_core.search.problem import Problem


class Shop:
    """The parts of a scenario's problems. Those posed from one shop share its cost's tables."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.haul: Haul = cost_of(scenario)
        self.today: Order = scenario.indices(scenario.today)
        self.moves = MoveLimit(self.today, len(self.today))
        self.laps: Limit | None = None
        if scenario.objective == "max_laps":
            one_of_each = {product.steps: at for at, product in enumerate(scenario.products)}
            self.laps = trip_limit(self.haul, list(one_of_each.values()))

    def problem(self, max_moves: int | None = None, rules: Sequence[Rule] | None = None) -> Problem:
        """Under the scenario's objective and, unless others are given, its rules."""
        rules = self.scenario.rules if rules is None else rules
        constraints: list[Constraint] = constraints_of(rules, self.scenario.index_of)
        if max_moves is not None and max_moves < len(self.today):
            # NumPy's integers would overflow in the search's exact arithmetic.
            constraints.append(self.moves.at(int(max_moves)))
        return Problem(self.haul, constraints, self.laps)

    def starts(self, start: Sequence[int] | None) -> list[Sequence[int]]:
        return [self.today] if start is None else [start, self.today]

    def outcome(self, standing: Standing) -> Outcome:
        flows = self.scenario.integer_flows
        return Outcome(
            "optimal" if standing.is_proved else "feasible",
            self.scenario.names(standing.order),
            flows.decimal(standing.cost),
            flows.decimal(standing.bound),
            standing.level if self.laps else None,
        )
