"""The LP over cycles: a column for each arc that some row needs, 1 if the arc leads backwards."""

from collections.abc import Sequence
from itertools import compress, count
from math import isclose
from operator import ne

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.search.graph import members
from placement_core.search.lp.duality import UNIT_BITS
from placement_core.search.lp.model import Bound, Model, Row, Solution
from placement_core.search.lp.separation import Arc, Lengths, steps_of

_ROWS_PER_CALL = 2_000


class CycleRows:
    """With `against_arcs`, cycles may also step against an arc.

    The optimum is the same either way, but this reaches it in a third of the rounds.
    """

    def __init__(self, net: Matrix, model: Model, meter: Meter, *, against_arcs: bool) -> None:
        self.model = model
        self.arcs: list[Arc] = []
        # Whether the last solution read is all zeros and ones.
        self.is_whole = model.is_sparse = True
        self._net = net
        self._meter = meter
        self._lengths = Lengths(net, meter, against_arcs=against_arcs)
        self._column_of: dict[Arc, int] = {}
        self._values: list[float] = []
        self._idle_rounds: list[int] = []
        self._last_objective = 0.0
        self._scales: list[float] = []
        self._heaviest_bits = max(map(max, net)).bit_length()

    def prepare(self) -> Steps[None]:
        return self._lengths.prepare()

    def add_cycles(self, cycles: Sequence[Order]) -> Steps[None]:
        net = self._net
        rows = []
        for cycle in cycles:
            rows.append(self._row_of(cycle))
            yield from self._meter.spend(3 * len(cycle))
        fresh = self.arcs[len(self._values) :]
        flows = [net[tail][head] for tail, head in fresh]
        self.model.add_columns(flows)
        scale_of = [_scale(self._heaviest_bits - bits) for bits in range(self._heaviest_bits + 1)]
        self._scales += [scale_of[flow.bit_length()] for flow in flows]
        self._values += [0.0] * len(fresh)
        yield from self.add_rows(rows)

    def add_rows(self, rows: Sequence[Row]) -> Steps[None]:
        """A row's lightest arc limits what it adds to the bound, and so sets its scale."""
        scale_of = self._scales.__getitem__
        for first in range(0, len(rows), _ROWS_PER_CALL):
            some = rows[first : first + _ROWS_PER_CALL]
            added = self.model.add_rows(some, [min(map(scale_of, row.columns)) for row in some])
            self._idle_rounds += [0] * len(added)
            yield from self._meter.spend(3 * len(added))

    def drop_idle_rows(self, solution: Solution, patience: int) -> None:
        """Delete the rows that have been slack in this many solutions running.

        While the objective stands still all rows stay, or the same few could come and go for ever.
        """
        if isclose(solution.objective, self._last_objective):
            return
        self._last_objective = solution.objective
        rounds = [
            idle + 1 if not dual and value > (row.lower or 0) + 1e-6 else 0
            for idle, value, dual, row in zip(
                self._idle_rounds, solution.row_values, solution.duals, self.model.rows, strict=True
            )
        ]
        self.model.delete_rows(index for index, idle in enumerate(rounds) if idle >= patience)
        self._idle_rounds = [idle for idle in rounds if idle < patience]
        self._meter.work += len(rounds)

    def read(self, solution: Solution, bound: Bound) -> Steps[None]:
        """Take this solution as the one to cut off or to round."""
        values = solution.values
        for column in compress(count(), map(ne, values, self._values)):
            self._lengths.turn(self.arcs[column], values[column])
            yield from self._meter.spend(2)
        self._values = values[:]
        self.is_whole = all(abs(value - 0.5) > 0.4999 for value in values)
        self.model.is_sparse = self.is_whole
        self._lengths.set_spare(self.arcs, [abs(cost) >> UNIT_BITS for cost in bound.reduced_costs])
        yield from self._meter.spend(len(values) // 2)

    def unbroken_cycles(self) -> Steps[list[Order]]:
        """Cycles that the last solution read breaks too little."""
        cycles = yield from self._lengths.triangles()
        if len(cycles) < len(self._net):
            cycles += yield from self._lengths.longer_cycles()
        return cycles

    def rounded(self, order: Sequence[int]) -> Steps[list[int]]:
        """An order near the last solution read; its own, if it is one. Ties follow `order`.

        The next machine is always the one that the fewest others still claim to come before.
        """
        length, leaving = self._lengths.length, self._lengths.leaving
        claims = [
            [(head, round(1000 * (1 - row[head]))) for head in members(heads)]
            for row, heads in zip(length, leaving, strict=True)
        ]
        waiting = [0] * len(order)
        for made in claims:
            for head, claim in made:
                waiting[head] += claim
        left, placed = list(order), []
        while left:
            machine = min(left, key=waiting.__getitem__)
            left.remove(machine)
            placed.append(machine)
            for head, claim in claims[machine]:
                waiting[head] -= claim
            yield from self._meter.spend(len(left) // 8 + 2 * len(claims[machine]))
        return placed

    def cycle_of(self, row: Row) -> Order:
        """The machines of a row that `add_cycles` made."""
        return tuple(self.arcs[column][sign < 0] for column, sign in row.terms())

    def _row_of(self, cycle: Order) -> Row:
        net, column_of = self._net, self._column_of
        columns, signs = [], []
        for arc in steps_of(cycle):
            if net[arc[0]][arc[1]] > 0:
                signs.append(1)
            else:
                signs.append(-1)
                arc = arc[::-1]
            if (column := column_of.get(arc)) is None:
                column = column_of[arc] = len(self.arcs)
                self.arcs.append(arc)
            columns.append(column)
        against = signs.count(-1)
        return Row(columns, signs if against else None, 1 - against)


def _scale(bits_short: int) -> float:
    """About the root of a flow that is this many bits short of the heaviest, within limits."""
    return 8 / 2.0 ** min(bits_short // 2, 9)
