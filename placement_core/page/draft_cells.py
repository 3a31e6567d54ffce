"""A draft while it is being read, and the reading of one of its cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeVar

from placement_core.model.decimals import amount
from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario
from placement_core.page.checked import BadCell, Cell, SettledCell
from placement_core.page.document import Typed

Value = TypeVar("Value", bound=Decimal | Sequence[str])


@dataclass
class Draft:
    machines: list[str]
    implied: list[str]
    layout: list[str] | None
    settled: list[SettledCell] = field(default_factory=list)
    problems: list[BadCell] = field(default_factory=list)
    scenario: Scenario | None = None
    error: InputError | None = None

    def solvable(self) -> Scenario:
        if self.scenario is None:
            raise self.error or InputError("scenario.no_products")
        return self.scenario


def read_number(
    draft: Draft, cell: Cell, content: str | Typed, valid: Callable[[object], Decimal] = amount
) -> Decimal | None:
    def read() -> Decimal:
        if isinstance(content, dict):
            # Not before the first edit.
            from placement_core.formats.number_text import parse_number

            return valid(parse_number(content["typed"], content["language"]))
        return valid(content)

    return attempt(draft, cell, content, read)


def attempt(draft: Draft, cell: Cell, content: object, read: Callable[[], Value]) -> Value | None:
    try:
        value = read()
    except InputError as error:
        draft.problems.append({**cell, "message": error.message})
        return None
    if isinstance(content, dict):
        draft.settled.append({**cell, "value": value})
    return value
