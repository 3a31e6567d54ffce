"""Work through the paper's method on a scenario, in eight steps."""

from argparse import ArgumentParser, Namespace

from placement_core.paper import Explanation, explain
from placement_core.paper.condition import check_papers_loop
from placement_core.paper.matrices import layout_of
from placement_core.terminal.explain_steps import Lesson
from placement_core.terminal.order import add_order_argument, chosen_order
from placement_core.terminal.output import note, show, show_json
from placement_core.terminal.source import add_source_arguments, load
from placement_core.terminal.ways_out import add_plain_loop_argument, on_papers_loop


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    add_order_argument(parser)
    add_plain_loop_argument(parser)
    parser.add_argument(
        "--json", action="store_true", help="print the matrices, the moves and the set M as JSON"
    )


def run(arguments: Namespace) -> int:
    scenario, language = on_papers_loop(load(arguments), arguments), arguments.lang
    check_papers_loop(scenario)
    order = chosen_order(scenario, arguments)
    if arguments.json:
        explanation = explain(scenario, order)
        for remark in explanation.notes:
            note(remark, language)
        show_json(_document(explanation))
    else:
        for paragraph in Lesson(scenario, layout_of(order), language).paragraphs():
            show(paragraph + "\n", language)
    return 0


def _document(explanation: Explanation) -> dict[str, object]:
    moves = explanation.improving_moves
    return {
        "machines": explanation.scenario.machines,
        "order": explanation.order,
        "turnover": explanation.turnover,
        "part_flows": explanation.part_flows,
        "load_flows": explanation.load_flows,
        "increments": explanation.increments,
        "improving_moves": moves
        and [
            {
                "machines": move.machines,
                **({"before": move.before} if move.after is None else {"after": move.after}),
                "saving": move.saving,
            }
            for move in moves
        ],
        "quasi_optimal": explanation.quasi_optimal,
    }
