"""Price one layout: its turnover, and each product's laps."""

from argparse import ArgumentParser, Namespace

from placement_core.model.decimals import multiply
from placement_core.model.messages import say
from placement_core.result import evaluation_of
from placement_core.terminal.order import add_order_argument, chosen_order
from placement_core.terminal.output import (
    note,
    show,
    show_json,
    sites_table,
    table,
    turnover_in_words,
)
from placement_core.terminal.source import add_source_arguments, load


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    add_order_argument(parser)
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def run(arguments: Namespace) -> int:
    scenario, language = load(arguments), arguments.lang
    layout = evaluation_of(scenario, chosen_order(scenario, arguments))
    for rule in layout.broken_rules:
        note(say("terminal.broken_rule", rule=rule.describe()), language)
    if arguments.json:
        answer = {"order": layout.order, "turnover": layout.turnover, "laps": layout.laps}
        show_json({**answer, "turnover_kg_m": layout.turnover_kg_m})
        return 0
    show(say("terminal.turnover_is", turnover=turnover_in_words(layout)), language)
    show("\n" + sites_table(layout.order, language), language)
    if scenario.products:
        header = (say("terminal.product"), say("terminal.laps"), say("terminal.turnover"))
        rows = (
            (product.name, laps, multiply(product.load, laps))
            for product, laps in zip(scenario.products, layout.laps.values(), strict=True)
        )
        show("\n" + table([header, *rows], language), language)
    return 0
