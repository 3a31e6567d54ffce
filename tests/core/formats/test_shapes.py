from decimal import Decimal

import pytest

from placement_core.model.scenario import Scenario
from tests.core.formats.samples import CLEAN, SHOP, notes, read, refusal, routes

SAME_SHOP = {
    "clean": CLEAN,
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces after commas": CLEAN.replace(",", " , "),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "empty first column": "," + CLEAN.replace("\n", "\n,"),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "title rows": "Routing\nPlant:,North\nPrinted 2024-01-05, by planning\n\n" + CLEAN,
    "total and footer": CLEAN + "Total,,1257,\n\nPrinted by planning\n",
    "repeated header": CLEAN.replace("Pin", "product,weight,quantity,route\nPin"),
    "units row": CLEAN.replace("Shaft", ",kg,pcs,\nShaft"),
    "units row with a dash": CLEAN.replace("Shaft", ",kg,-,\nShaft"),
    "code fence": f"```csv\n{CLEAN}```",
    "total with no label": CLEAN + ",,1257,",
    "no header": CLEAN.partition("\n")[2],
    "all in one column": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "markdown": "| Part | Weight | Qty | Route |\n|---|--:|--:|---|\n"
    + "".join(f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.splitlines()[1:]),
    "russian": "№;Наименование детали;Масса, кг;Кол-во, шт;Технологический маршрут\n"
    "1;Shaft;0,25;1 200;Saw, Lathe, Mill, Lathe\n2;Gear;2;50;Mill, Saw\n3;Pin;1,5;7;Lathe",
    "russian form": "Изделие;Вес;Программа;Маршрут\n1;2;3;4\n"
    "Shaft;0,25;1200;Saw-Lathe-Mill-Lathe\nGear;2;50;Mill-Saw\nPin;1,5;7;Lathe\nИтого:;;1257;",
    "shuffled columns": "Notes,ROUTING,Price,Annual Demand (pcs),Part No.,Unit Wt [kg]\n"
    'rush,Saw→Lathe→Mill→Lathe,9,"1,200",Shaft,0.25\n,Mill→Saw,8,50,Gear,2\n,Lathe,7,7,Pin,1.5',
    "german marks": "Teil;Gewicht;Menge;Arbeitsplan\n"
    "Shaft;0,25;1.200;Saw Lathe Mill Lathe\nGear;2;50;Mill Saw\nPin;1,5;7;Lathe",
    "route not quoted": CLEAN.replace(" > ", ","),
    "step columns": "Part,Weight,Qty,Step 1,Step 2,Step 3,Step 4\n"
    "Shaft,0.25,1200,Saw,Lathe,Mill,Lathe\nGear,2,50,Mill,Saw,-,\nPin,1.5,7,Lathe",
    "shuffled step columns with times": "Op20,Op10,Time 1,Part,Op40,Op30,Mass,Volume\n"
    "Lathe,Saw,5,Shaft,Lathe,Mill,0.25,1200\nSaw,Mill,4,Gear,,,2,50\n,Lathe,3,Pin,,,1.5,7",
    "merged header over steps": "Part,Weight,Qty,Operations,,,\n,,,1,2,3,4\n"
    "Shaft,0.25,1200,Saw,Lathe,Mill,Lathe\nGear,2,50,Mill,Saw,,\nPin,1.5,7,Lathe,,,",
    "machine columns": "Part,Weight,Qty,Saw,Lathe,Mill\n"
    'Shaft,0.25,1200,1,"2,4",3\nGear,2,50,2,,1\nPin,1.5,7,,1,',
    "product columns": "Product,Shaft,Gear,Pin\nWeight,0.25,2,1.5\nQuantity,1200,50,7\n"
    "Step 1,Saw,Mill,Lathe\nStep 2,Lathe,Saw,\nStep 3,Mill,,\nStep 4,Lathe,,",
    "product columns, amounts last": "Table 1\n,Shaft,Gear,Pin\n1,Saw,Mill,Lathe\n2,Lathe,Saw,\n"
    "3,Mill,,\n4,Lathe,,\n\nq,0.25,2,1.5\nN,1200,50,7",
    "product columns, a route in a cell": "Part,Shaft,Gear,Pin\nWeight,0.25,2,1.5\n"
    "Qty,1200,50,7\nRoute,Saw>Lathe>Mill>Lathe,Mill>Saw,Lathe",
    "ERP export": "Item,Description,Op Seq,Work Center,Work Center Name,Run Time,Qty,Weight\n"
    "Shaft,a,0100,Lathe,L,1.5,1200,0.25\nGear,b,20,Saw,S,2,50,2\nShaft,a,10,Saw,S,1,1200,0.25\n"
    "Shaft,a,30,Mill,M,1,1200,0.25\nShaft,a,20,Lathe,L,1,1200,0.25\nGear,b,10,Mill,M,3,50,2\n"
    "Pin,c,10,Lathe,L,1,7,1.5",
    "merged product cells": "Деталь;Масса;Количество;№ операции;Операция;Станок\n"
    "Shaft;0,25;1200;005;Отрезная;Saw\n;;;010;Токарная;Lathe\n;;;015;Фрезерная;Mill\n"
    ";;;020;Токарная;Lathe\nGear;2;50;005;Фрезерная;Mill\n;;;010;Отрезная;Saw\n"
    "Pin;1,5;7;005;Токарная;Lathe",
    "a heading row for each product": "Part,Weight,Qty,Step,Machine\nShaft,0.25,1200,,\n"
    ",,,1,Saw\n,,,2,Lathe\n,,,3,Mill\n,,,4,Lathe\nGear,2,50,,\n,,,1,Mill\n,,,2,Saw\n"
    "Pin,1.5,7,,\n,,,1,Lathe",
    "event log": "case:concept:name,concept:name,org:resource,time:timestamp,weight,qty\n"
    "Shaft,cut,Saw,2024-01-31T23:30:00+02:00,0.25,1200\nGear,cut,Saw,2024-03-02T08:00:00Z,2,50\n"
    "Shaft,turn,Lathe,2024-02-10T08:00:00Z,0.25,1200\n"
    "Shaft,mill,Mill,2024-02-09T08:00:00Z,0.25,1200\n"
    "Shaft,turn,Lathe,2024-01-31T22:00:00Z,0.25,1200\nGear,mill,Mill,2024-03-01T08:00:00Z,2,50\n"
    "Pin,turn,Lathe,2024-03-01T08:00:00Z,1.5,7",
}


