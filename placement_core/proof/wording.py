"""What a certificate proves, in the sentences that the terminal and the page both say."""

from decimal import Decimal

from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.units import LoadUnit, in_laps
from placement_core.result import Result


def coverage_in_words(bound: Decimal, turnover: Decimal, unit: LoadUnit) -> Message:
    """How much of a layout's turnover the cycles account for."""
    forced = in_laps(bound, unit)
    if bound == turnover:
        return say("proof.cycles_prove", bound=forced)
    short = subtract(turnover, bound)
    share = subtract(Decimal(100), percent(short, turnover))
    return say("proof.cycles_cover", bound=forced, turnover=turnover, percent=share, short=short)


def shortfall_in_words(result: Result, is_final: bool) -> Message:
    """Why the cycles fall short of the turnover."""
    if not is_final:
        return say("proof.packing_unfinished")
    if result.status != "optimal":
        return say("proof.rest_unproved", bound=result.lower_bound or ZERO)
    is_free = not result.scenario.rules and result.scenario.objective == "turnover"
    return say("proof.rest_by_branching" if is_free else "proof.rest_by_rules")
