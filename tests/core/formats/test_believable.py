"""A reading is judged by what it yields: the better one is taken, or the user is asked."""

import pytest

from tests.core.formats.samples import flows, notes, read, refusal, routes, ways_out, workbook

THERE_AND_BACK = ["Saw|Mill", "Mill|Saw"]


def table(header, rows):
    return "\n".join([header, *rows.split()])


@pytest.mark.parametrize(
    "content",
    [
        table("job,op_id,op_group", "A,o1,Saw A,o2,Mill B,o3,Mill B,o4,Saw"),
        table("case,org:resource,concept:name", "A,Ann,Saw A,,Mill B,,Mill B,,Saw"),
        table("Routing_ID,Seq,Machine", "7,2,Mill 7,1,Saw 8,1,Mill 8,2,Saw"),
        table("routing_id/id,name,workcenter_id", "r,a,Saw r,b,Mill s,c,Mill s,a,Saw"),
        table("MATNR,AUFNR,VORNR,ARBPL", "X,1,10,Saw X,1,20,Mill X,2,10,Mill X,2,20,Saw"),
        table("Part,Step,Machine", "A,second,Mill A,first,Saw B,first,Mill B,second,Saw"),
        table("Part,Step,Machine", "Pin,1,Saw Pin.,2,Mill B,1,Mill B,2,Saw"),
        table("Part,Step,Machine", "A,IX,Mill A,V,Saw B,I,Mill B,II,Saw"),
        table("Part,Machine,Next machine", "A,Saw,Mill A,Mill,END B,Mill,Saw B,Saw,"),
        table("order_id,product,station,t_in", "O1,X,Mill,2 O1,X,Saw,1 O2,Y,Mill,3 O2,Y,Saw,4"),
        "Part,Op,Machine\nA,1,Saw\n〃,2,Mill\nA Total,,\nB,1,Mill\n-//-,2,Saw\nB Total,,",
        "Деталь;Операция\nA;010 Mill\nA;005 Saw\nB;005 Mill\nB;020 Saw",
        table("Part,Qty,,Machine,Op", "A,5,,Saw,1 A,5,,Mill,2 B,2,,Mill,1 B,2,,Saw,2"),
    ],
)
def test_the_columns_that_make_a_shop_are_taken(content):
    assert routes(content) == THERE_AND_BACK


@pytest.mark.parametrize(
    ("content", "cause", "first_route"),
    [
        (
            table("Job,Machine", "1,Saw 2,Mill 3,Saw 4,Oven"),
            "stays on one machine",
            ["Saw"],
        ),
        (
            table("Part,Op,Machine", "A,1,a A,2,b A,3,c B,1,d B,2,e B,3,f"),
            "no two products share",
            ["a", "b", "c"],
        ),
        (table("Part,Op,Machine", "A,1,Saw A,2,2.5 B,1,2.5 B,2,Saw"), '"2.5"', ["Saw", "2.5"]),
        (
            table("Item,Version,Op,WC", "A,1,10,Saw A,1,20,Mill A,2,10,Oven A,2,20,Mill"),
            "Step 10 is in cell C2 too",
            ["Saw", "Mill"],
        ),
        (
            table("Part,Machine,Zeile", "A,Mill,2 A,Saw,1 B,Mill,1 B,Saw,2"),
            '"Zeile" seems to give the order',
            ["Saw", "Mill"],
        ),
        (
            table("Part,Route", "A,Saw>Mill/Lathe B,Mill>Saw>Lathe"),
            "a choice of machines",
            ["Saw", "Mill/Lathe"],
        ),
        (
            table("Routing No.,Operation No.,No.", "R1,10,100 R1,20,120 R2,10,120 R2,20,100"),
            'No column was found for "machine"',
            ["100", "120"],
        ),
        (
            table("Part,Op code,Machine", "A,40,Saw A,20,Mill B,30,Oven B,40,Saw"),
            '"Op code" seems to give the order',
            ["Mill", "Saw"],
        ),
        (
            table("Job,Machine,Week", "A,Mill,2024-W2 B,Mill,2024-W1 A,Saw,2024-W1 B,Saw,2024-W3"),
            '"Week" seems to give the order',
            ["Saw", "Mill"],
        ),
        (
            table("Job,Op,WC,Machine", "A,1,Saw,Y A,2,QC,N A,3,Oven,Y B,1,Mill,Y B,2,QC,N"),
            "More than one column could be the machine",
            ["Saw", "QC", "Oven"],
        ),
        (
            table(
                "Job,Operation,Machine", "A,Cut,S1 A,Cut,S2 A,Bore,L1 B,Wash,W1 B,Cut,S1 B,Cut,S2"
            ),
            "a choice of machines and no route",
            ["Cut", "Cut", "Bore"],
        ),
        (
            table("SKU,Stage,Line", "A,1,Saw A,2,Mill B,1,Oven B,2,Saw"),
            'No column was found for "machine"',
            ["Saw", "Mill"],
        ),
        (table("Part,Qty,Ablauf", "A,5,Saw-Mill B,7,Mill-Saw"), "Choose", ["Saw", "Mill"]),
    ],
)
def test_a_doubt_is_refused_with_its_cause_and_a_way_out_that_works(content, cause, first_route):
    message, scenarios = ways_out(content)
    assert cause in message
    assert list(scenarios[0].products[0].route) == first_route


