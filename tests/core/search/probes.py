"""Runs of the solver that give plain data, so that the same tests face CPython and Pyodide."""

import json
import traceback
from random import Random
from unittest.mock import patch

from placement_core.jobs import Meter, Pause, finish
from placement_core.search.engines.ordering import cycle_cuts
from placement_core.search.engines.ordering.memetic import Memetic
from placement_core.search.engines.ordering.part import cut_out
from placement_core.search.lp import wasm
from placement_core.search.lp.model import Row, open_model
from placement_core.search.lp.packing import pack_cycles
from tests.core.search.problems import net_of, ordering

_offered = []


def offer_highs(highs):
    _offered.append(highs)
    wasm.install(highs)


def serve(line):
    name, arguments = json.loads(line)
    try:
        return json.dumps({"answer": globals()[name](*arguments)})
    except Exception:
        return json.dumps({"failure": traceback.format_exc()})


def standings(matrix, seed=0):
    return [step[:3] for step in ordering(matrix, seed) if not isinstance(step, Pause)]


def requests_for_highs(matrix):
    """How often a solve asks for HiGHS, if it comes at the second asking."""
    wasm.install(None)
    requests = 0
    for step in ordering(matrix):
        requests += step is Pause.NEEDS_HIGHS
        if requests == 2:
            wasm.install(_offered[0])
    wasm.install(_offered[0])
    return requests


def branch_and_cut(matrix, with_cuts):
    """The proof alone. No search helps it, so a node closed in error loses the optimum."""
    meter = Meter()
    part = finish(cut_out(net_of(matrix), range(len(matrix)), meter))
    search = Memetic(part, Random(0))
    finish(search._insertions.prepare())
    seen = {"branches": 0, "cuts": 0, "bounds": []}

    def offer_unpolished(order):
        arrangement = yield from search._arrange(order)
        part.offer(order, arrangement.cost)

    def counted_cuts(*arguments, find=cycle_cuts.zero_half_cuts):
        cuts = (yield from find(*arguments)) if with_cuts else []
        seen["cuts"] += len(cuts)
        return cuts

    def counted_branches(*arguments, find=cycle_cuts._CycleCuts.branches):
        seen["branches"] += 1
        return find(*arguments)

    search.polish = offer_unpolished
    with (
        patch.multiple(cycle_cuts, _WORK_BEFORE_CUTS=0, zero_half_cuts=counted_cuts),
        patch.object(cycle_cuts._CycleCuts, "branches", counted_branches),
    ):
        for _ in cycle_cuts.prove_by_cycles(part, [], search, meter):
            seen["bounds"].append(part.bound * part.unit)
    return {**seen, "order": part.order, "proved": part.is_proved}


def packing(matrix, work_along_arcs=10**9):
    with patch("placement_core.search.lp.packing._WORK_ALONG_ARCS", work_along_arcs):
        cycles = finish(pack_cycles(net_of(matrix), Meter()))
    return [(cycle, load.as_integer_ratio()) for cycle, load in cycles]


def linear_program(costs, changes):
    """Each change is a method of the model with its arguments. A solve follows every one."""
    answers = []
    with finish(open_model(Meter(), costs)) as model:
        for method, *arguments in changes:
            if method == "add_rows":
                arguments = [[Row(*row) for row in arguments[0]]]
            if method == "set_bounds":
                arguments = [dict(arguments[0])]
            getattr(model, method)(*arguments)
            solution = finish(model.solve())
            values = solution and [round(value, 6) for value in solution.values]
            answers.append(solution and [model.bound(solution).value, values])
    return answers
