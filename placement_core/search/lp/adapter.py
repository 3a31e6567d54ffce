"""What `Model` needs of HiGHS. Here, and only here, numbers are floats."""

from array import array
from collections.abc import Sequence
from typing import Protocol, TypeAlias

Floats: TypeAlias = "array[float]"
Indices: TypeAlias = "array[int]"

# HiGHS's model statuses.
EMPTY, OPTIMAL, INFEASIBLE, CUT_OFF, ITERATION_LIMIT = 6, 7, 8, 11, 14


class Adapter(Protocol):
    """One HiGHS model that keeps its basis between runs. Lists of indices ascend."""

    def set_option(self, name: str, value: bool | int | float | str) -> None: ...

    def add_columns(self, lower: Floats, upper: Floats) -> None: ...

    def set_costs(self, columns: Indices, costs: Floats) -> None: ...

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None: ...

    def add_rows(
        self, lower: Floats, upper: Floats, starts: Indices, columns: Indices, values: Floats
    ) -> None:
        """Compressed sparse rows: `starts` has one more entry than there are rows."""

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None: ...

    def delete_rows(self, rows: Indices) -> None: ...

    def run(self) -> tuple[int, int]:
        """The model's status, and the simplex iterations that this run took."""

    def objective(self) -> float: ...

    def solution(self) -> tuple[list[float], list[float], list[float]]:
        """The columns' values, the rows' values and the rows' duals."""

    def dual_ray(self) -> Sequence[float]:
        """The rows' multipliers that show an infeasible model to be so; empty if unknown."""

    def forget_basis(self) -> None: ...

    def close(self) -> None: ...