@pytest.mark.parametrize("form", SAME_SHOP)
def test_an_ordinary_file_gives_the_same_products_as_a_clean_one(form):
    assert read(SAME_SHOP[form]).scenario.products == SHOP


@pytest.mark.parametrize("corner", ["j", "Изделие", "Product", ""])
def test_the_papers_table_1_is_a_product_per_column_with_the_store(paper, corner):
    columns = [[p.name, "0", *p.route, "0"] for p in paper.products]
    rows = [[column[n] if n < len(column) else "" for column in columns] for n in range(11)]
    lines = [[corner, *rows[0]], *(["", *row] for row in rows[1:])]
    bare = "\n".join(map(",".join, lines))
    assert routes(bare) == ["|".join(product.route) for product in paper.products]
    lines.append(["qj", *(str(product.weight) for product in paper.products)])
    lines.append(["Nj", *(str(product.quantity) for product in paper.products)])
    assert read("\n".join(map(",".join, lines))).scenario.products == paper.products


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Shaft,Gear\nSaw,Mill\nMill,Saw\nLathe,", ["Saw|Mill|Lathe", "Mill|Saw"]),
        ("Step,P1,P2\n1,3,2\n2,1,3\n3,2,", ["3|1|2", "2|3"]),
        ("Product,P1,P2\n1,3,2\n2,1,3\n3,2,", ["3|1|2", "2|3"]),
        ("Product,1,2,3\n1,3,1,2\n2,2,3,\n3,1,2,3", ["3|1|2", "2|3", "1|2|3"]),
        ("Part,Machine 1,Machine 2,Machine 3\nA,5,3,1\nB,3,5,", ["5|3|1", "3|5"]),
        ("Part,M1,M2,M3\nA,2,,1\nB,,1,2", ["M3|M1", "M2|M3"]),
        ("Part,Step,Step,Step\nA,X,Y,Z\nB,Z,X,", ["X|Y|Z", "Z|X"]),
        ("part,op1,op2\nA,1,2.0\nB,2,NaN", ["1|2", "2"]),
        ("Part,Step 1,Step 2\nA,X,Y,Z\nB,Y", ["X|Y|Z", "Y"]),
        ("A > B > C\nC > A", ["A|B|C", "C|A"]),
        ("Gear part,1,2,A > B\nPin,3,4,B > A", ["A|B", "B|A"]),
        ("Part,Routing,Operations\nA,R-100,X > Y", ["X|Y"]),
        ("Part,Qty,First,Second\nA,3,X,Y\nB,1,Y,X", ["X|Y", "Y|X"]),
        ("route\n1-2-3\n3-1", ["1|2|3", "3|1"]),
        ("1;0,5;20;1,2,3\n2;1;5;3,1", ["1|2|3", "3|1"]),
        ("Part  Qty  Route\nA     2    X > Y\nB     3    Y > X", ["X|Y", "Y|X"]),
        ("Part,Op Seq,Op times\nA,1-2-3,5-5-5\nB,2-1,4-4", ["1|2|3", "2|1"]),
    ],
)
def test_numbered_and_unlabelled_tables_are_read_the_right_way_round(table, expected):
    assert routes(table) == expected


