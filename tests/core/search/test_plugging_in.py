"""A new cost or constraint needs one method to be searched, and no engine knows of it."""

from itertools import permutations

import pytest

from placement_core.costs.cost import Cost
from placement_core.costs.pair_sum import PairSum
from placement_core.costs.stock import Stock
from placement_core.jobs import run
from placement_core.search.constraints import Constraint
from placement_core.search.constraints.moves import MoveLimit
from placement_core.search.problem import Problem
from placement_core.search.solve import standings
from tests.core.planning.floors import use_search
from tests.core.search.problems import cost_of, tournament

MATRIX = tournament(6, "hundreds", seed=1)
FEW_MOVES = MoveLimit(Stock(range(6)), range(6), [1] * 6).at(3)


class SquaredDistance(Cost):
    def __init__(self):
        super().__init__(size=6, floor=0, ceiling=25 * sum(map(sum, MATRIX)), work=20)

    def price(self, order):
        sites = list(enumerate(order))
        return sum(MATRIX[a][b] * (here - there) ** 2 for here, a in sites for there, b in sites)


class Apart(Constraint):
    def keeps(self, order, site_of):
        return abs(site_of[0] - site_of[1]) > 3


@pytest.mark.parametrize("constraints", [[], [Apart()], [FEW_MOVES]])
def test_a_cost_that_can_only_price_is_searched_and_proved(constraints):
    problem = Problem(SquaredDistance(), constraints)
    best, kept = run(standings(problem, [range(6)])), filter(problem.keeps, permutations(range(6)))
    assert best.cost == best.bound == min(map(problem.cost.price, kept))


@pytest.mark.parametrize("search", ["subsets", "pairs"])
def test_a_constraint_that_can_only_check_is_proved(monkeypatch, search):
    use_search(monkeypatch, search)
    problem = Problem(PairSum(MATRIX), [Apart()])
    best = run(standings(problem, [range(6)]))
    kept = filter(problem.keeps, permutations(range(6)))
    assert best.cost == best.bound == min(cost_of(MATRIX, order) for order in kept)
