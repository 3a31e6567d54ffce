"""A short pass in Firefox and in Safari's engine, hosted and as the single file."""

import json
import shutil
from base64 import b64decode, b64encode
from pathlib import Path

import pytest
from playwright.sync_api import Error

from placement_core import solve
from placement_core.formats import read_bytes
from placement_core.formats.scenario_json import from_document
from tests.browser import engines
from tests.browser.test_offline import NEEDS_HIGHS, SNAPSHOT, UNTIL_SNAPSHOT, one_product_workbook
from tools.browsers import find_firefox, find_webkit

# The example's 307 shows even with a dead worker, so the status counts too.
SOLVED = """async (turnover) => {
  const value = (id, name) => document.querySelector(`[data-testid=${id}]`)?.dataset[name];
  for (const began = Date.now(); Date.now() - began < 90_000; ) {
    if (value("turnover", "value") === turnover && value("status", "status") === "optimal")
      return "solved";
    if (window.loopLayout?.state.notices.some(({kind}) => kind === "error")) break;
    await new Promise((resume) => setTimeout(resume, 100));
  }
  return document.body.innerText;
}"""
OPEN = """([name, base64]) => {
  const files = new DataTransfer();
  files.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
  const input = document.querySelector("[data-testid=file-input]");
  input.files = files.files;
  input.dispatchEvent(new Event("change", {bubbles: true}));
}"""
TYPE_QUANTITY = """async (text) => {
  const cell = () => document.querySelector('.grid-table [data-row="0"][data-column="2"]');
  const pause = () => new Promise((resume) => setTimeout(resume, 50));
  while (!cell()) await pause();
  for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"])
    cell().dispatchEvent(new PointerEvent(type, {bubbles: true, cancelable: true}));
  while (!cell().querySelector("input")) await pause();
  const input = cell().querySelector("input");
  input.value = text;
  input.dispatchEvent(new InputEvent("input", {bubbles: true}));
  input.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter", bubbles: true}));
}"""
WRITE_XLSX = """async () => {
  const request = {scenario: loopLayout.state.draft, language: "en"};
  return (await loopLayout.ask("decision.workbook", request)).base64;
}"""
RECENT = """async () => {
  document.querySelector("[data-testid=recent]").click();
  let dialog;
  while (!(dialog = document.querySelector("[data-testid=recent-dialog][open]")))
    await new Promise((resume) => setTimeout(resume, 50));
  const words = dialog.innerText;
  dialog.close();
  return words;
}"""
IN_INDEXED_DB = """async () => {
  const isAhead = () => Object.keys(localStorage).some((key) => key.includes(":work:"));
  for (let tries = 0; isAhead() && tries < 300; tries++)
    await new Promise((resume) => setTimeout(resume, 100));
  return !isAhead();
}"""
MARK_SNAPSHOT = f"""async () => {{
  const cache = await caches.open((await caches.keys())[0]);
  const memory = await (await cache.match({SNAPSHOT})).arrayBuffer();
  await cache.put({SNAPSHOT}, new Response(memory, {{headers: {{mark: "first"}}}}));
}}"""
SNAPSHOT_MARK = f'async () => (await caches.match({SNAPSHOT}))?.headers.get("mark")'


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def engine(request):
    return request.param


@pytest.fixture(scope="module")
def tab(engine, playwright, tmp_path_factory):
    if found := {"firefox": find_firefox, "webkit": find_webkit}[engine]():
        with getattr(engines, engine)(found, tmp_path_factory.mktemp(engine)) as opened:
            yield opened
        return
    try:
        browser = playwright[engine].launch()
    except Error:
        pytest.skip(f"The page is NOT tested in {engine}: it is not here. See docs/hosting.md.")
    with browser:
        yield browser.new_page()


@pytest.fixture(params=["hosted", "single file"])
def address(request, site, site_url, tmp_path):
    if request.param == "hosted":
        return site_url
    return Path(shutil.copy(site / "loop-layout.html", tmp_path)).as_uri()


def test_the_page_starts_edits_proves_with_highs_and_handles_xlsx(engine, tab, address):
    def solved(turnover):
        assert tab.evaluate(SOLVED, str(turnover)) == "solved"

    tab.goto(address)
    solved(307)
    if address.startswith("http"):
        # The rest runs on a restored interpreter. One that fails to restore loses its snapshot.
        assert tab.evaluate(UNTIL_SNAPSHOT)
        tab.evaluate(MARK_SNAPSHOT)
        tab.goto(f"{address}?lang=en")
        solved(307)
        assert tab.evaluate(SNAPSHOT_MARK) == "first"
    tab.evaluate(TYPE_QUANTITY, "40")
    solved(324)
    assert tab.evaluate(IN_INDEXED_DB)
    assert ("Safari may clear" in tab.evaluate(RECENT)) == (engine == "webkit")
    tab.evaluate(OPEN, ["shop.json", b64encode(json.dumps(NEEDS_HIGHS).encode()).decode()])
    solved(solve(from_document(NEEDS_HIGHS)).turnover)
    tab.evaluate(OPEN, ["routes.xlsx", b64encode(one_product_workbook()).decode()])
    solved(12)
    assert read_bytes(b64decode(tab.evaluate(WRITE_XLSX))).scenario.machines == ("Saw", "Mill")
