"""In a table of operations: the columns that put each product's rows in order."""

import re
from collections import defaultdict
from itertools import pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.headers import LOOSE, is_other_matter, words
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.recognise.amounts import take_first
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.recognise.columns import Columns, Taken
from placement_core.formats.tables.sheet import Row, cell_at
from placement_core.formats.tables.times import Calendar, has_clock, is_clock, is_time
from placement_core.model.messages import excerpt

_ORDERING = ("sequence", "start", "end")
_STEP_NUMBER = re.compile(
    r"(op|opn?|operation|step|task|оп|шаг|s|o)?[ ._-]*[0-9][0-9.,]*(\w|st|nd|rd|th)?|#[A-Z].*",
    re.IGNORECASE,
)
_LIKE_A_TIME = re.compile(r"\D*[0-9]{1,4}(\D{1,6}[0-9]{1,4}){3,}\D*")
_DURATION_WORDS = frozenset(("time", "время"))


def step_numbers(columns: Columns, taken: Taken) -> list[int]:
    """The columns that number the steps. One that never changes, as in Odoo, orders nothing."""
    return [
        column
        for column in columns.named("sequence", taken)
        if mostly(cells := columns.cells(column), _STEP_NUMBER.fullmatch)
        if len(set(cells)) > 1 or len(cells) < 3 or cells[0] == NOT_CALCULATED
    ]


def take_order(columns: Columns, outline: Outline) -> None:
    taken = outline.columns
    if "sequence" not in columns.chosen and (found := step_numbers(columns, taken)):
        best = [column for column in found if _orders_alike(columns, outline, found[0], column)]
        take_first(columns, outline, "sequence", [found[0], *(c for c in found if c not in best)])
    for role in ("start", "end"):
        if role not in columns.chosen and (found := _moment_columns(columns, role, taken)):
            taken[role] = found
    if "sequence" in taken or not columns.chosen.keys().isdisjoint(_ORDERING):
        return
    if taken.keys().isdisjoint(_ORDERING):
        _take_unreadable(columns, outline)
    outline.question = outline.question or _time_or_duration(columns, outline)
    outline.question = outline.question or _another_order(columns, outline)


def step_counter(columns: Columns, outline: Outline) -> list[int]:
    """A column that numbers each product's rows, whatever its header."""
    free = columns.free(outline.columns)[:30]
    return [c for c in free if _counts_steps(columns, outline.columns["product"], c)][:1]


def _orders_alike(columns: Columns, outline: Outline, first: int, second: int) -> bool:
    return first == second or all(
        sorted(rows, key=lambda row: _number(cell_at(row, first)) or 0)
        == sorted(rows, key=lambda row: _number(cell_at(row, second)) or 0)
        for rows in _grouped(columns, outline.columns["product"])
    )


def _moment_columns(columns: Columns, role: str, taken: Taken) -> list[int]:
    """A moment in one column, or its date in one and its time of day in another."""
    found = [
        column for column in columns.named(role, taken) if _holds_moments(columns, role, column)
    ]
    clocks = [column for column in found if is_clock(columns.cells(column)[0])]
    dates = [column for column in found if column not in clocks]
    if dates and has_clock(columns.cells(dates[0])):
        return dates[:1]
    # SAP writes them as 20240301 and 091100.
    days = [column for column in dates if re.fullmatch("[0-9]{8}", columns.cells(column)[0])]
    days = days or [column for column in dates if is_time(columns.cells(column)[0])]
    clocks += [c for c in dates if days and c not in days and len(columns.cells(c)[0]) <= 6]
    return (days or dates)[:1] + clocks[:1]


def _holds_moments(columns: Columns, role: str, column: int) -> bool:
    cells = columns.cells(column)[:40]
    if mostly(cells, is_time):
        return True
    # A number under "Time" is how long a step takes, unless it is a count of seconds since 1970.
    label, rank = columns.label(column), columns.roles(column)[role]
    if _DURATION_WORDS.issuperset(words(label)[:1]) and rank and "stamp" not in label.lower():
        return mostly(cells, re.compile("[0-9]{9}").match)
    return mostly(cells, spellings) and (rank < LOOSE or not is_other_matter(label, timed=False))


