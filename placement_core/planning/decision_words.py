"""A decision as a manager reads it. The page, its report and the workbook all say these words."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from placement_core.model.decimals import ZERO, multiply, percent, rounded, subtract, to_decimal
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import (
    distance_heading,
    in_money,
    in_objective,
    in_turnover,
    laps_heading,
    turnover_heading,
)
from placement_core.model.validation import some
from placement_core.planning.decision import Decision, haul_of
from placement_core.planning.moving_order import Task
from placement_core.result import Evaluation

_MOST_RULES_LISTED = 6


class Figure(NamedTuple):
    """A line of the table of before and after."""

    name: Message
    before: Decimal | None
    after: Decimal
    change: Decimal | None


def tidy(number: Decimal, to_whole: Callable[[Fraction], int] = round) -> Decimal:
    """For a reader: whole from a hundred up, and below that to two places or three digits.

    >>> [str(tidy(Decimal(text))) for text in ("123.456", "12.3456", "0.0123456")]
    ['123', '12.35', '0.0123']
    """
    if not number:
        return ZERO
    whole_digits = number.adjusted() + 1
    return rounded(Fraction(number), 1 if whole_digits > 2 else max(3, whole_digits + 2), to_whole)


def tidy_bound(bound: Decimal) -> Decimal:
    """Rounded down, so that it still holds."""
    return tidy(bound, floor)


def tidy_haul(haul: Decimal) -> Decimal:
    """Metres that are a share of the loop's length may have no end. Others keep every digit."""
    return tidy(haul) if len(haul.as_tuple().digits) >= 12 else haul


def haul_heading(scenario: Scenario) -> Message:
    return say(f"unit.{scenario.load_unit}_{'m' if scenario.has_metres else 'places'}")


def in_haul(haul: Decimal, scenario: Scenario) -> Message:
    return say("unit.amount", number=tidy_haul(haul), unit=haul_heading(scenario))


def in_cash(amount: Decimal, scenario: Scenario) -> Message:
    return in_money(tidy(amount), scenario)


def in_value(value: Decimal, scenario: Scenario) -> Message:
    """Of the scenario's objective."""
    return in_objective(tidy(value) if scenario.objective == "cost" else value, scenario)


def saving_heading(scenario: Scenario) -> Message:
    if scenario.objective == "cost" and scenario.costs:
        horizon = in_periods(scenario.costs.periods, scenario)
        return with_currency(say("report.net_saving", horizon=horizon), scenario)
    unit = distance_heading if scenario.objective == "distance" else turnover_heading
    return say("report.saving", unit=unit(scenario))


def in_periods(count: Decimal, scenario: Scenario) -> Message:
    return say(f"decision.span_{_period(scenario)}", count=count)


def in_payback(periods: Decimal, scenario: Scenario) -> Message:
    """Rounded up, so that a plan that pays too late never seems to be in time."""
    return in_periods(rounded(Fraction(periods), 2, ceil) if periods else ZERO, scenario)


def each_period(scenario: Scenario) -> Message:
    return say(f"decision.each_{_period(scenario)}")


def _period(scenario: Scenario) -> str:
    return (scenario.costs.period if scenario.costs else "") or "period"


def recommendation(plan: Decision) -> list[Message]:
    """What to do and what it gains, in a sentence; then whatever qualifies that."""
    scenario, before, after = plan.scenario, plan.before, plan.after
    if before is None:
        key = "decision.place_with" if plan.bought else "decision.place"
        hauling = in_turnover(after.turnover, after.scenario)
        return [say(key, track=_track(plan), bought=_bought(plan), hauling=hauling)]
    moves = len(plan.relocation.moves)
    deeds = {"rebuild": plan.is_rebuilt, "buy": plan.bought, "move": moves}
    if not (done := "_".join(deed for deed, is_done in deeds.items() if is_done)):
        return [say("decision.leave", hauling=in_turnover(after.turnover, scenario))]
    moved = say("decision.machines", count=moves)
    action = say(f"decision.{done}", track=_track(plan), bought=_bought(plan), moved=moved)
    by_haul = change_in_haul(before, after)
    if plan.is_by_distance:
        return [say("decision.sentence", action=action, effect=by_haul), *payoff(plan)]
    by_laps = _change(before.turnover, after.turnover, in_turnover(after.turnover, scenario))
    sentences = [say("decision.sentence", action=action, effect=by_laps)]
    if _is_longer(plan):
        sentences.append(say("decision.longer_loop", effect=by_haul))
    return [*sentences, *payoff(plan)]


def _track(plan: Decision) -> Message:
    return say(f"decision.on_{plan.track}")


