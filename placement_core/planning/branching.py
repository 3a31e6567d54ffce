"""Branch and cut over the pairs of machines.

Floats only suggest cuts, branches and layouts. A node is dropped on an exact bound or an exact
proof that it is empty, and a layout counts once it has been checked and priced in integers.
"""

from collections.abc import Generator, Sequence
from heapq import heappop, heappush
from itertools import count
from math import floor
from typing import NamedTuple, TypeAlias

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order
from placement_core.planning.cuts import SLIGHT, broken_rows
from placement_core.planning.descent import Descent
from placement_core.planning.pairs import Pairs, orders_of
from placement_core.planning.problem import Hunt
from placement_core.search.lp.model import Bound, Model, Solution, open_model

Limits: TypeAlias = dict[int, tuple[int, int]]

_NODES_A_ROUNDING = 10
_NODES_A_PURGE = 5
_TRIALS_A_NODE = 6


class _Node(NamedTuple):
    bound: int
    number: int
    limits: tuple[Limits, ...]  # Later ones override; the earlier are shared with other nodes.


def branch_and_cut(hunt: Hunt, links: list[int]) -> Job[Order]:
    pairs = Pairs(hunt.problem, links)
    with (yield from open_model(pairs.costs, pairs.lower, pairs.upper)) as model:
        model.add_rows(pairs.rows)
        yield from _Tree(hunt, pairs, model).search()


