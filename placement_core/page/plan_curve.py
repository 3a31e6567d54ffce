"""The curve of moves, as the page draws it: what each point saves, in hauling and in money."""

from decimal import Decimal
from functools import lru_cache

from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import say
from placement_core.model.scenario import Scenario
from placement_core.model.units import distance_heading, in_distance, in_turnover, turnover_heading
from placement_core.page import plan_answers as answers
from placement_core.page.plan_jobs import claimed
from placement_core.planning import amounts, wording
from placement_core.planning import decision_words as words
from placement_core.planning.curve import Curve
from placement_core.planning.decision import Claim, Decision, decision_on
from placement_core.result import Evaluation, Outcome


class CurveDresser:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._by_distance = scenario.objective == "distance"
        self._plan_of = lru_cache(maxsize=128)(lambda order: decision_on(scenario, order))
        self._today: Evaluation = self._plan_of(scenario.today).after

    def curve(self, found: Curve) -> answers.SavingCurve:
        scenario = self._scenario
        answer: answers.SavingCurve = {
            "summary": wording.curve_in_words(found),
            "unit": (distance_heading if self._by_distance else turnover_heading)(scenario),
            "points": [self._point(limit, best) for limit, best in found.points.items()],
            "netHeading": None,
            "peak": None,
            "aboutPeak": None,
        }
        plans = {at: self._plan_of(best.order) for at, best in found.points.items() if best.order}
        nets = {at: plan.money.net_saving for at, plan in plans.items() if plan.money}
        if not (nets and scenario.costs):
            return answer
        peak = max(nets, key=nets.__getitem__)
        horizon = amounts.in_periods(scenario.costs.periods, scenario)
        net = amounts.in_cash(nets[peak], scenario)
        about = say("decision.peak" if nets[peak] > 0 else "decision.no_peak", count=peak, net=net)
        heading = amounts.with_currency(say("report.net_saving", horizon=horizon), scenario)
        return {**answer, "netHeading": heading, "peak": peak, "aboutPeak": about}

    def _point(self, limit: int, best: Outcome) -> answers.CurvePoint:
        if self._scenario.objective == "cost" and best.status == "feasible":
            bound = amounts.in_cash(amounts.tidy_bound(best.bound or ZERO), self._scenario)
            proof = say("compare.cost_bound", bound=bound)
        else:
            proof = wording.proof_in_words(best)
        layout = self._layout(limit, best) if best.order else None
        return {"limit": limit, "status": best.status, "proof": proof, "layout": layout}

    def _layout(self, limit: int, best: Outcome) -> answers.PointLayout:
        scenario, plan = self._scenario, self._plan_of(best.order)
        today, hauling = self._hauling(self._today), self._hauling(plan.after)
        least = hauling if scenario.objective == "cost" else best.bound or ZERO
        saving, (moves, purchases) = subtract(today, hauling), plan.after.relocation
        rows: list[answers.MachineMove] = [
            {"machine": machine, "from": source, "to": target} for machine, source, target in moves
        ]
        rows += [{"machine": machine, "from": None, "to": site} for machine, site in purchases]
        return {
            "order": best.order,
            "claim": claimed(Claim(best.status, best.bound, scenario.objective, "moves", limit)),
            "hauling": (in_distance if self._by_distance else in_turnover)(hauling, scenario),
            "money": self._money(plan, best),
            "worstLaps": best.worst_laps,
            "saving": saving,
            "percent": percent(saving.copy_abs(), today),
            "mostSaving": subtract(today, least),
            "moves": rows,
        }

    def _hauling(self, layout: Evaluation) -> Decimal:
        return (layout.distance or ZERO) if self._by_distance else layout.turnover

    def _money(self, plan: Decision, best: Outcome) -> answers.PointMoney | None:
        if not (money := plan.money):
            return None
        is_bounded = self._scenario.objective == "cost"
        most = subtract(self._today.total_cost or ZERO, best.bound or ZERO)
        return {
            "net": amounts.tidy(money.net_saving),
            "mostNet": amounts.tidy(most if is_bounded else money.net_saving),
            "sentence": next(words.payoff(plan)),
        }
