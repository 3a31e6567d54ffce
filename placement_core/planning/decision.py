"""One plan set against the shop as it is today: what it saves, what it costs, what is proved."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from placement_core.costs.figures import Money
from placement_core.costs.relocation import Relocation
from placement_core.model.decimals import ZERO, multiply, subtract, to_decimal
from placement_core.model.floor import Track
from placement_core.model.messages import Message
from placement_core.model.scenario import Objective, Scenario
from placement_core.result import Evaluation, Outcome, Result, Status, evaluation_of


class Claim(NamedTuple):
    """What a search showed of a layout: none that it was up against is below `bound`.

    It was up against every order of the same machines on the same track; or those within `limit`
    "moves"; or those with any `limit` further "copies".
    """

    status: Status
    bound: Decimal | None
    objective: Objective
    among: Literal["orders", "moves", "copies"] = "orders"
    limit: int = 0


def variant_of(
    scenario: Scenario, order: Sequence[str] = (), track: Track | None = None
) -> Scenario:
    """The scenario on that track, with as many copies as the order has, if that is more.

    >>> from placement_core.model.scenario import Product
    >>> row = variant_of(Scenario([Product("Shaft", [*"ABA"])]), "ABA", "row")
    >>> row.track, row.copies
    ('row', {'A': 2})
    """
    counts = Counter(order).items()
    more = {name: count for name, count in counts if count > scenario.copies.get(name, 1)}
    track = track or scenario.track
    if not more and track == scenario.track:
        return scenario
    has_no_laps = track != "loop" and scenario.objective == "max_laps"
    return replace(
        scenario,
        track=track,
        copies={**scenario.copies, **more},
        objective="turnover" if has_no_laps else scenario.objective,
        loop_length=None if scenario.lengths else scenario.loop_length,
    )


def haul_of(layout: Evaluation) -> Decimal:
    """Load times distance, in one unit on every track: metres if there are any, or else places."""
    return (layout.turnover_kg_m if layout.scenario.has_metres else layout.distance) or ZERO


@dataclass(frozen=True)
class Decision:
    """`scenario` is the shop as it is. The plan may have another track, or further copies.

    Nothing is set against an order that is only the listed one: `before` is then None. `remarks`
    are assumptions that went into the scenario itself.
    """

    scenario: Scenario
    after: Evaluation
    claim: Claim | None = None
    remarks: tuple[Message, ...] = ()

    @cached_property
    def before(self) -> Evaluation | None:
        scenario = self.scenario
        return (
            evaluation_of(scenario, scenario.indices(scenario.layout)) if scenario.layout else None
        )

    @property
    def track(self) -> Track:
        return self.after.scenario.track

    @property
    def is_rebuilt(self) -> bool:
        """The track is another, and building that is in none of the money."""
        return self.track != self.scenario.track

    @property
    def is_by_distance(self) -> bool:
        """Laps would misstate it: there are none to compare, or they were not what was sought."""
        sought = self.claim.objective if self.claim else self.scenario.objective
        has_laps = self.track == "loop" and not self.is_rebuilt
        return not has_laps or sought in ("distance", "cost")

    @property
    def relocation(self) -> Relocation:
        return self.after.relocation if self.scenario.layout else Relocation([], [])

    @property
    def bought(self) -> list[str]:
        """The machines beyond today's or, with no today, beyond the scenario's."""
        return list((Counter(self.after.order) - Counter(self.scenario.today)).elements())

    def is_equal_to(self, other: "Decision") -> bool:
        """By the objective, with the same machines on the same track, and within the rules."""

        def terms(plan: "Decision") -> tuple[object, ...]:
            layout = plan.after
            worst = max(layout.laps.values()) if layout.scenario.objective == "max_laps" else 0
            return plan.track, sorted(layout.order), layout.broken_rules, worst, layout.value

        return terms(self) == terms(other)

    @cached_property
    def money(self) -> Money | None:
        """The saving is against today's layout on today's track."""
        money, today = self.after.money, self.before and self.before.money
        if not (money and today and self.is_rebuilt and self.scenario.costs):
            return money
        saving = subtract(today.hauling, money.hauling)
        return money._replace(
            saving=saving,
            net_saving=subtract(multiply(saving, self.scenario.costs.periods), money.outlay),
            payback=to_decimal(Fraction(money.outlay) / Fraction(saving)) if saving > 0 else None,
        )


def decision_on(
    scenario: Scenario, order: Sequence[str], track: Track | None = None, claim: Claim | None = None
) -> Decision:
    """Raises `InputError` unless the order names every machine, and no other.

    >>> from placement_core.model.scenario import Product
    >>> shop = Scenario([Product("Shaft", [*"ABA"])], layout="AB")
    >>> plan = decision_on(shop, "ABA")
    >>> plan.bought, plan.before.turnover, plan.after.turnover
    (['A'], Decimal('2'), Decimal('1'))
    """
    variant = variant_of(scenario, [name for name in order if name in scenario.index_of], track)
    return Decision(scenario, evaluation_of(variant, variant.indices(order)), claim)


def claim_of(found: Outcome | Result, objective: Objective) -> Claim:
    return Claim(found.status, found.bound, objective)
