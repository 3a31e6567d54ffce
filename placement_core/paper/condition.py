"""Condition (*), which every optimal layout satisfies, and the moves that mend a layout.

Above the diagonal of Δ_P, each running sum from the diagonal, rightwards along a row or upwards
along a column, is the change in G when one station moves past those summed. None may be negative.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from placement_core.model.flows import Matrix
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.paper.matrices import STORE, Layout, is_balanced


class NegativeSum(NamedTuple):
    """A running sum of Δ_P in the row or column of `site`, from the diagonal to `reach`."""

    site: int
    reach: int
    saving: int

    @property
    def line(self) -> Literal["row", "column"]:
        return "row" if self.reach > self.site else "column"

    def moved(self, layout: Layout) -> Layout:
        """The layout after the move: the station on `site` passes those summed.

        The store never moves. Where it would, the whole loop turns until it is back on site 0, so
        a sum in its row sends the machines summed, as a block, to the end.

        >>> NegativeSum(1, 3, 25).moved((0, 1, 5, 3, 2, 4))
        (0, 5, 3, 1, 2, 4)
        >>> NegativeSum(0, 2, 9).moved((0, 1, 2, 3))
        (0, 3, 1, 2)
        """
        stations = list(layout)
        stations.insert(self.reach, stations.pop(self.site))
        start = stations.index(STORE)
        return (*stations[start:], *stations[:start])

    def in_words(self, layout: Layout, machines: Sequence[str]) -> Message:
        def name(site: int) -> str:
            return excerpt(machines[layout[site] - 1])

        if self.site == STORE and self.reach > 1:
            return say("paper.move_block", first=name(1), last=name(self.reach))
        if self.site == STORE:
            return say("paper.move_first_to_end", machine=name(1))
        if self.reach == STORE:
            return say("paper.move_past_store", machine=name(self.site))
        if self.line == "row":
            return say("paper.move_after", machine=name(self.site), other=name(self.reach))
        return say("paper.move_before", machine=name(self.site), other=name(self.reach))


def check_papers_loop(scenario: Scenario) -> None:
    """Raises `InputError` where not even the paper's matrices mean anything."""
    if scenario.track != "loop":
        raise InputError("paper.no_other_track")
    if scenario.copies:
        raise InputError("paper.no_copies")


def refusal(scenario: Scenario) -> Message | None:
    """Why (*) says nothing here, if so: it needs every move to be allowed, and judged by G."""
    if scenario.rules:
        return say("paper.no_rules")
    if scenario.objective == "max_laps":
        return say("paper.no_max_laps")
    if scenario.objective != "turnover":
        return say("paper.no_other_objective", objective=scenario.objective)
    return None


def first_row(delta: Matrix) -> int:
    """0 if the store's row counts in (*), otherwise 1.

    Moving the store is the same as turning the loop only when the flows balance. A row of zeros,
    as in a matrix with no store, would add nothing.
    """
    return 0 if any(delta[STORE]) and is_balanced(delta) else 1


def negative_sums(delta: Matrix, layout: Layout) -> Iterator[NegativeSum]:
    """Those of the m² inequalities of (*) that the layout breaks."""
    top = first_row(delta)
    for site in range(top, len(layout)):
        yield from negative_sums_at(delta, layout, site, top)


def negative_sums_at(delta: Matrix, layout: Layout, site: int, top: int) -> Iterator[NegativeSum]:
    """The negative sums in the row, then in the column, of one site. `top` is `first_row`."""
    station = layout[site]
    row = accumulate(delta[station][other] for other in layout[site + 1 :])
    for reach, total in enumerate(row, site + 1):
        if total < 0:
            yield NegativeSum(site, reach, -total)
    column = accumulate(delta[other][station] for other in reversed(layout[top:site]))
    for length, total in enumerate(column, 1):
        # A column's first sum is a single cell, and the first sum of the row above it.
        if total < 0 and length > 1:
            yield NegativeSum(site, site - length, -total)
