"""Python's annotations as TypeScript, for values as `placement_core.page.encoding` sends them."""

import json
from collections import abc
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import partial
from inspect import cleandoc
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from placement_core.model.messages import Message

_JSON = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
_ENCODED = {Decimal: "string", bytes: "{ base64: string }", Message: "Message"}

# The page makes messages too, and gives them plain numbers.
_MESSAGE = """\
export type Parameter = string | number | { number: string } | Message | Parameter[];
export interface Message {
  key: string;
  parameters: Record<string, Parameter>;
}"""


class UntypedError(TypeError):
    """An annotation that says too little, or names what cannot cross the bridge."""


class Declarations:
    """Translates annotations, and gathers a declaration for each class that they name.

    With `loose` given, that type stands for `object` and `Any`, which are otherwise refused.
    """

    def __init__(self) -> None:
        self._classes: dict[str, type] = {"Message": Message}
        self._texts = {"Message": _MESSAGE}

    def __str__(self) -> str:
        return "\n\n".join(self._texts.values())

    def type_of(self, hint: Any, loose: str | None = None) -> str:
        origin, parts = get_origin(hint), get_args(hint)
        if origin is Literal:
            return " | ".join(map(json.dumps, parts))
        if origin is tuple and parts[-1] is ...:
            origin, parts = list, parts[:1]
        types = [self.type_of(part, loose) for part in parts]
        if origin in (Union, UnionType):
            return " | ".join(dict.fromkeys(types))
        if origin in (list, abc.Sequence):
            return f"({types[0]})[]" if " | " in types[0] else f"{types[0]}[]"
        if origin is tuple:
            return f"[{', '.join(types)}]"
        if origin in (dict, abc.Mapping):
            return f"Record<{types[0]}, {types[1]}>"
        if origin is partial:
            return types[0]
        if hint in (object, Any) and loose:
            return loose
        return _JSON.get(hint) or _ENCODED.get(hint) or self._declare(hint, loose)

    def _declare(self, kind: Any, loose: str | None) -> str:
        is_named_tuple = hasattr(kind, "_fields")
        if not (is_typeddict(kind) or is_dataclass(kind) or is_named_tuple):
            raise UntypedError(f"{kind!r} has no type in the page. Use a TypedDict.")
        name: str = kind.__name__
        if name in self._classes:
            if (other := self._classes[name]) is not kind:
                raise UntypedError(f"{kind!r} and {other!r} share a name. Rename one.")
            return name
        self._classes[name] = kind
        try:
            members = [
                f"  {key}: {self.type_of(hint, loose)}" for key, hint in _members(kind).items()
            ]
        except (UntypedError, NameError) as error:
            raise UntypedError(f"in {name}: {error}") from None
        if is_named_tuple:
            text = f"export type {name} = [\n" + "".join(f"{m},\n" for m in members) + "];"
        else:
            text = f"export type {name} = {{\n" + "".join(f"{m};\n" for m in members) + "};"
        self._texts[name] = comment(kind.__doc__ if is_typeddict(kind) else None) + text
        return name


def is_json(hint: Any, within: tuple[Any, ...] = ()) -> bool:
    """Whether `json.loads` can give a value of this type, as it must for an argument."""
    origin = get_origin(hint)
    if origin is Literal or hint in (*_JSON, object, Any, *within):
        return True
    if is_typeddict(hint):
        return all(is_json(part, (*within, hint)) for part in get_type_hints(hint).values())
    containers = (Union, UnionType, list, dict, abc.Sequence, abc.Mapping)
    return origin in containers and all(is_json(part, within) for part in get_args(hint))


def comment(docstring: str | None, indent: str = "") -> str:
    words = " ".join(cleandoc(docstring or "").replace("*/", "* /").split())
    return f"{indent}/** {words} */\n" if words else ""


def _members(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    if is_dataclass(kind):
        return {field.name: hints[field.name] for field in fields(kind) if field.repr}
    optional = getattr(kind, "__optional_keys__", ())
    return {f"{key}?" if key in optional else key: hint for key, hint in hints.items()}
