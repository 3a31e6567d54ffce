"""Which machine to buy twice, for the Plan tab."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Literal, TypedDict

from placement_core.jobs import Job
from placement_core.model.decimals import ZERO, percent
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.plan_answers import Claimed
from placement_core.page.plan_jobs import claimed, dressed
from placement_core.planning import amounts
from placement_core.planning.copies import Additions, Candidate, Ranking, add_copies, rank_copies
from placement_core.planning.decision import Claim
from placement_core.result import Outcome, Status

# What one answer may carry. The terminal has no such limit.
MOST_NAMES = 30_000


class Gain(TypedDict):
    """Against the best layout with nothing added, in the objective's value."""

    order: Sequence[str]
    claim: Claimed
    saving: Decimal
    mostSaving: Decimal
    percent: Decimal
    mostPercent: Decimal
    worstLaps: int | None


class Extra(TypedDict):
    added: Sequence[str]
    status: Status
    gain: Gain | None


class Extras(TypedDict):
    """`rows` may be only the first of `count`. `settled` of those need no more work."""

    against: Message
    unit: Message
    rows: list[Extra]
    count: int
    settled: int


@scenario_call("copies.rank")
def rank(scenario: Scenario, order: list[str]) -> Job[partial[Extras]]:
    """`order` is the best layout known."""

    def dress(found: Ranking) -> Extras:
        return _extras(scenario, found.base, found.candidates, "orders")

    return dressed(rank_copies(scenario, start=scenario.indices(order)), dress)


@scenario_call("copies.add")
def add(scenario: Scenario, order: list[str], count: int) -> Job[partial[Extras]]:
    """The best one machine, the best two, and so on up to `count`."""

    def dress(found: Additions) -> Extras:
        return _extras(scenario, found.base, found.by_count, "copies")

    return dressed(add_copies(scenario, count, start=scenario.indices(order)), dress)


def _extras(
    scenario: Scenario,
    base: Outcome,
    candidates: Sequence[Candidate],
    among: Literal["orders", "copies"],
) -> Extras:
    whole = base.value or ZERO
    shown = amounts.tidy if scenario.objective == "cost" else Decimal

    def gain(candidate: Candidate) -> Gain | None:
        outcome, saving, most = candidate.outcome, candidate.saving, candidate.most_saving
        if saving is None or most is None:
            return None
        claim = Claim(
            outcome.status, outcome.bound, scenario.objective, among, len(candidate.added)
        )
        return {
            "order": outcome.order,
            "claim": claimed(claim),
            "saving": shown(saving),
            "mostSaving": shown(most),
            "percent": percent(saving, whole),
            "mostPercent": percent(most, whole),
            "worstLaps": None if outcome.worst_laps == base.worst_laps else outcome.worst_laps,
        }

    key = "decision.against_best" if base.status == "optimal" else "decision.against_found"
    return {
        "against": say(key, value=amounts.in_total(whole, scenario)),
        "unit": amounts.saving_heading(scenario),
        "rows": [
            {"added": each.added, "status": each.outcome.status, "gain": gain(each)}
            for each in candidates[: MOST_NAMES // len(scenario.stock)]
        ],
        "count": len(candidates),
        "settled": sum(each.outcome.status in ("optimal", "infeasible") for each in candidates),
    }
