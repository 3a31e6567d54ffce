"""How soon the page is ready, what it downloads, and how it keeps up with edits."""

import gzip
import shutil
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.browser.app import FLAGS, App, launch, serving
from tests.browser.scenarios import shop
from tests.browser.test_offline import UNTIL_SNAPSHOT
from tools.browsers import find_chromium
from tools.environment import ROOT

STARTS = 5
EDITS = 10
# A browser with a profile is still busy for a moment after it starts.
SETTLING_MS = 1000

# Stock Pyodide in a worker and nothing else, timed as our page is: from the start of navigation.
STOCK_PAGE = """<!doctype html><link rel="icon" href="data:,"><script>
window.ready = new Promise((resolve) => {
  new Worker("stock.js", {type: "module"}).onmessage = () => resolve(performance.now());
});</script>"""
STOCK_WORKER = """import {loadPyodide} from "./pyodide/pyodide.mjs";
await loadPyodide();
postMessage("ready");"""

WATCH = """
window.times = {answers: [], longTasks: []};
addEventListener("keydown", (event) => { times.key = event.timeStamp }, true);
new PerformanceObserver((all) => all.getEntries().map((it) => times.longTasks.push(it.duration)))
  .observe({type: "longtask"});
let last;
new MutationObserver(() => {
  if (document.querySelector("[data-machine]")) times.drawn ??= performance.now();
  const status = document.querySelector("[data-status]")?.dataset.status;
  if (status === "optimal" && last !== status) times.answers.push(performance.now());
  last = status;
}).observe(document, {subtree: true, childList: true, attributeFilter: ["data-status"]});
"""


def run(data_folder: Path | None, is_short: bool) -> None:
    """The problems are seeded, so the folder is not used."""
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        host = Path(scratch)
        shutil.copytree(ROOT / "dist", host / "site")
        shutil.copytree(ROOT / "node_modules" / "pyodide", host / "pyodide")
        (host / "stock.html").write_text(STOCK_PAGE)
        (host / "stock.js").write_text(STOCK_WORKER)
        with serving(host) as url:
            starts = 3 if is_short else STARTS
            print("| the page | target | measured |\n| --- | --- | --- |")
            for row in chain(
                cold_start(playwright, url, host, starts),
                second_visit(playwright, url, host / "profile", starts),
                while_working(playwright, url),
            ):
                print("| " + " | ".join(row) + " |")


def watched(browser, url):
    app = App.fresh(browser, f"{url}site/", cores=None)
    app.page.add_init_script(WATCH)
    return app


def until(app, condition):
    """Polls seldom: a test's usual waiting would compete with what is being timed."""
    app.page.wait_for_function(condition, polling=200)


def cold_start(playwright, url, host, starts):
    stock, ours, drawn, fetched = [], [], [], set()
    for _ in range(starts):
        with launch(playwright) as browser:
            page = App.fresh(browser, url).open("stock.html").page
            stock.append(page.evaluate("ready"))
        with launch(playwright) as browser:
            app = watched(browser, url)
            app.page.context.on("request", lambda request: fetched.add(request.url))
            until(app.open(), "times.answers.length")
            ours.append(app.page.evaluate("times.answers[0]"))
            drawn.append(app.page.evaluate("times.drawn"))
    names = {address.removeprefix(url) for address in fetched if address.startswith(url)}
    files = [host / (name + "index.html" * name.endswith("/")) for name in names]
    size = sum(len(gzip.compress(file.read_bytes(), 6)) for file in files)
    ready, bare = median(ours) / 1000, median(stock) / 1000
    return [
        (
            "cold start to the worker's first proof",
            "0.6× stock Pyodide's boot",
            f"{ready / bare:.2f}× ({ready:.2f} s against {bare:.2f} s)",
        ),
        ("the example on screen", "before Python starts", f"{median(drawn) / 1000:.2f} s"),
        ("download before the first proof, gzipped", "6 MB", f"{size / 1e6:.2f} MB"),
    ]


def second_visit(playwright, url, profile, starts):
    """Both pages have been here before. The browser is started anew, so only its disk helps."""

    @contextmanager
    def tab():
        options = {"executable_path": find_chromium(), "args": FLAGS}
        with playwright.chromium.launch_persistent_context(profile, **options) as context:
            app = App(context.pages[0], url)
            app.page.add_init_script(WATCH)
            app.page.wait_for_timeout(SETTLING_MS)
            yield app

    stock, ours = [], []
    for _ in range(1 + starts):
        with tab() as app:
            stock.append(app.open("stock.html").page.evaluate("ready"))
        with tab() as app:
            until(app.open("site/"), "times.answers.length")
            ours.append(app.page.evaluate("times.answers[0]"))
            app.page.evaluate(UNTIL_SNAPSHOT)
    ready, bare = median(ours[1:]) / 1000, median(stock[1:]) / 1000
    figure = f"{ready / bare:.2f}× ({ready:.2f} s against {bare:.2f} s)"
    yield "a second visit to the first proof", "0.25× stock Pyodide's second boot", figure


def while_working(playwright, url):
    with launch(playwright) as browser:
        app = watched(browser, url).open().solved()
        for machines in (5, 8, 12):
            delays = [
                delay
                for seed in (1, 2, 3)
                for delay in edit_delays(app, shop(machines, machines + 1, min(machines, 8), seed))
            ]
            figure = f"median {median(delays):.0f} ms, worst {max(delays):.0f} ms"
            yield f"Enter to a proved answer, {machines} machines", "100 ms", figure
        for machines in (12, 60):
            longest = longest_task(app, shop(machines, products=1000, steps=10))
            figure = f"{longest:.0f} ms" if longest else "under 50 ms"
            yield f"longest task, 1,000 products on {machines} machines", "100 ms", figure


def edit_delays(app, scenario):
    app.upload("shop.json", scenario).solved()
    for number in range(EDITS):
        before = app.page.evaluate("times.answers.length")
        app.type(number % 5, 2, str(200 + number))
        app.page.wait_for_timeout(300)
        until(app, f"times.answers.length > {before}")
        yield app.page.evaluate(f"times.answers[{before}] - times.key")


def longest_task(app, scenario):
    """From the first answer on: solving, typing in cells, and scrolling the grid."""
    app.upload("shop.json", scenario)
    until(app, "loopLayout.state.best?.overview.products.length === 1000")
    app.page.wait_for_timeout(500)
    app.page.evaluate("times.longTasks = []")
    app.cell(0, 2).click()
    for number in range(EDITS):
        app.page.keyboard.type(f"{200 + number}\n", delay=60)
        app.page.wait_for_timeout(600)
        app.page.keyboard.press("PageDown")
        app.page.wait_for_timeout(100)
    return app.page.evaluate("Math.max(0, ...times.longTasks)")
