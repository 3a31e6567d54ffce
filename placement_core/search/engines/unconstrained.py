"""The ordering solver on a sum over pairs, heeding no constraint but chains of neighbours.

Its optimum is a bound, and its orders, once mended, are good layouts.
"""

from collections.abc import Sequence
from functools import partial
from random import Random

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order, backward_load, positions
from placement_core.search.constraints.chains import Chains
from placement_core.search.engines import Bid
from placement_core.search.engines.ordering import order_machines
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem
from placement_core.search.relay import relay


def bid(problem: Problem) -> Bid | None:
    if not isinstance(problem.cost, PairSum):
        return None
    return Bid(partial(_solve, problem, problem.cost), share=0.3, lead=1_000_000)


def _solve(
    problem: Problem, cost: PairSum, incumbent: Incumbent, random: Random, meter: Meter
) -> Steps[None]:
    chains = problem.find(Chains)
    blocks = _blocks(cost, chains.chains if chains else (), incumbent.order)
    joined = (yield from _contracted(cost, blocks, meter)) if chains else cost
    start = range(len(blocks)) if chains else incumbent.order
    best = Incumbent(start, joined.price(start))

    def order_of(order: Order) -> Sequence[int]:
        return [machine for at in order for machine in blocks[at]] if chains else order

    work = order_machines(joined, best, random.getrandbits(32), meter)
    yield from relay(work, best, problem, incumbent, random, meter, order_of=order_of)


def _blocks(cost: PairSum, chains: Sequence[Order], order: Order) -> list[Order]:
    """Each chain, the cheaper way round, and each other machine alone; much as in `order`."""
    blocks = [min(chain, chain[::-1], key=partial(backward_load, cost.matrix)) for chain in chains]
    chained, site_of = set[int]().union(*chains), positions(order)
    blocks += [(machine,) for machine in order if machine not in chained]
    return sorted(blocks, key=lambda block: site_of[block[0]])


def _contracted(cost: PairSum, blocks: Sequence[Order], meter: Meter) -> Steps[PairSum]:
    """The same cost, of an order of blocks."""
    matrix, inside = [], 0
    for block in blocks:
        leaving = list(map(sum, zip(*map(cost.matrix.__getitem__, block), strict=True)))
        matrix.append([sum(map(leaving.__getitem__, other)) for other in blocks])
        inside += backward_load(cost.matrix, block)
        yield from meter.spend(len(block) * cost.size // 4 + len(blocks))
    return PairSum(matrix, cost.constant + inside)
