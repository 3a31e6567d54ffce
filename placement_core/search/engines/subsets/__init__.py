"""The subset table, for a sum over prefixes: few machines, a budget, or tight rules."""

from functools import partial
from random import Random

from placement_core.costs.cost import Cost, Prefixes
from placement_core.costs.cuts import MOST_IN_A_TABLE
from placement_core.costs.pair_sum import Arrivals, PairSum
from placement_core.costs.row import Row
from placement_core.costs.total import Total, hauling_of
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.engines import Bid
from placement_core.search.engines.subsets.outlook import outlook_of
from placement_core.search.incumbent import Incumbent
from placement_core.search.lp.packing import packed_arrivals
from placement_core.search.problem import Problem
from placement_core.search.subset_table import SubsetTable

SMALL = 12  # so many machines are proved at once, with no need of HiGHS
_MOST_MACHINES = 18
_MOST_MACHINES_ON_A_BUDGET = 128
WIDTHS = (100, 600, 4_000, 25_000, 50_000)


def bid(problem: Problem) -> Bid | None:
    cost, budget = problem.cost, problem.budget()
    if not cost.is_over_prefixes:
        return None
    if problem.size <= SMALL:
        return Bid(partial(_search, problem, (8, 1 << SMALL)), lead=5_000_000)
    if budget and problem.size <= _MOST_MACHINES_ON_A_BUDGET:
        is_tight = 4 * budget.most <= problem.size  # which leaves the beam little to choose by
        return Bid(partial(_search, problem, WIDTHS), share=0.4 if is_tight else 2)
    if isinstance(hauling_of(cost)[0], Row) and problem.size <= MOST_IN_A_TABLE:
        return Bid(partial(_search, problem, WIDTHS), share=8, delay=20_000)
    if problem.size <= _MOST_MACHINES:
        return Bid(partial(_search, problem, WIDTHS), delay=100_000)
    if isinstance(cost, Total) and problem.size <= _MOST_MACHINES_ON_A_BUDGET:
        return Bid(partial(_search, problem, WIDTHS), share=0.5, delay=100_000)
    return Bid(partial(_try, problem), share=2)


def _search(
    problem: Problem, widths: tuple[int, ...], incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    if prefixes := (yield from _sharpest(problem.cost, meter)):
        incumbent.raise_bound(-(-prefixes.floor // prefixes.scale))
        table = SubsetTable(problem, prefixes, incumbent, meter)
        yield from table.search(widths[:2])
        cost, limit = problem.cost, problem.find(SiteMoveLimit)
        if incumbent.is_proved:
            return
        if limit and isinstance(cost, PairSum) and isinstance(prefixes, Arrivals):
            table.outlook = yield from outlook_of(cost, prefixes, limit, incumbent, meter)
        yield from table.search(widths[2:])


def _sharpest(cost: Cost, meter: Meter) -> Steps[Prefixes | None]:
    if isinstance(cost, Total):
        hauling = yield from _sharpest(cost.haul, meter)
        return hauling and cost.with_moves(hauling)
    if isinstance(cost, PairSum) and cost.size > SMALL:
        return (yield from packed_arrivals(cost, meter))
    yield from cost.sharpen(meter)
    return cost.prefixes()


def _try(problem: Problem, incumbent: Incumbent, random: Random, meter: Meter) -> Steps[None]:
    """However many the machines, the rules may leave only a few sets that can come first."""
    choices = problem.allowed_next(0) & (1 << problem.size) - 1
    if choices.bit_count() <= _MOST_MACHINES and (prefixes := problem.cost.prefixes()):
        yield from meter.spend(problem.cost.work)
        yield from SubsetTable(problem, prefixes, incumbent, meter).search(
            [WIDTHS[1]], as_beam=False
        )
