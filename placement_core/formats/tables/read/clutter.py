"""Leaves out what is no data: blank rows, totals, remarks, and the header on a later page."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from placement_core.formats.route_text import name_key
from placement_core.formats.tables.captions import is_total
from placement_core.formats.tables.names import is_blank
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.sheet import Row, cell_at
from placement_core.model.messages import InputError, Message, say

_RULE = re.compile(r"[-=_+:| ]{3,}")
_REMARK = re.compile(
    r"#|//|\*|(?:notes?|source|page|примечани.|источник|стр|лист)\b", re.IGNORECASE
)
_SUBTOTAL = re.compile(r" (?:total|итог|ergebnis)$", re.IGNORECASE)
_MOST_NAMED = 8


def data_rows(
    outline: Outline, keys: list[int], notes: list[Message]
) -> tuple[Sequence[int], list[Row]]:
    """The rows of data and their indices in the sheet. `keys` are the columns of machines."""
    sheet, start = outline.sheet, outline.header + outline.header_rows
    # One blank row of a run is enough to show where a footer starts.
    own = sheet.occupied[bisect_left(sheet.occupied, start) :]
    indices = sorted([*own, *(above + 1 for above, below in pairwise(own) if below > above + 1)])
    rows = list(map(sheet.rows.__getitem__, indices))
    dropped, remarks = _Clutter(outline, keys, indices, rows).find()
    if remarks and sheet.turned is None:
        shown = [str(indices[position] + 1) for position in remarks[:_MOST_NAMED]]
        shown += ["…"] * (len(remarks) > _MOST_NAMED)
        notes.append(say("table.left_out", count=len(remarks), rows=shown))
    unwanted = {indices[position] for position in dropped} | _merged(outline)
    if not unwanted:
        return indices, rows
    kept = [index for index in indices if index not in unwanted]
    return kept, [sheet.rows[index] for index in kept]


def _merged(outline: Outline) -> set[int]:
    """The rows whose cells, in the columns that are used, only repeat the merged ones above."""
    sheet, used = outline.sheet, outline.used
    if sheet.turned is not None or not used:
        return set()
    return {
        index
        for index in {index for index, _ in sheet.covered if index < len(sheet.rows)}
        if all((index, c) in sheet.covered or not cell_at(sheet.rows[index], c) for c in used)
    }


class _Clutter:
    def __init__(
        self, outline: Outline, keys: list[int], indices: list[int], rows: list[Row]
    ) -> None:
        self.outline, self.keys, self.indices, self.rows = outline, keys, indices, rows
        self.used = sorted(outline.used)

    def find(self) -> tuple[set[int], list[int]]:
        """The positions of all the rows to leave out, and of those that the user is told of."""
        key, outline = self.keys[0], self.outline
        cells = [row[key] if key < len(row) else "" for row in self.rows]
        if outline.shape == "matrix" and self.used and not "".join(cells).strip():
            for position in (p for p, row in enumerate(self.rows) if any(row)):
                raise outline.sheet.at(InputError("cell.no_machine"), self.indices[position], key)
        odd = set(filter(self._is_odd, set(cells)))
        doubtful = {position for position, cell in enumerate(cells) if cell in odd}
        # The last rows may be totals or a footer, whatever their key cell holds.
        last = next((p for p in reversed(range(len(cells))) if self._is_full(self.rows[p])), -1)
        end = self._end_of_matrix(cells)
        last = min(last, end)
        doubtful.update(range(max(last, 0), len(cells)))
        dropped, remarks, is_footer = set(), [], False
        for position in sorted(doubtful):
            row = outline.sheet.trimmed(self.rows[position])
            is_after = position > last >= 0
            is_footer = is_footer or (not row and is_after)
            used = (cell_at(row, column) for column in self.used or range(len(row)))
            if all(map(is_blank, used)) or self._is_furniture(row):
                dropped.add(position)
            elif (
                position > end
                or self._is_remark(row, is_footer)
                or (is_after and self._has_only_amounts(row))
            ):
                remarks.append(position)
        return dropped.union(remarks), remarks

    def _end_of_matrix(self, names: list[str]) -> int:
        """Once every column has its row, what stands below a blank row is a legend or the like."""
        lacking = {name_key(label) for label in self.outline.labels[self.keys[0] + 1 :]}
        lacking = {label for label in lacking if label and not is_total(label)}
        for position, name in enumerate(
            names if self.outline.shape == "matrix" and lacking else ()
        ):
            if not lacking and not any(self.rows[position]):
                return position - 1
            lacking.discard(name_key(name))
        return len(names)

    def _is_odd(self, cell: str) -> bool:
        if len(cell := cell.strip()) >= 200:
            return False
        is_header = len(cell) < 80 and name_key(cell) == self._key_label
        return is_blank(cell) or is_total(cell) or bool(_RULE.fullmatch(cell)) or is_header

    @cached_property
    def _key_label(self) -> str:
        return name_key(cell_at(self.outline.labels, self.keys[0]))

    def _is_full(self, row: Row) -> bool:
        filled = sum(bool(cell.strip()) for cell in row)
        if self.outline.shape == "matrix":
            return filled > 1
        return any(cell_at(row, c).strip() for c in self.keys) and filled >= min(2, len(self.used))

    def _has_only_amounts(self, row: Row) -> bool:
        """A total under its column needs no label."""
        columns = self.outline.columns
        amounts = [columns[role][0] for role in ("weight", "quantity", "flow") if role in columns]
        return bool(amounts) and all(c in amounts or not cell_at(row, c) for c in self.used)

    def _is_furniture(self, row: Row) -> bool:
        """The header again, or a ruled line."""
        labels = self.outline.labels
        is_alike = all(name_key(cell_at(row, c)) == name_key(cell_at(labels, c)) for c in self.used)
        if is_alike and len(self.used) > 1 and "steps" not in self.outline.columns:
            return True
        is_same = row == labels and not row[0].isdecimal() and len(row) > 1
        return is_same or all(_RULE.fullmatch(cell[:200]) for cell in row if cell)

    def _is_remark(self, row: Row, is_footer: bool) -> bool:
        filled, key = [cell for cell in row if cell], cell_at(row, self.keys[0])
        if any(map(is_total, filled[:2])) and (is_blank(key) or is_total(key)):
            return is_total(filled[0]) or is_blank(key) or len(filled) < len(self.used)
        if is_blank(key) and _SUBTOTAL.search(filled[0]):
            return True
        if "steps" in self.outline.columns and is_total(filled[0]):
            return all(cell[:1].isdecimal() for cell in filled[1:])
        if self.outline.shape == "matrix":
            return is_footer and name_key(key) not in map(name_key, self.outline.labels)
        if is_footer:
            return len(filled) == 1 or not any(cell[:1].isdecimal() for cell in filled[1:])
        return is_blank(key) and len(filled) == 1 and bool(_REMARK.match(filled[0]))
