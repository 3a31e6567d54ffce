"""Branch and cut on one warm LP, until no order that is wanted can be left.

Floats only suggest rows, branches and layouts. A node is dropped on an exact bound, or on an exact
proof that it is empty.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, Protocol, TypeAlias

from placement_core.jobs import Steps
from placement_core.search.incumbent import Incumbent
from placement_core.search.lp.model import UNIT, Bound, Model, Solution

# For some columns, their (lower, upper).
Limits: TypeAlias = dict[int, tuple[int, int]]


class Formulation(Protocol):
    """An order's cost is `constant` plus the model's objective at that order's point."""

    model: Model
    constant: int
    dives: bool  # whether a node's first child comes next, and not the node with the least bound

    def cut(self, solution: Solution, bound: Bound, gaps: Sequence[int], depth: int) -> Steps[bool]:
        """Offer any layouts that the solution suggests, and add rows that it breaks.

        False if none were added, and it is time to branch. `gaps` has the distance from the bound
        to the incumbent after each solve of this node.
        """

    def branches(self, solution: Solution) -> Steps[list[Limits]]:
        """Limits that split the node, the likeliest first; none once its order has been offered."""


class Witness(Protocol):
    """Sees every node as it ends, while the model still has that node's rows and bounds.

    That is the whole proof, if the incumbent starts with no bound and never improves.
    """

    def note(self, path: Sequence[Limits], bound: Bound | None, ways: Sequence[Limits]) -> None:
        """The branches taken, the last bound (None if the model is infeasible), and the split."""


class TooLargeError(Exception):
    """The LP has outgrown its limit. The bound reached so far stands."""


class _Node(NamedTuple):
    total: int  # its bound, in 1/UNIT
    serial: int  # among equal bounds the newest goes first, as its basis is warm
    limits: tuple[Limits, ...]  # later ones override; the earlier are shared with other nodes


class Tree:
    def __init__(
        self, formulation: Formulation, incumbent: Incumbent, witness: Witness | None = None
    ) -> None:
        self._witness = witness
        self._formulation = formulation
        self._model = formulation.model
        self._incumbent = incumbent
        self._open: list[_Node] = []
        self._applied: Limits = {}
        self._at_root: Limits = {}

    def search(self) -> Steps[None]:
        """It ends with a proof, unless the LP grows too large."""
        serials = count(-1, -1)
        node: _Node | None = _Node(self._incumbent.bound * UNIT, 0, ())
        while node:
            try:
                total, ways = yield from self._visit(node)
            except TooLargeError:
                return
            children = [_Node(total, next(serials), (*node.limits, *way)) for way in ways[::-1]]
            node = children.pop() if children and self._formulation.dives else None
            for child in children:
                heappush(self._open, child)
            if not node and self._open and self._gap(self._open[0].total) >= UNIT:
                node = heappop(self._open)
        self._incumbent.close()

    def _visit(self, node: _Node) -> Steps[tuple[int, list[tuple[Limits, Limits]]]]:
        """The node's bound, and the further limits of each of its children."""
        formulation, model = self._formulation, self._model
        self._apply(node)
        total, gaps, bound = node.total, [], None
        settled: Limits = {}
        ways: list[Limits] = []
        while self._gap(total) >= UNIT:
            if not (solution := (yield from model.solve())):
                bound = None
                break
            bound = model.bound(solution)
            total = max(total, formulation.constant * UNIT + bound.total)
            least = min(total, self._open[0].total) if self._open else total
            self._incumbent.raise_bound(-(-least // UNIT))
            if self._gap(total) < UNIT:
                break
            gaps.append(self._gap(formulation.constant * UNIT + bound.total))
            has_rows = yield from formulation.cut(solution, bound, gaps, len(node.limits) // 2)
            if not has_rows and self._gap(total) >= UNIT:
                settled = self._settled(bound)
                ways = yield from formulation.branches(solution)
                break
        if self._witness:
            self._witness.note(node.limits[1::2], bound, ways)
        return total, [(settled, way) for way in ways]

    def _gap(self, total: int) -> int:
        return self._incumbent.cost * UNIT - total

    def _settled(self, bound: Bound) -> Limits:
        """Columns that their reduced costs fix for the whole subtree."""
        lower, upper = self._model.lower, self._model.upper
        return {
            column: (upper[column],) * 2 if at_upper else (lower[column],) * 2
            for column, at_upper in bound.settled(self._incumbent.cost - self._formulation.constant)
            if lower[column] < upper[column]
        }

    def _apply(self, node: _Node) -> None:
        model, wanted = self._model, {}
        for limits in node.limits:
            wanted.update(limits)
        for column in wanted.keys() - self._at_root.keys():
            self._at_root[column] = model.lower[column], model.upper[column]
        freed = {column: self._at_root[column] for column in self._applied.keys() - wanted.keys()}
        model.set_bounds(freed | dict(wanted.items() - self._applied.items()))
        self._applied = wanted
