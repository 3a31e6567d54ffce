"""The Plan tab's numbers."""

from decimal import Decimal
from functools import partial
from heapq import nlargest

from placement_core.costs.relocation import moves_to
from placement_core.jobs import Job
from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.floor import Track
from placement_core.model.messages import Message
from placement_core.model.scenario import Scenario
from placement_core.page import plan_answers as answers
from placement_core.page.calls import scenario_call
from placement_core.page.plan_curve import CurveDresser
from placement_core.page.plan_jobs import dressed
from placement_core.planning import plan, wording
from placement_core.planning.amounts import in_value
from placement_core.planning.backflow import backflow
from placement_core.planning.curve import saving_curve
from placement_core.planning.decision import variant_of
from placement_core.planning.ranges import Ranges, quantity_ranges
from placement_core.planning.rule_costs import RuleCosts, rule_costs
from placement_core.planning.ties import sites_taken
from placement_core.result import Result, evaluation_of

# What one answer may carry. The terminal has no such limits.
MOST_PRODUCTS = 1_000
MOST_PRODUCTS_A_STEP = 40
MOST_NAMES_IN_TIES = 120_000

_DIGITS = 5


@scenario_call("plan.rule_costs")
def costs_of_rules(
    scenario: Scenario, order: list[str], proved: bool
) -> Job[partial[answers.CostsOfRules]]:
    """`order` is the best layout under all the rules, and `proved` says if it is optimal."""
    layout = evaluation_of(scenario, scenario.indices(order))
    worst = max(layout.laps.values(), default=0)

    def dress(costs: RuleCosts) -> answers.CostsOfRules:
        without: list[answers.WithoutRule] = [
            {
                "rule": rule.describe(),
                "order": best.order,
                "proved": proved and best.status == "optimal",
                "saving": _worded(subtract(layout.value or ZERO, best.value or ZERO), scenario),
                "worstLaps": None if best.worst_laps == worst else best.worst_laps,
            }
            for rule, best in zip(scenario.rules, costs.without, strict=False)
        ]
        is_same = costs.free.order == layout.order
        summary = wording.cost_of_rules(layout.value or ZERO, worst, proved, costs.free, scenario)
        return {
            "summary": summary,
            "free": None if is_same else costs.free.order,
            "without": without,
        }

    return dressed(rule_costs(scenario, scenario.indices(order)), dress)


def _worded(saving: Decimal, scenario: Scenario) -> Message | None:
    return in_value(saving, scenario) if saving else None


@scenario_call("plan.curve")
def curve(scenario: Scenario, order: list[str]) -> Job[partial[answers.SavingCurve]]:
    job = saving_curve(scenario, start=scenario.indices(order))
    return dressed(job, CurveDresser(scenario).curve)


@scenario_call("plan.ties")
def ties(scenario: Scenario, order: list[str]) -> Job[partial[answers.Ties]]:
    def dress(result: Result) -> answers.Ties:
        optima = result.optima or ()
        loose: list[answers.LooseMachine] = [
            {"machine": machine, "sites": sites, "text": wording.site_spans(sites)}
            for machine, sites in sites_taken(optima).items()
            if len(sites) > 1
        ]
        layouts: list[answers.Tie] = [
            {"order": scenario.indices(tie), "moves": len(moves_to(scenario, tie))}
            for tie in optima[: MOST_NAMES_IN_TIES // len(scenario.stock)]
        ]
        return {
            "summary": wording.ties_in_words(result),
            "complete": bool(result.optima_complete),
            "machines": scenario.machines,
            "layouts": layouts,
            "loose": loose,
        }

    return dressed(plan(scenario, start=scenario.indices(order), all_optima=True), dress)


@scenario_call("plan.ranges")
def ranges(scenario: Scenario, order: list[str]) -> Job[partial[answers.QuantityRanges]]:
    loads = scenario.integer_flows.loads
    wanted = nlargest(MOST_PRODUCTS, range(len(loads)), key=loads.__getitem__)

    def dress(answer: Ranges) -> answers.QuantityRanges:
        numbers: dict[tuple[str, ...], int] = {}
        rows: list[answers.QuantityRange] = []
        for found in answer.ranges:
            product, (low, high) = scenario.products[found.product], found.ends(_DIGITS)
            below, above = (
                numbers.setdefault(heir, len(numbers)) if heir else None
                for heir in (found.below, found.above)
            )
            rows.append(
                {
                    "product": product.name,
                    "quantity": product.quantity,
                    "low": low,
                    "high": high,
                    "below": below,
                    "above": above,
                }
            )
        summary = wording.ranges_in_words(answer, len(loads))
        return {"summary": summary, "rows": rows, "wanted": len(wanted), "layouts": list(numbers)}

    return dressed(quantity_ranges(scenario, start=scenario.indices(order), products=wanted), dress)


@scenario_call("plan.backflow")
def steps_back(
    scenario: Scenario, order: list[str], track: Track | None = None
) -> Job[answers.StepsBack]:
    """Of any layout on the ring: it may have further copies, or another track."""
    scenario = variant_of(scenario, order, track)
    found = yield from backflow(scenario, scenario.indices(order), answers.MOST_ROWS)
    steps: list[answers.StepBack] = [
        {
            "source": step.source,
            "target": step.target,
            "cost": step.cost,
            "percent": percent(step.cost, found.turnover),
            "products": [
                {"product": share.product, "times": share.times, "cost": share.cost}
                for share in step.products[:MOST_PRODUCTS_A_STEP]
            ],
            "others": max(0, len(step.products) - MOST_PRODUCTS_A_STEP),
        }
        for step in found.steps
    ]
    yield {
        "summary": wording.backflow_in_words(found, scenario),
        "steps": steps,
        "count": found.count,
    }
