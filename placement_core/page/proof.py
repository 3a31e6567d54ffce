"""The Plan tab's certificate. Its checksum needs the part of the library that comes late."""

from functools import partial

from placement_core.jobs import Job
from placement_core.model.decimals import ZERO, subtract
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.plan_answers import MOST_ROWS, CycleProof
from placement_core.page.plan_jobs import dressed
from placement_core.proof.certificate import Certificate, certify
from placement_core.proof.certificate_words import certificate_in_words

# What one answer may carry. The terminal has no such limits.
MOST_CYCLES_IN_A_FILE = 20_000
MOST_BYTES_OF_A_TREE = 20_000_000


@scenario_call("proof.certificate")
def certificate(scenario: Scenario, order: list[str]) -> Job[partial[CycleProof]]:
    def dress(found: Certificate) -> CycleProof:
        packing, cycles = found.packing, found.packing.cycles
        is_small = len(cycles) <= MOST_CYCLES_IN_A_FILE and found.tree_size <= MOST_BYTES_OF_A_TREE
        return {
            "sentences": certificate_in_words(found),
            "returns": packing.returns,
            "forced": subtract(packing.lower_bound, packing.returns),
            "branched": subtract(found.lower_bound, packing.lower_bound),
            "short": subtract(found.result.turnover or ZERO, found.lower_bound),
            "cycles": [
                {"machines": c.machines, "load": c.rounded_load} for c in cycles[:MOST_ROWS]
            ],
            "count": len(cycles),
            "file": found.to_json() if is_small else None,
        }

    return dressed(certify(scenario, start=scenario.indices(order)), dress)
