import json

from playwright.sync_api import expect

from placement_core import read, solve
from tests.browser.scenarios import shop, too_hard


def test_the_papers_example_goes_from_334_to_307(app):
    expect(app["verdict"]).to_have_text(
        "307 kg·laps, proved optimal, 8.1% less than today's 334, moving 5 machines"
    )
    assert app.ring_order() == list("31452")
    expect(app["laps"]).to_have_text(list("535433"))
    expect(app["laps-table"].locator("tbody td:nth-child(3)")).to_have_text(list("345353"))
    app["view-today"].click()
    assert app.ring_order() == list("15324")
    app.solved(307)


def test_the_example_is_drawn_before_python_starts_but_not_called_solved(new_app):
    app = new_app()
    app.page.context.route("**/pyodide.asm.wasm", lambda route: None)
    app.open().solved(307, status="loading")
    assert app.ring_order() == list("31452")


def test_a_larger_shop_fetches_highs_and_is_proved_as_in_cpython(first_visit, tmp_path):
    app = first_visit
    scenario = shop(machines=30, products=20, steps=7)
    (tmp_path / "shop.json").write_text(json.dumps(scenario))
    expected = solve(read(tmp_path / "shop.json"))
    assert expected.status == "optimal"
    with app.page.context.expect_event("request", lambda request: "highs.wasm" in request.url):
        app.upload("shop.json", scenario)
    app.solved(expected.turnover)


def test_stop_keeps_the_best_layout_with_its_bound_and_solving_can_go_on(app):
    app.upload("hard.json", too_hard())
    expect(app["status"]).to_contain_text("none below")
    app["stop"].click()
    assert app["status"].get_attribute("data-status") == "feasible"
    expect(app["verdict"]).to_contain_text("best found")
    kept = int(app["turnover"].get_attribute("data-value"))
    assert len(app.ring_order()) == 90
    app["keep-solving"].click()
    expect(app["status"]).to_contain_text("Solving,")
    app["stop"].click()
    assert int(app["turnover"].get_attribute("data-value")) <= kept


def test_the_time_limit_ends_a_hopeless_proof(app):
    app["time-limit"].select_option("5")
    app.upload("hard.json", too_hard()).solved(status="feasible")
    expect(app["status"]).to_contain_text("Time was up")


def test_an_abandoned_solve_never_overwrites_the_next_scenarios_answer(app):
    app.upload("hard.json", too_hard())
    expect(app["status"]).to_contain_text("none below")
    app["examples"].click()
    app["example-paper"].click()
    app.solved(307)
    app.page.evaluate("loopLayout.ask('links.write', {scenario: loopLayout.state.draft})")
    assert app["turnover"].get_attribute("data-value") == "307"


def test_a_dead_worker_is_reported_and_restarted_with_the_work_intact(app):
    app.type(0, 2, "40").solved(324)
    app.page.workers[0].evaluate("setTimeout(() => self.close())")
    expect(app["notice-worker"]).to_contain_text("restarted")
    app.solved(324)
    expect(app.cell(0, 2)).to_have_text("40")
    app["undo"].click()
    app.solved(307)


def test_every_example_is_proved_and_the_made_up_ones_say_so(app):
    for name, machines in (
        ("gearbox-cell", 8),
        ("furniture-shop", 20),
        ("circuit-board-plant", 50),
        ("mould-shop", 8),
        ("frame-line", 10),
    ):
        app["examples"].click()
        expect(app[f"example-{name}"]).to_contain_text("made up")
        app[f"example-{name}"].click()
        app.solved(solve(read(f"examples/{name}.json")).turnover)
        assert len(app.ring_order()) == machines


def test_a_failed_download_is_reported_and_a_host_need_not_know_the_wasm_type(new_app):
    app = new_app()
    context, wasm = app.page.context, "**/pyodide.asm.wasm"
    context.route(wasm, lambda route: route.abort())
    app.open().solved(status="error")
    app.faults.clear()  # The browser and PyScript have logged each failure.
    context.unroute(wasm)
    context.route(
        wasm, lambda route: route.fulfill(response=route.fetch(), content_type="text/plain")
    )
    app["notice-worker"].get_by_role("button", name="Try again").click()
    app.solved(307)
