"""Check a certificate against its scenario, with no solver. A rejected one exits with 1."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from placement_core.formats.limits import MAX_FILE_BYTES, MAX_JSON_VALUES, MEGABYTE
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_laps
from placement_core.model.validation import repeated
from placement_core.proof import wording
from placement_core.proof.scope import check_scope, plain_loop, ranks_by_turnover
from placement_core.proof.verify import RejectedError, verify
from placement_core.terminal.output import note, show, show_json
from placement_core.terminal.source import add_source_arguments, load

# `certify` packs cycles in fewer rounds than this, and a round adds at most a cycle for each step.
_MOST_ROUNDS = 100
_BYTES_BESIDE_NAMES = 1_000
_SIGNS = b",[{"


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("certificate", metavar="CERTIFICATE", help="from `certify`, or the page")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")
    add_scope_argument(parser)


def add_scope_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--plain-loop",
        action="store_true",
        help="take the same loads on the one-way loop, with one of each machine",
    )


def in_scope(scenario: Scenario, arguments: Namespace) -> Scenario:
    """The scenario if a certificate can speak of it, or else its plain loop if asked for."""
    try:
        check_scope(scenario)
    except InputError as error:
        if not arguments.plain_loop:
            raise InputError("proof.try_plain_loop", problem=error.message) from None
        note(say("proof.plain_loop"), arguments.lang)
        if scenario.copies and scenario.rules:
            note(say("proof.rules_left_out"), arguments.lang)
        return plain_loop(scenario)
    return scenario


def run(arguments: Namespace) -> int:
    language, load_scenario = arguments.lang, cache(lambda: in_scope(load(arguments), arguments))
    try:
        document = _read(Path(arguments.certificate), load_scenario)
        scenario = load_scenario()
        verify(scenario, document)
    except RejectedError as error:
        if arguments.json:
            show_json({"valid": False, "reason": error.message.text(language)})
        else:
            show(say("verify.rejected", reason=error.message), language)
        return 1
    bound, turnover = Decimal(document["lower_bound"]), Decimal(document["turnover"])
    if arguments.json:
        figures = {"order": document["order"], "turnover": turnover, "lower_bound": bound}
        is_optimal = bound == turnover and ranks_by_turnover(scenario)
        show_json({"valid": True, **figures, "optimal": is_optimal})
    else:
        unit = scenario.load_unit
        show(
            say("verify.valid", order=document["order"], turnover=in_laps(turnover, unit)), language
        )
        show(wording.coverage_in_words(bound, turnover, unit, document["version"]), language)
        for caveat in wording.caveats(scenario):
            show(caveat, language)
    return 0


def _read(path: Path, scenario: Callable[[], Scenario]) -> Any:
    """A certificate larger than other files may be must be one that its scenario could have."""
    try:
        with path.open("rb") as file:
            content = bytearray(file.read(MAX_FILE_BYTES + 1))
            if len(content) > MAX_FILE_BYTES:
                most = MAX_FILE_BYTES + _largest(scenario())[0]
                while len(content) <= most and (more := file.read(MEGABYTE)):
                    content += more
                if len(content) > most:
                    raise InputError("verify.too_large", path=str(path))
    except OSError as error:
        raise InputError(
            "verify.cannot_read", path=str(path), reason=error.strerror or ""
        ) from None
    # Signs inside names count too, and `_largest` allows for them.
    values = sum(map(content.count, _SIGNS))
    if values > MAX_JSON_VALUES and values > MAX_JSON_VALUES + _largest(scenario())[1]:
        raise InputError("verify.too_large", path=str(path))
    try:
        return json.loads(content, object_pairs_hook=_each_key_once)
    except RejectedError:
        raise
    except (ValueError, RecursionError):
        raise InputError("verify.not_json", path=str(path)) from None


def _largest(scenario: Scenario) -> tuple[int, int]:
    """More bytes, and more values, than the cycles and names that `certify` writes for it.

    Cuts and branches keep within what any file may have.
    """
    steps = sum(len(row) - row.count(0) for row in scenario.integer_flows.between)
    names = json.dumps(scenario.machines).encode()
    cycles = _MOST_ROUNDS * steps
    values = sum(map(names.count, _SIGNS)) + 3
    return cycles * (len(names) + _BYTES_BESIDE_NAMES), cycles * values


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would show a reader one figure, and the checker another."""
    if (key := repeated([key for key, _ in pairs])) is not None:
        raise RejectedError("verify.repeated", field=excerpt(key))
    return dict(pairs)
