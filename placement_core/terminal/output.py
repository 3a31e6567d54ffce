"""What the commands share: answers on stdout, and everything else on stderr."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from placement_core.formats.exact_json import exact_json
from placement_core.model.messages import Message, format_number, say
from placement_core.model.units import in_laps, in_metres
from placement_core.result import Evaluation, Result
from placement_core.terminal.writer import write_stderr, write_stdout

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


def table(rows: Iterable[Sequence[Message | str | int | Decimal]], language: str) -> str:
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


def sites_table(order: Sequence[str], language: str) -> str:
    header = (say("terminal.site"), say("terminal.machine"))
    return table([header, *enumerate(order, 1)], language)


def turnover_in_words(layout: Evaluation | Result) -> Message:
    """`307 kg·laps`, with kg·m beside it when the loop's length is known."""
    unit = layout.scenario.load_unit
    laps = in_laps(layout.turnover or 0, unit)
    if layout.turnover_kg_m is None:
        return laps
    return say("terminal.laps_and_metres", laps=laps, metres=in_metres(layout.turnover_kg_m, unit))


def _plain(text: Message | str, language: str) -> str:
    worded = text if isinstance(text, str) else text.text(language)
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", worded)
