"""Print a link that holds the whole scenario, for the page or for any command here."""

from argparse import ArgumentParser, Namespace

from placement_core.formats.link import to_link
from placement_core.model.messages import say
from placement_core.terminal.output import note, show_json
from placement_core.terminal.source import add_source_arguments, load
from placement_core.terminal.writer import write_stdout

_SAFE_LENGTH = 2_000


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--base",
        metavar="URL",
        default="",
        help="the address of the page (default: none, so the link starts at #)",
    )
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def run(arguments: Namespace) -> int:
    link = to_link(load(arguments), arguments.base)
    if len(link) > _SAFE_LENGTH:
        note(say("link.long", length=len(link), most=_SAFE_LENGTH), arguments.lang)
    if arguments.json:
        show_json({"link": link})
    else:
        write_stdout(link + "\n")
    return 0
