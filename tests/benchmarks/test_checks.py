from decimal import Decimal

import pytest

from tests.benchmarks.outcome import Answer, Outcome, faults
from tests.benchmarks.problems import PLANTS, Problem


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
