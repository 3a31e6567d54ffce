"""In a table of operations: which column groups the rows, and which puts them in order."""

from collections import defaultdict
from itertools import pairwise

from placement_core.formats.tables.headers import LOOSE, words
from placement_core.formats.tables.recognise.chooser import Chooser, mostly
from placement_core.formats.tables.sheet import cell_at
from placement_core.formats.tables.times import Calendar, has_clock, is_clock, is_time
from placement_core.model.messages import InputError

_BATCH_WORDS = frozenset(("order", "lot", "batch", "serial", "заказа", "партия", "партии"))
_ORDERING = ("sequence", "start", "end")


def choose_operation_columns(chooser: Chooser) -> None:
    _take_product(chooser)
    chooser.take("sequence")
    chooser.take("machine")
    for role in ("start", "end"):
        _take_time(chooser, role)
    if not any(map(chooser.taken.get, _ORDERING)) and chooser.chosen.keys().isdisjoint(_ORDERING):
        _insist_on_order(chooser)


def _take_product(chooser: Chooser) -> None:
    found = chooser.candidates("product")
    if len(found) > 1 and len(steps := chooser.candidates("sequence")) == 1 and steps[0] in found:
        # "Order" is the order of steps if it changes from row to row of a product.
        product = next(column for column in found if column != steps[0])
        if 4 * chooser.combinations(product, steps[0]) > 3 * len(chooser.sample):
            found.remove(steps[0])
    batches = [c for c in found if not _BATCH_WORDS.isdisjoint(words(chooser.outline.label(c)))]
    for part in [column for column in found if column not in batches][:1]:
        for batch in (column for column in batches if chooser.roles(column)["product"] < LOOSE):
            # Several lots of one part each make their own trip.
            lots = chooser.combinations(batch)
            if chooser.combinations(part, batch) == lots > chooser.combinations(part):
                chooser.take("product", [batch])
    chooser.take("product", found)


def _take_time(chooser: Chooser, role: str) -> None:
    """A moment in one column, or its date in one and its time of day in another."""
    found = chooser.candidates(role)
    clocks = [column for column in found if is_clock(chooser.cells(column)[0])][:1]
    dates = [column for column in found if not is_clock(chooser.cells(column)[0])][:1]
    if dates and has_clock(chooser.cells(dates[0])):
        clocks = []
    chooser.taken.setdefault(role, dates + clocks)
    just_time = clocks and not dates and 0 < chooser.roles(clocks[0])[role] < LOOSE
    if just_time and role not in chooser.chosen and not chooser.taken.get("sequence"):
        label = chooser.outline.label(clocks[0])
        chooser.outline.doubt = InputError("table.time_or_duration", column=label)


def _insist_on_order(chooser: Chooser) -> None:
    """The rows' own order will do only if no column claims, or seems, to give another."""
    for column in chooser.free():
        roles, label = chooser.roles(column), chooser.outline.label(column)
        counts = "sequence" in roles and (roles["sequence"] % 10 == 1 or "seq" in label.lower())
        if (counts or roles.get("start") == 0) and chooser.cells(column):
            chooser.taken["sequence" if counts else "start"] = [column]
            return
    for column in chooser.free() if chooser.taken.get("product") else ():
        if _gives_another_order(chooser, column):
            label = chooser.outline.label(column)
            chooser.outline.doubt = InputError("table.might_order", column=label)


def _gives_another_order(chooser: Chooser, column: int) -> bool:
    """Times, or numbers that run evenly from the same start in each product, out of order."""
    timed = mostly(chooser.cells(column), lambda cell: is_time(cell) and not is_clock(cell))
    runs: dict[str, list[int]] = defaultdict(list)
    calendar = Calendar("dmy")
    for row in chooser.sample:
        cell = cell_at(row, column)
        number = int(cell) if cell.isdecimal() and len(cell) < 9 else None
        value = calendar.moment(cell) if timed else number
        if value is not None:
            runs[cell_at(row, chooser.taken["product"][0])].append(value)
    if all(run == sorted(run) for run in runs.values()):
        return False
    strides = {b - a for run in runs.values() for a, b in pairwise(sorted(run))}
    starts = {min(run) for run in runs.values()}
    return timed or (len(strides) == 1 and strides <= {1, 5, 10} and starts in ({0}, strides))
