"""Money, hauls and periods as a reader wants them: rounded, and with their units."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from placement_core.model.decimals import ZERO, rounded
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import (
    distance_heading,
    in_money,
    in_objective,
    turnover_heading,
)


def tidy(number: Decimal, to_whole: Callable[[Fraction], int] = round) -> Decimal:
    """For a reader: whole from a hundred up, and below that to two places or three digits.

    >>> [str(tidy(Decimal(text))) for text in ("123.456", "12.3456", "0.0123456")]
    ['123', '12.35', '0.0123']
    """
    if not number:
        return ZERO
    whole_digits = number.adjusted() + 1
    return rounded(Fraction(number), 1 if whole_digits > 2 else max(3, whole_digits + 2), to_whole)


def tidy_bound(bound: Decimal) -> Decimal:
    """Rounded down, so that it still holds."""
    return tidy(bound, floor)


def tidy_haul(haul: Decimal) -> Decimal:
    """Metres that are a share of the loop's length may have no end. Others keep every digit."""
    return tidy(haul) if len(haul.as_tuple().digits) >= 12 else haul


def haul_heading(scenario: Scenario) -> Message:
    return say(f"unit.{scenario.load_unit}_{'m' if scenario.has_metres else 'places'}")


def in_haul(haul: Decimal, scenario: Scenario) -> Message:
    return say("unit.amount", number=tidy_haul(haul), unit=haul_heading(scenario))


def in_cash(amount: Decimal, scenario: Scenario) -> Message:
    return in_money(tidy(amount), scenario)


def in_value(value: Decimal, scenario: Scenario) -> Message:
    """Of the scenario's objective."""
    return in_objective(tidy(value) if scenario.objective == "cost" else value, scenario)


def with_currency(name: Message, scenario: Scenario) -> Message:
    currency = scenario.costs.currency if scenario.costs else ""
    return say("decision.in_currency", name=name, currency=currency) if currency else name


def saving_heading(scenario: Scenario) -> Message:
    if scenario.objective == "cost" and scenario.costs:
        horizon = in_periods(scenario.costs.periods, scenario)
        return with_currency(say("report.net_saving", horizon=horizon), scenario)
    unit = distance_heading if scenario.objective == "distance" else turnover_heading
    return say("report.saving", unit=unit(scenario))


def in_periods(count: Decimal, scenario: Scenario) -> Message:
    return say(f"decision.span_{period_of(scenario)}", count=count)


def in_payback(periods: Decimal, scenario: Scenario) -> Message:
    """Rounded up, so that a plan that pays too late never seems to be in time."""
    return in_periods(rounded(Fraction(periods), 2, ceil) if periods else ZERO, scenario)


def each_period(scenario: Scenario) -> Message:
    return say(f"decision.each_{period_of(scenario)}")


def period_of(scenario: Scenario) -> str:
    return (scenario.costs.period if scenario.costs else "") or "period"


def in_total(value: Decimal, scenario: Scenario) -> Message:
    worded = in_value(value, scenario)
    return say("decision.in_all", cost=worded) if scenario.objective == "cost" else worded
