"""Seeded shops, written in every shape with the clutter that real files have."""

import csv
import io
from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise

from placement_core.model.product import Product
from tests.core.formats.samples import workbook

MACHINES = [
    ["Saw", "Lathe", "Mill", "Drill", "Oven", "Press", "Paint", "Check"],
    ["CNC Lathe", "Big Saw", "Mill 1", "Mill 2", "Wash Cell", "QC", "Assembly", "Pack"],
    ["Пила", "Токарный", "Фрезерный", "Печь", "Пресс", "Мойка", "ОТК", "16К20"],
    [f"M{number}" for number in range(1, 9)],
    [f"WC-{number}00" for number in range(1, 9)],
    [str(number) for number in range(1, 9)],
]
PRODUCTS = [
    ["Shaft", "Gear", "Pin", "Hub", "Cam", "Flange", "Cover", "Bush"],
    [f"P{number}" for number in range(1, 9)],
    [f"Part {letter}" for letter in "ABCDEFGH"],
    [str(number) for number in range(1, 9)],
    [str(number) for number in range(40071, 40079)],
]
HEADERS = {
    "product": ["Product", "Part No.", "ITEM", "job_id", "Изделие", "Work Order"],
    "weight": ["Weight", "Unit weight (kg)", "Масса, кг"],
    "quantity": ["Qty", "Annual demand", "Кол-во", "order_quantity"],
    "route": ["Route", "Routing", "Маршрут", "Machine sequence"],
    "machine": ["Machine", "Work Center", "workcenter_id", "Станок", "Resource"],
    "step": ["Op Seq", "Step", "Operation No.", "№ операции", "sequence"],
    "time": ["Start", "timestamp", "Start time", "Дата начала"],
}
CLOCKS = ["%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M:%S", "%Y%m%dT%H%M%S", "%d-%b-%Y %I:%M %p"]


def shop(chance):
    """Products that move between machines and share some, as in any shop."""
    machines = chance.choice(MACHINES)[: chance.randint(4, 8)]
    products = []
    for name in chance.choice(PRODUCTS)[: chance.randint(3, 8)]:
        route = chance.sample(machines, chance.randint(2, len(machines) - 1))
        route += route[:1] * (chance.random() < 0.2)
        weight = chance.choice(["0.25", "0.5", "2", "12.5"])
        products.append(Product(name, route, weight, chance.randint(1, 900)))
    return products


def flows_of(products):
    flows = Counter()
    for product in products:
        for pair in pairwise(product.route):
            flows[pair] += product.load
    return dict(flows)


def _head(chance, *roles):
    return [chance.choice(HEADERS[role]) for role in roles]


def _amounts(products):
    return [[product.name, product.weight, product.quantity] for product in products]


def _by_product(chance, products, labels, cells):
    header = _head(chance, "product", "weight", "quantity") + labels
    return [header, *(row + own for row, own in zip(_amounts(products), cells, strict=True))]


def _machines(products):
    return sorted({machine for product in products for machine in product.route})


def _turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def _steps(chance, products):
    """The routes, sometimes with a time beside each step."""
    form = chance.choice(["{}"] * 6 + ["{} ({} min)", "{}({})"])
    return [[form.format(step, chance.randint(3, 90)) for step in p.route] for p in products]


def routes(chance, products):
    joint = chance.choice([" > ", "->", " → ", ", ", "; ", " - "])
    cells = [[joint.join(steps)] for steps in _steps(chance, products)]
    return _by_product(chance, products, _head(chance, "route"), cells)


def step_columns(chance, products):
    width, form = max(len(p.route) for p in products), chance.choice(["Op {}0", "Step {}", "{}"])
    blank = chance.choice(["", "", "-", "0"])
    cells = [[*steps, *[blank] * (width - len(steps))] for steps in _steps(chance, products)]
    return _by_product(chance, products, [form.format(n + 1) for n in range(width)], cells)


def machine_columns(chance, products):
    machines, blank = _machines(products), chance.choice(["", "-", "0"])

    def visits(route, machine):
        return ",".join(str(n) for n, step in enumerate(route, 1) if step == machine) or blank

    cells = [[visits(product.route, machine) for machine in machines] for product in products]
    return _by_product(chance, products, machines, cells)


