"""How far a reader got, for the import dialog."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from placement_core.formats.tables.outline import Outline
    from placement_core.formats.tables.sheet import Sheet


@dataclass
class Findings:
    """What the reader has found out so far. It outlives an error, for the page to show.

    `has_shop` is whether a table seemed to hold routes or flows, whatever its faults.
    """

    encoding: str | None = None
    needs_encoding: bool = False
    has_shop: bool = False
    sheet_names: Sequence[str] = ()
    sheet: "Sheet | None" = None
    outline: "Outline | None" = None
