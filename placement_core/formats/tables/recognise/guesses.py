"""The outline of a table that has no header, or none that is known, from its cells alone."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ReadOptions
from placement_core.formats.route_text import SEPARATORS, STORE_NAMES
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.recognise.chooser import looks_like_route, mostly
from placement_core.formats.tables.recognise.columns import checked, chosen_columns, shape_for
from placement_core.formats.tables.sheet import Outline, Row, Sheet, cell_at, cells_of
from placement_core.formats.tables.times import is_time
from placement_core.model.messages import InputError


def outline_of(sheet: Sheet, options: ReadOptions) -> Outline:
    """The best guess. Where it is only a guess, it carries a doubt, and is not read."""
    if not sheet.top:
        raise InputError("file.empty")
    widest = max(sum(map(bool, row)) for _, row in sheet.top)
    start = next(index for index, row in sheet.top if 2 * sum(map(bool, row)) > min(widest, 3))
    if options.header_row is not None:
        start = max(options.header_row - 1, 0)
    rows = sheet.sample(start)
    if not rows:
        raise InputError("scenario.no_products")
    headed = _is_header(rows) if options.header_row is None else options.header_row > 0
    shape = options.shape or ""
    if shape in ("", "matrix") and (matrix := _matrix(sheet, start, rows, bool(shape))):
        return matrix
    used = [column for column in range(max(map(len, rows))) if cells_of(rows, column)]
    if shape == "product-columns" or (not shape and _has_product_columns(rows, used)):
        return Outline("product-columns", -1 if options.header_row == 0 else start, rows[0])
    outline = Outline(shape, start, rows[0]) if headed else Outline(shape, start - 1)
    outline.columns = chosen_columns(outline.labels, options.columns)
    if not outline.columns:
        _guess_columns(outline, rows[headed:], used)
    outline.shape = outline.shape or shape_for(outline.columns) or "routes"
    if checked(outline).doubt and not shape and not options.columns:
        outline.doubt = InputError("table.unknown_table")
    return outline


def numbers_visits(cells: Sequence[str]) -> bool:
    """Whether the cells, taken as machines, number a product's visits 1, 2, 3 and so on."""
    filled = [cell for cell in cells if cell != "0" and not is_blank(cell)]
    if not all(re.fullmatch(r"[0-9]{1,4}([,;/ ]+[0-9]{1,4})*", cell) for cell in filled):
        return False
    numbers = sorted(int(number) for cell in filled for number in re.findall("[0-9]+", cell))
    return bool(numbers) and numbers == list(range(1, len(numbers) + 1))


def has_gap(cells: Sequence[str]) -> bool:
    """A route's cells end in blanks, but have none among them."""
    return any(is_blank(first) and not is_blank(second) for first, second in pairwise(cells))


def shares_machines(rows: list[Row], columns: Sequence[int]) -> bool:
    """Whether these columns draw on one stock of names, as routes do."""
    stocks = [set(cells_of(rows, column)) for column in columns]
    counts = Counter(name for stock in stocks for name in stock)
    sharing = [any(counts[name] > 1 for name in stock) for stock in stocks]
    fractions = any(re.fullmatch("[0-9]+[.,][0-9]+", name) for name in counts)
    return len(stocks) > 1 and sharing[0] and 5 * sum(sharing) >= 4 * len(stocks) and not fractions


def _is_header(rows: list[Row]) -> bool:
    first, *rest = rows
    if not rest or any(spellings(cell) or SEPARATORS["arrow"].search(cell) for cell in first):
        return False
    return any(
        mostly(cells_of(rest, column), spellings)
        or (mostly(cells_of(rest, column), looks_like_route) and not looks_like_route(cell))
        for column, cell in enumerate(first)
    )


