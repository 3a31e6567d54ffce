"""The checker's readers of a certificate's fields. They see to form, and prove nothing."""

import re
from collections.abc import Collection
from fractions import Fraction
from typing import Any

from placement_core.model.messages import InputError, excerpt

DECIMAL = re.compile(r"[0-9]{1,300}(\.[0-9]{1,300})?")
FRACTION = re.compile(r"[0-9]{1,300}(/[1-9][0-9]{0,300})?")
POSITIVE = re.compile(r"[1-9][0-9]{0,300}")
_LOAD = re.compile(r"([0-9]{1,9}):([0-9]{1,600})")


class RejectedError(InputError):
    """The certificate does not prove what it says about this scenario."""


def require(is_sound: object, field: str) -> None:
    if not is_sound:
        raise RejectedError("verify.field", field=field)


def records(value: Any, field: str, *forms: set[str]) -> list[dict[str, Any]]:
    """A list of objects, each with exactly the keys of one of the forms."""
    require(isinstance(value, list), field)
    for index, record in enumerate(value):
        require(isinstance(record, dict) and record.keys() in forms, f"{field}[{index}]")
    return list(value)


def names(value: Any, known: Collection[str], field: str, fewest: int) -> list[str]:
    require(isinstance(value, list) and all(isinstance(name, str) for name in value), field)
    for name in value:
        if name not in known:
            raise RejectedError("verify.unknown_machine", machine=excerpt(name))
    require(len(set(value)) == len(value) >= fewest, field)
    return list(value)


def number(value: Any, form: re.Pattern[str], field: str) -> Fraction:
    require(isinstance(value, str) and form.fullmatch(value), field)
    return Fraction(value)


def indices(value: Any, count: int, field: str, fewest: int) -> list[int]:
    require(isinstance(value, list) and len(value) >= fewest, field)
    require(all(type(index) is int and 0 <= index < count for index in value), field)
    return list(value)


def step(value: Any, count: int, field: str) -> tuple[int, int]:
    source, target, *more = indices(value, count, field, 2)
    require(source != target and not more, field)
    return source, target


def loads(value: Any, count: int, field: str) -> list[tuple[int, int]]:
    """Facts with their loads.

    >>> loads("0:12 3:5", 4, "loads")
    [(0, 12), (3, 5)]
    """
    require(isinstance(value, str), field)
    words = value.split()
    pairs = [(int(match[1]), int(match[2])) for match in map(_LOAD.fullmatch, words) if match]
    require(len(pairs) == len(words) and all(fact < count for fact, _ in pairs), field)
    return pairs
