"""What a reader is told, and what it tells back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from placement_core.messages import Message
from placement_core.scenario import Scenario


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a table. Whatever is left out is worked out from the file."""

    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """A scenario, with the reader's `notes` on whatever it had to assume or leave out."""

    scenario: Scenario
    notes: tuple[Message, ...] = ()
