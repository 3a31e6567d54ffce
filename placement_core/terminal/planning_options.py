"""The options that the planning commands share: a time limit, a seed and rules."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from placement_core.api import DEFAULT_TIME_LIMIT
from placement_core.model.messages import InputError, excerpt
from placement_core.model.rules import Adjacent, Avoid, Before, Pin, Rule
from placement_core.model.scenario import Scenario
from placement_core.model.validation import check_rule
from placement_core.terminal.source import add_source_arguments, load

_RULE_FLAGS = (
    ("--pin", ("MACHINE", "SITE"), "the machine stands on this site; sites count from 1"),
    ("--avoid", ("MACHINE", "SITE"), "the machine stays off this site"),
    ("--before", ("FIRST", "SECOND"), "going from the store, the first comes earlier"),
    ("--adjacent", ("FIRST", "SECOND"), "the two stand side by side"),
)


def add_planning_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="seconds, after which the answer is the best found (default: %(default)g; inf: none)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the search's seed")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")
    rules = parser.add_argument_group("rules", "added to those in FILE; each may be repeated")
    for flag, names, meaning in _RULE_FLAGS:
        rules.add_argument(flag, nargs=2, action="append", default=[], metavar=names, help=meaning)


def add_max_moves_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--max-moves",
        type=int,
        metavar="K",
        help="at most this many machines leave their site in the layout, or else the listed order",
    )


def load_with_rules(arguments: Namespace) -> Scenario:
    if not arguments.time_limit >= 0:
        raise InputError("option.time_limit", value=excerpt(arguments.time_limit))
    if (vars(arguments).get("max_moves") or 0) < 0:
        raise InputError("option.max_moves", value=excerpt(arguments.max_moves))
    scenario = load(arguments)
    rules: list[Rule] = [Pin(machine, _site(site)) for machine, site in arguments.pin]
    rules += [Avoid(machine, _site(site)) for machine, site in arguments.avoid]
    rules += [Before(*pair) for pair in arguments.before]
    rules += [Adjacent(*pair) for pair in arguments.adjacent]
    for rule in rules:
        try:
            check_rule(rule, scenario.stock)
        except InputError as error:
            raise error.at(rule.describe()) from None
    return replace(scenario, rules=(*scenario.rules, *rules)) if rules else scenario


def _site(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise InputError("solve.not_a_site", value=excerpt(text)) from None
