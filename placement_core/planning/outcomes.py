"""One of many answers to variants of a scenario: a result without each product's laps."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from placement_core.model.decimals import from_units
from placement_core.model.scenario import Scenario
from placement_core.planning.search import Finding
from placement_core.result import Status


@dataclass(frozen=True)
class Outcome:
    """The fields mean what they do in `Result`. `worst_laps` is set if it is the objective."""

    status: Status
    order: tuple[str, ...] = ()
    turnover: Decimal | None = None
    lower_bound: Decimal | None = None
    worst_laps: int | None = None


def outcome_of(scenario: Scenario, found: Finding) -> Outcome:
    flows = scenario.integer_flows
    return Outcome(
        "optimal" if found.is_proved else "feasible",
        scenario.names(found.order),
        flows.decimal(flows.returns + found.cost),
        flows.decimal(flows.returns + found.bound),
        found.worst if scenario.objective == "max_laps" else None,
    )


def rounded(number: Fraction, digits: int, to_whole: Callable[[Fraction], int] = round) -> Decimal:
    """A fraction to show: this many significant digits, or all that stand before the point.

    >>> rounded(Fraction(100, 3), 4), rounded(Fraction(100_000, 3), 4)
    (Decimal('33.33'), Decimal('33333'))
    """
    places = max(0, digits - 1 - Context().divide(number.numerator, number.denominator).adjusted())
    return from_units(to_whole(number * 10**places), places)
