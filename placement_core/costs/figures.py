"""One layout's figures in the user's units. Each is worked out when it is first asked for."""

from decimal import Decimal
from fractions import Fraction
from functools import cached_property, reduce
from typing import NamedTuple

from placement_core.costs.relocation import Relocation, relocation
from placement_core.costs.walk import Walk
from placement_core.model.decimals import ZERO, add, to_decimal
from placement_core.model.scenario import Scenario


class Money(NamedTuple):
    """Against today's layout. `saving` is for one period, and `net_saving` for all, less `outlay`.

    `payback` is in periods. There is none if the hauling costs no less than today.
    """

    total_cost: Decimal
    hauling: Decimal
    moving: Decimal
    buying: Decimal
    outlay: Decimal
    saving: Decimal
    net_saving: Decimal
    payback: Decimal | None


class Figures:
    """Of `order`. While that is empty, there are none."""

    scenario: Scenario
    order: tuple[str, ...]

    @cached_property
    def walk(self) -> Walk:
        return Walk(self.scenario, [self.scenario.index_of[machine] for machine in self.order])

    @property
    def distance(self) -> Decimal | None:
        """Load times the way travelled: in metres with `lengths`, and otherwise in places."""
        return self.walk.in_units(self.walk.distance) if self.order else None

    @property
    def turnover_kg_m(self) -> Decimal | None:
        """Load times metres travelled, if the scenario gives lengths or the loop's length."""
        metres = _metres(self.scenario, self.walk) if self.order else None
        return None if metres is None else to_decimal(metres)

    @cached_property
    def trips(self) -> dict[str, Decimal]:
        """How far each product travels, in the unit of `distance`."""
        names = (product.name for product in self.scenario.products)
        ways = map(self.scenario.floor.decimal, self.walk.trips if self.order else ())
        return dict(zip(names, ways, strict=False))

    @cached_property
    def relocation(self) -> Relocation:
        """The moves and purchases from today's layout or, with none, from the listed order."""
        return relocation(self.scenario, self.order)

    @cached_property
    def money(self) -> Money | None:
        """None unless the scenario has the cost of hauling, today's layout and metres."""
        scenario, costs = self.scenario, self.scenario.costs
        if not (self.order and costs) or scenario.lacks_for_money():
            return None
        hauling, today = (
            Fraction(costs.per_kg_m or 0) * (_metres(scenario, walk) or 0)
            for walk in (self.walk, Walk(scenario, scenario.indices(scenario.today)))
        )
        moves, purchases = self.relocation
        moving = reduce(add, (costs.to_move(move.machine) for move in moves), ZERO)
        buying = reduce(add, (costs.to_buy(bought.machine) for bought in purchases), ZERO)
        outlay, saving = Fraction(moving) + Fraction(buying), today - hauling
        return Money(
            total_cost=to_decimal(Fraction(costs.periods) * hauling + outlay),
            hauling=to_decimal(hauling),
            moving=moving,
            buying=buying,
            outlay=to_decimal(outlay),
            saving=to_decimal(saving),
            net_saving=to_decimal(Fraction(costs.periods) * saving - outlay),
            payback=to_decimal(outlay / saving) if saving > 0 else None,
        )

    @property
    def total_cost(self) -> Decimal | None:
        """The hauling in all the periods, and the moves and purchases."""
        return self.money.total_cost if self.money else None


def _metres(scenario: Scenario, walk: Walk) -> Fraction | None:
    unit = scenario.metres_a_unit(len(walk.order))
    return unit and unit * Fraction(walk.in_units(walk.distance))
