"""The usual options for a shop, worked out side by side."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

from placement_core.jobs import STEP, Job, Meter, Pause
from placement_core.model.decimals import ZERO, to_decimal
from placement_core.model.floor import TRACKS
from placement_core.model.scenario import Scenario
from placement_core.planning.best import plan
from placement_core.planning.copies import Additions, add_copies
from placement_core.planning.decision import Claim, Decision, decision_on, haul_of, variant_of
from placement_core.result import Outcome, Result, evaluation_of
from placement_core.search.schedule import Racer, race

Kind: TypeAlias = Literal["today", "best", "few_moves", "extra_machine", "track"]

# The options on the shop's own track are the likelier to be proved, so they get more of the work.
_SHARES: dict[Kind, int] = {"best": 4, "few_moves": 2, "extra_machine": 4, "track": 1}
_NOT_YET = Outcome("unknown")


@dataclass(frozen=True)
class Variant:
    """One option. `posed` is the scenario that is searched, and `outcome` is in its terms."""

    kind: Kind
    scenario: Scenario
    posed: Scenario
    limit: int = 0
    outcome: Outcome = _NOT_YET

    @property
    def is_settled(self) -> bool:
        return self.outcome.status in ("optimal", "infeasible")

    @cached_property
    def plan(self) -> Decision | None:
        if not (order := self.outcome.order):
            return None
        claim = Claim(self.outcome.status, self.outcome.bound, self.posed.objective)
        if self.limit:
            among: Literal["moves", "copies"] = "moves" if self.kind == "few_moves" else "copies"
            claim = claim._replace(among=among, limit=self.limit)
        shop = variant_of(self.posed, order)
        layout = evaluation_of(shop, shop.indices(order))
        return Decision(self.scenario, layout, None if self.kind == "today" else claim)

    @property
    def score(self) -> Decimal | None:
        """What options are ranked by: under `cost` the total cost, or else load times distance."""
        if self.plan is None:
            return None
        layout = self.plan.after
        return layout.total_cost if self.scenario.objective == "cost" else haul_of(layout)

    @property
    def least(self) -> Decimal:
        """The option's best layout has no lower `score`."""
        score, value, bound = self.score, self.outcome.value, self.outcome.bound
        if self.is_settled:
            return score or ZERO
        # A bound in laps says nothing of metres while the machine to add may be a shorter one.
        is_by_laps = self.posed.track == "loop" and self.posed.objective == "max_laps"
        is_vague = is_by_laps and self.kind == "extra_machine" and not self.posed.floor.is_even
        if is_vague or not (score and value and bound):
            return ZERO
        return to_decimal(Fraction(score) * Fraction(bound) / Fraction(value))

    def beats(self, other: "Variant") -> bool:
        """For certain: this layout is better than any that the other option may yet come to."""
        return self.score is not None and self.score < other.least


@dataclass(frozen=True)
class Comparison:
    variants: tuple[Variant, ...]

    @property
    def is_complete(self) -> bool:
        return all(variant.is_settled for variant in self.variants)


def compare(
    scenario: Scenario,
    *,
    seed: int = 0,
    few_moves: int | None = None,
    start: Sequence[int] | None = None,
) -> Job[Comparison]:
    """Today, the best rearrangement, a few moves, the best extra machine, and each other track.

    All keep the scenario's rules and objective. Today and a few moves need today's layout, and an
    extra machine needs routes. The searches take turns, so that all soon have a layout.

    >>> from placement_core.jobs import run
    >>> from placement_core.model.scenario import Product
    >>> found = run(compare(Scenario([Product("Shaft", [*"ABA"])], layout="BA")))
    >>> [(variant.kind, int(variant.score)) for variant in found.variants[:3]]
    [('today', 6), ('best', 6), ('extra_machine', 4)]
    """
    variants = list(_variants(scenario, few_moves))
    yield Comparison(tuple(variants))

    def search(index: int, meter: Meter) -> Job[Comparison]:
        with closing(_search(variants[index], seed, start)) as job:
            for step in job:
                meter.work += STEP
                if isinstance(step, Pause):
                    yield step
                else:
                    variants[index] = replace(variants[index], outcome=_outcome(step))
                    yield Comparison(tuple(variants))

    racers = [
        Racer(search(index, meter := Meter()), meter, _SHARES[variant.kind])
        for index, variant in enumerate(variants)
        if not variant.is_settled
    ]
    yield from race(racers, Meter())


def _variants(scenario: Scenario, few_moves: int | None) -> Iterator[Variant]:
    # Laps stand for distance only if flows balance, and only among loops of one length.
    is_by_laps = scenario.track == "loop" and scenario.objective == "turnover"
    by_distance = replace(scenario, objective="distance") if is_by_laps else scenario
    is_balanced = not any(scenario.integer_flows.surpluses)
    posed = scenario if is_balanced else by_distance
    if scenario.layout:
        today = decision_on(posed, scenario.layout).after
        value, turnover = today.value, today.turnover
        outcome = Outcome("optimal", today.order, turnover, turnover, None, value, value)
        yield Variant("today", scenario, posed, outcome=outcome)
    yield Variant("best", scenario, posed)
    if scenario.layout:
        limit = (3 if len(scenario.layout) < 8 else 4) if few_moves is None else few_moves
        if 0 < limit < len(scenario.layout):
            yield Variant("few_moves", scenario, posed, limit)
    if scenario.products:
        is_even = scenario.floor.is_even
        yield Variant("extra_machine", scenario, posed if is_even else by_distance, 1)
    for track in TRACKS:
        if track != scenario.track:
            other = variant_of(scenario, track=track)
            if track == "loop" and other.objective == "turnover" and not is_balanced:
                other = replace(other, objective="distance")
            yield Variant("track", scenario, other)


def _search(variant: Variant, seed: int, start: Sequence[int] | None) -> Job[Result | Additions]:
    if variant.kind == "extra_machine":
        return add_copies(variant.posed, variant.limit, seed=seed, start=start)
    return plan(variant.posed, seed=seed, max_moves=variant.limit or None, start=start)


def _outcome(found: Result | Additions) -> Outcome:
    if isinstance(found, Additions):
        return found.by_count[0].outcome
    figures = found.turnover, found.lower_bound, None, found.value, found.bound
    return Outcome(found.status, found.order, *figures)
