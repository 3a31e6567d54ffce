"""Gives each column under a header its role, by its name, its cells and the user's choice."""

import re
from collections.abc import Mapping, Sequence

from placement_core.formats.limits import MAX_COLUMNS
from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ROLES, SHAPES, ReadOptions
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import step_columns
from placement_core.formats.tables.recognise.chooser import (
    Chooser,
    has_arrow,
    has_separator,
    looks_like_route,
    mostly,
)
from placement_core.formats.tables.recognise.operation_columns import choose_operation_columns
from placement_core.formats.tables.sheet import Outline, Row, letters
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some

_TELLING = {
    "route": "routes",
    "steps": "step-columns",
    "machine": "operations",
    "from": "flow-list",
}
_NEEDED = {
    "routes": ("route",),
    "step-columns": ("steps",),
    "machine-columns": ("steps",),
    "operations": ("product", "machine"),
    "flow-list": ("from", "to"),
}


def assign(outline: Outline, sample: list[Row], options: ReadOptions) -> Outline:
    """Fills in the outline's columns and, if it has none yet, its shape."""
    chooser = Chooser(outline, sample, chosen_columns(outline.labels, options.columns))
    outline.shape = outline.shape or shape_for(chooser.chosen) or _shape(chooser)
    if outline.shape == "operations":
        choose_operation_columns(chooser)
    elif outline.shape == "flow-list":
        for role in ("from", "to", "flow"):
            chooser.take(role)
    else:
        _take_routes(chooser)
    if not chooser.taken.get("flow"):
        _take_amounts(chooser)
    return checked(outline)


def shape_for(columns: Mapping[str, list[int]]) -> str:
    """The shape that these roles belong to, or "" if they do not say."""
    return next((shape for role, shape in _TELLING.items() if columns.get(role)), "")


def checked(outline: Outline) -> Outline:
    roles = SHAPES[outline.shape]
    outline.columns = {
        r: columns for r, columns in outline.columns.items() if columns and r in roles
    }
    for role in _NEEDED.get(outline.shape, ()):
        if role not in outline.columns:
            outline.doubt = InputError("table.no_column", role=say(f"role.{role}"))
    return outline


def chosen_columns(labels: Row, wishes: Mapping[str, str | Sequence[int]]) -> dict[str, list[int]]:
    for role in wishes:
        if role not in ROLES:
            raise InputError("table.unknown_role", role=excerpt(role), known=list(ROLES))
    return {
        role: _find(labels, wish) if isinstance(wish, str) else list(wish)
        for role, wish in wishes.items()
    }


def _find(labels: Row, wish: str) -> list[int]:
    if not wish:
        return []
    if named := [c for c, label in enumerate(labels) if name_key(label) == name_key(wish)]:
        return named[:1]
    if re.fullmatch("[A-Z]{1,2}", wish):
        return [next(column for column in range(MAX_COLUMNS) if letters(column) == wish)]
    if re.fullmatch("[1-9][0-9]{0,3}", wish):
        return [int(wish) - 1]
    if "," in wish:
        return [column for part in wish.split(",") for column in _find(labels, part.strip())]
    first, colon, last = wish.partition(":")
    if colon and first and last:
        return list(range(_find(labels, first)[0], _find(labels, last)[0] + 1))
    raise InputError(
        "table.unknown_column", name=excerpt(wish), known=some([*filter(None, labels)])
    )


def _shape(chooser: Chooser) -> str:
    routes, machines = chooser.candidates("route")[:1], chooser.candidates("machine")[:1]
    route_cells = chooser.cells(routes[0]) if routes else []
    steps = step_columns(chooser.outline.labels)
    # "Department" or "Operation" is a machine only for want of a better column.
    sure_machine = bool(machines) and chooser.roles(machines[0])["machine"] < 30
    if chooser.candidates("from") and chooser.candidates("to") and not sure_machine:
        return "flow-list"
    if mostly(route_cells, has_arrow):
        return "routes"
    if len(steps) > 1 and not mostly(route_cells, looks_like_route):
        return "step-columns"
    repeats = any(map(chooser.repeats, chooser.candidates("product")))
    if machines and (repeats or chooser.candidates("sequence")) and (sure_machine or not routes):
        return "operations"
    if routes:
        return "step-columns" if chooser.runs_on(routes[0]) else "routes"
    if steps or (machines and chooser.runs_on(machines[0])):
        return "step-columns"
    if machines and mostly(chooser.cells(machines[0]), looks_like_route):
        chooser.taken["route"] = machines
        return "routes"
    return "operations" if machines and not _with_arrows(chooser) else "routes"


def _with_arrows(chooser: Chooser) -> list[int]:
    free = [column for column in chooser.free() if "product" not in chooser.roles(column)]
    return [column for column in free if mostly(chooser.cells(column), has_arrow)]


def _take_routes(chooser: Chooser) -> None:
    in_one_cell = chooser.outline.shape == "routes"
    if in_one_cell:
        named = chooser.candidates("route")
        sure = any(mostly(chooser.cells(column), has_separator) for column in named)
        chooser.take("route", named if sure else _with_arrows(chooser) or named)
    else:
        first = chooser.candidates("route") or chooser.candidates("machine")
        if steps := step_columns(chooser.outline.labels) or first[:1]:
            chooser.taken.setdefault("steps", steps + chooser.unlabelled_after(max(steps)))
    products = chooser.candidates("product")
    chooser.take("product", [column for column in products if not chooser.repeats(column)])
    chooser.take("product", products)
    for column in chooser.free()[:1]:
        # A first column with any header at all can lend the products their names.
        numbers = mostly(chooser.cells(column), spellings)
        if not (chooser.roles(column) or chooser.repeats(column) or numbers):
            chooser.take("product", [column])
    if not in_one_cell:
        rest = [c for c in chooser.free() if not chooser.roles(c).keys() & {"weight", "quantity"}]
        chooser.taken.setdefault("steps", rest)


def _take_amounts(chooser: Chooser) -> None:
    chooser.take("weight")
    if "weight" not in chooser.taken and (totals := chooser.candidates("load")):
        chooser.taken["weight"] = totals[:1]
        chooser.taken.setdefault("quantity", [])
    chooser.take("quantity")
    if chooser.outline.shape == "flow-list" and not chooser.taken.keys() & {
        "flow",
        "weight",
        "quantity",
    }:
        numbers = [c for c in chooser.free() if mostly(chooser.cells(c), spellings)]
        if numbers and all("distance" in chooser.roles(column) for column in numbers):
            chooser.outline.doubt = InputError("table.no_column", role=say("role.flow"))
        else:
            chooser.take("flow", [c for c in numbers if "distance" not in chooser.roles(c)])
