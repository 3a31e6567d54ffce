import csv
import io
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from placement_core.api import solve
from placement_core.formats import read_bytes
from placement_core.formats.link import from_link, to_link
from placement_core.formats.report import to_report
from placement_core.formats.route_text import join_route, split_route
from placement_core.formats.scenario_json import to_json
from placement_core.formats.writing import to_csv
from placement_core.model.floor import TRACKS
from placement_core.model.messages import LANGUAGES, InputError
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.model.scenario import Product, Scenario
from tests.core.formats.test_shapes import SAME_SHOP

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "<img src=x onerror=alert(1)>"]
ODD = [
    *FORMULAS,
    *("0", "1", "2", "007", "1.0", "1,5", "1-2-3", "2-Jan", "45000", "A", "a", " A", "A B", "A/B"),
    *("Store", "store", "Кладовая", "Total", "route", "product", "Weight", "To", "Step 1", "NaN"),
    *("A > B", "A-", 'say "x"', '"', "'=1", "#title", "#N/A", "a,b;c|d", "a\r\nb", "\0", "\\u0041"),
    *(
        "_x000D_",
        "x005F_",
        "---",
        "Пила №1",
        "Machine 4 - Turning & Milling",
        "😀",
        "1e5",
        "A(5)",
        "Notes",
        "[1]",
        "{",
    ),
]
NAMES = st.one_of(
    st.sampled_from(ODD),
    st.sampled_from(ODD),
    st.text(' ,;-–>→"\\aA01=\n', min_size=1, max_size=5),
    st.text(st.characters(codec="utf-8"), min_size=1, max_size=5),
).filter(str.strip)
NUMBERS = st.sampled_from(
    ["0", "1", "20", "1.125", "1250", "0.001", "1e-30", "1e30", "0.12345678901234567890123"]
)


@st.composite
def equipment(draw, machines, has_routes):
    """What version 2 adds."""
    machine, lengths = st.sampled_from(machines), NUMBERS.filter(float)
    prices = NUMBERS | st.dictionaries(machine, NUMBERS)
    costs = {"per_kg_m": NUMBERS, "periods": lengths, "move": prices, "buy": prices}
    costs["period"] = st.just("year")
    order = st.lists(machine | NAMES, min_size=1, max_size=4)
    option = st.fixed_dictionaries(
        {"name": NAMES, "order": order, "track": st.sampled_from(TRACKS)}
    )
    fields = {
        "options": draw(st.lists(option, max_size=2, unique_by=lambda each: each["name"])),
        "track": draw(st.sampled_from(TRACKS)),
        "objective": draw(st.sampled_from(["turnover", "distance"])),
        "copies": draw(st.dictionaries(machine, st.integers(1, 3))) if has_routes else {},
        "costs": draw(st.fixed_dictionaries({}, optional={**costs, "currency": NAMES})),
    }
    if draw(st.booleans()):
        fields["lengths"] = {name: draw(lengths) for name in machines}
        fields["store_length"] = draw(NUMBERS)
    return fields


@st.composite
def odd_scenarios(draw):
    machines = draw(st.lists(NAMES, min_size=1, max_size=5, unique=True))
    machine, size = st.sampled_from(machines), len(machines)
    row = st.lists(NUMBERS, min_size=size, max_size=size)
    if draw(st.integers(0, 2)):
        route = st.lists(machine, min_size=1, max_size=5)
        names = draw(st.lists(NAMES, min_size=1, max_size=4, unique=True))
        fields = {
            "products": [Product(n, draw(route), draw(NUMBERS), draw(NUMBERS)) for n in names],
            "objective": draw(st.sampled_from(["turnover", "max_laps"])),
        }
    else:
        fields = {"flows": [draw(row) for _ in machines]}
        if draw(st.booleans()):
            fields.update(from_store=draw(row), to_store=draw(row))
    if draw(st.booleans()):
        fields |= draw(equipment(machines, has_routes="products" in fields))
    rules = [Pin(machines[0], 1), Avoid(machines[-1], size)]
    if size > 1:
        rules += [Before(*machines[:2]), Adjacent(*machines[-2:])]
    return Scenario(
        machines=machines,
        title=draw(st.just("") | NAMES),
        loop_length=None if "lengths" in fields else draw(st.sampled_from([None, "120", "1.125"])),
        layout=draw(st.none() | st.permutations(machines)),
        rules=draw(st.lists(st.sampled_from(rules), max_size=3)),
        **fields,
    )


