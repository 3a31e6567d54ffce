"""The problem as the user states it: frozen, validated, and in exact numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

from placement_core.model.decimals import ZERO, Number
from placement_core.model.equipment import (
    check_loop_length,
    valid_copies,
    valid_lengths,
    valid_store_length,
)
from placement_core.model.floor import TRACKS, Floor, Track, floor_of
from placement_core.model.flows import Flows, flows_of_matrix, flows_of_products
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.money import Costs, valid_costs
from placement_core.model.options import Option, valid_options
from placement_core.model.product import Product, check_products, valid_machines
from placement_core.model.rules import Rule
from placement_core.model.validation import (
    check_order,
    check_rule,
    matrix_rows,
    some,
    valid_flows,
    valid_loop_length,
    valid_store_flows,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["OBJECTIVES", "Objective", "Product", "Scenario"]

Objective: TypeAlias = Literal["turnover", "max_laps", "distance", "cost"]
OBJECTIVES: tuple[Objective, ...] = ("turnover", "max_laps", "distance", "cost")


@dataclass(frozen=True, init=False)
class Scenario:
    """Machines along a track, with either the products that visit them or a matrix of flows.

    `machines` defaults to the order in which the routes first name them. `layout` is today's
    layout. `flows[a][b]` is the load from machine `a` to machine `b`, and its diagonal is ignored;
    such a scenario has a store only if `from_store` and `to_store` give its loads.

    `track` is the one-way "loop", a "two_way" loop, a "row" with the store at its start, or a
    "line" with a second store at its far end. `copies` says how many there are of some machines;
    `layout` may hold fewer, and the rest are yet to be bought. `lengths` gives every machine's
    length in metres, and `store_length` the store's. `costs` prices hauling, moving and buying.
    `options` are named layouts, kept for comparison.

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
    track: Track
    copies: Mapping[str, int] = field(hash=False)
    lengths: Mapping[str, Decimal] | None = field(hash=False)
    store_length: Decimal | None
    costs: Costs | None
    options: tuple[Option, ...]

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
        track: Track = "loop",
        copies: Mapping[str, int] | None = None,
        lengths: Mapping[str, Number] | None = None,
        store_length: Number | None = None,
        costs: Costs | Mapping[str, Any] | None = None,
        options: Iterable[Option | Mapping[str, Any]] = (),
    ) -> None:
        fields = vars(self)
        fields.update(products=tuple(products), title=title, objective=objective, track=track)
        rows = None if flows is None else matrix_rows(flows)
        if rows is not None and self.products:
            raise InputError("scenario.products_and_flows")
        if rows is None:
            check_products(self.products)
        fields["machines"] = valid_machines(machines, self.products, rows)
        fields["flows"] = None if rows is None else valid_flows(rows, self.machines)
        fields["from_store"], fields["to_store"] = valid_store_flows(
            (from_store, to_store), self.machines, rows is not None
        )
        fields["copies"] = {} if copies is None else valid_copies(copies, self.machines)
        fields["lengths"] = None if lengths is None else valid_lengths(lengths, self.machines)
        fields["store_length"] = (
            None if store_length is None else valid_store_length(store_length, self.lengths)
        )
        fields["costs"] = None if costs is None else valid_costs(costs, self.machines)
        fields["options"] = valid_options(options)
        fields["loop_length"] = None if loop_length is None else valid_loop_length(loop_length)
        fields["layout"] = None if layout is None else self._valid_layout(layout)
        fields["rules"] = tuple(rules)
        for number, rule in enumerate(self.rules, 1):
            try:
                check_rule(rule, self.stock)
            except InputError as error:
                raise error.at(say("scenario.rule_number", number=number)) from None
        self._check_together()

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
        """What moves are counted from: `layout`, or failing that the listed order."""
        return self.layout or self.stock

    @cached_property
    def stock(self) -> tuple[str, ...]:
        """Every machine once, and then each further copy."""
        further = (machine for machine, count in self.copies.items() for _ in range(count - 1))
        return (*self.machines, *further)

    @property
    def has_store(self) -> bool:
        return bool(self.products or self.to_store)

    @property
    def has_metres(self) -> bool:
        return self.lengths is not None or self.loop_length is not None

    @cached_property
    def floor(self) -> Floor:
        return floor_of(self.track, self.machines, self.lengths, self.store_length, self.has_store)

    def metres_a_unit(self, sites: int) -> Fraction | None:
        """What one unit of `distance` is in metres, in a layout of so many sites."""
        if self.lengths is not None:
            return Fraction(1)
        if self.loop_length is None:
            return None
        return Fraction(self.loop_length) / (sites + self.has_store)

    def lacks_for_money(self) -> Message | None:
        """What must still be given before a layout has a total cost, if anything."""
        if self.costs is None or self.costs.per_kg_m is None:
            return say("shop.needs_rate")
        if self.layout is None:
            return say("shop.needs_layout")
        return None if self.has_metres else say("shop.needs_metres")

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
        by_laps = self.flows and self.track == "loop" and self.objective == "turnover"
        if by_laps and (uneven := list(compress(self.machines, self.integer_flows.surpluses))):
            notes.append(say("scenario.unbalanced", machines=some(uneven)))
        return tuple(notes)

    def indices(self, order: Iterable[str | int]) -> tuple[int, ...]:
        """Where each machine of `order` stands in `machines`.

        It must name every machine, and none more often than it has copies.
        """
        names = [str(machine) for machine in order]
        check_order(names, self.machines, self.copies)
        return tuple(self.index_of[name] for name in names)

    def names(self, order: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.machines[index] for index in order)

    def _valid_layout(self, layout: Iterable[str | int]) -> tuple[str, ...]:
        try:
            return self.names(self.indices(layout))
        except InputError as error:
            raise error.at(say("scenario.layout")) from None

    def _check_together(self) -> None:
        if self.track not in TRACKS:
            raise InputError("shop.unknown_track", track=excerpt(self.track), tracks=some(TRACKS))
        if self.objective not in OBJECTIVES:
            unknown = excerpt(self.objective)
            raise InputError(
                "scenario.unknown_objective", objective=unknown, known=some(OBJECTIVES)
            )
        if self.copies and self.flows:
            raise InputError("shop.copies_need_routes")
        if self.objective == "max_laps" and self.flows:
            raise InputError("scenario.max_laps_needs_routes")
        if self.objective == "max_laps" and self.track != "loop":
            raise InputError("shop.max_laps_off_the_loop", track=self.track)
        if self.objective == "cost" and (lack := self.lacks_for_money()):
            raise InputError("shop.cost_lacks", lack=lack)
        if self.lengths and self.loop_length:
            store = self.store_length if self.has_store and self.store_length else ZERO
            stocks = self.stock, self.layout or self.machines
            check_loop_length(self.loop_length, self.lengths, store, *stocks)
