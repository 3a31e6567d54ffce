"""What the rest of an order must waste within a limit on moves, from the busy machines alone.

In most shops a few machines carry nearly all the load. With the others taken as alike, and as
carrying none, the subset table is small. Its completions then prune the whole problem's table, as
a pattern database does.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate

from placement_core.costs.pair_sum import Arrivals, PairSum
from placement_core.costs.stock import Stock
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints.copies import CopyOrder
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.subset_table import SubsetTable

BUSY = 16
_MOST_QUIET_SHARE = 0.05
_WIDTH = 30_000


def quiet_machines(cost: PairSum) -> list[int]:
    """All but the busiest, if they have little of the load, and otherwise none."""
    traffic = [sum(map(abs, row)) for row in cost.net]
    quiet = sorted(range(cost.size), key=lambda machine: -traffic[machine])[BUSY:]
    is_little = sum(map(traffic.__getitem__, quiet)) / (sum(traffic) or 1) <= _MOST_QUIET_SHARE
    return sorted(quiet) if is_little else []


def outlook_of(
    cost: PairSum, arrivals: Arrivals, limit: MoveLimit, incumbent: Incumbent, meter: Meter
) -> Steps[Callable[[int], Sequence[int]] | None]:
    """For `SubsetTable.outlook`, unless even the busy machines have too many sets."""
    if not (quiet := quiet_machines(cost)):
        return None
    stock = Stock([quiet[0] if machine in quiet else machine for machine in range(cost.size)])
    loose = MoveLimit(stock, stock.machines(limit.today), [1] * cost.size).at(limit.most)
    firsts = list(accumulate((1 << machine for machine in quiet), initial=0))
    problem, all_quiet = Problem(cost, [CopyOrder(stock), loose]), firsts[-1]
    table = SubsetTable(problem, arrivals.among(~all_quiet), incumbent, meter)
    if (completions := (yield from table.completions(_WIDTH))) is None:
        return None
    homes_from = [sum(1 << m for m in limit.today[site:]) for site in range(cost.size + 1)]

    def ahead(placed: int) -> Sequence[int]:
        """A quiet machine that has left a later site is counted already, but not among its like."""
        gone = placed & all_quiet
        if not (least := completions.get(placed ^ gone | firsts[gone.bit_count()])):
            return ()
        counted = (gone & homes_from[placed.bit_count()]).bit_count()
        return ([least[-1]] * counted + least[::-1])[: len(least)]

    return ahead
