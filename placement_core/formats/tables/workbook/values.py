"""A stored value as the text of a cell: strings, numbers, and the numbers that are dates."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from math import isfinite
from typing import TypeAlias

from placement_core.formats.tables.sheet import DateCell, NumberCell

Style: TypeAlias = Callable[[str], str]

# The built-in formats of dates and times, with those of the Asian editions.
_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)}
_DURATION_FORMAT = 46
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_NO_DATE = re.compile(r"\[[^\]]*\]|general|standard|(?<=s)[.,]0+")
_LONGEST_FORMAT = 255
_ESCAPE = re.compile("_x(0[0-9A-Fa-f]{3}|[0-9A-F]{4})_")
_DAY_ZERO, _DAY_ZERO_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
_DAY = timedelta(days=1)


def style_of(format_id: int, code: str | None, from_1904: bool) -> Style:
    """What reads the numbers of a format, which is built in if it has no code.

    >>> style_of(14, None, False)("45292"), style_of(164, "000", False)("7")
    ('2024-01-01 00:00:00', '007')
    """
    if code is None:
        code = "[h]" if format_id == _DURATION_FORMAT else "d" * (format_id in _DATE_FORMATS)
    code = code[:_LONGEST_FORMAT]
    if len(code) > 1 and not code.strip("0"):
        return partial(_padded, len(code))
    signs = _LITERAL.sub("", code.lower()).partition(";")[0]
    if _ELAPSED.search(signs):
        return _duration
    signs = _NO_DATE.sub("", signs)
    if re.search("[dmhys]", signs) and not re.search("[0#?]", signs):
        return partial(_moment, from_1904)
    return number


def text(stored: str) -> str:
    """
    >>> text(" Saw_x0020_1_x000D_ ")
    'Saw 1'
    """
    if "_x" in stored:
        stored = _ESCAPE.sub(lambda code: chr(int(code[1], 16)).strip("\r"), stored)
        stored = stored.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return stored.strip()


def number(stored: str) -> str:
    try:
        if stored.isdecimal():
            return NumberCell(int(stored))
        value = float(stored)
    except ValueError:
        return text(stored)  # Some programs forget to mark a text as one.
    # Excel keeps 15 digits; the rest of 0.30000000000000004 is the noise of binary arithmetic.
    return NumberCell(f"{value or 0:.15g}") if isfinite(value) else "#NUM!"


def iso_date(stored: str) -> str:
    """Strict Open XML spells its dates out."""
    is_time = stored.lstrip("T")[2:3] == ":"
    try:
        moment = datetime.fromisoformat(f"2000-01-01T{stored.lstrip('T')}" if is_time else stored)
        whole = moment.replace(microsecond=0, tzinfo=None)
        moment = whole + timedelta(milliseconds=round(moment.microsecond / 1000))
    except (ValueError, OverflowError):
        return DateCell(stored)
    return DateCell(moment.time() if is_time else moment)


def _padded(width: int, stored: str) -> str:
    """A code such as 007 is kept as the number 7, with a format that shows the zeros."""
    cell = number(stored)
    return NumberCell(cell.zfill(width)) if cell.isdecimal() else cell


def _moment(from_1904: bool, stored: str) -> str:
    try:
        days, fraction = divmod(float(stored), 1)
        clock = timedelta(milliseconds=round(fraction * 86_400_000))
        if days == 0 and clock < _DAY:
            return DateCell((_DAY_ZERO + clock).time())
        if from_1904:
            return DateCell(_DAY_ZERO_1904 + days * _DAY + clock)
        # Excel counts a 29 February 1900, which never was.
        return DateCell(_DAY_ZERO + (days + (0 <= days < 60)) * _DAY + clock)
    except (ValueError, OverflowError):
        return _no_date(stored)


def _duration(stored: str) -> str:
    try:
        minutes, seconds = divmod(round(float(stored) * 86_400), 60)
    except (ValueError, OverflowError):
        return _no_date(stored)
    return DateCell(f"{minutes // 60}:{minutes % 60:02}:{seconds:02}")


def _no_date(stored: str) -> str:
    """A spreadsheet fills the cell with # if its number can be no date."""
    cell = number(stored)
    return "#####" if isinstance(cell, NumberCell) else cell
