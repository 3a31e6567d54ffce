"""The LP port: minimise whole-number costs over bounded columns, with exact bounds.

    with (yield from open_model(meter, costs)) as model:
        model.add_rows([Row([0, 1, 2], lower=1)])
        solution = yield from model.solve()
        if solution is None: ...    # proved infeasible
        solution.values             # floats: hints for cuts, rounding and branching
        model.bound(solution).value # exact: the only number to prune by

HiGHS keeps its basis, so a solve after any change starts warm.
"""

import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from math import inf
from operator import add, mul, truediv
from typing import Self

from placement_core.jobs import Meter, Pause, Steps
from placement_core.search.lp import adapter as status
from placement_core.search.lp.adapter import Adapter
from placement_core.search.lp.duality import UNIT, UNIT_BITS, Bound, Row, refutation, safe_bound

__all__ = ["UNIT", "Bound", "Model", "Row", "Solution", "open_model"]

_IN_PYODIDE = sys.platform == "emscripten"

_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,
}

# HiGHS's tolerances are absolute, so it gets costs scaled to at most this many bits.
_COST_BITS = 20
_TRUSTED = 10  # costs scaled down by more bits than this have their duals refined
_LARGEST_SHIFT = 960  # keeps `Solution.objective` within a float's range

# Steepest edge halves the iterations, but sets itself up in one call that cannot be sliced.
_DEVEX, _STEEPEST_EDGE = 1, 2
_MOST_ROWS_FOR_STEEPEST_EDGE = 6_000

# One run's simplex iterations times the model's rows and columns: a few tens of milliseconds.
_SLICE = 1_000_000

# That same product, for each unit of a meter's work.
_ENTRIES_PER_UNIT, _SPARSE_ENTRIES_PER_UNIT = 16, 80


@dataclass(frozen=True)
class Solution:
    """HiGHS's answer. Nothing in it is proved: see `Model.bound`."""

    objective: float
    values: list[float]
    row_values: list[float]
    duals: list[int]  # in 1/UNIT of a cost


def open_model(
    meter: Meter,
    costs: Sequence[int] = (),
    lower: Sequence[int] | None = None,
    upper: Sequence[int] | None = None,
) -> Steps["Model"]:
    """A model with no rows, and columns from 0 to 1 by default. Close it, or use `with`."""
    highs: Adapter
    if _IN_PYODIDE:
        from placement_core.search.lp import wasm

        while not wasm.is_installed():
            yield Pause.NEEDS_HIGHS
        highs = wasm.WasmAdapter()
    else:
        from placement_core.search.lp.native import NativeAdapter

        highs = NativeAdapter()
    model = Model(highs, meter)
    model.add_columns(costs, lower, upper)
    return model


