"""An answer as JSON. `tools/bridge_types.py` gives each of these values its type in the page.

A decimal becomes a string, a message `{"key", "parameters"}`, a dataclass its fields, and bytes
`{"base64"}`. A `functools.partial` is called only if it is sent, which spares a job from dressing
answers that its slice overtakes.
"""

import json
from binascii import b2a_base64
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import partial

from placement_core.model.messages import Message, Parameter


def encode(value: object) -> str:
    return json.dumps(value, default=_plain, separators=(",", ":"))


def _plain(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Message):
        parameters = {name: _parameter(item) for name, item in value.parameters.items()}
        return {"key": value.key, "parameters": parameters}
    if isinstance(value, bytes):
        return {"base64": b2a_base64(value, newline=False).decode()}
    if isinstance(value, partial):
        return value()
    if isinstance(value, Mapping):
        return dict(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value) if field.repr}
    raise TypeError(f"{type(value).__name__} cannot cross the bridge")


def _parameter(value: Parameter) -> object:
    """Numbers are marked, so that the page can tell them from names and format them."""
    if isinstance(value, str | Message):
        return value
    if isinstance(value, int | Decimal):
        return {"number": f"{Decimal(value):f}"}
    return [_parameter(item) for item in value]
