"""Tables with a column, a row or a sign more than the reader needs."""

import pytest

from placement_core.formats.writing import to_csv
from placement_core.model.scenario import Product, Scenario
from tests.core.formats.samples import CLEAN, SHOP, notes, read, refusal, routes

BY_COLUMN = [
    ["Product", "Shaft", "Gear", "Pin"],
    ["Weight", "0.25", "2", "1.5"],
    ["Quantity", "1200", "50", "7"],
    ["Step 1", "Saw", "Mill", "Lathe"],
    ["Step 2", "Lathe", "Saw", ""],
    ["Step 3", "Mill", "", ""],
    ["Step 4", "Lathe", "", ""],
]
MATRIX = [["", "A", "B", "C"], ["A", "", "5", "1"], ["B", "2", "", ""], ["C", "", "7", ""]]


def text(rows):
    return "\n".join(map(",".join, rows))


def with_column(rows, place, *cells):
    padded = [*cells, *[""] * len(rows)]
    return text([*row[:place], cell, *row[place:]] for row, cell in zip(rows, padded, strict=False))


def labels_last(rows):
    return text([*row[1:], row[0]] for row in rows)


@pytest.mark.parametrize(
    "content",
    [
        with_column(BY_COLUMN, 0, "No.", *"123456"),
        with_column(BY_COLUMN, 0, "Department", *["Shop A"] * 6),
        with_column(BY_COLUMN, 1, "Ед. изм.", "кг", "шт"),
        with_column(BY_COLUMN, 4, "Remarks", "", "to be checked"),
        with_column(BY_COLUMN, 4, "", "", "", "ask the foreman"),
        labels_last(BY_COLUMN),
        "Routing report\nPlant:,North\n\n" + text(BY_COLUMN),
        text(BY_COLUMN).replace(",", ";").replace(".", ",").replace("Weight", "Масса, кг"),
    ],
)
def test_products_in_columns_are_found_beside_other_columns(content):
    assert read(content).scenario.products == SHOP


@pytest.mark.parametrize(
    "content",
    [
        with_column(MATRIX, 0, "Machine", "Saw", "Lathe", "Mill").replace(",,A", ",Code,A"),
        with_column(MATRIX, 1, "Full name", "Saw", "Lathe", "Mill"),
        with_column(MATRIX, 4, "Foreman's view", "", "too far"),
        "\n".join(f"Plant,Shop {n},{row}" for n, row in enumerate(text(MATRIX).split("\n"))),
        labels_last(MATRIX),
    ],
)
def test_a_matrix_is_found_beside_other_columns(content):
    assert read(content).scenario == read(text(MATRIX)).scenario


def test_row_numbers_are_not_taken_for_a_matrixs_machines():
    scenario = read("No.,From / To,2,1\n1,2,,5\n2,1,3,\n").scenario
    assert (scenario.machines, scenario.flows) == (("2", "1"), ((0, 5), (3, 0)))


def test_a_matrix_that_lost_its_row_names_is_not_read_as_routes():
    assert "cell A2" in refusal("From \\ To,A,B,C\n,,5,1\n,2,,5\n,1,7,\n")


def test_a_column_that_is_left_out_is_named():
    assert '"Remarks"' in notes(with_column(BY_COLUMN, 4, "Remarks", "", "to be checked"))
    assert '"Why"' in notes(with_column(MATRIX, 4, "Why", "", "too far"))


def test_a_column_of_loads_with_no_row_is_refused():
    assert 'no row for "D"' in refusal(with_column(MATRIX, 4, "D", "3"))


def test_a_row_that_numbers_the_columns_is_no_data():
    steps = "Деталь;Масса;Операция 1;Операция 2\n1;2;3;4\nВал;2;Пила;Печь\n"
    assert routes(steps) == ["Пила|Печь"]
    assert "Row 2 numbers the columns" in notes(steps)
    assert read("From,To,Flow\n1,2,3\nSaw,Mill,5\n").scenario.machines == ("Saw", "Mill")
    assert read("From,To,Flow\n1,2,3\n3,1,5\n").scenario.machines == ("1", "2", "3")


