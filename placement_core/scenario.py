"""The problem as the user states it: frozen, validated, and in exact numbers."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import chain, groupby
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

from placement_core.exact import ZERO, Number, amount, multiply
from placement_core.limits import MAX_MACHINES, MAX_NAME_LENGTH, MAX_PRODUCTS, MAX_STEPS
from placement_core.messages import InputError, Message, Parameter, excerpt, say
from placement_core.rules import Avoid, Pin, Rule

if TYPE_CHECKING:
    from numpy.typing import NDArray

Objective: TypeAlias = Literal["turnover", "max_laps"]
OBJECTIVES: tuple[Objective, ...] = ("turnover", "max_laps")

_NAMES_IN_A_MESSAGE = 8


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
            vars(self)[field] = _amount_at(value, f"scenario.{field}_of", product=name)

    @cached_property
    def load(self) -> Decimal:
        """Weight times quantity: the kilograms that make each step of the route."""
        return multiply(self.weight, self.quantity)

    @cached_property
    def steps(self) -> tuple[str, ...]:
        """The route with the same machine twice in a row merged, since nothing moves."""
        merged = tuple(machine for machine, _ in groupby(self.route))
        return self.route if len(merged) == len(self.route) else merged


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
        rows = None if flows is None else _rows(flows)
        if rows is not None and self.products:
            raise InputError("scenario.products_and_flows")
        if rows is None:
            _check_products(self.products)
        fields["machines"] = _machines(machines, self.products, rows)
        fields["flows"] = None if rows is None else _flows(rows, self.machines)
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

        from placement_core.flows import flows_of

        flows = flows_of(self)
        return numpy.array([[load / 10**flows.places for load in row] for row in flows.between])

    @property
    def today(self) -> tuple[str, ...]:
        """Today's layout: `layout`, or failing that the order of `machines`."""
        return self.layout or self.machines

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
        return tuple(notes)

    def indices(self, order: Iterable[str | int]) -> tuple[int, ...]:
        """Where each machine of `order` stands in `machines`. It must name each exactly once."""
        names = [str(machine) for machine in order]
        if unknown := [name for name in names if name not in self.index_of]:
            raise InputError(
                "scenario.unknown_machine", machine=excerpt(unknown[0]), known=some(self.machines)
            )
        if (twice := _repeated(names)) is not None:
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
                _amount_at(load, "scenario.store_flow_of", machine=machine)
                for machine, load in zip(self.machines, side, strict=True)
            )
            for side in lists
        ]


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
    length = _amount_at(value, "scenario.loop_length")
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
        if isinstance(rule.site, bool) or rule.site not in range(1, len(machines) + 1):
            raise InputError("scenario.no_such_site", site=excerpt(rule.site), last=len(machines))
    elif rule.first == rule.second:
        raise InputError("scenario.rule_on_itself", machine=rule.first)


def some(names: Sequence[str]) -> list[str]:
    """The first few names, quoted, for a message."""
    shown = [f'"{excerpt(name)}"' for name in names[:_NAMES_IN_A_MESSAGE]]
    return shown if len(shown) == len(names) else [*shown, "…"]


def _amount_at(value: object, where: str, **parameters: Parameter) -> Decimal:
    try:
        return amount(value)
    except InputError as error:
        raise error.at(say(where, **parameters)) from None


def _repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


def _check_products(products: Sequence[Product]) -> None:
    if not products:
        raise InputError("scenario.no_products")
    if len(products) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    if sum(len(product.route) for product in products) > MAX_STEPS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    if (twice := _repeated(product.name for product in products)) is not None:
        raise InputError("scenario.product_twice", product=twice)


def _machines(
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
    if (twice := _repeated(names)) is not None:
        raise InputError("scenario.machine_twice", machine=twice).at(say("scenario.machines"))
    known = set(names)
    if (stranger := next((name for name in visited if name not in known), None)) is not None:
        raise InputError(
            "scenario.unknown_machine", machine=excerpt(stranger), known=some(names)
        ).at(visitor(stranger))
    return names


def _rows(matrix: Any) -> list[list[object]]:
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


def _flows(rows: list[list[object]], machines: Sequence[str]) -> tuple[tuple[Decimal, ...], ...]:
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
                checked[id(load)] = _amount_at(load, "scenario.flow_of", **where)
        matrix.append(tuple(map(checked.__getitem__, map(id, row))))
    return tuple(matrix)
