"""What a layout costs, and what a solver knows about the best one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from placement_core.costs.figures import Figures
from placement_core.costs.walk import Walk
from placement_core.model.rules import Rule, broken_by
from placement_core.model.scenario import Objective, Scenario

if TYPE_CHECKING:
    from numpy.typing import NDArray

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


class _Layout(Figures):
    turnover: Decimal | None

    @property
    def value(self) -> Decimal | None:
        """What the scenario's objective makes least: `turnover`, `distance` or `total_cost`."""
        if self.scenario.objective == "cost":
            return self.total_cost
        return self.distance if self.scenario.objective == "distance" else self.turnover

    @property
    def permutation(self) -> "NDArray[Any]":
        """The order as a NumPy array of indices into `scenario.machines`."""
        import numpy

        indices = [self.scenario.index_of[machine] for machine in self.order]
        return numpy.array(indices, dtype=numpy.intp)


@dataclass(frozen=True, kw_only=True)
class Evaluation(_Layout):
    """A layout with its turnover, which is in kg·laps on the one-way loop and elsewhere `distance`.

    `laps` has each product's laps, and is empty on any other track.
    """

    scenario: Scenario = field(repr=False)
    order: tuple[str, ...]
    turnover: Decimal
    laps: Mapping[str, int]

    @property
    def broken_rules(self) -> tuple[Rule, ...]:
        return tuple(broken_by(self.order, self.scenario.rules))


@dataclass(frozen=True, kw_only=True)
class Result(_Layout):
    """The best layout known, and how much is proved about it.

    `optimal`: no layout is better; `lower_bound` equals `turnover` exactly.
    `feasible`: the best found; no layout has a turnover below `lower_bound`.
    `infeasible`: no layout keeps the rules; `conflict` names some that cannot hold together.
    `unknown`: time ran out before any layout that keeps the rules was found.
    The last two have an empty `order` and no `turnover`.

    Under the objective `max_laps`, `optimal` also means that the worst product's laps are proved
    least. Until then `worst_laps_bound` is a floor for them, and `lower_bound` is one for the
    turnover of the optimum. So it is under `distance` and `cost`, whose own bounds are
    `distance_bound` and `total_cost_bound`.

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
    distance_bound: Decimal | None = field(default=None, repr=False)
    total_cost_bound: Decimal | None = field(default=None, repr=False)

    @property
    def bound(self) -> Decimal | None:
        """No layout has a lower `value`."""
        bounds = {"distance": self.distance_bound, "cost": self.total_cost_bound}
        return bounds.get(self.scenario.objective, self.lower_bound)


@dataclass(frozen=True)
class Outcome:
    """One of many answers to variants of a scenario: a result without each product's figures.

    `value` and `bound` are the objective's. `worst_laps` is set if it is the objective.
    """

    status: Status
    order: tuple[str, ...] = ()
    turnover: Decimal | None = None
    lower_bound: Decimal | None = None
    worst_laps: int | None = None
    value: Decimal | None = None
    bound: Decimal | None = None

    def to_document(self, objective: Objective) -> dict[str, object]:
        document = dict(vars(self))
        value, bound = document.pop("value"), document.pop("bound")
        if name := {"distance": "distance", "cost": "total_cost"}.get(objective):
            document.update({name: value, f"{name}_bound": bound})
        return document


def evaluation_of(scenario: Scenario, order: Sequence[int]) -> Evaluation:
    walk = Walk(scenario, order)
    names = (product.name for product in scenario.products)
    laps = dict(zip(names, walk.laps, strict=True)) if scenario.track == "loop" else {}
    layout = Evaluation(
        scenario=scenario, order=scenario.names(order), turnover=walk.turnover, laps=laps
    )
    vars(layout)["walk"] = walk
    return layout


def todays_turnover(scenario: Scenario) -> Decimal:
    return Walk(scenario, scenario.indices(scenario.today)).turnover


def result_of(layout: Evaluation, lower_bound: Decimal) -> Result:
    """A result whose status follows from its turnover and the bound alone."""
    if lower_bound > layout.turnover:
        raise AssertionError(f"The bound {lower_bound} is above a layout's {layout.turnover}")
    return Result(
        scenario=layout.scenario,
        status="optimal" if lower_bound == layout.turnover else "feasible",
        order=layout.order,
        turnover=layout.turnover,
        lower_bound=lower_bound,
        laps=layout.laps,
    )
