"""A sheet as it is stored: its cells, and what changes how they are seen."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from placement_core.formats.limits import MAX_COLUMNS, MAX_ROWS
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.workbook import values
from placement_core.formats.tables.workbook.archive import Archive, Attributes, LocalNames, is_on
from placement_core.formats.tables.workbook.book import Book, Tab
from placement_core.formats.tables.workbook.budget import Budget
from placement_core.model.messages import InputError

_CORNER = r"\$?([A-Za-z]{1,4})\$?([1-9][0-9]{0,8})"
_AREA = re.compile(f"{_CORNER}(?::{_CORNER})?")
# An area takes about as long to handle as this many elements.
_AREA_COST = 6


class Area(NamedTuple):
    rows: range
    columns: range


@dataclass
class Stored:
    """Only the rows that hold something, by their index from 0.

    `nil_formulas` are the areas of those whose saved result is 0 or nothing.
    """

    budget: Budget
    rows: dict[int, list[str]] = field(default_factory=dict)
    merges: list[Area] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    nil_formulas: list[Area] = field(default_factory=list)
    has_results: bool = False
    asks_for_calculation: bool = False

    def get(self, row: int, column: int) -> str:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, cell: str) -> None:
        if row >= MAX_ROWS:
            raise InputError("table.too_many_rows", most=MAX_ROWS)
        cells = self.rows.setdefault(row, [])
        if (missing := column + 1 - len(cells)) > 0:
            self.budget.spend_cells(missing)
            cells += [""] * missing
        cells[column] = cell


def read_stored(archive: Archive, book: Book, tab: Tab) -> Stored:
    """The stated dimensions are not looked at, since many programs state them wrongly."""
    reader = _Reader(book, Stored(archive.budget))
    archive.feed(tab.part, reader.parser)
    return reader.stored


class _Reader:
    """Follows the XML with one pair of handlers inside `sheetData`, and another outside it."""

    def __init__(self, book: Book, stored: Stored) -> None:
        self.stored, self.parser = stored, expat.ParserCreate()
        self.parser.StartElementHandler = self._start_outside
        self._book, self._local = book, LocalNames()
        self._row = self._column = -1
        self._is_numbered = self._is_hidden = self._is_phonetic = self._has_value = False
        self._cell: Attributes = {}
        self._formula: Attributes | None = None
        self._pieces: list[str] = []

    def _start_outside(self, tag: str, attributes: Attributes) -> None:
        tag, stored = self._local[tag], self.stored
        if tag == "sheetData":
            self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        elif tag == "mergeCell" and (area := self._area(attributes.get("ref", ""))):
            stored.merges.append(area)
        elif tag == "col" and is_on(attributes, "hidden") and {"min", "max"} <= attributes.keys():
            stored.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "sheetCalcPr":
            stored.asks_for_calculation = is_on(attributes, "fullCalcOnLoad")

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        if tag == "c":
            self._cell, self._formula, self._has_value = attributes, None, False
            if address := attributes.get("r"):
                letters = address.rstrip("0123456789")
                self._column = _column_of(letters)
                if not self._is_numbered and letters != address:
                    self._row = int(address[len(letters) :]) - 1
            else:
                self._column += 1
                _check_column(self._column)
        elif tag == "v" or (tag == "t" and not self._is_phonetic):
            self._has_value = True
            self.parser.CharacterDataHandler = self._pieces.append
        elif tag == "row":
            self._is_numbered, self._is_hidden = "r" in attributes, is_on(attributes, "hidden")
            self._row = int(float(attributes["r"])) - 1 if self._is_numbered else self._row + 1
            self._column = -1
        elif tag == "f":
            self._formula = attributes
        elif tag == "is":
            self._pieces.clear()  # Some programs give the text in `v` as well.
        elif tag == "rPh":
            self._is_phonetic = True

    def _end(self, tag: str) -> None:
        tag = self._local[tag]
        if tag == "c":
            cell = self._value() if self._pieces else ""
            if self._formula is not None:
                cell = self._result(cell, self._formula)
            if cell:
                self.stored.put(self._row, self._column, cell)
        elif tag in ("v", "t"):
            self.parser.CharacterDataHandler = None
        elif tag == "row":
            if self._is_hidden and self._row in self.stored.rows:
                self.stored.hidden_rows.append(self._row)
        elif tag == "rPh":
            self._is_phonetic = False
        elif tag == "sheetData":
            self.parser.StartElementHandler = self._start_outside
            self.parser.EndElementHandler = None

    def _value(self) -> str:
        stored, kind = "".join(self._pieces).strip(), self._cell.get("t", "n")
        self._pieces.clear()
        if not stored:
            return ""
        if kind == "n":
            return self._book.styles.get(self._cell.get("s", "0"), values.number)(stored)
        if kind == "s" and stored.isdecimal():
            return self._book.strings[int(stored)]
        if kind == "b":
            return "FALSE" if stored.lower() in ("0", "false") else "TRUE"
        return values.iso_date(stored) if kind == "d" else values.text(stored)

    def _result(self, cell: str, formula: Attributes) -> str:
        is_empty_text = self._has_value and self._cell.get("t", "n") != "n"
        if cell.strip("0:") and cell != "FALSE":
            self.stored.has_results = True
            return cell
        # One formula fills all the cells of an array, and only the first of them names it.
        array = self._area(formula.get("ref", "")) if formula.get("t") == "array" else None
        own = Area(range(self._row, self._row + 1), range(self._column, self._column + 1))
        self.stored.nil_formulas.append(array or own)
        return cell if cell or is_empty_text else NOT_CALCULATED

    def _area(self, name: str) -> Area | None:
        self.stored.budget.spend(elements=_AREA_COST)
        if not (match := _AREA.fullmatch(name)):
            return None
        top, bottom = sorted((int(match[2]), int(match[4] or match[2])))
        left, right = sorted((_column_of(match[1]), _column_of(match[3] or match[1])))
        return Area(range(top - 1, bottom), range(left, right + 1))


@lru_cache(maxsize=MAX_COLUMNS)
def _column_of(letters: str) -> int:
    if not re.fullmatch(r"\$?[A-Za-z]{1,9}\$?", letters):
        raise InputError("workbook.damaged")
    number = 0
    for letter in letters.strip("$").upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    _check_column(number - 1)
    return number - 1


def _check_column(column: int) -> None:
    if column >= MAX_COLUMNS:
        raise InputError("table.too_many_columns", most=MAX_COLUMNS)
