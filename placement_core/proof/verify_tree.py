"""The checker of cuts and branches. It shares nothing with the solvers, and is meant to be read.

Of a step and its opposite, every layout takes exactly one backwards. A fact lists steps, some of
them several times, and says that every layout takes at least so many of those backwards.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from placement_core.proof import fields
from placement_core.proof.fields import RejectedError

Step: TypeAlias = tuple[int, int]
Fact: TypeAlias = tuple[Counter[Step], int]


def verify_part(part: dict[str, Any], net: Sequence[Sequence[int]], claim: int, at: str) -> None:
    """Raises `RejectedError` unless every layout takes at least `claim` of `net` backwards.

    Each node stands for the layouts that could still take less, and in which the steps of `known`
    lead backwards. None stands for no layout at all.
    """
    facts = _facts(part["facts"], len(net), f"{at}.facts")
    flows = {(a, b): flow for a, row in enumerate(net) for b, flow in enumerate(row) if flow > 0}
    nodes = fields.records(part["nodes"], f"{at}.nodes", {"loads", "over", "split"})
    waiting: list[set[Step] | None] = [set()]
    for index, node in enumerate(nodes):
        field = f"{at}.nodes[{index}]"
        fields.require(waiting, field)
        over = int(fields.number(node["over"], fields.POSITIVE, f"{field}.over"))
        loads = fields.loads(node["loads"], len(facts), f"{field}.loads")
        if (known := waiting.pop()) is not None:
            spare = {step: over * flow for step, flow in flows.items()}
            known = _narrowed(known, spare, [(facts[n], y) for n, y in loads], over * (claim - 1))
        if node["split"] is not None:
            a, b = fields.step(node["split"], len(net), f"{field}.split")
            for step in (a, b), (b, a):
                waiting.append(None if known is None else known - {step[::-1]} | {step})
        elif known is not None:
            raise RejectedError("verify.open_branch", field=field)
    if waiting:
        raise RejectedError("verify.missing_branch", field=at)


def _narrowed(
    known: set[Step], spare: dict[Step, int], loads: list[tuple[Fact, int]], most: int
) -> set[Step] | None:
    """The steps that lead backwards in every layout of the node that takes back at most `most`.

    A layout takes back what the facts force, and what the backward steps have left to spare after
    lending each fact its load. That may be less than nothing.
    """
    bound = 0
    for (steps, least), load in loads:
        bound += load * least
        for step, times in steps.items():
            spare[step] = spare.get(step, 0) - load * times
    surcharges = {}
    for a, b in {(a, b) if a < b else (b, a) for a, b in spare}:
        here, there = spare.get((a, b), 0), spare.get((b, a), 0)
        if (a, b) in known or (b, a) in known:
            bound += here if (a, b) in known else there
        else:
            bound += min(here, there)
            surcharges[(a, b) if here < there else (b, a)] = abs(here - there)
    if bound > most:
        return None
    return known | {step for step, surcharge in surcharges.items() if bound + surcharge > most}


def _facts(entries: Any, size: int, at: str) -> list[Fact]:
    facts: list[Fact] = []
    for index, entry in enumerate(fields.records(entries, at, {"cycle"}, {"halve", "steps"})):
        field = f"{at}[{index}]"
        if "cycle" in entry:
            cycle = fields.indices(entry["cycle"], size, field, 2)
            fields.require(len(set(cycle)) == len(cycle), field)
            facts.append((Counter(pairwise([*cycle, cycle[0]])), 1))
        else:
            fields.require(isinstance(entry["steps"], list), field)
            steps = Counter(fields.step(step, size, field) for step in entry["steps"])
            summed = [facts[n] for n in fields.indices(entry["halve"], index, field, 1)]
            facts.append(_halved([*summed, (steps, 0)]))
    return facts


def _halved(facts: list[Fact]) -> Fact:
    """Add the facts, cancel opposite steps at one backward step a pair, and round the half up."""
    total = Counter[Step]()
    for steps, _ in facts:
        total.update(steps)
    left = total - Counter({(b, a): times for (a, b), times in total.items()})
    least = sum(least for _, least in facts) - (total.total() - left.total()) // 2
    return Counter({step: (times + 1) // 2 for step, times in left.items()}), (least + 1) // 2
