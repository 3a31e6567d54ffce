"""The search on a second core."""

import json
import subprocess

import pytest
from playwright.sync_api import expect

from tests.browser.scenarios import too_hard
from tools.environment import ROOT, node_tool

# Counts the requests that a plain worker serves. The page's own is PyScript's.
COUNT = """() => {
  const serve = self.onmessage;
  self.served = 0;
  self.onmessage = (event) => (served++, serve(event));
}"""


def test_a_long_solve_gains_a_second_search_and_stop_halts_both(new_app):
    app = new_app(cores=2).open().solved(307)
    assert len(app.page.workers) == 1
    with app.page.expect_worker() as started:
        app.upload("hard.json", {**too_hard(), "version": 2, "track": "row"})
    second = started.value

    def until_served(count):
        for _ in range(600):
            if second.evaluate("served") >= count:
                return
            app.page.wait_for_timeout(100)
        pytest.fail("The second worker is not searching")

    second.evaluate(COUNT)
    until_served(10)
    app["stop"].click()
    app.solved(status="feasible")
    kept, served = int(app["turnover"].get_attribute("data-value")), second.evaluate("served")
    app.page.wait_for_timeout(1000)
    assert second.evaluate("served") <= served + 1  # One may have been on its way.

    app["keep-solving"].click()
    until_served(served + 10)
    second.evaluate("setTimeout(() => self.close())")
    expect(app["status"]).to_contain_text("Solving,")
    app["stop"].click()
    assert int(app["turnover"].get_attribute("data-value")) <= kept
    expect(app["notice-worker"]).to_have_count(0)
    app.example("paper").solved(307)


def answer(status, value, bound):
    return {"status": status, "value": value, "bound": bound, "gap": "9", "layout": {"of": value}}


@pytest.mark.parametrize(
    ("first", "second", "is_exact", "best"),
    [
        (("feasible", "100", "90"), ("feasible", "99", "5"), True, ("feasible", "99", "90", "9.1")),
        (
            ("feasible", "100", "5"),
            ("feasible", "101", "90"),
            True,
            ("feasible", "100", "90", "10"),
        ),
        (("feasible", "100", "90"), ("feasible", "90", "5"), True, ("optimal", "90", "90", "0")),
        (("feasible", "100", "90"), ("feasible", "90", "5"), False, ("feasible", "90", "90", "0")),
        (("feasible", "100", "90"), ("optimal", "95", "95"), True, ("optimal", "95", "95", "9")),
        (
            ("feasible", "100000000000000000007", "100000000000000000001"),
            ("feasible", "100000000000000000002", "5"),
            True,
            ("feasible", "100000000000000000007", "100000000000000000001", "9"),
        ),
    ],
)
def test_two_answers_make_a_proof_only_where_a_layout_meets_a_bound(first, second, is_exact, best):
    arguments = json.dumps([[answer(*first), answer(*second)], is_exact])
    module = (ROOT / "web" / "core" / "joined.js").as_uri()
    code = f"import({module!r}).then((m) => console.log(JSON.stringify(m.joined(...{arguments}))))"
    found = json.loads(subprocess.check_output([node_tool("node"), "-e", code]))
    assert (found["status"], found["value"], found["bound"], found["gap"]) == best
    assert found["layout"] == {"of": found["value"]}
