from dataclasses import replace
from itertools import count, islice, pairwise
from random import Random

import numpy
import pytest
from hypothesis import given

from placement_core import evaluate
from placement_core.jobs import Pause, run
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.planning import plan
from placement_core.search import portfolio
from tests.core.planning.floors import LIMITS, allowed, floors, holds, moves


def test_the_papers_example_is_proved_with_no_rules(paper):
    result = run(plan(paper))
    assert (result.status, result.turnover, result.order) == ("optimal", 307, tuple("31452"))


@given(floors(), LIMITS)
def test_every_answer_is_true_and_the_last_is_the_optimum(each_search, scenario, max_moves):
    ranks, answers = allowed(scenario, max_moves), []
    last = run(plan(scenario, max_moves=max_moves), on_answer=answers.append)
    if not ranks:
        assert last.status == "infeasible"
        return
    worst, turnover = best = min(ranks.values())
    assert last.status == "optimal"
    for answer in answers:
        assert ranks[answer.order][1] == answer.turnover
        assert answer.lower_bound <= turnover
        assert (answer.worst_laps_bound or 0) <= worst
        assert answer.status != "optimal" or ranks[answer.order] == best


@given(floors(), LIMITS)
def test_all_optima_are_listed_by_their_moves(each_search, scenario, max_moves):
    ranks = allowed(scenario, max_moves)
    least = min(ranks.values(), default=None)
    result = run(plan(scenario, max_moves=max_moves, all_optima=True))
    assert result.optima_complete
    assert sorted(result.optima) == sorted(order for order in ranks if ranks[order] == least)
    distances = [moves(scenario, order) for order in result.optima]
    assert distances == sorted(distances)
    assert result.order == (result.optima[0] if ranks else ())


@given(floors(most_machines=5, most_rules=9), LIMITS)
def test_a_conflict_cannot_hold_but_can_without_any_one_rule(scenario, max_moves):
    result = run(plan(scenario, max_moves=max_moves))
    assert (result.status == "infeasible") == (not allowed(scenario, max_moves))
    if result.status == "infeasible":
        conflict, limit = result.conflict, result.conflict_max_moves
        assert result.conflict_minimal
        assert (limit is None) == (not allowed(scenario))
        assert not allowed(replace(scenario, rules=conflict), limit)
        for spared in range(len(conflict)):
            rest = conflict[:spared] + conflict[spared + 1 :]
            assert allowed(replace(scenario, rules=rest), limit)


LINE = [f"M{number}" for number in range(40)]
BYSTANDERS = [Before(LINE[at], LINE[at + 1]) for at in range(20, 38, 2)]


@pytest.mark.parametrize(
    "conflict",
    [
        [Adjacent("M0", "M1"), Adjacent("M0", "M2"), Adjacent("M0", "M3")],
        [Adjacent("M0", "M1"), Adjacent("M1", "M2"), Adjacent("M2", "M0")],
        [Adjacent("M0", "M2"), Before("M0", "M1"), Before("M1", "M2")],
        [Pin("M0", 1), Pin("M1", 3), Pin("M2", 5), Before("M3", "M4"), Before("M4", "M1")],
        [Avoid(machine, 7) for machine in LINE],
    ],
)
def test_a_conflict_is_found_among_rules_that_have_no_part_in_it(conflict):
    result = run(plan(Scenario([Product("Shaft", LINE)], rules=[*BYSTANDERS, *conflict])))
    assert result.conflict == tuple(rule for rule in conflict if rule != Pin("M2", 5))


def test_a_product_with_no_load_still_counts_for_the_worst_laps():
    products = [Product("Heavy", list("AB"), 1, 100), Product("Sample", list("CBA") * 2, 1, 0)]
    result = run(plan(Scenario(products, objective="max_laps")))
    assert (result.status, result.laps, result.turnover) == (
        "optimal",
        {"Heavy": 2, "Sample": 2},
        200,
    )


def test_time_can_run_out_before_any_layout_is_found(paper, monkeypatch):
    monkeypatch.setattr(portfolio, "run_engines", lambda *_: (Pause.WORKING for _ in count()))
    result = run(plan(replace(paper, rules=[Pin("2", 1)])), time_limit=0)
    assert (result.status, result.order, result.turnover) == ("unknown", (), None)


def first_layout(scenario, steps):
    answers = (step for step in islice(plan(scenario), steps) if not isinstance(step, Pause))
    return next(answer.order for answer in answers if answer.order)


def test_a_floor_made_wholly_of_neighbouring_pairs_soon_gets_a_layout():
    machines = [f"M{number}" for number in range(100)]
    mixed = Random(1).sample(machines, 100)
    rules = list(map(Adjacent, mixed[::2], mixed[1::2]))
    order = first_layout(Scenario([Product("Shaft", machines)], rules=rules), 50)
    assert all(holds(rule, order) for rule in rules)


def test_a_long_chain_of_rules_in_any_order_soon_gets_its_layout():
    machines = [f"M{number}" for number in range(400)]
    rules = Random(1).sample([Before(b, a) for a, b in pairwise(machines)], 399)
    order = first_layout(Scenario([Product("Shaft", machines)], rules=rules), 10)
    assert list(order) == machines[::-1]


def settled(scenario, steps, **options):
    """The last answer, which must come within so many steps."""
    job = list(islice(plan(scenario, **options), steps))
    assert len(job) < steps
    return [step for step in job if not isinstance(step, Pause)][-1]


@pytest.mark.parametrize(("length", "rows"), [(2, 8), (2, 30), (3, 12), (5, 8)])
def test_rows_of_neighbours_that_cannot_fill_the_gaps_between_pins_conflict(length, rows):
    machines = [f"M{number}" for number in range(length * rows + 2)]
    rules = [Adjacent(*machines[at : at + 2]) for at in range(length * rows) if (at + 1) % length]
    rules += [Pin(machines[-2], length * (rows // 2) + 2), Pin(machines[-1], len(machines))]
    result = settled(Scenario([Product("Shaft", machines)], rules=rules), 2_000)
    assert (result.status, result.conflict_minimal) == ("infeasible", True)
    assert rules[-2] in result.conflict


@pytest.mark.parametrize("pins", [0, 1])
def test_a_chain_of_hundreds_of_neighbours_is_proved_the_better_way_round(pins):
    machines = [f"M{number}" for number in range(250)]
    row = Random(2).sample(machines, 250)
    rules = [*map(Adjacent, row, row[1:]), *[Pin(row[9], 10)] * pins]
    scenario = Scenario([Product("Shaft", machines)], rules=rules)
    ways = [row] if pins else [row, row[::-1]]
    result = settled(scenario, 300)
    assert result.status == "optimal"
    assert result.turnover == min(evaluate(scenario, way).turnover for way in ways)


def test_numpy_integers_serve_as_sites_seeds_and_limits():
    machines = [f"M{number}" for number in range(70)]
    rules = [Pin("M0", numpy.int64(70)), Avoid("M1", numpy.int64(69))]
    scenario = Scenario([Product("Shaft", machines[:3] * 2, 10**25)], machines, rules=rules)
    result = run(plan(scenario, seed=numpy.int64(1), max_moves=numpy.int64(2)))
    assert (result.status, result.order[-1]) == ("optimal", "M0")
