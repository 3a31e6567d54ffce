"""Long work in a terminal: one line of progress on stderr, and a Ctrl-C that keeps the answer."""

import sys
from collections.abc import Callable
from shutil import get_terminal_size
from time import perf_counter

from placement_core import jobs
from placement_core.jobs import Answer, Job
from placement_core.model.messages import Message, say
from placement_core.terminal.output import note
from placement_core.terminal.writer import write_stderr

_SECONDS_BETWEEN_LINES = 0.1


def watch(
    work: Callable[[Callable[[Answer], None]], Answer],
    describe: Callable[[Answer], Message],
    language: str,
) -> tuple[Answer, bool]:
    """What `work` returns, or after Ctrl-C the last answer it reported; and whether it was that."""
    began, shown_at, width = perf_counter(), 0.0, 0
    is_watched = sys.stderr is not None and sys.stderr.isatty()
    latest: list[Answer] = []

    def overwrite(line: str) -> None:
        nonlocal width
        line = line[: get_terminal_size().columns - 1]
        # Spaces, since an old Windows console does not know the code that clears a line.
        write_stderr(f"\r{line.ljust(width)}\r")
        width = len(line)

    def report(answer: Answer) -> None:
        nonlocal shown_at
        latest[:] = [answer]
        if is_watched and (now := perf_counter()) - shown_at >= _SECONDS_BETWEEN_LINES:
            shown_at = now
            line = say("solve.progress", seconds=int(now - began), state=describe(answer))
            overwrite(line.text(language))

    try:
        try:
            return work(report), False
        finally:
            if width:
                overwrite("")
    except KeyboardInterrupt:
        if not latest:
            raise
    note(say("solve.stopped"), language)
    return latest[0], True


def follow(
    job: Job[Answer], describe: Callable[[Answer], Message], time_limit: float, language: str
) -> Answer:
    return watch(lambda report: jobs.run(job, time_limit, report), describe, language)[0]
