"""A proof that needs no solver: cycles that any layout must break, then cuts and branches."""

import json
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from placement_core.jobs import Job, Meter, Pause
from placement_core.model.scenario import Scenario
from placement_core.planning import plan
from placement_core.proof.packing import Packing, packings
from placement_core.proof.scope import check_scope
from placement_core.proof.transcript import Shortfall, Transcript, transcribe
from placement_core.proof.verify import FORMAT, checksum
from placement_core.result import Result
from placement_core.search.schedule import Racer, race

_encode = json.JSONEncoder(ensure_ascii=False).encode


@dataclass(frozen=True)
class Certificate:
    """`rest` proves what the cycles do not, or says why it is missing. None if not yet begun."""

    result: Result
    packing: Packing
    rest: Transcript | Shortfall | None = None

    @property
    def lower_bound(self) -> Decimal:
        return self.rest.bound if isinstance(self.rest, Transcript) else self.packing.lower_bound

    @property
    def tree_size(self) -> int:
        return self.rest.size if isinstance(self.rest, Transcript) else 0

    def to_document(self) -> dict[str, Any]:
        """The JSON that `verify` checks. The result must have a layout."""
        document: dict[str, Any] = {
            "format": FORMAT,
            "version": 1,
            "order": list(self.result.order),
            "turnover": f"{self.result.turnover:f}",
            "lower_bound": f"{self.lower_bound:f}",
            "returns": f"{self.packing.returns:f}",
            "cycles": [
                {"machines": list(cycle.machines), "load": str(cycle.load)}
                for cycle in self.packing.cycles
            ],
        }
        if isinstance(self.rest, Transcript):
            document.update(version=2, parts=self.rest.parts)
        return {**document, "sha256": checksum(document)}

    def to_json(self) -> str:
        """The document with a line for each field, and for each cycle, fact and node."""
        return _in_lines(self.to_document()) + "\n"


def certify(
    scenario: Scenario, *, seed: int = 0, start: Sequence[int] | None = None
) -> Job[Certificate]:
    """The best layout and the best packing of cycles; then, if they differ, cuts and branches.

    Raises `InputError` unless the scenario is a one-way loop with one of each machine.

    >>> from placement_core.jobs import run
    >>> run(certify(Scenario.from_matrix([[0, 5, 0], [0, 0, 3], [4, 0, 0]]))).lower_bound
    Decimal('3')
    """
    check_scope(scenario)
    result = packing = None
    jobs: list[Job[Result | Packing]] = [plan(scenario, seed=seed, start=start), packings(scenario)]
    with closing(race([Racer(job, Meter()) for job in jobs], Meter())) as steps:
        for step in steps:
            result = step if isinstance(step, Result) else result
            packing = step if isinstance(step, Packing) else packing
            if isinstance(step, Pause):
                yield step
            elif result and packing:
                yield Certificate(result, packing)
    if result and packing and result.turnover and packing.lower_bound < result.turnover:
        rest = yield from transcribe(scenario, scenario.indices(result.order), seed)
        yield Certificate(result, packing, rest)


def _in_lines(fields: dict[str, Any], margin: str = "\n") -> str:
    lines, inner = [], margin + "    "
    for key, value in fields.items():
        if key in ("cycles", "parts", "facts", "nodes"):
            items = (_in_lines(item, inner) if key == "parts" else _encode(item) for item in value)
            text = "[" + ",".join(inner + item for item in items) + f"{margin}  ]"
        else:
            text = _encode(value)
        lines.append(f'{margin}  "{key}": {text}')
    return "{" + ",".join(lines) + margin + "}"
