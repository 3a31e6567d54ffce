"""Show how far each product's quantity can change before another layout becomes the best."""

from argparse import ArgumentParser, Namespace
from decimal import Decimal

from placement_core.model.labels import site_labels
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.validation import some
from placement_core.planning import wording
from placement_core.planning.ranges import QuantityRange, Ranges, quantity_ranges
from placement_core.terminal.order import tell_if_listed
from placement_core.terminal.output import show, show_json, show_table
from placement_core.terminal.planning_options import (
    add_max_moves_argument,
    add_planning_arguments,
    load_with_rules,
)
from placement_core.terminal.progress import follow

_DIGITS_SHOWN = 6
_DIGITS_IN_JSON = 15


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    add_max_moves_argument(parser)
    parser.add_argument(
        "--product",
        action="append",
        metavar="NAME",
        help="only this product; may be repeated (default: all, the heaviest first)",
    )


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    products = _chosen(scenario, arguments.product)
    if arguments.max_moves is not None:
        tell_if_listed(scenario, arguments)
    job = quantity_ranges(
        scenario, seed=arguments.seed, max_moves=arguments.max_moves, products=products
    )

    def describe(answer: Ranges) -> Message:
        return wording.ranges_in_words(answer, len(products))

    answer = follow(job, describe, arguments.time_limit, language)
    if arguments.json:
        ranges = [_range(scenario, found) for found in answer.ranges]
        layout = answer.layout.to_document(scenario.objective)
        show_json({**layout, "ranges": ranges, "complete": answer.is_complete})
    else:
        show(describe(answer), language)
        if answer.ranges:
            _show_ranges(scenario, answer, language)
    return 0 if answer.layout.order else 1


def _chosen(scenario: Scenario, names: list[str] | None) -> list[int]:
    index_of = {product.name: index for index, product in enumerate(scenario.products)}
    for name in names or ():
        if name not in index_of:
            raise InputError("solve.unknown_product", name=excerpt(name), known=some([*index_of]))
    return [index_of[name] for name in dict.fromkeys(names or index_of)]


def _range(scenario: Scenario, found: QuantityRange) -> dict[str, object]:
    product, (low, high) = scenario.products[found.product], found.ends(_DIGITS_IN_JSON)
    return {
        "product": product.name,
        "quantity": product.quantity,
        "low": low,
        "high": high,
        "low_exact": str(found.low),
        "high_exact": None if high is None else str(found.high),
        "below": found.below,
        "above": found.above,
    }


def _show_ranges(scenario: Scenario, answer: Ranges, language: str) -> None:
    show(say("solve.layout_is", order=site_labels(answer.layout.order)), language)
    numbers: dict[tuple[str, ...], int] = {}

    def label(order: tuple[str, ...] | None) -> str:
        return f"#{numbers.setdefault(order, len(numbers) + 1)}" if order else ""

    keys = "solve.quantity", "solve.low", "solve.high", "solve.below", "solve.above"
    rows: list[list[Message | str | Decimal]] = [[say("terminal.product"), *map(say, keys)]]
    for found in answer.ranges:
        product, (low, high) = scenario.products[found.product], found.ends(_DIGITS_SHOWN)
        rivals = label(found.below), label(found.above)
        rows.append([product.name, product.quantity, low, "∞" if high is None else high, *rivals])
    show_table(rows, language)
    if numbers:
        layouts = [(label(order), ", ".join(order)) for order in numbers]
        show_table([("", say("solve.takes_over")), *layouts], language)
