"""The page's work in progress: a scenario's JSON in which any cell may still be as typed.

A typed cell is `{"typed": "1,5", "language": "ru"}`. Reading a draft settles the cells that make
sense, and gives the reason for each that does not. A product with such a cell is left out, so the
rest can be solved. A route may name a new machine; it is `implied`, and goes away again with its
last mention, so a slip of the finger leaves nothing behind.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any, TypeVar

from placement_core.model.decimals import ZERO, amount
from placement_core.model.messages import InputError, Message, say
from placement_core.model.rules import RULE_TYPES, Rule
from placement_core.model.scenario import Product, Scenario
from placement_core.model.validation import check_rule, valid_loop_length, valid_name
from placement_core.page import layout
from placement_core.page.calls import draft_call

Value = TypeVar("Value")


@dataclass(frozen=True)
class Cell:
    """A place in the draft: a product's field, a flow (`field` is its column), or a setting."""

    part: str
    row: int | None = None
    field: str | int | None = None


@dataclass
class Draft:
    machines: list[str]
    implied: list[str]
    layout: list[str] | None
    settled: list[tuple[Cell, object]] = field(default_factory=list)
    problems: list[tuple[Cell, Message]] = field(default_factory=list)
    scenario: Scenario | None = None
    error: InputError | None = None

    def solvable(self) -> Scenario:
        if self.scenario is None:
            raise self.error or InputError("scenario.no_products")
        return self.scenario


@draft_call("draft.check")
def check(draft: Draft) -> dict[str, object]:
    """What became of each cell and, if there is a scenario, its flows and today's layout."""
    scenario = draft.scenario
    return {
        "machines": draft.machines,
        "implied": draft.implied,
        "layout": draft.layout,
        "settled": [{**vars(cell), "value": value} for cell, value in draft.settled],
        "problems": [{**vars(cell), "message": message} for cell, message in draft.problems],
        "error": draft.error and draft.error.message,
        "overview": scenario and layout.overview(scenario),
    }


def read_draft(document: dict[str, Any]) -> Draft:
    draft = Draft(list(document["machines"]), list(document.get("implied", ())), None)
    products = _read_products(draft, document.get("products") or ())
    _forget_unmentioned(draft, document)
    if document.get("layout"):
        present = set(draft.machines)
        kept = [machine for machine in document["layout"] if machine in present]
        draft.layout = list(dict.fromkeys(kept + draft.machines))
    length = document.get("loop_length")
    try:
        draft.scenario = Scenario(
            products,
            draft.machines,
            title=document.get("title") or "",
            loop_length=length and _number(draft, Cell("loop_length"), length, valid_loop_length),
            layout=draft.layout,
            objective=document.get("objective") or "turnover",
            rules=_read_rules(draft, document.get("rules") or ()),
            flows=document.get("flows") and _read_flows(draft, document["flows"]),
            from_store=document.get("from_store"),
            to_store=document.get("to_store"),
        )
    except InputError as error:
        draft.error = error
    return draft


def _read_products(draft: Draft, rows: Any) -> list[Product]:
    products: dict[str, Product] = {}
    for index, row in enumerate(rows):
        if not (row["name"] in products or dict in map(type, row.values())):
            try:
                products[row["name"]] = _product(
                    row["name"], tuple(row["route"]), row["weight"], row["quantity"]
                )
                continue
            except InputError:
                pass  # Read cell by cell, to find the one at fault.
        if product := _read_cells(draft, index, row, products):
            products[product.name] = product
    return list(products.values())


# An edit changes one row, so the others need not be validated again.
_product = lru_cache(maxsize=4096)(Product)


def _read_cells(
    draft: Draft, index: int, row: dict[str, Any], earlier: dict[str, Product]
) -> Product | None:
    def read_name() -> str:
        if row["name"] in earlier:
            raise InputError("scenario.product_twice", product=row["name"])
        return valid_name(row["name"], say("scenario.a_product"))

    def read_route() -> list[str]:
        from placement_core.formats.route_text import split_route  # Not before the first edit.

        route = row["route"]
        steps = split_route(route["typed"], draft.machines) if isinstance(route, dict) else route
        if not steps:
            raise InputError("scenario.empty_route", product=row["name"])
        known = set(draft.machines)
        new = [step for step in dict.fromkeys(steps) if step not in known]
        draft.machines += [valid_name(name, say("scenario.a_machine")) for name in new]
        draft.implied += new
        return steps

    name = _attempt(draft, Cell("products", index, "name"), row["name"], read_name)
    route = _attempt(draft, Cell("products", index, "route"), row["route"], read_route)
    weight = _number(draft, Cell("products", index, "weight"), row["weight"])
    quantity = _number(draft, Cell("products", index, "quantity"), row["quantity"])
    if name is None or route is None or weight is None or quantity is None:
        return None
    return Product(name, route, weight, quantity)


def _forget_unmentioned(draft: Draft, document: dict[str, Any]) -> None:
    if not draft.implied:
        return
    routes = [row["route"] for row in document.get("products") or ()]
    routes += [value for cell, value in draft.settled if cell.field == "route"]
    mentioned = {step for route in routes if isinstance(route, list) for step in route}
    for rule in document.get("rules") or ():
        mentioned.update(rule.get(role) for role in ("machine", "first", "second"))
    gone = set(draft.implied) - mentioned
    draft.machines = [machine for machine in draft.machines if machine not in gone]
    draft.implied = [machine for machine in draft.implied if machine not in gone]


def _read_rules(draft: Draft, entries: Any) -> list[Rule]:
    """A rule can outlive its site, when machines are deleted."""
    rules = []
    for index, entry in enumerate(entries):
        rule = RULE_TYPES[entry["type"]](**{key: entry[key] for key in entry if key != "type"})
        try:
            check_rule(rule, draft.machines)
            rules.append(rule)
        except InputError as error:
            draft.problems.append((Cell("rules", index), error.at(rule.describe()).message))
    return rules


def _read_flows(draft: Draft, rows: Any) -> list[list[Decimal]]:
    settled = {cell: amount(cell) for cell in {c for row in rows for c in row if type(c) is str}}
    return [
        [
            settled[cell]
            if type(cell) is str
            else _number(draft, Cell("flows", source, target), cell) or ZERO
            for target, cell in enumerate(row)
        ]
        for source, row in enumerate(rows)
    ]


def _number(
    draft: Draft, cell: Cell, content: Any, valid: Callable[[object], Decimal] = amount
) -> Decimal | None:
    def read() -> Decimal:
        if isinstance(content, dict):
            from placement_core.formats.number_text import (
                parse_number,
            )  # Not before the first edit.

            return valid(parse_number(content["typed"], content["language"]))
        return valid(content)

    return _attempt(draft, cell, content, read)


def _attempt(draft: Draft, cell: Cell, content: object, read: Callable[[], Value]) -> Value | None:
    try:
        value = read()
    except InputError as error:
        draft.problems.append((cell, error.message))
        return None
    if isinstance(content, dict):
        draft.settled.append((cell, value))
    return value
