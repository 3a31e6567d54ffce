"""Version 2 of the certificate: cuts and branches."""

import json
from collections import Counter
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, permutations
from random import Random

import pytest

from placement_core.formats.limits import MAX_FILE_BYTES, MAX_JSON_VALUES
from placement_core.jobs import Meter, finish, run
from placement_core.model.rules import Before, Pin
from placement_core.model.scenario import Scenario
from placement_core.proof import transcript, verify_tree
from placement_core.proof.certificate import certify
from placement_core.proof.certificate_words import certificate_in_words
from placement_core.proof.verify import RejectedError, checksum, verify
from placement_core.search.engines.ordering import cycle_cuts
from placement_core.search.engines.ordering.part import cut_out
from placement_core.search.lp.cycles import CycleRows
from placement_core.search.lp.model import open_model
from placement_core.search.lp.tree import Tree
from tests.core.planning.test_certificate import forgeries
from tests.core.search.problems import FENCE, HARD, least_cost, net_of

PALEY = Scenario.from_matrix(HARD["Paley's tournament"])


def written(scenario, work_before_cuts=10**9):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cycle_cuts, "_WORK_BEFORE_CUTS", work_before_cuts)
        document = json.loads(run(certify(scenario)).to_json())
    verify(scenario, document)
    return document


def signed(document):
    return {**document, "sha256": checksum(document)}


@pytest.mark.parametrize("name", ["Paley's tournament", "hundreds", "far apart"])
def test_branches_and_cuts_each_prove_the_optimum(monkeypatch, name):
    def no_cycles(*_):
        yield from ()
        return []

    monkeypatch.setattr("placement_core.proof.packing.pack_cycles", no_cycles)
    scenario, least = Scenario.from_matrix(HARD[name]), str(least_cost(HARD[name]))
    by_branches, by_cuts = written(scenario), written(scenario, 0)
    for document in by_branches, by_cuts:
        assert (document["version"], document["lower_bound"]) == (2, least)
    assert len(by_branches["parts"][0]["nodes"]) > 1
    assert any("halve" in fact for fact in by_cuts["parts"][0]["facts"])


def test_each_strong_component_is_proved_in_its_own_unit():
    """Two fences with flow both ways on every pair, and a heavy flow from one to the other."""
    matrix = [[Decimal("0.125")] * 12 for _ in range(12)]
    for first, unit in (0, Decimal("0.3")), (6, 7):
        for a, b in permutations(range(6), 2):
            matrix[first + a][first + b] += unit * FENCE[a][b]
    matrix[7][2] += 1000
    document = written(Scenario.from_matrix(matrix))
    assert len(document["parts"]) == 2
    assert Decimal(document["lower_bound"]) == Decimal("7.3") * least_cost(FENCE) + Decimal("8.25")
    for parts, reason in (
        (document["parts"][:1], "lower_bound"),
        (document["parts"] * 2, "machines"),
    ):
        with pytest.raises(RejectedError, match=reason):
            verify(Scenario.from_matrix(matrix), signed({**document, "parts": parts}))


def test_a_branch_with_no_layout_is_closed_by_its_refutation():
    net = net_of([[0, 5, 0], [0, 0, 6], [4, 0, 0]])
    part, meter = finish(cut_out(net, range(3), Meter())), Meter()
    scribe = transcript._Scribe(part, 0)

    class Blind:
        """It has no row until every arc is fixed."""

        constant, dives = 0, False

        def cut(self, *_):
            if is_new := self.model.lower == self.model.upper and not self.model.rows:
                yield from rows.add_cycles([(0, 1, 2)])
            return is_new

        def branches(self, _):
            yield from ()
            free = [at for at in range(3) if self.model.lower[at] < self.model.upper[at]]
            return [{free[0]: (value, value)} for value in (0, 1)]

    with finish(open_model(meter)) as Blind.model:
        rows = CycleRows(net, Blind.model, meter, against_arcs=True)
        finish(rows.add_cycles([(0, 1, 2)]))
        Blind.model.delete_rows([0])
        finish(Tree(Blind(), part, scribe._attend(rows)).search())
        assert Blind.model.refutation
    proof = {"facts": scribe.facts, "nodes": [scribe.nodes[path] for path in sorted(scribe.nodes)]}
    verify_tree.verify_part(proof, net, 4, "part")


def test_any_altered_tree_is_rejected():
    scenario = Scenario.from_matrix(FENCE)
    for document in written(scenario), written(scenario, 0):
        for parts in forgeries(document["parts"]):
            if parts != document["parts"]:
                with pytest.raises(RejectedError):
                    verify(scenario, {**document, "parts": parts})


