"""Branch and cut on the LP over pairs, under any constraints: for a sum over pairs, or copies."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf
from random import Random

from placement_core.costs.copy_laps import CopyLaps
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints import Pair, Separator
from placement_core.search.engines import Bid
from placement_core.search.incumbent import Incumbent
from placement_core.search.local_search import LocalSearch, mend
from placement_core.search.lp import orientations
from placement_core.search.lp.branching import StrongBranching, fractional, split
from placement_core.search.lp.detours import Detours, detour_links
from placement_core.search.lp.model import Bound, Model, Solution, open_model
from placement_core.search.lp.pairs import PairColumns, chordal_links
from placement_core.search.lp.tree import Limits, Tree
from placement_core.search.problem import Problem

_NODES_A_ROUNDING = 10
_NODES_A_PURGE = 5
_TRIALS_A_NODE = 6
_DELAY_ON_A_BUDGET = 800_000


def bid(problem: Problem) -> Bid | None:
    if not isinstance(problem.cost, PairSum | CopyLaps):
        return None
    work = partial(branch_and_cut, problem, problem.cost)
    # On a budget its bound is weak, and it seldom ends first.
    if problem.budget():
        return Bid(work, share=0.15, delay=_DELAY_ON_A_BUDGET)
    return Bid(work, lead=150_000)


def branch_and_cut(
    problem: Problem, cost: PairSum | CopyLaps, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    pairs = cost if isinstance(cost, PairSum) else cost.without_copies()
    yield from pairs.prepare(meter)
    if (
        links := (yield from chordal_links(cost.size, _needed(problem, pairs, meter), meter))
    ) is None:
        return
    columns = PairColumns(pairs.net, links)
    separators: list[Separator | None] = [
        Detours(cost, columns).broken_rows if isinstance(cost, CopyLaps) else None
    ]
    separators += [constraint.formulate(columns) for constraint in problem.constraints]
    with (yield from open_model(meter, columns.costs, columns.lower, columns.upper)) as model:
        model.add_rows(columns.rows)
        yield from meter.spend(5 * len(columns.costs) + 10 * len(columns.rows))
        formulation = _PairCuts(problem, columns, model, incumbent, random, meter)
        formulation.constant = pairs.price(range(cost.size))
        formulation.separators += filter(None, separators)
        yield from Tree(formulation, incumbent).search()


def _needed(problem: Problem, cost: PairSum, meter: Meter) -> Iterator[Pair]:
    for machine, row in enumerate(cost.net):
        meter.work += len(row) // 4
        yield machine, sum(1 << other for other in range(machine) if row[other])
    if isinstance(problem.cost, CopyLaps):
        yield from detour_links(problem.cost)
    for constraint in problem.constraints:
        yield from constraint.links(problem.size)


class _PairCuts:
    dives = True

    def __init__(
        self,
        problem: Problem,
        columns: PairColumns,
        model: Model,
        incumbent: Incumbent,
        random: Random,
        meter: Meter,
    ) -> None:
        self.model = model
        self.constant = 0
        self.separators: list[Separator] = [columns.broken_triangles]
        self._problem, self._columns, self._incumbent = problem, columns, incumbent
        self._random, self._meter = random, meter
        trials = 0 if columns.detours else _TRIALS_A_NODE
        self._branching = StrongBranching(model, columns.weights, trials)
        self._visit = -1

    def cut(self, solution: Solution, bound: Bound, gaps: Sequence[int], depth: int) -> Steps[bool]:
        rounds = len(gaps)
        self._visit += rounds == 1
        if solution.objective == -inf:  # HiGHS has failed.
            return False
        point, rows = self._columns.point(solution.values), []
        for separator in self.separators:
            rows += yield from separator(point, self._meter)
        if rows:
            if (rounds % 10 == 0 and rounds <= 100) or (
                rounds == 1 and self._visit % _NODES_A_PURGE == 0
            ):
                self._drop_slack_rows(solution)
            self.model.add_rows(rows)
            return True
        is_whole = not (self._fractional(solution.values) or self._in_a_gap(solution.values))
        if is_whole and (earlier := (yield from self._offer(solution.values))):
            self.model.add_rows([orientations.other_than(self._columns, earlier)])
            return True
        if self._visit % _NODES_A_ROUNDING == 0:
            problem, near = self._problem, orientations.rounded(self._columns, point)
            if order := (yield from mend(problem, near, self._random, self._meter)):
                search = LocalSearch(problem, order, self._incumbent, self._random, self._meter)
                yield from search.descend(3)
        return False

    def branches(self, solution: Solution) -> Steps[list[Limits]]:
        model, values = self.model, solution.values
        if gap := self._in_a_gap(values):
            return split(model, gap[0], gap[1] - 1, gap[1] + 1)
        if candidates := self._fractional(values):
            candidates = [at for at in candidates if at in self._columns.urgent] or candidates
            room = self._incumbent.cost - self.constant - solution.objective
            return (yield from self._branching.branches(candidates, solution, room))
        # Only a failure of HiGHS leads here. Splitting on regardless keeps the search exact.
        for column in range(len(self._columns.pairs)):
            if model.lower[column] < model.upper[column]:
                return split(model, column, 0, 1)
        yield from self._offer(model.lower)
        return []

    def _offer(self, values: Sequence[float]) -> Steps[list[int] | None]:
        """Offer the orders of a whole point, and return its orientation, if it has any."""
        earlier = orientations.predecessors(self._columns, values)
        # They differ only in pairs with no column, so once one is not wanted, none is.
        for order in orientations.orders_of(earlier) if earlier else ():
            if not self._problem.offer(order, self._incumbent):
                break
            yield from self._meter.spend(self._problem.check_work + self._problem.cost.work)
        return earlier

    def _fractional(self, values: Sequence[float]) -> list[int]:
        """Once the pairs are whole, the detours follow."""
        return [column for column in fractional(values) if self._columns.weights[column]]

    def _in_a_gap(self, values: Sequence[float]) -> Pair | None:
        """A column, and the value near it that it may not take."""
        for column, allowed in self._columns.gapped.items():
            if (value := round(values[column])) not in allowed:
                return column, value
        return None

    def _drop_slack_rows(self, solution: Solution) -> None:
        rows, values = self.model.rows, solution.row_values
        self.model.delete_rows(
            index
            for index in range(len(self._columns.rows), len(rows))
            if values[index] < (rows[index].upper or 0) - 0.01
        )
