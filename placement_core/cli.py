"""The terminal's door: `placement COMMAND …`.

The exit code is 0 with an answer, 1 with no layout, and 2 for bad input.
"""

import io
import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib import import_module

from placement_core.model.messages import LANGUAGES, InputError, say
from placement_core.terminal.output import note

COMMANDS = (
    "solve",
    "evaluate",
    "explain",
    "exercise",
    "convert",
    "link",
    "moves",
    "ranges",
    "backflow",
    "certify",
    "verify",
)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that lacks Δ, → and most users' names.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    arguments = _parser().parse_args(argv)
    try:
        code: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        note(say("terminal.error", problem=error.message), arguments.lang)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return code


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="placement",
        description="Place machines round a one-way loop conveyor so that it carries the least "
        "load, and prove it.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"placement_core.terminal.{name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        command = commands.add_parser(name, help=summary, description=summary)
        module.add_arguments(command)
        command.add_argument(
            "--lang", choices=LANGUAGES, default="en", help="the language of text (default: en)"
        )
        command.set_defaults(run=module.run)
    return parser
