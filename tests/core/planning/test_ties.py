from dataclasses import replace

from hypothesis import given

from placement_core.jobs import Pause, run
from placement_core.model.scenario import Product, Scenario
from placement_core.planning import plan
from placement_core.planning.posing import Shop
from placement_core.planning.ties import MOST_OPTIMA, ties
from placement_core.search.solve import standings
from tests.core.planning.floors import LIMITS, allowed, floors, moves, shop


@given(floors(), LIMITS)
def test_a_cut_list_still_starts_with_the_nearest_of_all(each_search, scenario, max_moves):
    if not (ranks := allowed(scenario, max_moves)):
        return
    least = min(ranks.values())
    optima = {order for order in ranks if ranks[order] == least}
    posed = Shop(scenario)
    problem = posed.problem(max_moves)
    far = scenario.indices(max(sorted(optima), key=lambda order: moves(scenario, order)))
    tied = run(ties(problem, run(standings(problem, [far])), posed.moves, most=2))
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


@given(floors(), LIMITS)
def test_the_best_layout_is_the_tie_nearest_to_todays(scenario, max_moves):
    if ranks := allowed(scenario, max_moves):
        nearest = min((rank, moves(scenario, order)) for order, rank in ranks.items())
        order = run(plan(scenario, max_moves=max_moves)).order
        assert (ranks[order], moves(scenario, order)) == nearest


def test_the_proof_comes_first_and_nearer_ties_after_it():
    scenario, answers = shop(30, seed=3, products=8), []
    scenario = replace(scenario, layout=scenario.machines)
    run(plan(scenario), on_answer=answers.append)
    proved = [answer for answer in answers if answer.status == "optimal"]
    assert proved[0].order == run(plan(replace(scenario, layout=None))).order
    assert len({answer.turnover for answer in proved}) == 1
    assert moves(scenario, proved[-1].order) < moves(scenario, proved[0].order)
