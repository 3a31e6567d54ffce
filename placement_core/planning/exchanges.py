"""The exact search for a few moves: decide, busiest machine first, who stays and who goes where.

Machines are numbered here by their sites of today. While some are undecided they count as at home,
and a table gives what each would change by moving alone. Two that both move differ from the sum of
their entries by no more than the flow between them, which gives a bound; it tightens quickly,
because the flows among the undecided soon grow small.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, islice, pairwise
from operator import add
from typing import NamedTuple

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.planning.problem import Hunt, Meter, Problem, laps_of
from placement_core.planning.sites import Sites, narrow

MOST_MOVES = 12
_ROUTES_WATCHED = 3


class _Gauge(NamedTuple):
    """A sum over reversed pairs that has a limit: the load, or one route's laps.

    `table[machine][site]` less `table[machine][machine]` is the change if that machine alone moves.
    """

    is_load: bool
    weights: Matrix
    table: Sequence[list[int]]
    total: int

    def after(self, machine: int, site: int, others: Iterable[int]) -> "_Gauge":
        table, weights = list(self.table), self.weights[machine]
        low, high = min(machine, site), max(machine, site)
        for other in others:
            if weight := weights[other]:
                row, shift = table[other], other > machine
                change = weight if (site > machine) == shift else -weight
                passed = [entry + change for entry in row[low + shift : high + shift]]
                table[other] = row[: low + shift] + passed + row[high + shift :]
        total = self.total + table[machine][site] - table[machine][machine]
        return _Gauge(self.is_load, self.weights, table, total)


class _State(NamedTuple):
    moves: tuple[tuple[int, int], ...]
    displaced: frozenset[int]  # undecided machines whose sites are taken
    vacated: frozenset[int]
    sites: Sites  # in the problem's own numbering
    gauges: list[_Gauge]


def search_exchanges(hunt: Hunt) -> Job[Order]:
    problem, meter = hunt.problem, Meter()
    sites = dict(problem.sites)
    if (yield from narrow(problem, sites, meter)):
        return
    gauges = yield from _gauges(hunt, meter)
    search = _Search(hunt, (yield from _turns(problem, gauges, meter)))
    yield from search.decide(0, _State((), frozenset(), frozenset(), sites, gauges))


class _Search:
    def __init__(self, hunt: Hunt, turns: list[int]) -> None:
        self.hunt, self.turns, self.meter = hunt, turns, Meter()
        self.today = hunt.problem.today
        self.turn_of = {machine: turn for turn, machine in enumerate(turns)}
        self.partners: dict[tuple[int, int], list[tuple[int, int]]] = {}
        self.slacks: dict[tuple[int, int, int], dict[int, int]] = {}

    def decide(self, first_turn: int, state: _State) -> Job[Order]:
        """Every wanted order in which the machines before this turn do as the state says."""
        if not state.displaced:
            order = list(self.today)
            for machine, site in state.moves:
                order[site] = self.today[machine]
            is_within = all(gauge.total <= self._limit(gauge) for gauge in state.gauges)
            if is_within and self.hunt.wants(order):
                yield tuple(order)
        for turn in range(first_turn, len(self.turns)):
            machine = self.turns[turn]
            spare = (self.hunt.problem.max_moves or 0) - len(state.moves) - len(state.displaced)
            if spare < (0 if state.displaced else 2):
                return
            must_move = machine in state.displaced
            if not (spare or must_move):
                continue
            targets, may_stay = yield from self._prospects(turn, state, spare)
            for site, floors in targets:
                if any(f > self._limit(g) for f, g in zip(floors, state.gauges, strict=True)):
                    continue
                if (sites := (yield from self._narrowed(state.sites, machine, site))) is not None:
                    yield from self.decide(turn + 1, self._moved(state, turn, site, spare, sites))
            if must_move or not may_stay:
                return
            if (sites := (yield from self._narrowed(state.sites, machine, machine))) is None:
                return
            state = state._replace(sites=sites)

    def _prospects(
        self, turn: int, state: _State, spare: int
    ) -> Steps[tuple[list[tuple[int, list[int]]], bool]]:
        """Sites worth moving to, best first, with a floor for each gauge; and if it may stay."""
        machine, displaced, vacated = self.turns[turn], state.displaced, state.vacated
        movers = self.turns[turn:] if spare else list(displaced)
        open_sites = [*vacated, *(site for site in movers if site not in displaced)]
        left = spare - (machine not in displaced)
        targets: dict[int, list[int]] = {
            site: [] for site in open_sites if site != machine and (left or site in vacated)
        }
        may_stay = True
        for number, gauge in enumerate(state.gauges):
            slack = self.slacks.setdefault((number, turn, len(displaced) + spare - 1), {})
            hopes = {}
            for other in movers:
                if other not in slack:
                    slack[other] = self._slack(number, gauge, other, turn, len(displaced) + spare)
                row = gauge.table[other]
                hopes[other] = min(map(row.__getitem__, open_sites)) - row[other] - slack[other]
                if len(movers) > 100 and self.meter.is_due(len(movers)):
                    yield Pause.WORKING
            del hopes[machine]
            base = gauge.total + sum([hopes[other] for other in displaced if other != machine])
            gains = sorted([h for other, h in hopes.items() if h < 0 and other not in displaced])
            limit, row = self._limit(gauge), gauge.table[machine]
            may_stay = may_stay and base + sum(gains[:spare]) <= limit
            base -= row[machine] + slack[machine]
            filling, displacing = base + sum(gains[:left]), base + sum(gains[: max(0, left - 1)])
            targets = {
                site: [*floors, floor]
                for site, floors in targets.items()
                if (floor := row[site] + (filling if site in vacated else displacing + hopes[site]))
                <= limit
            }
            if self.meter.is_due(150 + len(movers) * (10 + len(open_sites) // 2)):
                yield Pause.WORKING
        return sorted(targets.items(), key=lambda target: target[::-1]), may_stay

    def _slack(self, number: int, gauge: _Gauge, machine: int, turn: int, movers: int) -> int:
        """The machine's half of the most that moving along with others can gain."""
        if (number, machine) not in self.partners:
            weights = enumerate(gauge.weights[machine])
            partners = [(abs(weight), self.turn_of[other]) for other, weight in weights if weight]
            self.partners[number, machine] = sorted(partners, reverse=True)
        undecided = (weight for weight, when in self.partners[number, machine] if when >= turn)
        return (sum(islice(undecided, movers - 1)) + 1) // 2

    def _moved(self, state: _State, turn: int, site: int, spare: int, sites: Sites) -> _State:
        machine = self.turns[turn]
        displaced, vacated = state.displaced - {machine}, state.vacated - {site}
        if machine not in state.displaced:
            vacated, spare = vacated | {machine}, spare - 1
        if site not in state.vacated:
            displaced, spare = displaced | {site}, spare - 1
        others = self.turns[turn + 1 :] if spare else displaced
        gauges = [gauge.after(machine, site, others) for gauge in state.gauges]
        return _State((*state.moves, (machine, site)), displaced, vacated, sites, gauges)

    def _narrowed(self, sites: Sites, machine: int, site: int) -> Steps[Sites | None]:
        """What the rules leave open once this is decided. None if they cannot be kept."""
        named = self.today[machine]
        if named not in sites or sites[named] == 1 << site:
            return sites
        if not sites[named] >> site & 1:
            return None
        sites = {**sites, named: 1 << site}
        return None if (yield from narrow(self.hunt.problem, sites, self.meter)) else sites

    def _limit(self, gauge: _Gauge) -> int:
        return self.hunt.ceiling if gauge.is_load else self.hunt.problem.max_laps or 0


