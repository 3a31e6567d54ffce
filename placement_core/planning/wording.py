"""The sentences about plans that the terminal and the page both say."""

from decimal import Decimal

from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import distance_heading, in_objective
from placement_core.planning.amounts import tidy, tidy_bound
from placement_core.planning.backflow import Backflow
from placement_core.planning.curve import Curve
from placement_core.planning.ranges import Ranges
from placement_core.planning.ties import MOST_OPTIMA
from placement_core.result import Outcome, Result


def proof_in_words(outcome: Outcome | Result) -> Message:
    if outcome.status == "feasible":
        return say("planning.best_found", bound=outcome.bound or ZERO)
    return say(
        {
            "optimal": "planning.proved",
            "infeasible": "planning.no_layout",
            "unknown": "planning.none_yet",
        }[outcome.status]
    )


def conflict_in_words(result: Result) -> Message:
    """The sentence that leads up to the list of `result.conflict`."""
    if result.conflict_max_moves is not None:
        lead = say("planning.conflict_within", count=result.conflict_max_moves)
    else:
        lead = say("planning.conflict")
    advice = say("planning.minimal" if result.conflict_minimal else "planning.not_minimal")
    return say("planning.two_sentences", first=lead, second=advice)


def cost_of_rules(
    value: Decimal, worst_laps: int, is_proved: bool, free: Outcome, scenario: Scenario
) -> Message:
    """The best layout under the rules against the best with none, by the objective."""
    least = free.value or ZERO
    cost, bound = subtract(value, least), free.bound or ZERO
    if scenario.objective == "cost":
        least, cost, bound = tidy(least), tidy(cost), tidy_bound(bound)
    if free.worst_laps is not None and free.worst_laps != worst_laps:
        told = say("planning.rules_cost_laps", free=free.worst_laps, laps=worst_laps, least=least)
    elif cost:
        share, worded = percent(cost, least), in_objective(cost, scenario)
        told = say("planning.rules_cost", cost=worded, percent=share, least=least)
    else:
        told = say("planning.rules_cost_nothing")
    if is_proved and free.status == "optimal":
        return told
    caveat = say("planning.rules_cost_unproved", bound=bound)
    return say("planning.two_sentences", first=told, second=caveat)


def ties_in_words(result: Result) -> Message:
    count = len(result.optima or ())
    if result.status != "optimal":
        return say("planning.ties_need_proof")
    if result.optima_complete and count == 1:
        return say("planning.only_optimum")
    start = say("planning.to_today" if result.scenario.layout else "planning.to_listed")
    if result.optima_complete:
        listed = say("planning.all_optima", count=count)
        nearest = say("planning.nearest_first", start=start)
    else:
        is_capped, is_proved = count == MOST_OPTIMA, result.nearest_proved
        listed = say("planning.capped" if is_capped else "planning.some_optima", count=count)
        nearest = say("planning.nearest" if is_proved else "planning.nearest_found", start=start)
    return say("planning.two_sentences", first=listed, second=nearest)


def curve_in_words(curve: Curve) -> Message:
    proved = sum(best.status in ("optimal", "infeasible") for best in curve.points.values())
    return say("planning.points_proved", proved=proved, total=len(curve.points))


def ranges_in_words(answer: Ranges, wanted: int) -> Message:
    if answer.layout.status == "infeasible":
        return say("planning.conflict")
    if answer.layout.status != "optimal":
        return say("planning.ranges_need_proof")
    if len(answer.ranges) == wanted:
        return say("planning.ranges_all")
    return say("planning.ranges_some", done=len(answer.ranges), total=wanted)


def backflow_in_words(found: Backflow, scenario: Scenario) -> Message:
    if scenario.track == "loop":
        key, unit = "planning.backflow", say(f"planning.of_{scenario.load_unit}_laps")
    else:
        key, unit = "planning.steps", distance_heading(scenario)
    if not found.count:
        return say("planning.no_backflow" if scenario.track == "loop" else "planning.no_steps")
    cost = subtract(found.turnover, found.returns)
    told = say(key, count=found.count, cost=cost, turnover=found.turnover, unit=unit)
    if not found.returns:
        return told
    rest = say(f"{key}_returns", returns=found.returns)
    return say("planning.two_sentences", first=told, second=rest)


def site_spans(sites: list[int]) -> str:
    """Ascending sites, with runs joined.

    >>> site_spans([1, 2, 3, 5, 7, 8])
    '1–3, 5, 7–8'
    """
    taken = set(sites)
    starts = (site for site in sites if site - 1 not in taken)
    ends = (site for site in sites if site + 1 not in taken)
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(starts, ends, strict=True))
