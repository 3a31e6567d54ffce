"""One way to see a table: all that passes from recognising it to reading it."""

from dataclasses import dataclass, field
from enum import IntEnum

from placement_core.formats.reading import SHAPES, ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.tables.sheet import Row, Sheet, cell_at, letters
from placement_core.model.messages import Message


class Fit(IntEnum):
    """How well the headers and a sample of the cells bear an outline out."""

    INCOMPLETE = 0  # A column that the shape needs was not found.
    GUESSED = 1  # The cells alone suggest it.
    HINTED = 2  # A header suggests it.
    NAMED = 3  # The headers name it, and the cells allow it.
    PLAIN = 4  # The headers name it, and the cells show it.
    FRAMED = 5  # The top and the side of the table agree on it.
    WRITTEN = 6  # It is a file of our own.


@dataclass
class Outline:
    """A table's shape and its columns by role. `header` is a row's index, or -1 for none.

    Of two that fit equally, the lower `rank` is the likelier. A `doubt` says why the outline is
    probably wrong, and a `question` what the user must settle if it is right. A `tentative` one is
    offered to the user, and never read unasked. `no_visit` is a cell that stands for a blank.
    """

    sheet: Sheet
    shape: str
    fit: Fit
    header: int = -1
    labels: Row = ()
    columns: dict[str, list[int]] = field(default_factory=dict)
    rank: int = 0
    header_rows: int = 1
    no_visit: str | None = None
    notes: list[Message] = field(default_factory=list)
    doubt: ReadError | None = None
    question: ReadError | None = None
    tentative: bool = False

    @property
    def standing(self) -> tuple[int, bool, int]:
        """The lower, the sooner it is tried."""
        return -self.fit, self.tentative, self.rank

    @property
    def has_flows(self) -> bool:
        return self.shape in ("matrix", "flow-list")

    @property
    def header_row(self) -> int:
        """The header's row in the file, from 1, or 0 for none."""
        if self.sheet.turned is None:
            return self.header + 1
        return self.sheet.turned + 1 if "product" in self.columns else 0

    @property
    def used(self) -> set[int]:
        return {column for columns in self.columns.values() for column in columns}

    def label(self, column: int) -> str:
        return " ".join(cell_at(self.labels, column).split()) or letters(column)

    def way(self, role: str, *columns: int) -> ReadOptions:
        """The option that gives the role these columns, or none."""
        if len(columns) == 1:
            keys = list(map(name_key, self.labels))
            label = cell_at(self.labels, columns[0])
            if label and keys.count(name_key(label)) == 1:
                return ReadOptions(columns={role: self.label(columns[0])})
        if len(columns) > 2 and columns == tuple(range(columns[0], columns[-1] + 1)):
            return ReadOptions(columns={role: f"{letters(columns[0])}:{letters(columns[-1])}"})
        return ReadOptions(columns={role: ",".join(map(letters, columns))})

    def way_from(self, other: "Outline | None") -> ReadOptions:
        """The options that choose this outline over the other, or over none."""
        if other and other.sheet.name != self.sheet.name:
            return ReadOptions(sheet=self.sheet.name)
        way = ReadOptions()
        if other and other.header_row != self.header_row:
            way = ReadOptions(header_row=self.header_row)
        if not other or other.shape != self.shape:
            way = way.merged(ReadOptions(shape=self.shape))
            if not self.tentative:
                return way
        for role in SHAPES[self.shape]:
            columns = self.columns.get(role)
            if columns and (not other or columns != other.columns.get(role)):
                way = way.merged(self.way(role, *columns))
        return way
