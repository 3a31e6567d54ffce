"""Strong branching: the column that raises the bound most both ways, tried out and remembered."""

from collections.abc import Sequence
from math import floor

from placement_core.jobs import Steps
from placement_core.search.lp.model import Model, Solution
from placement_core.search.lp.tree import Limits

SLIGHT = 1e-6


class StrongBranching:
    """`weights` says how much hangs on each column: a first guess at what is worth a trial."""

    def __init__(self, model: Model, weights: Sequence[int], trials: int) -> None:
        self._trials = trials
        self._model = model
        self._weights = weights
        # For each column tried: the rise of the bound for a whole step down, and for one up.
        self._gains: dict[int, tuple[float, float]] = {}

    def branches(
        self, candidates: list[int], solution: Solution, room: float
    ) -> Steps[list[Limits]]:
        """Split on one of these fractional columns. A rise of `room` would close a child."""
        values, model = solution.values, self._model

        def promise(column: int) -> float:
            part = values[column] % 1
            return self._weights[column] * part * (1 - part)

        def score(column: int) -> float:
            part, (down, up) = values[column] % 1, self._gains[column]
            return max(down * part, SLIGHT) * max(up * (1 - part), SLIGHT)

        candidates = sorted(candidates, key=promise, reverse=True)
        for column in candidates[: self._trials]:
            below, rises = floor(values[column]), []
            limits = {column: (model.lower[column], model.upper[column])}
            for way in split(model, column, below, below + 1):
                model.set_bounds(way)
                trial = yield from model.solve()
                rises.append(min(room, trial.objective - solution.objective) if trial else room)
            model.set_bounds(limits)
            part = values[column] - below
            self._gains[column] = rises[0] / part, rises[1] / (1 - part)
        tried = (column for column in candidates if column in self._gains)
        column = max(tried, key=score, default=candidates[0])
        below = floor(values[column])
        ways = split(model, column, below, below + 1)
        return ways[::-1] if values[column] - below > 0.5 else ways


def split(model: Model, column: int, below: int, above: int) -> list[Limits]:
    """The column at most `below`, or at least `above`, where its bounds allow that."""
    spans = (model.lower[column], below), (above, model.upper[column])
    return [{column: span} for span in spans if span[0] <= span[1]]


def fractional(values: Sequence[float]) -> list[int]:
    return [column for column, value in enumerate(values) if SLIGHT < value % 1 < 1 - SLIGHT]
