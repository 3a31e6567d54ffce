"""Our solver in the built page's worker, in Chromium."""

from contextlib import contextmanager
from decimal import Decimal
from json import dumps

from playwright.sync_api import sync_playwright

from placement_core.formats.scenario_json import to_document
from tests.benchmarks.outcome import Answer, Outcome, peak_megabytes
from tests.benchmarks.problems import warm_up
from tests.browser.app import App, launch, serving
from tools.environment import ROOT

# The two calls that the page itself makes after an edit.
_SOLVE = """async ([text, seconds]) => {
  const scenario = JSON.parse(text);
  const handed = performance.now();
  await loopLayout.ask("draft.check", { scenario });
  const began = performance.now();
  const clock = () => (performance.now() - began) / 1000;
  const answers = [];
  const onAnswer = ({ layout, bound }) => answers.push([clock(), layout.turnover, bound]);
  const { answer } = await loopLayout.run("layout.solve", { scenario }, { seconds, onAnswer });
  return [clock(), answers, answer.layout.order, (began - handed) / 1000];
}"""


class Worker:
    """Each family gets a fresh tab, warmed on a seeded problem. Its memory is the whole tab's."""

    def __init__(self, browser, url):
        self.version = browser.version
        self._browser, self._url = browser, url
        self._app = self._family = None

    def solve(self, problem):
        if problem.family != self._family:
            self.close()
            self._app = App.fresh(self._browser, self._url).open()
            self._app.page.wait_for_selector("[data-status=optimal]")
            self._family = problem.family
            self._ask(warm_up(), 60)
        seconds, answers, order, reading = self._ask(problem.scenario, problem.family.seconds)
        exact = [Answer(at, Decimal(turnover), Decimal(bound)) for at, turnover, bound in answers]
        return Outcome(seconds, exact, order, self._megabytes(), reading)

    def close(self):
        if self._app:
            self._app.page.context.close()
        self._app = self._family = None

    def _ask(self, scenario, seconds):
        draft = dumps(to_document(scenario), default="{:f}".format)
        return self._app.page.evaluate(_SOLVE, [draft, seconds])

    def _megabytes(self):
        session = self._browser.new_browser_cdp_session()
        processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
        session.detach()
        peaks = [peak_megabytes(entry["id"]) for entry in processes if entry["type"] == "renderer"]
        return max(filter(None, peaks), default=None)


@contextmanager
def page_worker():
    with serving(ROOT / "dist") as url, sync_playwright() as playwright:
        yield Worker(launch(playwright), url)
