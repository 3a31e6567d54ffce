"""What the tests of the Method and Practice tabs share."""

import random
from itertools import pairwise

from playwright.sync_api import expect

from placement_core.jobs import finish
from placement_core.paper.exercises import Settings, make_exercise
from tests.oracle import optima, walk


def at_step(app, step):
    expect(app["method"]).to_have_attribute("data-step", str(step))
    expect(app["method"]).to_have_attribute("aria-busy", "false")
    expect(app["method"].get_by_role("status")).to_have_count(0)
    app.page.wait_for_selector("#working:not([data-fitting])")


def go(app, step):
    app[f"step-{step}"].click()
    at_step(app, step)


def cut_off(app):
    """The boxes, the page among them, that hold more than they show once the type is fitted."""
    return app.page.wait_for_function(
        """!document.querySelector("[data-fitting]")
        && [...document.querySelectorAll("html, #tab-panel, #tab-panel *")]
        .filter(box => box.matches("html") || /auto|scroll/.test(getComputedStyle(box).overflow))
        .filter(box => box.scrollHeight > box.clientHeight + 1
            || box.scrollWidth > box.clientWidth + 1)
        .map(box => box.id || box.className || box.tagName)"""
    ).json_value()


def random_line(machines):
    rng = random.Random(machines)
    names = [f"Workstation {number} - turning & milling" for number in range(1, machines + 1)]
    products = [{"name": f"Part {j}", "route": rng.choices(names, k=8)} for j in range(40)]
    return {"machines": names, "products": products}


def at_exercise(app, *settings):
    """Waits for the exercise that the core makes of these settings, and gives its scenario."""
    scenario = finish(make_exercise(Settings(*settings))).scenario
    routes = [" → ".join(product.route) for product in scenario.products]
    expect(app.page.locator(".exercise-route")).to_have_text(routes)
    expect(app["practice"]).to_have_attribute("aria-busy", "false")
    return scenario


def field(app, key):
    return app.page.locator(f'[data-answer="{key}"]')


def answers_by_hand(scenario):
    """Each task's cells, worked out without the paper's method."""
    turnover, laps = next(rest for order, *rest in walk(scenario) if order == scenario.today)
    loads = {}
    for product in scenario.products:
        for step in pairwise([0, *map(int, product.route), 0]):
            loads[step] = loads.get(step, 0) + product.load
    (best,) = optima(scenario)[1]
    pairs = {tuple(sorted(step)) for step in loads}
    return {
        "laps": {f"laps.{j}": count for j, count in enumerate(laps)},
        "loads": {f"loads.{k}.{r}": load for (k, r), load in loads.items()},
        "increments": {
            f"increments.{k}.{r}": loads.get((k, r), 0) - loads.get((r, k), 0) for k, r in pairs
        },
        "turnover": {"turnover": turnover},
        "layout": {f"layout.{site}": machine for site, machine in enumerate(best, 1)},
    }
