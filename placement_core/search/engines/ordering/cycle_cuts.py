"""Branch and cut on one warm LP, until no order can beat the best one known.

Only exact bounds close a node. The LP's floats choose rows and branches, and suggest orders.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from placement_core.jobs import Steps
from placement_core.model.flows import Order
from placement_core.search.engines.ordering.memetic import Search
from placement_core.search.engines.ordering.part import Part
from placement_core.search.lp.cycles import Relaxation
from placement_core.search.lp.model import UNIT, Bound, Model, Row, Solution
from placement_core.search.lp.zero_half import zero_half_cuts
from placement_core.search.meter import Meter

# Branch once the last so many rounds have closed less than one so-manieth of the gap.
_TAILING_AT_ROOT = 3, 50
_TAILING_IN_TREE = 1, 6

# {0,½}-cuts shorten long proofs and lengthen short ones.
_WORK_BEFORE_CUTS = 1_000_000

_ROUNDING_INTERVAL = 20  # in roundings' worth of work
_ROW_PATIENCE = 2

# Past this, one call into HiGHS takes too long and a proof is out of reach.
MOST_ROWS = 30_000


class _Node(NamedTuple):
    total: int  # its bound, in 1/UNIT
    serial: int
    fixed: dict[int, int]


class _TooLargeError(Exception):
    pass


class Tree:
    def __init__(self, part: Part, model: Model, search: Search, meter: Meter) -> None:
        self._part = part
        self._model = model
        self._search = search
        self._meter = meter
        self._relaxation = Relaxation(part.net, model, meter, against_arcs=True)
        self._open = [_Node(0, 0, {})]
        self._fixed: dict[int, int] = {}
        self._next_rounding = 0

    def prove(self, cycles: Sequence[Order]) -> Steps[None]:
        """Start from these cycles. The part stays unproved only if the LP outgrows its limit."""
        part = self._part
        yield from self._relaxation.prepare()
        yield from self._relaxation.add_cycles(cycles)
        serials = count(-1, -1)  # among equal bounds the newest goes first, as its basis is warm
        while self._open and not self._closes(self._open[0].total):
            node = heappop(self._open)
            try:
                solved = yield from self._cut(node)
            except _TooLargeError:
                return
            if solved is None:
                continue
            solution, bound = solved
            column = self._branching_column(solution)
            # With every column fixed, the node's own order has just been offered.
            if column is not None:
                fixed = {at: int(high) for at, high in bound.settled(part.cost)} | node.fixed
                total = max(node.total, bound.total)
                for value in 0, 1:
                    heappush(self._open, _Node(total, next(serials), fixed | {column: value}))
        part.raise_bound(part.cost)

    def _cut(self, node: _Node) -> Steps[tuple[Solution, Bound] | None]:
        """Add rows while they pay. None if the node holds no better order."""
        part, relaxation = self._part, self._relaxation
        self._fix(node.fixed)
        totals = []
        while solved := (yield from relaxation.solve()):
            solution, bound = solved
            totals.append(bound.total)
            least = min(bound.total, self._open[0].total) if self._open else bound.total
            part.raise_bound(-(-least // UNIT))
            if self._closes(bound.total):
                break
            yield from relaxation.read(solution, bound)
            whole = relaxation.is_whole
            cycles = yield from relaxation.unbroken_cycles(part.order)
            if (whole and not cycles) or self._meter.work >= self._next_rounding:
                yield from self._round()
                if self._closes(bound.total):
                    break
            if not whole and self._tails_off(totals):
                return solved
            cuts: list[Row] = []
            if not whole and len(cycles) < part.size and self._meter.work > _WORK_BEFORE_CUTS:
                cuts = yield from zero_half_cuts(self._model.rows, solution, self._meter)
            if not cycles and not cuts:
                return solved
            relaxation.drop_idle_rows(solution, _ROW_PATIENCE if len(cycles) < 1_000 else 1)
            if len(self._model.rows) + len(cycles) > MOST_ROWS:
                raise _TooLargeError
            yield from relaxation.add_cycles(cycles)
            yield from relaxation.add_rows(cuts)
        return None

    def _closes(self, total: int) -> bool:
        return total > (self._part.cost - 1) * UNIT

    def _tails_off(self, totals: Sequence[int]) -> bool:
        rounds, fraction = _TAILING_IN_TREE if self._fixed else _TAILING_AT_ROOT
        gap = self._part.cost * UNIT - totals[-1]
        return len(totals) > rounds and (totals[-1] - totals[-1 - rounds]) * fraction < gap

    def _round(self) -> Steps[None]:
        before = self._meter.work
        order = yield from self._relaxation.rounded(self._part.order)
        yield from self._search.polish(order)
        self._next_rounding = self._meter.work + _ROUNDING_INTERVAL * (self._meter.work - before)

    def _fix(self, fixed: dict[int, int]) -> None:
        freed = dict.fromkeys(self._fixed.keys() - fixed.keys(), (0, 1))
        changed = fixed.items() - self._fixed.items()
        self._model.set_bounds(freed | {column: (value, value) for column, value in changed})
        self._fixed = fixed

    def _branching_column(self, solution: Solution) -> int | None:
        """The free arc with the most flow in doubt."""
        doubts = [
            (round(1000 * min(value, 1 - value)) * cost, cost, column)
            for column, (value, cost) in enumerate(
                zip(solution.values, self._model.costs, strict=True)
            )
            if column not in self._fixed
        ]
        return max(doubts)[2] if doubts else None
