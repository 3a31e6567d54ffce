"""Iterated local search under the rules: good layouts long before any proof."""

from dataclasses import replace
from itertools import pairwise
from random import Random

from placement_core.jobs import Job, Pause, Steps
from placement_core.model.flows import Order, positions
from placement_core.planning.descent import Descent, disturbed, slid, swapped
from placement_core.planning.problem import Meter, Problem, laps_of
from placement_core.planning.sites import place

# Kicks with no gain, for each machine, after which the search starts afresh.
_PATIENCE = 4
_REACH = 40


def wander(problem: Problem, start: Order, seed: int) -> Job[Order]:
    """Endless: orders that keep the problem, each cheaper than the last.

    `start` keeps the rules and the limit on moves, but may have too many laps.
    """
    random = Random(seed)
    if problem.long_routes:
        return _with_tolls(problem, start, random)
    return _by_kicks(problem, start, random)


def _by_kicks(problem: Problem, start: Order, random: Random) -> Job[Order]:
    descent = Descent(problem)
    order = start
    while (lower := (yield from descent.descend(order, _shuffled(order, random)))) != order:
        order = lower
        yield order
    least = cost = problem.cost(order)
    idle = 0
    while True:
        if idle < _PATIENCE * problem.size:
            candidate = yield from _kick_and_descend(descent, order, random)
        else:
            candidate = (yield from descent.settle(_shaken(problem, order, random))) or start
        price = cost if candidate == order else problem.cost(candidate)
        idle += 1
        if price < cost or idle > _PATIENCE * problem.size:
            order, cost, idle = candidate, price, 0
        elif price == cost:
            order = candidate
        if cost < least:
            least = cost
            yield order
        if descent.meter.is_due(2000 + problem.size**2 // 2):
            yield Pause.WORKING


def _shaken(problem: Problem, order: Order, random: Random) -> list[int]:
    """A fresh start: the order with every machine a random few sites astray."""
    spread = min(_REACH, problem.size) / 6
    places = sorted((site + random.gauss(0, spread), m) for site, m in enumerate(order))
    return [machine for _, machine in places]


def _with_tolls(problem: Problem, start: Order, random: Random) -> Job[Order]:
    """A route with too many laps pays a rising toll on its backward steps, until it has not."""
    meter = Meter()
    net = []
    total = arcs = 0
    for row in problem.net:
        # Finer units, so that a toll can be a fraction of the smallest load.
        net.append([16 * load for load in row])
        total += sum(map(abs, row))
        arcs += len(row) - row.count(0)
        if meter.is_due(3 * len(row)):
            yield Pause.WORKING
    rise = max(1, 4 * total // max(1, arcs))
    tolls = dict.fromkeys(problem.long_routes, 0)
    loose, strict = Descent(replace(problem, max_laps=None), net), Descent(problem)
    order, least = start, None
    while True:
        site_of = positions(order)
        is_within = problem.keeps(order)
        if is_within:
            polished = yield from strict.descend(order, _shuffled(order, random))
            if least is None or problem.cost(polished) < least:
                least = problem.cost(polished)
                yield polished
        offenders: list[int] = []
        for route, toll in tolls.items():
            if (excess := laps_of(route, site_of) - (problem.max_laps or 0)) > 0:
                offenders += route
            change = rise + toll // 16 if excess > 0 else -toll // (4 if is_within else 32)
            # Against a limit that cannot be met, the tolls would grow without end.
            if change and toll + change < rise << 20:
                tolls[route] += change
                for source, target in pairwise(route):
                    net[source][target] += change
                    net[target][source] -= change
            if meter.is_due(10 + 3 * len(route)):
                yield Pause.WORKING
        order = yield from _kick_and_descend(loose, order, random)
        order = yield from loose.descend(order, [*offenders, *_shuffled(order, random)])
        if meter.is_due(2000 + problem.size**2 // 2):
            yield Pause.WORKING


def _kick_and_descend(descent: Descent, start: Order, random: Random) -> Steps[Order]:
    problem, order = descent.problem, list(start)
    if problem.max_moves is None and problem.sites and random.random() < 0.2:
        # Machines tied by rules seldom get far one valid move at a time.
        machine = random.choice(list(problem.sites))
        order.remove(machine)
        order.insert(random.randrange(problem.size), machine)
        order = list((yield from place(problem, order)) or start)
    else:
        wanted = random.randint(1, 4)
        for _ in range(20):
            candidate = _nudged(descent, order, random)
            if candidate != order and problem.keeps(candidate):
                order = candidate
                if not (wanted := wanted - 1):
                    break
    machines = disturbed(start, order)
    if problem.max_moves is not None:
        # Any machine may have a use for a move that the kick has freed.
        machines += random.sample(order, min(len(order), _REACH))
    random.shuffle(machines)
    return (yield from descent.descend(order, machines))


def _nudged(descent: Descent, order: list[int], random: Random) -> list[int]:
    problem = descent.problem
    site = random.randrange(problem.size)
    moved = [] if problem.max_moves is None else disturbed(problem.today, order)
    if moved and random.random() < 0.6:
        machine = random.choice(moved)
        return swapped(order, order.index(machine), problem.home[machine])
    if order[site] in descent.pinned or random.random() < 0.4:
        return swapped(order, site, _near(site, problem.size, random))
    slots = random.choice(list(descent.slots(order, order[site])))
    block = descent.block(order, slots, order[site])
    return slid(order, slots, block, _near(block.start, len(slots) - len(block) + 1, random))


def _shuffled(order: Order, random: Random) -> list[int]:
    return random.sample(order, len(order))


def _near(index: int, count: int, random: Random) -> int:
    return random.randrange(max(0, index - _REACH), min(count, index + _REACH))
