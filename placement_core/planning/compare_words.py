"""The sentences about a comparison that the terminal and the page both say."""

from collections.abc import Iterator, Sequence

from placement_core.model.decimals import ZERO
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.planning import amounts
from placement_core.planning.compare import Comparison, Variant
from placement_core.planning.decision import Decision
from placement_core.planning.wording import proof_in_words


def name_of(variant: Variant) -> Message:
    if variant.kind == "track":
        return say(f"compare.on_{variant.posed.track}")
    if variant.kind == "extra_machine" and variant.plan:
        added = list(variant.outcome.order)
        for machine in variant.scenario.stock:
            added.remove(machine)
        return say("compare.one_more", machine=added[0])
    return say(f"compare.{variant.kind}", count=variant.limit)


def standing_of(variant: Variant) -> Message:
    """In a few words: "proved", or the bound in the unit of the comparison."""
    if variant.kind == "today" and variant.plan:
        return standing_as_given(variant.plan)
    if variant.outcome.status != "feasible":
        return proof_in_words(variant.outcome)
    least = amounts.tidy_bound(variant.least)
    if variant.scenario.objective == "cost":
        return say("compare.cost_bound", bound=amounts.in_cash(least, variant.scenario))
    return say("planning.best_found", bound=least)


def standing_as_given(plan: Decision) -> Message:
    return say("compare.breaks_rules" if plan.after.broken_rules else "compare.as_given")


def progress_of(comparison: Comparison) -> Message:
    searched = [variant for variant in comparison.variants if variant.kind != "today"]
    proved = sum(variant.is_settled for variant in searched)
    return say("compare.progress", proved=proved, total=len(searched))


def verdict_on(comparison: Comparison, scenario: Scenario) -> Iterator[Message]:
    """Which option leads, and whether that is certain. Money ranks only the shop's own track."""
    open_to_choose = [
        variant
        for variant in comparison.variants
        if variant.outcome.status != "infeasible"
        and not (variant.plan and variant.plan.after.broken_rules)
    ]
    at_home = [variant for variant in open_to_choose if variant.kind != "track"]
    if not any(variant.plan for variant in at_home):
        return
    if scenario.objective == "cost":
        yield _leader("compare.costs_least", at_home)
        return
    yield _leader("compare.hauls_least", open_to_choose)
    if _first(open_to_choose).kind == "track":
        yield _leader("compare.hauls_least_here", at_home)
    savings = [
        (each.plan.money.net_saving, each) for each in at_home if each.plan and each.plan.money
    ]
    if savings and scenario.costs:
        most, best = max(savings, key=lambda pair: pair[0])
        yield say(
            "compare.pays_best" if most > 0 else "compare.none_pays",
            name=name_of(best),
            saving=amounts.in_cash(most, scenario),
            horizon=amounts.in_periods(scenario.costs.periods, scenario),
        )


def _first(variants: Sequence[Variant]) -> Variant:
    """Among equals, the one that changes least."""
    simplest = ("today", "few_moves", "best", "extra_machine", "track")
    found = (variant for variant in variants if variant.plan)
    return min(found, key=lambda variant: (variant.score or ZERO, simplest.index(variant.kind)))


def _leader(key: str, variants: Sequence[Variant]) -> Message:
    first = _first(variants)
    score = first.score or ZERO
    rivals = [name_of(each) for each in variants if each is not first and each.least < score]
    quoted = [say("compare.quoted", name=name) for name in rivals]
    surety = say("compare.uncertain", rivals=quoted) if rivals else say("compare.certain")
    return say(key, name=name_of(first), surety=surety)


def caveats_of(scenario: Scenario) -> Iterator[Message]:
    yield say("compare.track_not_priced")
    if not scenario.has_metres:
        yield say("compare.in_places")
    if scenario.products:
        yield say("compare.no_capacity")
