"""Hands out roles to a table's columns, one at a time, by header and by a sample of the cells."""

import re
from collections.abc import Callable, Sequence

from placement_core.formats.number_text import spellings
from placement_core.formats.route_text import SEPARATORS, likely_separator
from placement_core.formats.tables.headers import roles_of
from placement_core.formats.tables.sheet import Outline, Row, cell_at, cells_of, letters
from placement_core.formats.tables.times import is_time
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some

_STEP_NUMBER = re.compile(r"(op|step|оп|s)?[ .-]*[0-9][0-9.,]*\w?", re.IGNORECASE)
# Ranks run in tens, by the tiers of `vocabulary`.
_VAGUE_AMOUNT, _LAST_RESORT = 20, 40


def mostly(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    return bool(cells) and 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def looks_like_route(cell: str) -> bool:
    return likely_separator(cell[:300]) not in (None, "space")


def has_separator(cell: str) -> bool:
    return likely_separator(cell[:500]) is not None


def has_arrow(cell: str) -> bool:
    return bool(SEPARATORS["arrow"].search(cell))


class Chooser:
    """`chosen` holds the user's columns; `taken` is the outline's, which starts from them."""

    def __init__(self, outline: Outline, sample: list[Row], chosen: dict[str, list[int]]) -> None:
        self.outline, self.sample, self.chosen = outline, sample, chosen
        self.taken = outline.columns = dict(chosen)
        self._width = max(map(len, [outline.labels, *sample]))

    def roles(self, column: int) -> dict[str, int]:
        return roles_of(cell_at(self.outline.labels, column))

    def cells(self, column: int) -> list[str]:
        return cells_of(self.sample, column)

    def combinations(self, *columns: int) -> int:
        return len({tuple(cell_at(row, column) for column in columns) for row in self.sample})

    def free(self) -> list[int]:
        used = {column for columns in self.taken.values() for column in columns}
        return [column for column in range(self._width) if column not in used]

    def candidates(self, role: str) -> list[int]:
        """The free columns that could have this role, best first."""
        found = [c for c in self.free() if role in self.roles(c) and self._fits(role, c)]
        if role == "route":  # "Routing" may be only the number of the list under "Operations".
            found = [c for c in found if mostly(self.cells(c), looks_like_route)] or found
        return sorted(found, key=lambda column: self.roles(column)[role])

    def take(self, role: str, columns: list[int] | None = None) -> None:
        """Takes the first, unless another is as good and says something else."""
        columns = self.candidates(role) if columns is None else columns
        if role in self.taken or not columns:
            return
        best, *others = [column for column in columns if self.cells(column)] or columns
        self.taken[role] = [best]
        if role == "product" and self.outline.shape != "operations":
            return
        rivals = {c: self.roles(c).get(role, 0) for c in others if not self._agree(role, best, c)}
        if tied := [c for c, rank in rivals.items() if rank == self.roles(best).get(role, 0)]:
            self.doubt(role, [best, *tied])
        elif role in ("weight", "quantity", "machine"):
            close = [self.outline.label(c) for c, rank in rivals.items() if rank < _LAST_RESORT]
            if close:
                name, label = say(f"role.{role}"), self.outline.label(best)
                note = say("table.preferred", role=name, column=label, others=some(close))
                self.outline.notes.append(note)

    def doubt(self, role: str, columns: list[int]) -> None:
        names = [f'{letters(column)} "{excerpt(self.outline.label(column))}"' for column in columns]
        self.outline.doubt = InputError("table.rivals", role=say(f"role.{role}"), columns=names)

    def repeats(self, column: int) -> bool:
        """Whether a value comes twice, or stands once for several rows."""
        cells = self.cells(column)
        return len(set(cells)) < len(cells) or 3 * len(cells) <= 2 * len(self.sample)

    def unlabelled_after(self, column: int) -> list[int]:
        labels = self.outline.labels
        end = next((c for c in range(column + 1, len(labels)) if labels[c]), self._width)
        return list(range(column + 1, end))

    def runs_on(self, column: int) -> bool:
        """Whether a route starts in this column and goes on through those with no header."""
        after, cells = self.unlabelled_after(column), self.cells(column)
        if not after or not self.cells(after[0]) or any(map(has_arrow, cells)):
            return False
        later = {cell for other in after for cell in self.cells(other)}
        return not later.isdisjoint(cells) or not mostly(cells, has_separator)

    def _fits(self, role: str, column: int) -> bool:
        cells, rank = self.cells(column), self.roles(column)[role]
        if role in ("start", "end"):
            # A number under "Time" is how long a step takes; under "Start", it is when.
            counts = rank == 0 or "timestamp" in self.outline.label(column).lower()
            return mostly(cells, lambda cell: is_time(cell) or (counts and spellings(cell)))
        if role == "sequence":
            return mostly(cells, _STEP_NUMBER.fullmatch)
        if role == "route" and rank:
            return not cells or any(map(has_separator, cells)) or self.runs_on(column)
        if role in ("weight", "quantity", "flow") and rank >= _VAGUE_AMOUNT:
            return mostly(cells, re.compile("[-0-9.,]").match)
        return True

    def _agree(self, role: str, first: int, second: int) -> bool:
        """Amounts must be equal; names need only match one to one, as a code and its name do."""
        if role in ("machine", "product", "from", "to"):
            both = self.combinations(first, second)
            return both == self.combinations(first) == self.combinations(second)
        return all(cell_at(row, first) == cell_at(row, second) for row in self.sample)
