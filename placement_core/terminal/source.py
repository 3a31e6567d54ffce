"""The FILE argument that the commands share, with the flags that read it and add to it."""

import os
import re
import shlex
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import fields

from placement_core.formats import ReadOptions, read_bytes, read_source
from placement_core.formats.layout_list import read_listing
from placement_core.formats.limits import MAX_FILE_BYTES
from placement_core.formats.reading import DELIMITERS, ROLES, SHAPES
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import SEPARATORS
from placement_core.formats.source import file_content
from placement_core.formats.tables.read.machine_list import Listing, machines_named
from placement_core.model.equipment import valid_count
from placement_core.model.floor import TRACKS
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.validation import some
from placement_core.terminal.figure_options import add_figure_arguments, figures_given
from placement_core.terminal.output import note

# Where the reader has no tried option to offer, the flags that the user would fill in.
_FLAGS = {
    "file.bad_bytes": "--encoding NAME",
    "file.other_encoding": "--encoding NAME",
    "table.no_column": "--column ROLE=HEADER",
    "table.unknown_table": "--shape SHAPE --column ROLE=HEADER --header-row N",
}
_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}


def add_source_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="CSV, TSV, XLSX, scenario JSON, LOLIB, a share link, or - for standard input",
    )
    add = parser.add_argument_group(
        "reading a table", "Each of these is worked out from the file unless it is given."
    ).add_argument
    add("--sheet", metavar="NAME", help="the workbook's sheet, by name or number")
    add("--shape", choices=SHAPES, metavar="SHAPE", help=f"one of: {', '.join(SHAPES)}")
    add("--header-row", type=int, metavar="N", help="the header's row, or 0 for none")
    add(
        "--column",
        action="append",
        type=_column,
        default=[],
        metavar="ROLE=HEADER",
        help="a role's column, by header, letter or range (D:K), or nothing after = for none; "
        f"repeat it for each of: {', '.join(ROLES)}",
    )
    add("--encoding", metavar="NAME", help="such as utf-8 or windows-1251")
    add("--delimiter", metavar="KIND", help=f"between cells: {', '.join(DELIMITERS)}, or the sign")
    add("--decimal", choices=_MARKS, metavar="MARK", help="the decimal mark: point or comma")
    add(
        "--step-separator",
        metavar="KIND",
        help=f"between steps: {', '.join(SEPARATORS)}, none, or the sign",
    )
    add("--date-order", choices=("dmy", "mdy", "ymd"), help="whether 01/02/2024 has the day first")
    add("--store", metavar="NAME", help="the name that stands for the store")
    add("--no-store", dest="store", action="store_const", const="", help="every name is a machine")
    add("--how-read", action="store_true", help="say which sheet, columns and signs were used")
    _add_shop_arguments(parser)
    add_figure_arguments(parser)


def _add_shop_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the shop", "Each of these overrides the file.").add_argument
    add(
        "--layout",
        metavar="A,B,C",
        help="today's layout: the machines by site, or a file that lists them",
    )
    add(
        "--machines",
        metavar="LIST",
        help="a CSV or XLSX file with a row for each machine, and its Length, Copies or Site",
    )
    add("--track", metavar="T", help=f"how loads travel: {', '.join(TRACKS)} (default: loop)")
    add(
        "--copies",
        action="append",
        nargs=2,
        default=[],
        metavar=("MACHINE", "N"),
        help="there are N of this machine in all; may be repeated",
    )


def load(arguments: Namespace) -> Scenario:
    """Reads FILE, and tells on stderr how it was read and what was assumed."""
    given = {field.name: getattr(arguments, field.name, None) for field in fields(ReadOptions)}
    given.update(columns=dict(arguments.column), decimal=_MARKS.get(arguments.decimal))
    options = ReadOptions(**given)  # type: ignore[arg-type]
    try:
        if arguments.file == "-":
            reading = read_bytes(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), options)
        else:
            reading = read_source(arguments.file, options)
    except InputError as error:
        raise _with_flags(ReadError.of(error)) from None
    scenario, notes = reading.scenario, list(reading.notes)
    if arguments.how_read and reading.details and reading.details not in notes:
        notes.insert(0, reading.details)
    changes = _changes(scenario, arguments)
    if changes.fields:
        scenario = changes.applied_to(scenario)
    notes += changes.notes
    for message in filter(None, (reading.summary, *notes, *scenario.notes)):
        note(message, arguments.lang)
    return scenario


def _with_flags(error: ReadError) -> InputError:
    if error.ways:
        flags: Message | str = _flags_of(error.ways[-1])
        for way in reversed(error.ways[:-1]):
            flags = say("file.either", first=_flags_of(way), second=flags)
        return InputError("file.try_flags", problem=error.message, flags=flags)
    if error.cause in _FLAGS:
        return InputError("file.with_flags", problem=error.message, flags=_FLAGS[error.cause])
    return error


def _flags_of(way: ReadOptions) -> str:
    """The options as they are typed in a shell."""
    words = []
    for name, value in way.given.items():
        if name == "columns":
            for role, column in value.items():
                words += ["--column", f"{role}={column and _quoted(column)}"]
        elif name == "store" and not value:
            words.append("--no-store")
        else:
            text = {".": "point", ",": "comma"}[value] if name == "decimal" else str(value)
            words += [f"--{name.replace('_', '-')}", _quoted(text)]
    return " ".join(words)


def _quoted(text: str) -> str:
    """Double quotes serve on Windows too, but a POSIX shell expands some signs inside them."""
    if re.fullmatch(r"[\w.,:/+-]+", text):
        return text
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def _changes(scenario: Scenario, arguments: Namespace) -> Listing:
    """All at once, since a layout may suit the new copies and not the old."""
    changes = Listing({} if arguments.track is None else {"track": arguments.track})
    asked = _asked_copies(scenario, arguments.copies)
    copies = {**scenario.copies, **asked}
    for given, is_layout in (arguments.machines, False), (arguments.layout, True):
        if given is None:
            continue
        options = ReadOptions(encoding=arguments.encoding, decimal=_MARKS.get(arguments.decimal))
        try:
            # Path would raise for a list too long to be a name.
            if is_layout and not os.path.isfile(given):  # noqa: PTH113
                content, options = given.encode(errors="replace"), ReadOptions(encoding="UTF-8")
            else:
                content = file_content(given)
            listing = read_listing(content, scenario.machines, copies, options, is_layout=is_layout)
        except InputError as error:
            where = say("scenario.layout" if is_layout else "list.file")
            raise _with_flags(ReadError.of(error).at(where)) from None
        copies |= listing.fields.get("copies", {}) | asked
        changes = Listing(changes.fields | listing.fields, changes.notes + listing.notes)
    if copies != scenario.copies:
        changes.fields["copies"] = copies
    changes.fields.update(figures_given(scenario, changes.fields, arguments))
    return changes


def _asked_copies(scenario: Scenario, pairs: list[list[str]]) -> dict[str, int]:
    counts = {}
    for name, count in pairs:
        (machine,) = machines_named([name], scenario.machines)
        try:
            if machine is None:
                known = some(scenario.machines)
                raise InputError("scenario.unknown_machine", machine=excerpt(name), known=known)
            counts[machine] = valid_count(count)
        except InputError as error:
            raise error.at(say("shop.copies_of", machine=excerpt(name))) from None
    return counts


def _column(text: str) -> tuple[str, str]:
    role, equals, column = text.partition("=")
    if not equals or role.lower() not in ROLES:
        raise ArgumentTypeError(f"write ROLE=HEADER, with one of these roles: {', '.join(ROLES)}")
    return role.lower(), column
