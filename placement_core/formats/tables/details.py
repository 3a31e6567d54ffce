"""How a table was read: its encoding or sheet, its shape, and its columns' roles."""

from placement_core.formats.reading import DELIMITERS, SHAPES
from placement_core.formats.route_text import SEPARATORS
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import Message, excerpt, say


def details_of(table: Table, encoding: str | None) -> Message:
    sheet = table.sheet
    source = say("table.sheet", sheet=sheet.name)
    if not sheet.name:
        kind = next((name for name, mark in DELIMITERS.items() if mark == sheet.delimiter), None)
        source = say("table.text", encoding=encoding or "", delimiter=mark(kind or sheet.delimiter))
    parts = roles_in(table.outline)
    if table.separator not in (None, "none"):
        parts.append(say("table.steps_parted", separator=mark(table.separator)))
    return say("table.summary", source=source, parts=parts)


def roles_in(outline: Outline) -> list[Message]:
    parts = [say(f"shape.{outline.shape}")]
    for role in SHAPES[outline.shape]:
        if columns := outline.columns.get(role):
            first, last = (excerpt(outline.label(column)) for column in (columns[0], columns[-1]))
            key = "table.role_is" if len(columns) == 1 else "table.role_spans"
            key = "table.role_both" if len(columns) == 2 else key
            parts.append(say(key, role=say(f"role.{role}"), first=first, last=last))
    return parts


def mark(kind: str | None) -> Message | str:
    return say(f"mark.{kind}") if kind in (*SEPARATORS, *DELIMITERS) else f'"{kind}"'
