"""HiGHS in Pyodide, through the npm package `highs`."""

from collections.abc import Sequence
from typing import Any

from placement_core.search.lp.adapter import Floats, Indices

_highs: Any = None


def install(highs: Any) -> None:
    """Hand over the loaded module: what awaiting the package's default export gives."""
    global _highs
    _highs = highs


def is_installed() -> bool:
    return _highs is not None


class WasmAdapter:
    def __init__(self) -> None:
        self._model = _highs.createModel()
        self._columns = 0

    def set_option(self, name: str, value: bool | int | float | str) -> None:
        self._model.options.set(name, value)

    def add_columns(self, lower: Floats, upper: Floats) -> None:
        self._model.addVars(_to_js(lower), _to_js(upper))
        self._columns += len(lower)

    def set_costs(self, columns: Indices, costs: Floats) -> None:
        self._model.changeColsCost(_selection(columns), _to_js(costs))

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        self._model.changeColsBounds(_selection(columns), _to_js(lower), _to_js(upper))

    def add_rows(
        self, lower: Floats, upper: Floats, starts: Indices, columns: Indices, values: Floats
    ) -> None:
        matrix = {
            "format": "csr",
            "numRows": len(lower),
            "numCols": self._columns,
            "starts": starts,
            "indices": columns,
            "values": values,
        }
        self._model.addRows(_to_js({"lower": lower, "upper": upper, "matrix": matrix}))

    def set_row_bounds(self, row: int, lower: float, upper: float) -> None:
        self._model.changeRowBounds(row, lower, upper)

    def delete_rows(self, rows: Indices) -> None:
        self._model.deleteRows(_selection(rows))

    def run(self) -> tuple[int, int]:
        # The raw call reports a failed run in its status, as `highspy` does, and does not throw.
        raw = self._model.raw
        raw.run()
        iterations = getattr(raw.getInfoValue("simplex_iteration_count"), "value", 0)
        return raw.getModelStatus(), max(iterations, 0)

    def objective(self) -> float:
        return float(self._model.getObjectiveValue())

    def solution(self) -> tuple[list[float], list[float], list[float]]:
        solution = self._model.getSolution()
        return _floats(solution.colValue), _floats(solution.rowValue), _floats(solution.rowDual)

    def dual_ray(self) -> Sequence[float]:
        ray = getattr(self._model.raw.getDualRay(), "value", None)
        return _floats(ray.values) if ray else ()

    def forget_basis(self) -> None:
        self._model.clearSolver()

    def close(self) -> None:
        self._model.dispose()


def _to_js(value: object) -> Any:
    """Arrays become typed arrays, and dicts plain objects."""
    from pyodide.ffi import to_js

    return to_js(value)


def _selection(indices: Indices) -> Any:
    return _to_js({"kind": "set", "indices": indices})


def _floats(typed_array: Any) -> list[float]:
    floats: list[float] = typed_array.to_py().tolist()
    return floats
