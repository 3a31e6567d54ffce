from decimal import Decimal

import pytest

from placement_core.search.portfolio import ENGINES
from tests.benchmarks import engines
from tests.benchmarks.families import FEW_MOVES, PLANTS
from tests.benchmarks.outcome import Answer, Outcome, faults
from tests.benchmarks.problems import Problem
from tests.benchmarks.targets import targets


@pytest.mark.parametrize(
    ("order", "turnover", "bound", "expected", "complaint"),
    [
        ("31452", 307, 307, 307, None),
        ("15324", 334, 300, 307, None),
        ("15324", 307, 307, 307, "does not cost 307"),
        ("15324", 334, 334, 307, "bound is above"),
        ("31452", 307, 300, 309, "below the optimum"),
    ],
)
def test_the_benchmark_reports_exactly_the_wrong_answers(
    paper, order, turnover, bound, expected, complaint
):
    problem = Problem("paper", PLANTS, paper, Decimal(expected), expected_is_optimal=True)
    outcome = Outcome(1, [Answer(1, Decimal(turnover), Decimal(bound))], list(order), None)
    found = list(faults(problem, {"page": outcome}))
    assert [complaint in fault for fault in found] == ([True] if complaint else [])


def test_an_order_that_passes_the_limit_on_moves_is_a_wrong_answer(paper):
    outcome = Outcome(1, [Answer(1, Decimal(307), Decimal(307))], list("31452"), None)
    [fault] = faults(Problem("paper", FEW_MOVES, paper, max_moves=4), {"page": outcome})
    assert "too many" in fault


@pytest.mark.parametrize(
    ("seconds", "value", "bound", "verdicts"),
    [(9, 320, 315, [True, True]), (9, 321, 307, [False, False]), (12, 320, 320, [False, True])],
)
def test_a_target_is_met_only_by_an_answer_good_enough_and_in_time(
    paper, seconds, value, bound, verdicts
):
    problem = Problem("paper", FEW_MOVES, paper, Decimal(320), unlimited=Decimal(307))
    outcome = Outcome(seconds, [Answer(seconds, Decimal(value), Decimal(bound))], None, None)
    assert [row[-1] for row in targets([(problem, {"CPython": outcome})])][:2] == verdicts


def test_every_engine_has_a_problem_on_which_to_show_its_worth():
    assert set(engines.cases()) == set(map(engines.name_of, ENGINES))