class Model:
    """Read `costs`, `lower`, `upper` and `rows` freely, but change them only by the methods."""

    def __init__(self, highs: Adapter, meter: Meter) -> None:
        self.costs: list[int] = []
        self.lower: list[int] = []
        self.upper: list[int] = []
        self.rows: list[Row] = []
        self.is_sparse = False  # a hint that the basis is, which makes an iteration quick
        self.refutation: Bound | None = None  # why the last solve that found no point found none
        self._meter = meter
        self._highs = highs
        self._shift = 0
        self._scales: list[float] = []
        for name, value in _OPTIONS.items():
            highs.set_option(name, value)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Free HiGHS's memory, which in Pyodide no garbage collector does."""
        self._highs.close()

    def add_columns(
        self,
        costs: Sequence[int],
        lower: Sequence[int] | None = None,
        upper: Sequence[int] | None = None,
    ) -> range:
        """Add columns that are in no row yet, and return their indices."""
        lower = [0] * len(costs) if lower is None else lower
        upper = [1] * len(costs) if upper is None else upper
        added = range(len(self.costs), len(self.costs) + len(costs))
        if added:
            self.lower += lower
            self.upper += upper
            self._highs.add_columns(array("d", lower), array("d", upper))
            self.set_costs([*self.costs, *costs])
        return added

    def set_costs(self, costs: Sequence[int]) -> None:
        """Replace every column's cost."""
        self.costs = list(costs)
        self._shift = max(0, max(map(abs, costs), default=0).bit_length() - _COST_BITS)
        self._send_costs(costs, self._shift)

    def set_bounds(self, bounds: Mapping[int, tuple[int, int]]) -> None:
        """Give each of these columns its (lower, upper)."""
        columns = sorted(bounds)
        for column in columns:
            self.lower[column], self.upper[column] = bounds[column]
        if columns:
            lower, upper = zip(*map(bounds.__getitem__, columns), strict=True)
            self._highs.set_bounds(array("i", columns), array("d", lower), array("d", upper))

    def add_rows(self, rows: Sequence[Row], scales: Sequence[float] = ()) -> range:
        """Add rows after the others, and return their indices.

        HiGHS sees each row times its scale, and so mends rows of a larger scale sooner. Nothing
        that the model returns is scaled. Powers of two lose no digits.
        """
        added = range(len(self.rows), len(self.rows) + len(rows))
        if added:
            self.rows += rows
            self._scales += scales or [1] * len(rows)
            scaled = list(zip(rows, self._scales[added.start :], strict=True))
            coefficients = (
                [by * factor for factor in row.coefficients]
                if row.coefficients
                else [by] * len(row.columns)
                for row, by in scaled
            )
            self._highs.add_rows(
                array("d", [-inf if row.lower is None else by * row.lower for row, by in scaled]),
                array("d", [inf if row.upper is None else by * row.upper for row, by in scaled]),
                array("i", accumulate([len(row.columns) for row in rows], initial=0)),
                array("i", chain.from_iterable([row.columns for row in rows])),
                array("d", chain.from_iterable(coefficients)),
            )
        return added

    def delete_rows(self, indices: Iterable[int]) -> None:
        """Later rows move up. The basis stays warm if the deleted rows were slack."""
        deleted = set(indices)
        if deleted:
            self.rows = [row for index, row in enumerate(self.rows) if index not in deleted]
            self._scales = [by for index, by in enumerate(self._scales) if index not in deleted]
            self._highs.delete_rows(array("i", sorted(deleted)))

    def solve(self) -> Steps[Solution | None]:
        """The optimum, or None if the model is infeasible, which is then proved exactly.

        Should HiGHS fail even from a cold start, the answer is a point within the columns' bounds
        with zero duals: its bound is weak but true, and it may break rows.
        """
        for _ in range(2):
            outcome = yield from self._run()
            if outcome == status.OPTIMAL:
                solution = self._solution(self._shift)
                return (yield from self._refine(solution)) if self._shift > _TRUSTED else solution
            if self._is_infeasible(outcome):
                return None
            self._highs.forget_basis()
        middle = [(low + up) / 2 for low, up in zip(self.lower, self.upper, strict=True)]
        return Solution(-inf, middle, [0.0] * len(self.rows), [0] * len(self.rows))

    def bound(self, solution: Solution) -> Bound:
        """What the solution's duals prove. Ask before adding or deleting rows."""
        self._meter.work += len(self.rows) + len(self.costs)
        return safe_bound(self.costs, self.lower, self.upper, self.rows, solution.duals)

    def _run(self) -> Steps[int]:
        size = len(self.rows) + len(self.costs) + 1
        pricing = _STEEPEST_EDGE if len(self.rows) <= _MOST_ROWS_FOR_STEEPEST_EDGE else _DEVEX
        self._highs.set_option("simplex_dual_edge_weight_strategy", pricing)
        rate = _SPARSE_ENTRIES_PER_UNIT if self.is_sparse else _ENTRIES_PER_UNIT
        limit = _SLICE * rate // _ENTRIES_PER_UNIT // size
        self._highs.set_option("simplex_iteration_limit", max(50, limit))
        while True:
            outcome, iterations = self._highs.run()
            self._meter.work += (iterations + 20) * size // rate
            yield Pause.WORKING
            if outcome != status.ITERATION_LIMIT:
                return outcome

    def _send_costs(self, costs: Sequence[int], shift: int) -> None:
        scale = 1 << shift
        scaled = array("d", [cost / scale for cost in costs])
        self._highs.set_costs(array("i", range(len(costs))), scaled)

    def _solution(self, shift: int) -> Solution:
        values, row_values, duals = self._highs.solution()
        objective = self._highs.objective() * 2.0 ** min(shift, _LARGEST_SHIFT)
        row_values = list(map(truediv, row_values, self._scales))
        return Solution(objective, values, row_values, self._exact(duals, shift))

    def _refine(self, solution: Solution) -> Steps[Solution]:
        """Solve again for the digits of the costs that a float could not hold.

        Rows with large duals are held tight, and what those duals pay is taken off the costs. The
        rest is small wherever it matters, so HiGHS can see it magnified.
        """
        held: set[int] = set()
        shift = self._shift
        while shift > _TRUSTED:
            shift = max(0, shift - _COST_BITS)
            large = UNIT << (shift + _COST_BITS)
            paid = [dual if abs(dual) > large else 0 for dual in solution.duals]
            bound = safe_bound(self.costs, self.lower, self.upper, self.rows, paid)
            for index, (row, dual) in enumerate(zip(self.rows, bound.duals, strict=True)):
                if dual:
                    held.add(index)
                    limit = row.lower if dual > 0 else row.upper
                    self._send_row_bounds(index, limit, limit)
                elif index in held:
                    self._send_row_bounds(index, row.lower, row.upper)
            cap = large << 8
            rest = [max(-cap, min(cost, cap)) for cost in bound.reduced_costs]
            self._send_costs(rest, shift + UNIT_BITS)
            if (yield from self._run()) != status.OPTIMAL:
                break
            finer = self._solution(shift)
            duals = list(map(add, bound.duals, finer.duals))
            solution = replace(finer, objective=solution.objective, duals=duals)
        for index in sorted(held):
            self._send_row_bounds(index, self.rows[index].lower, self.rows[index].upper)
        self._send_costs(self.costs, self._shift)
        return solution

    def _send_row_bounds(self, index: int, lower: int | None, upper: int | None) -> None:
        by = self._scales[index]
        self._highs.set_row_bounds(
            index, -inf if lower is None else by * lower, inf if upper is None else by * upper
        )

    def _is_infeasible(self, outcome: int) -> bool:
        ray = self._highs.dual_ray() if outcome == status.INFEASIBLE else ()
        self.refutation = refutation(self.lower, self.upper, self.rows, self._exact(ray, 0))
        return self.refutation is not None

    def _exact(self, duals: Sequence[float], shift: int) -> list[int]:
        unit = float(UNIT)
        return [
            round(dual * unit) << shift if dual else 0 for dual in map(mul, duals, self._scales)
        ]
