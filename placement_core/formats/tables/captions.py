"""What a title, a corner or a label says, where it names no column's role."""

import re

from placement_core.formats.tables import vocabulary as known
from placement_core.formats.tables.headers import LONGEST, roles_of, words

_PER_PERIOD = re.compile(
    r"(?:/|\b(?:per|a|pro|в|за) ) ?"
    r"(?:year|yr|month|week|wk|day|shift|jahr|monat|год|мес|нед|смен|сут)"
    r"|\b(?:annual|yearly|monthly|weekly|daily)\b",
    re.IGNORECASE,
)


def ends_in(corner: str) -> list[str]:
    """Which of "from" and "to" a matrix's corner says, in its own order."""
    parts = [] if re.search("[0-9][^\\W\\d]", corner[:LONGEST]) else words(corner)  # Not 16К20.
    return [role for word in parts for role in roles_of(word) if role in ("from", "to")]


def measures_in(title: str) -> set[str]:
    """Whether a title speaks of "flows", of "other" measures such as distances, or of both."""
    stems = {"flows": known.OF_FLOWS, "other": known.OF_OTHER_MEASURES}
    return {kind for kind in stems if any(word.startswith(stems[kind]) for word in words(title))}


def is_other_matter(label: str, *, timed: bool = True) -> bool:
    """Whether the header names something that is no machine, order or amount, such as a price."""
    stems = (*known.OTHER_MATTERS, *known.OF_OTHER_MEASURES, *known.ATTRIBUTES)
    parts = [
        word for word in words(label) if timed or word not in ("time", "date", "время", "дата")
    ]
    return any(word.startswith(stems) or word in known.SHORT_ATTRIBUTES for word in parts)


def ordinal(cell: str) -> int | None:
    return known.ORDINALS.get(cell[:LONGEST].lower().replace("ё", "е"))


def is_total(cell: str) -> bool:
    text = cell[:LONGEST].lower().strip(" :*.")
    return text in known.TOTALS or text.startswith(("итого ", "всего ", "total:", "total for"))


def is_aside(label: str) -> bool:
    return "".join(words(label)) in known.ASIDES


def is_unit(cell: str) -> bool:
    parts = words(cell)
    return bool(parts) and set(parts) <= known.UNITS | known.LINKING_WORDS | {"в", "min", "мин"}


def is_rate(label: str) -> bool:
    """Whether the header counts something for a period, as "Parts/week" and "Monthly" do."""
    rest, found = _PER_PERIOD.subn(" ", label[:LONGEST])
    return bool(found) and not is_other_matter(rest)


def is_duration(label: str) -> bool:
    """A bare "Time" is not: it may as well be a moment."""
    return any(word.startswith(known.DURATIONS) for word in words(label))
