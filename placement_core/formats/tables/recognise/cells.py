"""What a run of cells looks like."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import SEPARATORS, likely_separator
from placement_core.formats.tables.names import NOT_CALCULATED, is_blank
from placement_core.formats.tables.sheet import Row, cell_at, cells_of


def mostly(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    return bool(cells) and 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def looks_like_route(cell: str) -> bool:
    return likely_separator(cell[:300]) not in (None, "space")


def has_separator(cell: str) -> bool:
    return likely_separator(cell[:500]) is not None


def has_arrow(cell: str) -> bool:
    return bool(SEPARATORS["arrow"].search(cell))


def is_number(cell: str) -> bool:
    """A formula with no result counts as one, so that its column is refused and not passed over."""
    return cell == NOT_CALCULATED or bool(spellings(cell))


def holds_numbers(cells: Sequence[str]) -> bool:
    """The route "3,1" is a number too, but "1,2,3" gives its column away."""
    others = [cell for cell in cells if not spellings(cell)]
    return mostly(cells, is_number) and not any(map(looks_like_route, others))


def has_gap(cells: Sequence[str]) -> bool:
    """A route's cells end in blanks, but have none among them."""
    return any(is_blank(first) and not is_blank(second) for first, second in pairwise(cells))


def counts_up(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def block_of(rows: list[Row], columns: Sequence[int]) -> list[list[str]]:
    return [[cell_at(row, column) for column in columns] for row in rows]


def shares_machines(rows: list[Row], columns: Sequence[int]) -> bool:
    """Whether these columns draw on one stock of names, as routes do."""
    stocks = [set(cells_of(rows, column)) for column in columns]
    counts = Counter(name for stock in stocks for name in stock)
    sharing = [any(counts[name] > 1 for name in stock) for stock in stocks]
    fractions = any(re.fullmatch("[0-9]+[.,][0-9]+", name) for name in counts)
    return len(stocks) > 1 and sharing[0] and 5 * sum(sharing) >= 4 * len(stocks) and not fractions