def _take_unreadable(columns: Columns, outline: Outline) -> None:
    """A column that claims to give the order is taken, so that its reader says what is wrong."""
    for column in columns.free(outline.columns):
        roles, cells = columns.roles(column), columns.cells(column)
        if len(set(cells)) < 2 and cells[:1] != [NOT_CALCULATED]:
            continue
        says_number = roles.get("sequence", 0) % 10 == 1 and "machine" not in roles
        says_number |= "sequence" in roles and not {"no", "seq", "sequence"}.isdisjoint(
            words(columns.label(column))
        )
        says_time = [role for role in ("start", "end") if roles.get(role, LOOSE) < LOOSE]
        is_dated = mostly(cells, _LIKE_A_TIME.fullmatch) or roles.get("start") == 0
        is_dated |= _DURATION_WORDS.isdisjoint(words(columns.label(column))) and "start" in roles
        if says_number or (says_time and is_dated and not columns.is_numeric(column)):
            outline.columns["sequence" if says_number else says_time[0]] = [column]
            return


def _time_or_duration(columns: Columns, outline: Outline) -> ReadError | None:
    column, *dated = outline.columns.get("start", [-1])
    if dated or not 0 < columns.roles(column).get("start", 0) < LOOSE:
        return None
    if not is_clock(columns.cells(column)[0]) or "stamp" in columns.label(column).lower():
        return None
    error = ReadError("table.time_or_duration", column=excerpt(outline.label(column)))
    error.cell = (outline.header, column)
    return error.offering(outline.way("start", column), outline.way("start"))


def _another_order(columns: Columns, outline: Outline) -> ReadError | None:
    """Where the order falls to the rows, asks about an unused column that gives another."""
    names = outline.columns["product"]
    timed = [c for role in ("start", "end") for c in outline.columns.get(role, ())]
    ties = [rows for rows in _grouped(columns, names + timed) if len(rows) > 1]
    for column in columns.free(outline.columns)[:60] if ties else ():
        cells = columns.cells(column)[:40]
        is_moment = mostly(cells, lambda cell: is_time(cell) and (timed or not is_clock(cell)))
        is_moment |= mostly(cells, re.compile("1[0-9]{9}([0-9]{3}){0,3}").fullmatch)
        is_moment |= mostly(cells, _LIKE_A_TIME.fullmatch) and not columns.roles(column)
        if not (is_moment or _counts_steps(columns, names, column)):
            continue
        if not all(_is_sorted([cell_at(row, column) for row in rows]) for rows in ties):
            role = "start" if is_moment else "sequence"
            given = outline.columns.get("start", []) if is_moment else []
            error = ReadError("table.might_order", column=excerpt(outline.label(column)))
            error.cell = (outline.header, column)
            return error.offering(outline.way(role, *given, column), outline.way("sequence"))
    return None


def _counts_steps(columns: Columns, names: list[int], column: int) -> bool:
    """Numbers that differ within each product, and run evenly or start alike in all of them."""
    runs = [
        sorted(number for row in rows if (number := _number(cell_at(row, column))) is not None)
        for rows in _grouped(columns, names)
    ]
    if not all(runs) or is_other_matter(columns.label(column)):
        return False
    strides = {after - before for run in runs for before, after in pairwise(run)}
    starts = {run[0] for run in runs}
    if len(strides) == 1 and strides <= {1, 5, 10, 100}:
        return starts in ({0}, strides) or len(runs) > 1
    is_cut = len(columns.sheet.rows) > 2 * len(columns.sample) + columns.header
    is_round = all(number % 5 == 0 for run in runs for number in run)
    return 0 not in strides and (len(starts) == 1 < len(runs) or (is_cut and is_round))


def _is_sorted(cells: list[str]) -> bool:
    """Whether the cells ascend as numbers, as moments, or failing both as text."""
    for read in (_number, Calendar("dmy").moment, Calendar("mdy").moment):
        values = [value for cell in cells if (value := read(cell)) is not None]
        if len(values) == len(list(filter(None, cells))) and values == sorted(values):
            return True
    return not any(_number(cell) or is_time(cell) for cell in cells) and cells == sorted(cells)


def _number(cell: str) -> int | None:
    found = re.fullmatch(r"(?:op|step|s|o)?[ _-]?([0-9]{1,19})(?:\.0)?", cell, re.IGNORECASE)
    return int(found[1]) if found else None


def _grouped(columns: Columns, keys: list[int]) -> list[list[Row]]:
    """The sample's rows by these columns. A blank in the first continues the row above."""
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    name = ""
    for row in columns.sample:
        name = cell_at(row, keys[0]) or name
        if sum(map(bool, row)) > 1 and row != columns.labels:
            groups[name, *(cell_at(row, column) for column in keys[1:])].append(row)
    return list(groups.values())