def test_rows_that_are_moves_do_not_lose_their_last_step():
    moves = table("Part,Machine,Next machine", "A,Saw,Mill A,Mill,Oven B,Oven,Saw B,Saw,Mill")
    message, (as_flows, _) = ways_out(moves)
    assert "cell C3" in message
    assert as_flows.machines == ("Saw", "Mill", "Oven")
    assert as_flows.flows == ((0, 2, 0), (0, 0, 1), (1, 0, 0))


def test_an_unused_column_that_may_hold_quantities_is_asked_about():
    message, scenarios = ways_out(table("Part,Spare,Route", "A,40,Saw>Mill B,7,Mill>Saw"))
    assert '"Spare"' in message
    assert [scenario.products[0].quantity for scenario in scenarios] == [40, 1]


@pytest.mark.parametrize(
    ("header", "cells", "loads"),
    [
        ("Nachfrage", ("40.0", "7.0"), [40, 1]),
        ("Per year", ("40 pcs", "7 pcs"), [40, 1]),
        ("m (kg)", ("0.5", "7"), [0.5, 1]),
        ("Jan,Feb,Total", ("30,10,40", "3,4,7"), [40, 30, 10, 1]),
    ],
)
def test_amounts_are_asked_about_however_they_are_spelt(header, cells, loads):
    _, scenarios = ways_out("Part,Route,{}\nA,Saw>Mill,{}\nB,Mill>Saw,{}".format(header, *cells))
    assert [scenario.products[0].load for scenario in scenarios] == loads


@pytest.mark.parametrize(
    "content",
    [
        "Part,Route,Amount (EUR)\nA,Saw>Mill,9.50\nB,Mill>Saw,4.25",
        "Part,Route,Volume (litres)\nA,Saw>Mill,0.5\nB,Mill>Saw,0.2",
        "A,2,Saw,Mill\nB,3,Mill,Saw,Mill",
    ],
)
def test_money_litres_and_a_count_of_steps_are_no_quantities(content):
    assert [product.quantity for product in read(content).scenario.products] == [1, 1]


ROUTES = [["Part", "Route"], ["A", "Saw > Mill"], ["B", "Mill > Saw"]]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Sales": [["Order", "Part", "Qty"], [1, "A", 30], [2, "B", 7], [3, "A", 10]]},
        {"Demand": [["Part", 2025], ["B", 7], ["A", 40]]},
        {"Plan": [["Part", "B", "A"], ["Qty", 7, 40]]},
        {
            "Stock": [["Part", "Qty"], ["A", 1], ["B", 2]],
            "Data": [["Part", "Qty"], ["A", 40], ["B", 7]],
        },
    ],
)
def test_demand_is_found_on_another_sheet_and_stock_is_not_taken_for_it(sheets):
    products = read(workbook(Routes=ROUTES, **sheets)).scenario.products
    assert [product.quantity for product in products] == [40, 7]


def test_one_product_is_not_solved_alone_if_each_has_a_sheet():
    header = ["Part", "Step", "Machine"]
    sheets = {name: [header, [name, 1, "Saw"], [name, 2, "Mill"]] for name in "AB"}
    assert 'others are on "B"' in refusal(workbook(**sheets))
    assert routes(workbook(**sheets), sheet="B") == ["Saw|Mill"]


