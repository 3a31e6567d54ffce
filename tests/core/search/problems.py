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


# Problems whose LP over cycles falls short of the optimum.
HARD = {
    "Paley's tournament": [
        [int((head - tail) % 11 in {1, 3, 4, 5, 9}) for head in range(11)] for tail in range(11)
    ],
    "units": tournament(12, "units", seed=8),
    "hundreds": tournament(12, "hundreds", seed=137),
    "far apart": tournament(12, "far apart", seed=12),
    "near ties": tournament(12, "near ties", seed=85),
}

# Three posts, and a rail from each top to the other feet: half of every post breaks all cycles.
FENCE = [
    [0, 0, 0, 10, 0, 0],
    [0, 0, 0, 0, 11, 0],
    [0, 0, 0, 0, 0, 12],
    [0, 30, 30, 0, 0, 0],
    [30, 0, 30, 0, 0, 0],
    [30, 30, 0, 0, 0, 0],
]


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
