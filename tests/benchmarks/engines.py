"""For each engine, a seeded problem that it wins: solved in CPython with it, and without."""

from dataclasses import replace
from pathlib import Path
from random import Random
from unittest.mock import patch

from placement_core import solve
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.search import portfolio
from tests.benchmarks.problems import flow_shop, job_shop, warm_up

SECONDS = 3
_SETTLED = ("optimal", "infeasible")


def ruled(scenario):
    random, kinds = Random(1), (Pin, Avoid, Before, Adjacent, Pin)
    machines = random.sample(scenario.machines, 2 * len(kinds))
    sites = random.sample(range(1, len(scenario.machines) + 1), len(kinds))
    rules = [
        kind(first, site if kind in (Pin, Avoid) else second)
        for kind, first, second, site in zip(
            kinds, machines[::2], machines[1::2], sites, strict=True
        )
    ]
    return replace(scenario, rules=rules)


def in_conflict(scenario):
    """All but two are paired, and those two are pinned so as to leave gaps of odd lengths."""
    first, second, *others = scenario.machines
    pairs = map(Adjacent, others[::2], others[1::2])
    return replace(scenario, rules=[Pin(first, 6), Pin(second, 12), *pairs])


def cases():
    """By the engine's name: the problem in words, its scenario, and any limit on moves."""
    return {
        "first_layout": (
            "30, rules in conflict",
            in_conflict(flow_shop(30, track="two_way")),
            None,
        ),
        "subsets": ("12, a row", flow_shop(12, track="row"), None),
        "diameters": ("12, two-way", flow_shop(12, track="two_way"), None),
        "enumeration": ("8, a row, a copy", job_shop(8, track="row", copies={"M0": 2}), None),
        "barycentres": ("1,000, two-way", flow_shop(1_000, track="two_way"), None),
        "unconstrained": ("200, five rules", ruled(flow_shop(200)), None),
        "annealing": ("40, two-way", flow_shop(40, track="two_way"), None),
        "swap_annealing": ("200, 40 moves", flow_shop(200), 40),
        "trip_tolls": ("80, `max_laps`", flow_shop(80, objective="max_laps"), None),
        "exchanges": ("24, 4 moves", job_shop(24), 4),
        "pair_cuts": ("24, five rules", ruled(job_shop(24)), None),
        "unbudgeted": ("24, five rules, 22 moves", ruled(job_shop(24)), 22),
        "move_cycles": ("60, 10 moves", flow_shop(60), 10),
        "row_bound": ("40, a row", flow_shop(40, track="row"), None),
    }


def name_of(engine):
    return engine.__name__.rpartition(".")[2]


def run(_data_folder: Path | None, _is_short: bool) -> None:
    solve(warm_up())
    problems = cases()
    print("| engine | machines | with it | without it |")
    print("| --- | --- | --- | --- |")
    for engine in portfolio.ENGINES:
        words, scenario, moves = problems[name_of(engine)]
        whole = _solved(scenario, moves)
        with patch.object(portfolio, "ENGINES", [e for e in portfolio.ENGINES if e is not engine]):
            rest = _solved(scenario, moves)
        if whole.order and rest.order and scenario.objective != "max_laps":
            assert max(whole.bound, rest.bound) <= min(whole.value, rest.value), words
        print(f"| `{name_of(engine)}` | {words} | {_cell(whole)} | {_cell(rest)} |")


def _solved(scenario, moves):
    """The first answer that settles the problem, or else the last."""
    told = []
    last = solve(scenario, max_moves=moves, time_limit=SECONDS, on_progress=told.append)
    return next((result for result in told if result.status in _SETTLED), last)


def _cell(result):
    if result.status in _SETTLED:
        return f"proved in {max(result.seconds, 0.01):.2f} s"
    if not result.order:
        return "no answer"
    if result.scenario.objective == "max_laps":
        return f"{max(result.laps.values())} laps, bound {result.worst_laps_bound}"
    return f"{result.value:,}, gap {1 - result.bound / result.value:.1%}"
