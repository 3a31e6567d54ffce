"""Jobs inside jobs: run one for a while, to its end, or beside another."""

from collections.abc import Generator
from contextlib import closing
from itertools import islice
from typing import TypeVar

from placement_core.jobs import Answer, Job, Pause, Steps

Other = TypeVar("Other")


def take_turn(job: Job[Answer], steps: int) -> Generator[Answer | Pause, None, bool]:
    """Pass on at most this many steps of the job, and return whether it has ended."""
    taken = 0
    for step in islice(job, steps):
        taken += 1
        yield step
    return taken < steps


def last_of(job: Job[Answer]) -> Steps[Answer | None]:
    """The job's final answer, if it gives any."""
    last = None
    with closing(job):
        for step in job:
            if isinstance(step, Pause):
                yield step
            else:
                last = step
                yield Pause.WORKING
    return last


def side_by_side(first: Job[Answer], second: Job[Other]) -> Job[tuple[Answer, Other]]:
    """The latest answers of two jobs that take a step each in turn, once both have one."""
    firsts: list[Answer] = []
    seconds: list[Other] = []
    with closing(first), closing(second):
        while True:
            one, other = next(first, None), next(second, None)
            if one is None and other is None:
                return
            if one is not None and not isinstance(one, Pause):
                firsts[:] = [one]
            if other is not None and not isinstance(other, Pause):
                seconds[:] = [other]
            steps = [step for step in (one, other) if step is not None]
            if firsts and seconds and not all(isinstance(step, Pause) for step in steps):
                yield firsts[0], seconds[0]
            yield Pause.NEEDS_HIGHS if Pause.NEEDS_HIGHS in steps else Pause.WORKING
