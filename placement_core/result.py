"""What a layout costs, and what a solver knows about the best one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from placement_core.costs.laps import loop_distance
from placement_core.model.decimals import divide, multiply
from placement_core.model.rules import Rule
from placement_core.model.scenario import Scenario

if TYPE_CHECKING:
    from numpy.typing import NDArray

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """A layout with its turnover in kg·laps and each product's laps."""

    scenario: Scenario = field(repr=False)
    order: tuple[str, ...]
    turnover: Decimal
    laps: Mapping[str, int]

    @property
    def turnover_kg_m(self) -> Decimal | None:
        """Load times metres travelled, if the scenario gives the loop's length."""
        return _in_metres(self.scenario, self.order)

    @property
    def broken_rules(self) -> tuple[Rule, ...]:
        site_of = {machine: site for site, machine in enumerate(self.order, 1)}
        return tuple(rule for rule in self.scenario.rules if not rule.holds(site_of))

    @property
    def permutation(self) -> "NDArray[Any]":
        """The order as a NumPy array of indices into `scenario.machines`."""
        return _permutation(self.scenario, self.order)


@dataclass(frozen=True, kw_only=True)
class Result:
    """The best layout known, and how much is proved about it.

    `optimal`: no layout is better; `lower_bound` equals `turnover` exactly.
    `feasible`: the best found; no layout has a turnover below `lower_bound`.
    `infeasible`: no layout keeps the rules; `conflict` names some that cannot hold together.
    `unknown`: time ran out before any layout that keeps the rules was found.
    The last two have an empty `order` and no `turnover`.

    Under the objective `max_laps`, `optimal` also means that the worst product's laps are proved
    least. Until then `worst_laps_bound` is a floor for them, and `lower_bound` is one for the
    turnover of the optimum.

    `optima` lists optimal layouts by their moves from today's. `nearest_proved` says that no
    optimum, listed or not, is nearer than the first.

    `conflict_max_moves` is set if the rules in `conflict` clash only within that many moves.
    `conflict_minimal` says that without any one of them the rest can hold.
    """

    scenario: Scenario = field(repr=False)
    status: Status
    order: tuple[str, ...] = ()
    turnover: Decimal | None = None
    lower_bound: Decimal | None = None
    laps: Mapping[str, int] = field(default_factory=dict)
    seconds: float = field(default=0.0, compare=False)
    optima: tuple[tuple[str, ...], ...] | None = None
    optima_complete: bool | None = None
    nearest_proved: bool | None = None
    worst_laps_bound: int | None = None
    conflict: tuple[Rule, ...] = ()
    conflict_max_moves: int | None = None
    conflict_minimal: bool | None = None

    @property
    def turnover_kg_m(self) -> Decimal | None:
        """Load times metres travelled, if the scenario gives the loop's length."""
        return _in_metres(self.scenario, self.order) if self.order else None

    @property
    def permutation(self) -> "NDArray[Any]":
        """The order as a NumPy array of indices into `scenario.machines`."""
        return _permutation(self.scenario, self.order)


@dataclass(frozen=True)
class Outcome:
    """One of many answers to variants of a scenario: a result without each product's laps.

    `worst_laps` is set if it is the objective.
    """

    status: Status
    order: tuple[str, ...] = ()
    turnover: Decimal | None = None
    lower_bound: Decimal | None = None
    worst_laps: int | None = None


def evaluation_of(scenario: Scenario, order: Sequence[int]) -> Evaluation:
    flows = scenario.integer_flows
    names = (product.name for product in scenario.products)
    return Evaluation(
        scenario=scenario,
        order=scenario.names(order),
        turnover=flows.decimal(flows.turnover(order)),
        laps=dict(zip(names, flows.laps(order), strict=True)),
    )


def todays_turnover(scenario: Scenario) -> Decimal:
    flows = scenario.integer_flows
    return flows.decimal(flows.turnover(scenario.indices(scenario.today)))


def result_of(layout: Evaluation, lower_bound: int) -> Result:
    """A result whose status follows from its numbers alone. The bound is in the flows' units."""
    bound = layout.scenario.integer_flows.decimal(lower_bound)
    if bound > layout.turnover:
        raise AssertionError(f"The bound {bound} is above a layout's {layout.turnover}")
    return Result(
        scenario=layout.scenario,
        status="optimal" if bound == layout.turnover else "feasible",
        order=layout.order,
        turnover=layout.turnover,
        lower_bound=bound,
        laps=layout.laps,
    )


def _in_metres(scenario: Scenario, order: Sequence[str]) -> Decimal | None:
    """The machines, and the store if there is one, are evenly spaced round the loop."""
    if scenario.loop_length is None:
        return None
    flows = scenario.integer_flows
    places = len(order) + bool(scenario.products or scenario.to_store)
    distance = flows.decimal(loop_distance(flows, scenario.indices(order), places))
    return divide(multiply(distance, scenario.loop_length), places)


def _permutation(scenario: Scenario, order: Sequence[str]) -> "NDArray[Any]":
    import numpy

    return numpy.array([scenario.index_of[machine] for machine in order], dtype=numpy.intp)