def _bought(plan: Decision) -> list[Message]:
    bought = plan.bought
    return [
        say("decision.copies", count=bought.count(machine), machine=machine)
        for machine in dict.fromkeys(bought)
    ]


def _is_longer(plan: Decision) -> bool:
    """A loop of a given length is shared among more places. Any other grows with a machine."""
    scenario = plan.scenario
    is_fixed = scenario.loop_length and not scenario.lengths
    return not is_fixed and len(plan.after.order) > len(scenario.today)


def change_in_haul(before: Evaluation, after: Evaluation) -> Message:
    old, new = haul_of(before), haul_of(after)
    return _change(tidy_haul(old), tidy_haul(new), in_haul(new, before.scenario))


def _change(old: Decimal, new: Decimal, worded: Message) -> Message:
    way = "same" if new == old else "falls" if new < old else "rises" if old else "rises_from_zero"
    share = percent(subtract(old, new).copy_abs(), old)
    return say(f"decision.hauling_{way}", percent=share, old=old, new=worded)


def payoff(plan: Decision) -> Iterator[Message]:
    """Nothing unless the money is known."""
    scenario, money = plan.scenario, plan.money
    if not (money and scenario.costs):
        return
    if not (plan.is_rebuilt or any(plan.relocation)):
        cost = in_cash(money.hauling, scenario)
        yield say("decision.as_it_is", cost=cost, each=each_period(scenario))
        return
    if money.payback is None:
        key = "never_pays" if money.outlay else "saves_nothing"
    else:
        key = (
            "pays_at_once" if not money.outlay else "pays" if money.net_saving >= 0 else "pays_late"
        )
    yield say(
        f"decision.{key}",
        outlay=in_cash(money.outlay, scenario),
        saving=in_cash(money.saving, scenario),
        each=each_period(scenario),
        payback=in_payback(money.payback or ZERO, scenario),
        horizon=in_periods(scenario.costs.periods, scenario),
    )
    if plan.is_rebuilt:
        yield say("decision.before_the_track")


def figures(plan: Decision) -> Iterator[Figure]:
    """Laps where both layouts have them, load times distance, and money if it is known."""
    scenario, before, after = plan.scenario, plan.before, plan.after
    has_laps = plan.track == "loop" and (before is None or not plan.is_rebuilt)
    if has_laps:
        name = say("report.turnover", unit=laps_heading(scenario.load_unit))
        yield _figure(name, before.turnover if before else None, after.turnover)
    if scenario.has_metres or plan.is_by_distance or _is_longer(plan):
        name = say("decision.haul", unit=haul_heading(scenario))
        yield _figure(name, haul_of(before) if before else None, haul_of(after), tidy_haul)
    if has_laps and scenario.objective == "max_laps":
        yield _figure(say("decision.worst_laps"), _worst(before) if before else None, _worst(after))
    money, today, costs = plan.money, before and before.money, scenario.costs
    if money and today and costs:
        horizon, each = in_periods(costs.periods, scenario), each_period(scenario)
        lines = [(say("decision.hauling_cost", each=each), today.hauling, money.hauling)]
        lines += [(say("decision.moving_cost"), ZERO, money.moving)]
        lines += [(say("decision.buying_cost"), ZERO, money.buying)] * bool(plan.bought)
        lines += [(say("decision.total", horizon=horizon), today.total_cost, money.total_cost)]
        for name, old, new in lines:
            yield _figure(with_currency(name, scenario), old, new, tidy)


def _figure(
    name: Message, old: Decimal | None, new: Decimal, shown: Callable[[Decimal], Decimal] = Decimal
) -> Figure:
    """The change is rounded by itself, and so is the one that the sentences give."""
    if old is None:
        return Figure(name, None, shown(new), None)
    return Figure(name, shown(old), shown(new), shown(subtract(new, old)))


def with_currency(name: Message, scenario: Scenario) -> Message:
    currency = scenario.costs.currency if scenario.costs else ""
    return say("decision.in_currency", name=name, currency=currency) if currency else name


def _worst(layout: Evaluation) -> Decimal:
    return Decimal(max(layout.laps.values()))


def task_in_words(task: Task, plan: Decision, *, briefly: bool = False) -> Message:
    """With lengths a site's number does not say where it is, so the metres are given too."""
    source, target = _site(task.source, plan.before), _site(task.target, plan.after)
    key = f"decision.{'brief' if briefly else 'task'}_{task.kind}"
    return say(key, machine=task.machine, source=source, target=target)


def _site(site: int | None, layout: Evaluation | None) -> Message | int:
    if not (site and layout and layout.scenario.lengths):
        return site or 0
    return say("decision.site_at", site=site, metres=centre_of(layout, site))


