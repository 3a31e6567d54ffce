"""A result as a person reads it: the verdict, then the best against today's, if there is one."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from placement_core.costs.relocation import moves_to
from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_objective
from placement_core.planning import wording
from placement_core.planning.rule_costs import RuleCosts
from placement_core.planning.ties import sites_taken
from placement_core.result import Evaluation, Outcome, Result, evaluation_of
from placement_core.terminal import layout_text
from placement_core.terminal.money_text import money_in_words, periods_of, to_cents
from placement_core.terminal.output import show, show_table

_OPTIMA_SHOWN = 20


def standing(result: Result | Outcome) -> Message:
    """A few words for the line of progress."""
    if result.value is None:
        return wording.proof_in_words(result)
    return say("solve.standing", turnover=result.value, bound=result.bound or ZERO)


def objective_heading(scenario: Scenario) -> Message:
    names = {"cost": "total_cost", "distance": "distance"}
    return say(f"terminal.{names.get(scenario.objective, 'turnover')}")


def readable(value: Decimal, scenario: Scenario) -> Decimal:
    """A value of the objective, to which money needs no more than its cents."""
    return to_cents(value) if scenario.objective == "cost" else value


def show_no_layout(result: Result, language: str) -> None:
    if result.status == "unknown":
        show(say("solve.unknown"), language)
        return
    show(wording.conflict_in_words(result), language)
    for rule in result.conflict:
        show("  - " + rule.describe().text(language), language)


def show_result(result: Result, costs: RuleCosts | None, lists_moves: bool, language: str) -> None:
    if result.value is None:
        show_no_layout(result, language)
        return
    scenario = result.scenario
    today = evaluation_of(scenario, scenario.indices(scenario.layout)) if scenario.layout else None
    for sentence in _verdict(result, result.value, today, costs):
        show(sentence, language)
    if not today and not lists_moves and result.optima is None and not scenario.costs:
        show(say("terminal.give_layout"), language)
    layout_text.show_sites(result, scenario.today if today or lists_moves else (), language)
    if lists_moves or result.money:
        layout_text.show_relocation(result, language)
    layout_text.show_copies(result, language)
    layout_text.show_products(result, today, language)
    if costs and costs.without:
        _show_each_rule(scenario, result.value, costs, language)
    if result.optima is not None:
        _show_optima(result, result.optima, language)


def _verdict(
    result: Result, value: Decimal, today: Evaluation | None, costs: RuleCosts | None
) -> Iterable[Message]:
    scenario, is_proved = result.scenario, result.status == "optimal"
    seconds = round(Decimal(result.seconds), 3 if result.seconds < 1 else 1)
    worst, worst_bound = max(result.laps.values(), default=0), result.worst_laps_bound
    is_by_turnover = scenario.objective not in ("distance", "cost")
    turnover = figure = layout_text.turnover_in_words(result)
    if not is_by_turnover:
        worded = in_objective(readable(value, scenario), scenario)
        figure = say("terminal.named", name=objective_heading(scenario), figure=worded)
    if is_proved:
        yield say("solve.optimal", turnover=figure, seconds=seconds)
    else:
        bound = result.bound or ZERO
        gap, least = percent(subtract(value, bound), value), readable(bound, scenario)
        yield say("solve.feasible", turnover=figure, seconds=seconds, bound=least, gap=gap)
    if worst_bound is not None:
        key = "solve.worst_proved" if worst == worst_bound else "solve.worst_found"
        beside = say("solve.worst_today", laps=max(today.laps.values())) if today else ""
        yield say(key, laps=worst, today=beside, bound=worst_bound)
    if today:
        yield from _against_today(result, value, today)
    if scenario.objective == "cost" or (not is_by_turnover and scenario.track == "loop"):
        yield say("terminal.turnover_is", turnover=turnover)
    yield from money_in_words(result)
    if result.money and result.money.net_saving < 0 and scenario.objective != "cost":
        yield say("terminal.try_cost")
    if costs:
        yield wording.cost_of_rules(value, worst, is_proved, costs.free, scenario)
    yield from layout_text.track_in_words(result)


def _against_today(result: Result, value: Decimal, today: Evaluation) -> Iterable[Message]:
    scenario, before, (moves, purchases) = result.scenario, today.value or ZERO, result.relocation
    if scenario.objective == "cost" and not (moves or purchases):
        key = "terminal.leave_it" if result.status == "optimal" else "terminal.leave_it_so_far"
        yield say(key, over=periods_of(scenario))
        return
    if saving := subtract(before, value):
        size = saving.copy_abs()
        yield say(
            "solve.less" if saving > 0 else "solve.more",
            size=readable(size, scenario),
            percent=percent(size, before),
            today=readable(before, scenario),
        )
    else:
        yield say("solve.same" if value == result.turnover else "terminal.as_good")
    moved = say("solve.moved", count=len(moves), total=len(today.order))
    yield moved if moves else say("solve.none_moved")
    if purchases:
        yield say("terminal.to_buy", machines=[bought.machine for bought in purchases])
    for rule in today.broken_rules:
        yield say("solve.today_breaks", rule=rule.describe())


def _show_each_rule(scenario: Scenario, value: Decimal, costs: RuleCosts, language: str) -> None:
    header = (
        say("solve.without"),
        objective_heading(scenario),
        say("solve.rule_cost"),
        say("solve.proof"),
    )
    rows = [
        (
            rule.describe(),
            readable(least, scenario),
            readable(subtract(value, least), scenario),
            wording.proof_in_words(outcome),
        )
        for rule, outcome in zip(scenario.rules, costs.without, strict=False)
        if (least := outcome.value) is not None
    ]
    show_table([header, *rows], language)


def _show_optima(result: Result, optima: Sequence[Sequence[str]], language: str) -> None:
    show("\n" + wording.ties_in_words(result).text(language), language)
    if len(optima) < 2:
        return
    shown = optima[:_OPTIMA_SHOWN]
    rows = [(len(moves_to(result.scenario, order)), ", ".join(order)) for order in shown]
    moves = say("solve.moves" if result.scenario.layout else "solve.moves_from_listed")
    show_table([(moves, say("solve.layout")), *rows], language)
    if len(shown) < len(optima):
        show(say("solve.more_in_json", count=len(optima) - len(shown)), language)
    spans = [(name, wording.site_spans(sites)) for name, sites in sites_taken(optima).items()]
    show_table([(say("terminal.machine"), say("solve.sites_taken")), *spans], language)
