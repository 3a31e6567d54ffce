"""Writing a workbook, in which users' text stays text and every digit is kept."""

import io
import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from placement_core.formats.number_text import plain
from placement_core.model.messages import Message

Line: TypeAlias = Sequence[Message | str | int | Decimal | None]

_EXCEL_DIGITS = 15
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_BOLD = Font(bold=True)
_HEADER = PatternFill("solid", fgColor="E4EAF0")
_MARKED = PatternFill("solid", fgColor="FCE9D9")
_WRAPPED = Alignment(wrap_text=True, vertical="top")


class Book:
    def __init__(self, language: str) -> None:
        self._book, self._language = Workbook(write_only=True), language
        self._book.properties.creator = "Loop Layout"

    def sheet(self, title: Message | str, widths: Sequence[int], frozen: str | None = None) -> Any:
        sheet = self._book.create_sheet(self._word(title))
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes = frozen
        return sheet

    def table(self, title: Message | str, widths: Sequence[int], lines: Iterable[Line]) -> None:
        sheet = self.sheet(title, widths, frozen="B2")
        for number, line in enumerate(lines):
            self.add(sheet, line, heading=number == 0)

    def add(
        self, sheet: Any, line: Line, *, heading: bool = False, shaded: Collection[int] = ()
    ) -> None:
        cells = [self._cell(sheet, value) for value in line]
        for cell in cells if heading else ():
            cell.font, cell.fill = _BOLD, _HEADER
        for column in shaded:
            if line[column]:
                cells[column].fill = _MARKED
        sheet.append(cells)

    def sentence(self, sheet: Any, text: Message, *, bold: bool = False) -> None:
        """Wrapped in the first column, whose row a spreadsheet then makes as tall as it needs."""
        cell = self._cell(sheet, text)
        cell.alignment = _WRAPPED
        if bold:
            cell.font = _BOLD
        sheet.append([cell])

    def content(self) -> bytes:
        content = io.BytesIO()
        self._book.save(content)
        return content.getvalue()

    def _cell(self, sheet: Any, value: Message | str | int | Decimal | None) -> Any:
        if isinstance(value, Decimal):
            # Excel would round a longer number, so it goes in as text, with every digit.
            fits = len(plain(value).replace(".", "").strip("-0")) <= _EXCEL_DIGITS
            return WriteOnlyCell(sheet, float(value)) if fits else self._cell(sheet, plain(value))
        if value is None or isinstance(value, int):
            return WriteOnlyCell(sheet, value)
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", self._word(value)))
        cell.data_type = "s"  # Or openpyxl would store "=1+1" as a formula.
        if str(cell.value).startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # And Excel would make it one on the first edit.
        return cell

    def _word(self, text: Message | str) -> str:
        return text if isinstance(text, str) else text.text(self._language)
