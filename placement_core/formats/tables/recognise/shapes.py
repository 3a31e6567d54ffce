"""Finds the header of a sheet, and which of the known shapes its table has."""

from placement_core.formats.number_text import spellings
from placement_core.formats.reading import SHAPES, ReadOptions
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import (
    header_score,
    is_aside,
    is_total,
    is_unit,
    numbered,
    roles_of,
    step_columns,
    words,
)
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.recognise import guesses
from placement_core.formats.tables.recognise.columns import assign
from placement_core.formats.tables.recognise.product_columns import has_product_columns
from placement_core.formats.tables.sheet import Outline, Row, Sheet, cell_at, first_filled
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, excerpt, say

_MATRIX_SEARCH_ROWS = 12


def outline_of(sheet: Sheet, options: ReadOptions, *, guess: bool = True) -> Outline | None:
    """The table's outline by its headers or, if `guess` allows, by its cells alone."""
    shape = options.shape or ""
    if shape and shape not in SHAPES:
        raise InputError("table.unknown_shape", shape=excerpt(shape), known=list(SHAPES))
    if options.header_row is None:
        rows = sheet.top
    elif not 0 <= options.header_row <= len(sheet.rows):
        raise InputError("table.no_such_row", row=str(options.header_row), last=len(sheet.rows))
    else:
        rows = [(options.header_row - 1, sheet.row(options.header_row - 1))][: options.header_row]
    wished = {name_key(wish) for wish in options.columns.values() if isinstance(wish, str) and wish}
    scores = [header_score(row) + len(wished and wished & {*map(name_key, row)}) for _, row in rows]
    best = max(scores, default=0)
    header = rows[scores.index(best)][0] if best else len(sheet.rows)
    if not options.columns:
        # A title such as "Routing report" scores as much as a header of products' names.
        titled = best == 1 and sum(map(bool, sheet.row(header))) == 1
        for index, row in rows[:_MATRIX_SEARCH_ROWS]:
            if best > 2 and index > header:
                break
            if shape in ("", "matrix") and (found := _matrix(sheet, index, row, bool(shape))):
                return found
            if not shape and (index <= header or titled) and has_product_columns(sheet, index, row):
                return Outline("product-columns", index, row)
    if shape in ("matrix", "product-columns") or not (best or (rows and options.header_row)):
        return guesses.outline_of(sheet, options) if guess else None
    outline = assign(*_under_header(sheet, header if best else rows[0][0], shape), options)
    if not shape and not options.columns:
        _reconsider(outline, sheet)
    unrecognised = outline.doubt and outline.doubt.message.key == "table.no_column"
    if unrecognised and not guess:
        return None
    if unrecognised and best < 2 and not shape:
        guessed = guesses.outline_of(sheet, options)
        return outline if guessed.doubt else guessed
    return outline


def _under_header(sheet: Sheet, index: int, shape: str) -> tuple[Outline, list[Row]]:
    """Takes in the header's second row, where it has one: units, or numbers under a merged cell."""
    labels, below = sheet.row(index), sheet.row(index + 1)
    outline = Outline(shape, index, labels)
    cells = [cell for cell in below if cell]
    counts = [found[1] for cell in cells if (found := numbered(cell))]
    in_order = counts == list(range(1, len(counts) + 1)) and len(counts) != 1
    named = all(numbered(cell) or is_unit(cell) or roles_of(cell) for cell in cells)
    if cells and in_order and named and not cell_at(below, first_filled(labels)):
        outline.header_rows = 2
        outline.labels = tuple(
            upper if not lower or is_unit(lower) else lower
            for column in range(max(len(labels), len(below)))
            for upper, lower in [(cell_at(labels, column), cell_at(below, column))]
        )
    elif _numbers_columns(labels, below, sheet.row(index + 2)):
        outline.header_rows = 2
        outline.notes.append(say("table.numbering", row=str(index + 2)))
    return outline, sheet.sample(index + outline.header_rows)


def _numbers_columns(labels: Row, row: Row, after: Row) -> bool:
    """Forms number their columns under the header. Product 1 would be followed by product 2."""
    counted = [str(number + 1) for number in range(sum(map(bool, labels)))]
    if list(filter(None, row)) != counted or cell_at(after, first_filled(row)) in ("2", ""):
        return False
    names = sum(any(map(str.isalpha, cell)) for cell in after)
    russian = not "".join(labels).isascii() and len(counted) > 3 and not step_columns(labels)
    return len(counted) > 2 and (russian or names > 1)


