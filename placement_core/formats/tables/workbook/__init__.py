"""XLSX workbooks as sheets of cells. Each sheet is read only when it is asked for.

openpyxl's loader would not do: it builds every part whole before anything can be counted, refuses
a workbook for its styles, and cannot see Strict Open XML, nor merges and hidden rows as it streams.
"""

import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from xml.parsers.expat import ExpatError

from placement_core.formats.tables.sheet import Sheet
from placement_core.formats.tables.workbook.archive import Archive
from placement_core.formats.tables.workbook.book import Book, Tab, read_book
from placement_core.formats.tables.workbook.seen import as_seen
from placement_core.formats.tables.workbook.stored import read_stored
from placement_core.model.messages import InputError

# How a broken archive, or its XML, fails. A lack of memory is not among these.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError),
    *(ExpatError, LookupError, ValueError, OverflowError),
)
_OUT_OF_MEMORY = ("out of memory", "Error -4 ")


@contextmanager
def open_workbook(content: bytes) -> Iterator[dict[str, Callable[[], Sheet]]]:
    """Each sheet's name, hidden ones last, with a function that reads it."""
    with _damage_reported():
        archive = Archive(content)
        book = read_book(archive)
    tabs = sorted(book.tabs, key=lambda tab: tab.hidden)
    yield {tab.name: cache(partial(_read, archive, book, tab)) for tab in tabs}


def _read(archive: Archive, book: Book, tab: Tab) -> Sheet:
    with _damage_reported():
        return as_seen(read_stored(archive, book, tab), book, tab)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        # expat and zlib report a failed allocation as an error of their own.
        if isinstance(error, ExpatError | zlib.error) and str(error).startswith(_OUT_OF_MEMORY):
            raise MemoryError from None
        raise InputError("workbook.damaged") from error