@given(odd_scenarios())
def test_json_and_links_read_back_unchanged(scenario):
    assert read_bytes(to_json(scenario).encode()).scenario == scenario
    assert from_link(to_link(scenario, "https://example.org/a/?lang=ru#old")) == scenario


@settings(max_examples=200)
@given(odd_scenarios(), st.sampled_from(LANGUAGES), st.booleans())
def test_csv_reads_back_unchanged(scenario, language, tabs):
    assert read_bytes(to_csv(scenario, language, tabs=tabs)).scenario == scenario


@settings(max_examples=30)
@given(odd_scenarios(), st.sampled_from(LANGUAGES))
def test_the_report_reads_back_unchanged(scenario, language):
    assert read_bytes(to_report(scenario, None, language)).scenario == scenario


EQUIPPED = Scenario(
    [Product("Shaft", ["Saw", "Check", "Lathe", "Check"], 2, 500)],
    track="row",
    copies={"Check": 2},
    lengths={"Saw": 4, "Lathe": "6.5", "Check": 2},
    store_length=8,
    layout=["Check", "Lathe", "Check", "Saw"],
    costs={"per_kg_m": "0.002", "move": {"Saw": 1200}, "buy": 9000, "currency": "EUR"},
    objective="cost",
)


def test_a_track_copies_lengths_and_costs_follow_the_table_in_rows_named_as_in_the_json():
    assert to_csv(EQUIPPED).decode("utf-8-sig").splitlines()[3:] == [
        *("#layout,Check,Lathe,Check,Saw", "#objective,cost", "#track,row", "#copies,Check,2"),
        *("#lengths,Saw,4", "#lengths,Check,2", "#lengths,Lathe,6.5", "#store_length,8"),
        *("#costs,per_kg_m,0.002", "#costs,move,Saw,1200", "#costs,buy,9000"),
        "#costs,currency,EUR",
    ]
    assert read_bytes(to_report(EQUIPPED, None, "ru")).scenario == EQUIPPED


