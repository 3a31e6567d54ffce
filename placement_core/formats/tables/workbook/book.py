"""What the sheets of a workbook share: their list, their strings and their number formats."""

import posixpath
from dataclasses import dataclass, field
from functools import cache
from xml.parsers import expat

from placement_core.formats.limits import MAX_SHEETS
from placement_core.formats.tables.workbook import values
from placement_core.formats.tables.workbook.archive import Archive, Attributes, LocalNames, is_on
from placement_core.model.messages import InputError

# Excel itself holds about 250. Each different one takes some work to understand.
_MOST_NUMBER_FORMATS = 65_536


@dataclass(frozen=True)
class Tab:
    name: str
    part: str
    hidden: bool


@dataclass
class Book:
    """`styles` holds only those that change how a number reads, by a cell's `s` attribute.

    `calculation` is its `calcPr`, which every spreadsheet writes and some libraries omit.
    """

    tabs: list[Tab] = field(default_factory=list)
    strings: list[str] = field(default_factory=list)
    styles: dict[str, values.Style] = field(default_factory=dict)
    calculation: Attributes | None = None


def read_book(archive: Archive) -> Book:
    main = _part_of("officedocument", archive.related(""), "xl/workbook.xml", archive)
    if main is None or main.lower().endswith(".bin"):
        is_cut = main is None and "xl/worksheets/sheet1.xml" in archive
        raise InputError("workbook.damaged" if is_cut else "workbook.other_archive")
    book, from_1904 = Book(), False
    listed: list[Attributes] = []

    def visit(parent: str, tag: str, attributes: Attributes) -> None:
        nonlocal from_1904
        if not parent and tag != "workbook":
            raise InputError("workbook.other_archive")
        if (parent, tag) == ("sheets", "sheet"):
            listed.append(attributes)
        elif (parent, tag) == ("workbook", "workbookPr"):
            from_1904 = is_on(attributes, "date1904")
        elif (parent, tag) == ("workbook", "calcPr"):
            book.calculation = attributes

    archive.walk(main, visit)
    related, folder = archive.related(main), posixpath.dirname(main)
    book.tabs = _tabs(listed, related, folder, archive)
    if part := _part_of("styles", related, f"{folder}/styles.xml", archive):
        book.styles = _styles(archive, part, from_1904)
    if part := _part_of("sharedstrings", related, f"{folder}/sharedStrings.xml", archive):
        book.strings = _strings(archive, part)
    return book


def _part_of(
    wanted: str, related: dict[str, tuple[str, str]], usual: str, archive: Archive
) -> str | None:
    named = [part for kind, part in related.values() if kind == wanted]
    return next((part for part in (*named, usual) if part in archive), None)


def _tabs(
    listed: list[Attributes], related: dict[str, tuple[str, str]], folder: str, archive: Archive
) -> list[Tab]:
    tabs: list[Tab] = []
    for number, attributes in enumerate(listed, 1):
        link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
        usual = "" if related else f"{folder}/worksheets/sheet{number}.xml"
        kind, part = related.get(link, ("worksheet", usual))
        hidden = attributes.get("state", "visible") != "visible"
        # Old macro modules linger as hidden sheets with no part.
        if kind != "worksheet" or (hidden and part not in archive):
            continue
        if part not in archive:
            raise InputError("workbook.damaged")
        name = attributes.get("name") or str(number)
        is_taken = any(tab.name == name for tab in tabs)
        tabs.append(Tab(f"{name} ({number})" if is_taken else name, part, hidden))
        if len(tabs) > MAX_SHEETS:
            raise InputError("workbook.too_many_sheets", most=MAX_SHEETS)
    if not tabs:
        raise InputError("workbook.no_cells")
    return tabs


def _styles(archive: Archive, part: str, from_1904: bool) -> dict[str, values.Style]:
    """Only number formats are looked at, so nothing else in a style can be wrong."""
    codes: dict[str, str] = {}
    formats: list[str] = []

    def visit(parent: str, tag: str, attributes: Attributes) -> None:
        if (parent, tag) == ("numFmts", "numFmt"):
            codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
        elif (parent, tag) == ("cellXfs", "xf"):
            formats.append(attributes.get("numFmtId", "0"))

    @cache
    def style(format_id: str) -> values.Style:
        built_in = int(format_id) if format_id.isdecimal() else 0
        return values.style_of(built_in, codes.get(format_id), from_1904)

    archive.walk(part, visit)
    if len(set(formats)) > _MOST_NUMBER_FORMATS:
        raise InputError("workbook.bloated")
    styles = enumerate(map(style, formats))
    return {str(index): each for index, each in styles if each is not values.number}


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    pieces: list[str] = []
    local, parser, is_phonetic = LocalNames(), expat.ParserCreate(), False

    def start(tag: str, _: Attributes) -> None:
        nonlocal is_phonetic
        tag = local[tag]
        if tag == "t" and not is_phonetic:
            parser.CharacterDataHandler = pieces.append
        elif tag == "rPh":
            is_phonetic = True

    def end(tag: str) -> None:
        nonlocal is_phonetic
        tag = local[tag]
        if tag == "t":
            parser.CharacterDataHandler = None
        elif tag == "si":
            strings.append(values.text("".join(pieces)))
            pieces.clear()
        elif tag == "rPh":
            is_phonetic = False

    parser.StartElementHandler, parser.EndElementHandler = start, end
    archive.feed(part, parser)
    return strings