def _gauges(hunt: Hunt, meter: Meter) -> Steps[list[_Gauge]]:
    """The load, unless any will do, and the routes with the most laps today."""
    problem, home = hunt.problem, hunt.problem.home
    gauges = []
    if hunt.ceiling < sum(map(sum, problem.matrix)) or not problem.long_routes:
        total = problem.cost(problem.today)
        gauges.append((yield from _gauge(True, problem.net, problem.today, total, meter)))
    routes = sorted(problem.long_routes, key=lambda route: -laps_of(route, home))
    for route in routes[:_ROUTES_WATCHED]:
        net = [[0] * problem.size for _ in home]
        for source, target in pairwise(route):
            net[source][target] += 1
            net[target][source] -= 1
        gauges.append((yield from _gauge(False, net, problem.today, laps_of(route, home), meter)))
    return gauges


def _gauge(is_load: bool, net: Matrix, today: Order, total: int, meter: Meter) -> Steps[_Gauge]:
    weights, table = [], []
    for site, machine in enumerate(today):
        flows = net[machine]
        row = [-flows[other] for other in today[:site]] + [flows[other] for other in today[site:]]
        weights.append(row)
        table.append([*list(accumulate(row[site::-1]))[::-1], *accumulate(row[site + 1 :])])
        if meter.is_due(2 * len(today)):
            yield Pause.WORKING
    return _Gauge(is_load, weights, table, total)


def _turns(problem: Problem, gauges: list[_Gauge], meter: Meter) -> Steps[list[int]]:
    """First the machines that break a rule today, then whoever has most to do with the rest."""
    home, gauge = problem.home, gauges[0]
    urgent = {home[m] for m, allowed in problem.sites.items() if not allowed >> home[m] & 1}
    broken = [(a, b) for a, b in problem.before if home[a] > home[b]]
    broken += [(a, b) for a, b in problem.adjacent if abs(home[a] - home[b]) > 1]
    urgent.update(home[machine] for pair in broken for machine in pair)
    stakes = []
    for weights, row in zip(gauge.weights, gauge.table, strict=True):
        stakes.append(sum(map(abs, weights)) - min(row) // 2)
        if meter.is_due(len(row)):
            yield Pause.WORKING
    turns, left = [], set(range(problem.size))
    while left:
        turns.append(max(left & urgent or left, key=stakes.__getitem__))
        left.remove(turns[-1])
        stakes = list(map(add, stakes, [-abs(weight) for weight in gauge.weights[turns[-1]]]))
        if meter.is_due(3 * problem.size):
            yield Pause.WORKING
    return turns
