"""Which machine to buy twice: every candidate ranked, and the best several together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial
from itertools import combinations_with_replacement
from math import comb

from placement_core.costs.any_copies import bounds_for_any
from placement_core.jobs import Job, Meter
from placement_core.model.decimals import ZERO, subtract
from placement_core.model.scenario import Scenario
from placement_core.planning.choices import Choice, best_first, with_copies
from placement_core.planning.posing import Shop
from placement_core.planning.shortlist import CONTENDERS, Shortlist
from placement_core.result import Outcome

__all__ = ["Additions", "Candidate", "Ranking", "add_copies", "rank_copies", "with_copies"]


# With more ways than this to choose the machines, only the likely ones are tried.
_MOST_CHOICES = 6_000


@dataclass(frozen=True)
class Candidate:
    """The savings are in the objective's value, against the best layout with nothing added.

    `most_saving` is what the bound leaves possible. Neither is set until both layouts are known.
    """

    added: tuple[str, ...]
    outcome: Outcome
    saving: Decimal | None = None
    most_saving: Decimal | None = None


@dataclass(frozen=True)
class Ranking:
    """One more of each machine in turn, the best first. It is complete once all are proved."""

    base: Outcome
    candidates: tuple[Candidate, ...]
    is_complete: bool


@dataclass(frozen=True)
class Additions:
    """The best choice of one machine, of two, and so on. Each bound holds for any such choice."""

    base: Outcome
    by_count: tuple[Candidate, ...]
    is_complete: bool


def rank_copies(
    scenario: Scenario,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    start: Sequence[int] | None = None,
) -> Job[Ranking]:
    """A quick layout for every candidate, and then proofs, the best candidates first.

    >>> from placement_core.jobs import run
    >>> from placement_core.model.scenario import Product
    >>> ranking = run(rank_copies(Scenario([Product("Shaft", ["Saw", "Mill", "Saw"], 5)])))
    >>> [(candidate.added, int(candidate.saving)) for candidate in ranking.candidates]
    [(('Saw',), 5), (('Mill',), 0)]
    """
    shortlist = Shortlist(scenario, 1, seed, max_moves, start)
    choices = [shortlist.choice([machine]) for machine in shortlist.machines]

    def ranking() -> Ranking:
        candidates = tuple(
            _candidate(shortlist.base.outcome, c.added, c.outcome) for c in best_first(choices)
        )
        is_complete = all(choice.is_settled for choice in (shortlist.base, *choices))
        return Ranking(shortlist.base.outcome, candidates, is_complete)

    def work(meter: Meter) -> Job[Choice]:
        yield from shortlist.glance(choices, shortlist.base, meter)
        yield from shortlist.settle(
            lambda: [c for c in best_first(choices) if not c.is_settled], meter
        )

    return shortlist.answers(work, ranking)


def add_copies(
    scenario: Scenario,
    count: int,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    start: Sequence[int] | None = None,
) -> Job[Additions]:
    """Add the best machine again and again, try exchanges, and then rule out every other choice."""
    shortlist = Shortlist(scenario, count, seed, max_moves, start)
    counts = range(1, count + 1)
    ways = {size: comb(len(shortlist.machines) + size - 1, size) for size in counts}
    # A layout that keeps a rule or a limit may break it once its copies are taken out.
    is_free = not scenario.rules and max_moves is None
    keeps_bound = is_free and scenario.objective in ("turnover", "distance")
    weakest = cache(partial(_any_choice, scenario))

    def rivals(size: int) -> list[Choice]:
        """Those that are known, and may yet be the best of their size."""
        choices = shortlist.of_size(size)
        best = choices[0].rank if choices else None
        return [c for c in choices if not c.is_settled and (best is None or c.floor < best)]

    def contenders(size: int) -> list[Choice]:
        return rivals(size)[: None if ways[size] <= _MOST_CHOICES else CONTENDERS]

    def best_of(size: int) -> Candidate:
        choices = shortlist.of_size(size)
        outcome = choices[0].outcome if choices else Outcome("unknown")
        others = [choice.outcome for choice in rivals(size)]
        if len(choices) < ways[size] or not all(other.order for other in others):
            least_now = (keeps_bound and shortlist.base.outcome.lower_bound) or ZERO
            others = [weakest(size, least_now)] if outcome.order else [outcome]
        if others and outcome.order:
            bounds = {
                name: min(vars(other)[name] for other in (outcome, *others))
                for name in ("lower_bound", "bound")
            }
            outcome = replace(outcome, status="feasible", **bounds)
        elif others:
            outcome = Outcome("unknown")
        return _candidate(
            shortlist.base.outcome, choices[0].added if outcome.order else (), outcome
        )

    def additions() -> Additions:
        best = tuple(map(best_of, counts))
        is_complete = all(each.outcome.status in ("optimal", "infeasible") for each in best)
        return Additions(shortlist.base.outcome, best, is_complete and shortlist.base.is_settled)

    def work(meter: Meter) -> Job[Choice]:
        for size in counts:
            yield from shortlist.extend(shortlist.of_size(size - 1)[0], meter)
        for size in counts[:0:-1]:
            yield from shortlist.exchange(size, meter)
        likeliest = [choice.added[0] for choice in shortlist.of_size(1)]
        for size in counts:
            if ways[size] <= _MOST_CHOICES:
                everyone = map(shortlist.choice, combinations_with_replacement(likeliest, size))
                yield from shortlist.glance(everyone, shortlist.of_size(size)[0], meter)
            yield from shortlist.settle(partial(contenders, size), meter, may_lose=True, rounds=2)
        yield from shortlist.settle(
            lambda: [c for size in counts[::-1] for c in contenders(size)], meter, may_lose=True
        )

    return shortlist.answers(work, additions)


def _any_choice(scenario: Scenario, count: int, least_now: Decimal) -> Outcome:
    """For any `count` more machines. Only its bounds are set."""
    lengths = scenario.floor.lengths
    shop = Shop(with_copies(scenario, [scenario.machines[lengths.index(min(lengths))]] * count))
    turnover, bound = bounds_for_any(scenario, count, shop.objective, least_now)
    return Outcome("unknown", lower_bound=turnover, bound=bound)


def _candidate(base: Outcome, added: tuple[str, ...], outcome: Outcome) -> Candidate:
    if base.value is None or outcome.value is None or outcome.bound is None:
        return Candidate(added, outcome)
    savings = subtract(base.value, outcome.value), subtract(base.value, outcome.bound)
    return Candidate(added, outcome, *savings)
