"""The exact search for a few moves: decide, busiest machine first, who stays and who goes where.

Machines are numbered here by their sites of today. While some are undecided they count as at home,
and a table gives what each would change by moving alone. Two that both move differ from the sum of
their entries by no more than the flow between them, which gives a bound; it tightens quickly,
because the flows among the undecided soon grow small.
"""

from functools import partial
from itertools import islice
from operator import add
from random import Random
from typing import NamedTuple

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints import OpenSites
from placement_core.search.constraints.site_moves import SiteMoveLimit
from placement_core.search.constraints.trips import LapLimit
from placement_core.search.engines import Bid
from placement_core.search.engines.exchanges.gauges import Gauge, cost_gauge, lap_gauges
from placement_core.search.incumbent import Incumbent
from placement_core.search.placement import narrow, open_sites
from placement_core.search.problem import Problem

MOST_MOVES = 12


class _State(NamedTuple):
    moves: tuple[tuple[int, int], ...]
    displaced: frozenset[int]  # undecided machines whose sites are taken
    vacated: frozenset[int]
    sites: OpenSites  # in the problem's own numbering
    gauges: list[Gauge]


def bid(problem: Problem) -> Bid | None:
    limit = problem.find(SiteMoveLimit)
    if not (limit and limit.most <= MOST_MOVES and isinstance(problem.cost, PairSum)):
        return None
    work = partial(_search, problem, problem.cost, limit)
    return Bid(work, share=2, lead=500_000) if 4 * limit.most <= problem.size else Bid(work)


def _search(
    problem: Problem,
    cost: PairSum,
    limit: SiteMoveLimit,
    incumbent: Incumbent,
    random: Random,
    meter: Meter,
) -> Steps[None]:
    sites, laps = open_sites(problem), problem.find(LapLimit)
    if not (yield from narrow(problem, sites, meter)):
        gauges = (yield from lap_gauges(laps, limit.today, meter)) if laps else []
        if incumbent.cost <= cost.ceiling or not gauges:
            gauges.insert(0, (yield from cost_gauge(cost, limit.today, meter)))
        turns = yield from _turns(problem, limit, gauges[0], meter)
        search = _Search(problem, limit, turns, incumbent, meter)
        yield from search.decide(0, _State((), frozenset(), frozenset(), sites, gauges))
    incumbent.close()


class _Search:
    def __init__(
        self,
        problem: Problem,
        limit: SiteMoveLimit,
        turns: list[int],
        incumbent: Incumbent,
        meter: Meter,
    ) -> None:
        self.problem, self.incumbent, self.turns, self.meter = problem, incumbent, turns, meter
        self.today, self.most_moves = limit.today, limit.most
        self.turn_of = {machine: turn for turn, machine in enumerate(turns)}
        self.partners: dict[tuple[int, int], list[tuple[int, int]]] = {}
        self.slacks: dict[tuple[int, int, int], dict[int, int]] = {}

    def decide(self, first_turn: int, state: _State) -> Steps[None]:
        """Offer every wanted order in which the machines before this turn do as the state says."""
        if not state.displaced:
            order = list(self.today)
            for machine, site in state.moves:
                order[site] = self.today[machine]
            if all(gauge.total <= self._limit(gauge) for gauge in state.gauges):
                self.problem.offer(order, self.incumbent)
                yield from self.meter.spend(self.problem.check_work + self.problem.cost.work)
        for turn in range(first_turn, len(self.turns)):
            machine = self.turns[turn]
            spare = self.most_moves - len(state.moves) - len(state.displaced)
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
        free_sites = [*vacated, *(site for site in movers if site not in displaced)]
        left = spare - (machine not in displaced)
        targets: dict[int, list[int]] = {
            site: [] for site in free_sites if site != machine and (left or site in vacated)
        }
        may_stay = True
        for number, gauge in enumerate(state.gauges):
            slack = self.slacks.setdefault((number, turn, len(displaced) + spare - 1), {})
            hopes = {}
            for other in movers:
                if other not in slack:
                    slack[other] = self._slack(number, gauge, other, turn, len(displaced) + spare)
                row = gauge.table[other]
                hopes[other] = min(map(row.__getitem__, free_sites)) - row[other] - slack[other]
                if len(movers) > 100:
                    yield from self.meter.spend(len(movers) // 5)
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
            yield from self.meter.spend(30 + len(movers) * (2 + len(free_sites) // 10))
        return sorted(targets.items(), key=lambda target: target[::-1]), may_stay

    def _slack(self, number: int, gauge: Gauge, machine: int, turn: int, movers: int) -> int:
        """The machine's half of the most that moving along with others can gain."""
        if (number, machine) not in self.partners:
            weights = enumerate(gauge.weights[machine])
            partners = [(abs(weight), self.turn_of[other]) for other, weight in weights if weight]
            self.partners[number, machine] = sorted(partners, reverse=True)
        undecided = (weight for weight, when in self.partners[number, machine] if when >= turn)
        return (sum(islice(undecided, movers - 1)) + 1) // 2

    def _moved(self, state: _State, turn: int, site: int, spare: int, sites: OpenSites) -> _State:
        machine = self.turns[turn]
        displaced, vacated = state.displaced - {machine}, state.vacated - {site}
        if machine not in state.displaced:
            vacated, spare = vacated | {machine}, spare - 1
        if site not in state.vacated:
            displaced, spare = displaced | {site}, spare - 1
        others = self.turns[turn + 1 :] if spare else displaced
        gauges = [gauge.after(machine, site, others) for gauge in state.gauges]
        return _State((*state.moves, (machine, site)), displaced, vacated, sites, gauges)

    def _narrowed(self, sites: OpenSites, machine: int, site: int) -> Steps[OpenSites | None]:
        """What the rules leave open once this is decided. None if they cannot be kept."""
        named = self.today[machine]
        if named not in sites or sites[named] == 1 << site:
            return sites
        if not sites[named] >> site & 1:
            return None
        sites = {**sites, named: 1 << site}
        return None if (yield from narrow(self.problem, sites, self.meter)) else sites

    def _limit(self, gauge: Gauge) -> int:
        return self.incumbent.cost - 1 if gauge.most is None else gauge.most


def _turns(problem: Problem, limit: SiteMoveLimit, gauge: Gauge, meter: Meter) -> Steps[list[int]]:
    """First the machines that break a rule today, then whoever has most to do with the rest."""
    home = limit.home
    at_home = {machine: 1 << home[machine] for machine in open_sites(problem)}
    urgent = {
        home[at_fault]
        for constraint in problem.constraints
        for machine, allowed, cause in constraint.consequences(at_home)
        if not at_home[machine] & allowed
        for at_fault in (machine, cause)
    }
    stakes = []
    for weights, row in zip(gauge.weights, gauge.table, strict=True):
        stakes.append(sum(map(abs, weights)) - min(row) // 2)
        yield from meter.spend(len(row) // 5)
    turns, left = [], set(range(problem.size))
    while left:
        turns.append(max(left & urgent or left, key=stakes.__getitem__))
        left.remove(turns[-1])
        stakes = list(map(add, stakes, [-abs(weight) for weight in gauge.weights[turns[-1]]]))
        yield from meter.spend(problem.size // 2)
    return turns
