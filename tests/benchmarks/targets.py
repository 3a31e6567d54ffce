"""The speeds that the solver aims at, each beside what this run measured."""

from math import inf
from statistics import geometric_mean, mean

from tests.benchmarks import families as kinds

# A run hands in its last answer just after its time limit.
_LATE = 0.5


def targets(results):
    """Rows of work, target, figure and verdict, for the targets that the run has figures for."""

    def runs(solver, family=None):
        return [
            (problem, outcomes[solver])
            for problem, outcomes in results
            if solver in outcomes and family in (None, problem.family)
        ]

    def faster(family, ours, peer, times):
        pairs = [
            (outcomes[ours], outcomes[peer])
            for problem, outcomes in results
            if problem.family == family and {ours, peer} <= set(outcomes)
        ]
        return _faster(f"{family.name}, {ours}", pairs, peer, times)

    def page(family):
        return family.name, runs("page", family)

    def both(family):
        return [(f"{family.name}, {solver}", runs(solver, family)) for solver in kinds.BOTH]

    yield from _proved(*page(kinds.IO))
    yield from faster(kinds.IO, "page", "igraph", 100)
    yield from _reached(*page(kinds.JOB_SHOPS), seconds=5)
    yield from _gap(*page(kinds.JOB_SHOPS), most=0.003)
    yield from _proved(*page(kinds.JOB_SHOPS), spared=1)
    for family in kinds.SGB, kinds.MB:
        yield from _proved(*page(family))
    for solver in kinds.BOTH:
        yield from faster(kinds.SGB, solver, "CP-SAT", 1)
    for solver, size, most in ("page", 150, 0.003), ("page", 250, 0.006), ("CPython", 150, 0.0005):
        work = f"xLOLIB at {size}, {solver}"
        yield from _near_lolib(work, runs(solver, kinds.XLOLIB), size, most)
    for work, own in both(kinds.SPARSE):
        yield from _reached(work, own)
        yield from _proved(work, own, spared=1)

    yield from _proved(*page(kinds.SMALL_COPIES), seconds=1)
    yield from _proved(*page(kinds.ONE_EXTRA), seconds=3)
    yield from _reached(*page(kinds.COPIES))
    yield from _gap(*page(kinds.COPIES))
    yield from _proved(*page(kinds.JOB_SHOP_COPY))

    yield from _proved(*page(kinds.SMALL_TRACKS), seconds=0.2)
    for family in kinds.SHORT_ROWS, kinds.SHORT_TWO_WAY, kinds.PLANT_ROWS:
        yield from _proved(*page(family))
    for family, most in (kinds.LONG_ROWS, 0.1), (kinds.LONG_TWO_WAY, None):
        yield from _reached(*page(family))
        yield from _gap(*page(family), most=most)
    yield from _by_distance(*page(kinds.UNBALANCED))

    for (work, own), within in zip(both(kinds.FEW_MOVES), (0.005, 0), strict=True):
        yield from _reached(work, own, within=within)
    yield from _limit_in_the_bound(*both(kinds.FEW_MOVES)[1])
    yield from _proved(*both(kinds.EVERY_LIMIT)[1])

    yield from _largest(runs("page", kinds.LARGEST))
    yield from _time_limits(runs("page") + runs("CPython"))


def _proved(work, runs, seconds=None, spared=0):
    if runs:
        seconds = seconds or runs[0][0].family.seconds
        times = [run.seconds for _, run in runs if run.proved]
        in_time = sum(time <= seconds for time in times)
        figure = f"{in_time} of {len(runs)}"
        if times:
            figure += f"; the slowest proof took {max(times):.2f} s"
        if gaps := [run.answers[-1].gap for _, run in runs if not run.proved]:
            figure += f"; the widest gap is {max(gaps):.2%}"
        target = f"all{f' but {spared}' if spared else ''} proved in {seconds} s"
        yield work, target, figure, in_time >= max(len(runs) - spared, 1)


