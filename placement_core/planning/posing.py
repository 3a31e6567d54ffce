"""A scenario as a problem for the search, and the search's standings in the scenario's terms."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from placement_core.costs.objective import objective_of
from placement_core.costs.stock import Stock
from placement_core.costs.walk import Walk
from placement_core.jobs import Meter, finish
from placement_core.model.decimals import to_decimal
from placement_core.model.flows import Order
from placement_core.model.rules import Rule
from placement_core.model.scenario import Scenario
from placement_core.result import Evaluation, Outcome, Result, evaluation_of, result_of
from placement_core.search.constraints import Limit
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.constraints.rules import constraints_of
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.constraints.trips import trip_limit
from placement_core.search.incumbent import Standing
from placement_core.search.problem import Problem


class Shop:
    """The parts of a scenario's problems. Those posed from one shop share its cost's tables.

    The search orders units, each copy on its own. All else names a machine once for each copy.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.stock = Stock([scenario.index_of[machine] for machine in scenario.stock])
        self.objective = objective_of(scenario, self.stock)
        self.haul = self.objective.cost
        limit = SiteMoveLimit if scenario.floor.is_even and not scenario.copies else MoveLimit
        self.moves = limit(self.stock, scenario.indices(scenario.today), scenario.floor.lengths)
        self.today: Order = self.moves.today
        self.laps: Limit | None = None
        if scenario.objective == "max_laps":
            one_of_each = {product.steps: at for at, product in enumerate(scenario.products)}
            self.laps = trip_limit(self.haul, list(one_of_each.values()))

    def problem(self, max_moves: int | None = None, rules: Sequence[Rule] | None = None) -> Problem:
        """Under the scenario's objective and, unless others are given, its rules."""
        rules = self.scenario.rules if rules is None else rules
        constraints = constraints_of(rules, self.scenario.index_of, self.stock)
        if max_moves is not None and max_moves < self.moves.most:
            # NumPy's integers would overflow in the search's exact arithmetic.
            constraints.append(self.moves.at(int(max_moves)))
        return Problem(self.haul, constraints, self.laps)

    def starts(self, start: Sequence[int] | None) -> list[Sequence[int]]:
        """From an order of machines, which may lack some copies."""
        return [self.today] if start is None else [self.stock.units(start), self.today]

    def names(self, order: Sequence[int]) -> tuple[str, ...]:
        return self.scenario.names(self.stock.machines(order))

    def evaluation(self, order: Sequence[int]) -> Evaluation:
        return evaluation_of(self.scenario, self.stock.machines(order))

    def result(self, layout: Evaluation, standing: Standing) -> Result:
        """The layout costs what the standing's does."""
        unit = self.objective.distance_unit
        is_in_money = self.scenario.objective == "cost"
        return replace(
            result_of(layout, self._turnover_bound(standing, layout.turnover)),
            status="optimal" if standing.is_proved else "feasible",
            worst_laps_bound=standing.level_bound if self.laps else None,
            distance_bound=None if unit is None else to_decimal(unit * standing.bound),
            total_cost_bound=self.objective.value(standing.bound) if is_in_money else None,
        )

    def outcome(self, standing: Standing) -> Outcome:
        if unit := self.objective.turnover_unit:
            turnover = to_decimal(unit * standing.cost)
        else:
            turnover = Walk(self.scenario, self.stock.machines(standing.order)).turnover
        return Outcome(
            "optimal" if standing.is_proved else "feasible",
            self.names(standing.order),
            turnover,
            self._turnover_bound(standing, turnover),
            standing.level if self.laps else None,
            self.objective.value(standing.cost),
            self.objective.value(standing.bound),
        )

    def _turnover_bound(self, standing: Standing, turnover: Decimal) -> Decimal:
        if unit := self.objective.turnover_unit:
            return to_decimal(unit * standing.bound)
        return turnover if standing.is_proved else self._least_turnover

    @cached_property
    def _least_turnover(self) -> Decimal:
        hauling = objective_of(replace(self.scenario, objective="turnover"), self.stock)
        finish(hauling.cost.prepare(Meter()))
        return hauling.value(hauling.cost.floor)