FLOWS = Scenario(machines=["Saw", "Lathe", "Mill"], flows=[[0, 5, "0.5"], [2, 0, 0], [0, 7, 0]])


@pytest.mark.parametrize(
    "table",
    [
        ",Saw,Lathe,Mill\nSaw,0,5,0.5\nLathe,2,0,0\nMill,0,7,0",
        "Flows, 2024\n\nFrom/To;Saw;Lathe;Mill\nMill;;7;x\nSaw;-;5;0,5\nlathe;2;-;",
        "Machine,Saw,Lathe,Mill,Total\nSaw,9,5,.5,5.5\nLathe,2,,,2\nMill,,7,,7\nTotal,2,12,.5,",
        ",,To,,\n,,Saw,Lathe,Mill\nFrom,Saw,,5,0.5\n,Lathe,2,,\n,Mill,,7,",
        "To \\ From,Saw,Lathe,Mill\nSaw,0,2,0\nLathe,5,0,7\nMill,0.5,0,0",
        "Saw,Lathe,Mill\nSaw,0,5,0.5\nLathe,2,0,0\nMill,0,7,0",
        "Saw,Lathe,Mill\n0,5,0.5\n2,0,0\n0,7,0",
        "from,to,flow\nSaw,Lathe,5\nSaw,Mill,0.5\nLathe,Saw,2\nMill,Lathe,7",
        "Откуда;Куда;Поток, кг\nSaw;Lathe;3\nSaw;Mill;0,5\nLathe;Saw;2\nMill;Lathe;7\nSaw;Lathe;2",
        "Part,From Machine,To Machine,Weight,Qty\nA,Saw,Lathe,1,5\nB,Saw,Mill,0.25,2\n"
        "A,Lathe,Saw,1,2\nC,Mill,Lathe,7,1",
        "source,target,weight\nSaw,Lathe,5\nSaw,Mill,0.5\nLathe,Saw,2\nMill,Lathe,7",
        "Saw,Lathe,5\nSaw,Mill,0.5\nLathe,Saw,2\nMill,Lathe,7",
    ],
)
def test_matrices_and_flow_lists_give_the_same_flows(table):
    assert read(table).scenario == FLOWS


