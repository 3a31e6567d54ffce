"""Text whose cells are parted by spaces: a single one, or as many as line the columns up."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator

from placement_core.formats.limits import MAX_COLUMNS

_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_COMMENT = re.compile(r"[#%] ?[^\W\d]")
_ARC = re.compile(r" *[^\s>]+? *(?:-*>|→) *[^\s>]+ +[0-9.]+ *")
_ARROW = re.compile("-*>|→")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+(?:e[-+][0-9]+)?)?")
_SAMPLE_LINES = 60


def spaced_records(lines: Iterable[str], sample: str) -> Iterator[list[str]]:
    """The cells of each line. Where the columns are lined up, a short line keeps its blanks.

    >>> text = "P1  P2  P3\\n 5   4   2\\n     1"
    >>> list(spaced_records(text.splitlines(), text))[-1]
    ['', '1', '']
    """
    if are_arcs(sample):
        yield from (_ARROW.sub(" ", line).split(maxsplit=3) for line in lines)
        return
    top = [line.expandtabs() for line in sample.splitlines()[:_SAMPLE_LINES]]
    top = [line for line in top if line.strip() and not _COMMENT.match(line)]
    cell = _cell_pattern(top)
    starts = _column_starts([line for line in top if len(cell.findall(line)) > 1], cell)
    for line in lines:
        line = line[: 50 * MAX_COLUMNS].expandtabs()
        cells = [line.strip()] if _COMMENT.match(line) else cell.findall(line)
        if 0 < len(cells) < len(starts):
            placed = {bisect_right(starts, f.end() - 1) - 1: f[0] for f in cell.finditer(line)}
            if len(placed) == len(cells) and -1 not in placed:
                cells = [placed.get(column, "") for column in range(len(starts))]
        yield cells


def are_arcs(sample: str) -> bool:
    """Lines such as "Saw -> Mill 5". In routes, "Mill 5" would sometimes come first."""
    lines = [line[:500] for line in sample.splitlines()[:_SAMPLE_LINES] if line.strip()]
    return len(lines) > 1 and all(map(_ARC.fullmatch, lines))


def is_spaced(sample: str) -> bool:
    """Whether text with no other delimiter is a table: mostly numbers, or in lined-up columns."""
    lines = [line for line in sample.splitlines()[:_SAMPLE_LINES] if not _COMMENT.match(line)]
    words = " ".join(lines)[:5000].split()
    if sum(map(bool, lines)) < 2 or re.search("[>→]|[0-9]-[0-9]", " ".join(words)):
        return False
    return 4 * sum(bool(_NUMBER.fullmatch(word)) for word in words) > len(words) or _is_spread(
        lines
    )


def _is_spread(lines: list[str]) -> bool:
    return 2 * sum(bool(re.search(r"\S {2,}\S", line)) for line in lines) > len(lines)


def _cell_pattern(lines: list[str]) -> re.Pattern[str]:
    """Where columns stand two spaces apart, one space is part of a name. Numbers hold none."""
    phrases = [phrase for line in lines[1:] for phrase in _PHRASE.findall(line)]
    joins_numbers = any(re.search(r"(?:^| )[0-9.]+ [0-9.]+$", phrase) for phrase in phrases)
    counts = Counter(len(_WORD.findall(line)) for line in lines)
    is_even = len(counts) == 1 and len({len(_PHRASE.findall(line)) for line in lines}) > 1
    return _PHRASE if _is_spread(lines) and not joins_numbers and not is_even else _WORD


def _column_starts(lines: list[str], cell: re.Pattern[str]) -> list[int]:
    """Where the columns begin, if the lines leave a clear lane between each two of them."""
    spans = [[found.span() for found in cell.finditer(line[:2000])] for line in lines]
    widest = max(map(len, spans), default=0)
    starts, reach = [], -1
    for start, end in sorted(span for row in spans if 2 * len(row) > widest for span in row):
        if start > reach:
            starts.append(start)
        reach = max(reach, end)
    return [0, *starts[1:]] if len(starts) == widest else []
