"""In a table with a product per column: the column that labels the steps and the amounts."""

from dataclasses import dataclass
from functools import cached_property

from placement_core.formats.number_text import spellings
from placement_core.formats.tables.captions import is_aside
from placement_core.formats.tables.headers import LOOSE, numbered, roles_of
from placement_core.formats.tables.sheet import Row, cell_at, cells_of, first_filled

_SEARCH_COLUMNS = 4


def labels_amount(label: str) -> bool:
    return bool(roles_of(label).keys() & {"weight", "quantity"})


def labels_step(label: str) -> bool:
    roles = roles_of(label.removesuffix("j"))
    return not label or bool(numbered(label) or roles.keys() & {"route", "machine", "sequence"})


@dataclass
class Side:
    top: Row
    below: list[Row]

    @cached_property
    def column(self) -> int:
        """The column that names amounts and steps, or failing that the first."""
        first = min(map(first_filled, filter(None, [self.top, *self.below])), default=0)
        last = self._width - 1
        for column in (*range(first, min(first + _SEARCH_COLUMNS, self._width)), last):
            labels = cells_of(self.below, column)
            amounts = sum(map(labels_amount, set(labels)))
            steps = sum(map(labels_step, labels))
            worded = sum(any(map(str.isalpha, label)) for label in labels)
            if 0 < amounts <= 3 and steps and worded > 1 and amounts + steps == len(labels):
                return column
        return first

    @property
    def has_corner(self) -> bool:
        """Whether the cell above the side is no product's name."""
        cell = cell_at(self.top, self.column)
        roles = roles_of(cell)
        named = any(roles.get(role, LOOSE) < LOOSE for role in ("product", "sequence", "route"))
        is_sign = cell in ("", "#", "№") or "\\" in cell or "/" in cell
        return bool(self.top) and (named or is_sign)

    @property
    def is_last(self) -> bool:
        return first_filled(self.top) < self.column - 1 and self.column == self._width - 1

    @cached_property
    def asides(self) -> list[int]:
        """The columns of remarks or units. One with no header holds a single remark."""
        found = []
        for column in range(self.column + 1, self._width) if self.top else ():
            label = cell_at(self.top, column)
            if is_aside(label) or not label:
                cells = cells_of(self.below, column)
                if (label or len(cells) == 1) and not any(map(spellings, cells)):
                    found.append(column)
        return found

    @property
    def products(self) -> Row:
        if self.is_last:
            return self.top[first_filled(self.top) : self.column]
        columns = sorted(set(range(self.column + 1, self._width)) - set(self.asides))
        return tuple(cell_at(self.top, column) for column in columns)

    @cached_property
    def _width(self) -> int:
        return max(map(len, [self.top, *self.below]))