@pytest.mark.parametrize(
    "text", ["2\n9 5\n2 9\n", "2\r\n-1\t5 2\r\n 0", "A title\n2\n0 5\n2 0", "0,5\n2,0", "0 5\n2 0"]
)
def test_a_matrix_without_names_numbers_its_machines_and_ignores_the_diagonal(text):
    scenario = read(text).scenario
    assert (scenario.machines, scenario.flows) == (("1", "2"), ((0, 5), (2, 0)))


def test_0_in_a_matrix_is_the_store_only_where_loads_balance():
    balanced = read(",0,1,2\n0,0,3,0\n1,0,0,4\n2,3,1,0").scenario
    assert balanced.machines == ("1", "2")
    assert balanced.integer_flows.turnover([0, 1]) == Decimal(4)
    assert read(",0,1,2\n0,0,9,0\n1,0,0,4\n2,3,1,0").scenario.machines == ("0", "1", "2")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("3\n0 1 2\n3 0", "needs 9 numbers, and the file has 5"),
        ("2\n0 1\n3 0 4", "the file has more"),
        ("2\n0 1\n-3 0", "Row 2, column 1 of the matrix: -3 is negative"),
        (",A,B,Lathe\nA,0,1,1\nB,1,0,1\nLath,1,1,0", 'its column is "Lathe"'),
        ("From/To,A,B\nA,0,many\nB,1,0", "cell C2"),
        (",A,B,C\nA,0,1,1\nB,1,0,1", 'no row for "C"'),
        (",A,B,C\nA,0,1,1\nB,1,0,1\nC,1", "cut short"),
        ("From,To,Distance\nA,B,3", 'No column was found for "flow"'),
        ("Product,Shaft,Gear\n,0.25,2\n,Saw,Mill\n,Mill,Saw", "numbers among named machines"),
        ("part,route\nA,52412\nB,314", "nothing between them"),
        ("from,to,flow\nA,,3", "The machine is missing"),
        ("from,to,flow\nA,B,3\nB,A,", "cell C3"),
        ("Part,M1,M2,M3\nA,1,0,1\nB,0,1,1", "do not give the order"),
        ("Part,M1,M2,M3\nA,12,,30\nB,7,,4", "do not give the order"),
        ("name,age,city\nAnn,31,Oslo\nBob,45,Rome", "No column was found"),
        ("Dear all,\nplease see the file.", "not clear"),
        ("foo,bar,baz\nA,12,X > Y\nB,15,Y > X", "not clear"),
        ("product,route\n", "no rows"),
    ],
)
def test_a_table_that_is_damaged_or_unclear_is_refused_with_the_cause(table, cause):
    assert cause in refusal(table)


def test_options_read_a_table_with_unknown_headers():
    table = "Report\nfoo,bar,baz,qux\nA,12,X,2\nA,12,Y,1"
    columns = {"product": "foo", "quantity": "B", "machine": "BAZ", "sequence": "4"}
    (product,) = read(table, columns=columns).scenario.products
    assert (product.route, product.quantity) == (("Y", "X"), 12)
    assert routes("A,X,Y\nB,Y,X", header_row=0, columns={"steps": "B:C"}) == ["X|Y", "Y|X"]
    assert 'no column "nope"' in refusal(CLEAN, columns={"route": "nope"})


def test_a_missing_amount_is_1_and_the_reader_says_so():
    table = "part,route,Spare\nA,X > Y,40"
    assert read(table).scenario.products[0].load == 1
    assert "counted in pieces" in notes(table)
    assert 'every quantity is 1. Columns of numbers that were not used: "Spare"' in notes(table)


def test_a_clean_file_has_a_summary_and_no_notes():
    reading = read(CLEAN)
    assert reading.notes == ()
    assert "UTF-8 text with commas, read as a row per product" in str(reading.details)
    assert str(reading.summary) == (
        "3 products on 3 machines. First: Shaft, 1,200 × 0.25 kg, Saw › Lathe › Mill › Lathe."
    )
