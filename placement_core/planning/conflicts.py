"""From rules that no layout keeps, a set of them from which none can be spared."""

from collections.abc import Sequence

from placement_core.jobs import Job, Meter, Pause, Steps
from placement_core.model.rules import Rule
from placement_core.planning.posing import Shop
from placement_core.result import Result
from placement_core.search.incumbent import Incumbent
from placement_core.search.portfolio import find_any


def conflicts(shop: Shop, max_moves: int | None) -> Job[Result]:
    """Ever smaller conflicts. The limit on moves is named only if the rules alone can be kept."""
    rules, meter = shop.scenario.rules, Meter()

    def can_hold(kept: Sequence[Rule], limit: int | None) -> Steps[bool]:
        nothing_yet = Incumbent(shop.today, shop.haul.ceiling + 1, is_found=False)
        return find_any(shop.problem(limit, kept), nothing_yet, 0, meter)

    def result(minimal: bool) -> Result:
        return Result(
            scenario=shop.scenario,
            status="infeasible",
            conflict=rules,
            conflict_max_moves=max_moves,
            conflict_minimal=minimal,
        )

    if max_moves is not None:
        max_moves = int(max_moves) if max_moves < shop.moves.most else None
    yield result(False)
    if max_moves is not None and not (yield from can_hold(rules, None)):
        max_moves = None
    chunk = len(rules)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        first = 0
        while first < len(rules):
            rest = rules[:first] + rules[first + chunk :]
            if (yield from can_hold(rest, max_moves)):
                first += chunk
            else:
                rules = rest
            yield Pause.WORKING
        yield result(False)
    yield result(True)
