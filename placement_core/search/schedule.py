"""The scheduler: jobs take turns, in proportion to their shares of counted work."""

from collections.abc import Callable, Generator, Iterable
from contextlib import ExitStack, closing
from typing import Generic, TypeVar

from placement_core.jobs import Meter, Pause

Step = TypeVar("Step")

# A turn that counts nothing still costs this, so that no job keeps the others waiting for ever.
_LEAST_TURN = 10
_LEAST_SHARE = 0.1


class Racer(Generic[Step]):
    """A job with the meter that it spends on.

    First each job in turn does its `lead` of work alone. Then all take turns, but one with a
    `delay` waits until the others have done that much for each unit of their shares. A share that
    is a function is asked afresh after every turn.
    """

    def __init__(
        self,
        job: Generator[Step, None, object],
        meter: Meter,
        share: float | Callable[[], float] = 1,
        lead: int = 0,
        delay: int = 0,
    ) -> None:
        self.job = job
        self.meter = meter
        self.share = share if callable(share) else lambda: share
        self.lead = lead
        self.clock = float(delay)
        self.counted = meter.work


class Patience:
    """A search's share. It wanes after `work`, and three times the work that its last gain took."""

    def __init__(self, share: float, work: int) -> None:
        self._share, self._least_work = share, work
        self._work = self._work_at_gain = 0

    def note(self, work: int, *, has_gained: bool) -> None:
        self._work, self._work_at_gain = work, work if has_gained else self._work_at_gain

    def share(self) -> float:
        promise = min(1, (self._least_work + 3 * self._work_at_gain) / (self._work + 1))
        return max(_LEAST_SHARE, self._share * promise**4)


def race(racers: Iterable[Racer[Step]], meter: Meter) -> Generator[Step | Pause, None, None]:
    """The steps of all the jobs, until each has ended. Their work is added to `meter`.

    The next turn goes to whoever has had least for its share, and among equals to the first.

    >>> def count(name, meter):
    ...     for _ in range(4):
    ...         meter.work += 100
    ...         yield name
    >>> first, second = Meter(), Meter()
    >>> racers = Racer(count("a", first), first), Racer(count("b", second), second, 3)
    >>> "".join(step for step in race(racers, Meter()) if step is not Pause.WORKING)
    'abbbabaa'
    """
    running = list(racers)
    with ExitStack() as jobs:
        for racer in running:
            jobs.enter_context(closing(racer.job))
        while running:
            racer = min(running, key=lambda racer: -1 if racer.lead > 0 else racer.clock)
            step = next(racer.job, None)
            racer.meter.work += _LEAST_TURN
            # One job may spend on another's meter, as a proof does when it polishes a layout.
            for other in running:
                if work := other.meter.work - other.counted:
                    other.clock += 0 if other.lead > 0 else work / other.share()
                    other.lead -= work
                    other.counted += work
                    meter.work += work
            if step is None:
                running.remove(racer)
            yield Pause.WORKING if step is None else step


def until(
    job: Generator[Step, None, object], is_over: Callable[[], bool]
) -> Generator[Step, None, None]:
    """Pass on the job's steps until that says so, and then close it."""
    with closing(job):
        while not is_over() and (step := next(job, None)) is not None:
            yield step
