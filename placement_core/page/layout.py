"""The main screen's numbers: the flows to draw, what a layout costs, and the best one."""

from decimal import Decimal
from functools import partial
from heapq import nlargest
from itertools import chain

from placement_core.jobs import Job, Pause
from placement_core.model.decimals import percent, subtract
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.result import Evaluation, Result, evaluation_of, todays_turnover

# More chords than this make a ring neither clearer nor quick to draw.
MOST_CHORDS = 300


def overview(scenario: Scenario) -> dict[str, object]:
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
        "products": [product.name for product in scenario.products],
        "loads": [flows.decimal(load) for load in flows.loads],
        "flowCount": sum(len(row) - row.count(0) for row in rows),
        "chords": [
            {"from": source, "to": target, "load": flows.decimal(load)}
            for load, source, target in heaviest
        ],
        "today": _priced(today, today.turnover),
    }


@scenario_call("layout.evaluate")
def evaluate(scenario: Scenario, order: list[str]) -> dict[str, object]:
    return _priced(evaluation_of(scenario, scenario.indices(order)), todays_turnover(scenario))


@scenario_call("layout.solve")
def solve(scenario: Scenario, seed: int = 0, start: list[str] | None = None) -> Job[object]:
    from placement_core.planning import plan

    today = todays_turnover(scenario)
    first = scenario.indices(start) if start else None
    for step in plan(scenario, seed=seed, start=first):
        yield step if isinstance(step, Pause) else partial(_answer, step, today)


def _answer(result: Result, today: Decimal) -> dict[str, object]:
    answer: dict[str, object] = {
        "status": result.status,
        "bound": result.lower_bound,
        "conflict": [rule.describe() for rule in result.conflict],
    }
    if result.turnover is None:
        return {**answer, "layout": None, "gap": None}
    layout = Evaluation(
        scenario=result.scenario, order=result.order, turnover=result.turnover, laps=result.laps
    )
    gap = percent(subtract(result.turnover, result.lower_bound or Decimal(0)), result.turnover)
    return {**answer, "layout": _priced(layout, today), "gap": gap}


def _priced(layout: Evaluation, today: Decimal) -> dict[str, object]:
    flows = layout.scenario.integer_flows
    laps = list(layout.laps.values())
    saving = subtract(today, layout.turnover)
    return {
        "order": layout.order,
        "turnover": layout.turnover,
        "turnoverKgM": layout.turnover_kg_m,
        "laps": laps,
        "worstLaps": max(laps, default=0),
        "turnovers": [flows.decimal(a * b) for a, b in zip(flows.loads, laps, strict=True)],
        "versusToday": "less" if saving > 0 else "more" if saving < 0 else "same",
        "difference": saving.copy_abs(),
        "percent": percent(saving.copy_abs(), today),
        "brokenRules": [rule.describe() for rule in layout.broken_rules],
    }
