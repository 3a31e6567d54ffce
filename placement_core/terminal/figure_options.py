"""The flags that give a scenario its metres and its money, and its objective."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from placement_core.formats.tables.read.machine_list import machines_named
from placement_core.model.decimals import amount
from placement_core.model.equipment import valid_length
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.money import PERIODS, Costs
from placement_core.model.scenario import OBJECTIVES, Scenario
from placement_core.model.validation import some


def add_figure_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--objective",
        choices=OBJECTIVES,
        help="what to make least. max_laps: the worst product's laps, then turnover; distance: "
        "load times way; cost: hauling, moving and buying (default: as in FILE, or turnover)",
    )
    add = parser.add_argument_group(
        "metres and money",
        "Each of these overrides the file. [MACHINE=]N may be repeated: with no name it is for "
        "every machine that no other flag names.",
    ).add_argument
    each: dict[str, Any] = {"action": "append", "default": [], "metavar": "[MACHINE=]N"}
    add("--length", **each, help="metres of track that a machine takes, clearance included")
    add("--store-length", metavar="M", help="the same for the store (default: 0)")
    add("--loop-length", metavar="M", help="metres round the loop, if the lengths are not known")
    add("--per-kg-m", metavar="N", help="the cost of hauling a kilogram, or a piece, one metre")
    add("--periods", metavar="N", help="how many periods a layout has to pay in (default: 1)")
    add("--period", choices=PERIODS, help="what to call the time that the quantities are for")
    add("--move-cost", **each, help="the cost of moving a machine (default: 0)")
    add("--buy-cost", **each, help="the cost of one more copy (default: 0)")
    add("--currency", metavar="NAME", help="what to call the money")


def figures_given(
    scenario: Scenario, pending: Mapping[str, Any], arguments: Namespace
) -> dict[str, Any]:
    """The scenario's fields that the flags set, over the changes that are `pending`."""
    fields = _single(arguments, "store_length", "loop_length")
    if arguments.objective:
        fields["objective"] = arguments.objective
    if arguments.length:
        known = pending.get("lengths") or scenario.lengths or {}
        given = _by_machine("--length", arguments.length, scenario.machines, valid_length)
        fields["lengths"] = {**known, **given}
        fields.setdefault("loop_length", None)  # It is now their sum.
    old = scenario.costs or Costs()
    costs = _single(arguments, "per_kg_m", "periods")
    for name, texts in ("move", arguments.move_cost), ("buy", arguments.buy_cost):
        if texts:
            known = {each: getattr(old, f"to_{name}")(each) for each in scenario.machines}
            given = _by_machine(f"--{name}-cost", texts, scenario.machines, amount)
            costs[name] = _briefly(known | given)
    for label in "currency", "period":
        if (text := getattr(arguments, label)) is not None:
            costs[label] = text
    if costs:
        fields["costs"] = old.to_document() | costs
    return fields


def _single(arguments: Namespace, *names: str) -> dict[str, Any]:
    figures = {}
    for name in names:
        if (text := getattr(arguments, name)) is not None:
            try:
                figures[name] = amount(text)
            except InputError as error:
                raise error.at(say("terminal.flag", flag=f"--{name.replace('_', '-')}")) from None
    return figures


def _by_machine(
    flag: str, texts: Sequence[str], machines: Sequence[str], valid: Callable[[str], Decimal]
) -> dict[str, Decimal]:
    for_all: dict[str, Decimal] = {}
    named = {}
    for text in texts:
        name, equals, number = text.rpartition("=")
        try:
            if not equals:
                for_all = dict.fromkeys(machines, valid(number))
            elif machine := machines_named([name], machines)[0]:
                named[machine] = valid(number)
            else:
                known = some(machines)
                raise InputError("scenario.unknown_machine", machine=excerpt(name), known=known)
        except InputError as error:
            raise error.at(say("terminal.flag", flag=f"{flag} {excerpt(text)}")) from None
    return for_all | named


def _briefly(prices: dict[str, Decimal]) -> Decimal | dict[str, Decimal]:
    if len(different := set(prices.values())) == 1:
        return different.pop()
    return {machine: price for machine, price in prices.items() if price}
