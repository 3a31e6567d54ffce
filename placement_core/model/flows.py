"""Routes become a matrix of loads, which prices any layout.

From here down, machines are indices into `Scenario.machines`, an order lists them by site, and
loads are integers: kilograms times 10^`places`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain, pairwise
from typing import TypeAlias

from placement_core.model.decimals import from_units, to_units
from placement_core.model.product import Product

Matrix: TypeAlias = Sequence[Sequence[int]]
Order: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Flows:
    """The loads of a scenario. `routes` and `loads` follow its products; a matrix has none."""

    between: Matrix
    from_store: Sequence[int]
    to_store: Sequence[int]
    routes: Sequence[Sequence[int]]
    loads: Sequence[int]
    places: int

    @property
    def returns(self) -> int:
        """The last lap of every product, back to the store, which no layout avoids."""
        return sum(self.to_store)

    @cached_property
    def surpluses(self) -> list[int]:
        """What reaches each machine, less what leaves it. For routes, every one is zero."""
        if self.routes:
            return [0] * len(self.between)
        columns = zip(*self.between, strict=True)
        sides = zip(columns, self.from_store, self.between, self.to_store, strict=True)
        return [sum(column) + fed - sum(row) - returned for column, fed, row, returned in sides]

    def turnover(self, order: Sequence[int]) -> int:
        return self.returns + backward_load(self.between, order)

    def decimal(self, units: int) -> Decimal:
        """A load or a turnover, back in the user's units."""
        return from_units(units, self.places)


def backward_load(matrix: Matrix, order: Sequence[int]) -> int:
    """The sum below the diagonal, with rows and columns in this order."""
    return sum(
        sum(map(matrix[machine].__getitem__, order[:site])) for site, machine in enumerate(order)
    )


def positions(order: Sequence[int]) -> list[int]:
    """Each machine's place in the order, from 0."""
    position = [0] * len(order)
    for place, machine in enumerate(order):
        position[machine] = place
    return position


def flows_of_products(products: Sequence[Product], index_of: Mapping[str, int]) -> Flows:
    routes = [[index_of[machine] for machine in product.steps] for product in products]
    product_loads = [product.load for product in products]
    units_of, places = _common_units(product_loads)
    return flows_of_routes(
        len(index_of), routes, [units_of[load] for load in product_loads], places
    )


def flows_of_routes(
    size: int, routes: Sequence[Sequence[int]], loads: Sequence[int], places: int = 0
) -> Flows:
    between = [[0] * size for _ in range(size)]
    from_store, to_store = [0] * size, [0] * size
    for route, load in zip(routes, loads, strict=True):
        from_store[route[0]] += load
        to_store[route[-1]] += load
        for source, target in pairwise(route):
            between[source][target] += load
    return Flows(between, from_store, to_store, routes, loads, places)


def flows_of_matrix(
    matrix: Sequence[Sequence[Decimal]],
    leaving_store: Sequence[Decimal] | None,
    reaching_store: Sequence[Decimal] | None,
) -> Flows:
    no_store = (Decimal(0),) * len(matrix)
    rows = [leaving_store or no_store, reaching_store or no_store, *matrix]
    units_of, places = _common_units(chain.from_iterable(rows))
    from_store, to_store, *between = ([units_of[load] for load in row] for row in rows)
    return Flows(between, from_store, to_store, (), (), places)


def _common_units(numbers: Iterable[Decimal]) -> tuple[dict[Decimal, int], int]:
    scaled = {number: to_units(number) for number in set(numbers)}
    most = max(places for _, places in scaled.values())
    return {n: units * 10 ** (most - places) for n, (units, places) in scaled.items()}, most
