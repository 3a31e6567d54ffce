"""A proof that needs no solver: cycles of machines, each of which any layout must break.

However the machines stand, some step of a cycle leads backwards and costs a lap. Give each cycle a
load, such that no step lends out more than it carries, and those loads add up to a lower bound.
The best such packing is the dual of the solver's linear programme.
"""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import gcd

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Job, Meter, Steps
from placement_core.model.decimals import rounded
from placement_core.model.flows import Matrix, Order
from placement_core.model.scenario import Scenario
from placement_core.search.lp.packing import pack_cycles

# Loads are whole numbers of this part of a unit. It has every denominator up to 16, so that the
# halves and thirds of a dual solution come out as they are.
_PARTS = 720_720

# Floats resolve loads of up to this many bits. Larger ones are packed a range of bits at a time.
_FLOAT_BITS = 32


@dataclass(frozen=True)
class Cycle:
    machines: tuple[str, ...]
    load: Fraction

    @property
    def path(self) -> str:
        return " → ".join((*self.machines, self.machines[0]))

    @property
    def rounded_load(self) -> Decimal:
        return rounded(self.load, 6)


@dataclass(frozen=True)
class Packing:
    """No layout's turnover is below `lower_bound`, whatever the rules.

    That is `returns` plus the loads of the cycles, rounded up to a sum of the scenario's flows.
    It is final once no packing does better.
    """

    cycles: tuple[Cycle, ...]
    returns: Decimal
    lower_bound: Decimal
    is_final: bool


def packings(scenario: Scenario) -> Job[Packing]:
    """At once the pairs with flow both ways; then, on top of them, the longer cycles."""
    flows, meter = scenario.integer_flows, Meter()
    matrix, grain = flows.between, 0
    loads: Counter[Order] = Counter()
    for first, row in enumerate(matrix):
        grain = gcd(grain, *row)
        for second in range(first + 1, len(row)):
            if row[second] and matrix[second][first]:
                loads[first, second] = _PARTS * min(row[second], matrix[second][first])
        yield from meter.spend(len(row) // 2)

    def packing(is_final: bool) -> Steps[Packing]:
        cycles = []
        for cycle, load in loads.most_common():
            cycles.append(Cycle(scenario.names(cycle), Fraction(load, _PARTS * 10**flows.places)))
            yield from meter.spend(8)
        forced = -(-loads.total() // (_PARTS * grain)) * grain if grain else 0
        returns, bound = flows.decimal(flows.returns), flows.decimal(flows.returns + forced)
        return Packing(tuple(cycles), returns, bound, is_final)

    yield (yield from packing(False))
    cost = PairSum(matrix)
    yield from cost.prepare(meter)
    loads += yield from _longer_cycles(cost.net, meter)
    yield (yield from packing(True))


def _longer_cycles(net: Matrix, meter: Meter) -> Steps[Counter[Order]]:
    spare = [[_PARTS * load if load > 0 else 0 for load in row] for row in net]
    loads: Counter[Order] = Counter()
    ceiling = max(map(max, net))
    while ceiling:
        # Floats err in the low bits. Those, with a margin, are left to a round that sees no others.
        margin = ceiling >> 24 if ceiling.bit_length() > _FLOAT_BITS else 0
        window = [[load and min(ceiling, load // _PARTS) for load in row] for row in spare]
        arcs = PairSum(window)
        yield from arcs.prepare(meter)
        for cycle, load in (yield from pack_cycles(arcs.net, meter)):
            steps = list(pairwise((*cycle, cycle[0])))
            wanted = (int(load) - margin) * _PARTS if margin else round(load * _PARTS)
            if (taken := min(wanted, *(spare[source][target] for source, target in steps))) > 0:
                first = cycle.index(min(cycle))
                loads[cycle[first:] + cycle[:first]] += taken
                for source, target in steps:
                    spare[source][target] -= taken
        ceiling = margin << 14
    return loads
