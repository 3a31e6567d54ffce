"""Tries a table's outlines in turn, until one yields something believable."""

from dataclasses import dataclass

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.tables.details import roles_in
from placement_core.formats.tables.findings import Findings
from placement_core.formats.tables.names import NOT_CALCULATED
from placement_core.formats.tables.outline import Fit, Outline
from placement_core.formats.tables.read import Content, content_of
from placement_core.formats.tables.read.table import Table
from placement_core.formats.tables.sheet import Sheet
from placement_core.formats.tables.signs import doubt_of
from placement_core.formats.tables.signs.flows import is_unlikely
from placement_core.model.messages import InputError, say

_MOST_TRIALS = 10
_MOST_OFFERED = 2
# Any other error is a fault of the file, which another outline would only hide.
_ERRORS_OF_A_WRONG_READING = frozenset(
    ("cell.step_twice", "table.no_rows", "scenario.too_many_machines", "scenario.too_many_products")
)


@dataclass
class Trial:
    """What an outline yielded: with an `error`, nothing; with a `doubt`, nothing likely."""

    outline: Outline
    table: Table | None = None
    content: Content | None = None
    error: ReadError | None = None
    doubt: ReadError | None = None

    @classmethod
    def of(cls, outline: Outline, options: ReadOptions) -> "Trial":
        if outline.fit == Fit.INCOMPLETE:
            return cls(outline, error=outline.question, doubt=outline.question)
        try:
            table = Table(outline, options)
            content = content_of(table)
        except InputError as caught:
            error = ReadError.of(caught)
            own = error if error.cause in _ERRORS_OF_A_WRONG_READING else None
            return cls(outline, error=error, doubt=outline.doubt or own)
        return cls(outline, table, content, doubt=doubt_of(table, content))

    @property
    def is_sound(self) -> bool:
        return not self.error and not self.doubt

    @property
    def is_unlikely(self) -> bool:
        return bool(self.table and self.content and is_unlikely(self.table, self.content))

    @property
    def shop(self) -> object:
        """What was read, but for the products' names."""
        return [e.route for e in self.content] if isinstance(self.content, list) else self.content


def trials_of(outlines: list[Outline], options: ReadOptions) -> tuple[Trial | None, list[Trial]]:
    """The first trial that may be taken unasked, if any, and those that were passed over."""
    passed: list[Trial] = []
    best = max((outline.fit for outline in outlines if not outline.tentative), default=Fit.NAMED)
    for outline in outlines[:_MOST_TRIALS]:
        trial = Trial.of(outline, options)
        # A mere hint does not overrule what the headers say, however odd that turns out.
        is_weaker = bool(passed) and outline.fit < min(Fit.NAMED, best)
        if not (trial.doubt or outline.tentative or is_weaker):
            return trial, passed
        passed.append(trial)
        if outline.shape == "matrix" and outline.fit == Fit.FRAMED and not outline.rank:
            break  # It is a matrix, if not of flows, and no other shape can mend that.
    return None, passed


def settled(trial: Trial, outlines: list[Outline], options: ReadOptions) -> Trial:
    """The trial, unless it has a fault, a question, or a rival that is as likely and differs."""
    outline = trial.outline
    if trial.error:
        raise trial.error
    equals = (other for other in outlines if other.standing == outline.standing)
    for rival in (Trial.of(other, options) for other in equals if other is not outline):
        if rival.is_sound and rival.shop != trial.shop:
            other = rival.outline
            error = ReadError("table.two_readings", first=roles_in(outline), second=roles_in(other))
            raise error.offering(outline.way_from(other), other.way_from(outline))
    if outline.question:
        raise outline.question
    return trial


def refusal_of(passed: list[Trial], findings: Findings) -> ReadError:
    """Why nothing was taken, with the outlines that the user may yet choose."""
    firm = [trial for trial in passed if not trial.outline.tentative]
    offered = [trial.outline for trial in passed if trial.is_sound][:_MOST_OFFERED]
    offered[1:] = [
        outline for outline in offered[1:] if outline.fit > Fit.GUESSED or not outline.labels
    ]
    # What is lacking is best told of the shape that will be offered.
    if offered and all(trial.outline.fit == Fit.INCOMPLETE for trial in firm):
        firm.sort(key=lambda trial: trial.outline.shape != offered[0].shape)
    first = (firm or passed)[0]
    error = first.doubt if firm and first.doubt else ReadError("table.unknown_table")
    is_whole = bool(firm) and first.outline.fit > Fit.INCOMPLETE
    findings.outline = offered[0] if offered and not is_whole else first.outline
    if not is_whole and (lost := _first_not_calculated(first.outline.sheet)):
        return first.outline.sheet.at(ReadError("cell.not_calculated"), *lost)
    own = error.ways
    error.ways = tuple(outline.way_from(first.outline if is_whole else None) for outline in offered)
    if is_whole and not own and not first.error:
        own = (ReadOptions(shape=first.outline.shape),)
    return error.offering(*own)


def _first_not_calculated(sheet: Sheet) -> tuple[int, int] | None:
    """Formulas with no results hide what a table is."""
    lost = ((index, row.index(NOT_CALCULATED)) for index, row in sheet.top if NOT_CALCULATED in row)
    return next(lost, None)


def obeyed(passed: list[Trial]) -> Trial:
    """The likeliest reading that the user's choice allows, with its doubt as a warning."""
    trial = passed[0]
    if trial.outline.tentative:
        trial = next((other for other in passed if other.is_sound), trial)
    if trial.table and trial.doubt:
        trial.table.notes.append(say("table.as_chosen", doubt=trial.doubt.message))
    return trial
