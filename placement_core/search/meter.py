"""Counted work, which stands in for the clock. A unit is about a microsecond in Pyodide."""

from placement_core.jobs import Pause

STEP = 20_000


class Meter:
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
