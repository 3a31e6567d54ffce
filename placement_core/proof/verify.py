"""The checker of certificates. It shares nothing with the solvers, and is meant to be read.

Any layout takes some step of a cycle backwards, and a backward step costs its load one lap. So if
no step lends the cycles more than it carries, no turnover is below the returns to the store plus
the loads of all the cycles.
"""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from hashlib import sha256
from itertools import pairwise
from math import ceil, gcd, lcm
from typing import Any

from placement_core.model.messages import InputError, excerpt
from placement_core.model.scenario import Scenario

FORMAT = "loop-layout certificate"
VERSION = 1

_KEYS = {"format", "version", "order", "turnover", "lower_bound", "returns", "cycles", "sha256"}
_DECIMAL = re.compile(r"[0-9]{1,300}(\.[0-9]{1,300})?")
_FRACTION = re.compile(r"[0-9]{1,300}(/[1-9][0-9]{0,300})?")
_MOST_DENOMINATOR = 10**600


class RejectedError(InputError):
    """The certificate does not prove what it says about this scenario."""


def verify(scenario: Scenario, document: Any) -> None:
    """Raises `RejectedError` unless `order` has `turnover` and none has less than `lower_bound`."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise RejectedError("verify.not_a_certificate")
    if type(document.get("version")) is not int:
        raise RejectedError("verify.field", field="version")
    if document["version"] != VERSION:
        raise RejectedError("verify.version", version=excerpt(document["version"]))
    if wrong := _KEYS.symmetric_difference(document):
        raise RejectedError("verify.field", field=excerpt(min(wrong)))
    flows, returns = _flows(scenario)

    order = _machines(document["order"], scenario, "order", len(scenario.machines))
    site_of = {machine: site for site, machine in enumerate(order, 1)}
    for rule in scenario.rules:
        if not rule.holds(site_of):
            raise RejectedError("verify.broken_rule", rule=rule.describe())
    backward = sum(load for (a, b), load in flows.items() if site_of[a] > site_of[b])

    if not isinstance(document["cycles"], list):
        raise RejectedError("verify.field", field="cycles")
    spare, forced, denominator = dict(flows), Fraction(0), 1
    for index, cycle in enumerate(document["cycles"]):
        if not isinstance(cycle, dict) or cycle.keys() != {"machines", "load"}:
            raise RejectedError("verify.field", field=f"cycles[{index}]")
        machines = _machines(cycle["machines"], scenario, f"cycles[{index}].machines", 2)
        load = _number(cycle["load"], _FRACTION, f"cycles[{index}].load")
        if (denominator := lcm(denominator, load.denominator)) > _MOST_DENOMINATOR:
            raise RejectedError("verify.field", field=f"cycles[{index}].load")
        forced += load
        for step in pairwise([*machines, machines[0]]):
            spare[step] = spare.get(step, 0) - load
            if spare[step] < 0:
                raise RejectedError("verify.overdrawn", source=step[0], target=step[1])

    # The backward load is a sum of flows, and so a multiple of their greatest common divisor.
    if loads := set(flows.values()) - {0}:
        grain = Fraction(gcd(*(x.numerator for x in loads)), lcm(*(x.denominator for x in loads)))
        forced = ceil(forced / grain) * grain

    facts = {"returns": returns, "turnover": returns + backward, "lower_bound": returns + forced}
    for field, fact in facts.items():
        if _number(document[field], _DECIMAL, field) != fact:
            raise RejectedError("verify.untrue", field=field, stated=excerpt(document[field]))
    if document["sha256"] != checksum(document):
        raise RejectedError("verify.altered")


def checksum(document: Mapping[str, object]) -> str:
    """It adds nothing to the proof, but shows an edit that happens to leave the proof sound."""
    content = {key: value for key, value in document.items() if key != "sha256"}
    return sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _flows(scenario: Scenario) -> tuple[dict[tuple[str, str], Fraction], Fraction]:
    """The load on each step between two machines, and the load that returns to the store."""
    flows: dict[tuple[str, str], Fraction] = defaultdict(Fraction)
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


def _machines(value: Any, scenario: Scenario, field: str, fewest: int) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(name, str) for name in value):
        raise RejectedError("verify.field", field=field)
    for name in value:
        if name not in scenario.index_of:
            raise RejectedError("verify.unknown_machine", machine=excerpt(name))
    if not len(set(value)) == len(value) >= fewest:
        raise RejectedError("verify.field", field=field)
    return value


def _number(value: Any, form: re.Pattern[str], field: str) -> Fraction:
    if not isinstance(value, str) or not form.fullmatch(value):
        raise RejectedError("verify.field", field=field)
    return Fraction(value)
