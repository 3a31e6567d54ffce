"""Long work as generators, so that its caller owns the clock.

A job yields every few tens of milliseconds: a `Pause` when it has nothing new, or an answer that
is true as it stands. Its last answer is the final one. To keep a time limit, to stop, or to serve
another request in the page's worker, the caller simply does not ask for the next step. A job never
reads the clock to decide anything, so the same seed takes the same path on any machine.
"""

from collections.abc import Callable, Generator
from contextlib import closing
from enum import Enum, auto
from math import inf
from time import perf_counter
from typing import TypeAlias, TypeVar

Answer = TypeVar("Answer")
Other = TypeVar("Other")


class Pause(Enum):
    WORKING = auto()
    NEEDS_HIGHS = auto()  # Only in Pyodide: the caller loads HiGHS before the next step.


Job: TypeAlias = Generator[Answer | Pause, None, None]

# A part of a job, for `yield from`: it only pauses, and returns what it worked out.
Steps: TypeAlias = Generator[Pause, None, Answer]

# The work between two pauses.
STEP = 20_000


class Meter:
    """Counted work, which stands in for the clock. A unit is about a microsecond in Pyodide."""

    def __init__(self) -> None:
        self.work = 0
        self._next_pause = STEP

    def spend(self, work: int) -> tuple[Pause, ...]:
        """For `yield from`: counts the work, and pauses once a step's worth has gathered."""
        self.work += work
        if self.work < self._next_pause:
            return ()
        self._next_pause = self.work + STEP
        return (Pause.WORKING,)


def run(
    job: Job[Answer],
    time_limit: float | None = None,
    on_answer: Callable[[Answer], object] | None = None,
) -> Answer:
    """The job's last answer within the limit, in seconds. It always waits for a first one."""
    deadline = inf if time_limit is None else perf_counter() + time_limit
    latest: list[Answer] = []
    try:
        for step in job:
            if not isinstance(step, Pause):
                latest[:] = [step]
                if on_answer:
                    on_answer(step)
            if latest and perf_counter() >= deadline:
                break
    finally:
        job.close()
    return latest[0]


def finish(steps: Steps[Answer]) -> Answer:
    """What `steps` returns, with no time limit."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            answer: Answer = end.value
            return answer


def mapped(
    job: Generator[Answer | Pause, None, object], change: Callable[[Answer], Other]
) -> Generator[Other | Pause, None, Answer | None]:
    """For `yield from`: the job with each answer changed. Returns the last one, as it came."""
    last = None
    with closing(job):
        for step in job:
            yield step if isinstance(step, Pause) else change(last := step)
    return last


def last_of(job: Job[Answer]) -> Steps[Answer | None]:
    """For `yield from`: the job's final answer, if it gives any."""
    return mapped(job, lambda _: Pause.WORKING)
