"""What a reader is told, and what it tells back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from placement_core.model.messages import Message
from placement_core.model.scenario import Scenario

if TYPE_CHECKING:
    from placement_core.formats.tables.sheet import Outline, Sheet

# The roles that a column can have in each shape of table.
SHAPES = {
    "routes": ("product", "route", "weight", "quantity"),
    "step-columns": ("product", "steps", "weight", "quantity"),
    "machine-columns": ("product", "steps", "weight", "quantity"),
    "product-columns": (),
    "operations": ("product", "machine", "sequence", "start", "end", "weight", "quantity"),
    "matrix": (),
    "flow-list": ("from", "to", "flow", "weight", "quantity"),
}
ROLES = tuple(dict.fromkeys(role for roles in SHAPES.values() for role in roles))
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a table. Whatever is left out is worked out from the file.

    `header_row` counts from 1, and 0 means no header. `columns` gives a role its column: a header,
    a letter, a range such as "D:K", indices from 0, or "" for none. `store` names the store, and
    "" means that no name does. `date_order` is "dmy" or "mdy".
    """

    sheet: str | None = None
    shape: str | None = None
    header_row: int | None = None
    columns: Mapping[str, str | Sequence[int]] = field(default_factory=dict)
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    step_separator: str | None = None
    date_order: str | None = None
    store: str | None = None


@dataclass
class Findings:
    """What the reader has found out so far. It outlives an error, for the page to show."""

    encoding: str | None = None
    sheet_names: Sequence[str] = ()
    sheet: "Sheet | None" = None
    outline: "Outline | None" = None


@dataclass(frozen=True)
class Reading:
    """A scenario, a `summary` of how a table was read, and `notes` on what had to be assumed."""

    scenario: Scenario
    notes: tuple[Message, ...] = ()
    summary: Message | None = None
