"""One small shop, and helpers to read tables typed in a test."""

import io

import pytest
from openpyxl import Workbook

from placement_core.formats import ReadOptions, read_bytes
from placement_core.formats.refusal import ReadError
from placement_core.model.messages import LANGUAGES, InputError
from placement_core.model.scenario import Product

SHOP = (
    Product("Shaft", ["Saw", "Lathe", "Mill", "Lathe"], "0.25", 1200),
    Product("Gear", ["Mill", "Saw"], 2, 50),
    Product("Pin", ["Lathe"], "1.5", 7),
)
CLEAN = """product,weight,quantity,route
Shaft,0.25,1200,Saw > Lathe > Mill > Lathe
Gear,2,50,Mill > Saw
Pin,1.5,7,Lathe
"""


def read(content, **options):
    reading = read_bytes(
        content.encode() if isinstance(content, str) else content, ReadOptions(**options)
    )
    for message in filter(None, (reading.summary, reading.details, *reading.notes)):
        assert all(message.text(language) for language in LANGUAGES)
    return reading


def routes(content, **options):
    return ["|".join(product.route) for product in read(content, **options).scenario.products]


def notes(content, **options):
    return " ".join(map(str, read(content, **options).notes))


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    assert caught.value.message.text("ru")
    return str(caught.value)


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def ways_out(content, **options):
    """The refusal, and what each of the options that it offers reads."""
    with pytest.raises(ReadError) as caught:
        read(content, **options)
    assert caught.value.message.text("ru")
    return str(caught.value), [read(content, **way.given).scenario for way in caught.value.ways]


def flows(content, **options):
    scenario = read(content, **options).scenario
    return {
        f"{source}>{target}": load
        for source, row in zip(scenario.machines, scenario.flows, strict=True)
        for target, load in zip(scenario.machines, row, strict=True)
        if load
    }
