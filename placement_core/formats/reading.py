"""What a reader is told, and what it tells back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeAlias, TypedDict

from placement_core.model.messages import Message
from placement_core.model.scenario import Scenario

# The roles that a column can have in each shape of table.
SHAPES = {
    "routes": ("product", "route", "weight", "quantity"),
    "step-columns": ("product", "steps", "weight", "quantity"),
    "machine-columns": ("product", "steps", "weight", "quantity"),
    "machine-rows": (),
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
    "" means that no name does. `date_order` is "dmy", "mdy" or "ymd".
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

    @property
    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value not in (None, {})}

    @property
    def insists(self) -> bool:
        """Whether the user has said what the table is, so that no doubt may stop the reader."""
        roles = ("product", "route", "steps", "machine", "from", "to")
        return bool(self.shape or self.step_separator or any(map(self.columns.get, roles)))

    def merged(self, other: "ReadOptions") -> "ReadOptions":
        return replace(replace(self, **other.given), columns={**self.columns, **other.columns})


@dataclass(frozen=True)
class Reading:
    """A scenario, and `notes` on what had to be assumed.

    For a file of another's making, `summary` says what was understood, in the user's terms, and
    `details` how a table was read.
    """

    scenario: Scenario
    notes: tuple[Message, ...] = ()
    summary: Message | None = None
    details: Message | None = None


class TypedAmount(TypedDict):
    """A pasted cell that makes no sense stays as it was typed, and the grid marks it."""

    typed: str
    language: str


Amount: TypeAlias = Decimal | TypedAmount


class PastedProduct(TypedDict, total=False):
    """The fields that a pasted row gives. `steps` replace the route's from `firstStep` on."""

    name: str
    weight: Amount
    quantity: Amount
    steps: list[str]
    firstStep: int
