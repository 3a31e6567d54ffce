"""What the Plan tab's calls share."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar, cast

from placement_core.jobs import Answer, Job, mapped
from placement_core.page.plan_answers import Claimed
from placement_core.planning.decision import Claim

Dressed = TypeVar("Dressed")


def dressed(job: Job[Answer], dress: Callable[[Answer], Dressed]) -> Job[partial[Dressed]]:
    """Only the answers that are sent get dressed."""
    yield from mapped(job, lambda answer: partial(dress, answer))


def claimed(claim: Claim) -> Claimed:
    bound = None if claim.bound is None else f"{claim.bound:f}"
    return cast(Claimed, {**claim._asdict(), "bound": bound})