def test_a_choice_of_the_user_is_obeyed_with_a_warning():
    content = table("Job,Machine", "1,Saw 2,Mill 3,Saw")
    assert "read as you chose" in notes(content, shape="operations")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table("Machine,P1,P2,P3", "M1,1,0,1 M2,0,1,1 M3,1,1,0"), "do not give the order"),
        (table("Machine,P1,P2,P3", "Saw,x,,x Mill,,x,x Oven,x,x,"), "do not give the order"),
        (table("Job,M1,M2,M3", "J1,5,7,4 J2,3,9,6 J3,8,2,5"), "do not give the order"),
        (table(",Saw,Mill,Oven", "Saw,-,A,E Mill,A,-,U Oven,E,U,-"), '"A" is not a number'),
        (table(",Saw,Mill", "Saw,0,0 Mill,0,0"), "matrix is blank"),
        (table(",1,2,3", "Saw,9,50,0 Mill,0,0,40 Oven,70,0,50"), "look like a matrix of loads"),
        (table("Distance,A,B", "A,0,4 B,4,0"), "holds distances"),
        (table("Part,Machine,Start", "A,Saw,dawn A,Mill,noon B,Mill,dawn"), "not a date or time"),
        ("Machine,Sequence\nSaw,A > B\nMill,B > A", "Each row seems to be a machine"),
        ("Part,Route\nA,Saw <-> Mill\nB,Mill <-> Saw", 'called "Saw <"'),
        ("digraph {\nSaw -> Mill [weight=2]\nMill -> Saw [weight=3]\n}", "cut in the wrong"),
        ('{"Shaft": ["Saw", "Mill"]}', "not a scenario"),
        ("3\n2 6 1\n0 1 2\n1 0 3\n2 3 0", "lengths precedes the matrix"),
        ("2\n\n0 1\n4 0\n\n0 7\n7 0", "two matrices"),
        ('<?xml version="1.0"?>\n<log xes.version="1.0"><trace/></log>', "XES"),
    ],
)
def test_what_holds_no_routes_or_flows_is_refused_for_what_it_is(content, cause):
    assert cause in refusal(content)


def test_a_matrix_like_distances_is_read_with_a_warning():
    assert "table of distances" in notes(table(",A,B,C", "A,0,5,9 B,5,0,3 C,9,3,0"))


def test_a_chart_with_one_side_filled_in_is_read_with_a_warning():
    assert "one side of the diagonal" in notes(table(",A,B,C,D", "A,,5,9,1 B,,,3,0 C,,,,2 D,,,,"))


def test_a_chart_of_flows_wins_over_a_blank_form():
    chart = [["From/To", "Saw", "Mill"], ["Saw", 0, 9], ["Mill", 2, 0]]
    form = [["From/To", "Saw", "Mill"], ["Saw"], ["Mill"]]
    assert flows(workbook(Form=form, Chart=chart)) == {"Saw>Mill": 9, "Mill>Saw": 2}


@pytest.mark.parametrize(
    "content",
    [
        table("Part,Saw,Oven,Mill", "A,1,0,2 B,2,0,1"),
        table("Mill,Oven,Saw,Qty,Part", "2,,1,5,A 1,,2,7,B"),
        table("Machine,A,B", "Saw,1,2 Oven,0,0 Mill,2,1"),
        table("Part,Op 1,Op 2,Op 3", "A,Saw,Mill,0 B,Mill,Saw,0"),
        table("Part,Saw,Oven,Mill", "A,1(0.5),,2(3) B,2(1.25),,1(4)"),
        "Part,Step 1,Step 2\nA,Saw/12,Mill/7\nB,Mill/3,Saw/40",
        "Part,Step 1,Step 2\nA,Saw 2 min,Mill 1 min\nB,Mill 2 min,Saw 1 min",
        'Part,Step 1,Step 2\nA,"(Saw, 3)","(Mill, 2)"\nB,"(Mill, 9)","(Saw, 2)"',
        "Part,Route\nA,Saw[12] > Mill[7]\nB,Mill[3] > Saw[40]",
        "Part,Route\nA,Op10 Saw; Op30 Mill\nB,Op10 Mill; Op20 Saw",
        "Part,Route\nA,Saw ? Mill\nB,Mill ? Saw",
        "Part,Route\nA,1. Saw 2. Mill\nB,1. Mill 2. Saw",
        "Part,Route\nA,Saw (12) > Mill (7)\nB,Mill (3) > Saw (40)",
        "Part,Route\nA,\"[('Saw', 3), ('Mill', 2)]\"\nB,\"[('Mill', 9), ('Saw', 2)]\"",
    ],
)
def test_zeros_times_and_step_numbers_are_no_machines(content):
    assert routes(content) == THERE_AND_BACK


