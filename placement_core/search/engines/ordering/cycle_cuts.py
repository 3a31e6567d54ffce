"""The ordering solver's proof: branch and cut on the LP over cycles."""

from collections.abc import Callable, Sequence

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order
from placement_core.search.engines.ordering.memetic import Memetic
from placement_core.search.engines.ordering.part import Part
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.model import Bound, Model, Row, Solution, open_model
from placement_core.search.lp.tree import Limits, TooLargeError, Tree, Witness
from placement_core.search.lp.zero_half import zero_half_cuts

# Branch once the last so many rounds have closed less than one so-manieth of the gap.
_TAILING_AT_ROOT = 3, 50
_TAILING_IN_TREE = 1, 6

# {0,½}-cuts shorten long proofs and lengthen short ones.
_WORK_BEFORE_CUTS = 1_000_000

# Among so many, cycles much longer than most fill in the basis, which slows every later iteration.
_MANY_CYCLES = 400

_ROUNDING_INTERVAL = 20  # in roundings' worth of work
_ROW_PATIENCE = 2

# Past this, one call into HiGHS takes too long and a proof is out of reach.
MOST_ROWS = 30_000


def prove_by_cycles(
    part: Part,
    cycles: Sequence[Order],
    search: Memetic,
    meter: Meter,
    witness_of: Callable[[CycleRows], Witness] | None = None,
) -> Steps[None]:
    """Start from these cycles. The part stays unproved only if the LP outgrows its limit."""
    if len(cycles) > _MANY_CYCLES:
        lengths = sorted(map(len, cycles))
        cycles = [cycle for cycle in cycles if len(cycle) <= lengths[len(lengths) // 2] + 1]
    if len(cycles) <= MOST_ROWS:
        with (yield from open_model(meter)) as model:
            formulation = _CycleCuts(part, model, search, meter)
            yield from formulation.rows.prepare()
            yield from formulation.rows.add_cycles(cycles)
            witness = witness_of(formulation.rows) if witness_of else None
            yield from Tree(formulation, part, witness).search()


class _CycleCuts:
    constant, dives = 0, False

    def __init__(self, part: Part, model: Model, search: Memetic, meter: Meter) -> None:
        self.model = model
        self.rows = CycleRows(part.net, model, meter, against_arcs=True)
        self._part = part
        self._search = search
        self._meter = meter
        self._next_rounding = 0

    def cut(self, solution: Solution, bound: Bound, gaps: Sequence[int], depth: int) -> Steps[bool]:
        part, rows = self._part, self.rows
        yield from rows.read(solution, bound)
        is_whole = rows.is_whole
        cycles = yield from rows.unbroken_cycles()
        if (is_whole and not cycles) or self._meter.work >= self._next_rounding:
            yield from self._round()
        if bound.value >= part.cost or (not is_whole and _tails_off(gaps, depth)):
            return False
        cuts: list[Row] = []
        if not is_whole and len(cycles) < part.size and self._meter.work > _WORK_BEFORE_CUTS:
            cuts = yield from zero_half_cuts(self.model.rows, solution, self._meter)
        if not cycles and not cuts:
            return False
        rows.drop_idle_rows(solution, _ROW_PATIENCE if len(cycles) < 1_000 else 1)
        if len(self.model.rows) + len(cycles) > MOST_ROWS:
            raise TooLargeError
        yield from rows.add_cycles(cycles)
        yield from rows.add_rows(cuts)
        return True

    def branches(self, solution: Solution) -> Steps[list[Limits]]:
        """On the free arc with the most flow in doubt."""
        model = self.model
        doubts = [
            (round(1000 * min(value, 1 - value)) * cost, cost, column)
            for column, (value, cost) in enumerate(zip(solution.values, model.costs, strict=True))
            if model.lower[column] < model.upper[column]
        ]
        yield from self._meter.spend(len(doubts) // 2)
        return [{max(doubts)[2]: (value, value)} for value in (1, 0)] if doubts else []

    def _round(self) -> Steps[None]:
        before = self._meter.work
        order = yield from self.rows.rounded(self._part.order)
        yield from self._search.polish(order)
        self._next_rounding = self._meter.work + _ROUNDING_INTERVAL * (self._meter.work - before)


def _tails_off(gaps: Sequence[int], depth: int) -> bool:
    rounds, fraction = _TAILING_IN_TREE if depth else _TAILING_AT_ROOT
    return len(gaps) > rounds and (gaps[-1 - rounds] - gaps[-1]) * fraction < gaps[-1]
