"""What the page is told about its draft."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, TypedDict

from placement_core.model.messages import Message
from placement_core.page.layout import Overview

Part = Literal[
    "products",
    "flows",
    "machines",
    "rules",
    "loop_length",
    "store_length",
    "default_length",
    "objective",
]


class Cell(TypedDict):
    """A place in the draft: a row's field, a flow (`field` is its column), or a setting."""

    part: Part
    row: int | None
    field: str | int | None


class SettledCell(Cell):
    value: Decimal | Sequence[str]


class BadCell(Cell):
    message: Message


class Checked(TypedDict):
    machines: list[str]
    implied: list[str]
    layout: list[str] | None
    settled: list[SettledCell]
    problems: list[BadCell]
    error: Message | None
    overview: Overview | None


def cell_at(part: Part, row: int | None = None, field: str | int | None = None) -> Cell:
    return {"part": part, "row": row, "field": field}
