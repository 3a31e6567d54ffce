"""Figures in words, in the scenario's unit: kilograms, or pieces if it gives no weights."""

from decimal import Decimal
from typing import Literal, TypeAlias

from placement_core.model.messages import Message, say

LoadUnit: TypeAlias = Literal["kg", "pieces"]


def in_laps(turnover: Decimal | int, unit: LoadUnit) -> Message:
    """A turnover with its unit, which agrees with the number.

    >>> in_laps(307, "kg").text(), in_laps(51, "pieces").text("ru")
    ('307 kg·laps', '51 шт.·виток')
    """
    return say("unit.amount", number=turnover, unit=say(f"unit.{unit}_laps", count=turnover))


def in_metres(turnover: Decimal, unit: LoadUnit) -> Message:
    return say("unit.amount", number=turnover, unit=metres_heading(unit))


def laps_heading(unit: LoadUnit) -> Message:
    return say(f"unit.{unit}_laps_heading")


def metres_heading(unit: LoadUnit) -> Message:
    return say(f"unit.{unit}_m")
