"""Show where the laps or the distance come from: the steps by cost, with their products."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from placement_core.jobs import finish
from placement_core.model.decimals import percent
from placement_core.model.labels import site_labels
from placement_core.model.messages import say
from placement_core.model.scenario import Scenario
from placement_core.model.units import turnover_heading
from placement_core.planning import plan, wording
from placement_core.planning.backflow import Backflow, backflow
from placement_core.terminal.order import chosen_order
from placement_core.terminal.output import show, show_json, show_table
from placement_core.terminal.planning_options import add_planning_arguments, load_with_rules
from placement_core.terminal.progress import follow
from placement_core.terminal.solve_text import show_no_layout, standing

_STEPS_SHOWN = 30
_PRODUCTS_SHOWN = 3


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    layout = parser.add_mutually_exclusive_group()
    layout.add_argument(
        "--today",
        action="store_true",
        help="in today's layout (with none, the listed order), not in the best",
    )
    layout.add_argument("--order", metavar="A,B,C", help="in this layout, not in the best")


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    answer: dict[str, object] = {}
    if arguments.today or arguments.order is not None:
        order = chosen_order(scenario, arguments)
    else:
        best = follow(plan(scenario, seed=arguments.seed), standing, arguments.time_limit, language)
        answer = {"status": best.status, "lower_bound": best.lower_bound}
        if not best.order:
            if arguments.json:
                show_json({**answer, "order": (), "turnover": None, "returns": None, "steps": ()})
            else:
                show_no_layout(best, language)
            return 1
        if not arguments.json:
            show(say("solve.best_is", proof=wording.proof_in_words(best)), language)
        order = scenario.indices(best.order)
    found = finish(backflow(scenario, order, None if arguments.json else _STEPS_SHOWN))
    if arguments.json:
        steps = [
            {
                "from": s.source,
                "to": s.target,
                "cost": s.cost,
                "products": [*map(asdict, s.products)],
            }
            for s in found.steps
        ]
        figures = {"turnover": found.turnover, "returns": found.returns, "steps": steps}
        show_json({**answer, "order": scenario.names(order), **figures})
    else:
        show(say("solve.layout_is", order=site_labels(scenario.names(order))), language)
        _show_steps(found, scenario, language)
    return 0


def _show_steps(found: Backflow, scenario: Scenario, language: str) -> None:
    show(wording.backflow_in_words(found, scenario), language)
    if not found.steps:
        return
    name = say("solve.step" if scenario.track == "loop" else "terminal.step")
    header = name, turnover_heading(scenario), "%", say("solve.products")
    rows = []
    for step in found.steps:
        names = [s.product + (f" ×{s.times}" if s.times > 1 else "") for s in step.products]
        if (others := len(names) - _PRODUCTS_SHOWN) > 0:
            names[_PRODUCTS_SHOWN:] = [say("solve.and_more", count=others).text(language)]
        share = percent(step.cost, found.turnover)
        rows.append((f"{step.source} → {step.target}", step.cost, share, ", ".join(names)))
    show_table([header, *rows], language)
    if found.count > len(found.steps):
        show(say("solve.more_in_json", count=found.count - len(found.steps)), language)
