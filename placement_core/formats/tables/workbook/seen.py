"""A stored sheet as its owner sees it, with notes on what is read though it is not seen."""

from collections.abc import Iterator, Sequence
from itertools import compress, count, product

from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.sheet import Row, Sheet, letters
from placement_core.formats.tables.workbook.archive import is_on
from placement_core.formats.tables.workbook.book import Book, Tab
from placement_core.formats.tables.workbook.merges import spread_merges
from placement_core.formats.tables.workbook.stored import Area, Stored
from placement_core.model.messages import InputError, Message, say

_PLACES_NAMED = 8


def as_seen(stored: Stored, book: Book, tab: Tab) -> Sheet:
    if min(stored.rows, default=0) < 0:
        raise InputError("workbook.damaged")
    is_stale = stored.asks_for_calculation or _asks_for_calculation(book)
    is_untouched = book.calculation is None and not stored.has_results
    _mark_placeholders(stored, every_nil=is_stale or is_untouched)
    copies = spread_merges(stored) if stored.merges else {}
    notes = list(_hidden_notes(stored, tab))
    if merges := list(dict.fromkeys(copies.values())):
        named = _first_few([_name(area) for area in merges[: _PLACES_NAMED + 1]])
        notes.append(say("workbook.merged", cells=named))
    if is_stale and stored.has_results:
        notes.append(say("workbook.stale"))
    return Sheet(
        _rows(stored), tab.name, notes=tuple(notes), covered=frozenset(copies), hidden=tab.hidden
    )


def _asks_for_calculation(book: Book) -> bool:
    settings = book.calculation or {}
    is_unfinished = any(
        settings.get(key) in ("0", "false") for key in ("calcOnSave", "calcCompleted")
    )
    return is_unfinished or is_on(settings, "fullCalcOnLoad")


def _mark_placeholders(stored: Stored, *, every_nil: bool) -> None:
    """A program that cannot calculate saves 0 or nothing for a result, and leaves it to Excel."""
    for area in stored.nil_formulas:
        if every_nil or stored.get(area.rows[0], area.columns[0]) == NOT_CALCULATED:
            stored.budget.spend(elements=len(area.rows) * len(area.columns))
            for row, column in product(*area):
                stored.put(row, column, NOT_CALCULATED)


def _rows(stored: Stored) -> list[Row]:
    height = max(stored.rows, default=-1) + 1
    stored.budget.spend_rows(height)
    rows: list[Row] = [()] * height
    while stored.rows:
        index, cells = stored.rows.popitem()
        # A shared string is stored once, but costs its reader each time that it is used.
        stored.budget.spend(text=sum(map(len, filter(None, cells))))
        rows[index] = tuple(cells)
    return rows


def _hidden_notes(stored: Stored, tab: Tab) -> Iterator[Message]:
    if tab.hidden:
        yield say("workbook.hidden_sheet", sheet=tab.name)
    if rows := stored.hidden_rows:
        named = _first_few([str(row + 1) for row in rows[: _PLACES_NAMED + 1]])
        yield say("workbook.hidden_rows", count=len(rows), rows=named)
    if stored.hidden_columns:
        filled: set[int] = set()
        for cells in stored.rows.values():
            filled.update(compress(count(), cells))
        stored.budget.spend(elements=len(filled) * len(stored.hidden_columns) // 16)
        hidden = [c for c in sorted(filled) if any(c in span for span in stored.hidden_columns)]
        if hidden:
            yield say("workbook.hidden_columns", columns=_first_few([*map(letters, hidden)]))


def _first_few(places: Sequence[str]) -> list[str]:
    return [*places[:_PLACES_NAMED], *["…"] * (len(places) > _PLACES_NAMED)]


def _name(area: Area) -> str:
    return ":".join(f"{letters(area.columns[end])}{area.rows[end] + 1}" for end in (0, -1))
