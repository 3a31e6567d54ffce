from fractions import Fraction
from itertools import pairwise
from math import ceil

import pytest

from placement_core.model.scenario import Scenario
from tests import oracle
from tests.core.search.problems import FENCE, HARD, LOADS, cost_of, least_cost, tournament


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


def packed_load(matrix, packing):
    spare = [list(row) for row in matrix]
    for cycle, load in packing:
        for tail, head in pairwise([*cycle, cycle[0]]):
            spare[tail][head] -= Fraction(*load)
    assert min(map(min, spare)) >= 0
    return sum(Fraction(*load) for _, load in packing)


@pytest.mark.parametrize("loads", LOADS)
def test_a_packing_fits_in_the_flows_and_reaches_the_optimum_of_an_easy_problem(probe, loads):
    matrix = tournament(10, loads, seed=1, density=0.8)
    assert ceil(packed_load(matrix, probe("packing", matrix))) == least_cost(matrix)


@pytest.mark.parametrize("loads", ["units", "hundreds"])
def test_cycles_that_step_against_arcs_untangle_into_a_packing_as_good(probe, loads):
    matrix = tournament(20, loads, seed=1, density=0.8)
    plain, untangled = (probe("packing", matrix, work) for work in (10**9, -1))
    assert plain != untangled
    assert packed_load(matrix, untangled) == pytest.approx(packed_load(matrix, plain))


def test_the_packing_of_a_fence_is_half_its_posts(probe):
    assert sum(Fraction(*load) for _, load in probe("packing", FENCE)) == Fraction(33, 2)


def test_flows_with_no_cycle_have_an_empty_packing(probe):
    assert probe("packing", [[0, 5, 1], [2, 0, 4], [0, 0, 0]]) == []
