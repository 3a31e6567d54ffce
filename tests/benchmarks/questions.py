"""The questions with many answers: the ranking of copies, the curve of moves, the comparison.

A run is a list of moments. Each has the seconds so far and a row for each candidate, point or
option, with its status and its order. Orders are priced here, afresh.
"""

from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from decimal import Decimal
from math import inf
from multiprocessing import get_context
from time import perf_counter

from placement_core import evaluate, solve
from placement_core.jobs import run as run_job
from placement_core.planning.compare import compare
from placement_core.planning.copies import rank_copies, with_copies
from placement_core.planning.curve import saving_curve
from tests.benchmarks.copies_by_cp_sat import rank_by_cp_sat
from tests.benchmarks.in_page import page_worker
from tests.benchmarks.problems import FAB, flags_of, plant, rows_of, warm_up
from tests.benchmarks.report import show_targets
from tests.benchmarks.solvers import is_installed

# For each question: the page's call and its rows, and the core's job and its rows.
_ASKED = {
    "ranking": (
        "copies.rank",
        "(answer) => answer.rows.map((row) => [row.added[0], row.status, row.gain?.order])",
        rank_copies,
        lambda found: [(each.added[0], each.outcome) for each in found.candidates],
    ),
    "curve": (
        "plan.curve",
        "(answer) => answer.points.map((at) => [at.limit, at.status, at.layout?.order])",
        saving_curve,
        lambda found: found.points.items(),
    ),
    "comparison": (
        "compare.usual",
        "(answer) => answer.rows.map((row) => [row.kind, row.status, row.plan?.order])",
        compare,
        lambda found: [(each.kind, each.outcome) for each in found.variants],
    ),
}
QUESTIONS = tuple(_ASKED)


def run(options, question):
    """Returns the wrong answers."""
    ours, wrong = [solver for solver in ("page", "CPython") if solver in options.solver], []
    with ExitStack() as stack:
        worker = stack.enter_context(page_worker()) if "page" in ours else None

        def ask(solver, scenario, seconds):
            call, rows_in_page, job, rows = _ASKED[question]
            if solver == "page":
                return worker.follow(call, rows_in_page, scenario, seconds)
            return _natively(job, rows, scenario, seconds)

        measure = {"ranking": _ranking, "curve": _curve, "comparison": _comparison}[question]
        show_targets(measure(ask, ours, options, wrong))
    return wrong


def _natively(job, rows, scenario, seconds):
    """As in the page, it starts from the best layout, and the time to find that counts."""
    solve(warm_up())
    moments, began = [], perf_counter()

    def note(found):
        listed = [(name, each.status, each.order) for name, each in rows(found)]
        moments.append((perf_counter() - began, listed))

    start = scenario.indices(solve(scenario, time_limit=seconds).order)
    run_job(job(scenario, start=start), max(0, seconds - (perf_counter() - began)), note)
    return moments


def _first(moments, holds):
    return next((seconds for seconds, rows in moments if holds(rows)), inf)


def _in_time(seconds):
    return "not within the limit" if seconds == inf else f"in {seconds:.1f} s"


def _proved(rows):
    return sum(status == "optimal" for _, status, _ in rows)


def _turnovers(scenario, rows):
    """Of each candidate that has a layout, in the order of the ranking."""
    return {
        machine: evaluate(with_copies(scenario, [machine]), order).turnover
        for machine, _, order in rows
        if order
    }


