"""`verify` accepts whatever `certify` writes."""

import json
import random
from decimal import Decimal

import pytest

from placement_core import Product, Scenario
from placement_core.cli import main
from placement_core.formats.scenario_json import to_json
from tests.core.search.problems import FENCE

CHANCE = random.Random(1)
TINY, HUGE = Decimal("1." + "7" * 39 + "e-30"), Decimal("9" * 30)
SCENARIOS = {
    "long names": Scenario.from_matrix(
        [[CHANCE.randrange(9) for _ in range(8)] for _ in range(8)],
        [f"{number}" + '😀,["' * 49 for number in range(8)],
    ),
    "branches": Scenario.from_matrix(
        [[flow * 10**25 + bool(flow) for flow in row] for row in FENCE]
    ),
    "extreme loads": Scenario(
        Product(str(number), CHANCE.sample("ABCDE", 4), load, load)
        for number, load in enumerate([TINY, HUGE, 3] * 4)
    ),
}


@pytest.fixture
def no_free_allowance(monkeypatch):
    monkeypatch.setattr("placement_core.terminal.verify.MAX_FILE_BYTES", 0)
    monkeypatch.setattr("placement_core.terminal.verify.MAX_JSON_VALUES", 0)


@pytest.mark.usefixtures("no_free_allowance")
@pytest.mark.parametrize("name", SCENARIOS)
def test_the_limit_on_a_certificate_follows_from_its_scenario(tmp_path, capsys, name):
    shop, written, printed = (tmp_path / f"{n}.json" for n in ("shop", "written", "printed"))
    shop.write_text(to_json(SCENARIOS[name]), encoding="utf-8")
    assert main(["certify", str(shop), str(written), "--json"]) == 0
    printed.write_text(capsys.readouterr().out, encoding="utf-16")
    for certificate in (written, printed):
        assert main(["verify", str(shop), str(certificate), "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["valid"]


@pytest.mark.usefixtures("no_free_allowance")
@pytest.mark.parametrize("filling", [" " * 3_000_000, "[]," * 50_000], ids=["bytes", "values"])
def test_a_file_too_large_for_the_scenario_is_refused_unparsed(tmp_path, capsys, filling):
    (tmp_path / "large.json").write_text(f"[{filling}0]")
    assert main(["verify", "examples/paper.json", str(tmp_path / "large.json")]) == 2
    assert "too large to be a certificate" in capsys.readouterr().err


@pytest.mark.parametrize("change", [{"track": "row"}, {"copies": {"A": 2}}], ids=str)
def test_another_track_or_copies_are_refused_with_a_way_to_the_plain_loop(tmp_path, capsys, change):
    shop, proof = tmp_path / "shop.json", tmp_path / "proof.json"
    shop.write_text(to_json(Scenario([Product("P", list("ABACB"))], **change)))
    for command in "certify", "verify":
        assert main([command, str(shop), str(proof)]) == 2
        assert "add --plain-loop" in capsys.readouterr().err
        assert main([command, str(shop), str(proof), "--plain-loop", "--json"]) == 0
        out, err = capsys.readouterr()
        assert "not about the scenario as it stands" in err
        assert Decimal(json.loads(out)["turnover"]) == 2


@pytest.mark.parametrize(("back", "is_optimal"), [(5, True), (2, False)])
def test_the_least_turnover_is_the_least_distance_only_if_flows_balance(
    tmp_path, capsys, back, is_optimal
):
    shop, proof = tmp_path / "shop.json", tmp_path / "proof.json"
    shop.write_text(to_json(Scenario(flows=[[0, 5], [back, 0]])))
    assert main(["certify", str(shop), str(proof)]) == 0
    shop.write_text(to_json(Scenario(flows=[[0, 5], [back, 0]], objective="distance")))
    capsys.readouterr()
    assert main(["verify", str(shop), str(proof), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["optimal"] is is_optimal