def test_a_fresh_checksum_does_not_hide_a_missing_branch_a_wrong_cut_or_a_changed_load():
    scenario = Scenario.from_matrix(FENCE)
    by_branches, by_cuts = written(scenario), written(scenario, 0)

    def cut(part):
        return next(fact for fact in part["facts"] if "halve" in fact)

    def scale(node, factor):
        words = (word.split(":") for word in node["loads"].split())
        node["loads"] = " ".join(f"{fact}:{int(load) * factor}" for fact, load in words)

    for document, change, reason in [
        (by_branches, lambda part: part["nodes"].pop(), "is missing"),
        (by_branches, lambda part: part["nodes"].clear(), "is missing"),
        (by_branches, lambda part: part["nodes"][0].update(split=None), "without ruling out"),
        (by_branches, lambda part: part["nodes"][0].update(split=[1, 1]), "wrong form"),
        (by_cuts, lambda part: cut(part)["halve"].pop(), "without ruling out"),
        (by_cuts, lambda part: cut(part)["halve"].append(len(part["facts"]) - 1), "wrong form"),
        (by_cuts, lambda part: scale(part["nodes"][-1], 9), "without ruling out"),
        (by_cuts, lambda part: scale(part["nodes"][-1], -1), "wrong form"),
        (by_cuts, lambda part: part["nodes"][-1].update(over="0"), "wrong form"),
    ]:
        forged = deepcopy(document)
        change(forged["parts"][0])
        with pytest.raises(RejectedError, match=reason):
            verify(scenario, signed(forged))


@pytest.mark.parametrize("work_before_cuts", [0, 10**9])
def test_no_tree_passes_off_a_layout_that_is_not_the_best(work_before_cuts):
    document = written(PALEY, work_before_cuts)
    swaps = (
        [*o[:at], o[at + 1], o[at], *o[at + 2 :]] for o in [document["order"]] for at in range(10)
    )
    order = next(o for o in swaps if PALEY.integer_flows.turnover(PALEY.indices(o)) == 21)
    with pytest.raises(RejectedError, match="without ruling out"):
        verify(PALEY, signed({**document, "order": order, "turnover": "21", "lower_bound": "21"}))


def test_whatever_a_file_says_its_facts_hold_and_its_nodes_keep_every_cheap_layout():
    random, steps = Random(0), list(permutations(range(5), 2))
    layouts = [{(b, a) for a, b in combinations(order, 2)} for order in permutations(range(5))]
    for _ in range(60):
        entries = [{"cycle": random.sample(range(5), random.randint(2, 4))} for _ in range(5)]
        for count in range(5, 9):
            extra = list(map(list, random.sample(steps, random.randrange(3))))
            entries.append({"halve": random.choices(range(count), k=3), "steps": extra})
        facts = verify_tree._facts(entries, 5, "facts")
        for times, least in facts:
            assert min(sum(times[step] for step in back) for back in layouts) >= least
        flows = Counter({step: random.randrange(6) for step in steps})
        costs = [sum(flows[step] for step in back) for back in layouts]
        known, most = {random.choice(steps)}, min(costs) + random.randrange(-1, 3)
        loads = [(fact, random.randrange(2)) for fact in facts]
        narrowed = verify_tree._narrowed(known, dict(flows), loads, most)
        for back, cost in zip(layouts, costs, strict=True):
            assert not (known <= back and cost <= most) or (narrowed and narrowed <= back)


def test_rules_that_cost_nothing_leave_the_proof_whole():
    assert written(replace(PALEY, rules=[Pin("1", 1)]))["lower_bound"] == "20"


def test_rules_that_raise_the_optimum_leave_only_the_cycles():
    rules = [Before("4", "1"), Before("5", "2"), Before("6", "3")]
    scenario = replace(Scenario.from_matrix(FENCE), rules=rules)
    certificate = run(certify(scenario))
    verify(scenario, certificate.to_document())
    assert (certificate.to_document()["version"], certificate.lower_bound) == (1, 17)
    assert certificate_in_words(certificate)[1].key == "proof.rest_by_rules"


def test_a_proof_longer_than_verify_reads_is_left_out(monkeypatch):
    assert min(MAX_FILE_BYTES, transcript.BYTES_A_VALUE * MAX_JSON_VALUES) >= transcript.MOST_BYTES
    monkeypatch.setattr(transcript, "MOST_BYTES", 100)
    certificate = run(certify(PALEY))
    verify(PALEY, certificate.to_document())
    assert certificate.lower_bound == 19
    assert certificate_in_words(certificate)[1].key == "proof.rest_too_long"
