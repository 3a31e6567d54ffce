"""The terminal's door: `placement COMMAND …`.

The exit code is 0 with an answer, 1 with no layout, and 2 for bad input, a failed write or a
lack of memory.
"""

import io
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import redirect_stdout
from importlib import import_module

from placement_core.model.messages import LANGUAGES, InputError, say
from placement_core.terminal.output import note
from placement_core.terminal.ways_out import with_way_out
from placement_core.terminal.writer import write_stdout

COMMANDS = (
    "solve",
    "evaluate",
    "explain",
    "exercise",
    "convert",
    "link",
    "moves",
    "compare",
    "copies",
    "ranges",
    "backflow",
    "certify",
    "verify",
)
_NO_MEMORY = say("terminal.no_memory")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that lacks Δ, → and most users' names.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    language = "en"
    try:
        arguments = _parse(argv)
        language = arguments.lang
        code: int = arguments.run(arguments)
        return code
    except InputError as error:
        problem = with_way_out(error.message)
    except MemoryError:
        # It is worded below, once the traceback has let go of what filled the memory.
        problem = _NO_MEMORY
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        return 0  # The reader, such as `head`, has all it wants.
    note(say("terminal.error", problem=problem), language)
    return 2


def _parse(argv: Sequence[str] | None) -> Namespace:
    """argparse would let a failure to write its help pass in silence."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            return _parser(sys.argv[1:] if argv is None else argv).parse_args(argv)
    finally:
        if printed.tell():
            write_stdout(printed.getvalue())


def _parser(argv: Sequence[str]) -> ArgumentParser:
    """With only the command that is named, if any is, since each has much to import."""
    parser = ArgumentParser(
        prog="placement",
        description="Place machines round a loop conveyor, or along a row or a line, so that it "
        "carries the least load, and prove it.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in [name for name in argv[:1] if name in COMMANDS] or COMMANDS:
        module = import_module(f"placement_core.terminal.{name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        command = commands.add_parser(name, help=summary, description=summary)
        module.add_arguments(command)
        command.add_argument(
            "--lang", choices=LANGUAGES, default="en", help="the language of text (default: en)"
        )
        command.set_defaults(run=module.run)
    return parser
