"""A small file that unpacks to far too much is refused from a count, before it is built."""

import base64
import zipfile
import zlib
from xml.parsers import expat

import pytest

from placement_core.formats import read_bytes
from placement_core.formats.tables.workbook.archive import Archive
from tests.core.formats.packages import cells, merges, package, parts, sheet, zipped
from tests.core.formats.samples import refusal

TABLE = [["Part", "Route"], ["Pin", "Saw, Mill"]]
ONE = '<row r="{0}"><c r="{1}{0}"><v>1</v></c></row>'
START = '{"version":1,"products":[{"route":["a","b"'
RULE = '{"type":"pin","machine":"a","site":1},'

WORKBOOKS = {
    "one long row": (lambda: package(sheet([["<c/>" * 3_000_000]])), "too large once unpacked"),
    "a row past the last column": (lambda: package(sheet([["<c/>" * 70_000]])), "65,536 columns"),
    "a row past the last": (lambda: package(sheet([ONE.format(2**31, "A")])), "1,048,576 rows"),
    "styles": (lambda: package(sheet(TABLE), styles="<xf/>" * 1_100_000), "xl/styles.xml"),
    "strings": (lambda: package(sheet(TABLE), strings="<si/>" * 3_000_000), "too large once"),
    "one long text": (lambda: package(sheet([["a" * 3_000_000]])), "too large once"),
    "one string used everywhere": (
        lambda: package(
            sheet([['<c t="s"><v>0</v></c>']] * 2_000), strings=f"<si><t>{'a' * 30_000}</t></si>"
        ),
        "too large once",
    ),
    "nesting": (lambda: package(sheet(["<a>" * 500_000 + "</a>" * 500_000])), "too large once"),
    "an array": (
        lambda: package(sheet([['<c><f t="array" ref="A1:XFD1048576"/></c>']])),
        "too large once",
    ),
    "merges": (
        lambda: package(sheet([[1] * 400] * 10, after=merges(*["A1:XFD1048576"] * 5_000))),
        "too large once",
    ),
    "tall sheets": (
        lambda: package(*[sheet([*TABLE, ONE.format(1_000_000, "A")])] * 4),
        "rows in all",
    ),
    "wide rows": (
        lambda: package(sheet([*TABLE, *(ONE.format(row, "XFD") for row in range(3, 200))])),
        "far to the right",
    ),
    "sheets": (lambda: package(*[sheet(TABLE)] * 101), "100 sheets"),
    "another packing": (lambda: zipped(parts(sheet(TABLE)), zipfile.ZIP_BZIP2), "not an XLSX"),
}
DOCUMENTS = {
    "values": (lambda: START + ",1" * 2_000_000, "2,000,000 values"),
    "lists": (lambda: START + ",[]" * 1_100_000, "2,000,000 values"),
    "steps": (lambda: START + ",1" * 1_000_000 + "]}]}", "1,000,000 steps"),
    "rules": (lambda: START + ']}],"rules":[' + RULE * 100_000 + "0]}", "100,000 rules"),
    "keys": (lambda: START + ',{"a":1}' * 600_000, "600,000 keys"),
    "a text": (lambda: START + ',"' + "a" * 1_000_001 + '"]}]}', "1,000,000 characters"),
    "a number": (lambda: START + '],"weight":' + "1" * 1_000_001 + "}]}", "digits"),
}


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_an_oversized_workbook_is_refused_with_its_limit(kind):
    make, limit = WORKBOOKS[kind]
    assert limit in refusal(make())


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_an_oversized_link_is_refused_with_its_limit(kind):
    make, limit = DOCUMENTS[kind]
    assert limit in refusal(b"#v1." + base64.urlsafe_b64encode(zlib.compress(make().encode())))


def test_one_stray_cell_in_the_far_corner_does_no_harm():
    content = package(sheet([*TABLE, ONE.format(1_048_576, "XFD")]))
    assert read_bytes(content).scenario.machines == ("Saw", "Mill")


def test_signs_inside_names_are_not_counted_as_values():
    remarks = ",".join(['"' + "[{," * 1_000 + '"'] * 1_000)
    assert read_bytes(f'{START}]}}],"notes":[{remarks}]}}'.encode()).scenario.machines == ("a", "b")


@pytest.mark.parametrize(
    ("limit", "most", "cause"),
    [
        ("MAX_CELLS", 40_000, "cells in all"),
        ("MAX_WORKBOOK_PARTS", 5, "5 files"),
        ("MAX_UNPACKED_WORKBOOK_BYTES", 999, "unpacks to more than"),
    ],
)
def test_a_limit_is_on_all_the_sheets_together(monkeypatch, limit, most, cause):
    monkeypatch.setattr(f"placement_core.formats.limits.{limit}", most)
    assert cause in refusal(package(*[sheet([*TABLE, ONE.format(9, "XFD")])] * 3))


def test_real_data_pays_for_itself_with_no_free_allowance(monkeypatch):
    monkeypatch.setattr("placement_core.formats.limits.FREE_WORKBOOK_ELEMENTS", 0)
    monkeypatch.setattr("placement_core.formats.limits.FREE_WORKBOOK_BYTES", 0)
    assert (
        cells(package(sheet([ONE.format(row, "A") for row in range(1, 5_001)]))) == [["1"]] * 5_000
    )


@pytest.mark.parametrize("error", [MemoryError(), expat.ExpatError("out of memory: line 1")])
def test_a_lack_of_memory_is_not_called_damage(monkeypatch, error):
    def fail(*_):
        raise error

    monkeypatch.setattr(Archive, "feed", fail)
    with pytest.raises(MemoryError):
        read_bytes(package(sheet(TABLE)))
