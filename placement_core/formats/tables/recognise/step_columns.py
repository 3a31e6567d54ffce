"""A row for each product, and a column for each step, which names its machine."""

from collections.abc import Iterator
from itertools import dropwhile, pairwise

from placement_core.formats.number_text import spellings
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_aside
from placement_core.formats.tables.headers import numbered_as, step_columns
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.amounts import (
    name_column,
    with_amounts,
    with_unheaded_amounts,
)
from placement_core.formats.tables.recognise.cells import (
    block_of,
    has_arrow,
    has_gap,
    has_separator,
    mostly,
    shares_machines,
)
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.visits import STEPS_OR_VISITS, numbers_visits
from placement_core.formats.tables.vocabulary import MARKS, PADDING_WORDS
from placement_core.model.messages import say


def outlines(columns: Columns) -> Iterator[Outline]:
    fit, steps = _steps(columns)
    if not steps and not columns.is_wished("step-columns"):
        return
    taken = {"steps": steps}
    taken["product"] = name_column(columns, taken)
    outline = columns.outline("step-columns", fit, taken, STEPS_OR_VISITS)
    # Nameless routes could as well run down the columns.
    outline.tentative = fit == Fit.GUESSED and not taken["product"]
    check_steps(outline, block_of(columns.sample, steps), columns.options.store)
    yield (with_amounts if columns.labels else with_unheaded_amounts)(columns, outline)


def check_steps(outline: Outline, block: list[list[str]], store: str | None) -> None:
    """Finds the number that pads short routes, and doubts numbers that stand under machines."""
    block = [row for row in block if any(row)]
    if store is None:
        outline.no_visit = next((pad for pad in ("0", "-1") if _pads(block, pad)), None)
        outline.no_visit = outline.no_visit or _padding_word(block)
    if outline.no_visit:
        outline.notes.append(say("table.no_visit", value=outline.no_visit))
    block = [["" if cell == outline.no_visit else cell for cell in row] for row in block]
    cells = {cell.lower() for row in block for cell in row if not is_blank(cell)}
    steps = outline.columns.get("steps", [])
    kind = numbered_as([outline.label(column) for column in steps])
    # "Machine 1" beside "Time 1" is the machine of step 1.
    alternate = len(steps) > 1 and all(after - before > 1 for before, after in pairwise(steps))
    if kind == "steps" or alternate or len(block) < 2 or not cells:
        return
    gaps = any(map(has_gap, block))
    is_full = not any(is_blank(row[-1]) for row in block)
    may_be_times = all(map(spellings, cells)) and (gaps or (is_full and not numbers_visits(block)))
    from_store = all(row[0] == "0" for row in block)
    if (
        cells <= MARKS
        or cells <= {"y", "n"}
        or (may_be_times and not from_store and (kind == "machines" or gaps))
    ):
        outline.doubt = ReadError("table.marks_not_steps")
        outline.doubt.cell = outline.sheet.address(outline.header + 1, outline.columns["steps"][0])


def _pads(block: list[list[str]], pad: str) -> bool:
    """Whether the number only ever trails a route, or fills gaps among named machines."""
    if not any(pad in row for row in block) or all(row[0] == pad for row in block):
        return False
    if not any(spellings(cell) for row in block for cell in row if cell != pad):
        return True
    is_full = all(map(all, block))
    return _only_trails(block, pad) and is_full and {row.count(pad) for row in block} != {1}


def _padding_word(block: list[list[str]]) -> str | None:
    """A word such as "END" that fills out every short route, and never has a step after it."""
    cells = {cell for row in block for cell in row}
    if any(map(is_blank, cells)):
        return None
    are_letters = all(len(cell) == 1 for cell in cells)
    for word in sorted(cell for cell in cells if cell.lower() in PADDING_WORDS):
        is_doubled = any(row.count(word) > 1 for row in block)
        if _only_trails(block, word) and (is_doubled or not are_letters):
            return word
    return None


def _only_trails(block: list[list[str]], pad: str) -> bool:
    return not any(pad in dropwhile(pad.__eq__, reversed(row)) for row in block)


def _steps(columns: Columns) -> tuple[Fit, list[int]]:
    if "steps" in columns.chosen:
        return Fit.FRAMED, columns.chosen["steps"]
    free = columns.free({})
    reserved = {c for chosen in columns.chosen.values() for c in chosen}
    if steps := [c for c in step_columns(columns.labels) if c not in reserved]:
        fit = Fit.PLAIN if len(steps) > 1 else Fit.HINTED
        return fit, steps + columns.unlabelled_after(max(steps))
    for column in (columns.named("route", {}) or columns.named("machine", {}))[:1]:
        if _runs_on(columns, column):
            return Fit.PLAIN, [column, *columns.unlabelled_after(column)]
    names = name_column(columns, {})
    rest = [
        column
        for column in free
        if column not in names and columns.cells(column) and not is_aside(columns.label(column))
        if not columns.roles(column).keys() & {"product", "weight", "quantity", "load"}
    ]
    texts = list(dropwhile(columns.is_numeric, rest))
    if _holds_routes(columns, texts):
        return Fit.HINTED if columns.score else Fit.GUESSED, texts
    if not columns.labels and _holds_routes(columns, free):
        return Fit.GUESSED, free
    if not columns.is_wished("step-columns"):
        return Fit.INCOMPLETE, []
    return Fit.HINTED, (texts or rest) if names else (texts or rest)[1:]


def _holds_routes(columns: Columns, found: list[int]) -> bool:
    block = block_of(columns.sample, found)
    if any(map(has_gap, block)) or not shares_machines(columns.sample, found):
        return False
    if not columns.labels and any(not row[0] for row in block):
        return False
    return not any(spellings(cell) or has_arrow(cell) for row in block for cell in row)


def _runs_on(columns: Columns, column: int) -> bool:
    """Whether a route starts in this column and goes on through those with no header."""
    after, cells = columns.unlabelled_after(column), columns.cells(column)
    if not after or not columns.cells(after[0]) or any(map(has_arrow, cells)):
        return False
    if "route" not in columns.roles(column) and any(map(columns.repeats, name_column(columns, {}))):
        return False
    later = {cell for other in after for cell in columns.cells(other)}
    return not later.isdisjoint(cells) or (columns.score > 1 and not mostly(cells, has_separator))
