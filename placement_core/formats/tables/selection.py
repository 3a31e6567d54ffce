"""Chooses among the tables of a file and their outlines, and says how it read the chosen one."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from placement_core.formats.reading import Reading, ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import name_key
from placement_core.formats.summary import understood
from placement_core.formats.tables.assembly import scenario_of
from placement_core.formats.tables.delimited import unpacked
from placement_core.formats.tables.details import details_of
from placement_core.formats.tables.findings import Findings
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.recognise import outlines_of
from placement_core.formats.tables.recognise.blocks import blocks_of
from placement_core.formats.tables.settings import settings_in, without_settings
from placement_core.formats.tables.sheet import Sheet, without_dittos
from placement_core.formats.tables.signs.flows import is_undirected
from placement_core.formats.tables.trial import Trial, obeyed, refusal_of, settled, trials_of
from placement_core.formats.tables.vocabulary import WRITTEN_CORNERS, WRITTEN_HEADERS
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.validation import some

Sheets: TypeAlias = Mapping[str, Callable[[], Sheet]]

# A report of ours keeps its scenario on this sheet, and only results on the others.
SCENARIO_SHEETS = {"en": "Scenario", "ru": "Сценарий"}
_OPENINGS = {*(header[:3] for header in WRITTEN_HEADERS), *zip(WRITTEN_CORNERS)}
_MOST_WAYS = 4


@dataclass(eq=False)
class _Block:
    """One table of a sheet, with its outlines, the likeliest first."""

    cells: Sheet
    outlines: list[Outline]

    @property
    def is_named(self) -> bool:
        return self.outlines[0].fit >= Fit.NAMED

    @property
    def merit(self) -> tuple[bool, bool, Fit, bool]:
        """Routes say more than the flows that follow from them, so they win a tie."""
        best = self.outlines[0]
        return self.is_named, not self.cells.hidden, min(best.fit, Fit.PLAIN), not best.has_flows


def read_sheets(sheets: Sheets, options: ReadOptions, findings: Findings) -> Reading:
    """Raises a `ReadError` whose ways out have been tried."""
    findings.sheet_names = [name for name in sheets if name]
    book = _Book(sheets)
    try:
        return book.read(options, findings)
    except InputError as caught:
        error = ReadError.of(caught)
    ways = [way for n, way in enumerate(error.ways) if way not in error.ways[:n]][:_MOST_WAYS]
    error.ways = tuple(filter(None, (book.completed(way, error, options) for way in ways)))
    if len(sheets) > 1 and findings.sheet:
        raise error.at(say("table.sheet", sheet=findings.sheet.name))
    raise error


class _Book:
    def __init__(self, sheets: Sheets) -> None:
        self._names, self._loaders = list(sheets), sheets
        self._sheet = cache(lambda name: without_dittos(unpacked(sheets[name]())))
        self._tables = cache(lambda name: blocks_of(without_settings(self._sheet(name))))

    def read(self, options: ReadOptions, findings: Findings) -> Reading:
        blocks = self._blocks(options, findings)
        findings.has_shop = any(block.is_named for block in blocks)
        block, trial, is_close = self._choose(blocks, options, findings)
        name = block.cells.name
        findings.sheet, findings.outline = self._sheet(name), trial.outline
        others = [other for other in blocks if other is not block and other.is_named]
        try:
            trial = settled(trial, block.outlines, options)
            assert trial.table
            assert trial.content is not None
            if not options.sheet:
                _check_whole(trial, others)
            fields = settings_in(self._sheet(name))
            beside = [] if self._report() else list(self._beside(block.cells))
            scenario = scenario_of(trial.table, trial.content, fields, beside)
        except InputError as caught:
            ways = (other.outlines[0].way_from(trial.outline) for other in others[:2])
            raise ReadError.of(caught).offering(*ways) from None
        details = details_of(trial.table, findings.encoding)
        notes = [*block.cells.notes, *trial.table.notes, *_unread(trial.table, block, blocks)]
        if trial.is_unlikely and any(map(any, scenario.flows or ())):
            notes.append(say("table.like_distances"))
        if is_undirected(trial.table, scenario):
            notes.append(say("table.triangle"))
        # The code pages of the Latin alphabet cannot be told apart.
        if is_close or (findings.encoding == "Windows-1252" and not options.encoding):
            notes.insert(0, details)
        return understood(scenario, notes, details, trial.table.weight_unit)

    def completed(
        self, way: ReadOptions, error: ReadError, options: ReadOptions
    ) -> ReadOptions | None:
        """The way out, with any other columns that it needs. None if it leads nowhere."""
        causes = [error.cause]
        while True:
            try:
                self.read(options.merged(way), Findings())
            except InputError as caught:
                later = ReadError.of(caught)
            else:
                return way
            if not later.ways or later.cause in causes or later.cause.startswith("doubt."):
                return None
            if later.ways[0].given.keys() != {"columns"}:
                return way  # A decimal mark or an order of dates is for the user alone to settle.
            causes.append(later.cause)
            way = way.merged(later.ways[0])

    def _choose(
        self, blocks: list[_Block], options: ReadOptions, findings: Findings
    ) -> tuple[_Block, Trial, bool]:
        """The first table with a believable reading, and whether that was a close call."""
        rejected: list[list[Trial]] = []
        unlikely: list[tuple[_Block, Trial, bool]] = []
        for block in blocks:
            if blocks[0].is_named and not block.is_named:
                break  # A mere guess does not stand in for the table that the headers name.
            trial, passed = trials_of(block.outlines, options)
            if trial and trial.error and (rejected or unlikely) and not block.is_named:
                continue
            if trial is None:
                rejected.append(passed)
                continue
            is_close = bool(passed or unlikely) or trial.outline.fit == Fit.GUESSED
            if not trial.is_unlikely:
                return block, trial, is_close
            unlikely.append((block, trial, is_close))
        if unlikely:
            return unlikely[0]
        if options.insists:
            return blocks[0], obeyed(rejected[0]), False
        findings.sheet = self._sheet(blocks[0].cells.name)
        error = refusal_of(rejected[0], findings)
        others = [block.outlines[0] for block in blocks[1:] if block.outlines[0].fit]
        raise error.offering(*(other.way_from(blocks[0].outlines[0]) for other in others[:2]))

    def _blocks(self, options: ReadOptions, findings: Findings) -> list[_Block]:
        """The tables that the options leave open, the likeliest first."""
        blocks, errors = [], []
        names = self._wished(options.sheet)
        # All are unpacked first, so that a workbook past its limits is refused before any work.
        for name in names:
            self._loaders[name]()
        for name in names:
            tables = self._tables(name)
            if not (findings.sheet and findings.sheet.top):
                findings.sheet = self._sheet(name)
            if row := options.header_row:
                tables = [next((cells for cells in tables if row <= len(cells.rows)), tables[-1])]
            for cells in tables:
                try:
                    if found := outlines_of(cells, options):
                        blocks.append(_Block(cells, found))
                except InputError as error:
                    errors.append(error)  # A chosen column or row need be on one sheet only.
        if not blocks:
            raise errors[0] if errors else InputError("file.empty")
        return sorted(blocks, key=lambda block: block.merit, reverse=True)

    def _wished(self, wish: str | None) -> list[str]:
        names = self._names
        if not wish or names == [""]:
            return self._report() or sorted(names, key=lambda n: n not in SCENARIO_SHEETS.values())
        matching = [name for name in names if name == wish]
        matching += [name for name in names if name_key(name) == name_key(wish)]
        matching += [name for number, name in enumerate(names, 1) if str(number) == wish]
        if not matching:
            raise InputError("table.no_such_sheet", sheet=excerpt(wish), known=some(names))
        return matching[:1]

    def _report(self) -> list[str]:
        """The one sheet to read, if this is a report of ours."""
        return [
            name
            for name in self._names
            if name in SCENARIO_SHEETS.values()
            if (top := self._sheet(name).row(0))[:3] in _OPENINGS or top[:1] in _OPENINGS
        ][:1]

    def _beside(self, cells: Sheet) -> Iterator[Sheet]:
        return (table for name in self._names for table in self._tables(name) if table is not cells)


def _check_whole(trial: Trial, others: list[_Block]) -> None:
    """One product is no shop if other sheets hold the rest, under the same header."""
    outline = trial.outline
    if outline.shape != "operations" or len(trial.content or ()) > 1:
        return
    alike = [other.cells.name for other in others if other.outlines[0].labels == outline.labels]
    if names := [name for name in alike if name != outline.sheet.name]:
        error = ReadError("table.sheet_each", sheets=some(names))
        raise error.offering(ReadOptions(sheet=outline.sheet.name))


def _unread(table: Table, chosen: _Block, blocks: list[_Block]) -> Iterator[Message]:
    name, lenders = chosen.cells.name, set(map(id, table.lenders))
    others = [block for block in blocks if block is not chosen and id(block.cells) not in lenders]
    elsewhere = [
        block.cells.name for block in others if block.is_named and block.cells.name != name
    ]
    if elsewhere:
        yield say("table.other_sheets", sheets=some(list(dict.fromkeys(elsewhere))))
    for block in others:
        is_below = len(block.cells.rows) > len(chosen.cells.rows)
        if block.cells.name == name and (block.is_named or is_below):
            row = block.outlines[0].header_row or block.cells.top[0][0] + 1
            yield say("table.other_table", row=str(row))
