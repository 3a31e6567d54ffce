"""The best layout for every limit on the moves from today's: what a few moves already save."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.scenario import Scenario
from placement_core.planning.descent import Descent
from placement_core.planning.outcomes import Outcome, outcome_of
from placement_core.planning.problem import Problem, problem_of
from placement_core.planning.search import Finding, findings
from placement_core.planning.ties import Ties, ties
from placement_core.planning.turns import take_turn

# Up to here the curve has a point for every limit; beyond, each is a fifth above the last.
_EVERY_LIMIT_TO = 40
_UNLIMITED_START = 200
_FIRST_TURN = 8


class Move(NamedTuple):
    machine: str
    source: int
    target: int

    def to_document(self) -> dict[str, object]:
        return {"machine": self.machine, "from": self.source, "to": self.target}


@dataclass(frozen=True)
class Curve:
    """The best layout by the most moves allowed. It is complete once every point is proved."""

    points: dict[int, Outcome]
    is_complete: bool


def moves_to(scenario: Scenario, order: Sequence[str]) -> list[Move]:
    """The moves from today's layout, each followed by that of the machine it displaces.

    >>> from placement_core.model.scenario import Product
    >>> moves_to(Scenario([Product("Shaft", ["Saw", "Mill", "Drill"])]), ["Drill", "Mill", "Saw"])
    [Move(machine='Saw', source=1, target=3), Move(machine='Drill', source=3, target=1)]
    """
    target_of = {machine: site for site, machine in enumerate(order, 1)}
    moves = []
    for site in range(1, len(order) + 1):
        while (target := target_of.pop(machine := scenario.today[site - 1], site)) != site:
            moves.append(Move(machine, site, target))
            site = target
    return moves


def saving_curve(
    scenario: Scenario,
    *,
    seed: int = 0,
    start: Sequence[int] | None = None,
    up_to: int | None = None,
) -> Job[Curve]:
    """From no moves to as many as the best layout of all needs, or to `up_to`."""
    problem = yield from problem_of(scenario)
    ledger = _Ledger(scenario, problem, up_to)
    yield ledger.curve()
    with ExitStack() as jobs:
        unlimited = jobs.enter_context(closing(ledger.work(problem.size, seed, start)))
        for step in islice(unlimited, _UNLIMITED_START):
            yield step
            if ledger.has_end():
                break
        # The lowest open limit is the likeliest to be proved, so its search is never dropped.
        # The others get a fresh try each round, twice as long as the last.
        lowest, search = None, unlimited
        for lap in count():
            if ledger.curve().is_complete:
                break
            turn = _FIRST_TURN << lap
            yield from take_turn(unlimited, turn)
            for limit in ledger.open_limits():
                if not (still_open := ledger.open_limits()):
                    break
                if lowest != still_open[0]:
                    if lowest is not None:
                        search.close()
                    lowest = still_open[0]
                    search = jobs.enter_context(closing(ledger.work(lowest, seed)))
                yield from take_turn(search, turn * (2 if lap else 1))
                if limit != lowest and limit in still_open:
                    with closing(ledger.work(limit, seed + lap)) as attempt:
                        yield from take_turn(attempt, turn)
    yield ledger.curve()


class _Ledger:
    """Pools the searches: a layout serves every higher limit, and a proof every lower one."""

    def __init__(self, scenario: Scenario, problem: Problem, up_to: int | None) -> None:
        self.scenario, self.problem, self.up_to = scenario, problem, up_to
        self.by_moves: dict[int, Finding] = {}
        # For each limit searched: floors for the optimum's worst laps and for its load.
        self.floors: dict[int, tuple[int, int]] = {}
        self.hopeless = -1  # The highest limit within which no layout keeps the rules.

    def work(self, limit: int, seed: int, start: Sequence[int] | None = None) -> Job[Curve]:
        problem = replace(self.problem, max_moves=limit if limit < self.problem.size else None)
        yield from self._borrow(problem, limit)
        known = self._best(limit)
        floor = known.bound if known and known.bound else None
        found = None
        with closing(findings(problem, seed, known.order if known else start, floor)) as job:
            for step in job:
                if isinstance(step, Pause):
                    yield step
                    continue
                found = step
                self._record(step)
                worst, load = self.floors.get(limit, (1, 0))
                self.floors[limit] = max(worst, step.worst_bound), max(load, step.bound)
                yield self.curve()
        if found is None:
            self.hopeless = max(self.hopeless, limit)
            yield self.curve()
        elif problem.max_moves is None:
            # The curve ends at whichever optimum needs the fewest moves.
            with closing(ties(problem, found)) as listing:
                for tied in listing:
                    if isinstance(tied, Ties):
                        self._record(found._replace(order=tied.orders[0]))
                    yield tied if isinstance(tied, Pause) else self.curve()

    def curve(self) -> Curve:
        points = {}
        for limit in self._limits():
            if found := self._best(limit):
                points[limit] = outcome_of(self.scenario, found)
            else:
                points[limit] = Outcome("infeasible" if limit <= self.hopeless else "unknown")
        is_whole = self.has_end() or self.up_to in points
        is_proved = all(point.status in ("optimal", "infeasible") for point in points.values())
        return Curve(points, is_whole and is_proved)

    def has_end(self) -> bool:
        """Whether the optimum with no limit is settled."""
        overall = self._best(self.problem.size)
        return self.hopeless == self.problem.size or bool(overall and overall.is_proved)

    def open_limits(self) -> list[int]:
        limits = (limit for limit in self._limits() if limit > self.hopeless)
        return [limit for limit in limits if not ((b := self._best(limit)) and b.is_proved)]

    def _borrow(self, problem: Problem, limit: int) -> Steps[None]:
        """Cut the better layouts of higher limits down to this one."""
        higher = sorted(moves for moves in self.by_moves if moves > limit)
        for moves in dict.fromkeys(higher[:1] + higher[-1:]):
            if order := (yield from Descent(problem).settle(self.by_moves[moves].order)):
                self._record(Finding(order, problem.cost(order), 0, problem.worst_laps(order)))

    def _record(self, found: Finding) -> None:
        moves = self.problem.moves(found.order)
        if moves not in self.by_moves or found.rank < self.by_moves[moves].rank:
            self.by_moves[moves] = found

    def _limits(self) -> Iterator[int]:
        overall = self._best(self.problem.size)
        last = self.problem.moves(overall.order) if overall else 0
        last = last if self.up_to is None else min(last, self.up_to)
        limit = 0
        while limit < last:
            yield limit
            limit += 1 if limit < _EVERY_LIMIT_TO else limit // 5
        yield last

    def _best(self, limit: int) -> Finding | None:
        """The best layout known within the limit, with all that is proved about it."""
        within = [(found.rank, moves) for moves, found in self.by_moves.items() if moves <= limit]
        if not within:
            return None
        found = self.by_moves[min(within)[1]]
        floors = {wider: floor for wider, floor in self.floors.items() if wider >= limit}
        # A wider limit bounds the load here only if it cannot buy fewer laps with more load.
        loads = [
            load
            for wider, (worst, load) in floors.items()
            if wider == limit or worst == found.worst
        ]
        worst_bound = max((worst for worst, _ in floors.values()), default=1)
        return found._replace(bound=max(loads, default=0), worst_bound=worst_bound)
