"""The columns under a header: what each is called, what it holds, and which the user chose."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from placement_core.formats.limits import MAX_COLUMNS
from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ROLES, SHAPES, ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.headers import header_score, roles_of
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.recognise.cells import mostly
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, cells_of, letters
from placement_core.model.limits import MAX_PRODUCTS
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.validation import some

Taken = Mapping[str, list[int]]

_SURVEY_ROWS = 2_000
_MOST_COLUMNS = 2_000
_NEEDED = {
    "routes": ("route",),
    "step-columns": ("steps",),
    "machine-columns": ("steps",),
    "operations": ("machine", "product"),
    "flow-list": ("from", "to"),
}


class Columns:
    """`header` is the index of the row of `labels`. With no labels, it is the row above the data.

    `score` says how much the labels look like a header: from 2 up, there is no doubt of it.
    """

    def __init__(
        self, sheet: Sheet, options: ReadOptions, header: int, labels: Row = (), rows: int = 1
    ) -> None:
        self.sheet, self.options = sheet, options
        self.header, self.labels, self.header_rows = header, labels, rows
        self.score = header_score(labels)
        self.notes: list[Message] = []
        self.sample = [
            row for row in sheet.sample(header + rows) if row != labels or not self.score
        ]
        self.width = max(map(len, [labels, *self.sample]))
        self.chosen = {role: _chosen(labels, role, wish) for role, wish in options.columns.items()}
        self._cells: dict[int, list[str]] = {}

    @property
    def shapes(self) -> list[str]:
        """The shapes that the options leave open."""
        if self.options.shape:
            return [self.options.shape]
        roles = {role for role, columns in self.chosen.items() if columns}
        most = max(len(roles.intersection(own)) for own in SHAPES.values())
        return [shape for shape, own in SHAPES.items() if len(roles.intersection(own)) == most]

    def is_wished(self, shape: str) -> bool:
        return self.shapes == [shape]

    def label(self, column: int) -> str:
        return cell_at(self.labels, column)

    def roles(self, column: int) -> dict[str, int]:
        return roles_of(self.label(column))

    def cells(self, column: int) -> list[str]:
        if column not in self._cells:
            self._cells[column] = cells_of(self.sample, column)
        return self._cells[column]

    def is_numeric(self, column: int) -> bool:
        return mostly(self.cells(column)[:40], spellings)

    def free(self, taken: Taken) -> list[int]:
        used = {c for columns in (*taken.values(), *self.chosen.values()) for c in columns}
        return [column for column in range(min(self.width, _MOST_COLUMNS)) if column not in used]

    def named(self, role: str, taken: Taken) -> list[int]:
        """The free columns whose header could mean this role: the surest first, empty ones last."""
        found = [column for column in self.free(taken) if role in self.roles(column)]
        return sorted(found, key=lambda column: (not self.cells(column), self.roles(column)[role]))

    def unlabelled_after(self, column: int) -> list[int]:
        labelled = (c for c in range(column + 1, len(self.labels)) if self.labels[c])
        return list(range(column + 1, next(labelled, self.width)))

    def repeats(self, column: int) -> bool:
        """Whether a value comes twice, or stands once for several rows."""
        cells = self.cells(column)
        if len(set(cells)) < len(cells) or 3 * len(cells) <= 2 * len(self.sample):
            return bool(cells)
        # In a shuffled table, the first repeat may be far down.
        start = self.header + self.header_rows
        cells = cells_of(self.sheet.rows[start : start + MAX_PRODUCTS + 1], column)
        return len(self.sample) < len(cells) > len(set(cells))

    def combinations(self, *columns: int) -> int:
        return len({tuple(cell_at(row, column) for column in columns) for row in self._survey})

    def are_synonyms(self, first: int, second: int) -> bool:
        """Whether the two match one to one, as a code and its name do."""
        both = self.combinations(first, second)
        return both == self.combinations(first) == self.combinations(second)

    def outline(self, shape: str, fit: Fit, taken: Taken, rank: int = 0) -> Outline:
        """The user's columns override those taken. If one is lacking, the outline asks for it."""
        everything = {**taken, **self.chosen}
        columns = {role: everything[role] for role in SHAPES[shape] if everything.get(role)}
        outline = Outline(self.sheet, shape, fit, self.header, self.labels, columns, rank)
        outline.header_rows, outline.notes = self.header_rows, list(self.notes)
        if missing := [role for role in _NEEDED.get(shape, ()) if role not in columns]:
            outline.fit, outline.rank = Fit.INCOMPLETE, -len(columns) - self.score
            outline.question = ReadError("table.no_column", role=say(f"role.{missing[0]}"))
            if not (self.score or self.is_wished(shape)):
                outline.question = ReadError("table.unknown_table")
        return outline

    @cached_property
    def _survey(self) -> list[Row]:
        """The sample, and rows from all over a long table."""
        rows = self.sheet.rows[self.header + self.header_rows :]
        if len(rows) <= len(self.sample):
            return self.sample
        spread = map(self.sheet.trimmed, rows[:: len(rows) // _SURVEY_ROWS + 1])
        return [*self.sample, *filter(None, spread)]


def _chosen(labels: Row, role: str, wish: str | Sequence[int]) -> list[int]:
    if role not in ROLES:
        raise InputError("table.unknown_role", role=excerpt(role), known=list(ROLES))
    return _find(labels, wish) if isinstance(wish, str) else list(wish)


def _find(labels: Row, wish: str) -> list[int]:
    if not wish:
        return []
    if named := [c for c, label in enumerate(labels) if name_key(label) == name_key(wish)]:
        return named[:1]
    if re.fullmatch("[A-Z]{1,2}", wish):
        return [next(column for column in range(MAX_COLUMNS) if letters(column) == wish)]
    if re.fullmatch("[1-9][0-9]{0,3}", wish):
        return [int(wish) - 1]
    if parts := [part.strip() for part in wish.split(",") if "," in wish and part.strip()]:
        return [column for part in parts for column in _find(labels, part)]
    first, colon, last = wish.partition(":")
    if colon and first and last:
        return list(range(_find(labels, first)[0], _find(labels, last)[0] + 1))
    known = some([*filter(None, labels)])
    raise InputError("table.unknown_column", name=excerpt(wish), known=known)
