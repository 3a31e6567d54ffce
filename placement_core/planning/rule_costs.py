"""What the rules cost: the best layout with none of them, and with all but one."""

from collections.abc import Sequence
from dataclasses import dataclass

from placement_core.jobs import Job, mapped
from placement_core.model.scenario import Scenario
from placement_core.planning.posing import Shop
from placement_core.result import Outcome
from placement_core.search.incumbent import Standing
from placement_core.search.solve import standings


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
    shop = Shop(scenario)
    starts = shop.starts(start)
    search = standings(shop.problem(max_moves, ()), starts, seed)
    free = yield from mapped(search, lambda found: RuleCosts(shop.outcome(found)))
    assert free, "With no rules, today's layout keeps any limit on moves"
    unruled, earlier = shop.outcome(free), list[Outcome]()

    def costs_with(found: Standing) -> RuleCosts:
        return RuleCosts(unruled, (*earlier, shop.outcome(found)))

    # With laps ranked first, dropping a rule may lower the cost even below the free optimum's.
    bound = None if shop.laps else free.bound
    for dropped in range(len(scenario.rules) if each_rule else 0):
        rest = scenario.rules[:dropped] + scenario.rules[dropped + 1 :]
        search = standings(shop.problem(max_moves, rest), starts, seed, bound)
        if best := (yield from mapped(search, costs_with)):
            earlier.append(shop.outcome(best))
