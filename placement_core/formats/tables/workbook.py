"""XLSX workbooks, through openpyxl: each sheet is read only when it is asked for."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from functools import cache, partial
from typing import Any

# openpyxl refuses XML entities only if defusedxml is there.
import defusedxml  # type: ignore[import-untyped]  # noqa: F401
from openpyxl import load_workbook

from placement_core.formats.limits import MAX_SHEETS, MAX_UNPACKED_WORKBOOK_BYTES, MEGABYTE
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.sheet import DateCell, NumberCell, Sheet, within_limits
from placement_core.model.messages import InputError


@contextmanager
def open_workbook(content: bytes) -> Iterator[dict[str, Callable[[], Sheet]]]:
    """Each sheet's name, hidden ones last, with a function that reads it."""
    with warnings.catch_warnings():
        # openpyxl warns of every style and extension that it drops; only values matter here.
        warnings.simplefilter("ignore")
        with _damage_reported():
            _check_archive(content)
            book = _load(content, values=False)
            sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        if not sheets:
            raise InputError("file.empty")
        if len(sheets) > MAX_SHEETS:
            raise InputError("workbook.too_many_sheets", most=MAX_SHEETS)
        calculated = cache(partial(_load, content, values=True))
        yield {sheet.title: cache(partial(_read, sheet, calculated)) for sheet in sheets}


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never gives more of a member than its stated size.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_WORKBOOK_BYTES:
            raise InputError("workbook.too_large", most=MAX_UNPACKED_WORKBOOK_BYTES // MEGABYTE)
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise InputError("workbook.other_archive")


def _load(content: bytes, *, values: bool) -> Any:
    return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)


def _read(sheet: Any, calculated: Callable[[], Any]) -> Sheet:
    with _damage_reported():
        return Sheet(within_limits(_rows(sheet, calculated)), sheet.title)


def _rows(sheet: Any, calculated: Callable[[], Any]) -> Iterator[list[str]]:
    """openpyxl gives formulas or their results, and only both tell a blank from a lost result."""
    results: Iterator[tuple[int, Any]] | None = None
    for index, row in enumerate(_cells(sheet)):
        cells = [_text(cell.value) for cell in row]
        if formulas := [column for column, cell in enumerate(row) if cell.data_type == "f"]:
            results = results or enumerate(_cells(calculated()[sheet.title]))
            values = next(values for number, values in results if number == index)
            for column in formulas:
                lost = values[column].value is None and values[column].data_type == "n"
                cells[column] = NOT_CALCULATED if lost else _text(values[column].value)
        yield cells


def _cells(sheet: Any) -> Any:
    sheet.reset_dimensions()  # Many programs state a sheet's size wrongly, which would cut it.
    return sheet.iter_rows()


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return value.replace("_x000D_", "").strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # Excel keeps 15 digits; the rest of 0.30000000000000004 is the noise of binary arithmetic.
        return NumberCell(f"{value:.15g}" if isinstance(value, float) else value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return DateCell(f"{minutes // 60}:{minutes % 60:02}:{seconds:02}")
    return DateCell(value) if isinstance(value, date | time) else str(value)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, ModuleNotFoundError):
        raise
    except Exception as error:  # A damaged archive or its XML can fail in almost any way.
        raise InputError("workbook.damaged") from error
