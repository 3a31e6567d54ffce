"""Costs as a person states them, and the rate that follows."""

from decimal import Decimal
from fractions import Fraction
from typing import TypedDict

from placement_core.formats.number_text import parse_number
from placement_core.model.decimals import amount, rounded, to_decimal
from placement_core.model.messages import InputError, Message, say
from placement_core.model.money import Costs
from placement_core.model.scenario import Scenario
from placement_core.page.calls import call, scenario_call
from placement_core.planning import amounts
from placement_core.planning.decision import decision_on


class Bill(TypedDict):
    """The rate as the price of one everyday trip, and what today's hauling comes to at it."""

    price: Decimal | None
    today: Message | None


@call("money.number")
def number(text: str, language: str, above_zero: bool = False) -> Decimal:
    value = amount(parse_number(text, language))
    if above_zero and not value:
        raise InputError("decision.needs_more_than_zero")
    return value


@call("money.currency")
def currency(text: str) -> str:
    return Costs(currency=text.strip()).currency


@call("money.rate")
def rate(price: str, load: str, metres: str) -> Decimal:
    """For one kilogram, or piece, and one metre."""
    return amount(to_decimal(Fraction(price) / Fraction(load) / Fraction(metres)))


@scenario_call("money.bill")
def bill(scenario: Scenario, load: str, metres: str) -> Bill:
    costs = scenario.costs
    if costs is None or costs.per_kg_m is None:
        return {"price": None, "today": None}
    # A rate with no end was rounded to 15 digits, and 12 give back the price as it was typed.
    exact = Fraction(costs.per_kg_m) * Fraction(load) * Fraction(metres)
    price = rounded(exact, 12) if exact else costs.per_kg_m
    if not (money := decision_on(scenario, scenario.today).money):
        return {"price": price, "today": None}
    cost, each = amounts.in_cash(money.hauling, scenario), amounts.each_period(scenario)
    return {"price": price, "today": say("decision.bill", cost=cost, each=each)}
