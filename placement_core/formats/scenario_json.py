"""The scenario file. Numbers go in and out digit for digit, never through floats.

A scenario that uses nothing of version 2 is written as version 1, which every release opens.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from typing import Any

from placement_core.formats.exact_json import exact_json
from placement_core.formats.json_text import parse_json
from placement_core.formats.limits import MAX_RULES
from placement_core.model.limits import MAX_MACHINES, MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.rules import RULE_TYPES, Avoid, Pin, Rule, rule_document
from placement_core.model.scenario import Product, Scenario
from placement_core.model.validation import valid_name

VERSION = 2

_SECOND_KEYS = ("track", "copies", "lengths", "store_length", "costs")
_SECOND_OBJECTIVES = ("distance", "cost")
_KEYS = (
    *("version", "title", "loop_length", "machines", "products"),
    *("flows", "from_store", "to_store", "layout", "objective", "rules"),
    *_SECOND_KEYS,
    "options",
)
_PRODUCT_KEYS = ("name", "weight", "quantity", "route")
_REMARKS = ("comment", "description", "note", "notes", "remarks", "$schema")


def to_document(scenario: Scenario) -> dict[str, Any]:
    """The scenario as the plain data of its file, with `Decimal` for its numbers."""
    document: dict[str, Any] = {"version": 1}
    if scenario.title:
        document["title"] = scenario.title
    if scenario.track != "loop":
        document["track"] = scenario.track
    if scenario.loop_length is not None:
        document["loop_length"] = scenario.loop_length
    document["machines"] = list(scenario.machines)
    if scenario.flows is None:
        document["products"] = [
            {"name": p.name, "weight": p.weight, "quantity": p.quantity, "route": list(p.route)}
            for p in scenario.products
        ]
    else:
        document["flows"] = [list(row) for row in scenario.flows]
    for key in ("from_store", "to_store", "layout"):
        if (values := getattr(scenario, key)) is not None:
            document[key] = list(values)
    for key in ("copies", "lengths"):
        if table := getattr(scenario, key):
            document[key] = dict(table)
    if scenario.store_length is not None:
        document["store_length"] = scenario.store_length
    if scenario.costs is not None:
        document["costs"] = scenario.costs.to_document()
    if scenario.options:
        document["options"] = [
            {"name": name, "track": track, "order": list(order)}
            for name, order, track in scenario.options
        ]
    if scenario.objective != "turnover":
        document["objective"] = scenario.objective
    if scenario.rules:
        document["rules"] = [rule_document(rule) for rule in scenario.rules]
    has_second_keys = any(key in document for key in (*_SECOND_KEYS, "options"))
    if has_second_keys or scenario.objective in _SECOND_OBJECTIVES:
        document["version"] = 2
    return document


def from_document(document: object) -> Scenario:
    """The scenario in plain data. Raises `InputError`, which names the key at fault.

    >>> from_document({"version": 1, "products": [{"name": "Pin", "route": [2, 1]}]}).machines
    ('2', '1')
    """
    if not isinstance(document, Mapping) or (document and set(document).isdisjoint(_KEYS)):
        raise InputError("json.not_a_scenario")
    _check_version(document.get("version"))
    given = _fields(document, _KEYS)
    products = _list(given, "products") or ()
    rules, flows = _list(given, "rules") or (), _list(given, "flows")
    _check_sizes(products, rules, flows or (), _list(given, "machines") or ())
    return Scenario(
        [_product(product, number) for number, product in enumerate(products, 1)],
        _names(given, "machines"),
        title=_title(given.get("title", "")),
        loop_length=given.get("loop_length"),
        layout=_names(given, "layout"),
        objective=given.get("objective", "turnover"),
        rules=[rule_from(rule, n) for n, rule in enumerate(rules, 1)],
        flows=flows,
        from_store=_list(given, "from_store"),
        to_store=_list(given, "to_store"),
        options=_list(given, "options") or (),
        **{key: given[key] for key in _SECOND_KEYS if key in given},
    )


def from_json(text: str) -> Scenario:
    if next(islice(re.finditer(r'"route"\s*:', text), MAX_PRODUCTS, None), None):
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    return from_document(parse_json(text))


def to_json(scenario: Scenario) -> str:
    """The file's text, with a line for each product, rule and row of flows."""
    entries = []
    for key, value in to_document(scenario).items():
        if key in ("products", "flows", "rules", "options"):
            rows = ",\n".join(f"    {exact_json(row, ' ')}" for row in value)
            entries.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            entries.append(f'  "{key}": {exact_json(value, " ")}')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def rule_from(entry: object, number: int) -> Rule:
    if number > MAX_RULES:
        raise InputError("json.too_many_rules", most=MAX_RULES)
    with _inside(say("scenario.rule_number", number=number)):
        if not isinstance(entry, Mapping):
            raise InputError("json.not_an_object")
        kind = RULE_TYPES.get(str(entry.get("type")))
        if kind is None:
            raise InputError("json.rule_type", types=list(RULE_TYPES))
        keys = ("machine", "site") if issubclass(kind, Pin | Avoid) else ("first", "second")
        given = _fields(entry, ("type", *keys))
        if missing := [key for key in keys if key not in given]:
            raise InputError("json.missing_key", key=missing[0])
        values: list[Any] = [
            _site(given[key]) if key == "site" else _name(given[key], key) for key in keys
        ]
        return kind(*values)


