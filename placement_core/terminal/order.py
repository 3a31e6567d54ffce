"""The layout that a command starts from: `--order A,B,C`, today's, or the listed order."""

import csv
from argparse import ArgumentParser, Namespace

from placement_core.formats.route_text import split_route
from placement_core.model.flows import Order
from placement_core.model.messages import InputError, say
from placement_core.model.scenario import Scenario
from placement_core.terminal.output import note, show


def add_order_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--order",
        metavar="A,B,C",
        help="the machines by site, without the store (default: the layout, or with none the "
        'listed order); put "quotes" round a name that holds a comma',
    )


def tell_if_listed(scenario: Scenario, arguments: Namespace) -> None:
    """An answer that rests on the listed order must not pass for one about the real shop."""
    if scenario.layout is None:
        tell = note if arguments.json else show
        tell(say("terminal.listed_order"), arguments.lang)


def chosen_order(scenario: Scenario, arguments: Namespace) -> Order:
    if arguments.order is None:
        tell_if_listed(scenario, arguments)
        return scenario.indices(scenario.today)
    try:
        names = next(csv.reader([" ".join(arguments.order.splitlines())], skipinitialspace=True))
        if not all(name in scenario.index_of for name in names):
            names = split_route(arguments.order, scenario.machines)
        return scenario.indices(names)
    except InputError as error:
        raise error.at(say("scenario.order")) from None
