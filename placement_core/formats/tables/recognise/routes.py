"""A row for each product, with its route in one cell."""

from collections.abc import Iterator

from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.amounts import (
    name_column,
    take_first,
    with_amounts,
    with_unheaded_amounts,
)
from placement_core.formats.tables.recognise.cells import (
    has_arrow,
    has_separator,
    holds_numbers,
    looks_like_route,
    mostly,
)
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.times import is_time
from placement_core.formats.tables.vocabulary import WRITTEN_HEADERS


def outlines(columns: Columns) -> Iterator[Outline]:
    fit, found = _route_columns(columns)
    taken = {"route": found[:1]}
    taken["product"] = name_column(columns, taken)
    if fit > Fit.HINTED and any(map(columns.repeats, taken["product"])):
        fit = Fit(fit - 1)  # It may be a list of operations that also quotes each route.
    if sum(map(bool, columns.labels)) == 1:
        fit = min(fit, Fit.NAMED)  # It may be a title over a remark.
    outline = columns.outline("routes", fit, taken)
    if len(found) > 1:
        take_first(columns, outline, "route", found)
    is_ours = columns.labels in WRITTEN_HEADERS and columns.width == 4
    if is_ours and found and all(map(_is_as_written, columns.cells(3))):
        outline.fit = Fit.WRITTEN
    if columns.labels:
        # A number under an unknown header may be a weight, a price or a time.
        numbers = any(holds_numbers(columns.cells(column)) for column in columns.free(taken))
        outline.tentative = outline.fit == Fit.GUESSED and (numbers or columns.score > 1)
        yield with_amounts(columns, outline)
    else:
        texts = [c for c in columns.free(taken) if not holds_numbers(columns.cells(c))]
        outline.tentative = (
            outline.fit == Fit.GUESSED and sum(bool(columns.cells(c)) for c in texts) > 1
        )
        yield with_unheaded_amounts(columns, outline)


def _route_columns(columns: Columns) -> tuple[Fit, list[int]]:
    """The columns that hold routes on the best evidence there is, and how good that is."""
    if "route" in columns.chosen:
        return Fit.PLAIN, columns.chosen["route"]
    # "Flow" over 12,5 is no route.
    named = [
        column
        for column in columns.named("route", {})
        if not (columns.roles(column)["route"] and holds_numbers(columns.cells(column)))
    ]
    # "Routing" may be only the number of the list under "Operations".
    if found := [c for c in named if mostly(columns.cells(c), looks_like_route)]:
        return Fit.PLAIN, found
    others = [c for c in columns.free({}) if columns.roles(c).get("product", 99) > 50]
    if found := [c for c in others if mostly(columns.cells(c), has_arrow)]:
        return Fit.NAMED if columns.score else Fit.GUESSED, found
    if found := [c for c in named if any(map(has_separator, columns.cells(c)))]:
        return Fit.NAMED if mostly(columns.cells(found[0]), has_separator) else Fit.HINTED, found
    if found := [c for c in named if not columns.roles(c)["route"] or not columns.sample]:
        return Fit.HINTED, found
    if found := [c for c in named if mostly(columns.cells(c), lambda cell: "/" in cell)]:
        return Fit.HINTED, found
    headed = [c for c in columns.named("machine", {})[:1] if _holds_routes(columns, c)]
    if headed and columns.score > 1:
        return Fit.HINTED, headed
    return Fit.GUESSED, [c for c in reversed(others) if _holds_routes(columns, c)][:1]


def _holds_routes(columns: Columns, column: int) -> bool:
    cells = columns.cells(column)
    return mostly(cells, looks_like_route) and not (holds_numbers(cells) or mostly(cells, is_time))


def _is_as_written(route: str) -> bool:
    return " > " in route or route.isalnum() or route.startswith('"')