def _matrix(sheet: Sheet, start: int, rows: list[Row], wished: bool) -> Outline | None:
    """Numbers in a square, with the machines' names above them or with none."""
    height = sum(1 for _ in sheet.filled(start))
    width = max(map(len, rows))
    named = height == width + 1
    body = rows[named:]
    square = width > 1 and height - named == width
    if square and all(is_blank(cell) or spellings(cell) for row in body[:20] for cell in row[:50]):
        diagonal = [cell_at(row, index) for index, row in enumerate(body)]
        if wished or all(is_blank(cell) or not cell.strip("0.,") for cell in diagonal):
            return Outline("matrix", start - 1 + named, rows[0] if named else ())
    if wished:
        return Outline("matrix", start, rows[0], {"from": [0]})
    return None


def _has_product_columns(rows: list[Row], used: list[int]) -> bool:
    names, *below = rows
    if len(below) < 2 or len(set(filter(None, names))) < len(used):
        return False
    counted = [cell for cell in names if cell] == [str(n + 1) for n in range(len(used))]
    from_store = {cell.lower() for cell in below[0] if cell} <= STORE_NAMES
    machines = {cell for row in below for cell in row if cell}
    if any(has_gap([cell_at(row, column) for row in below]) for column in used[:50]):
        return False
    if counted and from_store:
        return True
    if not machines.isdisjoint(names) or any(map(SEPARATORS["arrow"].search, machines)):
        return False
    # Columns of numbers under unknown headers could be anything, unless they look like routes.
    if all(map(spellings, machines)) and not from_store and len(set(map(len, below))) == 1:
        return shares_machines(below, used) and all(re.search("[0-9]", names[c]) for c in used)
    return shares_machines(below, used)


def _holds_numbers(cells: list[str]) -> bool:
    """The route "3,1" is a number too, but "1,2,3" gives its column away."""
    others = [cell for cell in cells if not spellings(cell)]
    return mostly(cells, spellings) and not any(map(looks_like_route, others))


def _guess_columns(outline: Outline, rows: list[Row], used: list[int]) -> None:
    cells = {column: cells_of(rows, column) for column in used}
    routes = [c for c in used if mostly(cells[c], SEPARATORS["arrow"].search)]
    numbers = [c for c in used if c not in routes and _holds_numbers(cells[c])]
    texts = [c for c in used if c not in numbers and not mostly(cells[c], is_time)]
    routes = routes or [c for c in texts if mostly(cells[c], looks_like_route)][-1:]
    texts = [column for column in texts if column not in routes]
    linked = len(used) == 3 and used[2] in numbers and shares_machines(rows, used[:2])
    columns = outline.columns
    if outline.shape == "flow-list" or (not outline.shape and linked and len(numbers) == 1):
        columns.update(zip(("from", "to", "flow"), ([c] for c in used), strict=False))
    elif outline.shape == "operations":
        columns.update(product=used[:1], machine=[c for c in texts if c != used[0]][:1])
        columns["sequence"] = [c for c in numbers if c != used[0]][:1]
    elif outline.shape in ("step-columns", "machine-columns"):
        amounts = [c for c in used[1:3] if c in numbers] if set(texts) - {used[0]} else []
        columns.update(product=used[:1], steps=[c for c in used[1:] if c not in amounts])
        columns.update(zip(("quantity", "weight"), ([c] for c in amounts[::-1]), strict=False))
    elif len(routes) == 1:
        first = cells[used[0]]
        counted = first == [str(n + 1) for n in range(len(first))] or len(numbers) == 3
        names = texts[:1] or ([used[0]] if counted and used[0] in numbers else [])
        amounts = [c for c in numbers if c not in names and not (counted and c == used[0])]
        columns.update(route=routes, product=names)
        columns.update(zip(("quantity", "weight"), ([c] for c in amounts[::-1]), strict=False))
        # A number under an unknown header may be a price or a time.
        if len(amounts) > 2 or (amounts and outline.labels) or len(texts) > 2:
            outline.doubt = InputError("table.unknown_table")
