"""A scenario's objective as a cost in whole numbers, and the way back to the user's units."""

from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from placement_core.costs.copy_laps import CopyLaps
from placement_core.costs.cost import Haul
from placement_core.costs.laps import Laps, loop_distance
from placement_core.costs.moves import Moves
from placement_core.costs.stock import Stock
from placement_core.model.decimals import to_decimal
from placement_core.model.scenario import Scenario


class Objective(NamedTuple):
    """The objective's value is `fixed` plus `unit` times the cost's price.

    Where the turnover or the distance is in proportion to the price, its unit is set.
    """

    cost: Haul
    unit: Fraction
    turnover_unit: Fraction | None = None
    distance_unit: Fraction | None = None
    fixed: Fraction = Fraction(0)

    def value(self, price: int) -> Decimal:
        return to_decimal(self.fixed + self.unit * price)


def objective_of(scenario: Scenario, stock: Stock) -> Objective:
    """The page's first answer is for the paper's loop, so tracks and money are imported when used.

    >>> from placement_core.model.scenario import Product
    >>> objective = objective_of(Scenario([Product("Shaft", ["A", "B"], 0.5, 5)]), Stock([0, 1]))
    >>> objective.value(objective.cost.price([1, 0]))
    Decimal('5')
    """
    flows, floor, machine_of = scenario.integer_flows, scenario.floor, stock.machine_of[:-2]
    load = Fraction(1, 10**flows.places)
    spot = load / (2 * 10**floor.places)
    is_by_laps = scenario.objective in ("turnover", "max_laps")
    if scenario.track != "loop":
        from placement_core.costs.copy_travel import travel_on

        hauling = Objective(travel_on(floor, machine_of, flows), spot, spot, spot)
    elif is_by_laps or flows.routes:
        lap = None if any(flows.surpluses) else spot * floor.span(machine_of)
        hauling = Objective(
            _laps(scenario, stock), lap if lap and not is_by_laps else load, load, lap
        )
    else:
        hauling = Objective(loop_distance(flows, floor), spot, None, spot)
    return _in_money(scenario, stock, hauling) if scenario.objective == "cost" else hauling


def _laps(scenario: Scenario, stock: Stock) -> Haul:
    flows = scenario.integer_flows
    if not stock.copied:
        return Laps(flows.between, flows.returns, flows.routes, flows.loads)
    return CopyLaps(stock, flows.routes, flows.loads)


def _in_money(scenario: Scenario, stock: Stock, hauling: Objective) -> Objective:
    from placement_core.costs.total import Total

    costs, metres = scenario.costs, scenario.metres_a_unit(stock.size)
    if costs is None or costs.per_kg_m is None or metres is None:
        raise AssertionError("A scenario with this objective has costs and metres")
    rate = Fraction(costs.periods) * Fraction(costs.per_kg_m) * metres * hauling.unit
    prices = [Fraction(costs.to_move(machine)) for machine in scenario.machines]
    parts = lcm(rate.denominator, *(price.denominator for price in prices))
    today = scenario.indices(scenario.today)
    moves = Moves(stock, today, scenario.floor.lengths, [int(price * parts) for price in prices])
    bought = stock.machines(stock.units(today)[len(today) :])
    fixed = sum((Fraction(costs.to_buy(name)) for name in scenario.names(bought)), Fraction(0))
    return Objective(Total(hauling.cost, int(rate * parts), moves), Fraction(1, parts), fixed=fixed)
