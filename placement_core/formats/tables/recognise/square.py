"""A from-to matrix that only its empty diagonal gives away: its top and side do not match."""

import re
from dataclasses import replace
from itertools import islice

from placement_core.formats.number_text import spellings
from placement_core.formats.tables.captions import ends_in, is_total
from placement_core.formats.tables.headers import LAST_RESORT, roles_of, words
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.cells import counts_up, mostly
from placement_core.formats.tables.recognise.visits import numbers_visits
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, first_filled, letters
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import Message, excerpt, say

_NOTHING = re.compile(r"[0.,xX ]*|0\.0+e[-+]0+")


def keyed_square(sheet: Sheet, index: int) -> Outline | None:
    """A matrix with names on one edge, and only their numbers or initials on the other."""
    top = sheet.row(index)
    top = top[:-1] if top and is_total(top[-1]) else top
    below = [row for _, row in islice(sheet.filled(index + 1), min(len(top), MAX_MACHINES + 1))]
    first = min(map(first_filled, below[:3]), default=0)
    for side in first, first + 1:
        across = top[side + 1 :]
        rows, rest = below[: len(across)], below[len(across) :][:1]
        if any(sum(map(bool, row)) > 1 and not is_total(cell_at(row, side)) for row in rest):
            continue
        down = tuple(cell_at(row, side) for row in rows)
        if len(down) != len(across) or len(down) < 3 or _are_products(cell_at(top, side), down[0]):
            continue
        names = _names(across, down)
        if names and _holds_loads([list(row[side + 1 : len(top)]) for row in rows]):
            note = say("table.keyed", key=excerpt(across[0]), name=excerpt(down[0]))
            return _named(sheet, index, side, names, note)
    return None


def _are_products(corner: str, first: str) -> bool:
    is_part = re.match(r"(?:part|product|job|[pj]) ?[0-9]", first, re.IGNORECASE)
    return roles_of(corner).get("product", LAST_RESORT) < LAST_RESORT or bool(is_part)


def _names(across: Row, down: Row) -> Row | None:
    """The edge that says more, if the other only counts the machines or abbreviates them."""
    if not all((*across, *down)) or not set(across).isdisjoint(down):
        return None
    if _counts(across) or all(map(_abbreviates, across, down)):
        return down
    return across if _counts(down) else None


def _counts(labels: Row) -> bool:
    """1, 2, 3; or M0, M1, M2; or A, B, C."""
    stem = labels[0].removesuffix(".0").rstrip("0123456789")
    numbers = [label.removeprefix(stem).removesuffix(".0") for label in labels]
    return counts_up(numbers) or labels == tuple(map(letters, range(len(labels))))


def _abbreviates(key: str, name: str) -> bool:
    """ "Lat" and "To Lathe" may head the lathe."""
    own = [word for word in words(key) if not ends_in(word) or word == key.lower()]
    return bool(own) and all(any(w.startswith(part) for w in words(name)) for part in own)


def _holds_loads(block: list[list[str]]) -> bool:
    diagonal = (cell for n, row in enumerate(block) for cell in row[n : n + 1])
    cells = [cell for row in block[:20] for cell in row[:50] if not is_nothing(cell)]
    return all(map(is_nothing, diagonal)) and mostly(cells, spellings) and not numbers_visits(block)


def _named(sheet: Sheet, index: int, side: int, names: Row, note: Message) -> Outline:
    """The matrix with these names on both of its edges."""
    rows = list(sheet.rows)
    for (place, _), name in zip(sheet.filled(index + 1), names, strict=False):
        rows[place] = (*rows[place][:side], name, *rows[place][side + 1 :])
    top = sheet.row(index)
    labels = (*top[: side + 1], *names, *top[side + 1 + len(names) :])
    named = replace(sheet, rows=rows)
    return Outline(named, "matrix", Fit.FRAMED, index, labels, {"from": [side]}, notes=[note])


def bare_square(sheet: Sheet, start: int, wished: bool) -> Outline | None:
    """Numbers in a square, with the machines' names above them or with none."""
    rows = sheet.sample(start)
    width = max(map(len, rows), default=0)
    if width < 2 or len(rows) < min(width, 100):
        return None
    height = sum(1 for _ in sheet.filled(start))
    has_names = height == width + 1
    body = rows[has_names:]
    cells = [cell for row in body[:20] for cell in row[:50]]
    if height - has_names != width or not all(is_nothing(c) or spellings(c) for c in cells):
        return None
    if not has_names and _is_numbered_from_corner(rows):
        return Outline(sheet, "matrix", Fit.HINTED, start, rows[0], {"from": [0]})
    if wished or all(is_nothing(cell_at(row, n)) for n, row in enumerate(body)):
        labels = rows[0] if has_names else ()
        return Outline(sheet, "matrix", Fit.HINTED, start - 1 + has_names, labels)
    return None


def _is_numbered_from_corner(rows: list[Row]) -> bool:
    """NumPy can write the machines' numbers along the top and down the side, but no blank."""
    return len(rows) > 3 and counts_up(rows[0]) and counts_up([row[0] for row in rows])


def is_nothing(cell: str) -> bool:
    return is_blank(cell) or bool(_NOTHING.fullmatch(cell))
