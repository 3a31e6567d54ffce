"""The Plan tab's answers, on every track."""

import json
from decimal import Decimal

import pytest
from hypothesis import given, settings

from placement_core import InputError
from placement_core.jobs import run
from placement_core.page import compare, copies, decision, money, plan
from placement_core.page.encoding import encode
from tests import track_oracle as oracle
from tests.core.planning.shops import shops


def near(figure):
    """Money is shown whole from 100 up."""
    return pytest.approx(float(figure), rel=0.006, abs=1e-9)


@settings(max_examples=25)
@given(shops(4, objective="cost", rules=0))
def test_the_curves_peak_and_the_best_extra_machine_pay_what_brute_force_says(shop):
    today, (_, least) = oracle.walk(shop, shop.layout), oracle.least(shop)
    curve = run(plan.curve(shop, list(shop.stock)))()
    peak = curve["points"][curve["peak"]]["layout"]
    assert float(peak["money"]["net"]) == near(today.total_cost - least)
    if shop.products:
        first = run(copies.rank(shop, list(peak["order"])))()["rows"][0]["gain"]
        cost = oracle.walk(shop, first["order"]).total_cost
        assert float(first["saving"]) == near(least - cost)


@settings(max_examples=20)
@given(shops(4, rules=0))
def test_every_option_can_be_drawn_and_reported_with_the_figures_that_it_was_offered_with(shop):
    for row in run(compare.usual(shop, list(shop.stock)))()["rows"]:
        offered = json.loads(encode(row["plan"]))
        chosen = {key: offered[key] for key in ("order", "track", "claim")}
        report = decision.report(shop, chosen, None, {"lengths": 0, "products": 0})
        hauls = [each["after"] for each in report["figures"] if each["name"].key == "decision.haul"]
        assert hauls == [Decimal(offered["haul"])]
        assert len(report["leaving"]) == offered["moves"]
        scene = decision.scene(shop, chosen["order"], chosen["track"])
        assert scene["overview"]["track"] == chosen["track"]
        assert (scene["versus"] is None) == (chosen["track"] == shop.track)
        sentences = *report["sentences"], *report["assumptions"], *report["proof"]
        assert all(each.text("ru") != each.text("en") for each in sentences)


def test_a_trips_price_becomes_a_rate_and_a_bad_number_is_refused():
    assert money.rate("4", "1000", "100") == Decimal("0.00004")
    assert money.number("1 200,5", "ru") == Decimal("1200.5")
    for text, problem in ("-3", "negative"), ("0", "above zero"):
        with pytest.raises(InputError, match=problem):
            money.number(text, "en", above_zero=True)
