"""Today's layout from a list of machines, or from a table of machines and sites."""

import csv
from collections.abc import Iterable, Sequence
from contextlib import suppress

from placement_core.formats.limits import MAX_FILE_BYTES, MEGABYTE
from placement_core.formats.route_text import split_route
from placement_core.formats.tables.delimited import split_cells
from placement_core.formats.tables.sheet import Sheet
from placement_core.formats.tables.sites import Listing, Sites, matched, sites_in
from placement_core.formats.text import decode
from placement_core.model.messages import InputError
from placement_core.model.validation import some

_LONGEST_LIST = MEGABYTE


def layout_from(content: bytes, machines: Sequence[str], encoding: str | None = None) -> Listing:
    """The machines by site, from text or a workbook that names each of them once.

    >>> layout_from(b"mill > saw", ["Saw", "Mill"]).layout
    ('Mill', 'Saw')
    >>> layout_from(b"Machine,Site\\nSaw,2\\nMill,1", ["Saw", "Mill"]).layout
    ('Mill', 'Saw')
    """
    if len(content) > MAX_FILE_BYTES:
        raise InputError("file.too_large", most=MAX_FILE_BYTES // MEGABYTE)
    if content.startswith(b"PK\x03\x04"):
        from placement_core.formats.tables.workbook import open_workbook

        with open_workbook(content) as sheets:
            return matched(_in_tables((load() for load in sheets.values()), machines), machines)
    text = decode(content, encoding)[0]
    if len(text) > _LONGEST_LIST or not text.strip():
        raise InputError("table.no_layout", known=some(machines))
    as_list = Sites(_in_list(text, machines), is_stated=False)
    if len(text.strip().splitlines()) == 1:
        return matched(as_list, machines)
    with suppress(InputError):
        return matched(as_list, machines)
    return matched(_in_tables([split_cells(text)], machines), machines)


def _in_list(text: str, machines: Sequence[str]) -> list[str]:
    known = set(machines)
    names = []
    for line in filter(None, map(str.strip, text.splitlines())):
        cells = next(csv.reader([line[:100_000]], skipinitialspace=True))
        names += cells if known.issuperset(cells) else split_route(line, machines)
    return names


def _in_tables(sheets: Iterable[Sheet], machines: Sequence[str]) -> Sites:
    sheets = list(sheets)
    for headed in (True, False):
        found = [sites for sheet in sheets if (sites := sites_in(sheet, machines, headed=headed))]
        if found:
            return min(found, key=lambda sites: abs(len(sites.names) - len(machines)))
    raise InputError("table.no_layout", known=some(machines))
