"""What a certificate proves, in the sentences that the terminal and the page both say."""

from placement_core.model.decimals import ZERO
from placement_core.model.messages import Message, say
from placement_core.proof.certificate import Certificate
from placement_core.proof.transcript import Shortfall, Transcript
from placement_core.proof.wording import caveats, coverage_in_words


def certificate_in_words(certificate: Certificate) -> list[Message]:
    """What its cycles force; then what proves the rest, or why nothing does."""
    result, forced = certificate.result, certificate.packing.lower_bound
    sentences = [coverage_in_words(forced, result.turnover or ZERO, result.scenario.load_unit)]
    if forced != result.turnover:
        sentences.append(_rest_in_words(certificate))
    return sentences + caveats(result.scenario)


def _rest_in_words(certificate: Certificate) -> Message:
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
