"""Planning a real floor: rules, few moves, the worst product's laps, ties, ranges, certificates."""

from collections.abc import Sequence
from contextlib import closing

from placement_core.jobs import Job, Pause
from placement_core.model.scenario import Scenario
from placement_core.result import Result, evaluation_of, result_of

__all__ = ["plan"]


def plan(
    scenario: Scenario,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    start: Sequence[int] | None = None,
    all_optima: bool = False,
) -> Job[Result]:
    """Ever better results under the scenario's rules and objective. It ends with a proof.

    At most `max_moves` machines may leave their sites of today. `start` is an order to begin from.
    With `all_optima` the job goes on to list the optimal layouts, the nearest to today's first.

    >>> from placement_core.jobs import run
    >>> from placement_core.model.rules import Pin
    >>> from placement_core.model.scenario import Product
    >>> shaft = Product("Shaft", ["Saw", "Lathe", "Mill"])
    >>> result = run(plan(Scenario([shaft], rules=[Pin("Lathe", 3), Pin("Mill", 2)])))
    >>> result.status, result.order, result.turnover
    ('optimal', ('Saw', 'Mill', 'Lathe'), Decimal('2'))
    """
    # NumPy's integers would overflow in the searches' exact arithmetic.
    seed, max_moves = int(seed), None if max_moves is None else int(max_moves)
    if scenario.rules or scenario.objective != "turnover" or max_moves is not None or all_optima:
        from placement_core.planning.results import results

        return results(scenario, seed, max_moves, start, all_optima)
    return _plan_freely(scenario, seed, start)


def _plan_freely(scenario: Scenario, seed: int, start: Sequence[int] | None) -> Job[Result]:
    # Imported here, so that the checker of certificates in this package loads no solver.
    from placement_core.search.engines.ordering import order_machines

    flows = scenario.integer_flows
    today = scenario.indices(scenario.today)
    start = today if start is None else min(tuple(start), today, key=flows.turnover)
    order, layout = today, None
    with closing(order_machines(flows.between, seed=seed, start=start)) as job:
        for step in job:
            if isinstance(step, Pause):
                yield step
                continue
            if layout is None or step.order != order:
                order, layout = step.order, evaluation_of(scenario, step.order)
            yield result_of(layout, flows.returns + step.bound)
