"""The chosen plan: on the ring, on the report's first page, and in the workbook."""

from dataclasses import replace
from decimal import Decimal
from typing import Literal, TypedDict, cast

from placement_core.model.floor import Track
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.layout import Layout, Overview, overview, priced
from placement_core.page.plan_answers import Claimed
from placement_core.planning import amounts
from placement_core.planning import decision_terms as terms
from placement_core.planning import decision_words as words
from placement_core.planning.decision import Claim, Decision, decision_on, haul_of
from placement_core.planning.moving_order import moving_order
from placement_core.result import Status


class Chosen(TypedDict):
    order: list[str]
    track: Track
    claim: Claimed | None


class Gaps(TypedDict):
    """How many of the draft's machines take the default length, and its products are left out."""

    lengths: int
    products: int


class AcrossTracks(TypedDict):
    """Load times distance, which is all that two tracks have in common."""

    figure: Decimal
    unit: Message
    change: Message


class Scene(TypedDict):
    layout: Layout
    overview: Overview
    versus: AcrossTracks | None


class FigureRow(TypedDict):
    name: Message
    before: Decimal | None
    after: Decimal
    change: Decimal | None


class TaskRow(TypedDict):
    kind: Literal["move", "park", "put_back", "remove", "install"]
    text: Message
    brief: Message


class Recommendation(TypedDict):
    """`leaving` are sites of today's layout, and `arriving` sites of the plan."""

    sentences: list[Message]
    isLoss: bool
    figures: list[FigureRow]
    tasks: list[TaskRow]
    leaving: list[int]
    arriving: list[int]
    assumptions: list[Message]
    proof: list[Message]


@scenario_call("decision.scene")
def scene(scenario: Scenario, order: list[str], track: Track | None = None) -> Scene:
    """For a layout with further copies, or on another track than the scenario's."""
    plan = decision_on(scenario, order, track)
    shop, shown = overview(plan.after.scenario), priced(plan.after)
    if not (plan.is_rebuilt and plan.before):
        return {"layout": shown, "overview": shop, "versus": None}
    # Today's order on that track is nobody's layout, so nothing is set against it.
    return {
        "layout": {**shown, "versusToday": None, "payoff": list(words.payoff(plan))},
        "overview": {**shop, "hasToday": False},
        "versus": {
            "figure": amounts.tidy_haul(haul_of(plan.after)),
            "unit": amounts.haul_heading(scenario),
            "change": words.change_in_haul(plan.before, plan.after),
        },
    }


@scenario_call("decision.report")
def report(scenario: Scenario, chosen: Chosen, best: Chosen | None, gaps: Gaps) -> Recommendation:
    plan, rival = _decisions(scenario, chosen, best, gaps)
    moves, purchases = plan.relocation
    tasks = moving_order(plan.after.scenario, plan.after.order) if plan.before else []
    return {
        "sentences": words.recommendation(plan),
        "isLoss": bool(plan.money and plan.money.net_saving < 0),
        "figures": [cast(FigureRow, figure._asdict()) for figure in words.figures(plan)],
        "tasks": [
            {
                "kind": task.kind,
                "text": words.task_in_words(task, plan),
                "brief": words.task_in_words(task, plan, briefly=True),
            }
            for task in tasks
        ],
        "leaving": [move.source for move in moves],
        "arriving": [move.target for move in moves if move.target] + [at for _, at in purchases],
        "assumptions": list(terms.assumptions(plan)),
        "proof": list(terms.proof(plan, rival)),
    }


@scenario_call("decision.workbook")
def workbook(
    scenario: Scenario,
    language: str,
    chosen: Chosen | None = None,
    best: Chosen | None = None,
    gaps: Gaps | None = None,
    status: Status | None = None,
) -> bytes:
    """It shows the page's own answer, and solves nothing. `status` is for when there is none."""
    from placement_core.formats.report import report_on, report_without_plan

    if chosen is None:
        return report_without_plan(scenario, status, language)
    return report_on(*_decisions(scenario, chosen, best, gaps), language)


def _decisions(
    scenario: Scenario, chosen: Chosen, best: Chosen | None, gaps: Gaps | None
) -> tuple[Decision, Decision | None]:
    """A plan that is as good as the best, on the best's own terms, shares its proof."""
    counts = {"default_lengths": gaps["lengths"], "left_out": gaps["products"]} if gaps else {}
    remarks = (say(f"decision.assume_{gap}", total=count) for gap, count in counts.items() if count)
    plan = replace(_decision(scenario, chosen), remarks=tuple(remarks))
    rival = _decision(scenario, best) if best and best != chosen else None
    if not (rival and rival.claim and plan.is_equal_to(rival)):
        return plan, rival
    if rival.claim.status == "optimal" or plan.claim is None:
        plan = replace(plan, claim=rival.claim)
    return plan, None


def _decision(scenario: Scenario, chosen: Chosen) -> Decision:
    claim = None
    if given := chosen["claim"]:
        bound = None if given["bound"] is None else Decimal(given["bound"])
        claim = Claim(given["status"], bound, given["objective"], given["among"], given["limit"])
    return decision_on(scenario, chosen["order"], chosen["track"], claim)
