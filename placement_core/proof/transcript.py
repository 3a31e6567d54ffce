"""The ordering solver's branch and cut, run again from the best layout and written down.

With that layout to beat from the start, no node rests on a cutoff that later changes.
`verify_tree.py` says what the facts and nodes mean.
"""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from itertools import compress
from math import gcd
from random import Random
from typing import Any

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.model.scenario import Scenario
from placement_core.search.engines.ordering.cycle_cuts import prove_by_cycles
from placement_core.search.engines.ordering.greedy import pack_greedily
from placement_core.search.engines.ordering.memetic import Memetic
from placement_core.search.engines.ordering.part import Part, split
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.duality import UNIT, UNIT_BITS, Bound, Row, safe_bound
from placement_core.search.lp.tree import Limits
from placement_core.search.lp.zero_half import Cut
from placement_core.search.schedule import until

# The parts must fit in the bytes and in the JSON values that `verify` reads for any scenario.
MOST_BYTES = 50_000_000
BYTES_A_VALUE = 25

# A multiplier keeps the fewest of these binary places that prove as much as all of them.
_PLACES = 4, 10, 16


class Shortfall(Enum):
    BEATEN = auto()  # a layout that the rules or the objective pass over has less turnover
    TOO_LONG = auto()


@dataclass(frozen=True)
class Transcript:
    """`parts` is as in the file, and proves `bound`. `size` is at least its length in bytes."""

    parts: list[dict[str, Any]]
    bound: Decimal
    size: int

    @property
    def cuts(self) -> int:
        return sum("halve" in fact for part in self.parts for fact in part["facts"])

    @property
    def splits(self) -> int:
        return sum(len(part["nodes"]) // 2 for part in self.parts)


def transcribe(
    scenario: Scenario, order: Sequence[int], seed: int
) -> Steps[Transcript | Shortfall]:
    """A proof that no layout has less turnover than `order`, or why there is none."""
    flows, meter = scenario.integer_flows, Meter()
    cost = PairSum(flows.between, flows.returns)
    yield from cost.prepare(meter)
    parts = [part for part in (yield from split(cost.net, order, meter)) if part.size > 1]
    bound = cost.floor + sum(part.cost * part.unit for part in parts)
    if bound < cost.price(order):
        return Shortfall.BEATEN
    written, size = [], 0
    for part in parts:
        scribe = _Scribe(part, size)
        if shortfall := (yield from scribe.follow(Random(seed), meter)):
            return shortfall
        nodes = [scribe.nodes[path] for path in sorted(scribe.nodes)]
        machines = list(scenario.names(part.machines))
        written.append({"machines": machines, "facts": scribe.facts, "nodes": nodes})
        size = scribe.size
    return Transcript(written, flows.decimal(bound), size)


class _Scribe:
    """The witness of one part's tree. A node's key has a 1 for each arc turned on the way to it."""

    def __init__(self, part: Part, size: int) -> None:
        self.facts: list[dict[str, Any]] = []
        self.nodes: dict[tuple[int, ...], dict[str, Any]] = {}
        self.size = size
        self._part = part
        self._cost = part.cost
        # Equal rows say the same, however they came about.
        self._numbers: dict[tuple[object, ...], int] = {}

    def follow(self, random: Random, meter: Meter) -> Steps[Shortfall | None]:
        part, search = self._part, Memetic(self._part, random)
        yield from search.begin()
        cycles = [cycle for cycle, _ in (yield from pack_greedily(part, meter))]
        part.bound = 0  # The tree must show all of it.
        proof = prove_by_cycles(part, cycles, search, meter, self._attend)
        yield from until(proof, lambda: part.cost < self._cost or self.size > MOST_BYTES)
        if part.cost < self._cost:
            return Shortfall.BEATEN
        return None if part.is_proved and self.size <= MOST_BYTES else Shortfall.TOO_LONG

    def note(self, path: Sequence[Limits], bound: Bound | None, ways: Sequence[Limits]) -> None:
        model = self._model
        if self._part.cost < self._cost:
            return
        if bound is None:
            # No cost is negative, so enough of a refutation proves any bound.
            assert model.refutation
            times = self._cost * UNIT // model.refutation.total + 1
            bound = self._bound([dual * times for dual in model.refutation.duals])
        duals, loads = self._shortened(bound), Counter[int]()
        for row, dual in compress(zip(model.rows, duals, strict=True), duals):
            loads[self._number(row)] += dual
        common = gcd(UNIT, *loads.values())
        node: dict[str, Any] = {
            "loads": " ".join(f"{fact}:{load // common}" for fact, load in sorted(loads.items())),
            "over": str(UNIT // common),
            "split": list(self._rows.arcs[min(ways[0])]) if ways else None,
        }
        self.nodes[tuple(turned for way in path for turned, _ in way.values())] = self._count(node)

    def _attend(self, rows: CycleRows) -> "_Scribe":
        self._rows, self._model = rows, rows.model
        return self

    def _bound(self, duals: Sequence[int]) -> Bound:
        model = self._model
        return safe_bound(model.costs, model.lower, model.upper, model.rows, duals)

    def _shortened(self, bound: Bound) -> Sequence[int]:
        """Duals of few digits that still close the node, or settle all that these settle."""
        settled = set(bound.settled(self._cost))
        for places in _PLACES:
            step = 1 << UNIT_BITS - places
            short = self._bound([(dual + step // 2) // step * step for dual in bound.duals])
            if short.value >= self._cost or (
                bound.value < self._cost and settled.issubset(short.settled(self._cost))
            ):
                return short.duals
        return bound.duals

    def _number(self, wanted: Row) -> int:
        """The row's place among the facts. A cut comes after all that it is made of."""
        numbers, waiting = self._numbers, [wanted]
        while waiting:
            row = waiting.pop()
            if _key(row) in numbers:
                continue
            summed = row.summed if isinstance(row, Cut) else ()
            if unwritten := [other for other in summed if _key(other) not in numbers]:
                waiting += row, *unwritten
            else:
                numbers[_key(row)] = len(self.facts)
                self.facts.append(self._count(self._fact(row)))
        return numbers[_key(wanted)]

    def _fact(self, row: Row) -> dict[str, Any]:
        arcs = self._rows.arcs
        if not isinstance(row, Cut):
            return {"cycle": list(self._rows.cycle_of(row))}
        total, halves = Counter[int](), dict(row.terms())
        for other in row.summed:
            total.update(dict(other.terms()))
        # The checker rounds each half away from zero, unless the opposite step is added first.
        steps = [
            list(arcs[column][::-1] if factor > 0 else arcs[column])
            for column, factor in total.items()
            if 2 * abs(halves.get(column, 0)) < abs(factor)
        ]
        return {"halve": [self._numbers[_key(other)] for other in row.summed], "steps": steps}

    def _count(self, entry: dict[str, Any]) -> dict[str, Any]:
        line = json.dumps(entry)
        self.size += len(line) + BYTES_A_VALUE * sum(map(line.count, ",[{"))
        return entry


def _key(row: Row) -> tuple[object, ...]:
    return tuple(row.columns), tuple(row.coefficients or ()), row.lower
