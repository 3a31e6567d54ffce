"""Sites, lengths and copies that stand in another table than the routes."""

from collections.abc import Iterator
from dataclasses import replace

from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read.machine_list import Listing, listing_of
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise.machine_list import list_outline
from placement_core.formats.tables.sheet import Sheet
from placement_core.model.messages import InputError, Message, say
from placement_core.model.scenario import Scenario

# What each column may give. Copies come first, since a layout may name them all.
_FIELDS = {
    "copies": ("copies",),
    "site": ("layout", "copies"),
    "length": ("lengths", "store_length"),
}


def equipped(scenario: Scenario, table: Table, beside: list[Sheet]) -> Scenario:
    """Only a column that is headed so gives any of them, and a fault there is only a note.

    The routes are sound without it, and nobody has asked for that table to be read.
    """
    lists = list(_lists(scenario, table, beside))
    for role, (field, *_) in _FIELDS.items():
        if not getattr(scenario, field):
            scenario = _with(role, scenario, lists, table.notes)
    return scenario


def _lists(scenario: Scenario, table: Table, beside: list[Sheet]) -> Iterator[Table]:
    for sheet in beside:
        outline = list_outline(sheet, scenario.machines)
        if outline and outline.fit == Fit.NAMED:
            other = Table(outline, table.options)
            table.lenders.append(sheet)
            if other.has("count") and not other.has("copies"):
                column = other.label("count")
                table.notes.append(say("list.vague_count", where=_place(other), column=column))
            yield other


def _with(role: str, scenario: Scenario, lists: list[Table], notes: list[Message]) -> Scenario:
    what = say(f"list.{role}")
    found: list[tuple[Scenario, Listing, Message]] = []
    for other in (other for other in lists if other.has(role)):
        outline = other.outline
        # Only their sites show that the rows of one name are copies.
        roles = {"machine", role, *["site"] * (other.has("site") and _repeats(other))}
        own = replace(outline, columns={each: outline.columns[each] for each in roles})
        try:
            listing = listing_of(
                Table(own, other.options), scenario.machines, scenario.copies, is_in_order=False
            )
            listing.fields = {k: v for k, v in listing.fields.items() if k in _FIELDS[role]}
            found.append((listing.applied_to(scenario), listing, _place(other)))
        except InputError as error:
            notes.append(
                say("list.not_used", where=_place(other), what=what, problem=error.message)
            )
    if any(each != found[0][0] for each, _, _ in found):
        notes.append(say("list.several", what=what, places=[where for _, _, where in found]))
    elif found:
        scenario, listing, where = found[0]
        notes.append(say("list.taken", where=where, what=what))
        notes += [note for note in listing.notes if note not in notes]
    return scenario


def _repeats(table: Table) -> bool:
    return len(set(table.cells(table.key))) < len(table.rows)


def _place(table: Table) -> Message:
    return table.sheet.place(max(table.outline.header_row - 1, 0))
