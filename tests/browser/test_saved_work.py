"""Work that is kept in the browser, whatever becomes of the tab or of its storage."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.app import App
from tests.browser.test_keeping import link_of

SAVED_V1 = json.loads((Path(__file__).parent / "saved_work_v1.json").read_text(encoding="utf-8"))
RELEASED = {
    **{key: json.dumps(value) for key, value in SAVED_V1.items()},
    "loop-layout:practice:7-5-4-true-single": '{"answers":{"laps.0":"3"}}',
    "loop-layout:about:later": '{"saved":1,"title":"From the future","machines":2,"products":1}',
    "loop-layout:work:later": '{"version":99}',
}

DATABASE = """() => new Promise((resolve) => {
  indexedDB.open("loop-layout").onsuccess = ({target: {result}}) => {
    const store = result.transaction("texts").objectStore("texts");
    const [keys, texts] = [store.getAllKeys(), store.getAll()];
    texts.onsuccess = () => resolve(Object.fromEntries(
      keys.result.map((key, index) => [`loop-layout:${key}`, texts.result[index].slice(0, 5000)])));
  };
})"""
ALL_MOVED = "!Object.keys(localStorage).some((key) => /:(work|about|practice):/.test(key))"
FILL_LOCAL_STORAGE = """() => { for (let size = 1 << 20, key = 0; size; ) {
  try { localStorage.setItem(key++, "x".repeat(size)) } catch { size >>= 1 } } }"""
FILL_DATABASE = """() => { IDBObjectStore.prototype.put = () => {
  throw new DOMException("Full", "QuotaExceededError") } }"""


def another_tab(app):
    other = App(app.page.context.new_page(), app.url)
    other.faults = app.faults
    return other


def until_kept(app, condition):
    for _ in range(600):
        if condition(app.page.evaluate(DATABASE).keys()):
            return
        app.page.wait_for_timeout(100)
    pytest.fail(f"IndexedDB still holds {list(app.page.evaluate(DATABASE))}")


def test_released_work_opens_whole_and_moves_only_once_it_is_read_back(new_app):
    app = new_app()
    app.page.add_init_script(
        f"""Object.assign(localStorage, {json.dumps(RELEASED)});
        window.writes = 0;
        const {{put}} = IDBObjectStore.prototype;
        IDBObjectStore.prototype.put = function (text, key) {{
          writes++;
          return put.call(this, text.slice(1), key);
        }};"""
    )
    app.open().page.wait_for_function(f"writes >= {len(RELEASED)}")
    assert app.page.evaluate("({...localStorage})") == RELEASED
    assert app.page.evaluate(DATABASE) == {}

    tab = another_tab(app)
    app.page.close()
    tab.open().solved(10).page.wait_for_function(ALL_MOVED)
    assert tab.page.evaluate(DATABASE) == RELEASED
    tab.page.reload()
    assert tab.solved(10).ring_order() == ["Mill", "Saw", "Lathe"]
    expect(tab["status"]).to_contain_text("1,200 kg·m")
    expect(tab.cell(1, 2)).to_have_text("12 pcs")
    expect(tab.cell(1, 3).locator("input")).to_have_value("Saw > La")
    tab["recent"].click()
    expect(tab["recent-dialog"]).to_contain_text("Shaft, 0.25 × 20, Saw > Lathe > Mill")
    tab["recent-entry"].last.click()
    expect(tab["notice-opening"]).to_contain_text("newer Loop Layout")


def test_the_last_edits_outlive_a_tab_that_closes_before_the_database_answers(new_app):
    app = new_app()
    app.page.add_init_script(
        """indexedDB.open = ((open) => (name, ...rest) => {
          const request = open(name, ...rest);
          const hold = (store) => { store.get("").onsuccess = () => hold(store) };
          if (name === "loop-layout") window.stall = () =>
            hold(request.result.transaction("texts", "readwrite").objectStore("texts"));
          return request;
        })(indexedDB.open.bind(indexedDB));
        navigator.storage.persist = async () => { window.askedToPersist = true };"""
    )
    expect(app.open().cell(0, 2)).to_have_text("20")
    assert app.page.evaluate("stall(), window.askedToPersist") is None
    app.type(0, 2, "40").page.locator("#title").fill("Still being typed")
    assert app.page.evaluate("askedToPersist")
    tab = another_tab(app)
    with app.page.expect_event("close"):
        app.page.close(run_before_unload=True)
    expect(tab.open().cell(0, 2)).to_have_text("40")
    expect(tab.page.locator("#title")).to_have_value("Still being typed")


def test_a_scenario_beyond_local_storage_is_kept_edited_and_deleted(first_visit):
    app = first_visit
    saw, mill = "Saw" * 60, "Mill" * 45
    products = [{"name": f"P{number}", "route": [saw, mill] * 16} for number in range(1000)]
    scenario = {"machines": [saw, mill], "products": products}
    assert len(json.dumps(scenario)) > 5.5 * 2**20
    app.upload("large.json", scenario).solved(16_000)
    app.page.wait_for_function("JSON.parse(sessionStorage['loop-layout:tab'])?.about")
    app.type(3, 2, "2").solved(16_016).page.wait_for_function(ALL_MOVED)
    [work] = [text for key, text in app.page.evaluate(DATABASE).items() if ":work:" in key]
    assert '"runs":[{"start":0,"stop":3},{"rows":[{"name":"P3"' in work

    tab = another_tab(app)
    app.page.close()
    tab.open().solved(16_016)
    tab["recent"].click()
    tab["recent-delete"].dblclick()
    expect(tab["recent-entry"]).to_have_count(0)
    until_kept(tab, lambda keys: not keys)
    tab.page.keyboard.press("Escape")
    tab.type(3, 2, "3").solved(16_032)
    until_kept(tab, lambda keys: sum(":rows:" in key for key in keys) > 20)


def test_full_storage_is_reported_and_the_address_keeps_the_work(first_visit):
    app = first_visit
    app.page.evaluate(FILL_LOCAL_STORAGE)
    app.type(0, 2, "0").solved(282)
    assert any('"quantity":"0"' in text for text in app.page.evaluate(DATABASE).values())
    expect(app["notice-storage"]).to_have_count(0)

    app.page.evaluate(FILL_DATABASE)
    app.type(0, 2, "40").solved(324)
    expect(app["notice-storage"]).to_contain_text("full")
    expect(app.page).to_have_url(link_of(app))
    app.page.reload()
    app.solved(324)


def test_blocked_storage_is_reported_and_the_page_goes_on(new_app):
    app = new_app()
    app.page.add_init_script(
        """const deny = () => { throw new DOMException("Access is denied", "SecurityError") };
        for (const name of ["localStorage", "sessionStorage"])
          Object.defineProperty(self, name, {get: deny});
        const open = indexedDB.open.bind(indexedDB);
        indexedDB.open = (...all) => (all[0] === "loop-layout" ? deny : open)(...all);"""
    )
    app.open().solved(307).type(0, 2, "40").solved(324)
    expect(app["notice-storage"]).to_contain_text("blocks storage")
