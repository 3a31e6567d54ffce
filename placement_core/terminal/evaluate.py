"""Price one layout: its turnover, each product's laps or way, and with costs its money."""

from argparse import ArgumentParser, Namespace

from placement_core.model.messages import say
from placement_core.result import evaluation_of
from placement_core.terminal import layout_text
from placement_core.terminal.layout_json import figures_document
from placement_core.terminal.money_text import money_in_words, request_for_money
from placement_core.terminal.order import add_order_argument, chosen_order
from placement_core.terminal.output import note, show, show_json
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
        for request in request_for_money(scenario):
            note(request, language)
        answer = {"order": layout.order, "turnover": layout.turnover, "laps": layout.laps}
        show_json(answer | figures_document(layout))
        return 0
    show(say("terminal.turnover_is", turnover=layout_text.turnover_in_words(layout)), language)
    if scenario.objective == "distance" and scenario.track == "loop":
        show(layout_text.distance_in_words(layout), language)
    for sentence in (*money_in_words(layout), *layout_text.track_in_words(layout)):
        show(sentence, language)
    layout_text.show_sites(layout, (), language)
    if layout.money:
        layout_text.show_relocation(layout, language)
    layout_text.show_copies(layout, language)
    layout_text.show_products(layout, None, language)
    return 0
