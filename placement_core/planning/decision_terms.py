"""The small print of a decision: what it assumes, and what is proved."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from placement_core.model.decimals import ZERO, multiply, percent, subtract, to_decimal
from placement_core.model.messages import Message, say
from placement_core.model.validation import some
from placement_core.planning.amounts import in_cash, in_haul, in_total, period_of, tidy_bound
from placement_core.planning.decision import Decision, haul_of

_MOST_RULES_LISTED = 6


def assumptions(plan: Decision) -> Iterator[Message]:
    """All that the figures rest on, given or not."""
    scenario, track = plan.scenario, say(f"decision.track_{plan.track}")
    if scenario.products:
        key = f"decision.assume_{scenario.load_unit}"
        yield say(key, products=len(scenario.products), machines=len(scenario.machines))
    else:
        yield say("decision.assume_flows", machines=len(scenario.machines))
    spacing = "lengths" if scenario.lengths else "metres" if scenario.loop_length else "places"
    spaced = say(f"decision.assume_{spacing}", metres=scenario.loop_length or 0)
    yield say("planning.two_sentences", first=track, second=spaced)
    yield from plan.remarks
    if len(plan.after.order) > len(scenario.machines):
        yield say("decision.assume_copies")
    if rules := [rule.describe() for rule in scenario.rules]:
        key = "rules" if len(rules) <= _MOST_RULES_LISTED else "many_rules"
        yield say(f"decision.assume_{key}", rules=rules[:_MOST_RULES_LISTED], total=len(rules))
    if plan.money:
        yield from _money_assumptions(plan)
    elif plan.before:
        yield say("decision.assume_no_money")
    else:
        yield say("decision.assume_no_layout")
    if plan.is_rebuilt:
        yield say("decision.assume_track_free")


def _money_assumptions(plan: Decision) -> Iterator[Message]:
    scenario, costs = plan.scenario, plan.scenario.costs
    assert costs
    times = 100_000 if scenario.load_unit == "kg" else 10_000
    rate = in_cash(multiply(costs.per_kg_m or ZERO, times), scenario)
    period = say(f"decision.one_{period_of(scenario)}")
    yield say(f"decision.assume_rate_{scenario.load_unit}", rate=rate, period=period)
    moved = dict.fromkeys(move.machine for move in plan.relocation.moves)
    if free := [machine for machine in moved if not costs.to_move(machine)]:
        key = "free_moves" if len(free) < len(moved) else "all_moves_free"
        yield say(f"decision.assume_{key}", machines=some(free))
    if free := [machine for machine in dict.fromkeys(plan.bought) if not costs.to_buy(machine)]:
        yield say("decision.assume_free_copies", machines=some(free))
    if moved:
        yield say("decision.assume_one_move")


def proof(plan: Decision, best: Decision | None = None) -> Iterator[Message]:
    """What is proved of the plan; and how the best order of the scenario's own machines does."""
    after, claim = plan.after, plan.claim
    if broken := after.broken_rules:
        yield say("decision.breaks", rules=[rule.describe() for rule in broken])
    if claim is None or claim.status not in ("optimal", "feasible"):
        yield say("decision.unsearched")
    else:
        among = say(f"decision.among_{claim.among}", count=claim.limit)
        if after.scenario.rules:
            among = say("decision.among_ruled", among=among)
        if claim.status == "optimal":
            yield say(
                "decision.proved", among=among, beats=say(f"decision.beats_{claim.objective}")
            )
        else:
            yield say("decision.best_found", among=among, **_shortfall(plan))
    if best and (best.after.order, best.track) != (after.order, plan.track):
        is_proved = best.claim and best.claim.status == "optimal"
        worded = in_total(best.after.value or ZERO, best.scenario)
        if plan.is_by_distance and best.scenario.objective != "cost":
            worded = in_haul(haul_of(best.after), best.scenario)
        told = say("decision.best_is" if is_proved else "decision.best_found_is", value=worded)
        if best.before:
            moves = say("decision.best_moves", count=len(best.relocation.moves))
            told = say("planning.two_sentences", first=told, second=moves)
        yield told


def _shortfall(plan: Decision) -> dict[str, Message | Decimal]:
    assert plan.claim
    bound, objective = plan.claim.bound or ZERO, plan.claim.objective
    searched = replace(plan.after.scenario, objective=objective)
    value = {"distance": plan.after.distance, "cost": plan.after.total_cost}.get(objective)
    value = plan.after.turnover if value is None else value
    gap = percent(subtract(value, bound), value)
    if objective != "cost" and (objective == "distance" or plan.track != "loop"):
        metres = searched.metres_a_unit(len(plan.after.order)) or 1
        return {
            "bound": in_haul(tidy_bound(to_decimal(Fraction(bound) * metres)), searched),
            "gap": gap,
        }
    return {"bound": in_total(tidy_bound(bound), searched), "gap": gap}