def product_columns(chance, products):
    return _turned(step_columns(chance, products))


def machine_rows(chance, products):
    rows = _turned(machine_columns(chance, products))
    rows[0][0] = chance.choice(["Machine", "Machine \\ Part", ""])
    return [rows[0], *rows[3:], *rows[1:3]]


def operations(chance, products):
    role, stride, clock = (
        chance.choice(["step", "time"]),
        chance.choice([1, 10]),
        chance.choice(CLOCKS),
    )
    rows = []
    for number, (name, *amounts) in enumerate(_amounts(products)):
        for step, machine in enumerate(products[number].route, 1):
            moment = datetime(2024, 1, 29) + timedelta(hours=number + 17 * step)
            order = step * stride if role == "step" else moment.strftime(clock)
            rows.append([name, order, machine, *amounts])
    if chance.random() < 0.5:
        chance.shuffle(rows)
    return [_head(chance, "product", role, "machine", "weight", "quantity"), *rows]


def matrix(chance, products):
    machines, flows, blank = _machines(products), flows_of(products), chance.choice(["", "0", "-"])
    rows = [[a, *(flows.get((a, b), blank) for b in machines)] for a in machines]
    is_keyed = chance.random() < 0.2 and not machines[0].isdecimal()
    top = range(1, len(machines) + 1) if is_keyed else machines
    return [[chance.choice(["", "From \\ To", "Machine", "Откуда/Куда"]), *top], *rows]


def flow_list(chance, products):
    header = chance.choice(
        ["From,To,Flow", "i,j,flow", "source,target,weight", "Откуда,Куда,Поток"]
    )
    return [header.split(","), *([*pair, load] for pair, load in flows_of(products).items())]


BY_ROW = [routes, step_columns, operations, flow_list]
SHAPES = [*BY_ROW, machine_columns, machine_rows, product_columns, matrix]
OTHER_COLUMNS = {
    "Price": lambda chance: Decimal(chance.randint(100, 999)) / 10,
    "Setup (min)": lambda chance: chance.randint(1, 60),
    "Due date": lambda chance: f"2024-05-{chance.randint(10, 28)}",
    "Notes": lambda chance: chance.choice(["", "", "rush", "ask the foreman"]),
    "Status": lambda chance: chance.choice(["open", "released"]),
}


def cluttered(chance, shape, rows):
    def sometimes():
        return chance.random() < 0.25

    for label, cell in OTHER_COLUMNS.items() if shape in BY_ROW else ():
        if sometimes():
            place = chance.choice([len(rows[0]), 3 if shape is flow_list else 1])
            for row in rows:
                row.insert(place, label if row is rows[0] else cell(chance))
    if sometimes() and shape in BY_ROW:
        middle = chance.randint(2, len(rows) - 1)
        rows[middle:middle] = chance.choice([[[]], [rows[0]], [[], rows[0]]])
    if sometimes():
        rows += [[], ["Printed by the planning office"]]
    elif sometimes():
        rows += [[], [], ["Distance", "Dock", "Yard"], ["Dock", 0, 5], ["Yard", 5, 0]]
    if sometimes():
        rows = [
            ["Routing report"],
            *[["Plant:", "North"]] * sometimes(),
            *[[]] * sometimes(),
            *rows,
        ]
    return [["", *row] for row in rows] if sometimes() else rows


def saved(chance, rows):
    """As a workbook, or as text with the delimiter, decimal mark and encoding of some country."""
    if chance.random() < 0.1:
        return workbook(Cover=[["Cell study"], ["Author", "Planning"]], Data=rows)
    delimiter = chance.choice(",;\t")
    mark, width = "," if delimiter == ";" else ".", chance.choice([0, max(map(len, rows))])
    text = io.StringIO()
    for row in rows:
        cells = [str(c).replace(".", mark) if isinstance(c, Decimal) else c for c in row]
        csv.writer(text, delimiter=delimiter).writerow(cells + [""] * (width - len(row)))
    encodings = ["utf-8", "utf-8-sig", "utf-16", *["cp1251"] * ("→" not in text.getvalue())]
    return text.getvalue().encode(chance.choice(encodings))
