"""How soon the page proves a layout under five mixed rules, and under a limit on moves."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median

from playwright.sync_api import sync_playwright

from placement_core import read, solve
from placement_core.formats.scenario_json import to_document
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.terminal.output import to_json
from tests.browser.app import App, launch, serving
from tests.core.planning.floors import shop
from tools.environment import ROOT

RULE_SETS = 10
BUSIEST = 12
LIMITS = (3, 4, 5)
TARGET = "10 s"

# The page's own clock: from the last click or chosen file, to the first sight of each selector.
WATCH = """
window.watch = {};
for (const type of ["change", "click"]) {
  addEventListener(type, () => { watch.began = performance.now() }, true);
}
new MutationObserver(() => {
  for (const selector of watch.selectors ?? []) {
    if (document.querySelector(selector)) watch.seen[selector] ??= performance.now() - watch.began;
  }
}).observe(document, {subtree: true, childList: true, attributes: true});
"""


def run(data_folder: Path | None, is_short: bool) -> None:
    if data_folder:
        name = "production_4tu.csv"
        scenario = read(data_folder / "routes" / name)
    else:
        name, scenario = "a seeded shop", shop(31, seed=1, products=30)
    visits = Counter(machine for product in scenario.products for machine in product.steps)
    busiest = [machine for machine, _ in visits.most_common(BUSIEST)]
    count = RULE_SETS // 3 if is_short else RULE_SETS
    print(f"| {name}, {len(scenario.machines)} machines, in the page | target | proved in |")
    print("| --- | --- | --- |")
    with (
        serving(ROOT / "dist") as url,
        sync_playwright() as playwright,
        launch(playwright) as browser,
    ):
        app = App.fresh(browser, url, cores=None)
        app.page.add_init_script(WATCH)
        app.open().solved()
        for among, machines in (("any", scenario.machines), (f"the {BUSIEST} busiest", busiest)):
            times = [time_rules(app, *pair) for pair in ruled(scenario, machines, count)]
            figure = f"median {median(times):.1f} s, worst {max(times):.1f} s"
            print(f"| {count} sets of five rules on {among} machines | {TARGET} | {figure} |")
        for objective in ("turnover", "max_laps"):
            small = replace(shop(12, seed=1), objective=objective)
            times = [time_solver(app, *pair) for pair in ruled(small, small.machines, count)]
            figure = f"median {median(times):.0f} ms, worst {max(times):.0f} ms"
            print(
                f"| five rules on 12 seeded machines, `{objective}`, solving alone | | {figure} |"
            )
        for limit, seconds in zip(LIMITS, time_curve(app, scenario), strict=True):
            target = TARGET if limit == LIMITS[0] else ""
            print(f"| the curve's point for {limit} moves | {target} | {seconds:.1f} s |")


def ruled(scenario, machines, count):
    """Seeded sets with every kind of rule and no conflict, each with its optimum from CPython."""
    random, sites, found = Random(1), range(1, len(scenario.machines) + 1), 0
    while found < count:
        kinds = [Pin, Avoid, Before, Adjacent, random.choice([Pin, Pin, Before, Adjacent])]
        rules = []
        for kind in kinds:
            first, second = random.sample(machines, 2)
            rules.append(kind(first, random.choice(sites) if kind in (Pin, Avoid) else second))
        variant = replace(scenario, rules=rules)
        if (result := solve(variant, time_limit=None)).order:
            found += 1
            yield variant, result.turnover


def time_rules(app, scenario, turnover):
    """From choosing the file to the proof, so reading it counts."""
    app.upload("blank.json", {"products": [{"name": "Blank", "route": ["A"]}]}).solved(1)
    proved = f'.verdict:has([data-value="{turnover}"]) [data-status="optimal"]'
    return seconds_to(app, [proved], lambda: upload(app, scenario))[0]


def time_solver(app, scenario, turnover):
    """Milliseconds by the page's own count, from the checked scenario to the proof."""
    time_rules(app, scenario, turnover)
    return 1000 * app.page.evaluate("loopLayout.state.seconds")


def time_curve(app, scenario):
    """From opening the curve. Today's layout is the file's own order of machines."""
    scenario = replace(scenario, layout=scenario.today)
    upload(app, scenario).solved(solve(scenario).turnover)["tab-plan"].click()
    points = [f'[data-testid="point-{limit}"].optimal' for limit in LIMITS]
    times = seconds_to(app, points, app["plan-moves"].click)
    for limit in LIMITS:
        app[f"point-{limit}"].click()
        app.page.wait_for_selector(
            f'[data-testid="trial"][data-value="{solve(scenario, max_moves=limit).turnover}"]'
        )
    return times


def upload(app, scenario):
    return app.upload("shop.json", to_json(to_document(scenario)))


def seconds_to(app, selectors, act):
    app.page.evaluate("selectors => Object.assign(watch, {selectors, seen: {}})", selectors)
    act()
    app.page.wait_for_function("watch.selectors.every((one) => one in watch.seen)", polling=200)
    seen = app.page.evaluate("watch.seen")
    return [seen[selector] / 1000 for selector in selectors]
