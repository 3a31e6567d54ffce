import json
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings

from placement_core import Costs, InputError, Pin, Scenario
from placement_core.cli import main
from placement_core.formats.scenario_json import to_json
from placement_core.jobs import Pause, run
from placement_core.planning.compare import Comparison, compare
from placement_core.planning.compare_words import verdict_on
from placement_core.result import Outcome
from tests import track_oracle as oracle
from tests.core.planning.shops import shops


def close(figure):
    """A figure with no end has 15 digits."""
    return pytest.approx(float(figure), rel=1e-12, abs=1e-9)


def best_score(scenario, kind, track, limit):
    """By brute force: the least total cost, or else the least load times metres."""
    shops = [replace(scenario, track=track)]
    if kind == "extra_machine":
        more = ({**scenario.copies, m: scenario.copies.get(m, 1) + 1} for m in scenario.machines)
        shops = [replace(scenario, copies=copies) for copies in more]
    walks = [
        walked
        for shop in shops
        for walked in oracle.allowed(shop, limit if kind == "few_moves" else None).values()
    ]
    by_cost = scenario.objective == "cost"
    return min((each.total_cost if by_cost else each.metres for each in walks), default=None)


@settings(max_examples=40)
@given(shops(4).filter(lambda shop: shop.objective != "max_laps"))
def test_each_option_is_the_best_of_its_kind_and_no_bound_on_the_way_is_false(scenario):
    answers = [step for step in compare(scenario, few_moves=2) if not isinstance(step, Pause)]
    assert answers[-1].is_complete
    today = oracle.walk(scenario, scenario.layout)
    for index, variant in list(enumerate(answers[-1].variants))[1:]:
        best = best_score(scenario, variant.kind, variant.posed.track, variant.limit)
        if best is None:
            assert variant.outcome.status == "infeasible"
            continue
        assert float(variant.score) == close(best)
        assert max(answer.variants[index].least for answer in answers) <= variant.score
        plan = variant.plan
        walked = oracle.walk(plan.after.scenario, plan.after.order)
        rate = Fraction(scenario.costs.per_kg_m)
        assert float(plan.money.saving) == close(rate * (today.metres - walked.metres))
        assert float(plan.money.net_saving) == close(today.total_cost - walked.total_cost)
        assert len(plan.relocation.moves) == len(walked.moved)


def test_a_leader_is_certain_only_when_no_other_bound_is_below_it(paper):
    variants = list(run(compare(paper)).variants)
    assert "for certain" in str(next(verdict_on(Comparison(tuple(variants)), paper)))
    best = variants[1]
    loose = replace(best.outcome, status="feasible", bound=best.outcome.bound / 10)
    variants[1] = replace(best, outcome=loose)
    variants[2] = replace(variants[2], outcome=Outcome("unknown"))
    told = str(next(verdict_on(Comparison(tuple(variants)), paper)))
    assert 'do not rule out "Best rearrangement", "At most 3 moves"' in told
    assert not any(variant.beats(variants[1]) for variant in variants)


def test_a_today_that_breaks_the_rules_does_not_lead(paper):
    shop = replace(paper, layout=[*"31452"], rules=[Pin("2", 1)], objective="max_laps")
    assert "Today" not in str([str(each) for each in verdict_on(run(compare(shop)), shop)])


@pytest.fixture
def ask(capsys, tmp_path):
    def ask(scenario, *options):
        (tmp_path / "shop.json").write_text(to_json(scenario), encoding="utf-8")
        assert main(["compare", str(tmp_path / "shop.json"), *options]) == 0
        return capsys.readouterr()

    return ask


def test_the_command_prices_every_variant_and_the_named_options(ask, paper):
    options = [{"name": "Mine", "order": [*"53124"]}, {"name": "Old", "order": [*"123"]}]
    shop = replace(paper, loop_length=60, costs=Costs(0.5, 2, 100, 300), options=options)
    out, err = ask(shop, "--json")
    variants = {variant["name"]: variant for variant in json.loads(out)["variants"]}
    names = "today best few_moves extra_machine two_way row line Mine"
    assert list(variants) == names.split()
    keys = "status", "track", "copies", "distance", "outlay", "saving", "payback"
    assert [variants["few_moves"][key] for key in keys] == [
        *("optimal", "loop", {}, 309 * 6),
        *(300, 25 * 60 * 0.5, 0.4),
    ]
    assert (variants["today"]["status"], variants["today"]["lower_bound"]) == ("feasible", None)
    assert variants["Mine"]["distance"] == 309 * 6
    assert variants["best"]["better_than"] == ["today", "few_moves"]
    assert sum(variants["extra_machine"]["copies"].values()) == 2
    assert '"Old" no longer fits' in err
    assert "Постройка другой трассы не оценена" in ask(shop, "--lang", "ru").out


def test_with_no_layout_the_command_asks_for_one_and_counts_no_moves(ask, paper):
    out = ask(replace(paper, layout=None)).out
    assert "--layout" in out
    assert not any(word in out for word in ("Today", "Moves", "moves"))


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        ([{"name": "A"}], "Option 1: An option has"),
        ([{"name": "A", "order": "12"}], "Option 1: An option has"),
        ([{"name": " ", "order": [1]}], "has no name"),
        ([{"name": "A", "order": [1], "track": "oval"}], "is not a track"),
        ([{"name": "A", "order": [1]}] * 2, "Option 2: There is already"),
        ([{"name": number, "order": [1]} for number in range(21)], "more than 20"),
    ],
)
def test_a_bad_option_is_named(paper, options, problem):
    with pytest.raises(InputError, match=problem):
        Scenario(paper.products, options=options)
