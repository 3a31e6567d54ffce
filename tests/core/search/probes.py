"""Runs of the solver that give plain data, so that the same tests face CPython and Pyodide."""

import json
import traceback
from random import Random
from unittest.mock import patch

from placement_core.jobs import Pause, finish
from placement_core.search.engines.ordering import cycle_cuts, order_machines
from placement_core.search.engines.ordering.memetic import Search
from placement_core.search.engines.ordering.part import cut_out
from placement_core.search.graph import net_flows
from placement_core.search.lp import wasm
from placement_core.search.lp.model import Row, open_model
from placement_core.search.lp.packing import pack_cycles
from placement_core.search.meter import Meter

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
    return [step for step in order_machines(matrix, seed=seed) if not isinstance(step, Pause)]


def requests_for_highs(matrix):
    """How often a solve asks for HiGHS, if it comes at the second asking."""
    wasm.install(None)
    requests = 0
    for step in order_machines(matrix):
        requests += step is Pause.NEEDS_HIGHS
        if requests == 2:
            wasm.install(_offered[0])
    wasm.install(_offered[0])
    return requests


def branch_and_cut(matrix, with_cuts):
    """The proof alone. No search helps it, so a node closed in error loses the optimum."""
    meter = Meter()
    part = finish(cut_out(finish(net_flows(matrix, meter)), range(len(matrix)), meter))
    search = Search(part, Random(0))
    finish(search._descent.prepare())
    seen = {"branches": 0, "cuts": 0, "bounds": []}

    def offer_unpolished(order):
        arrangement = yield from search._descent.arrange(order)
        part.offer(order, arrangement.cost)

    def counted_cuts(*arguments, find=cycle_cuts.zero_half_cuts):
        cuts = (yield from find(*arguments)) if with_cuts else []
        seen["cuts"] += len(cuts)
        return cuts

    search.polish = offer_unpolished
    with (
        patch.multiple(cycle_cuts, _WORK_BEFORE_CUTS=0, zero_half_cuts=counted_cuts),
        finish(open_model([])) as model,
    ):
        tree = cycle_cuts.Tree(part, model, search, meter)
        for _ in tree.prove([]):
            seen["branches"] = max(seen["branches"], len(tree._open))
            seen["bounds"].append(part.bound * part.unit)
    return {**seen, "order": part.order, "proved": part.proved}


def packing(matrix):
    return [(cycle, load.as_integer_ratio()) for cycle, load in finish(pack_cycles(matrix))]


def linear_program(costs, changes):
    """Each change is a method of the model with its arguments. A solve follows every one."""
    answers = []
    with finish(open_model(costs)) as model:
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
