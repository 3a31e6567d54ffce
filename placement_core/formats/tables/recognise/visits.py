"""A chart of products against machines, whose cells number each product's visits."""

from collections.abc import Iterator, Sequence

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_aside, is_total
from placement_core.formats.tables.headers import numbered_as, roles_of, step_columns, words
from placement_core.formats.tables.names import VISITS, is_blank, visits_in
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.amounts import with_amounts
from placement_core.formats.tables.recognise.cells import block_of, counts_up, has_gap, mostly
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.heading import first_wide_row
from placement_core.formats.tables.sheet import cell_at, cells_of, first_filled
from placement_core.formats.tables.vocabulary import MARKS
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import say

# Under "M1, M2, M3", the row "2, 3, 1" may name machines or number visits. The two outlines share
# this rank, so that neither is taken over the other unasked.
STEPS_OR_VISITS = 50
WITH_GAPS = 5


def in_columns(columns: Columns) -> Iterator[Outline]:
    """Machines along the top, and a row for each product."""
    wished = columns.is_wished("machine-columns")
    corner = columns.label(first_filled(columns.sample[0]) if columns.sample else 0)
    if wished or (columns.labels and _side_of(corner) != "machine"):
        yield from _chart(columns, "machine-columns", wished)


def in_rows(columns: Columns) -> Iterator[Outline]:
    """Machines down the side, and a column for each product."""
    wished, sheet = columns.is_wished("machine-rows"), columns.sheet
    # A row such as "Demand, 10, 20" looks more like a header than the products' names do.
    header = columns.header if columns.options.header_row else first_wide_row(sheet)
    below = sheet.sample(header + 1)
    if not below or len(sheet.rows) - header > 2 * MAX_MACHINES:
        if wished:
            yield Outline(sheet, "machine-rows", Fit.HINTED, len(sheet.rows) - 1)
        return
    side = min(map(first_filled, below))
    if "machine" in roles_of(cell_at(sheet.row(header), side + 1)):
        side += counts_up(cells_of(below, side))  # The first column only numbers the machines.
    inside = [
        cell for row in below[:20] for cell in row[side + 1 : side + 20] if not is_blank(cell)
    ]
    corner = sheet.row(header)[side : side + 1]
    if wished or (mostly(inside, _is_visit) and _side_of("".join(corner)) != "product"):
        turned = sheet.on_its_side(header)
        labels = ("", *turned.row(side)[1:])
        yield from _chart(Columns(turned, ReadOptions(), side, labels), "machine-rows", wished)


def numbers_visits(block: list[list[str]]) -> bool:
    """Whether most rows hold 1, 2, 3 and so on, or 10, 20, 30, in some order."""
    counted = [_visit_numbers(row) for row in block]
    return any(len(numbers) > 1 for numbers in counted) and (
        3 * sum(map(bool, counted)) >= 2 * len(counted)
    )


def _visit_numbers(cells: Sequence[str]) -> list[int]:
    filled = [cell for cell in cells if not is_blank(cell)]
    if not all(map(VISITS.fullmatch, filled)):
        return []
    numbers = sorted(filter(None, visits_in(" ".join(filled))))
    runs = ([stride * (n + 1) for n in range(len(numbers))] for stride in (1, 5, 10))
    return numbers if numbers in runs else []


def _side_of(corner: str) -> str | None:
    """What a corner such as "Machine" or "Part \\ Machine" says is down the side."""
    roles = (role for word in words(corner) for role in roles_of(word.removesuffix("s")))
    return next((role for role in roles if role in ("machine", "product")), None)


