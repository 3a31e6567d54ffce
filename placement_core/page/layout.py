"""The main screen's numbers: what a layout costs, and the best one."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from operator import mul
from time import perf_counter
from typing import Literal, TypedDict

from placement_core.jobs import Job, Pause
from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.floor import Track
from placement_core.model.labels import site_labels
from placement_core.model.messages import Message
from placement_core.model.scenario import Objective, Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.traffic import Traffic, traffic
from placement_core.planning import plan
from placement_core.result import Evaluation, Result, Status, evaluation_of

# A dense matrix takes far longer to price than a slice lasts. The search keeps most of the time.
_SEARCH_TO_PRICING = 2


class VersusToday(TypedDict):
    """In `Layout.figure`. `staying` are the sites whose machines stand where they stand today."""

    way: Literal["less", "more", "same"]
    difference: Decimal
    percent: Decimal
    moves: int
    staying: list[int]
    bought: list[int]


class Layout(Traffic, TypedDict):
    """A layout with its price. `labels` are by site, and tell copies apart.

    `figure` is what the verdict gives: the distance under that objective, and else the turnover.
    `trips` and `turnovers` follow `Overview.products`. A trip is in `Overview.measure`.
    """

    order: Sequence[str]
    labels: list[str]
    figure: Decimal
    turnover: Decimal
    turnoverKgM: Decimal | None
    trips: list[Decimal]
    worstLaps: int
    turnovers: list[Decimal]
    versusToday: VersusToday | None
    payoff: list[Message]
    brokenRules: list[Message]


class Overview(TypedDict):
    """Unless `hasToday`, `today` is only the listed order, and nothing is compared with it."""

    notes: Sequence[Message]
    track: Track
    objective: Objective
    hasStore: bool
    hasLengths: bool
    unit: Literal["kg", "pieces"]
    measure: Literal["laps", "m", "places"]
    products: list[str]
    loads: list[Decimal]
    hasToday: bool
    today: Layout


class Best(TypedDict):
    """`value`, `bound` and `gap` are the objective's."""

    status: Status
    value: Decimal | None
    bound: Decimal | None
    gap: Decimal | None
    conflict: list[Message]
    layout: Layout | None


def overview(scenario: Scenario) -> Overview:
    flows, today = scenario.integer_flows, _today(scenario)
    return {
        "notes": scenario.notes,
        "track": scenario.track,
        "objective": scenario.objective,
        "hasStore": scenario.has_store,
        "hasLengths": scenario.lengths is not None,
        "unit": scenario.load_unit,
        "measure": "laps" if scenario.track == "loop" else "m" if scenario.lengths else "places",
        "products": [product.name for product in scenario.products],
        "loads": [flows.decimal(load) for load in flows.loads],
        "hasToday": scenario.layout is not None,
        "today": priced(today, today),
    }


@scenario_call("layout.evaluate")
def evaluate(scenario: Scenario, order: list[str]) -> Layout:
    return priced(evaluation_of(scenario, scenario.indices(order)))


@scenario_call("layout.solve")
def solve(
    scenario: Scenario,
    seed: int = 0,
    start: list[str] | None = None,
    most: int | None = None,
    local: bool = False,
) -> Job[partial[Best]]:
    """`most` limits the moves. `local` is for a second search, beside one that proves."""
    today = _today(scenario) if scenario.layout else None
    first = scenario.indices(start) if start else None
    due, unsent = 0.0, None

    def answer(result: Result) -> Best:
        nonlocal due
        began = perf_counter()
        best = _answer(result, today)
        due = perf_counter() + _SEARCH_TO_PRICING * (perf_counter() - began)
        return best

    for step in plan(scenario, seed=seed, start=first, max_moves=most, is_local=local):
        unsent = unsent if isinstance(step, Pause) else step
        if unsent and (unsent.status == "optimal" or perf_counter() >= due):
            yield partial(answer, unsent)
            unsent = None
        if unsent or isinstance(step, Pause):
            yield step if isinstance(step, Pause) else Pause.WORKING
    if unsent:
        yield partial(answer, unsent)


def priced(layout: Evaluation, today: Evaluation | None = None) -> Layout:
    """`today` is its scenario's, for a caller that has it at hand."""
    scenario, walk = layout.scenario, layout.walk
    flows, laps = scenario.integer_flows, list(layout.laps.values())
    if scenario.track == "loop":
        trips = list(map(Decimal, laps))
        turnovers = list(map(flows.decimal, map(mul, flows.loads, laps)))
    else:
        trips = list(layout.trips.values())
        turnovers = list(map(walk.in_units, map(mul, flows.loads, walk.trips)))
    return {
        **traffic(scenario, walk),
        "order": layout.order,
        "labels": site_labels(layout.order),
        "figure": _figure(layout),
        "turnover": layout.turnover,
        "turnoverKgM": layout.turnover_kg_m,
        "trips": trips,
        "worstLaps": max(laps, default=0),
        "turnovers": turnovers,
        "versusToday": _versus(layout, today or _today(scenario)) if scenario.layout else None,
        "payoff": _payoff(layout),
        "brokenRules": [rule.describe() for rule in layout.broken_rules],
    }


def _today(scenario: Scenario) -> Evaluation:
    return evaluation_of(scenario, scenario.indices(scenario.today))


def _payoff(layout: Evaluation) -> list[Message]:
    if layout.scenario.lacks_for_money():
        return []
    from placement_core.planning.decision import Decision
    from placement_core.planning.decision_words import payoff

    return list(payoff(Decision(layout.scenario, layout)))


def _figure(layout: Evaluation) -> Decimal:
    by_distance = layout.scenario.objective == "distance"
    return (layout.distance or ZERO) if by_distance else layout.turnover


def _answer(result: Result, today: Evaluation | None) -> Best:
    answer: Best = {
        "status": result.status,
        "value": result.value,
        "bound": result.bound,
        "conflict": [rule.describe() for rule in result.conflict],
        "layout": None,
        "gap": None,
    }
    if result.turnover is None:
        return answer
    layout = Evaluation(
        scenario=result.scenario, order=result.order, turnover=result.turnover, laps=result.laps
    )
    value = layout.value or ZERO
    gap = percent(subtract(value, result.bound or ZERO), value)
    return {**answer, "layout": priced(layout, today), "gap": gap}


def _versus(layout: Evaluation, today: Evaluation) -> VersusToday:
    saving = subtract(_figure(today), _figure(layout))
    moves, purchases = layout.relocation
    bought = [purchase.site for purchase in purchases]
    filled = {*bought, *(move.target for move in moves)}
    return {
        "way": "less" if saving > 0 else "more" if saving < 0 else "same",
        "difference": saving.copy_abs(),
        "percent": percent(saving.copy_abs(), _figure(today)),
        "moves": len(moves),
        "staying": [site for site in range(1, len(layout.order) + 1) if site not in filled],
        "bought": bought,
    }
