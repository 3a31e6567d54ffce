"""A scenario as the searches see it: indices, whole loads, and sites counted from 0."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import gt, itemgetter, ne, sub
from typing import TypeAlias

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Matrix, Order, backward_load, positions
from placement_core.model.rules import Avoid, Before, Pin, Rule
from placement_core.model.scenario import Scenario

Pair: TypeAlias = tuple[int, int]

# The simple operations between two pauses: about 10 ms of CPython.
_SHIFT = 100_000


class Meter:
    """Counts work, so that a job pauses often enough at any size without reading the clock."""

    def __init__(self) -> None:
        self._work = 0

    def is_due(self, work: int) -> bool:
        self._work += work
        if self._work < _SHIFT:
            return False
        self._work = 0
        return True


@dataclass(frozen=True)
class Problem:
    """Find the order with the least backward load among those that keep every limit.

    `net[a][b]` is what the load grows by when `a` goes from before `b` to after it.
    `sites` holds a bit set of the sites allowed, for each machine that a rule names.
    `routes` is empty unless laps are limited, or are going to be.
    """

    matrix: Matrix
    net: Matrix
    today: Order
    sites: Mapping[int, int]
    before: tuple[Pair, ...] = ()
    adjacent: tuple[Pair, ...] = ()
    max_moves: int | None = None
    routes: tuple[Order, ...] = ()
    max_laps: int | None = None

    @property
    def size(self) -> int:
        return len(self.today)

    @cached_property
    def home(self) -> list[int]:
        """Each machine's site today."""
        return positions(self.today)

    @cached_property
    def long_routes(self) -> tuple[Order, ...]:
        """The routes with enough steps to go past `max_laps`."""
        most = self.max_laps
        return () if most is None else tuple(route for route in self.routes if len(route) > most)

    @cached_property
    def check_work(self) -> int:
        """Roughly the operations that one call of `keeps` takes."""
        return 20 + self.size + 4 * len(self.sites) + sum(10 + len(r) for r in self.long_routes)

    def cost(self, order: Sequence[int]) -> int:
        return backward_load(self.matrix, order)

    def moves(self, order: Sequence[int]) -> int:
        """The machines that stand on another site than today."""
        return sum(map(ne, order, self.today))

    def worst_laps(self, order: Sequence[int]) -> int:
        site_of = positions(order)
        return max((laps_of(route, site_of) for route in self.routes), default=1)

    def keeps(self, order: Sequence[int]) -> bool:
        """Whether the order is within the rules and the limits on moves and laps."""
        if self.max_moves is not None and self.moves(order) > self.max_moves:
            return False
        site_of = positions(order)
        return (
            all(allowed >> site_of[machine] & 1 for machine, allowed in self.sites.items())
            and all(site_of[first] < site_of[second] for first, second in self.before)
            and all(abs(site_of[first] - site_of[second]) == 1 for first, second in self.adjacent)
            and all(laps_of(route, site_of) <= (self.max_laps or 0) for route in self.long_routes)
        )

    def next_after(self, placed: int) -> int:
        """With this bit set of machines on the first sites, those that the rules allow next."""
        candidates, due = self._by_site[placed.bit_count()]
        allowed = candidates & ~placed
        if overdue := due & ~placed:
            allowed &= overdue if overdue.bit_count() == 1 else 0
        for first, second in self.before:
            if not placed >> first & 1:
                allowed &= ~(1 << second)
        for first, second in self.adjacent:
            if (placed >> first ^ placed >> second) & 1:
                allowed &= 1 << first | 1 << second
        return allowed

    @cached_property
    def _by_site(self) -> list[Pair]:
        """For each site, the machines that may take it, and those that may take no later one."""
        return [
            (
                sum((self.sites.get(m, -1) >> site & 1) << m for m in range(self.size)),
                sum(1 << machine for machine, left in self.sites.items() if not left >> site + 1),
            )
            for site in range(self.size)
        ]

    def under(self, rules: Iterable[Rule], index_of: Mapping[str, int]) -> "Problem":
        """The same problem with these rules in place of its own."""
        sites: dict[int, int] = {}
        before, adjacent = [], []
        for rule in rules:
            machines = [index_of[name] for name in rule.machines]
            for machine in machines:
                sites.setdefault(machine, (1 << self.size) - 1)
            if isinstance(rule, Pin):
                sites[machines[0]] &= 1 << (int(rule.site) - 1)
            elif isinstance(rule, Avoid):
                sites[machines[0]] &= ~(1 << (int(rule.site) - 1))
            elif isinstance(rule, Before):
                before.append((machines[0], machines[1]))
            else:
                adjacent.append((min(machines), max(machines)))
        return replace(
            self,
            sites=sites,
            before=_along_chains(tuple(dict.fromkeys(before))),
            adjacent=tuple(dict.fromkeys(adjacent)),
        )


@dataclass
class Hunt:
    """What an exact search is after: every order that keeps `problem` and costs at most `ceiling`.

    Between steps the caller may lower `ceiling`, or the problem's limit on moves or on laps.
    The search raises `bound`: no such order that it has yet to yield costs less.
    """

    problem: Problem
    ceiling: int
    bound: int = 0
    # What a search leaves for a next hunt that differs only in its ceiling and its limit on laps.
    tables: object = None

    def wants(self, order: Sequence[int]) -> bool:
        return self.problem.keeps(order) and self.problem.cost(order) <= self.ceiling


def problem_of(scenario: Scenario, max_moves: int | None = None) -> Steps[Problem]:
    flows = scenario.integer_flows
    if max_moves is not None and max_moves >= len(scenario.machines):
        max_moves = None
    routes = flows.routes if scenario.objective == "max_laps" else ()
    problem = Problem(
        flows.between,
        (yield from net_of(flows.between)),
        scenario.indices(scenario.today),
        {},
        max_moves=max_moves,
        routes=tuple(dict.fromkeys(map(tuple, routes))),
    )
    return problem.under(scenario.rules, scenario.index_of)


def net_of(matrix: Matrix) -> Steps[Matrix]:
    net, meter = [], Meter()
    for machine, row in enumerate(matrix):
        net.append(list(map(sub, row, map(itemgetter(machine), matrix))))
        if meter.is_due(len(row)):
            yield Pause.WORKING
    return net


def laps_of(route: Sequence[int], site_of: Sequence[int]) -> int:
    sites = [site_of[machine] for machine in route]
    return 1 + sum(map(gt, sites, sites[1:]))


def _along_chains(before: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Each pair after those that lead up to it, so that one pass carries a limit down a chain."""
    # Not graphlib, for which the page would have to fetch the rest of Python's library.
    waits, leaving = Counter(second for _, second in before), defaultdict(list)
    for pair in before:
        leaving[pair[0]].append(pair)
    ordered = [pair for pair in before if not waits[pair[0]]]
    for _, second in ordered:
        waits[second] -= 1
        if not waits[second]:
            ordered += leaving[second]
    # Pairs on or after a cycle never come up.
    return tuple(dict.fromkeys((*ordered, *before)))
