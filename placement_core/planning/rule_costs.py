"""What the rules cost: the best layout with none of them, and with all but one."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass

from placement_core.jobs import Job, Pause
from placement_core.model.scenario import Scenario
from placement_core.planning.outcomes import Outcome, outcome_of
from placement_core.planning.problem import problem_of
from placement_core.planning.search import Finding, findings


@dataclass(frozen=True)
class RuleCosts:
    """`without[i]` is the best layout once rule i is dropped. It grows as the work goes on."""

    free: Outcome
    without: tuple[Outcome, ...] = ()


def rule_costs(
    scenario: Scenario,
    start: Sequence[int],
    *,
    seed: int = 0,
    max_moves: int | None = None,
    each_rule: bool = True,
) -> Job[RuleCosts]:
    """`start` is the best layout known under all the rules; no outcome is worse.

    The objective and the limit on moves stay as they are.
    """
    problem = yield from problem_of(scenario, max_moves)
    with closing(findings(problem.under((), scenario.index_of), seed, start)) as job:
        for step in job:
            if isinstance(step, Finding):
                free = step
            yield step if isinstance(step, Pause) else RuleCosts(outcome_of(scenario, step))
    unruled = outcome_of(scenario, free)
    # With laps ranked first, dropping a rule may lower the load even below the free optimum's.
    floor = None if problem.routes else free.bound
    without: tuple[Outcome, ...] = ()
    for dropped in range(len(scenario.rules) if each_rule else 0):
        rest = scenario.rules[:dropped] + scenario.rules[dropped + 1 :]
        earlier = without
        with closing(findings(problem.under(rest, scenario.index_of), seed, start, floor)) as job:
            for step in job:
                if isinstance(step, Finding):
                    without = (*earlier, outcome_of(scenario, step))
                yield step if isinstance(step, Pause) else RuleCosts(unruled, without)
