"""Past the reach of brute force: a table over every subset, which shares nothing with the core.

It takes whole loads, and any rules, limit on moves and limit on laps.
"""

from itertools import pairwise

import numpy as np

from placement_core import Avoid, Before, Pin

NEVER = 2**60


def least_turnover(scenario, max_moves=None, max_laps=None):
    """None if no layout keeps the rules and limits."""
    size = len(scenario.machines)
    routes = [[scenario.machines.index(step) for step in p.route] for p in scenario.products]
    loads = [int(product.weight * product.quantity) for product in scenario.products]
    watched = [route for route in routes if max_laps and len(route) > max_laps]
    # The least load sent backwards: by set, by moves made, and by each watched route's steps back.
    shape = (1 + (max_moves or 0), *[max_laps] * len(watched))
    table = np.full((1 << size, *shape), NEVER)
    table[(0,) * table.ndim] = 0
    every_set = np.arange(1 << size)
    sizes = sum(every_set >> machine & 1 for machine in range(size))
    for site in range(size):
        layer = every_set[sizes == site]
        for machine, name in enumerate(scenario.machines):
            sets = layer[(layer >> machine & 1 == 0) & _may_follow(scenario, layer, name, site + 1)]
            load = np.dot(loads, [_steps_back(route, machine, sets) for route in routes])
            moved = max_moves is not None and scenario.today[site] != name
            counts = [sets * 0 + moved, *(_steps_back(route, machine, sets) for route in watched)]
            _extend(table, sets, machine, load, np.stack(counts, axis=1))
    return None if table[-1].min() >= NEVER else sum(loads) + int(table[-1].min())


def _steps_back(route, machine, sets):
    """The route's steps to this machine from those not yet placed."""
    sources = [source for source, target in pairwise(route) if target == machine != source]
    return sum((1 - (sets >> source & 1) for source in sources), sets * 0)


def _extend(table, sets, machine, load, counts):
    for count in np.unique(counts, axis=0):
        if (count < table.shape[1:]).all():
            chosen = (counts == count).all(axis=1)
            before = (sets[chosen], *map(slice, table.shape[1:] - count))
            after = (sets[chosen] | 1 << machine, *(slice(step, None) for step in count))
            added = load[chosen].reshape(-1, *[1] * len(count))
            table[after] = np.minimum(table[after], table[before] + added)


def _may_follow(scenario, sets, name, site):
    def has(machine):
        return sets >> scenario.machines.index(machine) & 1 == 1

    may = np.full(len(sets), True)
    for rule in scenario.rules:
        if isinstance(rule, Pin | Avoid):
            may &= rule.machine != name or (rule.site == site) == isinstance(rule, Pin)
        elif isinstance(rule, Before):
            may &= has(rule.first) | (rule.second != name)
        else:
            may &= (has(rule.first) == has(rule.second)) | (name in rule.machines)
    return may
