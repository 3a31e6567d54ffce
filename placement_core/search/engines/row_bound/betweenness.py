"""A bound for a straight track, from who stands between whom.

A machine adds its length to every load that passes it, so it pays for a cut of the others. Alone,
each machine would stand at an end and cut nothing. But of any three, exactly one is between the
others. A multiplier for each three moves that rule into the cuts' weights, and the augmented
Lagrangian method tunes the multipliers. Any multipliers give a true bound.
"""

from collections.abc import Sequence
from itertools import combinations, starmap
from math import dist, hypot, isqrt
from operator import add, itemgetter
from random import Random
from typing import TypeVar

from placement_core.costs.row import Row
from placement_core.jobs import Meter, Steps
from placement_core.model.flows import positions
from placement_core.search.engines.row_bound.signed_cut import Vectors, least_cut, sweep

Number = TypeVar("Number", int, float)

_BITS = 24
_DIMENSIONS, _NOISE = 8, 0.3
_PENALTY, _INERTIA, _STEP = 0.25, 0.2, 1.2
_POLISHING_SWEEPS, _RECENCY, _HALF_STRENGTH = 4, 4, 30


class Betweenness:
    """The nodes are the machines and then any store, which is never between two others.

    Call `start`, and then `improve` and `bound` in any order.
    """

    def __init__(self, row: Row, meter: Meter) -> None:
        size = row.size
        self._machines, self._meter = size, meter
        self._nodes = nodes = size + row.track.has_store
        # The way to the far store is the whole track, less the way to the first.
        fed = [a - b for a, b in zip(row.weights[size], row.weights[size + 1], strict=True)]
        self._flows = [[*flows[:size], fed[at]] for at, flows in enumerate(row.weights[:size])]
        self._flows.append([*fed[:size], 0])
        self._lengths = lengths = row.lengths
        self._constant = row.span * sum(row.weights[size + 1]) + sum(
            self._flows[a][b] * (lengths[a] + lengths[b]) for a, b in combinations(range(nodes), 2)
        )
        self._unit = (
            2 * max(lengths[:size]) * max(max(map(abs, flows)) for flows in self._flows) + 1
        )
        # For each three nodes: the weights with the first, second and third in the middle.
        self._weights: tuple[list[int], list[int], list[int]] = [], [], []
        self._multipliers: list[float] = []
        # The multipliers swing about their best values, so the bound is taken at their means.
        self._means: list[float] = []
        self._rounds = 0
        self._penalties: list[float] = []
        self._inertias: list[float] = []
        self._vectors: list[Vectors] = []
        self._shifts = [0.0] * size
        self._rows: list[list[itemgetter[tuple[int, ...]]]] = []
        self._sides: list[itemgetter[tuple[int, ...]]] = []

    def start(self, order: Sequence[int], random: Random) -> Steps[None]:
        """With every vector near its side in this order."""
        yield from self._weigh()
        yield from self._index()
        site_of = [*positions(order), -1]
        for middle in range(self._machines):
            vectors = []
            for node in self._others(middle):
                vector = [random.gauss(0, _NOISE) for _ in range(_DIMENSIONS)]
                vector[0] += 1 if site_of[node] < site_of[middle] else -1
                length = hypot(*vector)
                vectors.append([part / length for part in vector])
            self._vectors.append(list(map(list, zip(*vectors, strict=True))))
            yield from self._meter.spend(10 * self._nodes)

    def improve(self) -> Steps[None]:
        """Move the multipliers against the rules that are broken, and then every vector."""
        apart: list[float] = []
        for vectors in self._vectors:
            apart += starmap(dist, combinations(zip(*vectors, strict=True), 2))
            yield from self._meter.spend(self._nodes**2 // 8)
        apart.append(0.0)
        threes = zip(self._penalties, *(side(apart) for side in self._sides), strict=True)
        strength = _HALF_STRENGTH / (_HALF_STRENGTH + self._rounds) / 4
        pushes = [strength * penalty * (a * a + b * b + c * c - 4) for penalty, a, b, c in threes]
        yield from self._meter.spend(len(pushes) // 2)
        self._multipliers = [
            old + _STEP * push for old, push in zip(self._multipliers, pushes, strict=True)
        ]
        self._rounds += 1
        part = _RECENCY / (_RECENCY + self._rounds - 1)
        both = zip(self._means or self._multipliers, self._multipliers, strict=True)
        self._means = [mean + part * (latest - mean) for mean, latest in both]
        weights = self._shifted(list(map(add, self._multipliers, pushes))) + self._inertias
        yield from self._meter.spend(len(pushes) // 2)
        for rows, vectors in zip(self._rows, self._vectors, strict=True):
            sweep([row(weights) for row in rows], vectors)
            yield from self._meter.spend(self._sweep_work)

    def bound(self) -> Steps[int]:
        multipliers = list(map(round, self._means or self._multipliers))
        weights = self._shifted(multipliers) + [0] * len(self._inertias)
        total, sweeps = -sum(multipliers), _POLISHING_SWEEPS + isqrt(self._rounds) // 2
        for middle, vectors in enumerate(self._vectors):
            rows = [row(weights) for row in self._rows[middle]]
            floats, polished = [[*map(float, row)] for row in rows], [*map(list, vectors)]
            for _ in range(sweeps):
                strengths = sweep(floats, polished)
            cut, self._shifts[middle], tries = least_cut(rows, strengths, self._shifts[middle])
            total += cut
            yield from self._meter.spend((sweeps + 2 + tries) * self._sweep_work)
        return self._constant - (-total * self._unit >> _BITS)

    @property
    def _sweep_work(self) -> int:
        return self._nodes * (6 + self._nodes // 5)

    def _shifted(self, multipliers: Sequence[Number]) -> list[Number]:
        shifted: list[Number] = []
        for weights in self._weights:
            shifted += map(add, weights, multipliers)
        return shifted

    def _others(self, middle: int) -> list[int]:
        return [node for node in range(self._nodes) if node != middle]

    def _weigh(self) -> Steps[None]:
        """Weights are rounded down. A penalty follows its three's flows and their totals."""
        flows, unit, lengths = self._flows, self._unit, self._lengths
        totals = [sum(map(abs, row)) for row in flows]
        everything = sum(totals) or 1
        shares = [total / everything for total in totals]
        reaches = [(2 * length * everything << _BITS) / unit for length in lengths]
        for a, b in combinations(range(self._nodes), 2):
            for c in range(b + 1, self._nodes):
                middles = (a, b, c), (b, a, c), (c, a, b)
                three = [(2 * lengths[m] * flows[p][q] << _BITS) // unit for m, p, q in middles]
                for weights, weight in zip(self._weights, three, strict=True):
                    weights.append(weight)
                is_store = c == self._machines
                usual = (three[0] + three[1]) / 2 if is_store else sorted(three)[1]
                expected = sum([reaches[m] * shares[p] * shares[q] for m, p, q in middles]) / 3
                self._multipliers.append(-usual)
                self._penalties.append(_PENALTY * (abs(usual) + expected) / 2)
            yield from self._meter.spend(5 * (self._nodes - b))

    def _index(self) -> Steps[None]:
        """Getters of each cut's rows from the threes, and of the threes from the cuts' pairs."""
        nodes, count = self._nodes, len(self._multipliers)
        pairs = (nodes - 1) * (nodes - 2) // 2
        rows = [[[0] * (nodes - 1) for _ in range(nodes - 1)] for _ in range(nodes)]
        sides: tuple[list[int], ...] = [], [], []
        for three, (a, b, c) in enumerate(combinations(range(nodes), 3)):
            for side, (middle, p, q) in enumerate(((a, b - 1, c - 1), (b, a, c - 1), (c, a, b))):
                rows[middle][p][q] = rows[middle][q][p] = side * count + three
                pair = middle * pairs + p * (2 * nodes - 5 - p) // 2 + q - 1
                sides[side].append(pair if middle < self._machines else -1)
            yield from self._meter.spend(4)
        self._sides = [itemgetter(*side) for side in sides]
        penalties = self._penalties * 3
        for block in rows[: self._machines]:
            for node, row in enumerate(block):
                held = sum(map(penalties.__getitem__, row)) - penalties[0]
                row[node] = 3 * count + len(self._inertias)
                self._inertias.append(_INERTIA * held)
            self._rows.append([itemgetter(*row) for row in block])
            yield from self._meter.spend(nodes**2 // 6)
