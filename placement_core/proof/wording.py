"""What a bound proves, in sentences that the checker says too, and so with no solver."""

from decimal import Decimal

from placement_core.model.decimals import percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import LoadUnit, in_laps
from placement_core.proof.scope import ranks_by_turnover


def coverage_in_words(
    bound: Decimal, turnover: Decimal, unit: LoadUnit, version: int = 1
) -> Message:
    """How much of a layout's turnover the cycles account for, or in version 2 the whole file."""
    forced = in_laps(bound, unit)
    if bound == turnover:
        return say("proof.cycles_prove" if version == 1 else "proof.all_prove", bound=forced)
    short = subtract(turnover, bound)
    share = subtract(Decimal(100), percent(short, turnover))
    key = "proof.cycles_cover" if version == 1 else "proof.all_cover"
    return say(key, bound=forced, turnover=turnover, percent=share, short=short)


def caveats(scenario: Scenario) -> list[Message]:
    if ranks_by_turnover(scenario):
        return []
    if scenario.objective == "max_laps":
        return [say("verify.laps_unproved")]
    return [say("proof.other_objective", objective=scenario.objective)]
