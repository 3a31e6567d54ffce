"""The ranking of second copies by CP-SAT, on the linear model that our branch and cut uses."""

from collections import Counter
from itertools import combinations

from tests.benchmarks.native import cp_sat_solver

# The store as a route leaves it, which is before every machine, and as it returns, after them all.
_START, _END = -1, -2


def rank_by_cp_sat(scenario, seconds):
    """The solver's own time for all the machines, and the turnover of each that it proved."""
    from ortools.sat.python import cp_model

    flows, total, proved = scenario.integer_flows, 0.0, {}
    for copied, machine in enumerate(scenario.machines):
        solver = cp_sat_solver(seconds)
        if solver.solve(_model(cp_model.CpModel(), flows, copied)) == cp_model.OPTIMAL:
            proved[machine] = flows.decimal(sum(flows.loads) + round(solver.objective_value))
        total += solver.wall_time
    return total, proved


def _model(model, flows, first):
    """It counts the load of the backward steps. The copy `first` stands before `second`."""
    second = len(flows.between)
    ahead = {pair: model.new_bool_var("") for pair in combinations(range(second + 1), 2)}
    for a, b, c in combinations(range(second + 1), 3):
        model.add_linear_constraint(ahead[a, b] + ahead[b, c] - ahead[a, c], 0, 1)
    model.add(ahead[first, second] == 1)

    def before(a, b):
        if a < 0 or b < 0:
            return int(a == _START or b == _END)
        return ahead[a, b] if a < b else 1 - ahead[b, a]

    steps, visits = Counter(), Counter()
    for route, load in zip(flows.routes, flows.loads, strict=True):
        stops = _START, *route, _END
        for source, stop, target in zip(stops, stops[1:], stops[2:], strict=False):
            if stop == first:
                visits[source, target] += load
            elif target != first:
                steps[stop, target] += load
    costs = [load * before(target, source) for (source, target), load in steps.items()]
    for (source, target), load in visits.items():
        if source == target:
            costs.append(load)
            continue
        first_in, second_in = before(first, source), before(second, source)
        first_out, second_out = before(first, target), before(second, target)
        laps = model.new_int_var(0, 2, "")
        for least in (
            before(target, source),
            1 - first_out,
            second_in,
            first_in - second_out,
            1 + second_in - first_out,
            first_in + second_in - first_out - second_out + before(source, target),
        ):
            model.add(laps >= least)
        costs.append(load * laps)
    model.minimize(sum(costs))
    return model