@pytest.mark.parametrize(
    ("row", "edited", "cause"),
    [
        ("#lengths,Saw,4", "#lengths,Saw,0", 'length of "Saw": 0 is not a length'),
        ("#lengths,Saw,4", "#lengths,Saw,-4", 'length of "Saw": -4 is not a length'),
        ("#lengths,Saw,4", "", 'no length for "Saw"'),
        ("#lengths,Saw,4", "#lengths,Saw,", "Row 8.*too few cells"),
        ("#lengths,Saw,4", "#lengths,Saw,4,5", "Row 8.*too many"),
        ("#lengths,Saw,4", "#lengths,Check,3", 'Row 9.*"Check" is given in an earlier row'),
        ("#costs,buy,9000", "#costs,move,9000", '"move" is given in an earlier row'),
        ("#track,row", "#track,ring", '"ring" is not a track'),
    ],
)
def test_a_slip_in_those_rows_is_named(row, edited, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(to_csv(EQUIPPED).replace(row.encode(), edited.encode()))


@pytest.mark.parametrize(
    "edit",
    [
        lambda line: line if line.startswith("#") else line.replace(",", ";"),
        lambda line: f",{line}",
    ],
)
def test_those_rows_count_with_another_delimiter_or_a_margin(edit):
    lines = to_csv(EQUIPPED).decode("utf-8-sig").splitlines()
    assert read_bytes("\n".join(map(edit, lines)).encode()).scenario == EQUIPPED


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("routes", [["A", "B", "C"], ["AB", "BC", "CA"]])
def test_our_own_file_is_never_doubted_or_tidied(language, routes):
    scenario = Scenario([Product(f"P{n}", [name]) for n, name in enumerate(routes)])
    timed = Scenario([Product("P", ["Oven 2 h", "Oven 5 h"])])
    for each in scenario, timed:
        assert read_bytes(to_csv(each, language)).scenario == each
        assert read_bytes(to_report(each, None, language)).scenario == each


def test_a_report_is_read_from_its_scenario_or_not_at_all():
    book = load_workbook(io.BytesIO(to_report(SHOP)))
    book["Scenario"]["D1"] = book["Scenario"]["D2"] = None
    book.save(content := io.BytesIO())
    with pytest.raises(InputError, match='Sheet "Scenario"'):
        read_bytes(content.getvalue())


def test_a_route_too_long_for_a_cell_reads_back_unchanged():
    scenario = Scenario(
        [Product("P", ["A" * 150, "B" * 150] * 120, "1.125", 3), Product("Q", ["AB"])]
    )
    assert read_bytes(to_report(scenario)).scenario == scenario
    assert read_bytes(to_csv(scenario, "ru")).scenario == scenario


@settings(max_examples=200)
@given(st.lists(NAMES, min_size=1, max_size=4), st.lists(NAMES, max_size=4))
def test_a_route_shown_in_a_cell_reads_back_unchanged(steps, others):
    assert split_route(join_route(steps), [*others, *steps]) == steps


@pytest.mark.parametrize(
    ("typed", "known", "steps"),
    [
        ("saw,LATHE ; mill", ["Saw", "Lathe", "Mill"], ["Saw", "Lathe", "Mill"]),
        ("drill, radial, Saw", ["Drill, radial"], ["Drill, radial", "Saw"]),
        ("big  saw", ["Big Saw", "Big", "Saw"], ["Big Saw"]),
        ("CNC-1-CNC-2", ["CNC-1", "CNC-2"], ["CNC-1", "CNC-2"]),
        ("1 2", ["12", "1", "2"], ["1", "2"]),
        ("Machine 4 - Turning & Milling", [], ["Machine 4 - Turning & Milling"]),
        ('Lathe 12" > Mill >', [], ['Lathe 12"', "Mill"]),
        (" ", [], []),
    ],
)
def test_a_typed_route_keeps_known_machines_whole(typed, known, steps):
    assert split_route(typed, known) == steps


def test_names_that_look_like_formulas_stay_text():
    scenario = Scenario([Product(name, [name, "Saw"]) for name in FORMULAS], title="=2+2")
    for row in csv.reader(io.StringIO(to_csv(scenario).decode("utf-8-sig"))):
        assert not any(cell.startswith(("=", "+", "-", "@", "\t")) for cell in row)
    book = load_workbook(io.BytesIO(to_report(scenario)))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert "=1+1" in [row[0] for row in book["Laps"].values]


def test_the_report_holds_the_best_layout_its_laps_and_its_matrices(paper):
    book = load_workbook(io.BytesIO(to_report(paper, solve(paper))))
    layout = list(book["Layout"].values)
    assert [row[1] for row in layout[:4]] == ["proved optimal", 307, 307, 334]
    assert [row[1] for row in layout[-5:]] == list("31452")
    assert [row[3] for row in book["Laps"].values][1:7] == [5, 3, 5, 4, 3, 3]
    loads = [row[1:] for row in book["Load flows Q"].values][1:]
    assert sum(sum(row[:site]) for site, row in enumerate(loads)) == 307


SHOP = Scenario(
    [Product("Pin", ["Saw", "Mill"], 2, 3)], layout=["Mill", "Saw"], rules=[Pin("Saw", 1)]
)
SOUND = [
    *(text.encode() for text in SAME_SHOP.values()),
    *(to_json(SHOP).encode(), to_link(SHOP).encode(), to_csv(SHOP, "ru"), to_report(SHOP)),
    *(b"2\n0 5\n2 0", b",A,B\nA,0,1\nB,2,0", b"from,to,flow\nA,B,1", b"A,B\n0,1\n2,0"),
]
SCRAPS = st.binary(max_size=3) | st.sampled_from([s.encode() for s in '\n,;"-0 >²'])


@settings(max_examples=400)
@given(
    st.sampled_from(SOUND),
    st.lists(st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 3, 20, 9999]), SCRAPS), max_size=4),
)
def test_damaged_bytes_give_a_scenario_or_our_own_error(content, wounds):
    for share, length, scrap in wounds:
        place = int(share * len(content))
        content = content[:place] + scrap + content[place + length :]
    with suppress(InputError):
        assert read_bytes(content).scenario.machines