class _Tree:
    def __init__(self, hunt: Hunt, pairs: Pairs, model: Model) -> None:
        self.hunt, self.pairs, self.model = hunt, pairs, model
        self.numbers = count()
        self.waiting: list[_Node] = []
        self.applied: Limits = {}
        # For each column tried: the rise of the bound for a whole step down, and for one up.
        self.gains: dict[int, tuple[float, float]] = {}

    def search(self) -> Job[Order]:
        """Dive while the children last, then take up the node with the lowest bound."""
        hunt = self.hunt
        node = _Node(hunt.bound, 0, ())
        for visit in count():
            children: list[_Node] = []
            if node.bound <= hunt.ceiling:
                children = yield from self._visit(node, visit)
            for child in children[1:]:
                heappush(self.waiting, child)
            if not children and not self.waiting:
                return
            node = children[0] if children else heappop(self.waiting)
            self._raise_bound(node.bound)

    def _visit(self, node: _Node, visit: int) -> Generator[Order | Pause, None, list[_Node]]:
        hunt, pairs, model = self.hunt, self.pairs, self.model
        self._apply(node)
        bound, rounds = node.bound, 0
        while True:
            if pairs.moved_column and model.rows[0].upper != hunt.problem.max_moves:
                model.set_row_bounds(0, None, hunt.problem.max_moves)
            solution = yield from model.solve()
            if solution is None:
                return []
            proof = model.bound(solution)
            bound = max(bound, pairs.constant + proof.value)
            if bound > hunt.ceiling:
                return []
            self._raise_bound(bound)
            if not solution.objective > -float("inf"):
                break
            rounds += 1
            if rows := (yield from broken_rows(hunt.problem, pairs, solution.values)):
                if (rounds % 10 == 0 and rounds <= 100) or (
                    rounds == 1 and visit % _NODES_A_PURGE == 0
                ):
                    self._drop_slack_rows(solution)
                model.add_rows(rows)
                continue
            if self._fractional(solution.values) or self._on_barred_site(solution.values):
                break
            if not (yield from self._offer(solution.values)):
                break
            if bound > hunt.ceiling:
                return []
            model.add_rows([pairs.other_than(pairs.predecessors(solution.values))])
        if visit % _NODES_A_ROUNDING == 0:
            order = yield from Descent(hunt.problem).settle(pairs.rounded(solution.values))
            if order is not None and hunt.wants(order):
                yield order
        if bound > hunt.ceiling:
            return []
        limits = (*node.limits, self._settled(proof))
        ways = yield from self._ways(solution)
        if not ways:
            yield from self._offer(model.lower)
        return [_Node(bound, -next(self.numbers), (*limits, way)) for way in ways]

    def _offer(self, values: Sequence[float]) -> Generator[Order | Pause, None, bool]:
        """Yield the orders of a whole solution while they are wanted. False if it has none."""
        earlier = self.pairs.predecessors(values)
        if not self.pairs.is_acyclic(earlier):
            return False
        # They differ only in pairs with no column, so they are all wanted, or none is.
        for order in orders_of(earlier):
            if not self.hunt.wants(order):
                break
            yield order
        return True

    def _ways(self, solution: Solution) -> Steps[list[Limits]]:
        """Two limits that split the node, the likelier first. None once every pair is fixed."""
        values, model = solution.values, self.model
        if barred := self._on_barred_site(values):
            column, site = barred
            return self._split(column, site - 1, site + 1)
        if candidates := self._fractional(values):
            column = yield from self._choose(candidates, solution)
            below = floor(values[column])
            ways = self._split(column, below, below + 1)
            return ways[::-1] if values[column] - below > 0.5 else ways
        # Only a failure of HiGHS leads here. Splitting on regardless keeps the search exact.
        loose = (c for c in range(len(self.pairs.pairs)) if model.lower[c] < model.upper[c])
        return next((self._split(column, 0, 1) for column in loose), [])

    def _choose(self, candidates: list[int], solution: Solution) -> Steps[int]:
        """The column that raises the bound most both ways: tried out once, then estimated."""
        values, model, pairs = solution.values, self.model, self.pairs
        flags = [c for c in candidates if pairs.moved_column and c >= pairs.moved_column[0]]
        candidates = flags or candidates

        def promise(column: int) -> float:
            part = values[column] % 1
            return pairs.weights[column] * part * (1 - part)

        def score(column: int) -> float:
            part, (down, up) = values[column] % 1, self.gains[column]
            return max(down * part, SLIGHT) * max(up * (1 - part), SLIGHT)

        room = self.hunt.ceiling + 1 - pairs.constant - solution.objective
        candidates.sort(key=promise, reverse=True)
        for column in candidates[:_TRIALS_A_NODE]:
            below, rises = floor(values[column]), []
            limits = {column: (model.lower[column], model.upper[column])}
            for way in self._split(column, below, below + 1):
                model.set_bounds(way)
                trial = yield from model.solve()
                rises.append(min(room, trial.objective - solution.objective) if trial else room)
            model.set_bounds(limits)
            part = values[column] - below
            self.gains[column] = rises[0] / part, rises[1] / (1 - part)
        return max((column for column in candidates if column in self.gains), key=score)

    def _split(self, column: int, below: int, above: int) -> list[Limits]:
        lower, upper = self.model.lower[column], self.model.upper[column]
        return [{column: span} for span in ((lower, below), (above, upper)) if span[0] <= span[1]]

    def _fractional(self, values: Sequence[float]) -> list[int]:
        return [column for column, value in enumerate(values) if SLIGHT < value % 1 < 1 - SLIGHT]

    def _on_barred_site(self, values: Sequence[float]) -> tuple[int, int] | None:
        for machine, column in self.pairs.site_column.items():
            site = round(values[column])
            if not self.hunt.problem.sites[machine] >> site & 1:
                return column, site
        return None

    def _settled(self, proof: Bound) -> Limits:
        """Columns that their reduced costs fix for the whole subtree."""
        lower, upper = self.model.lower, self.model.upper
        return {
            column: (upper[column],) * 2 if at_upper else (lower[column],) * 2
            for column, at_upper in proof.settled(self.hunt.ceiling + 1 - self.pairs.constant)
            if lower[column] < upper[column]
        }

    def _apply(self, node: _Node) -> None:
        wanted: Limits = {}
        for limits in node.limits:
            wanted.update(limits)
        freed = {
            c: (self.pairs.lower[c], self.pairs.upper[c]) for c in self.applied.keys() - wanted
        }
        self.model.set_bounds(freed | dict(wanted.items() - self.applied.items()))
        self.applied = wanted

    def _drop_slack_rows(self, solution: Solution) -> None:
        rows, values = self.model.rows, solution.row_values
        self.model.delete_rows(
            index
            for index in range(len(self.pairs.rows), len(rows))
            if values[index] < (rows[index].upper or 0) - 0.01
        )

    def _raise_bound(self, bound: int) -> None:
        least = min(bound, self.waiting[0].bound) if self.waiting else bound
        self.hunt.bound = max(self.hunt.bound, least)
