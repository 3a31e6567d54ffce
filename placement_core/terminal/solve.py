"""Find the best layout, and prove it."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from decimal import Decimal
from time import perf_counter

from placement_core import api
from placement_core.model.messages import say
from placement_core.model.rules import rule_document
from placement_core.planning.rule_costs import RuleCosts, rule_costs
from placement_core.planning.ties import MOST_OPTIMA, sites_taken
from placement_core.result import Result
from placement_core.terminal.layout_json import figures_document
from placement_core.terminal.money_text import request_for_money
from placement_core.terminal.order import tell_if_listed
from placement_core.terminal.output import note, show_json
from placement_core.terminal.planning_options import (
    add_max_moves_argument,
    add_planning_arguments,
    load_with_rules,
)
from placement_core.terminal.progress import follow, watch
from placement_core.terminal.solve_text import show_result, standing
from placement_core.terminal.ways_out import add_plain_loop_argument, on_papers_loop

# Unasked, the cost of the rules may take this many seconds, or as long as the solve did.
_SECONDS_FOR_RULES = 2.0


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    add_max_moves_argument(parser)
    parser.add_argument(
        "--method",
        choices=("auto", "paper"),
        default="auto",
        help="paper: Tyutyukin's branching, for small lines with no rules (default: auto)",
    )
    add_plain_loop_argument(parser)
    parser.add_argument(
        "--all",
        action="store_true",
        help=f"list the optimal layouts, up to {MOST_OPTIMA}, those with the fewest moves first",
    )
    parser.add_argument(
        "--each-rule", action="store_true", help="also work out what dropping each rule would save"
    )


def run(arguments: Namespace) -> int:
    scenario, began = on_papers_loop(load_with_rules(arguments), arguments), perf_counter()
    result, was_stopped = watch(
        lambda report: api.solve(
            scenario,
            method=arguments.method,
            time_limit=arguments.time_limit,
            seed=arguments.seed,
            max_moves=arguments.max_moves,
            all_optima=arguments.all,
            on_progress=report,
        ),
        standing,
        arguments.lang,
    )
    if was_stopped:
        result = replace(result, seconds=perf_counter() - began)
    costs = None if was_stopped else _costs(result, arguments)
    if arguments.max_moves is not None or arguments.all:
        tell_if_listed(scenario, arguments)
    if arguments.json:
        for request in request_for_money(scenario):
            note(request, arguments.lang)
        show_json(_answer(result) | _extras(result, costs, arguments))
    else:
        show_result(result, costs, arguments.max_moves is not None, arguments.lang)
    return 0 if result.order else 1


def _answer(result: Result) -> dict[str, object]:
    answer: dict[str, object] = {
        "status": result.status,
        "order": result.order,
        "turnover": result.turnover,
        "lower_bound": result.lower_bound,
        "laps": result.laps,
        "seconds": round(Decimal(result.seconds), 3),
        **figures_document(result),
    }
    if result.scenario.objective == "distance":
        answer["distance_bound"] = result.distance_bound
    if result.scenario.objective == "cost":
        answer["total_cost_bound"] = result.total_cost_bound
    if result.scenario.layout:
        answer["move_count"] = len(result.relocation.moves) if result.order else None
    if result.worst_laps_bound is not None:
        answer["worst_laps"] = max(result.laps.values())
        answer["worst_laps_bound"] = result.worst_laps_bound
    if result.status == "infeasible":
        answer["conflict"] = [rule_document(rule) for rule in result.conflict]
        answer["conflict_minimal"] = result.conflict_minimal
        answer["conflict_max_moves"] = result.conflict_max_moves
    return answer


def _costs(result: Result, arguments: Namespace) -> RuleCosts | None:
    scenario, seconds = result.scenario, arguments.time_limit - result.seconds
    if not (scenario.rules and result.order and seconds > 0):
        return None
    if not arguments.each_rule:
        seconds = min(seconds, max(_SECONDS_FOR_RULES, result.seconds))
    job = rule_costs(
        scenario,
        scenario.indices(result.order),
        seed=arguments.seed,
        max_moves=arguments.max_moves,
        each_rule=arguments.each_rule,
    )
    return follow(job, lambda _: say("solve.pricing_rules"), seconds, arguments.lang)


def _extras(result: Result, costs: RuleCosts | None, arguments: Namespace) -> dict[str, object]:
    extras: dict[str, object] = {}
    if arguments.all:
        extras["optima"] = result.optima or ()
        extras["optima_complete"] = bool(result.optima_complete)
        extras["nearest_proved"] = bool(result.nearest_proved or result.optima_complete)
        extras["sites"] = sites_taken(result.optima or ())
    if arguments.max_moves is not None or result.money:
        extras["moves"] = [move.to_document() for move in result.relocation.moves]
    if result.scenario.rules:
        extras["without_rules"] = costs and costs.free.to_document(result.scenario.objective)
    if arguments.each_rule:
        outcomes = zip(result.scenario.rules, costs.without if costs else (), strict=False)
        extras["without_each_rule"] = [
            {"rule": rule_document(r), **best.to_document(result.scenario.objective)}
            for r, best in outcomes
        ]
    return extras
