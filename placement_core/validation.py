"""The checks behind `Scenario`. Each raises an `InputError` that names what is at fault."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain
from typing import TYPE_CHECKING, Any

from placement_core.exact import ZERO, amount
from placement_core.limits import MAX_MACHINES, MAX_NAME_LENGTH, MAX_PRODUCTS, MAX_STEPS
from placement_core.messages import InputError, Message, Parameter, excerpt, say
from placement_core.rules import Avoid, Pin, Rule

if TYPE_CHECKING:
    from placement_core.scenario import Product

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
    """Raises `InputError` unless the rule makes sense for these machines."""
    for machine in rule.machines:
        if machine not in machines:
            raise InputError(
                "scenario.unknown_machine", machine=excerpt(machine), known=some(machines)
            )
    if isinstance(rule, Pin | Avoid):
        if type(rule.site) is not int or not 1 <= rule.site <= len(machines):
            raise InputError("scenario.no_such_site", site=excerpt(rule.site), last=len(machines))
    elif rule.first == rule.second:
        raise InputError("scenario.rule_on_itself", machine=rule.first)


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


def check_products(products: Sequence["Product"]) -> None:
    if not products:
        raise InputError("scenario.no_products")
    if len(products) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    if sum(len(product.route) for product in products) > MAX_STEPS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    if (twice := repeated(product.name for product in products)) is not None:
        raise InputError("scenario.product_twice", product=twice)


def valid_machines(
    listed: Iterable[str | int] | None, products: Sequence["Product"], rows: Sequence[object] | None
) -> tuple[str, ...]:
    visited = dict.fromkeys(chain.from_iterable(product.route for product in products))

    def visitor(machine: str) -> Message:
        name = next(product.name for product in products if machine in product.route)
        return say("scenario.route_of", product=name)

    if listed is None:
        listed = visited if rows is None else range(1, len(rows) + 1)
    names = tuple(map(str, listed))
    if len(names) > MAX_MACHINES:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    for name in names:
        try:
            valid_name(name, say("scenario.a_machine"))
        except InputError as error:
            raise (error.at(visitor(name)) if name in visited else error) from None
    if (twice := repeated(names)) is not None:
        raise InputError("scenario.machine_twice", machine=twice).at(say("scenario.machines"))
    known = set(names)
    if (stranger := next((name for name in visited if name not in known), None)) is not None:
        raise InputError(
            "scenario.unknown_machine", machine=excerpt(stranger), known=some(names)
        ).at(visitor(stranger))
    return names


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