def _check_sizes(
    products: Sequence[Any], rules: Sequence[Any], flows: Sequence[Any], machines: Sequence[Any]
) -> None:
    """Before anything is built of them."""
    if len(products) > MAX_PRODUCTS:
        raise InputError("scenario.too_many_products", most=MAX_PRODUCTS)
    routes = (product.get("route") for product in products if isinstance(product, Mapping))
    if sum(len(route) for route in routes if isinstance(route, list | tuple)) > MAX_STEPS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    if len(rules) > MAX_RULES:
        raise InputError("json.too_many_rules", most=MAX_RULES)
    if max(len(flows), len(machines)) > MAX_MACHINES:
        raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    if not all(isinstance(row, list | tuple) for row in flows):
        raise InputError("scenario.not_a_matrix")


def _product(entry: object, number: int) -> Product:
    with _inside(say("json.product_number", number=number)):
        if not isinstance(entry, Mapping):
            raise InputError("json.not_an_object")
        given = _fields(entry, _PRODUCT_KEYS)
        name = valid_name(_name(given.get("name", number), "name"), say("scenario.a_product"))
    with _inside(say("json.product_named", product=name)):
        route = _names(given, "route") or ()
    amounts = (given.get(key, 1) for key in ("weight", "quantity"))
    return Product(name, route, *("null" if amount is None else amount for amount in amounts))


def _check_version(version: object) -> None:
    if version is None:
        raise InputError("json.no_version", version=VERSION)
    match = re.fullmatch(r"([0-9]{1,9})(\.[0-9]{1,9})?", str(version))
    if match and Decimal(match[0]) > VERSION:
        raise InputError("json.newer", version=match[0], known=VERSION)
    if not match or Decimal(match[0]) not in range(1, VERSION + 1):
        raise InputError("json.bad_version", version=excerpt(version), known=VERSION)


def _fields(entry: Mapping[str, Any], keys: Collection[str]) -> dict[str, Any]:
    for key in entry:
        if key not in keys and key not in _REMARKS:
            letters = set(excerpt(key).lower())
            close = sorted(keys, key=lambda known: len(letters ^ set(known)))
            if len(letters ^ set(close[0])) < min(3, len(letters) - 1):
                raise InputError("json.misspelt_key", key=excerpt(key), meant=close[0])
            raise InputError("json.unknown_key", key=excerpt(key), keys=list(keys))
    # A null weight is a hole in the data, and must not pass for the default.
    return {k: v for k, v in entry.items() if v is not None or k in ("weight", "quantity")}


def _list(given: Mapping[str, Any], key: str) -> list[Any] | None:
    if key not in given:
        return None
    if not isinstance(given[key], list | tuple):
        raise InputError("json.not_a_list", key=key)
    return list(given[key])


def _names(given: Mapping[str, Any], key: str) -> list[str] | None:
    names = _list(given, key)
    return names and [name if type(name) is str else _name(name, key) for name in names]


def _name(value: object, key: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise InputError("json.not_a_name", key=key, value=excerpt(value))
    return str(value)


def _title(value: object) -> str:
    title = _name(value, "title")
    if re.search("[\ud800-\udfff]", title):
        raise InputError("scenario.broken_name", name=excerpt(ascii(title)))
    return title


def _site(value: object) -> int:
    if match := re.fullmatch(r"(-?[0-9]{1,9})(\.0*)?", str(value).strip()):
        return int(match[1])
    raise InputError("json.not_a_site", value=excerpt(value))


@contextmanager
def _inside(where: Message) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(where) from None
