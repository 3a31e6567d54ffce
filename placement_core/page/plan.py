"""The Plan tab's numbers. Each function imports its own part of planning, when first asked."""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from heapq import nlargest
from typing import TYPE_CHECKING, TypeVar

from placement_core.costs.relocation import moves_to
from placement_core.jobs import Answer, Job, Pause
from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.scenario import Scenario
from placement_core.page import plan_answers as answers
from placement_core.page.calls import scenario_call
from placement_core.planning import plan, wording
from placement_core.result import Result, evaluation_of, todays_turnover

if TYPE_CHECKING:
    from placement_core.planning.curve import Curve
    from placement_core.planning.ranges import Ranges
    from placement_core.planning.rule_costs import RuleCosts
    from placement_core.proof.certificate import Certificate
    from placement_core.result import Outcome

# What one answer may carry. The terminal has no such limits.
MOST_ROWS = 300
MOST_PRODUCTS = 1_000
MOST_PRODUCTS_A_STEP = 40
MOST_NAMES_IN_TIES = 120_000
MOST_CYCLES_IN_A_FILE = 20_000
MOST_BYTES_OF_A_TREE = 20_000_000

_DIGITS = 5

Dressed = TypeVar("Dressed")


@scenario_call("plan.rule_costs")
def rule_costs(
    scenario: Scenario, order: list[str], proved: bool
) -> Job[partial[answers.CostsOfRules]]:
    """`order` is the best layout under all the rules, and `proved` says if it is optimal."""
    from placement_core.planning.rule_costs import rule_costs

    layout = evaluation_of(scenario, scenario.indices(order))
    worst = max(layout.laps.values(), default=0)

    def dress(costs: "RuleCosts") -> answers.CostsOfRules:
        without: list[answers.WithoutRule] = [
            {
                "rule": rule.describe(),
                "order": best.order,
                "proved": proved and best.status == "optimal",
                "saving": subtract(layout.value or ZERO, best.value or ZERO),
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

    return _dressed(rule_costs(scenario, scenario.indices(order)), dress)


@scenario_call("plan.curve")
def curve(scenario: Scenario, order: list[str]) -> Job[partial[answers.SavingCurve]]:
    from placement_core.planning.curve import saving_curve

    today = todays_turnover(scenario)

    def point(limit: int, best: "Outcome") -> answers.CurvePoint:
        proof = wording.proof_in_words(best)
        if best.turnover is None:
            return {"limit": limit, "status": best.status, "proof": proof, "layout": None}
        saving = subtract(today, best.turnover)
        layout: answers.PointLayout = {
            "order": best.order,
            "turnover": best.turnover,
            "worstLaps": best.worst_laps,
            "saving": saving,
            "percent": percent(saving.copy_abs(), today),
            "mostSaving": subtract(today, best.lower_bound or ZERO),
            "moves": [
                {"machine": machine, "from": source, "to": target}
                for machine, source, target in moves_to(scenario, best.order)
            ],
        }
        return {"limit": limit, "status": best.status, "proof": proof, "layout": layout}

    def dress(found: "Curve") -> answers.SavingCurve:
        points = [point(limit, best) for limit, best in found.points.items()]
        return {"summary": wording.curve_in_words(found), "points": points}

    return _dressed(saving_curve(scenario, start=scenario.indices(order)), dress)


@scenario_call("plan.ties")
def ties(scenario: Scenario, order: list[str]) -> Job[partial[answers.Ties]]:
    from placement_core.planning.ties import sites_taken

    def dress(result: Result) -> answers.Ties:
        optima, today = result.optima or (), scenario.today
        loose: list[answers.LooseMachine] = [
            {"machine": machine, "sites": sites, "text": wording.site_spans(sites)}
            for machine, sites in sites_taken(optima).items()
            if len(sites) > 1
        ]
        layouts: list[answers.Tie] = [
            {"order": scenario.indices(tie), "moves": len(moves_to(scenario, tie))}
            for tie in optima[: MOST_NAMES_IN_TIES // len(today)]
        ]
        return {
            "summary": wording.ties_in_words(result),
            "complete": bool(result.optima_complete),
            "machines": scenario.machines,
            "layouts": layouts,
            "loose": loose,
        }

    return _dressed(plan(scenario, start=scenario.indices(order), all_optima=True), dress)


@scenario_call("plan.ranges")
def ranges(scenario: Scenario, order: list[str]) -> Job[partial[answers.QuantityRanges]]:
    from placement_core.planning.ranges import quantity_ranges

    loads = scenario.integer_flows.loads
    wanted = nlargest(MOST_PRODUCTS, range(len(loads)), key=loads.__getitem__)

    def dress(answer: "Ranges") -> answers.QuantityRanges:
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

    return _dressed(
        quantity_ranges(scenario, start=scenario.indices(order), products=wanted), dress
    )


@scenario_call("plan.backflow")
def backflow(scenario: Scenario, order: list[str]) -> Job[answers.StepsBack]:
    from placement_core.planning.backflow import backflow

    found = yield from backflow(scenario, scenario.indices(order), MOST_ROWS)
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


@scenario_call("plan.certificate")
def certificate(scenario: Scenario, order: list[str]) -> Job[partial[answers.CycleProof]]:
    from placement_core.proof.certificate import certify
    from placement_core.proof.wording import certificate_in_words

    def dress(found: "Certificate") -> answers.CycleProof:
        packing, cycles = found.packing, found.packing.cycles
        is_small = len(cycles) <= MOST_CYCLES_IN_A_FILE and found.tree_size <= MOST_BYTES_OF_A_TREE
        return {
            "sentences": certificate_in_words(found),
            "returns": packing.returns,
            "forced": subtract(packing.lower_bound, packing.returns),
            "branched": subtract(found.lower_bound, packing.lower_bound),
            "short": subtract(found.result.turnover or ZERO, found.lower_bound),
            "cycles": [
                {"machines": c.machines, "load": c.rounded_load} for c in cycles[:MOST_ROWS]
            ],
            "count": len(cycles),
            "file": found.to_json() if is_small else None,
        }

    return _dressed(certify(scenario, start=scenario.indices(order)), dress)


def _dressed(job: Job[Answer], dress: Callable[[Answer], Dressed]) -> Job[partial[Dressed]]:
    with closing(job):
        for step in job:
            yield step if isinstance(step, Pause) else partial(dress, step)
