"""Figures in words, in the scenario's units: kilograms or pieces, and laps, metres or places."""

from decimal import Decimal
from typing import Literal, TypeAlias

from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario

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


def distance_heading(scenario: Scenario) -> Message:
    return say(f"unit.{scenario.load_unit}_{'m' if scenario.lengths else 'places'}")


def in_distance(distance: Decimal, scenario: Scenario) -> Message:
    return say("unit.amount", number=distance, unit=distance_heading(scenario))


def turnover_heading(scenario: Scenario) -> Message:
    is_in_laps = scenario.track == "loop"
    return laps_heading(scenario.load_unit) if is_in_laps else distance_heading(scenario)


def in_turnover(turnover: Decimal, scenario: Scenario) -> Message:
    is_in_laps = scenario.track == "loop"
    return in_laps(turnover, scenario.load_unit) if is_in_laps else in_distance(turnover, scenario)


def in_money(amount: Decimal, scenario: Scenario) -> Message:
    """In the currency as the user named it, if at all."""
    currency = scenario.costs.currency if scenario.costs else ""
    return say("unit.amount" if currency else "unit.bare", number=amount, unit=currency)


def in_objective(value: Decimal, scenario: Scenario) -> Message:
    """A value of what the scenario makes least."""
    worded = {"cost": in_money, "distance": in_distance}.get(scenario.objective, in_turnover)
    return worded(value, scenario)