def _chart(columns: Columns, shape: str, wished: bool) -> Iterator[Outline]:
    taken = {"product": _names(columns, shape), "steps": [-1]}
    outline = with_amounts(columns, columns.outline("machine-columns", Fit.PLAIN, taken))
    machines = outline.columns["steps"] = columns.chosen.get("steps") or _machines(columns, outline)
    if not machines:
        if wished:
            yield columns.outline("machine-columns", Fit.INCOMPLETE, {"product": taken["product"]})
        return
    rows = [row for row in columns.sample if not is_total(row[first_filled(row)])]
    block = [row for row in block_of(rows, [*filter(columns.cells, machines)]) if any(row)]
    # One 0 in every row may be a first step, or a machine. Any other 0 is no visit.
    is_counted_from_0 = all(row.count("0") == 1 for row in block)
    if not is_counted_from_0 or all(map(all, block)):
        outline.no_visit = "0"
        outline.notes += [say("table.no_visit", value="0")] * any("0" in row for row in block)
    blanked = block if is_counted_from_0 else [[c.strip("0") for c in row] for row in block]
    has_gaps = any(map(has_gap, blanked))
    outline.shape, outline.rank = shape, STEPS_OR_VISITS
    if has_gaps:
        outline.fit, outline.rank = Fit.FRAMED, WITH_GAPS
    kind = numbered_as([columns.label(column) for column in machines])
    is_sparse = has_gaps or any("0" in row for row in block)
    is_ticked = kind != "steps" and all(_is_mark(cell) for row in block for cell in row)
    is_named_across = kind == "names" and shape == "machine-columns"
    has_row_for_each = not any(map(columns.repeats, taken["product"]))
    if wished or (numbers_visits(block) and not _heads_steps(columns, kind, block, has_gaps)):
        yield outline
    elif len(machines) > 2 and has_row_for_each and is_sparse and (is_ticked or is_named_across):
        outline.fit, outline.rank = Fit.INCOMPLETE, -len(machines) - columns.score
        outline.question = ReadError("table.marks_not_steps")
        yield outline


def _heads_steps(columns: Columns, kind: str, block: list[list[str]], has_gaps: bool) -> bool:
    """Whether numbered headers are surely steps: they say so, or routes fill them from the left."""
    from_store = len(block) > 1 and all(row[0] == "0" and "0" in row[1:] for row in block)
    # Among a few products, each may skip just one machine by chance.
    may_skip = len(block) < 5 and all("0" in row for row in block)
    is_plain = kind == "numbers" and bool(step_columns(columns.labels)) and not may_skip
    return kind == "steps" or (from_store and kind != "names") or (is_plain and not has_gaps)


def _names(columns: Columns, shape: str) -> list[int]:
    if "product" in columns.chosen:
        return columns.chosen["product"]
    filled = [column for column in columns.free({}) if columns.cells(column)]
    if shape == "machine-rows" or not all(map(columns.label, filled[:1])):
        return filled[:1]
    # A machine may be called "Assembly", but then its cells number visits.
    named = [
        c for c in columns.named("product", {}) if c in filled[:2] or not columns.is_numeric(c)
    ]
    amounts = {*columns.named("weight", {}), *columns.named("quantity", {})}
    named = named or [column for column in filled[:1] if column not in amounts]
    return named[:1]


def _machines(columns: Columns, outline: Outline) -> list[int]:
    """The headed columns beyond the names, but for remarks, totals and numbers of other kinds."""
    first = min(outline.columns.get("product", [-1]))
    first = -1 if first == columns.width - 1 else first
    found = [
        column
        for column in columns.free(outline.columns)
        if (label := columns.label(column)) and column > first
        if not (is_aside(label) or is_total(label))
        if not columns.cells(column) or mostly(columns.cells(column), _is_visit)
    ]
    # A column of prices or days may stand at either end of the chart.
    for start, end in ((0, None), (1, None), (0, -1), (2, None), (1, -1), (0, -2)):
        block = [row for row in block_of(columns.sample, found[start:end]) if any(row)]
        outside = set(found) - set(found[start:end])
        is_full = all(len(columns.cells(column)) >= len(block) for column in outside)
        is_exact = len(found[start:end]) > len(outside) and all(map(_visit_numbers, block))
        if is_full and numbers_visits(block) and (not outside or is_exact):
            return found[start:end]
    return found


def _is_visit(cell: str) -> bool:
    return _is_mark(cell) or bool(VISITS.fullmatch(cell))


def _is_mark(cell: str) -> bool:
    return is_blank(cell) or cell.lower() in MARKS
