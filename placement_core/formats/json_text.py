"""JSON text to plain data: counted before it is parsed, and with every digit of its numbers."""

import json
import re
from decimal import Decimal, InvalidOperation
from itertools import accumulate
from typing import Any

from placement_core.formats.limits import (
    MAX_JSON_DEPTH,
    MAX_JSON_KEYS,
    MAX_JSON_STRING,
    MAX_JSON_VALUES,
)
from placement_core.model.limits import MAX_DIGITS
from placement_core.model.messages import InputError, excerpt

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_FAR_FROM_A_QUOTE = re.compile(f'"[^"]{{{MAX_JSON_STRING}}}')
_BLANK = re.compile(r"\s*+")
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


def parse_json(text: str) -> object:
    """Fractions and long integers come as `Decimal`. Raises `InputError`, which says where."""
    # One emoji would make every copy of the text four times as large. Bytes would not do either:
    # joining them takes 80 bytes more for each piece.
    _count(text if text.isascii() else text.encode("ascii", "replace").decode())
    try:
        return json.loads(
            text,
            parse_float=_decimal,
            parse_int=_integer,
            parse_constant=str,
            object_pairs_hook=_object,
        )
    except json.JSONDecodeError as error:
        if _BLANK.fullmatch(text, error.pos) or error.msg.startswith("Unterminated"):
            raise InputError("json.cut", line=str(error.lineno)) from None
        if text.startswith(("//", "/*"), error.pos):
            raise InputError(
                "json.comment", line=str(error.lineno), column=str(error.colno)
            ) from None
        near = excerpt(text[error.pos : error.pos + 40].splitlines()[0], 30)
        raise InputError(
            "json.syntax", line=str(error.lineno), column=str(error.colno), near=near
        ) from None


def _count(text: str) -> None:
    if text.count('"') - text.count('\\"') > 2 * MAX_JSON_VALUES:
        raise InputError("json.too_many_values", most=MAX_JSON_VALUES)
    bare, strings = _STRING.subn("", text, count=MAX_JSON_VALUES + 1)
    # Every value but the outermost follows a comma or an opening bracket.
    opened, closed = (sum(map(bare.count, signs)) for signs in ("[{", "]}"))
    if max(strings, bare.count(",") + opened, closed) > MAX_JSON_VALUES:
        raise InputError("json.too_many_values", most=MAX_JSON_VALUES)
    if bare.count(":") > MAX_JSON_KEYS:
        raise InputError("file.too_many_keys", most=MAX_JSON_KEYS)
    changes = (_DEPTH_CHANGE[bracket[0]] for bracket in re.finditer(r"[\[\]{}]", bare))
    if max(accumulate(changes), default=0) > MAX_JSON_DEPTH:
        raise InputError("json.too_deep", most=MAX_JSON_DEPTH)
    # The quick search also finds the long stretches between strings that a matrix has.
    if _FAR_FROM_A_QUOTE.search(text):
        lengths = (string.end() - string.start() - 2 for string in _STRING.finditer(text))
        if max(lengths) > MAX_JSON_STRING:
            raise InputError("json.long_string", most=MAX_JSON_STRING)


def _decimal(text: str) -> Decimal | str:
    if len(text) > MAX_JSON_STRING:
        raise InputError("number.too_long", value=excerpt(text), most=MAX_DIGITS)
    try:
        return Decimal(text)
    except InvalidOperation:
        return text  # Refused later, where its place is known.


def _integer(text: str) -> int | Decimal | str:
    return int(text) if len(text) < 19 else _decimal(text)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entry: dict[str, Any] = {}
    for key, value in pairs:
        if key in entry:
            raise InputError("json.key_twice", key=excerpt(key))
        entry[key] = value
    return entry
