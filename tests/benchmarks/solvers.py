"""Time every solver on every problem, check the answers, and print the figures."""

import re
import sys
from collections import Counter
from contextlib import ExitStack
from importlib.metadata import version
from importlib.util import find_spec

from tests.benchmarks import native, report
from tests.benchmarks.chart import time_against_size
from tests.benchmarks.in_page import page_worker
from tests.benchmarks.outcome import faults
from tests.benchmarks.problems import problems_in

SOLVERS = ("page", "CPython", "igraph", "CP-SAT")
PEER_SECONDS = 20
_NATIVE = {"CPython": native.cpython, "igraph": native.igraph, "CP-SAT": native.cp_sat}
_PACKAGES = {"CPython": "highspy", "igraph": "igraph", "CP-SAT": "ortools"}


def run(data_folder, solvers=SOLVERS, only="", chart=None):
    """Exits with an error, after the figures, if any answer is wrong."""
    solvers = [solver for solver in SOLVERS if solver in solvers and _is_installed(solver)]
    results, wrong, seen = [], [], Counter()
    with ExitStack() as stack:
        worker = stack.enter_context(page_worker()) if "page" in solvers else None
        versions = [f"{name} {version(name)}" for name in map(_PACKAGES.get, solvers) if name]
        print(", ".join([f"Chromium {worker.version}", *versions] if worker else versions), "\n")
        chosen = [
            problem
            for problem in problems_in(data_folder)
            if re.search(only, f"{problem.family.name} {problem.name}")
        ]
        for problem in chosen:
            seen[problem.family] += 1
            with_peers = seen[problem.family] <= problem.family.peer_problems
            outcomes = dict(_outcomes(problem, solvers, worker, with_peers))
            results.append((problem, outcomes))
            wrong += faults(problem, outcomes)
    report.show(results, solvers)
    if chart:
        chart.write_text(time_against_size(results, solvers), encoding="utf-8")
    if wrong:
        sys.exit("\n".join(["Wrong answers:", *wrong]))
    print("Every answer passed its checks.\n")


def _outcomes(problem, solvers, worker, with_peers):
    for solver in solvers:
        seconds = problem.family.seconds
        if solver == "page":
            outcome = worker.solve(problem)
        elif solver == "CPython":
            outcome = native.run_apart(native.cpython, problem.scenario, seconds)
        elif with_peers:
            outcome = native.run_apart(
                _NATIVE[solver], problem.scenario, min(seconds, PEER_SECONDS)
            )
        else:
            continue
        print(f"{problem.name}, {solver}: {report.cell(outcome)}", file=sys.stderr)
        yield solver, outcome


def _is_installed(solver):
    if solver in _PACKAGES and not find_spec(_PACKAGES[solver]):
        print(f"{solver} is left out. To time it: {sys.executable} -m pip install '.[peers]'\n")
        return False
    return True
