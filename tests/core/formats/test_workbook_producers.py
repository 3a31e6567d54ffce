"""A sound workbook is read, whichever program wrote it."""

import json
import re
from dataclasses import replace
from datetime import datetime, time, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core.formats import read_bytes, read_source
from placement_core.model.messages import InputError
from tests.core.formats.packages import MAIN, OFFICE, cells, package, parts, sheet, zipped
from tests.core.formats.samples import read, refusal, routes, workbook

RELEASED = Path(__file__).parents[2] / "fixtures" / "v1"
TABLE = [["Part", "Qty", "Route"], ["Pin", 20, '<c t="s"><v>0</v></c>'], ["Hub", 3, "Mill, Saw"]]
PLAIN = parts(sheet(TABLE), strings="<si><t>Saw, Lathe</t></si>")


def texts(old, new):
    assert any(old in text for text in PLAIN.values())
    return {name: text.replace(old, new) for name, text in PLAIN.items()}


def names(change, members=PLAIN):
    return {change(name): text for name, text in members.items()}


def without(*lost):
    return {name: text for name, text in PLAIN.items() if not name.endswith(lost)}


PRODUCERS = {
    "strict": {
        name: text.replace(OFFICE, "http://purl.oclc.org/ooxml/officeDocument/relationships")
        for name, text in texts(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main").items()
    },
    "prefixed tags": {
        name: re.sub("<(/?)", r"<\1x:", text).replace("xmlns=", "xmlns:x=")
        for name, text in PLAIN.items()
    },
    "capitals": names(str.upper),
    "backslashes": names(lambda name: name.replace("/", "\\")),
    "another folder": names(lambda name: name.replace("xl/", "book/"), texts("xl/", "/book/")),
    "absolute targets": texts('Target="worksheets', 'Target="/xl/worksheets'),
    "targets from the root": texts('Target="worksheets', 'Target="xl/worksheets'),
    "escaped targets": names(lambda n: n.replace("sheet1", "a b"), texts("sheet1", "a%20b")),
    "no relationships": without(".rels"),
    "no styles": without("styles.xml"),
    "odd styles": texts(
        "</styleSheet>", '<fill/><cellXfs><xf numFmtId="x"/></cellXfs></styleSheet>'
    ),
    "UTF-16": {name: text.encode("utf-16") for name, text in PLAIN.items()},
    "a line before the declaration": texts("<worksheet", '\n<?xml version="1.0"?><worksheet'),
    "indented": texts("><", ">\n  <"),
    "wrong dimensions": texts("<sheetData>", '<dimension ref="A1"/><sheetData>'),
    "rich and phonetic text": texts(
        "<t>Saw, Lathe</t>", "<r><t>Saw, </t></r><r><rPr/><t>Lathe</t></r><rPh><t>so</t></rPh>"
    ),
    "unmarked text": texts('<c t="inlineStr"><is><t>Hub</t></is></c>', "<c><v>Hub</v></c>"),
    "a control's anchor": texts("</sheetData>", '</sheetData><xdr:row xmlns:xdr="x">4</xdr:row>'),
    "a macro module": texts("<sheets>", '<sheets><sheet name="M" state="veryHidden" r:id=""/>'),
}


@pytest.mark.parametrize("producer", PRODUCERS)
def test_every_sound_way_to_store_a_workbook_reads_the_same(producer):
    assert routes(zipped(PRODUCERS[producer])) == ["Saw|Lathe", "Mill|Saw"]


def test_cells_go_by_their_addresses_in_any_order():
    late, early = '<row r="3"><c r="c3"><v>1</v></c><c r="A3"><v>2</v></c></row>', '<row r="1"/>'
    unnumbered = '<row><c r="B4"><v>3</v></c><c><v>4</v></c></row>'
    assert cells(package(sheet([late, early, unnumbered]))) == [
        [],
        [],
        ["2", "", "1"],
        ["", "3", "4"],
    ]


def test_a_chart_sheet_is_passed_over_and_alone_is_named():
    members = parts("<chartsheet/>", sheet([["Part", "Route"], ["Pin", "Saw, Mill"]]))
    links = members["xl/_rels/workbook.xml.rels"]
    members["xl/_rels/workbook.xml.rels"] = links.replace('/worksheet"', '/chartsheet"', 1)
    assert routes(zipped(members)) == ["Saw|Mill"]
    assert "only charts" in refusal(zipped(texts('/worksheet"', '/chartsheet"')))


@pytest.mark.parametrize(
    ("stored", "code", "shown"),
    [
        (45292.5, "dd/mm/yyyy\\ hh:mm", "2024-01-01 12:00:00"),
        (45292, "[$-419]d\\ mmmm;@", "2024-01-01 00:00:00"),
        (0.25, "h:mm:ss.000", "06:00:00"),
        (1.5, "[h]:mm", "36:00:00"),
        (1e9, "yyyy", "#####"),
        (7, "000", "007"),
        (12, "0 &quot;days&quot;", "12"),
        (12, "#,##0.00 USD", "12"),
        (12, "[Red]General", "12"),
    ],
)
def test_a_number_is_read_by_its_format(stored, code, shown):
    styles = f'<numFmts><numFmt numFmtId="164" formatCode="{code}"/></numFmts>'
    styles += '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs>'
    assert cells(package(sheet([[f'<c s="1"><v>{stored}</v></c>']]), styles=styles)) == [[shown]]


def test_dates_may_count_from_1904_or_be_spelt_out():
    spelt = "2024-01-01T07:59:59.99999999Z", "08:30:00"
    row = ["<c><v>43830</v></c>", *(f'<c t="d"><v>{date}</v></c>' for date in spelt)]
    styles = '<cellXfs><xf numFmtId="14"/></cellXfs>'
    content = package(sheet([row]), settings='<workbookPr date1904="true"/>', styles=styles)
    assert cells(content) == [["2024-01-01 00:00:00", "2024-01-01 08:00:00", "08:30:00"]]


def test_values_come_back_as_openpyxl_wrote_them():
    row = [datetime(1900, 2, 3), datetime(2031, 12, 31, 23, 59, 59), time(0, 0, 1), -2.5, 10**15]
    assert cells(workbook(S=[[*row, timedelta(hours=30), False]])) == [
        [*map(str, row), "30:00:00", "FALSE"]
    ]


def test_escaped_characters_are_restored():
    assert cells(package(sheet([["a_x0020_b_x000D_", "_x005F_x0041_"]]))) == [["a b", "_x0041_"]]


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        (without("sheet1.xml"), "damaged"),
        (without("sharedStrings.xml"), "damaged"),
        (texts("</sheetData>", ""), "damaged"),
        (texts("<row>", '<row r="0">'), "damaged"),
        (texts("workbook xmlns", "document xmlns"), "not an XLSX workbook"),
        ({"content.xml": "<a/>"}, "not an XLSX workbook"),
    ],
)
def test_what_is_no_sound_workbook_is_refused(members, cause):
    assert cause in refusal(zipped(members))


@given(st.data())
def test_a_changed_byte_gives_the_same_scenario_or_a_refusal(data):
    content = bytearray(zipped(PLAIN))
    expected = read_bytes(bytes(content)).scenario
    content[data.draw(st.integers(4, len(content) - 1))] = data.draw(st.integers(0, 255))
    try:
        scenario = read_bytes(bytes(content)).scenario
    except InputError:
        scenario = None
    assert scenario in (expected, None)


@pytest.mark.parametrize("report", json.loads((RELEASED / "reports.json").read_text("utf-8")))
def test_a_released_report_opens_whole_and_its_best_layout_is_not_taken_for_todays(report):
    scenario = read_source(RELEASED / report["scenario"]).scenario
    expected = scenario if report["keeps_layout"] else replace(scenario, layout=None)
    content = workbook(**report["sheets"])
    assert read(content).scenario == expected
