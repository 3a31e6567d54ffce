from hypothesis import given

from placement_core.jobs import Pause, finish, run
from placement_core.model.scenario import Product, Scenario
from placement_core.planning import plan
from placement_core.planning.problem import problem_of
from placement_core.planning.search import findings
from placement_core.planning.ties import MOST_OPTIMA, ties
from tests.core.planning.floors import LIMITS, allowed, floors, moves


@given(floors(), LIMITS)
def test_a_cut_list_still_starts_with_the_nearest_of_all(each_search, scenario, max_moves):
    if not (ranks := allowed(scenario, max_moves)):
        return
    least = min(ranks.values())
    optima = {order for order in ranks if ranks[order] == least}
    problem = finish(problem_of(scenario, max_moves))
    far = scenario.indices(max(sorted(optima), key=lambda order: moves(scenario, order)))
    tied = run(ties(problem, run(findings(problem, start=far)), most=2))
    listed = [scenario.names(order) for order in tied.orders]
    assert tied.is_nearest
    assert tied.is_complete == (len(optima) <= 2)
    assert len(optima.intersection(listed)) == min(2, len(optima))
    assert moves(scenario, listed[0]) == min(moves(scenario, order) for order in optima)


def test_among_countless_ties_the_nearest_is_one_swap_away():
    machines = [f"M{number}" for number in range(25)]
    scenario = Scenario([Product("Shaft", ["M20", "M10", "M3"])], machines)
    result = run(plan(scenario, all_optima=True))
    assert (len(result.optima), result.optima_complete) == (MOST_OPTIMA, False)
    assert result.nearest_proved
    assert moves(scenario, result.order) == 2


def test_on_a_large_floor_ties_are_listed_from_the_first_steps():
    machines = [f"M{number}" for number in range(200)]
    scenario = Scenario([Product("Shaft", ["M150", "M90", "M3"])], machines)
    answers = (step for step in plan(scenario, all_optima=True) if not isinstance(step, Pause))
    lengths = (len(answer.optima) for answer in answers)
    assert 1 < next(length for length in lengths if length > 1) < MOST_OPTIMA
