"""HiGHS in CPython, through `highspy`."""

from collections.abc import Sequence
from typing import Any

import highspy

from placement_core.search.lp.adapter import Floats, Indices


class NativeAdapter:
    def __init__(self) -> None:
        # The stubs ask for NumPy arrays, though any buffer will do.
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]

    def set_option(self, name: str, value: bool | int | float | str) -> None:
        _check(self._highs.setOptionValue(name, value))

    def add_columns(self, lower: Floats, upper: Floats) -> None:
        _check(self._highs.addVars(len(lower), lower, upper))

    def set_costs(self, columns: Indices, costs: Floats) -> None:
        _check(self._highs.changeColsCost(len(columns), columns, costs))

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        _check(self._highs.changeColsBounds(len(columns), columns, lower, upper))

    def add_rows(
        self, lower: Floats, upper: Floats, starts: Indices, columns: Indices, values: Floats
    ) -> None:
        _check(self._highs.addRows(len(lower), lower, upper, len(values), starts, columns, values))

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        _check(self._highs.changeRowBounds(row, lower, upper))

    def delete_rows(self, rows: Indices) -> None:
        _check(self._highs.deleteRows(len(rows), rows))

    def run(self) -> tuple[int, int]:
        self._highs.run()
        _, iterations = self._highs.getInfoValue("simplex_iteration_count")
        return int(self._highs.getModelStatus()), max(iterations, 0)

    def objective(self) -> float:
        return float(self._highs.getObjectiveValue())

    def solution(self) -> tuple[list[float], list[float], list[float]]:
        solution = self._highs.getSolution()
        return solution.col_value, solution.row_value, solution.row_dual

    def dual_ray(self) -> Sequence[float]:
        _, found, ray = self._highs.getDualRay()
        return list(map(float, ray)) if found else ()

    def forget_basis(self) -> None:
        self._highs.clearSolver()

    def close(self) -> None:
        self._highs.clear()


def _check(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refused a change to its model")
