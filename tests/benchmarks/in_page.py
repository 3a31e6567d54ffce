"""Our solver in the built page's worker, in Chromium."""

from contextlib import contextmanager
from decimal import Decimal
from json import dumps, loads

from playwright.sync_api import sync_playwright

from placement_core.formats.scenario_json import to_document
from tests.benchmarks.outcome import Answer, Outcome, peak_megabytes
from tests.benchmarks.problems import warm_up
from tests.browser.app import App, launch, serving
from tools.environment import ROOT

# The two calls that the page itself makes after an edit.
_SOLVE = """async ([text, seconds, most]) => {
  const scenario = JSON.parse(text);
  const handed = performance.now();
  await loopLayout.ask("draft.check", { scenario });
  const began = performance.now();
  const clock = () => (performance.now() - began) / 1000;
  const answers = [];
  const onAnswer = ({ value, bound }) => answers.push([clock(), value, bound]);
  // The page limits moves only in its curve, which has one core.
  const solve = most === null ? new loopLayout.TwoCoreSolve({ scenario }) : null;
  const stretch = { seconds, onAnswer };
  const { answer } = await (solve?.advance(stretch) ??
    loopLayout.run("layout.solve", { scenario, most }, stretch));
  solve?.drop();
  return [clock(), answers, answer.layout.order, (began - handed) / 1000];
}"""

# A question of the Plan tab, which starts from the best layout. The time to find that counts.
_FOLLOW = """async ([call, text, seconds]) => {
  const scenario = JSON.parse(text);
  await loopLayout.ask("draft.check", { scenario });
  const began = performance.now();
  const clock = () => (performance.now() - began) / 1000;
  const best = await loopLayout.run("layout.solve", { scenario }, { seconds });
  const moments = [];
  const onAnswer = (answer) => moments.push([clock(), (ROWS)(answer)]);
  const { order } = best.answer.layout;
  await loopLayout.run(call, { scenario, order }, { seconds: seconds - clock(), onAnswer });
  return JSON.stringify(moments);
}"""


class Worker:
    """Each family gets a fresh tab, warmed on a seeded problem. Its memory is the whole tab's."""

    def __init__(self, browser, url):
        self.version = browser.version
        self._browser, self._url = browser, url
        self._app = self._family = None

    def solve(self, problem):
        values = [_draft(problem.scenario), problem.family.seconds, problem.max_moves]
        seconds, answers, order, reading = self._tab(problem.family).evaluate(_SOLVE, values)
        exact = [Answer(at, Decimal(value), Decimal(bound)) for at, value, bound in answers]
        return Outcome(seconds, exact, order, self._megabytes(), reading)

    def follow(self, call, rows, scenario, seconds):
        """The time of each answer, with what the function `rows`, in JavaScript, makes of it."""
        script = _FOLLOW.replace("ROWS", rows)
        return loads(self._tab(call).evaluate(script, [call, _draft(scenario), seconds]))

    def _tab(self, family):
        if family != self._family:
            if self._app:
                self._app.page.context.close()
            self._app, self._family = App.fresh(self._browser, self._url, None).open(), family
            self._app.page.wait_for_selector("[data-status=optimal]")
            self._app.page.evaluate(_SOLVE, [_draft(warm_up()), 60, None])
        return self._app.page

    def _megabytes(self):
        session = self._browser.new_browser_cdp_session()
        processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
        session.detach()
        peaks = [peak_megabytes(entry["id"]) for entry in processes if entry["type"] == "renderer"]
        return max(filter(None, peaks), default=None)


def _draft(scenario):
    return dumps(to_document(scenario), default="{:f}".format)


@contextmanager
def page_worker():
    with serving(ROOT / "dist") as url, sync_playwright() as playwright:
        yield Worker(launch(playwright), url)
