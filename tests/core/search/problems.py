"""Matrices that are hard for their size, and their least costs by a plain recurrence."""

from functools import cache
from random import Random

from placement_core.costs.pair_sum import PairSum
from placement_core.jobs import Meter, finish
from placement_core.search.problem import Problem
from placement_core.search.solve import standings

LOADS = {
    "units": lambda random: 1,
    "hundreds": lambda random: random.randrange(1, 1000),
    "far apart": lambda random: random.choice([1, 10**9]) * random.randrange(1, 50),
    "near ties": lambda random: 10**40 + random.randrange(10),
    "every scale": lambda random: random.randrange(1, 10 ** random.randrange(1, 120)),
}


def tournament(size, loads, seed, density=1.0):
    """Each pair has a flow one way, chosen by a coin."""
    random = Random(seed)
    matrix = [[0] * size for _ in range(size)]
    for first in range(size):
        for second in range(first):
            if random.random() < density:
                tail, head = random.sample([first, second], 2)
                matrix[tail][head] = LOADS[loads](random)
    return matrix


def net_of(matrix):
    cost = PairSum(matrix)
    finish(cost.prepare(Meter()))
    return cost.net


def ordering(matrix, seed=0, start=None):
    """The ordering solver's job."""
    return standings(Problem(PairSum(matrix)), [start or range(len(matrix))], seed)


def cost_of(matrix, order):
    assert sorted(order) == list(range(len(matrix)))
    return sum(matrix[late][early] for at, late in enumerate(order) for early in order[:at])


def least_cost(matrix):
    """Some machine of a set comes last, and its flows to the rest lead backwards."""

    @cache
    def least(machines):
        return min(
            (
                least(machines[:at] + machines[at + 1 :])
                + sum(map(matrix[last].__getitem__, machines))
                - matrix[last][last]
                for at, last in enumerate(machines)
            ),
            default=0,
        )

    return least(tuple(range(len(matrix))))
