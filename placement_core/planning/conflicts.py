"""From rules that no layout keeps, a set of them from which none can be spared."""

from dataclasses import replace

from placement_core.jobs import Job, Pause
from placement_core.model.scenario import Scenario
from placement_core.planning.problem import Problem
from placement_core.planning.sites import place
from placement_core.result import Result


def conflicts(scenario: Scenario, problem: Problem) -> Job[Result]:
    """Ever smaller conflicts. The limit on moves is named only if the rules alone can be kept."""
    rules = list(scenario.rules)

    def result(minimal: bool) -> Result:
        return Result(
            scenario=scenario,
            status="infeasible",
            conflict=tuple(rules),
            conflict_max_moves=problem.max_moves,
            conflict_minimal=minimal,
        )

    yield result(False)
    unlimited = replace(problem, max_moves=None)
    if problem.max_moves is not None and (yield from place(unlimited, problem.today)) is None:
        problem = unlimited
    chunk = len(rules)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        first = 0
        while first < len(rules):
            rest = rules[:first] + rules[first + chunk :]
            if (yield from place(problem.under(rest, scenario.index_of), problem.today)) is None:
                rules = rest
            else:
                first += chunk
            yield Pause.WORKING
        yield result(False)
    yield result(True)
