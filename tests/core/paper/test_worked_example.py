"""The paper's examples 1 to 8."""

import numpy as np
import pytest

from placement_core.jobs import finish, run
from placement_core.paper import explain, matrices, solve_by_paper
from placement_core.paper.branching import Tree, grow, nodes
from placement_core.paper.condition import negative_sums

P = (0, 1, 5, 3, 2, 4)
Q = [
    [0, 0, 13, 45, 10, 20],
    [0, 0, 5, 10, 58, 35],
    [40, 0, 0, 50, 28, 25],
    [20, 60, 60, 0, 13, 10],
    [18, 38, 20, 13, 0, 20],
    [10, 10, 45, 45, 0, 0],
]
DELTA = [
    [0, 0, -27, 25, -8, 10],
    [0, 0, 5, -50, 20, 25],
    [27, -5, 0, -10, 8, -20],
    [-25, 50, 10, 0, 0, -35],
    [8, -20, -8, 0, 0, 20],
    [-10, -25, 20, 35, -20, 0],
]


@pytest.fixture(scope="module")
def working(paper):
    return explain(paper, matrices.order_of(P))


def test_example_1_part_flows_list_a_product_for_each_step(working):
    expected = {(4, 1): "1334", (2, 4): "1114", (1, 4): "2345", (2, 3): "255", (0, 3): "26"}
    assert {(k, r): "".join(working.part_flows[k][r]) for k, r in expected} == expected


def test_example_2_laps_are_counted_below_the_diagonal(paper):
    laps = matrices.laps(finish(matrices.part_flows(paper.integer_flows)), P)
    assert [laps[j] for j in range(6)] == [3, 4, 5, 3, 5, 3]


def test_example_3_load_flows_balance(paper, working):
    assert [product.load for product in paper.products] == [5, 20, 10, 13, 15, 25]
    assert working.load_flows == Q
    for axis in (0, 1):
        assert working.load_flows_array.sum(axis).tolist() == [88, 108, 143, 163, 109, 110]


def test_example_4_the_lower_triangle_sums_to_334(working):
    assert matrices.turnover_from_loads(Q, P) == working.turnover == 334


def test_example_5_increments_are_skew_symmetric_and_balanced(working):
    assert working.increments == DELTA
    assert np.array_equal(working.increments_array, -working.increments_array.T)
    assert matrices.is_balanced(DELTA)


def test_example_6_formula_8_skips_a_3_by_3_rectangle():
    assert matrices.zero_rectangle(5) + 1 == 3
    assert (matrices.total_load(Q), matrices.upper_sum(DELTA, P)) == (721, 53)
    assert matrices.turnover_from_increments(721, 53) == 334


def test_example_7_four_sums_are_negative(paper):
    moves = {str(s.in_words(P, paper.machines)): s.saving for s in negative_sums(DELTA, P)}
    assert moves == {
        "Move 1 after 3": 25,
        "Move 1 after 2": 20,
        "Move 3 before 1": 15,
        "Move 4 before 5": 12,
    }


def test_example_8_the_tree_keeps_the_papers_prefixes():
    grown = {"".join(map(str, node.prefix[1:])): node.dropped_by for node in nodes(DELTA)}
    kept = {prefix for prefix, dropped_by in grown.items() if not dropped_by}
    levels = "1 3 5 / 15 31 53 / 314 531 532 / 3145 5312 / 31452 53124"
    assert kept == set(levels.replace("/", "").split())
    assert (grown["534"].line, grown["534"].site) == ("column", 3)


def test_example_8_m_has_two_members_and_the_optimum_is_307(paper, working):
    tree = Tree.bare(5)
    finish(grow(DELTA, tree))
    assert tree.ranked() == [((0, 3, 1, 4, 5, 2), 107), ((0, 5, 3, 1, 2, 4), 103)]
    assert tree.kept == [3, 3, 3, 2, 2]
    assert matrices.turnover_from_increments(721, 103) == 309
    assert working.quasi_optimal == [tuple("31452"), tuple("53124")]
    best = run(solve_by_paper(paper))
    assert (best.status, best.order, best.turnover) == ("optimal", tuple("31452"), 307)
    assert list(best.laps.values()) == [5, 3, 5, 4, 3, 3]
