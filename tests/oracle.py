"""A brute force that shares nothing with the core: it walks every route round every layout."""

from fractions import Fraction
from itertools import permutations

import numpy as np


def walk(scenario):
    """Every layout, as (order, exact turnover, laps of each product)."""
    machines = scenario.machines
    orders = np.array(list(permutations(range(len(machines)))))
    sites = np.argsort(orders, axis=1) + 1
    loop = len(machines) + 1
    laps = np.zeros((len(orders), len(scenario.products)), dtype=int)
    for column, product in enumerate(scenario.products):
        stops = sites[:, [machines.index(machine) for machine in product.route]]
        ridden = np.diff(stops, axis=1, prepend=0, append=0) % loop
        laps[:, column] = ridden.sum(axis=1) // loop
    loads = [Fraction(p.weight) * Fraction(p.quantity) for p in scenario.products]
    if scenario.flows:
        flows = np.array([[Fraction(load) for load in row] for row in scenario.flows])
        returns = sum(map(Fraction, scenario.to_store or ()))
        turnovers = [returns + np.tril(flows[np.ix_(order, order)], -1).sum() for order in orders]
    else:
        turnovers = laps.astype(object) @ np.array(loads, dtype=object)
    return [
        (tuple(machines[index] for index in order), turnover, row.tolist())
        for order, turnover, row in zip(orders, turnovers, laps, strict=True)
    ]


def optima(scenario):
    """The least turnover with no rules, and the set of orders that reach it."""
    layouts = walk(scenario)
    least = min(turnover for _, turnover, _ in layouts)
    return least, {order for order, turnover, _ in layouts if turnover == least}
