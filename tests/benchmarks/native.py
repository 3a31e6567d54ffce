"""The solvers outside the browser. Each run has a process of its own, to cut off and to weigh.

Each function prepares its solver off the clock, and returns the call to time.
"""

from graphlib import TopologicalSorter
from itertools import combinations
from math import ceil
from multiprocessing import get_context
from time import perf_counter

from placement_core import solve
from tests.benchmarks.outcome import Answer, Outcome, peak_megabytes
from tests.benchmarks.problems import warm_up


def cpython(problem, seconds):
    solve(warm_up())
    _ = problem.scenario.integer_flows

    def timed():
        answers = []

        def note(result):
            answers.append(Answer(result.seconds, result.value, result.bound))

        options = {"time_limit": seconds, "max_moves": problem.max_moves, "on_progress": note}
        return answers, solve(problem.scenario, **options).order

    return timed


def igraph(problem, _seconds):
    """`feedback_arc_set` on the net flows. It takes no time limit, so it is cut off."""
    from igraph import Graph

    scenario = problem.scenario
    flows = scenario.integer_flows
    arcs = _net_arcs(flows.between)
    graph = Graph(len(scenario.machines), list(arcs), directed=True)

    def timed():
        began = perf_counter()
        backward = set(graph.feedback_arc_set(list(arcs.values()), method="ip"))
        seconds = perf_counter() - began
        sorter = TopologicalSorter(dict.fromkeys(range(len(scenario.machines)), ()))
        for index, (tail, head) in enumerate(arcs):
            if index not in backward:
                sorter.add(head, tail)
        order = list(sorter.static_order())
        turnover = flows.decimal(flows.turnover(order))
        return [Answer(seconds, turnover, turnover)], scenario.names(order)

    return timed


def cp_sat_solver(seconds):
    """These settings were the fastest of four tried. With its defaults it proves far fewer."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    return solver


def cp_sat(problem, seconds):
    """A Boolean for each pair and a row for each triple, all of them offered to its LP."""
    from ortools.sat.python import cp_model

    scenario, solver = problem.scenario, cp_sat_solver(seconds)
    flows = scenario.integer_flows
    load, machines = flows.between, range(len(scenario.machines))
    model = cp_model.CpModel()
    ahead = {pair: model.new_bool_var("") for pair in combinations(machines, 2)}
    for a, b, c in combinations(machines, 3):
        model.add_linear_constraint(ahead[a, b] + ahead[b, c] - ahead[a, c], 0, 1)
    model.minimize(sum(load[a][b] + (load[b][a] - load[a][b]) * ahead[a, b] for a, b in ahead))

    def timed():
        if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return [], None
        site = [0] * len(machines)
        for (a, b), is_ahead in ahead.items():
            site[b if solver.value(is_ahead) else a] += 1
        order = sorted(machines, key=site.__getitem__)
        turnover = flows.decimal(flows.turnover(order))
        bound = flows.decimal(flows.returns + ceil(solver.best_objective_bound - 1e-6))
        return [Answer(solver.wall_time, turnover, bound)], scenario.names(order)

    return timed


def run_apart(solver, problem, seconds):
    """A solver that keeps its own time limit gets a while longer to hand in its answer."""
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    child = context.Process(target=_serve, args=(theirs, solver, problem, seconds))
    child.start()
    theirs.close()
    try:
        ours.recv()
        if not ours.poll(seconds if solver is igraph else seconds + 10):
            return Outcome(seconds, [], None, peak_megabytes(child.pid))
        return Outcome(*ours.recv(), peak_megabytes(child.pid))
    finally:
        child.kill()
        child.join()


def _serve(pipe, solver, problem, seconds):
    timed = solver(problem, seconds)
    pipe.send("ready")
    began = perf_counter()
    answers, order = timed()
    pipe.send((perf_counter() - began, answers, order))
    pipe.recv()  # stays alive to be weighed


def _net_arcs(load):
    machines = range(len(load))
    net = {(a, b): load[a][b] - load[b][a] for a in machines for b in machines}
    return {arc: flow for arc, flow in net.items() if flow > 0}
