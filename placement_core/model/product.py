"""A product, and the checks on a scenario's products and the machines that they visit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain, groupby

from placement_core.model.decimals import Number, multiply
from placement_core.model.limits import MAX_MACHINES, MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.validation import amount_at, repeated, some, valid_name


@dataclass(frozen=True, init=False)
class Product:
    """A product: its machines in the order it visits them, its unit weight and its quantity.

    The route leaves out the store, where every product starts and ends.

    >>> Product("Shaft", ["Saw", "Lathe"], weight=0.25, quantity=20).load
    Decimal('5')
    """

    name: str
    route: tuple[str, ...]
    weight: Decimal
    quantity: Decimal

    def __init__(
        self, name: str, route: Iterable[str | int], weight: Number = 1, quantity: Number = 1
    ) -> None:
        name = valid_name(name, say("scenario.a_product"))
        if isinstance(route, str):
            raise InputError("scenario.route_is_text", product=name)
        steps = tuple(map(str, route))
        if not steps:
            raise InputError("scenario.empty_route", product=name)
        vars(self).update(name=name, route=steps)
        for field, value in (("weight", weight), ("quantity", quantity)):
            vars(self)[field] = amount_at(value, f"scenario.{field}_of", product=name)

    @cached_property
    def load(self) -> Decimal:
        """Weight times quantity: the kilograms that make each step of the route."""
        return multiply(self.weight, self.quantity)

    @cached_property
    def steps(self) -> tuple[str, ...]:
        """The route with the same machine twice in a row merged, since nothing moves."""
        merged = tuple(machine for machine, _ in groupby(self.route))
        return self.route if len(merged) == len(self.route) else merged


def check_products(products: Sequence[Product]) -> None:
    if not products:
        raise InputError("scenario.no_products")
    if len(products) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    if sum(len(product.route) for product in products) > MAX_STEPS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    if (twice := repeated(product.name for product in products)) is not None:
        raise InputError("scenario.product_twice", product=twice)


def valid_machines(
    listed: Iterable[str | int] | None, products: Sequence[Product], rows: Sequence[object] | None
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
