"""In a table of operations: a column that orders the steps, though no header says so."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import groupby, pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_duration, is_other_matter
from placement_core.formats.tables.headers import words
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.sheet import Row, cell_at
from placement_core.formats.tables.times import Calendar, is_clock, is_time
from placement_core.model.messages import excerpt

LIKE_A_TIME = re.compile(r"\D*[0-9]{1,4}(\D{1,6}[0-9]{1,4}){3,}\D*")
_EPOCH = re.compile("1[0-9]{9}([0-9]{3}){0,3}")
_CODE_WORDS = frozenset(("id", "code", "код"))
_YEAR = re.compile(r"(?:19|20)[0-9]{2}\D")
_DIGIT = re.compile("[0-9]")
_LETTERED = re.compile("[A-Za-z]|[IVX]+")


def another_order(columns: Columns, outline: Outline) -> ReadError | None:
    """Where the order falls to the rows, asks about an unused column that gives another."""
    names = outline.columns["product"]
    timed = [c for role in ("start", "end") for c in outline.columns.get(role, ())]
    ties = [rows for rows in grouped(columns, names + timed) if len(rows) > 1]
    free = columns.free(outline.columns)[:60] if ties else []
    found = {c: role for c in free if (role := _evident_role(columns, names, c, bool(timed)))}
    unsorted = [column for column in found if not _are_sorted(ties, column)]
    if not (found or timed) and _is_scattered(columns, names):
        # Rows that mix their products stand in an order only if some column shows it.
        possible = [column for column in free if _could_order(columns, ties, column)]
        if not any(_are_sorted(ties, column) for column in possible):
            unsorted = possible
    if not unsorted:
        return None
    return _might_order(outline, unsorted[0], found.get(unsorted[0], "sequence"))


def code_or_step(columns: Columns, outline: Outline) -> ReadError | None:
    """An "Operation ID" may say what is done, and not when. Asks if the rows go another way."""
    names, column = outline.columns["product"], outline.columns["sequence"][0]
    if _CODE_WORDS.isdisjoint(words(columns.label(column))) or counts_steps(columns, names, column):
        return None
    if _is_scattered(columns, names) or _are_sorted(grouped(columns, names), column):
        return None
    return _might_order(outline, column, "sequence")


def _might_order(outline: Outline, column: int, role: str) -> ReadError:
    given = [other for other in outline.columns.get(role, []) if other != column]
    error = ReadError("table.might_order", column=excerpt(outline.label(column)))
    error.cell = (outline.header, column)
    return error.offering(outline.way(role, *given, column), outline.way("sequence"))


def _evident_role(columns: Columns, names: list[int], column: int, is_timed: bool) -> str | None:
    """Whether the cells are moments or the steps' numbers, whatever their header."""
    cells = columns.cells(column)[:40]
    if (
        mostly(cells, lambda cell: is_time(cell) and (is_timed or not is_clock(cell)))
        or mostly(cells, _EPOCH.fullmatch)
        or (mostly(cells, LIKE_A_TIME.fullmatch) and not columns.roles(column))
    ):
        return "start"
    return "sequence" if counts_steps(columns, names, column) else None


def _is_scattered(columns: Columns, names: list[int]) -> bool:
    runs = [name for name, _ in groupby(columns.cells(names[0]))]
    return len(runs) > len(set(runs)) + 1


def _could_order(columns: Columns, products: list[list[Row]], column: int) -> bool:
    """A column that tells each product's rows apart, and is no duration or second machine."""
    label, roles, cells = columns.label(column), columns.roles(column), columns.cells(column)
    if "sequence" in roles:
        is_numbered = mostly(cells, _DIGIT.search) or "machine" not in roles
        is_numbered |= mostly(cells, _LETTERED.fullmatch)
    else:
        is_dated = mostly(cells, _YEAR.match)
        is_numbered = (is_dated or columns.is_numeric(column)) and not is_duration(label)
    distinct = sum(len({cell_at(row, column) for row in rows}) for rows in products)
    return is_numbered and 10 * distinct >= 9 * sum(map(len, products))


def counts_steps(columns: Columns, names: list[int], column: int) -> bool:
    """Numbers that differ within each product, and run evenly or start alike in all of them."""
    read = _last_number if "sequence" in columns.roles(column) else number_in
    runs = [
        sorted(number for row in rows if (number := read(cell_at(row, column))) is not None)
        for rows in grouped(columns, names)
    ]
    if not all(runs):
        return False
    strides = {after - before for run in runs for before, after in pairwise(run)}
    starts = {run[0] for run in runs}
    is_even = len(strides) == 1 and strides <= {1, 5, 10, 100}
    if is_other_matter(columns.label(column)):
        return is_even and starts in ({0}, strides) and sum(len(run) > 2 for run in runs) > 1
    if is_even:
        return starts in ({0}, strides) or len(runs) > 1
    is_cut = len(columns.sheet.rows) > 2 * len(columns.sample) + columns.header
    is_round = all(number % 5 == 0 for run in runs for number in run)
    return 0 not in strides and (len(starts) == 1 < len(runs) or (is_cut and is_round))


def _are_sorted(products: list[list[Row]], column: int) -> bool:
    return all(_is_sorted([cell_at(row, column) for row in rows]) for rows in products)


def _is_sorted(cells: list[str]) -> bool:
    """Whether the cells ascend as numbers, as moments, or failing both as text."""
    readers: list[Callable[[str], float | None]] = [number_in, _decimal]
    for read in (*readers, Calendar("dmy").moment, Calendar("mdy").moment):
        values = [value for cell in cells if (value := read(cell)) is not None]
        if len(values) == len(list(filter(None, cells))) and values == sorted(values):
            return True
    padded = [re.sub("[0-9]+", lambda digits: digits[0].zfill(20), cell) for cell in cells]
    return not any(spellings(cell) or is_time(cell) for cell in cells) and padded == sorted(padded)


def _decimal(cell: str) -> float | None:
    return next(map(float, spellings(cell).values()), None)


def _last_number(cell: str) -> int | None:
    """As in "Shaft-20" and "20 Turning"."""
    return next(map(int, reversed(re.findall("[0-9]{1,19}", cell))), None)


def number_in(cell: str) -> int | None:
    found = re.fullmatch(r"(?:op|step|s|o)?[ _-]?([0-9]{1,19})(?:\.0)?", cell, re.IGNORECASE)
    return int(found[1]) if found else None


def grouped(columns: Columns, keys: list[int]) -> list[list[Row]]:
    """The sample's rows by these columns. A blank in the first continues the row above."""
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    name = ""
    for row in columns.sample:
        name = cell_at(row, keys[0]) or name
        if sum(map(bool, row)) > 1 and row != columns.labels:
            groups[name, *(cell_at(row, column) for column in keys[1:])].append(row)
    return list(groups.values())
