"""The problem as the user states it: frozen, validated, and in exact numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain, compress
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

from placement_core.model.decimals import Number
from placement_core.model.flows import Flows, flows_of_matrix, flows_of_products
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.product import Product, check_products, valid_machines
from placement_core.model.rules import Rule
from placement_core.model.validation import (
    amount_at,
    check_rule,
    matrix_rows,
    repeated,
    some,
    valid_flows,
    valid_loop_length,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["OBJECTIVES", "Objective", "Product", "Scenario"]

Objective: TypeAlias = Literal["turnover", "max_laps"]
OBJECTIVES: tuple[Objective, ...] = ("turnover", "max_laps")


@dataclass(frozen=True, init=False)
class Scenario:
    """Machines round a loop, with either the products that visit them or a matrix of flows.

    `machines` defaults to the order in which the routes first name them. `layout` is today's
    layout. `flows[a][b]` is the load from machine `a` to machine `b`, and its diagonal is ignored;
    such a scenario has a store only if `from_store` and `to_store` give its loads.

    Raises `InputError`, which names the product, machine or rule at fault.

    >>> Scenario([Product("Shaft", ["Saw", "Lathe", "Mill", "Lathe"])]).machines
    ('Saw', 'Lathe', 'Mill')
    """

    products: tuple[Product, ...]
    machines: tuple[str, ...]
    title: str
    loop_length: Decimal | None
    layout: tuple[str, ...] | None
    objective: Objective
    rules: tuple[Rule, ...]
    flows: tuple[tuple[Decimal, ...], ...] | None
    from_store: tuple[Decimal, ...] | None
    to_store: tuple[Decimal, ...] | None

    def __init__(
        self,
        products: Iterable[Product] = (),
        machines: Iterable[str | int] | None = None,
        *,
        title: str = "",
        loop_length: Number | None = None,
        layout: Iterable[str | int] | None = None,
        objective: Objective = "turnover",
        rules: Iterable[Rule] = (),
        flows: Iterable[Iterable[Number]] | None = None,
        from_store: Iterable[Number] | None = None,
        to_store: Iterable[Number] | None = None,
    ) -> None:
        fields = vars(self)
        fields.update(products=tuple(products), title=title, objective=objective)
        rows = None if flows is None else matrix_rows(flows)
        if rows is not None and self.products:
            raise InputError("scenario.products_and_flows")
        if rows is None:
            check_products(self.products)
        fields["machines"] = valid_machines(machines, self.products, rows)
        fields["flows"] = None if rows is None else valid_flows(rows, self.machines)
        fields["from_store"], fields["to_store"] = self._store_flows(from_store, to_store)
        fields["loop_length"] = None if loop_length is None else valid_loop_length(loop_length)
        fields["layout"] = None if layout is None else self._valid_layout(layout)
        fields["rules"] = tuple(rules)
        for number, rule in enumerate(self.rules, 1):
            try:
                check_rule(rule, self.machines)
            except InputError as error:
                raise error.at(say("scenario.rule_number", number=number)) from None
        if objective not in OBJECTIVES:
            raise InputError("scenario.unknown_objective", objective=excerpt(objective))
        if objective == "max_laps" and rows is not None:
            raise InputError("scenario.max_laps_needs_routes")

    @classmethod
    def from_matrix(
        cls, array: Any, machines: Iterable[str | int] | None = None, *, title: str = ""
    ) -> Self:
        """A scenario from a square from-to matrix: a NumPy array or nested lists.

        It has no store. Machines are named "1", "2", … unless `machines` names them.

        >>> Scenario.from_matrix([[0, 5], [2, 0]]).machines
        ('1', '2')
        """
        return cls(machines=machines, flows=array, title=title)

    def to_matrix(self) -> "NDArray[Any]":
        """The loads between machines as a NumPy array of floats, in the order of `machines`."""
        import numpy

        flows = self.integer_flows
        return numpy.array([[load / 10**flows.places for load in row] for row in flows.between])

    @property
    def today(self) -> tuple[str, ...]:
        """What moves are counted from: `layout`, or failing that the order of `machines`."""
        return self.layout or self.machines

    @cached_property
    def load_unit(self) -> Literal["kg", "pieces"]:
        """With no weights, or all of them 1, a load is a count of pieces."""
        is_counted = self.products and all(product.weight == 1 for product in self.products)
        return "pieces" if is_counted else "kg"

    @cached_property
    def integer_flows(self) -> Flows:
        """The loads as whole numbers, worked out once: the result is shared, so never change it.

        >>> flows = Scenario([Product("Shaft", ["Saw", "Mill", "Saw"], 0.5, 3)]).integer_flows
        >>> flows.between, flows.decimal(flows.returns)
        ([[0, 15], [15, 0]], Decimal('1.5'))
        """
        if self.flows:
            return flows_of_matrix(self.flows, self.from_store, self.to_store)
        return flows_of_products(self.products, self.index_of)

    @cached_property
    def index_of(self) -> dict[str, int]:
        return {machine: index for index, machine in enumerate(self.machines)}

    @cached_property
    def notes(self) -> tuple[Message, ...]:
        """What is allowed but worth a second look."""
        notes = []
        if merged := [p.name for p in self.products if len(p.steps) < len(p.route)]:
            notes.append(say("scenario.merged", count=len(merged), products=some(merged)))
        visited = set(chain.from_iterable(product.steps for product in self.products))
        if self.products and (idle := [name for name in self.machines if name not in visited]):
            notes.append(say("scenario.idle", count=len(idle), machines=some(idle)))
        if self.flows and (uneven := list(compress(self.machines, self.integer_flows.surpluses))):
            notes.append(say("scenario.unbalanced", machines=some(uneven)))
        return tuple(notes)

    def indices(self, order: Iterable[str | int]) -> tuple[int, ...]:
        """Where each machine of `order` stands in `machines`. It must name each exactly once."""
        names = [str(machine) for machine in order]
        if unknown := [name for name in names if name not in self.index_of]:
            raise InputError(
                "scenario.unknown_machine", machine=excerpt(unknown[0]), known=some(self.machines)
            )
        if (twice := repeated(names)) is not None:
            raise InputError("scenario.machine_twice", machine=twice)
        if len(names) < len(self.machines):
            listed = set(names)
            missing = [machine for machine in self.machines if machine not in listed]
            raise InputError("scenario.left_out", count=len(missing), machines=some(missing))
        return tuple(self.index_of[name] for name in names)

    def names(self, order: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.machines[index] for index in order)

    def _valid_layout(self, layout: Iterable[str | int]) -> tuple[str, ...]:
        try:
            return self.names(self.indices(layout))
        except InputError as error:
            raise error.at(say("scenario.layout")) from None

    def _store_flows(self, *sides: Iterable[Number] | None) -> list[tuple[Decimal, ...] | None]:
        if all(side is None for side in sides):
            return [None, None]
        lists = [[] if side is None else list(side) for side in sides]
        if self.flows is None or any(len(side) != len(self.machines) for side in lists):
            raise InputError("scenario.store_flows")
        return [
            tuple(
                amount_at(load, "scenario.store_flow_of", machine=machine)
                for machine, load in zip(self.machines, side, strict=True)
            )
            for side in lists
        ]
