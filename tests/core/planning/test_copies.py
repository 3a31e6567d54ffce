"""Which machine to buy twice, against the brute force."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from placement_core import InputError, Product, Scenario
from placement_core.costs.relocation import moves_to
from placement_core.jobs import run
from placement_core.planning import plan
from placement_core.planning.copies import add_copies, rank_copies, with_copies
from placement_core.search import portfolio
from placement_core.search.engines import enumeration, first_layout, pair_cuts
from tests import track_oracle as oracle
from tests.core.planning.floors import LIMITS, shop
from tests.core.planning.shops import random_shop, shops

SLACK = 1 + Fraction(1, 10**14)  # for figures that have no end


def with_routes(most_units, **fixed):
    return shops(most_units, **fixed).filter(lambda scenario: scenario.products)


@given(shops(6, track="loop", copies=2) | shops(6, track="loop", copies=3), LIMITS)
def test_branch_and_cut_alone_proves_copies(scenario, max_moves):
    scenario = replace(scenario, objective="turnover") if scenario.objective == "cost" else scenario
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(portfolio, "ENGINES", [first_layout, pair_cuts])
        patch.setattr(pair_cuts, "_DELAY_ON_A_BUDGET", 0)
        result = run(plan(scenario, max_moves=max_moves))
    least = oracle.least(scenario, max_moves)
    assert result.status == ("optimal" if least else "infeasible")
    assert not least or oracle.rank(scenario, oracle.walk(scenario, result.order)) == least


@pytest.mark.parametrize("seed", range(6))
def test_branch_and_cut_agrees_with_enumeration_on_nine_units(monkeypatch, seed):
    scenario = random_shop(seed, 9, track="loop", copies=1 + seed % 3, objective="turnover")
    answers = []
    for engine in pair_cuts, enumeration:
        monkeypatch.setattr(portfolio, "ENGINES", [first_layout, engine])
        result = run(plan(replace(scenario, layout=None)))
        answers.append((result.status, result.turnover))
    assert answers[0] == answers[1]


@settings(max_examples=40)
@given(with_routes(4), LIMITS)
def test_every_candidate_is_proved_and_the_best_is_first(scenario, max_moves):
    ranking, ranks = run(rank_copies(scenario, max_moves=max_moves)), []
    assert ranking.is_complete
    assert sorted(c.added for c in ranking.candidates) == [(m,) for m in scenario.machines]
    for candidate in ranking.candidates:
        bought, outcome = with_copies(scenario, candidate.added), candidate.outcome
        if least := oracle.least(bought, max_moves):
            ranks.append(oracle.rank(bought, oracle.walk(bought, outcome.order)))
            assert ranks[-1] == least
        assert outcome.status == ("optimal" if least else "infeasible")
        if least and ranking.base.order:
            assert candidate.saving == ranking.base.value - outcome.value
    assert ranks == sorted(ranks)


@settings(max_examples=25)
@given(with_routes(3), st.integers(1, 2), LIMITS)
def test_the_best_several_together_beat_every_other_choice(scenario, count, max_moves):
    answers = []
    last = run(add_copies(scenario, count, max_moves=max_moves), on_answer=answers.append)
    choices = combinations_with_replacement(scenario.machines, count)
    ranks = [oracle.least(with_copies(scenario, added), max_moves) for added in choices]
    best, found = min(filter(None, ranks), default=None), last.by_count[-1]
    assert last.is_complete
    assert found.outcome.status == ("optimal" if best else "infeasible")
    if best:
        bought = with_copies(scenario, found.added)
        assert oracle.rank(bought, oracle.walk(bought, found.outcome.order)) == best
        assert all((each.by_count[-1].outcome.bound or 0) <= best[1] * SLACK for each in answers)


@pytest.mark.parametrize("seed", range(4))
def test_the_leading_choices_take_the_tie_that_is_nearest_to_today(seed):
    scenario = shop(5, seed, products=2, steps=4)
    scenario = replace(scenario, layout=scenario.machines)
    leaders = run(rank_copies(scenario)).candidates[:3]
    for candidate in (*leaders, *run(add_copies(scenario, 1)).by_count):
        bought = with_copies(scenario, candidate.added)
        moves = len(moves_to(bought, candidate.outcome.order))
        assert not moves or oracle.least(bought, moves - 1) > oracle.least(bought)


def test_two_copies_that_save_nothing_alone_are_found_together():
    routes = [Product("P", [*"ABAB"], 10), Product("Q", [*"CDC"], 1)]
    found = run(add_copies(Scenario(routes), 2)).by_count
    assert [(each.added, each.saving) for each in found] == [(("C",), 1), (("A", "B"), 10)]


def test_a_matrix_or_a_bad_count_is_refused(paper):
    with pytest.raises(InputError, match="Copies need routes"):
        rank_copies(Scenario.from_matrix([[0, 1], [1, 0]]))
    with pytest.raises(InputError, match="not a number of machines"):
        add_copies(paper, 0)
