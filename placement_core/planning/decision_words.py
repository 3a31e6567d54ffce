"""A decision as a manager reads it. The page, its report and the workbook all say these words."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.units import (
    in_turnover,
    laps_heading,
)
from placement_core.planning.amounts import (
    each_period,
    haul_heading,
    in_cash,
    in_haul,
    in_payback,
    in_periods,
    tidy,
    tidy_haul,
    with_currency,
)
from placement_core.planning.decision import Decision, haul_of
from placement_core.planning.moving_order import Task
from placement_core.result import Evaluation


class Figure(NamedTuple):
    """A line of the table of before and after."""

    name: Message
    before: Decimal | None
    after: Decimal
    change: Decimal | None


def recommendation(plan: Decision) -> list[Message]:
    """What to do and what it gains, in a sentence; then whatever qualifies that."""
    scenario, before, after = plan.scenario, plan.before, plan.after
    if before is None:
        key = "decision.place_with" if plan.bought else "decision.place"
        hauling = in_turnover(after.turnover, after.scenario)
        return [
            say(key, track=say(f"decision.on_{plan.track}"), bought=_bought(plan), hauling=hauling)
        ]
    moves = len(plan.relocation.moves)
    deeds = {"rebuild": plan.is_rebuilt, "buy": plan.bought, "move": moves}
    if not (done := "_".join(deed for deed, is_done in deeds.items() if is_done)):
        return [say("decision.leave", hauling=in_turnover(after.turnover, scenario))]
    moved = say("decision.machines", count=moves)
    track = say(f"decision.to_{plan.track}")
    action = say(f"decision.{done}", track=track, bought=_bought(plan), moved=moved)
    by_haul = change_in_haul(before, after)
    if plan.is_by_distance:
        return [say("decision.sentence", action=action, effect=by_haul), *payoff(plan)]
    by_laps = _change(before.turnover, after.turnover, in_turnover(after.turnover, scenario))
    sentences = [say("decision.sentence", action=action, effect=by_laps)]
    if _is_longer(plan):
        sentences.append(say("decision.longer_loop", effect=by_haul))
    return [*sentences, *payoff(plan)]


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
