"""The main screen's numbers: the flows to draw, what a layout costs, and the best one."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from heapq import nlargest
from itertools import chain
from operator import ne
from typing import Literal, TypedDict

from placement_core.jobs import Job, Pause
from placement_core.model.decimals import ZERO, percent, subtract
from placement_core.model.messages import Message
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.result import Evaluation, Result, Status, evaluation_of, todays_turnover

# More chords than this make a ring neither clearer nor quick to draw.
MOST_CHORDS = 300


# A flow between two machines. None is the store.
Chord = TypedDict("Chord", {"from": str | None, "to": str | None, "load": Decimal})


class VersusToday(TypedDict):
    way: Literal["less", "more", "same"]
    difference: Decimal
    percent: Decimal
    moves: int


class Layout(TypedDict):
    """A layout with its price. `laps` and `turnovers` follow `Overview.products`."""

    order: Sequence[str]
    turnover: Decimal
    turnoverKgM: Decimal | None
    laps: list[int]
    worstLaps: int
    turnovers: list[Decimal]
    versusToday: VersusToday | None
    brokenRules: list[Message]


class Overview(TypedDict):
    """Unless `hasToday`, `today` is only the listed order, and nothing is compared with it."""

    notes: Sequence[Message]
    unit: Literal["kg", "pieces"]
    measure: Literal["laps", "m", "places"]
    products: list[str]
    loads: list[Decimal]
    flowCount: int
    chords: list[Chord]
    hasToday: bool
    today: Layout


class Best(TypedDict):
    status: Status
    bound: Decimal | None
    gap: Decimal | None
    conflict: list[Message]
    layout: Layout | None


def overview(scenario: Scenario) -> Overview:
    flows = scenario.integer_flows
    stations = (*scenario.machines, None)
    rows = [[*row, back] for row, back in zip(flows.between, flows.to_store, strict=True)]
    rows.append([*flows.from_store, 0])
    lightest = max(1, min(nlargest(MOST_CHORDS, chain.from_iterable(rows))))
    arcs = [
        (load, source, target)
        for source, row in zip(stations, rows, strict=True)
        if max(row) >= lightest
        for target, load in zip(stations, row, strict=True)
        if load >= lightest
    ]
    heaviest = nlargest(MOST_CHORDS, arcs, key=lambda arc: arc[0])
    today = evaluation_of(scenario, scenario.indices(scenario.today))
    return {
        "notes": scenario.notes,
        "unit": scenario.load_unit,
        "measure": "laps" if scenario.track == "loop" else "m" if scenario.lengths else "places",
        "products": [product.name for product in scenario.products],
        "loads": [flows.decimal(load) for load in flows.loads],
        "flowCount": sum(len(row) - row.count(0) for row in rows),
        "chords": [
            {"from": source, "to": target, "load": flows.decimal(load)}
            for load, source, target in heaviest
        ],
        "hasToday": scenario.layout is not None,
        "today": _priced(today, today.turnover),
    }


@scenario_call("layout.evaluate")
def evaluate(scenario: Scenario, order: list[str]) -> Layout:
    return _priced(evaluation_of(scenario, scenario.indices(order)), todays_turnover(scenario))


@scenario_call("layout.solve")
def solve(scenario: Scenario, seed: int = 0, start: list[str] | None = None) -> Job[partial[Best]]:
    from placement_core.planning import plan

    today = todays_turnover(scenario)
    first = scenario.indices(start) if start else None
    for step in plan(scenario, seed=seed, start=first):
        yield step if isinstance(step, Pause) else partial(_answer, step, today)


def _answer(result: Result, today: Decimal) -> Best:
    answer: Best = {
        "status": result.status,
        "bound": result.lower_bound,
        "conflict": [rule.describe() for rule in result.conflict],
        "layout": None,
        "gap": None,
    }
    if result.turnover is None:
        return answer
    layout = Evaluation(
        scenario=result.scenario, order=result.order, turnover=result.turnover, laps=result.laps
    )
    gap = percent(subtract(result.turnover, result.lower_bound or ZERO), result.turnover)
    return {**answer, "layout": _priced(layout, today), "gap": gap}


def _priced(layout: Evaluation, today: Decimal) -> Layout:
    flows = layout.scenario.integer_flows
    laps = list(layout.laps.values())
    return {
        "order": layout.order,
        "turnover": layout.turnover,
        "turnoverKgM": layout.turnover_kg_m,
        "laps": laps,
        "worstLaps": max(laps, default=0),
        "turnovers": [flows.decimal(a * b) for a, b in zip(flows.loads, laps, strict=True)],
        "versusToday": _versus_today(layout, today),
        "brokenRules": [rule.describe() for rule in layout.broken_rules],
    }


def _versus_today(layout: Evaluation, today: Decimal) -> VersusToday | None:
    if layout.scenario.layout is None:
        return None
    saving = subtract(today, layout.turnover)
    return {
        "way": "less" if saving > 0 else "more" if saving < 0 else "same",
        "difference": saving.copy_abs(),
        "percent": percent(saving.copy_abs(), today),
        "moves": sum(map(ne, layout.order, layout.scenario.layout)),
    }
