"""The checks on a scenario's copies and lengths, and on other tables with a row for a machine."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import reduce
from typing import Any

from placement_core.model.decimals import ZERO, add, amount
from placement_core.model.limits import MAX_MACHINES, MAX_SITES
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import amount_at, some


def by_machine(table: Any, machines: Sequence[str], field: str) -> Iterator[tuple[str, object]]:
    """The table's entries, in the order of `machines`."""
    if not isinstance(table, Mapping):
        raise InputError("shop.not_a_table", field=field)
    given, known = {str(name): value for name, value in table.items()}, set(machines)
    if (stranger := next((name for name in given if name not in known), None)) is not None:
        raise InputError(
            "scenario.unknown_machine", machine=excerpt(stranger), known=some(machines)
        ).at(say("shop.field", field=field))
    return ((machine, given[machine]) for machine in machines if machine in given)


def valid_count(value: object) -> int:
    """How many of a machine there are."""
    try:
        count = amount(value)
    except InputError:
        count = ZERO
    if not 1 <= count <= MAX_MACHINES or count != int(count):
        raise InputError("shop.not_a_count", value=excerpt(value), most=MAX_MACHINES)
    return int(count)


def valid_copies(copies: object, machines: Sequence[str]) -> dict[str, int]:
    """Only the machines of which there are several."""
    counts = {}
    for machine, value in by_machine(copies, machines, "copies"):
        try:
            counts[machine] = valid_count(value)
        except InputError as error:
            raise error.at(say("shop.copies_of", machine=machine)) from None
    if len(machines) + sum(counts.values()) - len(counts) > MAX_SITES:
        raise InputError("shop.too_many_copies", most=MAX_SITES)
    return {machine: count for machine, count in counts.items() if count > 1}


def valid_length(value: object) -> Decimal:
    if str(value).strip().startswith("-") or not (length := amount(value)):
        raise InputError("shop.not_a_length", value=excerpt(value))
    return length


def valid_lengths(lengths: object, machines: Sequence[str]) -> dict[str, Decimal]:
    valid = {}
    for machine, value in by_machine(lengths, machines, "lengths"):
        try:
            if value is not None:
                valid[machine] = valid_length(value)
        except InputError as error:
            raise error.at(say("shop.length_of", machine=machine)) from None
    if missing := [machine for machine in machines if machine not in valid]:
        raise InputError("shop.missing_lengths", machines=some(missing))
    return valid


def valid_store_length(value: object, lengths: Mapping[str, Decimal] | None) -> Decimal | None:
    length = amount_at(value, "shop.store_length")
    if length and lengths is None:
        raise InputError("shop.store_length_alone")
    return length or None


def check_loop_length(
    stated: Decimal, lengths: Mapping[str, Decimal], store: Decimal, *stocks: Collection[str]
) -> None:
    """It may be the sum for any of these lists of machines: all the copies, or only today's."""
    sums = [reduce(add, map(lengths.__getitem__, stock), store) for stock in stocks]
    if stated not in sums:
        raise InputError("shop.lengths_and_loop", loop=stated, total=sums[0])
