"""The method against the brute force, on routes and on bare matrices."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core.jobs import finish, run
from placement_core.model.messages import InputError
from placement_core.model.rules import Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.paper import branching, explain, matrices, solve_by_paper
from placement_core.paper.condition import negative_sums
from tests.oracle import optima, walk
from tests.strategies import scenarios


@st.composite
def bare_matrices(draw):
    """Flows that need not balance, with or without a store."""
    size = draw(st.integers(1, 5))
    row = st.lists(st.integers(0, 9), min_size=size, max_size=size)
    flows = draw(st.lists(row, min_size=size, max_size=size))
    if draw(st.booleans()):
        return Scenario(flows=flows, from_store=draw(row), to_store=draw(row))
    return Scenario.from_matrix(flows)


ANY = scenarios(most_machines=5) | bare_matrices()


def today(scenario):
    return explain(scenario, scenario.indices(scenario.today))


def one_move_away(order, *, turning):
    """Orders with one machine moved and, if the loop may turn, with a first block sent last."""
    for site, machine in enumerate(order):
        rest = order[:site] + order[site + 1 :]
        yield from ((*rest[:place], machine, *rest[place:]) for place in range(len(order)))
        if turning:
            yield order[site:] + order[:site]


@given(ANY)
def test_formulas_2_7_and_8_agree_with_walking_the_routes(scenario):
    flows = scenario.integer_flows
    d, q = finish(matrices.part_flows(flows)), matrices.load_flows(flows)
    delta = list(matrices.increment_rows(q))
    for order, turnover, laps in walk(scenario):
        layout = matrices.layout_of(scenario.indices(order))
        assert matrices.laps(d, layout) == dict(enumerate(laps))
        assert flows.decimal(matrices.turnover_from_loads(q, layout)) == turnover
        u = matrices.upper_sum(delta, layout)
        units = matrices.turnover_from_increments(matrices.total_load(q), u)
        assert flows.decimal(units) == turnover


@given(scenarios())
def test_routes_always_balance(scenario):
    assert not any(map(sum, today(scenario).increments))
    assert today(scenario).notes == []


@given(ANY)
def test_m_is_exactly_the_layouts_that_no_single_move_improves(scenario):
    cost = {order: turnover for order, turnover, _ in walk(scenario)}
    turning = not any(map(sum, today(scenario).increments))
    unimprovable = {
        order
        for order in cost
        if all(cost[other] >= cost[order] for other in one_move_away(order, turning=turning))
    }
    members = today(scenario).quasi_optimal
    assert set(members) == unimprovable >= optima(scenario)[1]
    assert [cost[order] for order in members] == sorted(cost[order] for order in unimprovable)
    satisfying = {o for o in cost if not explain(scenario, scenario.indices(o)).improving_moves}
    assert satisfying == unimprovable


@given(ANY)
def test_each_move_saves_what_it_says(scenario):
    cost = {order: turnover for order, turnover, _ in walk(scenario)}
    for move in today(scenario).improving_moves:
        rest = [machine for machine in scenario.today if machine not in move.machines]
        place = rest.index(move.before) if move.before else rest.index(move.after) + 1
        moved = (*rest[:place], *move.machines, *rest[place:])
        assert cost[scenario.today] - cost[moved] == move.saving > 0

    flows, layout = scenario.integer_flows, matrices.layout_of(scenario.indices(scenario.today))
    for broken in negative_sums(list(matrices.increment_rows(matrices.load_flows(flows))), layout):
        moved = scenario.names(matrices.order_of(broken.moved(layout)))
        assert cost[scenario.today] - cost[moved] == flows.decimal(broken.saving)


@given(ANY)
def test_the_branching_finds_every_optimum_and_the_nearest_first(scenario):
    least, best_orders = optima(scenario)
    result = run(solve_by_paper(scenario, all_optima=True))
    assert (result.status, result.turnover, result.lower_bound) == ("optimal", least, least)
    assert (set(result.optima), result.optima_complete) == (best_orders, True)
    assert result.order == (scenario.today if scenario.today in best_orders else result.optima[0])


@given(ANY)
def test_an_answer_cut_short_has_a_true_bound(scenario):
    first = run(solve_by_paper(scenario, all_optima=True), time_limit=0)
    assert first.lower_bound <= optima(scenario)[0] <= first.turnover
    assert first.optima_complete is False


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rules": [Pin("1", 1)]}, "does not take rules"),
        ({"objective": "max_laps"}, "turnover only"),
    ],
)
def test_rules_and_max_laps_are_refused_in_words(paper, change, words):
    scenario = Scenario(paper.products, **change)
    with pytest.raises(InputError, match=words):
        run(solve_by_paper(scenario))
    working = today(scenario)
    assert (working.improving_moves, working.quasi_optimal) == (None, None)
    assert words in str(working.notes[0])
    assert sum(map(sum, working.load_flows)) == 721


@pytest.mark.parametrize("machines", [8, branching.MAX_TREE_MACHINES + 1])
def test_a_tree_past_its_limit_points_to_the_default_solver(monkeypatch, machines):
    monkeypatch.setattr(branching, "MAX_NODES", 5_000)
    scenario = Scenario([Product("Shaft", [1, 0])], range(machines))
    with pytest.raises(InputError, match=r"too large.*default solver"):
        run(solve_by_paper(scenario))
    working = today(scenario)
    assert working.quasi_optimal is None
    assert working.improving_moves
    assert "too large" in str(working.notes[0])


def test_a_matrix_says_what_it_lacks():
    working = today(Scenario.from_matrix([[0, 2], [5, 0]]))
    assert working.part_flows is None
    assert working.load_flows == [[0, 0, 0], [0, 0, 2], [0, 5, 0]]
    assert [note.key for note in working.notes] == [
        "paper.no_routes",
        "paper.no_store",
        "paper.unbalanced",
    ]
