"""Everything the core says to a person: a key and its parameters, put into words late.

The catalogues are `locales/<language>/<area>.json`. The page bundles the same files, so a message
crosses the bridge unworded and follows the language switch. An entry is a template with `{name}`
fields, or an object of plural forms that the `count` parameter chooses from. `{name:kg_laps}` is
the entry `unit.kg_laps`, in the form that goes with that number.
"""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import TypeAlias

LANGUAGES = ("en", "ru")

Parameter: TypeAlias = "str | int | Decimal | Message | Sequence[Parameter]"


@dataclass(frozen=True)
class Message:
    """A sentence that is not yet in any language.

    >>> say("scenario.empty_route", product="Shaft").text()
    'Product "Shaft" has an empty route. List its machines in order.'
    """

    key: str
    parameters: Mapping[str, Parameter] = field(default_factory=dict)

    def text(self, language: str = "en") -> str:
        entry = catalogue(language)[self.key]
        if not isinstance(entry, str):
            entry = entry.get(_plural_form(self.parameters["count"], language), entry["other"])

        def fill(field: re.Match[str]) -> str:
            name, unit = field.groups()
            if name is None:
                return field[0][0]
            value = self.parameters[name]
            return _word(say(f"unit.{unit}", count=value) if unit else value, language)

        return re.sub(r"\{\{|\}\}|\{(\w+)(?::(\w+))?\}", fill, entry)

    def __str__(self) -> str:
        return self.text()


def say(key: str, /, **parameters: Parameter) -> Message:
    """Numbers will be shown in the local format, lists joined by commas, and text as it is."""
    return Message(key, parameters)


class InputError(ValueError):
    """Input that cannot be used. The message says where, why, and how to mend it."""

    def __init__(self, key: str, /, **parameters: Parameter) -> None:
        self.message = Message(key, parameters)
        super().__init__(key)

    def __str__(self) -> str:
        return self.message.text()

    def at(self, where: Message) -> "InputError":
        """The same error with its place in front: `Row 7, "Quantity": …`."""
        return InputError("scenario.at", where=where, problem=self.message)


def excerpt(value: object, most: int = 60) -> str:
    """A user's value, cut short enough to quote in a message."""
    text = str(value)
    return text if len(text) <= most else text[: most - 1] + "…"


def format_number(number: int | Decimal, language: str = "en") -> str:
    """Every digit of a number, grouped the local way.

    >>> format_number(Decimal("1234567.50"))
    '1,234,567.5'
    """
    text = f"{Decimal(number):,f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    if language == "ru":
        return text.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",")
    return text


@cache
def catalogue(language: str) -> dict[str, str | dict[str, str]]:
    from importlib.resources import files  # Slow to import, and the page words its own messages.

    entries: dict[str, str | dict[str, str]] = {}
    for area in (files("placement_core") / "locales" / language).iterdir():
        if area.name.endswith(".json"):
            entries.update(json.loads(area.read_text(encoding="utf-8")))
    return entries


def _word(value: Parameter, language: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Message):
        return value.text(language)
    if isinstance(value, int | Decimal):
        return format_number(value, language)
    return ", ".join(_word(part, language) for part in value)


def _plural_form(count: Parameter, language: str) -> str:
    """The Unicode CLDR category, as the page's `Intl.PluralRules` gives it."""
    if not isinstance(count, int | Decimal) or count != int(count):
        return "other"
    whole = abs(int(count))
    if language != "ru":
        return "one" if whole == 1 else "other"
    if 11 <= whole % 100 <= 14:
        return "many"
    return {1: "one", 2: "few", 3: "few", 4: "few"}.get(whole % 10, "many")