def _reached(work, runs, seconds=10, within=0):
    if runs:
        by = seconds + _LATE if seconds == runs[0][0].family.seconds else seconds
        answers = [(run.by(by), problem.expected) for problem, run in runs]
        excess = [answer.value / expected - 1 if answer else inf for answer, expected in answers]
        count = sum(each <= within for each in excess)
        target = f"within {within:.1%} of the expected value" if within else "the expected value"
        figure = f"{count} of {len(runs)}; at worst {max(excess):+.2%}"
        yield work, f"{target} in {seconds} s", figure, count == len(runs)


def _gap(work, runs, most=None):
    if runs:
        gap = max(answer.gap if (answer := run.by(10 + _LATE)) else 1 for _, run in runs)
        target = "a bound above zero" if most is None else f"a gap of at most {most:.1%}"
        figure = f"the widest gap is {gap:.2%}"
        yield work, f"{target} in 10 s", figure, gap < 1 if most is None else gap <= most


def _faster(work, pairs, peer, times):
    """A peer with no proof counts at its limit, which flatters it."""
    if pairs:
        ratio = geometric_mean(theirs.seconds / ours.seconds for ours, theirs in pairs)
        figure = f"{ratio:,.1f}× on {len(pairs)} problems"
        if any(ours.reading for ours, _ in pairs):
            read = geometric_mean(b.seconds / (a.seconds + a.reading) for a, b in pairs)
            figure += f" ({read:,.1f}× with the page's check of its grid)"
        is_met = ratio >= times and all(ours.proved for ours, _ in pairs)
        yield work, f"{times}× the speed of {peer}, geometric mean", figure, is_met


def _near_lolib(work, runs, size, most):
    runs = [(problem, run.answers[-1].value) for problem, run in runs if problem.size == size]
    if runs:
        distance = mean((value - p.expected) / p.lolib_value for p, value in runs)
        in_turnover = mean(value / p.expected - 1 for p, value in runs)
        target = f"within {most:.2%} of LOLIB's best values in 10 s, on average"
        yield work, target, f"{distance:.3%} ({in_turnover:.2%} in turnover)", distance <= most


def _by_distance(work, runs):
    times = {"turnover": [], "distance": []}
    for problem, run in runs:
        times[problem.scenario.objective].append(run.seconds)
    if all(times.values()):
        by_turnover, by_distance = map(geometric_mean, times.values())
        figure = f"{by_distance * 1000:.0f} ms against {by_turnover * 1000:.0f} ms"
        target = "by distance as fast as by turnover, to a factor of 1.5"
        yield work, target, figure, by_distance <= 1.5 * by_turnover


def _limit_in_the_bound(work, runs):
    """Against the gap that is left if the only bound is the optimum with no limit."""
    shares = [
        (run.answers[-1].value - run.answers[-1].bound) / (problem.expected - problem.unlimited)
        for problem, run in runs
        if problem.unlimited and problem.expected > problem.unlimited
    ]
    if shares:
        halved = sum(share <= 0.5 for share in shares)
        figure = f"{halved} of {len(shares)}; at worst {max(shares):.0%} of it is left"
        yield work, "half the gap to the unlimited optimum", figure, halved == len(shares)


def _largest(runs):
    for problem, run in runs:
        work = f"1,000 machines, {problem.name}"
        today = run.answers[0].value
        seconds = run.reading + next((at for at, value, _ in run.answers if value < today), inf)
        yield work, "an improved layout in 5 s", f"in {seconds:.1f} s", seconds <= 5
        if run.megabytes:
            yield work, "under 1 GB", f"{run.megabytes:.0f} MB", run.megabytes < 1000


def _time_limits(runs):
    overruns = [run.seconds - problem.family.seconds for problem, run in runs if not run.proved]
    if overruns:
        figure = f"at most {max(overruns):.2f} s over, in {len(overruns)} runs"
        yield "Time limits, page and CPython", f"kept to {_LATE} s", figure, max(overruns) <= _LATE