def _reconsider(outline: Outline, sheet: Sheet) -> None:
    """Columns that are numbered or unknown may be machines, or products, rather than steps."""
    no_routes = outline.shape == "routes" and "route" not in outline.columns
    if outline.shape != "step-columns" and not no_routes:
        return
    sample = sheet.sample(outline.header + outline.header_rows)
    used = {c for role, columns in outline.columns.items() if role != "steps" for c in columns}
    start = first_filled(outline.labels)
    others = [c for c in range(start + 1, len(outline.labels)) if c not in used]
    steps = outline.columns.get("steps") or others
    block = [[cell_at(row, column) for column in steps] for row in sample]
    gaps = sum(map(guesses.has_gap, block))
    by_machine = any(label[:1] in "mMмМсС" for label in map(outline.label, steps))
    ranked = len(steps) > 1 and bool(block) and all(map(guesses.numbers_visits, block))
    if ranked and (gaps or outline.doubt):
        outline.shape, outline.doubt = "machine-columns", None
        outline.columns = {"product": [start], **outline.columns, "steps": steps}
    elif outline.shape != "step-columns":
        if len(used) < 2 and guesses.shares_machines(sample, others) and _counts_up(sample, start):
            outline.shape, outline.columns, outline.doubt = "product-columns", {}, None
        elif "product" in outline.columns and not gaps and guesses.shares_machines(sample, others):
            named = not any(spellings(cell) for row in block for cell in row)
            if named:
                outline.shape, outline.doubt, outline.columns["steps"] = (
                    "step-columns",
                    None,
                    others,
                )
    elif (
        gaps
        and len(used) < 2
        and _counts_up(sample, start)
        and not any(map(guesses.has_gap, zip(*block, strict=True)))
    ):
        outline.shape, outline.columns = "product-columns", {}
    elif by_machine and len(steps) > 2 and len(block) > 1:
        cells = {cell.lower() for row in block for cell in row if not is_blank(cell)}
        marks = cells <= {"0", "1", "x", "х", "+"}
        if marks or (3 * gaps > len(block) and all(map(spellings, cells))):
            outline.doubt = InputError("table.marks_not_steps")


def _counts_up(rows: list[Row], column: int) -> bool:
    cells = [cell_at(row, column) for row in rows]
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


def _ends(corner: str) -> set[str]:
    return {role for word in words(corner) for role in roles_of(word) if role in ("from", "to")}


def _matrix(sheet: Sheet, index: int, row: Row, wished: bool) -> Outline | None:
    """A from-to matrix has the same names along its top and down its side."""
    start = first_filled(row)
    if (
        len(row) > MAX_MACHINES + 50
        and len(sheet.rows) > MAX_MACHINES
        and not any(map(roles_of, row[1:9]))
    ):
        firsts = {cell_at(sheet.row(index + step), max(start - 1, 0)) for step in (1, 2, 3)}
        if firsts <= set(row):
            raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
    below = sheet.rows[index + 1 : index + 2 * len(row) + 20]
    sides = (*range(max(start - 1, 0), start + 4), len(row) - 1, len(row))
    for side in sorted(sides, key=lambda side: len(_ends(cell_at(row, side))) < 2):
        corner = words(cell_at(row, side))
        says_so = wished or bool(_ends(cell_at(row, side)))
        of_products = roles_of(cell_at(row, side)).keys() & {"product", "sequence"}
        labels = row
        if (
            side == 0
            and cell_at(row, 0)
            and below
            and cell_at(below[0], 0).strip() == row[0]
            and not says_so
        ):
            labels = ("", *row) if len(below[0]) > len(row) else row  # R writes no corner cell.
        body = slice(side + 1, None) if labels[side + 1 :] else slice(side)
        across = {
            name_key(cell)
            for cell in labels[body]
            if cell and not is_total(cell) and not is_aside(cell)
        }
        names = [cell for line in below if (cell := cell_at(line, side).strip())]
        down = {name_key(cell) for cell in names if not is_total(cell)}
        shared = len(across & down)
        numeric = all(map(str.isdecimal, across))
        if says_so:
            nameless = not down and bool(below) and len(_ends(cell_at(row, side))) == 2
            fits = bool(across) and (2 * shared >= len(across) or nameless)
        elif of_products or side > start + 1:
            fits = shared > 1 and across == down and not numeric
        else:
            fits = shared > 1 and (
                across == down or (not numeric and 3 * shared >= 2 * len(across))
            )
        inside = [cell for line in below[:3] for cell in line[body][:8]]
        loads = [cell for cell in inside if not is_blank(cell.strip())]
        bare = labels is row and corner and corner[0].isdecimal()
        if (
            fits
            and not bare
            and (says_so or 2 * sum(bool(spellings(c)) for c in loads) >= len(loads))
        ):
            return Outline("matrix", index, labels, {"from": [side]})
    return None
