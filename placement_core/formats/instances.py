"""Research instances: plain numbers under a line that gives their size."""

import re
from collections import Counter
from decimal import Decimal
from itertools import islice

from placement_core.formats.job_shop import routes_in
from placement_core.formats.lolib import from_lolib, is_lolib
from placement_core.formats.reading import Reading
from placement_core.formats.summary import understood
from placement_core.model.decimals import ZERO, amount, subtract
from placement_core.model.limits import MAX_MACHINES, MAX_PRODUCTS, MAX_STEPS
from placement_core.model.messages import InputError, say
from placement_core.model.product import Product
from placement_core.model.scenario import Scenario

_MOST_TITLE_LINES = 40
# DIMACS starts the line of sizes with "p" and a name, and each arc with "a".
_NUMBERS = re.compile(
    r"[ \t]*+(?:p \w+ |a )?((?:-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?![^\s,])[ \t]*+)++)"
)
# A row of a table whose cells are parted by tabs, with a word in it.
_TABBED_WORDS = re.compile(r"(?m)^\t*+[^\W\d][^\t\n]*+\t++[^\t\r\n]++\t|\A\t++[0-9]++\t")
_COUNT = re.compile(r"\s++([0-9]{1,7})[ \t]*+(?=[\r\n])")
_LINE = re.compile(r"[^\r\n]+")


def read_instance(text: str) -> Reading | None:
    """A job shop, a list of arcs under their count, or a LOLIB matrix. None for anything else."""
    if _TABBED_WORDS.search(text, 0, 2_000):
        return None
    sizes = _sizes(text)
    if sizes and 0 < sizes[0][0] <= MAX_PRODUCTS:
        (first, *others), start = sizes
        if len(others) < 3 and (scenario := _arcs(first, others, text, start)):
            return understood(scenario, details=say("matrix.as_arcs"))
        count = None if others else _COUNT.match(text, start)
        if count and (scenario := _arcs(first, [int(count[1])], text, count.end())):
            return understood(scenario, details=say("matrix.as_arcs"))
        if others == [first] and len(text[start:].split(maxsplit=first**2)) == first**2:
            return understood(from_lolib(f"{first}{text[start:]}"), details=say("matrix.as_lolib"))
        if others and (reading := _job_shop(first, others, text, start)):
            return reading
    if is_lolib(text):
        return understood(from_lolib(text), details=say("matrix.as_lolib"))
    if sizes and _has_lengths(sizes[0], text[sizes[1] : sizes[1] + 100_000]):
        raise InputError("matrix.with_lengths", size=sizes[0][0])
    return None


def _sizes(text: str) -> tuple[list[int], int] | None:
    """The first line of numbers, and where it ends. Only titles and comments may precede it."""
    for line in islice(_LINE.finditer(text, 0, 20_000), _MOST_TITLE_LINES):
        if found := _NUMBERS.fullmatch(line[0]):
            numbers = found[1].split()
            are_sizes = len(numbers) <= 6 and all(map(str.isdecimal, numbers[:2]))
            return ([int(float(n)) for n in numbers], line.end()) if are_sizes else None
    return None


def _lines(text: str, start: int) -> list[list[str]]:
    """The lines of numbers from here on. Words such as "Times" may stand between them."""
    if len(text) > 12 * MAX_STEPS and len(text.split(maxsplit=4 * MAX_STEPS)) > 4 * MAX_STEPS:
        raise InputError("scenario.too_many_steps", most=MAX_STEPS)
    lines = []
    for line in _LINE.finditer(text, start):
        if found := _NUMBERS.fullmatch(line[0]):
            lines.append(found[1].split())
        elif re.match(r"\s*[-0-9]", line[0]):
            return []  # A damaged line must not be skipped as if it were a comment.
    return lines


def _arcs(size: int, others: list[int], text: str, start: int) -> Scenario | None:
    """Lines of from, to and flow, under the number of machines and perhaps that of the lines."""
    opening = _lines(text[: text.rfind("\n", start, start + 500) + 1 or start + 500], start)
    if {len(line) for line in opening} not in ({2}, {3}) or size > MAX_MACHINES:
        return None
    lines = _lines(text, start)
    widths = Counter(map(len, lines))
    if len(widths) != 1 or not all(line[0].isdecimal() and line[1].isdecimal() for line in lines):
        return None
    arcs = [(int(line[0]), int(line[1])) for line in lines]
    ends = {end for arc in arcs for end in arc}
    first = int(min(ends) > 0)
    width = len(lines[0])
    # Matrix Market gives the rows and the columns. Elsewhere, such a line would be the first flow.
    is_sizes = len(others) + 1 < width or (text.startswith("%%") and others[:1] == [size])
    is_counted = is_sizes and others[-1:] == [len(lines)]
    # A small matrix, whole, cut short or with more after it, has short lines too.
    is_plain = not others and (size != width or len(lines) > size)
    if max(ends) >= size + first or not (is_counted or is_plain):
        return None
    could_be_matrix = len(lines) * width in (size * size, size * size + size, 2 * size * size)
    is_odd = len(set(arcs)) < len(arcs) or any(source == target for source, target in arcs)
    if could_be_matrix and is_odd and not is_counted:
        return None
    flows = [[ZERO] * size for _ in range(size)]
    for number, (line, (source, target)) in enumerate(zip(lines, arcs, strict=True), 1):
        try:
            load = amount(line[2]) if len(line) > 2 else Decimal(1)
        except InputError as error:
            raise error.at(say("matrix.arc", number=number)) from None
        row = flows[source - first]
        row[target - first] = subtract(row[target - first], load.copy_negate())
    return Scenario(machines=range(first, size + first), flows=flows)


def _job_shop(jobs: int, others: list[int], text: str, start: int) -> Reading | None:
    machines, count = others[0], len(others) + 1
    lines = _lines(text, start)
    if not lines or min(jobs, machines) < 2:
        return None
    # In a table of numbers, the first row is as long as the next. Only Taillard's line of sizes
    # has more than three numbers, and a caption follows it.
    has_caption = re.match(r"\s*[^\W\d]", text[start : start + 200])
    if not has_caption and (count > 3 or len(lines[0]) == count):
        return None
    whole = [[int(number.partition(".")[0]) for number in line] for line in lines[: 2 * jobs]]
    routes = routes_in(jobs, machines, whole)
    if routes is None:
        if [len(line) for line in lines[:machines]] == [jobs] * machines:
            raise InputError("matrix.flow_shop")
        return None
    products = [Product(str(job), route) for job, route in enumerate(routes, 1)]
    used = sorted({machine for route in routes for machine in route})
    notes = [say("matrix.job_shop")]
    if len(lines) > jobs * (1 + (len(lines[0]) == machines)):
        notes.append(say("matrix.more_follows"))
    return understood(Scenario(products, used), notes, say("matrix.as_job_shop"))


def _has_lengths(sizes: list[int], rest: str) -> bool:
    """A single-row layout instance, with commas: its size, the lengths, and then the matrix."""
    lines = [line.strip(", \t").split(",") for line in rest.split("\n") if line.strip()][:3]
    is_numeric = all(cell.strip().isdecimal() for line in lines for cell in line)
    is_even = len(sizes) == 1 and {len(line) for line in lines} == {sizes[0]} and len(lines) == 3
    return is_even and is_numeric and lines[0][0].strip() != "0" == lines[1][0].strip()
