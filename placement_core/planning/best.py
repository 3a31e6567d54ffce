"""The best layout of a scenario."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace

from placement_core.jobs import Job, Pause
from placement_core.model.scenario import Scenario
from placement_core.planning.posing import Shop
from placement_core.result import Result
from placement_core.search.solve import standings

# A caller waits for a first answer, and tangled rules could keep it waiting for ever.
_PAUSES_BEFORE_UNKNOWN = 10


def plan(
    scenario: Scenario,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    start: Sequence[int] | None = None,
    all_optima: bool = False,
    is_local: bool = False,
) -> Job[Result]:
    """Ever better results under the scenario's rules and objective, up to a proof.

    At most `max_moves` machines may leave their sites of today. `start` is an order to begin from.
    Where today's layout is known, or moves are limited, a short search for a nearer tie follows the
    proof. With `all_optima` the job lists the optimal layouts instead, the nearest first.
    `is_local` is as for `standings`.

    >>> from placement_core.jobs import run
    >>> from placement_core.model.rules import Pin
    >>> from placement_core.model.scenario import Product
    >>> shaft = Product("Shaft", ["Saw", "Lathe", "Mill"])
    >>> result = run(plan(Scenario([shaft], rules=[Pin("Lathe", 3), Pin("Mill", 2)])))
    >>> result.status, result.order, result.turnover
    ('optimal', ('Saw', 'Mill', 'Lathe'), Decimal('2'))
    """
    shop, found, pauses = Shop(scenario), None, 0
    problem = shop.problem(max_moves)
    with closing(standings(problem, shop.starts(start), int(seed), is_local=is_local)) as job:
        for step in job:
            if isinstance(step, Pause):
                if found is None and (pauses := pauses + 1) == _PAUSES_BEFORE_UNKNOWN:
                    yield _listing(Result(scenario=scenario, status="unknown"), all_optima)
                yield step
                continue
            if found is None or step.order != found.order:
                layout = shop.evaluation(problem.image(step.order, shop.moves))
            found = step
            if not (all_optima and found.is_proved):
                yield _listing(shop.result(layout, found), all_optima)
    # The page's first answer comes before any of the modules below is loaded.
    if found is None:
        from placement_core.planning.conflicts import conflicts

        for answer in conflicts(shop, max_moves):
            if all_optima and isinstance(answer, Result):
                answer = replace(answer, optima=(), optima_complete=True)
            yield answer
    elif all_optima or scenario.layout or max_moves is not None:
        from placement_core.planning.ties import nearest_tie, ties

        with closing((ties if all_optima else nearest_tie)(problem, found, shop.moves)) as listing:
            for tied in listing:
                if isinstance(tied, Pause):
                    yield tied
                    continue
                result = shop.result(shop.evaluation(tied.orders[0]), found)
                if all_optima:
                    result = replace(
                        result,
                        optima=tuple(map(shop.names, tied.orders)),
                        optima_complete=tied.is_complete,
                        nearest_proved=tied.is_nearest,
                    )
                yield result


def _listing(result: Result, all_optima: bool) -> Result:
    """Until the optimum is proved, no layout is known to be one."""
    if not all_optima:
        return result
    return replace(result, optima=(), optima_complete=False, nearest_proved=False)
