import json
import re
import subprocess
import sys
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given

from placement_core.jobs import run
from placement_core.model.rules import Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.proof.certificate import certify
from placement_core.proof.verify import RejectedError, checksum, verify
from tests.core.planning.floors import shop
from tests.oracle import optima
from tests.strategies import scenarios


@pytest.fixture(scope="module")
def document(paper):
    return run(certify(paper)).to_document()


def test_cycles_alone_force_the_papers_optimum(paper, document):
    verify(paper, document)
    assert (document["version"], document["lower_bound"], document["turnover"]) == (1, "307", "307")


@given(scenarios(most_machines=5))
def test_up_to_five_machines_the_cycles_reach_the_optimum(scenario):
    """On so few machines the linear programme has only whole corners."""
    certificate = run(certify(scenario))
    verify(scenario, json.loads(certificate.to_json()))
    assert certificate.packing.lower_bound == optima(scenario)[0]


@pytest.mark.parametrize("seed", range(8))
def test_loads_far_beyond_a_floats_precision_are_packed_exactly(seed):
    plain, weights = shop(5, seed), ["1e-12", "3.7", "123456789012345"] * 4
    products = zip(plain.products, weights, strict=True)
    scenario = Scenario([Product(p.name, p.route, weight, p.quantity) for p, weight in products])
    certificate = run(certify(scenario))
    verify(scenario, certificate.to_document())
    assert certificate.packing.lower_bound == optima(scenario)[0]


def forgeries(document):
    """Every single change of a value, and every removal."""

    def variants(value):
        if isinstance(value, dict):
            yield {**value, "note": "1"}
            for key, item in value.items():
                yield {other: kept for other, kept in value.items() if other != key}
                yield from ({**value, key: changed} for changed in variants(item))
        elif isinstance(value, list):
            yield [*value, *(value[:1] or [0])]
            for at, item in enumerate(value):
                yield value[:at] + value[at + 1 :]
                yield from ([*value[:at], new, *value[at + 1 :]] for new in variants(item))
        elif isinstance(value, str) and value.isdigit():
            yield from (str(int(value) + 1), str(int(value) - 1), f"-{value}", int(value), "1e9999")
        yield from (None, "x", [[]])

    return variants(deepcopy(document))


def test_any_altered_certificate_is_rejected(paper, document):
    altered = [*forgeries(document), {**document, "cycles": document["cycles"][::-1]}]
    assert len(altered) > 500
    for forged in altered:
        with pytest.raises(RejectedError):
            verify(paper, forged)


def test_a_fresh_checksum_does_not_pass_off_a_false_claim(paper, document):
    first, *others = document["cycles"]
    greedy = {"cycles": [{**first, "load": str(Decimal(first["load"]) + 27)}, *others]}
    today = {"order": list(paper.today), "turnover": "334"}
    for change, reason in [
        ({**today, "lower_bound": "334"}, "lower_bound"),
        ({**today, **greedy, "lower_bound": "334"}, "more load"),
        ({"version": True}, "version"),
        ({**today, "turnover": "307"}, "turnover"),
        ({**today, "returns": "115", "lower_bound": "334"}, "returns"),
    ]:
        forged = {**document, **change}
        with pytest.raises(RejectedError, match=reason):
            verify(paper, {**forged, "sha256": checksum(forged)})


def test_a_certificate_does_not_fit_another_scenario(paper, document):
    with pytest.raises(RejectedError, match="more load"):
        verify(replace(paper, products=paper.products[1:]), document)
    with pytest.raises(RejectedError, match="breaks a rule"):
        verify(replace(paper, rules=[Pin("1", 1)]), document)


def test_the_checker_imports_no_solver():
    script = (
        "import sys, placement_core.proof.verify, placement_core.proof.wording; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "placement_core.proof.verify" in loaded
    assert not [name for name in loaded if re.search("search|highs|numpy", name)]
