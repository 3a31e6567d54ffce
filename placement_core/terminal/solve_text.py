"""A result as a person reads it: the verdict, then the best against today's, if there is one."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import count

from placement_core.costs.relocation import moves_to
from placement_core.model.decimals import ZERO, multiply, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import laps_heading
from placement_core.planning import wording
from placement_core.planning.rule_costs import RuleCosts
from placement_core.planning.ties import sites_taken
from placement_core.result import Evaluation, Outcome, Result, evaluation_of
from placement_core.terminal.output import show, sites_table, table, turnover_in_words

_OPTIMA_SHOWN = 20


def standing(result: Result | Outcome) -> Message:
    """A few words for the line of progress."""
    if result.turnover is None:
        return wording.proof_in_words(result)
    return say("solve.standing", turnover=result.turnover, bound=result.lower_bound or ZERO)


def show_table(rows: Iterable[Sequence[Message | str | int | Decimal]], language: str) -> None:
    show("\n" + table(rows, language), language)


def show_moves(scenario: Scenario, order: Sequence[str], language: str) -> None:
    if rows := [(machine, source, to or "—") for machine, source, to in moves_to(scenario, order)]:
        show_table([(say("solve.move"), say("solve.from"), say("solve.to")), *rows], language)


def show_no_layout(result: Result, language: str) -> None:
    if result.status == "unknown":
        show(say("solve.unknown"), language)
        return
    show(wording.conflict_in_words(result), language)
    for rule in result.conflict:
        show("  - " + rule.describe().text(language), language)


def show_result(result: Result, costs: RuleCosts | None, lists_moves: bool, language: str) -> None:
    if result.turnover is None:
        show_no_layout(result, language)
        return
    scenario = result.scenario
    today = evaluation_of(scenario, scenario.indices(scenario.layout)) if scenario.layout else None
    for sentence in _verdict(result, result.turnover, today, costs):
        show(sentence, language)
    if not today and not lists_moves and result.optima is None:
        show(say("terminal.give_layout"), language)
    if today or lists_moves:
        start = say("solve.today" if today else "solve.listed")
        sites = zip(count(1), result.order, scenario.today, strict=False)
        show_table([(say("terminal.site"), say("solve.best"), start), *sites], language)
    else:
        show("\n" + sites_table(result.order, language), language)
    if lists_moves:
        show_moves(scenario, result.order, language)
    if scenario.products:
        _show_products(result, today, language)
    if costs and costs.without:
        _show_each_rule(scenario, result.turnover, costs, language)
    if result.optima is not None:
        _show_optima(result, result.optima, language)


def _verdict(
    result: Result, turnover: Decimal, today: Evaluation | None, costs: RuleCosts | None
) -> Iterable[Message]:
    seconds = round(Decimal(result.seconds), 3 if result.seconds < 1 else 1)
    worst, worst_bound = max(result.laps.values(), default=0), result.worst_laps_bound
    if result.status == "optimal":
        yield say("solve.optimal", turnover=turnover_in_words(result), seconds=seconds)
    else:
        bound = result.lower_bound or ZERO
        yield say(
            "solve.feasible",
            turnover=turnover_in_words(result),
            seconds=seconds,
            bound=bound,
            gap=percent(subtract(turnover, bound), turnover),
        )
    if worst_bound is not None:
        key = "solve.worst_proved" if worst == worst_bound else "solve.worst_found"
        beside = say("solve.worst_today", laps=max(today.laps.values())) if today else ""
        yield say(key, laps=worst, today=beside, bound=worst_bound)
    if today:
        yield from _against_today(result.order, turnover, today)
    if costs:
        is_proved, value = result.status == "optimal", result.value or ZERO
        yield wording.cost_of_rules(value, worst, is_proved, costs.free, result.scenario)


def _against_today(order: Sequence[str], turnover: Decimal, today: Evaluation) -> Iterable[Message]:
    saving = subtract(today.turnover, turnover)
    key = "solve.less" if saving > 0 else "solve.more" if saving < 0 else "solve.same"
    size = saving.copy_abs()
    yield say(key, size=size, percent=percent(size, today.turnover), today=today.turnover)
    moved = len(moves_to(today.scenario, order))
    yield say("solve.moved", count=moved, total=len(order)) if moved else say("solve.none_moved")
    for rule in today.broken_rules:
        yield say("solve.today_breaks", rule=rule.describe())


def _show_products(result: Result, today: Evaluation | None, language: str) -> None:
    unit = laps_heading(result.scenario.load_unit)
    if today:
        keys = "solve.laps_today", "solve.laps_best", "solve.turnover_today", "solve.turnover_best"
        header, columns = [say(key, unit=unit) for key in keys], [today.laps, result.laps]
    else:
        header, columns = [say("terminal.laps"), unit], [result.laps]
    rows: list[Sequence[str | int | Decimal]] = []
    for product in result.scenario.products:
        laps = [column[product.name] for column in columns]
        rows.append([product.name, *laps, *(multiply(product.load, each) for each in laps)])
    show_table([(say("terminal.product"), *header), *rows], language)


def _show_each_rule(scenario: Scenario, turnover: Decimal, costs: RuleCosts, language: str) -> None:
    header = (
        say("solve.without"),
        say("terminal.turnover"),
        say("solve.rule_cost"),
        say("solve.proof"),
    )
    rows = [
        (rule.describe(), least, subtract(turnover, least), wording.proof_in_words(outcome))
        for rule, outcome in zip(scenario.rules, costs.without, strict=False)
        if (least := outcome.turnover) is not None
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
