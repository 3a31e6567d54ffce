"""A from-to matrix that only its empty diagonal gives away: its top and side do not match."""

import re
from itertools import count, islice

from placement_core.formats.number_text import spellings
from placement_core.formats.tables.captions import ends_in, is_total
from placement_core.formats.tables.headers import roles_of, words
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.cells import counts_up, mostly
from placement_core.formats.tables.recognise.visits import numbers_visits
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, first_filled, letters
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import excerpt, say

_NOTHING = re.compile(r"[0.,xX ]*|0\.0+e[-+]0+")


def keyed_square(sheet: Sheet, index: int) -> Outline | None:
    """A matrix with names down the side, and only their numbers or initials along the top."""
    top = sheet.row(index)
    side = min((first_filled(row) for _, row in islice(sheet.filled(index + 1), 3)), default=0)
    keys = top[side + 1 :]
    rows = [row for _, row in islice(sheet.filled(index + 1), min(len(keys), MAX_MACHINES) + 1)]
    if rows[len(keys) :] and (is_total(cell_at(rows[-1], side)) or sum(map(bool, rows[-1])) < 2):
        rows.pop()
    if len(rows) != len(keys) or len(keys) < 3 or "product" in roles_of(cell_at(top, side)):
        return None
    names, block = [cell_at(row, side) for row in rows], [list(row[side + 1 :]) for row in rows]
    if not all(is_nothing(cell_at(row, side + 1 + n)) for n, row in enumerate(rows)):
        return None
    cells = [cell for row in block[:20] for cell in row[:50] if not is_nothing(cell)]
    has_loads = mostly(cells, spellings)
    if not (has_loads and all(map(_abbreviates, keys, names, count(1)))) or numbers_visits(block):
        return None
    outline = Outline(
        sheet, "matrix", Fit.FRAMED, index, (*top[: side + 1], *names), {"from": [side]}
    )
    outline.notes.append(say("table.keyed", key=excerpt(keys[0]), name=excerpt(names[0])))
    return outline


def _abbreviates(key: str, name: str, number: int) -> bool:
    """ "2", "V2" and "B" may head the second machine, and "Lat" and "To Lathe" the lathe."""
    own = [
        word for word in words(key.removesuffix(".0")) if not ends_in(word) or word == key.lower()
    ]
    if not (own and name) or key == name:
        return False
    is_counted = own in ([str(number)], ["v", str(number)], [letters(number - 1).lower()])
    return is_counted or all(any(w.startswith(part) for w in words(name)) for part in own)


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
