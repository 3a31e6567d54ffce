"""What one solver made of one problem, and whether that can be true."""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from placement_core import evaluate


class Answer(NamedTuple):
    seconds: float
    value: Decimal
    bound: Decimal

    @property
    def gap(self):
        return 1 - self.bound / self.value if self.value else 0


@dataclass(frozen=True)
class Outcome:
    """`answers` came in this order, and `order` is the last one's. A peer cut off has none.

    The clock starts once the solver holds the flows; `reading` is the page's time to get them.
    """

    seconds: float
    answers: list[Answer]
    order: list[str] | None
    megabytes: float | None
    reading: float = 0.0

    @property
    def proved(self):
        return bool(self.answers) and self.answers[-1].value == self.answers[-1].bound

    def by(self, seconds):
        """The last answer that had come by then."""
        return next((answer for answer in self.answers[::-1] if answer.seconds <= seconds), None)


def faults(problem, outcomes):
    """Each answer faces its own order, the expected value and every other solver's layout."""
    answered = {solver: outcome for solver, outcome in outcomes.items() if outcome.answers}
    reached = [outcome.answers[-1].value for outcome in answered.values()]
    if problem.expected is not None:
        reached.append(problem.expected)
    for solver, outcome in answered.items():
        value, layout = outcome.answers[-1].value, evaluate(problem.scenario, outcome.order)
        if problem.max_moves is not None and len(layout.relocation.moves) > problem.max_moves:
            yield f"{problem.name}, {solver}: its order moves too many machines"
        if layout.value != value:
            yield f"{problem.name}, {solver}: its order does not cost {value}"
        if max(answer.bound for answer in outcome.answers) > min(reached):
            yield f"{problem.name}, {solver}: its bound is above a layout of {min(reached)}"
        if problem.expected_is_optimal and value < problem.expected:
            yield f"{problem.name}, {solver}: {value} is below the optimum, {problem.expected}"


def peak_megabytes(process_id):
    """A live process's largest resident size so far. Only Linux tells it."""
    try:
        status = Path(f"/proc/{process_id}/status").read_text(encoding="utf-8")
    except OSError:
        return None
    peak = re.search(r"VmHWM:\s*(\d+) kB", status)
    return peak and int(peak[1]) * 1024 / 1e6
