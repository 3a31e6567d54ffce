"""What the searches find, as results in the scenario's own names and units."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace

from placement_core.jobs import Job, Pause
from placement_core.model.scenario import Scenario
from placement_core.planning.problem import problem_of
from placement_core.planning.search import Finding, findings
from placement_core.result import Evaluation, Result, evaluation_of, result_of


def results(
    scenario: Scenario,
    seed: int,
    max_moves: int | None,
    start: Sequence[int] | None,
    all_optima: bool,
) -> Job[Result]:
    problem = yield from problem_of(scenario, max_moves)
    found: Finding | None = None
    pauses = 0
    with closing(findings(problem, seed, start)) as job:
        for step in job:
            if isinstance(step, Pause):
                # A caller waits for a first answer, and tangled rules could keep it for ever.
                if found is None and (pauses := pauses + 1) == 10:
                    yield _with_no_ties(Result(scenario=scenario, status="unknown"), all_optima)
                yield step
                continue
            if found is None or step.order != found.order:
                layout = evaluation_of(scenario, step.order)
            found = step
            if not (all_optima and found.is_proved):
                yield _with_no_ties(_result(layout, found), all_optima)
    if found is None:
        from placement_core.planning.conflicts import conflicts

        for answer in conflicts(scenario, problem):
            if all_optima and isinstance(answer, Result):
                answer = replace(answer, optima=(), optima_complete=True)
            yield answer
    elif all_optima:
        from placement_core.planning.ties import ties

        with closing(ties(problem, found)) as listing:
            for tied in listing:
                if isinstance(tied, Pause):
                    yield tied
                    continue
                yield replace(
                    _result(evaluation_of(scenario, tied.orders[0]), found),
                    optima=tuple(map(scenario.names, tied.orders)),
                    optima_complete=tied.is_complete,
                    nearest_proved=tied.is_nearest,
                )


def _result(layout: Evaluation, found: Finding) -> Result:
    result = result_of(layout, layout.scenario.integer_flows.returns + found.bound)
    if layout.scenario.objective == "turnover":
        return result
    status = result.status if found.is_proved else "feasible"
    return replace(result, status=status, worst_laps_bound=found.worst_bound)


def _with_no_ties(result: Result, all_optima: bool) -> Result:
    """Until the optimum is proved, no layout is known to be one."""
    if not all_optima:
        return result
    return replace(result, optima=(), optima_complete=False, nearest_proved=False)
