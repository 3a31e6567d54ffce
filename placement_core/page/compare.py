"""The options side by side, for the Plan tab and the report."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Literal, TypedDict

from placement_core.jobs import Job
from placement_core.model.decimals import percent, subtract
from placement_core.model.floor import Track
from placement_core.model.messages import InputError, Message, say
from placement_core.model.options import Option, valid_options
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.plan_answers import Claimed
from placement_core.page.plan_jobs import claimed, dressed
from placement_core.page.sketch import Sketch, sketch_of
from placement_core.planning import amounts, compare_words
from placement_core.planning.compare import Comparison, Kind, Variant, compare
from placement_core.planning.decision import Decision, decision_on, haul_of
from placement_core.result import Status


class OptionMoney(TypedDict):
    """`saving` has no sign: it is a loss where `isLoss`."""

    outlay: Message
    saving: Message
    isLoss: bool
    payback: Message | None
    isGain: bool


class OptionPlan(TypedDict):
    """`change` is the haul against today's, in per cent, and `least` the bound on the haul."""

    order: Sequence[str]
    track: Track
    isRebuilt: bool
    claim: Claimed | None
    sketch: Sketch
    haul: Decimal
    least: Decimal
    change: Decimal | None
    moves: int | None
    bought: int
    money: OptionMoney | None


class OptionRow(TypedDict):
    kind: Kind | Literal["named"]
    name: Message
    status: Status | None
    standing: Message
    plan: OptionPlan | None


class Options(TypedDict):
    unit: Message
    each: Message
    horizon: Message | None
    rows: list[OptionRow]
    verdict: list[Message]
    caveats: list[Message]


@scenario_call("compare.usual")
def usual(scenario: Scenario, order: list[str]) -> Job[partial[Options]]:
    """`order` is the best layout known."""
    latest: dict[int, tuple[Variant, OptionRow]] = {}

    def row(index: int, variant: Variant) -> OptionRow:
        """An answer changes one option, and pricing the others again would slow the search."""
        if index not in latest or latest[index][0] is not variant:
            latest[index] = variant, _row(variant)
        return latest[index][1]

    def dress(found: Comparison) -> Options:
        rows = [row(*numbered) for numbered in enumerate(found.variants)]
        return _options(scenario, rows, list(compare_words.verdict_on(found, scenario)))

    return dressed(compare(scenario, start=scenario.indices(order)), dress)


@scenario_call("compare.named")
def named(scenario: Scenario, names: list[str]) -> Options:
    """The user's own options. One that no longer fits the machines says why."""
    rows: list[OptionRow] = []
    for name, order, track in (each for each in scenario.options if each.name in names):
        try:
            plan = decision_on(scenario, order, track)
            standing, shown = compare_words.standing_as_given(plan), _plan(plan, None)
        except InputError as error:
            standing, shown = say("compare.misfit", problem=error.message), None
        label = say("compare.named", name=name)
        rows.append(
            {"kind": "named", "name": label, "status": None, "standing": standing, "plan": shown}
        )
    return _options(scenario, rows, [])


@scenario_call("compare.admit")
def admit(scenario: Scenario, name: str, order: list[str], track: Track) -> bool:
    """Gives the reason if the scenario cannot take this option."""
    return bool(valid_options([*scenario.options, Option(name, tuple(order), track)]))


def _options(scenario: Scenario, rows: list[OptionRow], verdict: list[Message]) -> Options:
    costs = None if scenario.lacks_for_money() else scenario.costs
    return {
        "unit": amounts.haul_heading(scenario),
        "each": amounts.each_period(scenario),
        "horizon": amounts.in_periods(costs.periods, scenario) if costs else None,
        "rows": rows,
        "verdict": verdict,
        "caveats": list(compare_words.caveats_of(scenario)),
    }


def _row(variant: Variant) -> OptionRow:
    least = None if variant.scenario.objective == "cost" else variant.least
    return {
        "kind": variant.kind,
        "name": compare_words.name_of(variant),
        "status": None if variant.kind == "today" else variant.outcome.status,
        "standing": compare_words.standing_of(variant),
        "plan": _plan(variant.plan, least) if variant.plan else None,
    }


def _plan(plan: Decision, least: Decimal | None) -> OptionPlan:
    scenario, haul, money = plan.scenario, haul_of(plan.after), plan.money
    today = plan.before and haul_of(plan.before)
    shown: OptionPlan = {
        "order": plan.after.order,
        "track": plan.track,
        "isRebuilt": plan.is_rebuilt,
        "claim": plan.claim and claimed(plan.claim),
        "sketch": sketch_of(plan.after, plan.relocation),
        "haul": amounts.tidy_haul(haul),
        "least": haul if least is None else least,
        "change": percent(subtract(haul, today), today) if today else None,
        "moves": len(plan.relocation.moves) if plan.before else None,
        "bought": len(plan.bought),
        "money": None,
    }
    if money:
        shown["money"] = {
            "outlay": amounts.in_cash(money.outlay, scenario),
            "saving": amounts.in_cash(money.saving.copy_abs(), scenario),
            "isLoss": money.saving < 0,
            "payback": None
            if money.payback is None
            else amounts.in_payback(money.payback, scenario),
            "isGain": money.net_saving > 0,
        }
    return shown
