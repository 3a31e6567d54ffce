"""What is this table? Each recogniser proposes outlines and says how well they fit.

None knows of the others, and none reads more than a sample.
"""

from collections.abc import Callable, Iterable

from placement_core.formats.reading import SHAPES, ReadOptions
from placement_core.formats.tables.outline import Outline
from placement_core.formats.tables.recognise import (
    flow_list,
    matrix,
    operations,
    product_columns,
    routes,
    step_columns,
    visits,
)
from placement_core.formats.tables.recognise.columns import Columns
from placement_core.formats.tables.recognise.heading import headings
from placement_core.formats.tables.sheet import Sheet
from placement_core.model.messages import InputError, excerpt

_RECOGNISERS: dict[str, Callable[[Columns], Iterable[Outline]]] = {
    "matrix": matrix.outlines,
    "flow-list": flow_list.outlines,
    "routes": routes.outlines,
    "step-columns": step_columns.outlines,
    "machine-columns": visits.in_columns,
    "machine-rows": visits.in_rows,
    "product-columns": product_columns.outlines,
    "operations": operations.outlines,
}


def outlines_of(sheet: Sheet, options: ReadOptions) -> list[Outline]:
    """The outlines that the sheet may have and the options allow, the likeliest first."""
    if options.shape and options.shape not in SHAPES:
        raise InputError("table.unknown_shape", shape=excerpt(options.shape), known=list(SHAPES))
    found = [
        outline
        for columns in headings(sheet, options)
        for shape in columns.shapes
        for outline in _RECOGNISERS[shape](columns)
    ]
    # A recogniser that looks past the heading finds the same under each.
    distinct = {(o.shape, o.header_row, o.header, str(o.columns)): o for o in reversed(found)}
    found = list(distinct.values())[::-1]
    return sorted(found, key=lambda outline: outline.standing)
