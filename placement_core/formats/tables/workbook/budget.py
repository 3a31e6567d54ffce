"""One budget for all the parts and sheets of a workbook, spent before anything is built.

Real data does not pack far, so beyond a free allowance a workbook may hold only as much as its
packed bytes pay for. That lets in a large export, and stops a small file that only repeats itself.
"""

from placement_core.formats import limits
from placement_core.model.messages import InputError


class Budget:
    def __init__(self) -> None:
        self._elements = limits.FREE_WORKBOOK_ELEMENTS
        self._bytes = self._text = limits.FREE_WORKBOOK_BYTES
        self._rows = limits.MAX_WORKBOOK_ROWS
        self._cells, self._blanks = limits.MAX_CELLS, limits.FREE_WORKBOOK_BLANKS

    def earn(self, packed_bytes: int) -> None:
        self._elements += packed_bytes * limits.ELEMENTS_PER_PACKED_BYTE
        self._bytes += packed_bytes * limits.BYTES_PER_PACKED_BYTE
        self._blanks += packed_bytes * limits.BLANKS_PER_PACKED_BYTE
        self._text += packed_bytes * limits.BYTES_PER_PACKED_BYTE

    def spend(self, *, elements: int = 0, unpacked: int = 0, text: int = 0) -> None:
        """`unpacked` counts bytes of XML, and `text` the characters in the cells made of it."""
        self._bytes -= unpacked
        self._elements -= elements
        self._text -= text
        if min(self._elements, self._bytes, self._text) < 0:
            raise InputError("workbook.bloated")

    def spend_rows(self, rows: int) -> None:
        self._rows -= rows
        if self._rows < 0:
            raise InputError("workbook.too_many_rows", most=limits.MAX_WORKBOOK_ROWS)

    def spend_cells(self, cells: int) -> None:
        """One that is stored, and the blank ones before it."""
        self._cells -= cells
        self._blanks -= cells - 1
        if self._blanks < 0:
            raise InputError("workbook.far_cells")
        if self._cells < 0:
            raise InputError("workbook.too_many_cells", most=limits.MAX_CELLS)
