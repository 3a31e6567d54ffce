"""The `--order A,B,C` option."""

import csv
from argparse import ArgumentParser, Namespace

from placement_core.formats.route_text import split_route
from placement_core.model.flows import Order
from placement_core.model.messages import InputError, say
from placement_core.model.scenario import Scenario


def add_order_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--order",
        metavar="A,B,C",
        help="the machines by site, without the store (default: today's layout); "
        'put "quotes" round a name that holds a comma',
    )


def chosen_order(scenario: Scenario, arguments: Namespace) -> Order:
    if arguments.order is None:
        return scenario.indices(scenario.today)
    try:
        names = next(csv.reader([" ".join(arguments.order.splitlines())], skipinitialspace=True))
        if not all(name in scenario.index_of for name in names):
            names = split_route(arguments.order, scenario.machines)
        return scenario.indices(names)
    except InputError as error:
        raise error.at(say("scenario.order")) from None
