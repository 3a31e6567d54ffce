from decimal import Decimal

import pytest

from placement_core.model.messages import InputError
from placement_core.page.files import paste


def pasted(text, column=0, sheet="routes", machines=(), language="en"):
    return paste(text, sheet, column, list(machines), language)


@pytest.mark.parametrize(
    ("text", "column", "first"),
    [
        ("A\t0,5\t2\tX-Y\r\n", 0, {"name": "A", "weight": 0.5, "quantity": 2, "steps": ["X", "Y"]}),
        (
            "A,0.5,2,X > Y\nB,1,1,Y > X",
            0,
            {"name": "A", "weight": 0.5, "quantity": 2, "steps": ["X", "Y"]},
        ),
        (
            "A\t1\t2\tX\tY\nB\t1\t2\tY\t",
            0,
            {"name": "A", "weight": 1, "quantity": 2, "steps": ["X", "Y"]},
        ),
        ("A\t7\tX > Y\nB\t8\tY > X", 0, {"name": "A", "quantity": 7, "steps": ["X", "Y"]}),
        ("A\tX > Y\nB\tY > X", 0, {"name": "A", "steps": ["X", "Y"]}),
        ("1,2\n2,1", 3, {"steps": ["1", "2"]}),
        ("1 200\n7", 2, {"quantity": 1200}),
        ("many\n7", 2, {"quantity": {"typed": "many", "language": "en"}}),
    ],
)
def test_a_block_fills_the_fields_from_the_cursor_on(text, column, first):
    product = pasted(text, column)["products"][0]
    assert product.pop("firstStep", 0) == 0
    assert product == first


def test_steps_go_in_from_the_cursors_step_and_known_names_stay_whole():
    assert pasted("X\tY\nY\tX", 5, "steps")["products"][0] == {"steps": ["X", "Y"], "firstStep": 2}
    assert pasted("Big Saw\nA B", 3, machines=["Big Saw"])["products"][0]["steps"] == ["Big Saw"]


def test_the_pages_language_settles_a_number_and_a_note_says_so():
    answer = pasted("1,250\n3", 1, language="ru")
    assert answer["products"][0] == {"weight": Decimal("1.25")}
    assert "could be read two ways" in str(answer["notes"][0])


def test_flows_and_machine_names_paste_into_their_own_grids():
    assert pasted("\t5\n2,5\t-", 1, "flows")["flows"] == [[0, 5], [2.5, 0]]
    assert pasted("Saw\nMill\n", 0, "machines")["names"] == ["Saw", "Mill"]


@pytest.mark.parametrize(
    "text", ["Part\tRoute\nA\tX > Y", "\tA\tB\nA\t0\t1\nB\t2\t0", "part,route\nA,X"]
)
def test_a_block_with_a_header_is_a_whole_table(text):
    assert pasted(text) == {"whole": True, "notes": []}


def test_a_pasted_route_that_became_a_date_is_refused():
    with pytest.raises(InputError, match="is a date"):
        pasted("1-2-3-4\n01.02.2003", 3)


@pytest.mark.parametrize("column", [1, 2, 3, 5])
@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("Cap\t0.5\t2000\tSaw > Mill", {"name": "Cap", "weight": 0.5, "quantity": 2000}),
        ("Cap\t0.5\t2000\tSaw\tMill", {"name": "Cap", "weight": 0.5, "quantity": 2000}),
        ("104\t0.5\t2000\tSaw-Mill", {"name": "104", "weight": 0.5, "quantity": 2000}),
        ("Cap\t2000\tSaw > Mill", {"name": "Cap", "quantity": 2000}),
        ("Cap\tSaw > Mill", {"name": "Cap"}),
    ],
)
def test_whole_rows_are_recognised_wherever_the_cursor_is(text, fields, column):
    expected = {**fields, "steps": ["Saw", "Mill"], "firstStep": 0}
    assert pasted(text, column)["products"] == [expected]


@pytest.mark.parametrize("text", ["Saw\tX-Ray", "Saw\t2\tMill", "1\t2\t3\t4"])
def test_cells_of_steps_are_not_taken_for_whole_rows(text):
    assert pasted(text, 3, "steps")["products"][0]["steps"] == text.split("\t")
