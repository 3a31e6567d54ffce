"""Time every solver on every problem, check the answers, and print the figures."""

import re
import sys
from contextlib import ExitStack
from importlib.metadata import version
from importlib.util import find_spec

from tests.benchmarks import native, report
from tests.benchmarks.chart import time_against_size
from tests.benchmarks.families import BOTH, FAMILIES, IO, PLANTS, SEEDED, SGB
from tests.benchmarks.in_page import page_worker
from tests.benchmarks.outcome import faults
from tests.benchmarks.problems import problems_in

SOLVERS = ("page", "CPython", "igraph", "CP-SAT")
PEER_SECONDS = 20
_NATIVE = {"CPython": native.cpython, "igraph": native.igraph, "CP-SAT": native.cp_sat}
_PACKAGES = {"CPython": "highspy", "igraph": "igraph", "CP-SAT": "ortools"}

# In the short edition, how many of a family's first problems each peer tries.
_FEW_FOR_PEERS = {
    "igraph": {PLANTS: 4, IO: 2, SEEDED: 2},
    "CP-SAT": {PLANTS: 4, IO: 5, SGB: 2, SEEDED: 2},
}


def run(options):
    """Returns the wrong answers."""
    solvers = [solver for solver in SOLVERS if solver in options.solver and is_installed(solver)]
    families = [family for family in FAMILIES if family.key in options.family]
    results = []
    with ExitStack() as stack:
        worker = stack.enter_context(page_worker()) if "page" in solvers else None
        versions = [f"{name} {version(name)}" for name in map(_PACKAGES.get, solvers) if name]
        print(", ".join([f"Chromium {worker.version}", *versions] if worker else versions), "\n")
        for family, problems in problems_in(options.folder, families):
            chosen = [p for p in problems if re.search(options.only, f"{family.name} {p.name}")]
            for place, problem in enumerate(family.shortened(chosen) if options.short else chosen):
                takers = [each for each in solvers if _takes(each, family, place, options.short)]
                if takers:
                    results.append((problem, {s: _outcome(problem, s, worker) for s in takers}))
    report.show(results, solvers)
    if options.chart:
        ordering = [result for result in results if result[0].family.peer_problems]
        options.chart.write_text(time_against_size(ordering, solvers), encoding="utf-8")
    return [fault for result in results for fault in faults(*result)]


def _takes(solver, family, place, is_short):
    if solver in BOTH:
        return not is_short or solver in family.few_solvers
    return place < (_FEW_FOR_PEERS[solver].get(family, 0) if is_short else family.peer_problems)


def _outcome(problem, solver, worker):
    seconds = problem.family.seconds
    if solver == "page":
        outcome = worker.solve(problem)
    else:
        limit = seconds if solver in BOTH else min(seconds, PEER_SECONDS)
        outcome = native.run_apart(_NATIVE[solver], problem, limit)
    print(f"{problem.name}, {solver}: {report.cell(outcome)}", file=sys.stderr)
    return outcome


def is_installed(solver):
    if solver in _PACKAGES and not find_spec(_PACKAGES[solver]):
        print(f"{solver} is left out. To time it: {sys.executable} -m pip install '.[peers]'\n")
        return False
    return True
