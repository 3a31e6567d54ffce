"""Signs, in what a reading yields, that it has taken the table for something that it is not."""

from itertools import chain

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.outline import Fit
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.signs.flows import of_flows, of_title
from placement_core.formats.tables.signs.names import of_choices, of_cuts, of_names, of_zero
from placement_core.formats.tables.signs.routes import (
    of_neighbours,
    of_numbers,
    of_queues,
    of_routes,
    of_rows,
)


def doubt_of(table: Table, content: Content) -> ReadError | None:
    """The first sign of a wrong reading, or None if it is believable."""
    if table.outline.doubt or table.doubt:
        return table.outline.doubt or table.doubt
    if not isinstance(content, list):
        return next(chain(of_title(table), of_flows(table, content)), None)
    signs = [of_zero]
    if table.outline.fit != Fit.WRITTEN:
        signs += [of_cuts, of_choices, of_queues]
        if table.separator != "arrow":  # No other column is mistaken for one with arrows.
            signs += [of_names, of_numbers, of_routes, of_rows, of_neighbours]
    return next(chain.from_iterable(sign(table, content) for sign in signs), None)