def _ranking(ask, ours, options, wrong):
    name, scenario = plant(options.folder)
    proofs, times = {}, {}
    for solver in ours:
        moments = ask(solver, scenario, 60)
        last = moments[-1][1]
        podiums = [(at, [*_turnovers(scenario, rows[:3]).values()]) for at, rows in moments]
        shown = next(at for at, podium in podiums if podium == podiums[-1][1])
        times[solver] = _first(moments, lambda rows: _proved(rows) == len(rows))
        proofs[solver] = _turnovers(scenario, [row for row in last if row[1] == "optimal"])
        work = f"{name}, {solver}"
        yield work, "the best three shown in 5 s", _in_time(shown), shown <= 5
        figure = f"{_proved(last)} of {len(last)}, {_in_time(times[solver])}"
        yield work, "all proved in 30 s", figure, times[solver] <= 30
    if "CP-SAT" in options.solver and is_installed("CP-SAT"):
        # OR-Tools carries a HiGHS of its own, which must not meet ours.
        with ProcessPoolExecutor(1, get_context("spawn")) as apart:
            seconds, proofs["CP-SAT"] = apart.submit(rank_by_cp_sat, scenario, 20).result()
        theirs = f"{len(proofs['CP-SAT'])} proved in {seconds:.1f} s"
        if "CPython" in times:
            figure = f"{_in_time(times['CPython'])}; CP-SAT has {theirs}"
            yield f"{name}, CPython", "ahead of CP-SAT", figure, times["CPython"] < seconds
    for machine in scenario.machines:
        optima = {solver: found[machine] for solver, found in proofs.items() if machine in found}
        if len(set(optima.values())) > 1:
            wrong.append(f"{name} + {machine}: the proved turnovers differ, {optima}")
    yield from _first_order(ask, ours, options)


def _first_order(ask, ours, options):
    """It is useful if every machine has a figure, and a longer search keeps the same leader."""
    name, scenario = plant(options.folder, FAB)
    longer = 15 if options.short else 60
    settled = ask("CPython", scenario, longer)
    leaders = [machine for machine, _, _ in settled[-1][1][:3]]
    for solver in ours:
        moments = settled if solver == "CPython" else ask(solver, scenario, 10)
        rows = next((rows for seconds, rows in moments[::-1] if seconds <= 10), moments[0][1])
        priced = sum(bool(order) for _, _, order in rows)
        kept = sum(machine in leaders for machine, _, _ in rows[:3])
        figure = (
            f"{priced} of {len(rows)} have a layout; {kept} of its first three are those of "
            f"{longer} s in CPython"
        )
        is_useful = priced == len(rows) and rows[0][0] == leaders[0]
        yield f"{name}, {solver}", "a useful first order in 10 s", figure, is_useful


def _curve(ask, ours, options, wrong):
    """The best known for a limit is the folder's value, or any that this run finds within it."""
    name, scenario = plant(options.folder, FAB)
    listed = [row for row in rows_of(options.folder, "expected-variants.csv") if row["file"] == FAB]
    known = [(flags_of(row).max_moves, Decimal(row["turnover"])) for row in listed]
    known = [(limit, turnover) for limit, turnover in known if limit is not None]
    curves = {solver: {} for solver in ours}
    for solver in ours:
        for limit, _, order in ask(solver, scenario, 30)[-1][1]:
            layout = evaluate(scenario, order)
            curves[solver][limit] = layout.turnover
            known.append((moves := len(layout.relocation.moves), layout.turnover))
            if moves > limit:
                wrong.append(f"{name}, {solver}: the point for {limit} moves has {moves}")
    for solver, curve in curves.items():
        excess = {
            limit: turnover / min(value for moves, value in known if moves <= limit) - 1
            for limit, turnover in curve.items()
        }
        worst = max(excess, key=excess.get)
        near = sum(each <= 0.01 for each in excess.values())
        figure = f"{near} of {len(curve)}; at worst {excess[worst]:+.2%}, at {worst} moves"
        target = "every point within 1% of the best known in 30 s"
        yield f"{name}, {solver}", target, figure, near == len(curve)


def _comparison(ask, ours, options, _wrong):
    name, scenario = plant(options.folder)
    for solver in ours[:1] if options.short else ours:
        moments = ask(solver, replace(scenario, layout=scenario.today), 30)
        filled = _first(moments, lambda rows: all(order for _, _, order in rows))
        searched = [row for row in moments[-1][1] if row[0] != "today"]
        figure = f"{_in_time(filled)}; {_proved(searched)} of {len(searched)} proved in 30 s"
        yield f"{name}, {solver}", "filled in within 30 s", figure, filled <= 30
