"""What all tables of products have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.headers import roles_of
from placement_core.formats.tables.names import name_in
from placement_core.formats.tables.read.amounts import amounts
from placement_core.formats.tables.read.table import Table
from placement_core.model.messages import InputError, say
from placement_core.model.product import Product
from placement_core.model.validation import valid_name

ONE = Decimal(1)


@dataclass
class Entry:
    """A product as its table gives it. `rows` are its positions among the table's rows."""

    name: str
    rows: Sequence[int]
    route: list[str]
    weight: Decimal = ONE
    quantity: Decimal = ONE


def product_name(cell: str) -> str:
    name = name_in(cell)
    if name:
        valid_name(name, say("scenario.a_product"))
    return name


def add_amounts(table: Table, entries: list[Entry], role: str) -> bool:
    """Gives each product the one value that its rows hold. False if the table has none."""
    values = amounts(table, role)
    for entry in entries if values else ():
        if entry.route:
            setattr(entry, role, _the_one_value(table, role, values or [], entry.rows))
    return bool(values)


def _the_one_value(
    table: Table, role: str, values: list[Decimal | None], rows: Sequence[int]
) -> Decimal:
    column = table.column(role)
    given = [(row, value) for row in rows if (value := values[row]) is not None]
    if not given:
        raise table.at(InputError("file.blank_number"), rows[0], column)
    first_row, first = given[0]
    for row, value in given:
        if value != first:
            earlier = table.cell_name(first_row, column)
            error = ReadError("cell.conflict", value=value, other=first, earlier=earlier)
            raise table.at(error.offering(*_other_ways(table, role)), row, column)
    return first


def _other_ways(table: Table, role: str) -> list[ReadOptions]:
    labels, own = table.outline.labels, table.column(role)
    others = [c for c, label in enumerate(labels) if role in roles_of(label) and c != own]
    return [*(table.outline.way(role, column) for column in others[:2]), table.outline.way(role)]


def products_of(table: Table, entries: list[Entry]) -> list[Product]:
    products = []
    for entry in entries:
        try:
            products.append(Product(entry.name, entry.route, entry.weight, entry.quantity))
        except InputError as error:
            raise table.at(error, entry.rows[0], table.key) from None
    return products
