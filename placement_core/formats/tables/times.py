"""Dates and times in an event log, as numbers that sort."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "янв фев мар апр май июн июл авг сен окт ноя дек",
    )
    for number, name in enumerate(names.split(), 1)
} | {"мая": 5}
MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d]{{0,6}}\.?"
# How other languages start the months that they spell differently. They count only within a date.
_OTHER_MONTHS = {
    "jan": "ene|gen|jän",
    "feb": "fév|fev",
    "mar": "mär|mrz|mrt",
    "apr": "abr|avr",
    "may": "mai|mag|mei",
    "jun": "juin|giu",
    "jul": "juil|lug",
    "aug": "ago|aoû",
    "sep": "set",
    "oct": "okt|ott|out",
    "dec": "dez|dic|déc",
}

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
# Only these are worth respelling: a machine such as M123 is not.
_LIKE_A_DATE = re.compile("[0-9][^0-9]+[0-9]|[0-9]{8}[^0-9]|[^0-9][0-9]{8}")
_NANOSECONDS = 10**9
_ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-2][0-9]:[0-5][0-9]:[0-5][0-9]")
_DAY = rf"[0-9]{{1,4}}[-./ ](?:[0-9]{{1,2}}|{MONTH})[-./ ][0-9]{{1,4}}"
# Other spellings, and how each is rewritten towards "2024-03-01 09:11:00".
_RESPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\s+(?:de )?", " "),
        (r"(?<=[0-9]) \([^()0-9]+\)$", ""),
        *((rf"(?<=[-. ])(?:{own})[^\W\d]*", month) for month, own in _OTHER_MONTHS.items()),
        (r"([0-9]+) ?[时時시] ?([0-9]+) ?[分분](?: ?([0-9]+) ?[秒초])?", r"\1:\2:\3"),
        (r"^([0-9]{1,2})\. (?=[^\W\d])", r"\1 "),
        (r"^['\[]|\]$| ?\[[\w/]+\]$|(?<=[0-9])(?:st|nd|rd|th)\b|\b(?:at|um|в) ", ""),
        (r"^([0-9]{4}) ?[年년] ?([0-9]+) ?[月월] ?([0-9]+) ?[日일] ?", r"\1-\2-\3 "),
        (r"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?:$|[ T_-])", r"\1-\2-\3 "),
        (rf"^([0-9]{{1,2}})({MONTH})([0-9]{{2,4}})", r"\1-\2-\3"),
        (
            rf"^(?:\w{{3}} )?({MONTH} [0-9]+) ([0-9:.]+)(?: [A-Z]{{3,4}})? ([0-9]{{4}})$",
            r"\1 \3 \2",
        ),
        (rf"^([0-9]+:[0-9:]+(?: ?[ap]m)?),? ({_DAY})$", r"\2 \1"),
        (rf"^({_DAY})(?:[-:_T]| - | )(?=[0-9])", r"\1 "),
        (rf"^({_DAY}) ([0-9]{{2}})([0-9]{{2}})([0-9]{{2}})?(?![0-9])", r"\1 \2:\3:\4"),
        (rf"^({_DAY}) ([0-9]{{1,2}})[.h-]([0-9]{{2}})(?:[.m-]([0-9]{{2}}))?", r"\1 \2:\3:\4"),
        (r"(?<=:[0-9]{2}):(?![0-9])", ""),
        (r" ([0-9]{1,2}) ?([ap]m)$", r" \1:00 \2"),
        (r"(?<=:[0-9]{2}) (?![ap]m|utc|gmt)[A-Z]{3,4}$|(?<=[ap]m) [A-Z]{3,4}$", ""),
    )
]
_ELAPSED = re.compile(r"(?:day|день) ([0-9]{1,5})|([0-9]{1,5}) ?d(?:ays?)?", re.IGNORECASE)


def is_clock(text: str) -> bool:
    return bool(_CLOCK.match(text))


def has_clock(cells: Sequence[str]) -> bool:
    return any(_CLOCK.search(cell) and not cell.endswith(" 00:00:00") for cell in cells)


@lru_cache(maxsize=4096)
def is_time(text: str) -> bool:
    return any(Calendar(order).moment(text) is not None for order in ("dmy", "mdy"))


class Calendar:
    """Reads moments with the day, month or year first ("dmy", "mdy", "ymd"), if that is open.

    `open_orders` gathers the orders that the moments read so far leave open.

    >>> calendar = Calendar("mdy")
    >>> calendar.moment("1/2/2024 1:00 PM") == calendar.moment("2024-01-02T16:00:00+03:00")
    True
    """

    def __init__(self, order: str) -> None:
        self.order = order
        self.open_orders: set[str] = set()
        self._days: dict[str, int | None] = {"": 0}

    def moment(self, text: str) -> int | None:
        """Nanoseconds from a fixed day, or None if the text is no date or time."""
        if not text or len(text) > 80:
            return None
        if _ISO.fullmatch(text) and (day := self._days.get(text[:10])):
            minute = (day * 24 + int(text[11:13])) * 60 + int(text[14:16])
            return (minute * 60 + int(text[17:])) * _NANOSECONDS
        moment = self._plain_moment(text)
        if moment is None and _LIKE_A_DATE.search(text):
            for pattern, plain in _RESPELLINGS:
                text = pattern.sub(plain, text)
            moment = self._plain_moment(text.strip())
        return moment

    def _plain_moment(self, text: str) -> int | None:
        clock = _CLOCK.search(text)
        day_text = text[: clock.start()].rstrip(" ,T_") if clock else text
        day = self._days[day_text] if day_text in self._days else self._day(day_text)
        if day is not None:
            self._days[day_text] = day
        if day is None or not clock:
            return None if day is None else day * 86400 * _NANOSECONDS
        hours, minutes, seconds, fraction, half, sign, zone, zone_minutes = clock.groups("")
        hour = int(hours) % 12 + 12 * (half in "pP") if half else int(hours)
        minute = (day * 24 + hour) * 60 + int(minutes)
        if sign:
            minute -= int(sign + "1") * (int(zone) * 60 + int(zone_minutes or 0))
        return (minute * 60 + int(seconds or 0)) * _NANOSECONDS + int(fraction.ljust(9, "0"))

    def _day(self, text: str) -> int | None:
        if elapsed := _ELAPSED.fullmatch(text):
            return int(elapsed[1] or elapsed[2])
        match = _DATE.fullmatch(text)
        if match is None:
            return None
        first, mark, second, third = match.groups()
        if not first.isdecimal():
            month, day, year = first, second, third
        elif len(first) > 2 or (self.order == "ymd" and len(third) < 3):
            year, month, day = first, second, third
        elif not second.isdecimal() or mark == ".":
            day, month, year = first, second, third
        else:
            self.open_orders |= {"dmy", "mdy", *["ymd"] * (mark == "-" and len(third) < 3)}
            day, month = (second, first) if self.order == "mdy" else (first, second)
            year = third
        try:
            number = int(month) if month.isdecimal() else _MONTHS[month[:3].lower()]
            century = 0 if len(year) > 2 else 2000 if int(year) < 70 else 1900
            return date(int(year) + century, number, int(day)).toordinal()
        except (ValueError, KeyError):
            return None
