"""The one writer of JSON in which a decimal is a number with all its digits."""

from collections.abc import Mapping
from decimal import Decimal
from json import JSONEncoder

_PLAIN = {str, int}


def exact_json(value: object, space: str = "", *, ascii_only: bool = False) -> str:
    """JSON on one line, with `space` after each comma and colon.

    >>> exact_json({"turnover": Decimal("0.10000000000000000001"), "order": ("A", "Б")}, " ")
    '{"turnover": 0.10000000000000000001, "order": ["A", "Б"]}'
    """
    comma, colon = "," + space, ":" + space
    encode = JSONEncoder(ensure_ascii=ascii_only, separators=(comma, colon)).encode

    def write(part: object) -> str:
        if isinstance(part, Decimal):
            return f"{part:f}"
        if isinstance(part, Mapping):
            pairs = (encode(str(key)) + colon + write(item) for key, item in part.items())
            return "{" + comma.join(pairs) + "}"
        if isinstance(part, list | tuple) and not set(map(type, part)) <= _PLAIN:
            return "[" + comma.join(map(write, part)) + "]"
        return encode(part)

    return write(value)