def test_a_cell_past_the_numbered_steps_is_a_remark_only_after_a_gap():
    content = "Part,Op 1,Op 2,Op 3\nA,Saw,Mill,,ask the foreman\nB,Mill,Saw,Mill,Oven\n"
    assert routes(content) == ["Saw|Mill", "Mill|Saw|Mill|Oven"]
    assert "cell E2 stands apart" in notes(content)
    assert "cell E3 stands under no header" in notes(content)


@pytest.mark.parametrize(
    "cells",
    [
        ("1, 2, 3.", "3, 2, 1."),
        ("1 - 2-3", "3 - 2 - 1"),
        ('="1-2-3"', '="3-2-1"'),
        ("'1-2-3", "'3-2-1"),
    ],
)
def test_stray_signs_in_a_route_make_no_machines(cells):
    assert routes("Part;Route\nA;{}\nB;{}\n".format(*cells)) == ["1|2|3", "3|2|1"]


def test_long_dashes_part_names_that_hold_a_short_one():
    turning, lapping = "Machine 4 - Turning & Milling", "Machine 1 - Lapping"
    content = f"Part,Route\nA,{turning} – {lapping}\nB,{lapping} – {turning}\n"
    assert routes(content) == [f"{turning}|{lapping}", f"{lapping}|{turning}"]


def test_a_unit_in_the_cells_is_read_only_if_all_have_the_same():
    content = 'Part,Weight,Qty,Route\nA,0.25 kg,"1 200 шт.",Saw\nB,2 kg,5 шт.,Saw\n'
    assert [product.load for product in read(content).scenario.products] == [300, 10]
    assert "is in lb" in notes(content.replace("kg", "lb"))
    assert "cell B2" in refusal(content.replace("2 kg", "2 g"))


def test_the_papers_symbols_head_columns():
    (product,) = read("j;qj;Nj;(ТМ)j\n1;0,25;20;5-2-4-1\n").scenario.products
    assert product == Product("1", list("5241"), "0.25", 20)


@pytest.mark.parametrize(
    ("encoding", "route"),
    [
        ("gbk", "锯床 > 车床 > 铣床"),
        ("big5", "鋸床 > 車床 > 銑床"),
        ("shift_jis", "旋盤 > フライス盤 > 検査"),
        ("euc_kr", "선반 > 밀링 > 드릴"),
        ("cp866", "Пила > Станок > Печь"),
        ("koi8_r", "Пила > Станок > Печь"),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(encoding, route):
    content = f"Part,Route\nA,{route}\n".encode(encoding)
    assert refusal(content).startswith("Line 2 reads")
    assert routes(content, encoding=encoding) == [route.replace(" > ", "|")]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1251", name) for name in ("РабочийЦентр №2", "«ЧПУ» 5 кВт", "16К20", "Різання")),
        *(("cp1252", name) for name in ("Größe Ø20", "Ofen 2 m³", "Operação", "L’étuve 90°")),
    ],
)
def test_windows_code_pages_need_no_flag(encoding, name):
    assert routes(f"Part,Route\nA,{name} > Saw\n".encode(encoding)) == [f"{name}|Saw"]


def test_a_huge_cell_is_refused_by_its_place():
    message = refusal(CLEAN + "Nut,1,1," + "x" * 500_000)
    assert "cell D5" in message
    assert "longer than 200" in message


@pytest.mark.parametrize("name", ["10045", "16К20", "4711-B", "5-axis mill", "3D printer", "E1"])
def test_an_ordinary_name_is_written_plainly(name):
    scenario = Scenario([Product(name, [name, "Saw"])])
    assert f"{name},1,1,{name} > Saw" in to_csv(scenario).decode()
    assert read(to_csv(scenario)).scenario == scenario


@pytest.mark.parametrize("name", ["007", "1-2", "1E5", "5 pm", "Mar 5", "123456789012", "true"])
def test_a_name_that_excel_would_rewrite_is_written_in_quotes(name):
    assert f'"""{name}""",' in to_csv(Scenario([Product(name, ["Saw"])])).decode()


@pytest.mark.parametrize("language", ["en", "ru"])
def test_products_that_look_like_something_else_read_back(language):
    scenario = Scenario([Product("1", ["4"], 2, 3), Product("Pin", ["37623"])])
    assert read(to_csv(scenario, language)).scenario == scenario
