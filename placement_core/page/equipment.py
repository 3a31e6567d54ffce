"""A draft's track, copies, lengths and costs. Their tables may name a machine that has gone."""

from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from placement_core.model.equipment import valid_length
from placement_core.model.validation import valid_loop_length
from placement_core.page.checked import cell_at
from placement_core.page.document import DraftCosts, DraftDocument
from placement_core.page.draft_cells import Draft, read_number

Entry = TypeVar("Entry")


def read_equipment(draft: Draft, document: DraftDocument) -> dict[str, Any]:
    """As arguments of `Scenario`."""
    fields: dict[str, Any] = {
        "track": document.get("track") or "loop",
        "copies": _of_machines(draft, document.get("copies") or {}),
        "costs": _read_costs(draft, document.get("costs")),
    }
    # With lengths the track is as long as their sum, and the page puts the loop's length away.
    if lengths := _read_lengths(draft, document):
        store = document.get("store_length")
        metres = read_number(draft, cell_at("store_length"), store) if store else None
        return {**fields, "lengths": lengths, "store_length": metres}
    if loop := document.get("loop_length"):
        fields["loop_length"] = read_number(draft, cell_at("loop_length"), loop, valid_loop_length)
    return fields


def read_layout(draft: Draft, layout: Sequence[str], copies: Mapping[str, int]) -> list[str] | None:
    """A new machine goes last, and the page says so. With no old one left, there is no layout."""
    present, kept = set(draft.machines), []
    placed: Counter[str] = Counter()
    for machine in layout:
        if machine in present and placed[machine] < copies.get(machine, 1):
            placed[machine] += 1
            kept.append(machine)
    return kept + [machine for machine in draft.machines if machine not in placed] if kept else None


def _read_lengths(draft: Draft, document: DraftDocument) -> dict[str, Decimal] | None:
    """A machine with none of its own takes the default, at first the median of the rest."""
    cells = document.get("lengths") or {}
    given = {}
    for row, machine in enumerate(draft.machines):
        cell = cell_at("machines", row, "length")
        if machine in cells and (length := read_number(draft, cell, cells[machine], valid_length)):
            given[machine] = length
    if len(given) == len(draft.machines):
        return given
    cell, default = cell_at("default_length"), None
    if stated := document.get("default_length"):
        default = read_number(draft, cell, stated, valid_length)
    elif given:
        default = sorted(given.values())[(len(given) - 1) // 2]
        draft.settled.append({**cell, "value": default})
    if default is None:
        return None
    return {machine: given.get(machine, default) for machine in draft.machines}


def _read_costs(draft: Draft, costs: DraftCosts | None) -> dict[str, object] | None:
    if not costs:
        return None
    return {
        name: _of_machines(draft, value) if isinstance(value, dict) else value
        for name, value in costs.items()
    }


def _of_machines(draft: Draft, table: Mapping[str, Entry]) -> dict[str, Entry]:
    return {machine: table[machine] for machine in draft.machines if machine in table}
