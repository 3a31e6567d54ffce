"""Dates and times in an event log, as numbers that sort."""

import re
from collections.abc import Sequence
from datetime import date

_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "янв фев мар апр май июн июл авг сен окт ноя дек",
    )
    for number, name in enumerate(names.split(), 1)
} | {"мая": 5}
MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d]{{0,6}}\.?"

_CLOCK = re.compile(
    r"(?:^|(?<=[ T_]))([0-9]{1,3}):([0-5][0-9])(?::([0-6][0-9])(?:[.,:]([0-9]{1,9}))?)?"
    r" ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([-+])([0-9]{2}):?([0-9]{2})?)?$",
    re.IGNORECASE,
)
_DATE = re.compile(
    rf"(?:[^\W\d]{{2,9}},? )??([0-9]{{1,4}}|{MONTH})([-./ ]) ?([0-9]{{1,2}}|{MONTH})"
    r"(?:[-./ ]|, )([0-9]{1,4})(?: ?г\.?)?",
    re.IGNORECASE,
)
_NANOSECONDS = 10**9


def is_clock(text: str) -> bool:
    return bool(_CLOCK.match(text))


def has_clock(cells: Sequence[str]) -> bool:
    return any(_CLOCK.search(cell) and not cell.endswith(" 00:00:00") for cell in cells)


def is_time(text: str) -> bool:
    return any(Calendar(order).moment(text) is not None for order in ("dmy", "mdy"))


class Calendar:
    """Reads moments with the day first ("dmy") or the month first ("mdy"), where that is open.

    >>> calendar = Calendar("mdy")
    >>> calendar.moment("1/2/2024 1:00 PM") == calendar.moment("2024-01-02T16:00:00+03:00")
    True
    """

    def __init__(self, order: str) -> None:
        self.order = order
        self.order_mattered = False
        self._days: dict[str, int | None] = {"": 0}

    def moment(self, text: str) -> int | None:
        """Nanoseconds from a fixed day, or None if the text is no date or time."""
        if not text or len(text) > 60:
            return None
        clock = _CLOCK.search(text)
        day_text = text[: clock.start()].rstrip(" ,T_") if clock else text
        if day_text not in self._days:
            self._days[day_text] = self._day(day_text)
        day = self._days[day_text]
        if day is None or not clock:
            return None if day is None else day * 86400 * _NANOSECONDS
        hours, minutes, seconds, fraction, half, sign, zone, zone_minutes = clock.groups("")
        hour = int(hours) % 12 + 12 * (half in "pP") if half else int(hours)
        minute = (day * 24 + hour) * 60 + int(minutes)
        if sign:
            minute -= int(sign + "1") * (int(zone) * 60 + int(zone_minutes or 0))
        return (minute * 60 + int(seconds or 0)) * _NANOSECONDS + int(fraction.ljust(9, "0"))

    def _day(self, text: str) -> int | None:
        match = _DATE.fullmatch(text)
        if match is None:
            return None
        first, mark, second, third = match.groups()
        if not first.isdecimal():
            month, day, year = first, second, third
        elif len(first) > 2:
            year, month, day = first, second, third
        elif not second.isdecimal() or mark == ".":
            day, month, year = first, second, third
        else:
            self.order_mattered = True
            day, month = (first, second) if self.order == "dmy" else (second, first)
            year = third
        try:
            number = int(month) if month.isdecimal() else _MONTHS[month[:3].lower()]
            century = 0 if len(year) > 2 else 2000 if int(year) < 70 else 1900
            return date(int(year) + century, number, int(day)).toordinal()
        except (ValueError, KeyError):
            return None