@pytest.mark.parametrize(
    "steps",
    [
        ["Saw (1)", "Saw (2)", "Mill (1)", "Mill (2)"],
        ["101 Lathe", "102 Lathe", "201 Mill", "202 Mill"],
        ["Lathe/3", "Lathe/7", "Mill/4", "Mill/9"],
        ["CNC/3", "CNC/5", "CNC/8", "CNC/9"],
    ],
)
def test_figures_that_tell_machines_apart_stay_in_their_names(steps):
    content = f"Part,Route\nA,{' > '.join(steps)}\nB,{' > '.join(steps[::-1])}"
    assert routes(content)[0] == "|".join(steps)


@pytest.mark.parametrize(
    ("cells", "first"), [("A,ABD B,CBA", "A|B|D"), ("A,M1M12M3 B,M3M1", "M1|M12|M3")]
)
def test_a_textbooks_routes_need_nothing_between_their_steps(cells, first):
    assert routes(table("Part,Routing", cells))[0] == first


@pytest.mark.parametrize(
    ("top", "side"),
    [
        *((top, "Saw Lathe Mill") for top in ("Dept,1,2,3", ",0,1,2", ",A,B,C", ",M1,M2,M3")),
        *((top, "Saw Lathe Mill") for top in (",S,Lat,M", ",To Saw,To Lathe,To Mill")),
        ("No.,Name,1,2,3", "1,Saw 2,Lathe 3,Mill"),
        (",Saw,Lathe,Mill", "1 2 3"),
    ],
)
def test_one_edge_of_a_matrix_may_only_number_or_abbreviate_the_other(top, side):
    content = table(top, "{},0,50,60 {},0,0,40 {},70,0,0".format(*side.split()))
    assert flows(content) == {"Saw>Lathe": 50, "Saw>Mill": 60, "Lathe>Mill": 40, "Mill>Saw": 70}


@pytest.mark.parametrize(
    "content",
    [
        "0.00 5.00 6.00\n0.00 0.00 4.00\n7.00 0.00 0.00",
        "0.0e+00 5.0e+00 6.0e+00\n0.0e+00 0.0e+00 4.0e+00\n7.0e+00 0.0e+00 0.0e+00",
        "From/To,1,2,3,Area\n1,0,5,6,20\n2,0,0,4,35\n3,7,0,0,12",
        "From/To,1,2,3\n1,0,5,6\n2,0,0,4\n3,7,0,0\n\nKey\n1,Saw\n2,Lathe\n3,Mill",
        "1 2 5\n2 3 4\n3 1 7\n1 3 6",
        "3\n1 2 5\n2 3 4\n3 1 7\n1 3 6",
        "1 -> 2 5\n2 -> 3 4\n3 -> 1 7\n1 -> 3 6",
        "# FromNodeId\tToNodeId\tWeight\n1\t2\t5\n2\t3\t4\n3\t1\t7\n1\t3\t6",
        "0,1,2,3\n1,0,5,6\n2,0,0,4\n3,7,0,0",
        ",1,2,3,All\n1,0,5,6,11\n2,0,0,4,4\n3,7,0,0,7\nAll,7,5,10,22",
        ",1,2,3\n1,0,5,6\n2,0,0,4\n3,7,0,0\n\n\nDistance,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0",
    ],
)
def test_lists_of_arcs_and_framed_matrices_give_their_flows(content):
    assert flows(content) == {"1>2": 5, "1>3": 6, "2>3": 4, "3>1": 7}


@pytest.mark.parametrize(
    "content",
    [
        "2 3\n1 5 2 8 3 4\n3 1 1 9 2 6",
        "instance tiny\n+++++\n 2 3\n 1 5 2 8 3 4\n 3 1 1 9 2 6",
        "Jobs, machines, seed\n2 3 12345 678\nTimes\n5 8 4\n1 9 6\nMachines\n1 2 3\n3 1 2",
    ],
)
def test_a_job_shop_gives_its_routes_without_the_times(content):
    assert routes(content) == ["1|2|3", "3|1|2"]


def test_a_table_beside_the_routes_is_matched_by_name_and_not_by_row():
    content = table("Part,Route,,Part,Qty", "A,Saw>Mill,,B,20 B,Mill>Saw,,A,5")
    assert [product.quantity for product in read(content).scenario.products] == [5, 20]


def test_the_weight_of_a_batch_is_not_that_of_a_piece():
    content = table("Part,Qty,Weight per batch,Route", "A,1000,50,Saw>Mill")
    assert read(content).scenario.products[0].load == 1000
    assert '"Weight per batch"' in notes(content)
