"""The ordering solver: the cheapest order of a sum over pairs, with no constraints."""

from contextlib import closing

from placement_core.costs.cost import Cost
from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.engines.ordering.part import split
from placement_core.search.engines.ordering.portfolio import solve_part
from placement_core.search.incumbent import Incumbent
from placement_core.search.schedule import Racer, race


def sum_to_order(cost: Cost) -> PairSum | None:
    """What `order_machines` should be given for this cost, if it can take it."""
    return cost.anchored() if isinstance(cost, PairSum) else None


def order_machines(cost: PairSum, incumbent: Incumbent, seed: int, meter: Meter) -> Steps[None]:
    """Improve on the incumbent until it is proved.

    No arc need lead backwards between strong components, so each is a problem of its own.

    >>> from placement_core.jobs import finish
    >>> best = Incumbent([0, 1, 2], 10)
    >>> finish(order_machines(PairSum([[0, 1, 7], [5, 0, 0], [2, 3, 0]]), best, 0, Meter()))
    >>> best.order, best.cost, best.bound
    ((1, 0, 2), 6, 6)
    """
    yield from cost.prepare(meter)
    components = yield from split(cost.net, incumbent.order, meter)
    parts = [(part, Meter()) for part in components if part.size > 1]

    def gather() -> None:
        price = cost.floor + sum(part.cost * part.unit for part, _ in parts)
        if price < incumbent.cost:
            incumbent.offer([part.machines[at] for part in components for at in part.order], price)
        incumbent.raise_bound(cost.floor + sum(part.bound * part.unit for part, _ in parts))

    gather()
    turns = race([Racer(solve_part(part, seed, own), own) for part, own in parts], meter)
    with closing(turns):
        while not incumbent.is_proved:
            pause = next(turns)
            gather()
            yield pause
