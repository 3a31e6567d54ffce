import pytest

from tests.core.formats.samples import notes, read, refusal, routes


def log(*moments):
    """The machines are A, B, C in the order of the moments, and the rows go the other way."""
    rows = [f"1;{'ABC'[n]};{moment}" for n, moment in enumerate(moments)]
    return "\n".join(["Case;Machine;Start", *reversed(rows)])


@pytest.mark.parametrize(
    "moments",
    [
        ("2024/01/09 9:05:00.000", "2024/01/09 10:00:00.000", "2024/1/10 00:00:00.000"),
        ("31.12.2023 23:00", "02.01.2024 08:00", "01.02.2024 07:00"),
        ("1/31/2024 11:00 AM", "1/31/2024 12:30 PM", "1/31/2024 1:00 PM"),
        ("31/01/24", "01/02/24", "01/03/24"),
        ("1/2/2024 8:00", "1/2/2024 9:00", "1/2/2024 10:00"),
        ("29-Jan-12", "3-Feb-12", "1-Apr-12"),
        ("Jan 29, 2012 8:00", "Feb 3, 2012 8:00", "Mon, April 2, 2012 8:00"),
        ("9 мая 2024 г.", "1 июня 2024 г.", "2 августа 2024 г."),
        ("8:00", "9:30", "10:00"),
        ("9", "45000,5", "45001"),
        ("2024-03-01:09.11.00", "2024-03-01:10.02.00", "2024-03-02:08.00.00"),
        ("1700000000000000001", "1700000000000000002", "1700000000000000010"),
        ("28. Dez 2023", "3. März 2024", "1. Mai 2024"),
        ("20240131T235900", "20240201T000100", "20240201T100000"),
        (
            "Tue Jan 9 2024 08:00:00 GMT+0100 (Central European Standard Time)",
            "2024-01-09T07:30Z",
            "2024-02-01",
        ),
    ],
)
def test_events_go_by_time_however_it_is_written(moments):
    assert routes(log(*moments)) == ["A|B|C"]


def test_day_or_month_is_asked_only_where_it_changes_a_route():
    table = log("02/01/2024", "01/02/2024")
    assert "the day or the month" in refusal(table)
    assert (routes(table, date_order="dmy"), routes(table, date_order="mdy")) == (["A|B"], ["B|A"])


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Case,Resource,Start,End\n1,B,8:00,9:30\n1,A,8:00,9:00", ["A|B"]),
        (
            "Job,Machine,Date,Time\n1,C,2024-01-02,7:00\n1,B,2024-01-01,10:00\n1,A,2024-01-01,9:00",
            ["A|B|C"],
        ),
        ("Job,Machine,Time\n1,B,30\n1,A,5", ["B|A"]),
        ("Part,Order,Machine\nP,2,B\nP,1,A\nQ,1,B", ["A|B", "B"]),
        ("Order,Material,Operation,Work ctr\n71,P,20,B\n71,P,10,A\n72,P,10,B", ["A|B", "B"]),
        ("Order No,Part,Step,Machine\n71,P,20,B\n71,P,10,A\n72,P,10,B", ["A|B", "B"]),
        ("Product,Lot,Tool\nP,L1,A\nP,L1,B\nP,L2,B", ["A|B", "B"]),
        ("Case,Resource,Start\n1,A,8:00\n1,A,9:00\n1,B,9:30", ["A|B"]),
        ("Part,Routing,Seq,Machine\nP,R-1,2,B\nP,R-1,1,A", ["A|B"]),
        ("Part,Step,Operation\nP,2,Drill\nP,1,Saw", ["Saw|Drill"]),
        ("Part,Op,Machine\nP,Op100,C\nP,Op20,A\nP,Op20A,B", ["A|B|C"]),
        ("Part,Op,Machine\nP,1.10,C\nP,1.1,A\nP,1.2,B", ["A|B|C"]),
        ("Part,Op,Machine\nP,11,C\nP,10.25,A\nP,10.5,B", ["A|B|C"]),
        ("Job,Op,Machine,Start\n1,10,A,8:00\n1,20,B,9:00\n1,10,A,10:00", ["A|B|A"]),
        (
            "Part,Step,Machine\nP,1,Machine 4 - Turning & Milling\nP,2,A",
            ["Machine 4 - Turning & Milling|A"],
        ),
    ],
)
def test_the_columns_of_an_export_are_told_apart(table, expected):
    assert routes(table) == expected


def test_the_orders_quantity_wins_over_what_was_completed():
    table = "Case ID,Resource,Qty Completed,Work Order Qty,Qty Rejected\n1,A,3,10,0\n1,B,7,10,1"
    assert read(table).scenario.products[0].quantity == 10
    assert "in the order of the rows" in notes(table)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (
            "Part,Step,Machine,Qty\nP,1,A,10\nP,2,B,12",
            '(cell D3), product "P": 12 conflicts with 10 in cell D2',
        ),
        ("Part,Step,Machine\nP,1,A\nP,1,B", "Step 1 is in cell B2 too"),
        ("Part,Step,Machine\nP,1,A\nP,,B", "cell B3"),
        ("Part,Step,Machine\nP,1,A\nP,2,\nP,3,B", "cell C3"),
        ("Part,Step,Machine\nP,1,A\nP,2,B\nP,last,C", '"last" is not a step number'),
        ("Part,Step,Machine\nP,1,A\nP,2,B\nQ,1,A\nQ,2,B\n,3,C", "cell A6"),
        ("Part,Step No,Machine\nP,early,A\nP,late,B", "is not a step number"),
        ("Step,Machine\n1,A\n2,B", 'No column was found for "product"'),
        ("Part,Machine,Stp\nP,B,20\nP,A,10", '"Stp" seems to give the order'),
        ("Job,Machine,Time\n1,B,0:30\n1,A,0:05", "when a step starts or how long"),
        (log("2024-01-01", "2024-02-30", "2024-03-01"), '"2024-02-30" is not a date'),
        (log("Monday", "Tuesday"), "is not a date"),
    ],
)
def test_operations_whose_order_or_amount_is_in_doubt_are_refused(table, cause):
    assert cause in refusal(table)
