"""The matrices D, Q and Δ, and the three ways to read a layout's cost from them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from operator import sub
from typing import TypeAlias, TypeVar

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Flows, Matrix, positions

STORE = 0

Layout: TypeAlias = tuple[int, ...]
PartFlows: TypeAlias = Mapping[tuple[int, int], Sequence[int]]
Cell = TypeVar("Cell")


def layout_of(order: Iterable[int]) -> Layout:
    """P for an order of the scenario's machines.

    >>> layout_of([2, 0, 1])
    (0, 3, 1, 2)
    """
    return (STORE, *(machine + 1 for machine in order))


def order_of(layout: Layout) -> tuple[int, ...]:
    return tuple(station - 1 for station in layout[1:])


def closed_route(route: Sequence[int]) -> Layout:
    """(TM)_j = (0, s_1j, ..., s_mj, 0): every product starts and ends at the store."""
    return (*layout_of(route), STORE)


def part_flows(flows: Flows) -> Steps[PartFlows]:
    """D, without its empty cells: D[k, r] lists product j once for each step k → r of its route."""
    cells: dict[tuple[int, int], list[int]] = {}
    for j, route in enumerate(flows.routes):
        for step in pairwise(closed_route(route)):
            cells.setdefault(step, []).append(j)
        yield Pause.WORKING
    return cells


def laps(d: PartFlows, layout: Layout) -> Counter[int]:
    """Formula (2): V_j(P) is the number of times that j appears below the diagonal of D_P."""
    site = positions(layout)
    return Counter(j for (k, r), products in d.items() if site[k] > site[r] for j in products)


def load_flows(flows: Flows) -> Matrix:
    """Q, formula (5): Q[k][r] is the sum of q_j N_j over D[k][r].

    `Flows` has added these up; the store's row and column join them here.
    """
    rows = zip(flows.to_store, flows.between, strict=True)
    return [[0, *flows.from_store], *([to_store, *row] for to_store, row in rows)]


def increment_rows(q: Matrix) -> Iterator[list[int]]:
    """Δ = Q − Qᵀ, row by row. Swapping the neighbours k, r changes G by Δ[k][r].

    >>> list(increment_rows([[0, 5], [2, 0]]))
    [[0, 3], [-3, 0]]
    """
    for row, column in zip(q, zip(*q, strict=True), strict=True):
        yield list(map(sub, row, column))


def is_balanced(delta: Matrix) -> bool:
    """Formula (6): row k of Q has the sum of column k, so that every row of Δ sums to 0.

    Routes always balance. A matrix given as such need not.
    """
    return not any(map(sum, delta))


def arranged(matrix: Sequence[Sequence[Cell]], layout: Layout) -> Iterator[list[Cell]]:
    """The paper's Q_P or Δ_P, row by row: rows and columns in the order P."""
    for station in layout:
        yield list(map(matrix[station].__getitem__, layout))


def turnover_from_loads(q: Matrix, layout: Layout) -> int:
    """Formula (7): G(P) is the sum below the diagonal of Q_P."""
    return sum(sum(row[:k]) for k, row in enumerate(arranged(q, layout)))


def zero_rectangle(machines: int) -> int:
    """The k for which rows 0..k by columns k+1..m of Δ_P make the largest rectangle.

    Given balance, each such rectangle sums to 0: what crosses a cut of the loop comes back.

    >>> zero_rectangle(5)
    2
    """
    return (machines - 1) // 2


def upper_sum(delta: Matrix, layout: Layout) -> int:
    """U, the sum above the diagonal of Δ_P. Given balance, the zero rectangle is skipped."""
    cut = zero_rectangle(len(layout) - 1) if is_balanced(delta) else -1
    return sum(
        sum(row[k + 1 : cut + 1] if k <= cut else row[k + 1 :])
        for k, row in enumerate(arranged(delta, layout))
    )


def total_load(q: Matrix) -> int:
    """C, the sum of all of Q. No layout changes it."""
    return sum(map(sum, q))


def turnover_from_increments(c: int, u: int) -> int:
    """Formula (8): G(P) = (C − U) / 2, so the least turnover has the largest U.

    >>> turnover_from_increments(721, 53)
    334
    """
    return (c - u) // 2
