"""The checker of certificates. It shares nothing with the solvers, and is meant to be read.

Any layout takes some step of a cycle backwards, and a backward step costs its load one lap. So if
no step lends the cycles more than it carries, no turnover is below the returns to the store plus
the loads of all the cycles. Version 2 adds cuts and branches, which `verify_tree.py` checks.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from hashlib import sha256
from itertools import chain, pairwise
from math import ceil, gcd, lcm
from typing import Any, TypeAlias

from placement_core.model.messages import excerpt
from placement_core.model.scenario import Scenario
from placement_core.proof import fields
from placement_core.proof.fields import RejectedError
from placement_core.proof.scope import check_scope
from placement_core.proof.verify_tree import verify_part

__all__ = ["FORMAT", "RejectedError", "checksum", "verify"]

FORMAT = "loop-layout certificate"

_KEYS = {"format", "version", "order", "turnover", "lower_bound", "returns", "cycles", "sha256"}
_KEYS_OF_VERSION = {1: _KEYS, 2: _KEYS | {"parts"}}
_MOST_DENOMINATOR = 10**600

_Flows: TypeAlias = dict[tuple[str, str], Fraction]


def verify(scenario: Scenario, document: Any) -> None:
    """Raises `RejectedError` unless `order` has `turnover` and none has less than `lower_bound`.

    A scenario that no certificate speaks of is a plain `InputError`.
    """
    check_scope(scenario)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise RejectedError("verify.not_a_certificate")
    fields.require(type(document.get("version")) is int, "version")
    if document["version"] not in _KEYS_OF_VERSION:
        raise RejectedError("verify.version", version=excerpt(document["version"]))
    if wrong := _KEYS_OF_VERSION[document["version"]].symmetric_difference(document):
        raise RejectedError("verify.field", field=excerpt(min(wrong)))
    flows, returns = _flows(scenario)

    order = fields.names(document["order"], scenario.index_of, "order", len(scenario.machines))
    site_of = {machine: site for site, machine in enumerate(order, 1)}
    for rule in scenario.rules:
        if not rule.holds(site_of):
            raise RejectedError("verify.broken_rule", rule=rule.describe())
    backward = sum(load for (a, b), load in flows.items() if site_of[a] > site_of[b])

    forced = _by_cycles(document["cycles"], flows, site_of)
    if "parts" in document:
        forced = _by_parts(document["parts"], flows, site_of)

    facts = {"returns": returns, "turnover": returns + backward, "lower_bound": returns + forced}
    for field, fact in facts.items():
        if fields.number(document[field], fields.DECIMAL, field) != fact:
            raise RejectedError("verify.untrue", field=field, stated=excerpt(document[field]))
    if document["sha256"] != checksum(document):
        raise RejectedError("verify.altered")


def _by_cycles(cycles: Any, flows: _Flows, site_of: Mapping[str, int]) -> Fraction:
    spare, forced, denominator = dict(flows), Fraction(0), 1
    for index, cycle in enumerate(fields.records(cycles, "cycles", {"machines", "load"})):
        machines = fields.names(cycle["machines"], site_of, f"cycles[{index}].machines", 2)
        load = fields.number(cycle["load"], fields.FRACTION, f"cycles[{index}].load")
        denominator = lcm(denominator, load.denominator)
        fields.require(denominator <= _MOST_DENOMINATOR, f"cycles[{index}].load")
        forced += load
        for step in pairwise([*machines, machines[0]]):
            spare[step] = spare.get(step, 0) - load
            if spare[step] < 0:
                raise RejectedError("verify.overdrawn", source=step[0], target=step[1])
    grain = _grain(flows.values())
    return ceil(forced / grain) * grain


def _by_parts(parts: Any, flows: _Flows, site_of: Mapping[str, int]) -> Fraction:
    """The lesser flow of each pair, and of the rest what the layout takes back within each part."""
    forced = Fraction(
        sum(min(load, flows.get((b, a), 0)) for (a, b), load in flows.items() if a < b)
    )
    taken: set[str] = set()
    for index, part in enumerate(fields.records(parts, "parts", {"machines", "facts", "nodes"})):
        machines = fields.names(part["machines"], site_of, f"parts[{index}].machines", 2)
        fields.require(taken.isdisjoint(machines), f"parts[{index}].machines")
        taken.update(machines)
        rest = [[flows.get((a, b), 0) - flows.get((b, a), 0) for b in machines] for a in machines]
        grain = _grain(chain.from_iterable(rest))
        net = [[max(load // grain, 0) if load else 0 for load in row] for row in rest]
        sites = list(enumerate(site_of[machine] for machine in machines))
        claim = sum(net[a][b] for a, late in sites for b, early in sites if late > early)
        verify_part(part, net, claim, f"parts[{index}]")
        forced += claim * grain
    return forced


def _grain(loads: Iterable[Fraction | int]) -> Fraction:
    """Their greatest common divisor. Any backward load is a sum of them, so a multiple of it."""
    loads = set(loads)
    return Fraction(gcd(*(x.numerator for x in loads)) or 1, lcm(*(x.denominator for x in loads)))


def checksum(document: Mapping[str, object]) -> str:
    """It adds nothing to the proof, but shows an edit that happens to leave the proof sound."""
    content = {key: value for key, value in document.items() if key != "sha256"}
    return sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _flows(scenario: Scenario) -> tuple[_Flows, Fraction]:
    """The load on each step between two machines, and the load that returns to the store."""
    flows: _Flows = defaultdict(Fraction)
    returns = sum(map(Fraction, scenario.to_store or ()), Fraction(0))
    for product in scenario.products:
        load = Fraction(product.weight) * Fraction(product.quantity)
        returns += load
        for step in pairwise(product.route):
            flows[step] += load
    for source, row in zip(scenario.machines, scenario.flows or (), strict=False):
        for target, entry in zip(scenario.machines, row, strict=True):
            if entry:
                flows[source, target] = Fraction(entry)
    return {(a, b): load for (a, b), load in flows.items() if a != b}, returns
