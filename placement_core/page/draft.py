"""The page's work in progress: a scenario's JSON in which any cell may still be as typed.

A typed cell is `{"typed": "1,5", "language": "ru"}`. Reading a draft settles the cells that make
sense, and gives the reason for each that does not. A product with such a cell is left out, so the
rest can be solved. A route may name a new machine; it is `implied`, and goes away again with its
last mention, so a slip of the finger leaves nothing behind.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import Any, cast

from placement_core.model.decimals import ZERO, amount
from placement_core.model.messages import InputError, say
from placement_core.model.rules import RULE_TYPES, Rule
from placement_core.model.scenario import Product, Scenario
from placement_core.model.validation import check_rule, valid_name
from placement_core.page import layout
from placement_core.page.calls import draft_call
from placement_core.page.checked import Checked, cell_at
from placement_core.page.document import DraftDocument, DraftProduct, PairRule, SiteRule, Typed
from placement_core.page.draft_cells import Draft, attempt, read_number
from placement_core.page.equipment import read_equipment, read_layout


@draft_call("draft.check")
def check(draft: Draft) -> Checked:
    """What became of each cell and, if there is a scenario, its flows and today's layout."""
    scenario = draft.scenario
    return {
        "machines": draft.machines,
        "implied": draft.implied,
        "layout": draft.layout,
        "settled": draft.settled,
        "problems": draft.problems,
        "error": draft.error.message if draft.error else None,
        "overview": layout.overview(scenario) if scenario else None,
    }


def read_draft(sent: Mapping[str, object]) -> Draft:
    document = cast(DraftDocument, sent)
    draft = Draft(list(document["machines"]), list(document.get("implied", ())), None)
    products = _read_products(draft, document.get("products") or ())
    _forget_unmentioned(draft, document)
    equipment = read_equipment(draft, document)
    copies, flows = equipment["copies"], document.get("flows")
    draft.layout = read_layout(draft, document.get("layout") or (), copies)
    stock = draft.machines + [name for name, count in copies.items() for _ in range(count - 1)]
    objective = document.get("objective") or "turnover"
    try:
        scenario = Scenario(
            products,
            draft.machines,
            title=document.get("title") or "",
            layout=draft.layout,
            objective="turnover" if objective == "cost" else objective,
            rules=_read_rules(draft, document.get("rules") or (), stock),
            flows=None if flows is None else _read_flows(draft, flows),
            from_store=document.get("from_store"),
            to_store=document.get("to_store"),
            options=document.get("options") or (),
            **equipment,
        )
        draft.scenario = _by_cost(draft, scenario) if objective == "cost" else scenario
    except InputError as error:
        draft.error = error
    return draft


def _by_cost(draft: Draft, scenario: Scenario) -> Scenario:
    """An edit may take away what money needs. Turnover then stands in, until that is back."""
    if lack := scenario.lacks_for_money():
        message = say("page.cost_put_off", lack=lack)
        draft.problems.append({**cell_at("objective"), "message": message})
        return scenario
    return replace(scenario, objective="cost")


def _read_products(draft: Draft, rows: Sequence[DraftProduct]) -> list[Product]:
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
    draft: Draft, index: int, row: DraftProduct, earlier: dict[str, Product]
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

    name = attempt(draft, cell_at("products", index, "name"), row["name"], read_name)
    route = attempt(draft, cell_at("products", index, "route"), row["route"], read_route)
    weight = read_number(draft, cell_at("products", index, "weight"), row["weight"])
    quantity = read_number(draft, cell_at("products", index, "quantity"), row["quantity"])
    if name is None or route is None or weight is None or quantity is None:
        return None
    return Product(name, route, weight, quantity)


def _forget_unmentioned(draft: Draft, document: DraftDocument) -> None:
    if not draft.implied:
        return
    routes: list[object] = [row["route"] for row in document.get("products") or ()]
    routes += [cell["value"] for cell in draft.settled]
    mentioned = {step for route in routes if isinstance(route, list) for step in route}
    for rule in document.get("rules") or ():
        mentioned.update(map(rule.get, ("machine", "first", "second")))
    gone = set(draft.implied) - mentioned
    draft.machines = [machine for machine in draft.machines if machine not in gone]
    draft.implied = [machine for machine in draft.implied if machine not in gone]


def _read_rules(
    draft: Draft, entries: Sequence[SiteRule | PairRule], stock: list[str]
) -> list[Rule]:
    """A rule can outlive its site, when machines are deleted."""
    rules = []
    for index, entry in enumerate(entries):
        fields: dict[str, Any] = {key: value for key, value in entry.items() if key != "type"}
        rule = RULE_TYPES[entry["type"]](**fields)
        try:
            check_rule(rule, stock)
            rules.append(rule)
        except InputError as error:
            message = error.at(rule.describe()).message
            draft.problems.append({**cell_at("rules", index), "message": message})
    return rules


def _read_flows(draft: Draft, rows: list[list[str | Typed]]) -> list[list[Decimal]]:
    settled = {cell: amount(cell) for cell in {c for row in rows for c in row if type(c) is str}}
    return [
        [
            settled[cell]
            if type(cell) is str
            else read_number(draft, cell_at("flows", source, target), cell) or ZERO
            for target, cell in enumerate(row)
        ]
        for source, row in enumerate(rows)
    ]