def centre_of(layout: Evaluation, site: int) -> Decimal:
    return layout.scenario.floor.decimal(layout.walk.spots[site - 1])


def assumptions(plan: Decision) -> Iterator[Message]:
    """All that the figures rest on, given or not."""
    scenario, track = plan.scenario, say(f"decision.track_{plan.track}")
    if scenario.products:
        key = f"decision.assume_{scenario.load_unit}"
        yield say(key, products=len(scenario.products), machines=len(scenario.machines))
    else:
        yield say("decision.assume_flows", machines=len(scenario.machines))
    spacing = "lengths" if scenario.lengths else "metres" if scenario.loop_length else "places"
    spaced = say(f"decision.assume_{spacing}", metres=scenario.loop_length or 0)
    yield say("planning.two_sentences", first=track, second=spaced)
    yield from plan.remarks
    if len(plan.after.order) > len(scenario.machines):
        yield say("decision.assume_copies")
    if rules := [rule.describe() for rule in scenario.rules]:
        key = "rules" if len(rules) <= _MOST_RULES_LISTED else "many_rules"
        yield say(f"decision.assume_{key}", rules=rules[:_MOST_RULES_LISTED], total=len(rules))
    if plan.money:
        yield from _money_assumptions(plan)
    elif plan.before:
        yield say("decision.assume_no_money")
    else:
        yield say("decision.assume_no_layout")
    if plan.is_rebuilt:
        yield say("decision.assume_track_free")


def _money_assumptions(plan: Decision) -> Iterator[Message]:
    scenario, costs = plan.scenario, plan.scenario.costs
    assert costs
    times = 100_000 if scenario.load_unit == "kg" else 10_000
    rate = in_cash(multiply(costs.per_kg_m or ZERO, times), scenario)
    period = say(f"decision.one_{_period(scenario)}")
    yield say(f"decision.assume_rate_{scenario.load_unit}", rate=rate, period=period)
    moved = dict.fromkeys(move.machine for move in plan.relocation.moves)
    if free := [machine for machine in moved if not costs.to_move(machine)]:
        key = "free_moves" if len(free) < len(moved) else "all_moves_free"
        yield say(f"decision.assume_{key}", machines=some(free))
    if free := [machine for machine in dict.fromkeys(plan.bought) if not costs.to_buy(machine)]:
        yield say("decision.assume_free_copies", machines=some(free))
    if moved:
        yield say("decision.assume_one_move")


def proof(plan: Decision, best: Decision | None = None) -> Iterator[Message]:
    """What is proved of the plan; and how the best order of the scenario's own machines does."""
    after, claim = plan.after, plan.claim
    if broken := after.broken_rules:
        yield say("decision.breaks", rules=[rule.describe() for rule in broken])
    if claim is None or claim.status not in ("optimal", "feasible"):
        yield say("decision.unsearched")
    else:
        among = say(f"decision.among_{claim.among}", count=claim.limit)
        if after.scenario.rules:
            among = say("decision.among_ruled", among=among)
        if claim.status == "optimal":
            yield say(
                "decision.proved", among=among, beats=say(f"decision.beats_{claim.objective}")
            )
        else:
            yield say("decision.best_found", among=among, **_shortfall(plan))
    if best and (best.after.order, best.track) != (after.order, plan.track):
        is_proved = best.claim and best.claim.status == "optimal"
        worded = in_total(best.after.value or ZERO, best.scenario)
        if plan.is_by_distance and best.scenario.objective != "cost":
            worded = in_haul(haul_of(best.after), best.scenario)
        told = say("decision.best_is" if is_proved else "decision.best_found_is", value=worded)
        if best.before:
            moves = say("decision.best_moves", count=len(best.relocation.moves))
            told = say("planning.two_sentences", first=told, second=moves)
        yield told


def _shortfall(plan: Decision) -> dict[str, Message | Decimal]:
    assert plan.claim
    bound, objective = plan.claim.bound or ZERO, plan.claim.objective
    searched = replace(plan.after.scenario, objective=objective)
    value = {"distance": plan.after.distance, "cost": plan.after.total_cost}.get(objective)
    value = plan.after.turnover if value is None else value
    gap = percent(subtract(value, bound), value)
    if objective != "cost" and (objective == "distance" or plan.track != "loop"):
        metres = searched.metres_a_unit(len(plan.after.order)) or 1
        return {
            "bound": in_haul(tidy_bound(to_decimal(Fraction(bound) * metres)), searched),
            "gap": gap,
        }
    return {"bound": in_total(tidy_bound(bound), searched), "gap": gap}


def in_total(value: Decimal, scenario: Scenario) -> Message:
    worded = in_value(value, scenario)
    return say("decision.in_all", cost=worded) if scenario.objective == "cost" else worded
