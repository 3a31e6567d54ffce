from fractions import Fraction
from itertools import pairwise
from math import ceil

import pytest

from placement_core.model.scenario import Scenario
from tests import oracle
from tests.core.search.problems import LOADS, cost_of, least_cost, tournament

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


def test_branching_closes_the_gap_of_a_fence(probe):
    scenario = Scenario.from_matrix(FENCE)
    outcome = probe("branch_and_cut", FENCE, False)
    assert outcome["proved"]
    assert outcome["branches"] > 0
    assert scenario.names(outcome["order"]) in oracle.optima(scenario)[1]


def checked_proof(probe, matrix, with_cuts):
    outcome = probe("branch_and_cut", matrix, with_cuts)
    least = least_cost(matrix)
    assert outcome["proved"]
    assert cost_of(matrix, outcome["order"]) == least
    assert max(outcome["bounds"]) <= least
    return outcome


@pytest.mark.parametrize("loads", LOADS)
def test_the_proof_alone_finds_the_least_cost(probe, loads):
    for seed, density in enumerate([0.4, 0.7, 1, 1]):
        checked_proof(probe, tournament(11, loads, seed, density), with_cuts=True)


@pytest.mark.parametrize("name", HARD)
def test_branches_and_cuts_each_lead_to_the_least_cost(probe, name):
    assert checked_proof(probe, HARD[name], with_cuts=False)["branches"] > 0
    assert checked_proof(probe, HARD[name], with_cuts=True)["cuts"] > 0


@pytest.mark.parametrize("loads", LOADS)
def test_a_packing_fits_in_the_flows_and_reaches_the_optimum_of_an_easy_problem(probe, loads):
    matrix = tournament(10, loads, seed=1, density=0.8)
    spare = [list(row) for row in matrix]
    total = 0
    for cycle, load in probe("packing", matrix):
        total += Fraction(*load)
        for tail, head in pairwise([*cycle, cycle[0]]):
            spare[tail][head] -= Fraction(*load)
    assert min(map(min, spare)) >= 0
    assert ceil(total) == least_cost(matrix)


def test_the_packing_of_a_fence_is_half_its_posts(probe):
    assert sum(Fraction(*load) for _, load in probe("packing", FENCE)) == Fraction(33, 2)


def test_flows_with_no_cycle_have_an_empty_packing(probe):
    assert probe("packing", [[0, 5, 1], [2, 0, 4], [0, 0, 0]]) == []
