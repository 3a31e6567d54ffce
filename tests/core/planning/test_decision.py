"""The words and the workbook of a chosen plan."""

import io
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from placement_core import Costs
from placement_core.formats import read_bytes
from placement_core.formats.report import report_on
from placement_core.model.floor import TRACKS
from placement_core.planning import decision_terms as terms
from placement_core.planning import decision_words as words
from placement_core.planning.decision import Claim, decision_on
from tests import track_oracle as oracle
from tests.core.planning.shops import shops


@pytest.fixture
def shop(paper):
    """A lap of 1 kg costs 30."""
    costs = Costs(0.5, 2, {"1": 400, "3": 100, "2": 70}, 300, currency="€", period="year")
    return replace(paper, loop_length=60, costs=costs)


def said(sentences):
    return " ".join(map(str, sentences))


def test_the_recommendation_gives_the_moves_the_saving_and_the_payback(shop):
    assert said(words.recommendation(decision_on(shop, "53124"))) == (
        "Move 3 machines: hauling falls by 7.5%, from 334 to 309 kg·laps. "
        "It costs 500 €, saves 750 € a year, and pays back in 0.67 years."
    )
    assert said(words.recommendation(decision_on(shop, shop.layout))).startswith("Leave the")
    dear = replace(shop, costs=replace(shop.costs, move=1000))
    assert "4 years: later than the 2 years" in said(
        words.recommendation(decision_on(dear, "53124"))
    )
    assert "never pays back" in said(words.recommendation(decision_on(shop, "12345")))


def test_what_is_not_priced_is_said(shop, paper):
    assert 'count as free: "5"' in said(terms.assumptions(decision_on(shop, "53124")))
    in_a_row = decision_on(shop, "53124", "row")
    assert "it is not priced" in said(words.recommendation(in_a_row))
    assert "laps" not in said(figure.name for figure in words.figures(in_a_row))
    assert "loop grows longer" in said(words.recommendation(decision_on(paper, "314532")))


def test_only_a_search_proves_anything_and_only_among_what_it_searched(paper):
    assert "Nothing shows" in said(terms.proof(decision_on(paper, "53124")))
    proved = Claim("optimal", Decimal(309), "turnover", "moves", 3)
    best = decision_on(paper, "31452", claim=Claim("optimal", Decimal(307), "turnover"))
    told = said(terms.proof(decision_on(paper, "53124", claim=proved), best))
    assert told.startswith("Proved: no layout with at most 3 machines moved hauls less.")
    assert "307 kg·laps. It moves 5 machines." in told
    found = proved._replace(status="feasible", bound=Decimal(300))
    told = said(terms.proof(decision_on(paper, "53124", claim=found)))
    assert "not proved" in told
    assert "below 300 kg·laps, which is 2.9% less" in told


def test_a_plan_that_was_sought_by_distance_is_not_told_in_laps(paper):
    plan = decision_on(paper, "53124", claim=Claim("optimal", Decimal(1854), "distance"))
    told = said([*words.recommendation(plan), *terms.proof(plan, decision_on(paper, "31452"))])
    assert "from 2,004 to 1,854 kg·places" in told
    assert "laps" not in told


def test_the_workbook_holds_the_chosen_plan_and_marks_what_changed(shop):
    book = load_workbook(io.BytesIO(report_on(decision_on(shop, "53124"), None, "en")))
    assert book.sheetnames[:3] == ["Summary", "Moves", "Layout"]
    summary = {row[0]: row[1:] for row in book["Summary"].values}
    assert summary["Turnover, kg·laps"] == (334, 309, -25)
    assert summary["Net saving over 2 years, €"][1] == 1000
    moves = [(row[1], row[2], row[3], row[5]) for row in book["Moves"].values][1:]
    assert moves == [("5", 2, None, 0), ("3", 3, 2, 100), ("1", 1, 3, 400), ("5", None, 1, None)]
    sites = list(book["Layout"].rows)[-5:]
    assert [row[3].value for row in sites] == ["moves"] * 3 + [None] * 2
    assert [bool(row[1].fill.patternType) for row in sites] == [True] * 3 + [False] * 2


def test_the_workbook_of_a_plan_with_a_new_track_and_machine_opens_as_todays_shop(shop):
    assert read_bytes(report_on(decision_on(shop, "314532", "line"), None, "ru")).scenario == shop


@settings(max_examples=30)
@given(shops(), st.sampled_from(TRACKS), st.integers(0, 10**6), st.sampled_from(["en", "ru"]))
def test_a_workbook_of_any_plan_adds_up(shop, track, seed, language):
    random = Random(seed)
    shop = replace(shop, layout=None, objective="turnover") if seed % 4 == 1 else shop
    stock = [*shop.stock, *random.sample(shop.machines, seed % 2 if shop.products else 0)]
    claim = Claim("feasible", Decimal(0), "distance") if seed % 3 else None
    plan = decision_on(shop, random.sample(stock, len(stock)), track, claim)
    content = report_on(plan, decision_on(shop, shop.stock), language)
    walked = oracle.walk(plan.after.scenario, plan.after.order)
    sheets = {sheet.title: list(sheet.values) for sheet in load_workbook(io.BytesIO(content))}
    if language == "en" and shop.layout:
        assert sum(bool(row[2]) for row in sheets["Moves"][1:]) == len(walked.moved)
        prices = sum(row[5] or 0 for row in sheets["Moves"][1:])
        assert prices == plan.money.outlay
    if language == "en" and track == "loop":
        loads = [row[1:] for row in sheets["Load flows Q"][1:]]
        assert sum(sum(row[:site]) for site, row in enumerate(loads)) == walked.turnover
