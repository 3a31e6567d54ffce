"""What the commands share: answers on stdout, and everything else on stderr."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TypeAlias

from placement_core.formats.exact_json import exact_json
from placement_core.model.messages import Message, format_number
from placement_core.terminal.writer import write_stderr, write_stdout

Cell: TypeAlias = Message | str | int | Decimal

# A name from a file must not be able to move the cursor or recolour the terminal.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def show(text: Message | str, language: str) -> None:
    write_stdout(_plain(text, language) + "\n")


def note(text: Message | str, language: str) -> None:
    write_stderr(_plain(text, language) + "\n")


def show_json(answer: object) -> None:
    write_stdout(to_json(answer) + "\n")


def to_json(value: object) -> str:
    """In ASCII, so that it survives a pipe in any code page."""
    return exact_json(value, " ", ascii_only=True)


def table(rows: Iterable[Sequence[Cell]], language: str) -> str:
    """Aligned columns under the first row; a column that holds a number is set to the right."""
    rows = list(rows)
    columns = []
    for cells in zip(*rows, strict=True):
        texts = [
            format_number(cell, language)
            if isinstance(cell, int | Decimal)
            else " ".join(_plain(cell, language).splitlines())
            for cell in cells
        ]
        width = max(map(len, texts))
        numeric = any(isinstance(cell, int | Decimal) for cell in cells)
        columns.append([text.rjust(width) if numeric else text.ljust(width) for text in texts])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def show_table(rows: Iterable[Sequence[Cell]], language: str) -> None:
    show("\n" + table(rows, language), language)


def _plain(text: Message | str, language: str) -> str:
    worded = text if isinstance(text, str) else text.text(language)
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", worded)
