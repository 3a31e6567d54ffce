"""Write a scenario as JSON, as CSV for Excel, or as an XLSX report with the best layout."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from errno import ENOSPC
from pathlib import Path

from placement_core.api import solve
from placement_core.formats.report import to_report
from placement_core.formats.scenario_json import to_json
from placement_core.formats.writing import to_csv
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.terminal.output import note, show_json
from placement_core.terminal.source import add_source_arguments, load
from placement_core.terminal.writer import OutputFile

_SUFFIXES = (".json", ".csv", ".tsv", ".xlsx")


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "out",
        metavar="OUT",
        type=Path,
        help=f"the file to write: {', '.join(_SUFFIXES)}; --lang sets a table's headers and marks",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=10.0,
        metavar="S",
        help="seconds to look for the report's layout (default: 10)",
    )
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def run(arguments: Namespace) -> int:
    out: Path = arguments.out
    if out.suffix.lower() not in _SUFFIXES:
        raise InputError("file.unknown_suffix", path=excerpt(out, 200), known=_SUFFIXES)
    file = OutputFile(str(out), arguments)
    scenario = load(arguments)
    with file.failures_worded():
        file.write(_content(scenario, out.suffix.lower(), arguments))
    note(say("file.written", path=str(out)), arguments.lang)
    if arguments.json:
        show_json({"file": str(out)})
    return 0


def _content(scenario: Scenario, suffix: str, arguments: Namespace) -> bytes:
    if suffix == ".json":
        return to_json(scenario).encode()
    if suffix == ".xlsx":
        return _report(scenario, arguments)
    return to_csv(scenario, arguments.lang, tabs=suffix == ".tsv")


def _report(scenario: Scenario, arguments: Namespace) -> bytes:
    try:
        return to_report(scenario, solve(scenario, time_limit=arguments.time_limit), arguments.lang)
    except OSError as error:
        # openpyxl drafts each sheet in a temporary file. If the disk is full, every draft fails
        # again as it is collected, and would print a traceback of its own.
        hook, sys.unraisablehook = sys.unraisablehook, lambda _: None
        # Any other cause would be worded as a fault of OUT's own folder.
        failure = OSError(error.errno if error.errno == ENOSPC else None, error.strerror)
    gc.collect()
    sys.unraisablehook = hook
    raise failure
