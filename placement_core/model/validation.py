"""The checks behind `Scenario`. Each raises an `InputError` that names what is at fault."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from placement_core.model.decimals import ZERO, amount
from placement_core.model.limits import MAX_NAME_LENGTH
from placement_core.model.messages import InputError, Message, Parameter, excerpt, say
from placement_core.model.rules import Avoid, Pin, Rule

_NAMES_IN_A_MESSAGE = 8


def valid_name(value: object, what: Message) -> str:
    name = str(value)
    if not name.strip():
        raise InputError("scenario.blank_name", what=what)
    if len(name) > MAX_NAME_LENGTH:
        raise InputError("scenario.long_name", name=excerpt(name), most=MAX_NAME_LENGTH)
    # A lone surrogate, which JSON can spell, could be neither printed nor saved.
    if not name.isascii() and any("\ud800" <= letter <= "\udfff" for letter in name):
        raise InputError("scenario.broken_name", name=ascii(name))
    return name


def valid_loop_length(value: object) -> Decimal:
    length = amount_at(value, "scenario.loop_length")
    if not length:
        raise InputError("scenario.zero_loop_length")
    return length


def check_rule(rule: Rule, machines: Sequence[str]) -> None:
    """Raises `InputError` unless the rule makes sense for these machines, listed once a copy."""
    for machine in rule.machines:
        if machine not in machines:
            raise InputError(
                "scenario.unknown_machine",
                machine=excerpt(machine),
                known=some([*dict.fromkeys(machines)]),
            )
    if isinstance(rule, Pin | Avoid):
        if type(rule.site) is not int or not 1 <= rule.site <= len(machines):
            raise InputError("scenario.no_such_site", site=excerpt(rule.site), last=len(machines))
    elif rule.first == rule.second:
        raise InputError("scenario.rule_on_itself", machine=rule.first)


def check_order(order: Sequence[str], machines: Sequence[str], copies: Mapping[str, int]) -> None:
    """It must name every machine, and none more often than it has copies."""
    counts, known = Counter(order), set(machines)
    if unknown := [name for name in counts if name not in known]:
        raise InputError(
            "scenario.unknown_machine", machine=excerpt(unknown[0]), known=some(machines)
        )
    for name, count in counts.items():
        if name in copies and count > copies[name]:
            raise InputError("shop.listed_too_often", machine=name, times=count, most=copies[name])
        if name not in copies and count > 1:
            raise InputError("scenario.machine_twice", machine=name)
    if missing := [machine for machine in machines if machine not in counts]:
        raise InputError("scenario.left_out", count=len(missing), machines=some(missing))


def valid_store_flows(
    sides: Sequence[Iterable[object] | None], machines: Sequence[str], has_matrix: bool
) -> list[tuple[Decimal, ...] | None]:
    if all(side is None for side in sides):
        return [None, None]
    lists = [[] if side is None else list(side) for side in sides]
    if not has_matrix or any(len(side) != len(machines) for side in lists):
        raise InputError("scenario.store_flows")
    return [
        tuple(
            amount_at(load, "scenario.store_flow_of", machine=machine)
            for machine, load in zip(machines, side, strict=True)
        )
        for side in lists
    ]


def some(names: Sequence[str]) -> list[str]:
    """The first few names, quoted, for a message."""
    shown = [f'"{excerpt(name)}"' for name in names[:_NAMES_IN_A_MESSAGE]]
    return shown if len(shown) == len(names) else [*shown, "…"]


def amount_at(value: object, where: str, **parameters: Parameter) -> Decimal:
    try:
        return amount(value)
    except InputError as error:
        raise error.at(say(where, **parameters)) from None


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


def matrix_rows(matrix: Any) -> list[list[object]]:
    # Integers and doubles survive `tolist`; a narrower float would gain digits that it never had.
    if hasattr(matrix, "dtype") and (matrix.dtype.kind in "iu" or matrix.dtype == "float64"):
        matrix = matrix.tolist()
    try:
        rows = [list(row) for row in matrix]
    except TypeError:
        raise InputError("scenario.not_a_matrix") from None
    if not rows:
        raise InputError("scenario.not_a_matrix")
    return rows


def valid_flows(
    rows: list[list[object]], machines: Sequence[str]
) -> tuple[tuple[Decimal, ...], ...]:
    size = len(machines)
    if len(rows) != size:
        raise InputError("scenario.matrix_rows", rows=len(rows), size=size)
    # A large matrix repeats a few objects, and `rows` keeps them alive, so each is checked once.
    checked: dict[int, Decimal] = {}
    matrix = []
    for index, (source, row) in enumerate(zip(machines, rows, strict=True)):
        if len(row) != size:
            raise InputError("scenario.matrix_row", machine=source, cells=len(row), size=size)
        row[index] = ZERO
        for target, load in zip(machines, row, strict=True):
            if id(load) not in checked:
                where = {"source": source, "target": target}
                checked[id(load)] = amount_at(load, "scenario.flow_of", **where)
        matrix.append(tuple(map(checked.__getitem__, map(id, row))))
    return tuple(matrix)
