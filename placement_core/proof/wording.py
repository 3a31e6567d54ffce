"""What a certificate proves, in the sentences that the terminal and the page both say."""

from decimal import Decimal
from typing import TYPE_CHECKING

from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import LoadUnit, in_laps
from placement_core.proof.scope import ranks_by_turnover

if TYPE_CHECKING:
    from placement_core.proof.certificate import Certificate


def certificate_in_words(certificate: "Certificate") -> list[Message]:
    """What its cycles force; then what proves the rest, or why nothing does."""
    result, forced = certificate.result, certificate.packing.lower_bound
    sentences = [coverage_in_words(forced, result.turnover or ZERO, result.scenario.load_unit)]
    if forced != result.turnover:
        sentences.append(_rest_in_words(certificate))
    return sentences + caveats(result.scenario)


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


def _rest_in_words(certificate: "Certificate") -> Message:
    # `verify` says some of these sentences too, and must load no solver.
    from placement_core.proof.transcript import Shortfall, Transcript

    result, rest = certificate.result, certificate.rest
    if isinstance(rest, Transcript):
        return say("proof.rest_held", cuts=rest.cuts, splits=rest.splits)
    if rest:
        return say("proof.rest_by_rules" if rest is Shortfall.BEATEN else "proof.rest_too_long")
    if not certificate.packing.is_final:
        return say("proof.packing_unfinished")
    if result.status != "optimal":
        return say("proof.rest_unproved", bound=result.lower_bound or ZERO)
    return say("proof.rest_unfinished")
