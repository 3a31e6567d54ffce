"""A row for each flow: from where, to where, and how much."""

from collections.abc import Iterator

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_other_matter
from placement_core.formats.tables.headers import SURE_MACHINE, words
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.amounts import (
    amount_columns,
    take_amount,
    take_first,
    with_amounts,
)
from placement_core.formats.tables.recognise.cells import (
    block_of,
    holds_numbers,
    is_number,
    mostly,
    shares_machines,
)
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.times import is_time
from placement_core.formats.tables.vocabulary import PAIRS
from placement_core.model.messages import say

_AMOUNTS = {"flow", "weight", "quantity"}


def outlines(columns: Columns) -> Iterator[Outline]:
    fit, ends = _ends(columns)
    if not ends and not columns.is_wished("flow-list"):
        return
    taken = {role: found[:1] for role, found in ends.items()}
    outline = columns.outline("flow-list", fit, taken)
    for role, found in ends.items():
        rivals = [column for column in found[1:] if not columns.are_synonyms(found[0], column)]
        if rivals and role not in columns.chosen:
            take_first(columns, outline, role, [found[0], *rivals])
    take_amount(columns, outline, "flow")
    if "flow" not in outline.columns:
        with_amounts(columns, outline)
    if _AMOUNTS.isdisjoint({*outline.columns, *columns.chosen}):
        _take_unnamed_flow(columns, outline)
    if fit == Fit.GUESSED:
        outline.tentative = not _are_plainly_flows(columns, outline)
    yield outline


def _ends(columns: Columns) -> tuple[Fit, dict[str, list[int]]]:
    """The columns that could be "from" and "to", the likeliest first."""
    named = {
        role: columns.chosen[role]
        if role in columns.chosen
        else [c for c in columns.named(role, {}) if not mostly(columns.cells(c), is_time)]
        for role in ("from", "to")
    }
    if all(named.values()):
        machines = columns.named("machine", named)[:1]
        of_operations = any(columns.roles(c)["machine"] < SURE_MACHINE for c in machines)
        return Fit.HINTED if of_operations else Fit.PLAIN, named
    filled = [column for column in range(min(columns.width, 9)) if columns.cells(column)]
    if len(filled) < 2 or any(named.values()):
        return Fit.INCOMPLETE, {role: found for role, found in named.items() if columns.chosen}
    pair = {"from": filled[:1], "to": filled[1:2]}
    is_linked = shares_machines(columns.sample, filled[:2])
    if tuple("".join(words(columns.label(column))) for column in filled[:2]) in PAIRS:
        return Fit.PLAIN, pair
    if is_linked and len(filled) == 3 and amount_columns(columns, "flow", pair):
        return Fit.PLAIN, pair
    is_bare = columns.score < 2 and len(filled) == 2 + holds_numbers(columns.cells(filled[-1]))
    is_pairs = columns.score < 2 and len(filled) == 2
    if columns.is_wished("flow-list") or (is_linked and (is_bare or is_pairs)):
        return Fit.GUESSED, pair
    return Fit.INCOMPLETE, {}


def _take_unnamed_flow(columns: Columns, outline: Outline) -> None:
    """A column of numbers is the flow, unless its header says that it is something else."""
    numbers = [
        column
        for column in columns.free(outline.columns)
        if mostly(columns.cells(column), is_number) and "product" not in columns.roles(column)
        if columns.label(column) or column > max(outline.used, default=-1)
    ]
    if flows := [column for column in numbers if not is_other_matter(columns.label(column))]:
        take_first(columns, outline, "flow", flows)
    elif numbers and not outline.question:
        ways = [outline.way("flow", numbers[0]), outline.way("flow")]
        outline.question = ReadError("table.no_column", role=say("role.flow")).offering(*ways)


def _are_plainly_flows(columns: Columns, outline: Outline) -> bool:
    """Three bare numbers could also be a job, a step and a machine; or a route; or a matrix."""
    if len(outline.used) < 3:
        return False
    rows = block_of(columns.sample, [found[0] for found in outline.columns.values()][:3])
    machines = {cell for row in rows for cell in row[:2]}
    if not all(map(str.isdecimal, machines)):
        return True
    loops = sum(source == target and flow != "0" for source, target, flow in rows)
    as_routes = all(flow in machines - {source, target} for source, target, flow in rows)
    return len(rows) != 3 and 10 * loops <= len(rows) and not as_routes
