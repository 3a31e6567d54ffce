"""A row for each operation: which column groups the rows, and which names the machine."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, product

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import is_other_matter
from placement_core.formats.tables.headers import (
    LAST_RESORT,
    LOOSE,
    MACHINE_BY_NAME,
    SURE_MACHINE,
    step_columns,
    words,
)
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.amounts import note_preference, rivalry, with_amounts
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.order import step_counter, step_numbers, take_order
from placement_core.formats.tables.sheet import cell_at
from placement_core.formats.tables.times import is_time
from placement_core.formats.tables.vocabulary import BATCH_WORDS, WRITTEN_HEADERS
from placement_core.model.messages import excerpt

_MOST_CHOICES = 3
_UNNAMED = 2 * LOOSE
# The ranks of "Case" end here.
_CASE = 10


def outlines(columns: Columns) -> Iterator[Outline]:
    """Each likely product column with each likely machine column."""
    steps = columns.chosen.get("sequence", step_numbers(columns, {})[:1])
    products = _products(columns, steps)
    machines = _machines(columns, [] if [steps] == products[:1] else steps)
    pairs = [pair for pair in product(products, machines) if set(pair[0]).isdisjoint(pair[1])]
    for names, machine in islice(pairs, 3 * _MOST_CHOICES):
        outline = _outline(columns, names, machine)
        outline.rank = 1_000 * products.index(names) + _rank(columns, "machine", machine)
        if _rank(columns, "product", names) == _rank(columns, "product", products[0]):
            # Two columns that are named equally well are rivals, unless one holds the other's lots.
            outline.rank %= 1_000 if not _is_batch(columns, products[0][0]) else 1_000_000
        outline.tentative = not (
            _may_take_product(columns, outline, products[0])
            and _may_take_machine(columns, machine, machines[0])
        )
        if outline.fit == Fit.GUESSED and "sequence" not in outline.columns:
            if columns.labels and all(map(columns.is_numeric, names + machine)):
                continue  # Any two columns of small numbers would pass.
            outline.rank += 1_000_000
        if machine == machines[0]:
            # A "Resource" may be a person, and the "Activity" beside it the place of work.
            is_sure = _rank(columns, "machine", machine) < MACHINE_BY_NAME
            worst = LAST_RESORT if is_sure else LOOSE
            others = [c for (c, *_) in machines[1:] if _rank(columns, "machine", [c]) < worst]
            note_preference(outline, "machine", others)
            outline.question = outline.question or _too_few(columns, outline, machines[1:])
        yield outline
    named = {role: columns.named(role, {"sequence": steps})[:1] for role in ("product", "machine")}
    is_ordered = steps or columns.named("start", {})
    if not all(named.values()) and (
        is_ordered or named["machine"] or columns.is_wished("operations")
    ):
        partial = columns.outline("operations", Fit.INCOMPLETE, {**named, "sequence": steps})
        if partial.question:
            yield partial


def _outline(columns: Columns, names: list[int], machine: list[int]) -> Outline:
    outline = columns.outline("operations", Fit.HINTED, {"product": names, "machine": machine})
    take_order(columns, outline)
    with_amounts(columns, outline)
    is_ordered = not outline.columns.keys().isdisjoint(("sequence", "start", "end"))
    if _UNNAMED in (_rank(columns, "product", names), _rank(columns, "machine", machine)):
        outline.fit = Fit.GUESSED
        if not is_ordered and not columns.chosen and (counter := step_counter(columns, outline)):
            outline.columns["sequence"], outline.question = counter, None
    elif columns.labels in WRITTEN_HEADERS and not columns.chosen:
        outline.fit = Fit.WRITTEN
    elif columns.repeats(names[0]):
        outline.fit = Fit.PLAIN if is_ordered else Fit.NAMED
    filled = sum(not is_blank(cell) for cell in columns.cells(machine[0]))
    if 2 * filled < len(columns.sample):
        outline.doubt = ReadError("doubt.mostly_blank", column=excerpt(outline.label(machine[0])))
        outline.doubt.cell = (outline.header, machine[0])
    if "product" not in columns.chosen:
        outline.question = outline.question or _hidden_orders(columns, outline)
    return outline


def _rank(columns: Columns, role: str, found: list[int]) -> int:
    if role in columns.chosen:
        return 0
    rank = columns.roles(found[0]).get(role, _UNNAMED)
    # Names under "Eligible machine" say more than those under "Operation".
    is_loose_machine = role == "machine" and rank == LOOSE and not columns.is_numeric(found[0])
    return LAST_RESORT - 1 if is_loose_machine and columns.repeats(found[0]) else rank


def _products(columns: Columns, steps: list[int]) -> list[list[int]]:
    """Whatever makes one trip round the shop: a lot of a part, if there are lots, or the part."""
    if "product" in columns.chosen:
        return [columns.chosen["product"]] if columns.chosen["product"] else []
    named = columns.named("product", {})
    others = [column for column in named if column not in steps]
    # "Order" is the order of the steps if it changes from row to row of a product.
    if (
        others
        and steps
        and 4 * columns.combinations(others[0], *steps)
        > 3 * columns.combinations(*range(min(columns.width, 50)))
    ):
        named = others
    # A Gantt chart's "Task" and "Resource" may each be the job or the machine.
    possible = named + _unnamed(columns, steps) or columns.named("machine", {})
    found = [[column] for column in _distinct(columns, possible)]
    batches = [column for column in named if _is_batch(columns, column)]
    parts = [
        c for c in named if c not in batches and columns.roles(c)["product"] <= LAST_RESORT + 3
    ]
    for batch, part in product(batches[:1], parts[:1]):
        both, lots = columns.combinations(batch, part), columns.combinations(batch)
        if columns.roles(part)["product"] < _CASE or not columns.repeats(batch):
            break
        if both > lots and columns.cells(batch) and columns.cells(part):
            found.insert(0, [batch, part])  # One order for several parts.
        elif lots > columns.combinations(part):
            found = [[batch], *(other for other in found if other != [batch])]
    return found[: _MOST_CHOICES + 1]


def _machines(columns: Columns, steps: list[int]) -> list[list[int]]:
    if "machine" in columns.chosen:
        return [columns.chosen["machine"]] if columns.chosen["machine"] else []
    named = columns.named("machine", {"sequence": steps})
    named.sort(key=lambda column: (not columns.cells(column), _rank(columns, "machine", [column])))
    unnamed = sorted(_unnamed(columns, steps), key=lambda c: (columns.is_numeric(c), -c))
    # Business Central heads the machines with a bare "No.".
    unnamed += [
        column
        for column in columns.named("product", {"sequence": steps})[1:]
        if LAST_RESORT + 3 < columns.roles(column)["product"] < LOOSE and columns.repeats(column)
    ]
    if not named + unnamed:  # Words under any header at all, such as "Line", are worth offering.
        unnamed = [
            column
            for column in columns.free({"steps": steps + step_columns(columns.labels)})[:30]
            if not (columns.roles(column) or columns.is_numeric(column)) and columns.repeats(column)
            if len(set(columns.cells(column))) > 2 and not mostly(columns.cells(column), is_time)
        ]
    return [[column] for column in _distinct(columns, named + unnamed)[:_MOST_CHOICES]]


def _unnamed(columns: Columns, steps: list[int]) -> list[int]:
    """The columns under unknown headers whose cells recur, as products and machines do."""
    return [
        column
        for column in columns.free({"sequence": steps, "steps": step_columns(columns.labels)})[:30]
        if not columns.roles(column) and not is_other_matter(columns.label(column))
        if len(set(cells := columns.cells(column))) > 1 and set(cells) != {"0", "1"}
        if columns.repeats(column)
        if not mostly(cells[:20], is_time)
    ]


def _distinct(columns: Columns, found: list[int]) -> list[int]:
    kept: list[int] = []
    for column in found[:8]:
        if not any(columns.are_synonyms(column, other) for other in kept):
            kept.append(column)
    return kept


def _is_batch(columns: Columns, column: int) -> bool:
    is_named = columns.roles(column).get("product", LOOSE) < LOOSE
    return is_named and not BATCH_WORDS.isdisjoint(words(columns.label(column)))


def _may_take_product(columns: Columns, outline: Outline, first: list[int]) -> bool:
    """A surely named column gives way only to its lots. An unnamed one needs step numbers."""
    names = outline.columns["product"]
    if _rank(columns, "product", names) == _UNNAMED:
        is_alone = len(_unnamed(columns, outline.columns.get("sequence", []))) == 1
        is_vague = _rank(columns, "product", first) > LAST_RESORT + 3
        return is_alone and is_vague and bool(step_numbers(columns, {}))
    is_sure = _rank(columns, "product", names) < LAST_RESORT
    return (
        _rank(columns, "product", names) <= _rank(columns, "product", first)
        or _rank(columns, "product", first) >= LAST_RESORT
        or _is_batch(columns, names[0])
        # Jobs of one step each make no route for their "Material", unless the steps are numbered.
        or (not columns.repeats(first[0]) and (is_sure or "sequence" in outline.columns))
    )


def _may_take_machine(columns: Columns, machine: list[int], first: list[int]) -> bool:
    """Under "Machine" there may be faults, but "Operation" is no better for that."""
    rank = _rank(columns, "machine", machine)
    is_outranked = _rank(columns, "machine", first) < MACHINE_BY_NAME and columns.cells(first[0])
    return rank != _UNNAMED and not (is_outranked and rank >= SURE_MACHINE)


def _too_few(columns: Columns, outline: Outline, others: list[list[int]]) -> ReadError | None:
    """Two names under "Machine" are yes and no, or labour and machine, if a rival has many."""
    own = outline.columns["machine"][0]
    for other, *_ in others if len(set(columns.cells(own))) < 3 else ():
        is_named = _rank(columns, "machine", [other]) < LOOSE
        if is_named and 3 < len(set(columns.cells(other))) < len(columns.cells(other)):
            return rivalry(outline, "machine", [other, own])
    return None


def _hidden_orders(columns: Columns, outline: Outline) -> ReadError | None:
    """Asks about an unused column that parts a product's rows into trips over the same machines."""
    names, machine = outline.columns["product"], outline.columns["machine"][0]
    for column in _unnamed(columns, list(outline.used)):
        trips: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for row in columns.sample:
            trips[cell_at(row, names[0])][cell_at(row, column)].add(cell_at(row, machine))
        several = [list(lots.values()) for lots in trips.values() if len(lots) > 1]
        alike = [lots for lots in several if len(lots[0]) > 1 and lots[0] == lots[1]]
        is_nested = sum(map(len, trips.values())) == len(set(columns.cells(column)))
        if is_nested and 2 * len(alike) > len(several):
            error = ReadError("table.might_group", column=excerpt(outline.label(column)))
            error.cell = (outline.header, column)
            return error.offering(outline.way("product", column), outline.way("product", *names))
    return None
