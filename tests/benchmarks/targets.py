"""The speeds that the solver aims at, each beside what this run measured."""

from math import inf
from statistics import geometric_mean, mean

from tests.benchmarks.problems import IO, JOB_SHOPS, LARGEST, MB, SGB, XLOLIB


def targets(results):
    """Rows of work, target, figure and verdict, for the targets that the run has figures for."""

    def runs(solver, *families):
        return [
            (problem, outcomes[solver])
            for problem, outcomes in results
            if solver in outcomes and (not families or problem.family in families)
        ]

    rows = [
        *_io(runs("page", IO), runs("igraph", IO)),
        *_job_shops(runs("page", JOB_SHOPS)),
        *_proved("SGB and MB", runs("page", SGB, MB)),
        *_distance("xLOLIB at 150, 10 s", runs("page", XLOLIB), 150, 0.003),
        *_distance("xLOLIB at 250, 10 s", runs("page", XLOLIB), 250, 0.006),
        *_distance("xLOLIB at 150, 10 s, in CPython", runs("CPython", XLOLIB), 150, 0.002),
        *_largest(runs("page", LARGEST)),
        *_time_limits(runs("page") + runs("CPython")),
    ]
    return [(*row, "yes" if met else "**no**") for *row, met in rows]


def _proved(work, runs, spared=0):
    if runs:
        times = [outcome.seconds for _, outcome in runs if outcome.proved]
        target = f"all{f' but {spared}' if spared else ''} proved in {runs[0][0].family.seconds} s"
        figure = f"{len(times)} of {len(runs)}, the slowest in {max(times, default=inf):.2f} s"
        yield work, target, figure, len(times) >= len(runs) - spared


def _io(ours, igraph):
    yield from _proved(IO.name, ours)
    if ours and igraph:
        theirs = geometric_mean(outcome.seconds for _, outcome in igraph)
        ratio = theirs / geometric_mean(outcome.seconds for _, outcome in ours)
        read = theirs / geometric_mean(outcome.seconds + outcome.reading for _, outcome in ours)
        figure = f"{ratio:.0f}× ({read:.0f}× if the page's check of its grid is counted too)"
        yield IO.name, "100× faster than igraph, geometric mean", figure, ratio >= 100


def _job_shops(runs):
    if runs:
        slowest = max(
            next((at for at, turnover, _ in outcome.answers if turnover <= problem.expected), inf)
            for problem, outcome in runs
        )
        yield JOB_SHOPS.name, "the expected value in 5 s", f"in {slowest:.2f} s", slowest <= 5
        answers = [outcome.by(10) for _, outcome in runs]
        gap = max(1 - answer.bound / answer.turnover if answer else 1 for answer in answers)
        yield JOB_SHOPS.name, "a gap of at most 0.3% by 10 s", f"{gap:.2%}", gap <= 0.003
        yield from _proved(JOB_SHOPS.name, runs, spared=1)


def _distance(work, runs, size, most):
    distances = [
        (outcome.answers[-1].turnover - problem.expected) / problem.lolib_value
        for problem, outcome in runs
        if problem.size == size
    ]
    if distances:
        target = f"within {most:.1%} of LOLIB's best values, on average"
        yield work, target, f"{mean(distances):.2%}", mean(distances) <= most


def _largest(runs):
    work = "1,000 machines, 100,000 steps"
    for _, outcome in runs:
        today = outcome.answers[0].turnover
        better = next((at for at, turnover, _ in outcome.answers if turnover < today), inf)
        seconds = outcome.reading + better
        yield work, "a first improved layout in 5 s", f"in {seconds:.1f} s", seconds <= 5
        if outcome.megabytes:
            yield work, "under 1 GB", f"{outcome.megabytes:.0f} MB", outcome.megabytes < 1000


def _time_limits(runs):
    overruns = [
        (outcome.seconds - problem.family.seconds)
        for problem, outcome in runs
        if not outcome.proved
    ]
    if overruns:
        figure = f"at most {max(overruns):.2f} s over, in {len(overruns)} runs"
        yield "Time limits, page and CPython", "kept to 0.5 s", figure, max(overruns) <= 0.5
