"""Check a certificate against its scenario, with no solver. A rejected one exits with 1."""

import json
from argparse import ArgumentParser, Namespace
from decimal import Decimal
from pathlib import Path
from typing import Any

from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.units import in_laps
from placement_core.model.validation import repeated
from placement_core.planning import wording
from placement_core.proof.verify import RejectedError, verify
from placement_core.terminal.output import show, show_json
from placement_core.terminal.source import add_source_arguments, load

_MOST_BYTES = 50_000_000


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("certificate", metavar="CERTIFICATE", help="from `certify`, or the page")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def run(arguments: Namespace) -> int:
    language = arguments.lang
    try:
        document = _read(Path(arguments.certificate))
        scenario = load(arguments)
        verify(scenario, document)
    except RejectedError as error:
        if arguments.json:
            show_json({"valid": False, "reason": error.message.text(language)})
        else:
            show(say("verify.rejected", reason=error.message), language)
        return 1
    bound, turnover = Decimal(document["lower_bound"]), Decimal(document["turnover"])
    ranks_laps = scenario.objective == "max_laps"
    if arguments.json:
        figures = {"order": document["order"], "turnover": turnover, "lower_bound": bound}
        show_json({"valid": True, **figures, "optimal": bound == turnover and not ranks_laps})
    else:
        unit = scenario.load_unit
        show(
            say("verify.valid", order=document["order"], turnover=in_laps(turnover, unit)), language
        )
        show(wording.coverage_in_words(bound, turnover, unit), language)
        if ranks_laps:
            show(say("verify.laps_unproved"), language)
    return 0


def _read(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(
            "verify.cannot_read", path=str(path), reason=error.strerror or ""
        ) from None
    if len(content) > _MOST_BYTES:
        raise InputError("verify.too_large", path=str(path), most=_MOST_BYTES // 10**6)
    try:
        return json.loads(content, object_pairs_hook=_each_key_once)
    except RejectedError:
        raise
    except (ValueError, RecursionError):
        raise InputError("verify.not_json", path=str(path)) from None


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would show a reader one figure, and the checker another."""
    if (key := repeated([key for key, _ in pairs])) is not None:
        raise RejectedError("verify.repeated", field=excerpt(key))
    return dict(pairs)
