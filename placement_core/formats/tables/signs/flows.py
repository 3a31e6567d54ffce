"""Numbers that are probably no loads."""

from collections.abc import Iterator
from typing import Any

from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.captions import measures_in
from placement_core.formats.tables.read import Content
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import cell_at
from placement_core.formats.tables.signs.names import of_fractions
from placement_core.formats.tables.vocabulary import WRITTEN_CORNERS
from placement_core.model.messages import excerpt
from placement_core.model.scenario import Scenario


def is_unlikely(table: Table, content: Content) -> bool:
    """A matrix of zeros, or one as full and symmetric as distances are, yields to any other."""
    if isinstance(content, list) or any("flows" in measures_in(title) for title in _titles(table)):
        return False
    flows = content["flows"]
    pairs = [(row, column) for row in range(min(len(flows), 100)) for column in range(row)]
    is_metric = all(flows[a][b] and flows[a][b] == flows[b][a] for a, b in pairs)
    return (is_metric and len(flows) > 2) or not any(map(any, flows))


def is_undirected(table: Table, scenario: Scenario) -> bool:
    """A chart that fills one side of its diagonal usually adds up both ways of each pair."""
    flows = scenario.flows or ()
    if table.outline.shape != "matrix" or scenario.track != "loop" or len(flows) < 4:
        return False
    below = any(any(row[:site]) for site, row in enumerate(flows))
    return below != any(any(row[site:]) for site, row in enumerate(flows))


def _titles(table: Table) -> list[str]:
    """What may say what the table holds, the nearest first."""
    outline = table.outline
    titles = [row[-1] for index, row in table.sheet.top if index < outline.header][-2:]
    corner = cell_at(outline.labels, table.key) if outline.shape == "matrix" else ""
    return [corner, *reversed(titles), table.sheet.name]


def of_title(table: Table) -> Iterator[ReadError]:
    """A table of distances or times looks like any other, but says what it is."""
    for title in _titles(table):
        said = measures_in(title)
        if said == {"other"} and table.outline.shape != "flow-list":
            yield table.at(ReadError("doubt.title", title=excerpt(title)), 0, table.key)
        if said:
            return


def of_flows(table: Table, content: dict[str, Any]) -> Iterator[ReadError]:
    if table.outline.shape == "flow-list":
        yield from of_fractions(table)
    elif table.rows[1:] and not any(map(any, content["flows"])) and not _is_ours(table):
        yield table.at(ReadError("doubt.blank_form"), 0, table.key + 1)


def _is_ours(table: Table) -> bool:
    """We write every zero, where a form has blanks."""
    return _titles(table)[0] in WRITTEN_CORNERS and all(cell_at(row, 1) for row in table.rows)
