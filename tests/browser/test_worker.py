"""The worker on hosts that hinder it, and a reading that is stopped."""

import re
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser.hosts import hosting
from tests.browser.test_offline import needs_highs_and_the_library, one_product_workbook
from tools.environment import ROOT

# It gives how the reading ended.
READ_AND_STOP = """async (bytes) => {
  const rows = () => "Product,Route\\n" + "P,Saw > Mill > Lathe\\n".repeat(1_000_000);
  const content = bytes ? new Uint8Array(bytes) : new TextEncoder().encode(rows());
  const reading = loopLayout.ask("files.read", {content}, {signal: AbortSignal.timeout(500)});
  return reading.then(() => "read", (error) => error.name);
}"""


def test_the_documented_policy_is_enough(new_app, site):
    manual = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    [policy] = re.findall(r"^Content-Security-Policy: (.*)$", manual, re.MULTILINE)
    assert "'unsafe-eval'" not in policy
    app, requests = new_app(), []
    with hosting(site, policy, log=requests) as host:
        app.page.goto(host.url)
        needs_highs_and_the_library(app.solved(307))
        app.page.close()  # before its host, or a late request is reset
    assert {"highs.wasm", "library.bin"} <= {path.rpartition("/")[2] for path in requests}


@pytest.mark.parametrize(
    ("host", "words"),
    [
        ({"policy": "default-src 'self'"}, "Content-Security-Policy forbids"),
        ({"policy": "worker-src 'none'"}, "Content-Security-Policy forbids"),
        ({"refusing": [".wasm"], "status": 403}, "pyodide.asm.wasm (HTTP 403)"),
    ],
)
def test_a_worker_that_cannot_start_says_why_once(new_app, site, host, words):
    app = new_app()
    with hosting(site, **host) as server:
        app.page.goto(server.url)
        expect(app["notice-worker"]).to_contain_text(words)
        expect(app["notice-solving"]).to_have_count(0)
        expect(app["status"]).to_have_attribute("data-status", "error")
        app.page.close()
    app.faults.clear()  # The browser logs each refusal.


def test_a_browser_without_webassembly_or_scripts_is_told_so(new_app):
    app = new_app()
    app.page.add_init_script("delete self.WebAssembly")
    expect(app.open()["notice-worker"]).to_contain_text("WebAssembly is switched off")
    expect(app.page.locator(".unstarted")).to_be_hidden()
    bare = new_app(java_script_enabled=False).open()
    expect(bare.page.locator(".unstarted p").first).to_be_visible()


@pytest.mark.parametrize("edition", ["index.html", "loop-layout.html"])
def test_the_page_can_reach_no_other_host(new_app, site, edition):
    app, requests = new_app(), []
    with hosting(site, log=requests) as other:
        app.open(edition).page.evaluate(
            """(url) => Promise.allSettled([
              fetch(url, {mode: "no-cors"}),
              import(url + "x.js"),
              Object.assign(new Image(), {src: url}).decode(),
              new Promise((resolve) => {
                const code = `fetch("${url}", {mode: "no-cors"}).finally(() => postMessage(0))`;
                new Worker(URL.createObjectURL(new Blob([code]))).onmessage = resolve;
              }),
            ]).then(() => null)""",
            other.url,
        )
        app.page.close()
    assert requests == []
    assert app.faults
    app.faults.clear()


def test_a_stopped_reading_leaves_the_worker_and_the_work_as_they_were(app):
    app.type(0, 2, "40").solved(324)
    [worker] = app.page.workers
    with app.page.expect_worker() as reader:
        assert app.page.evaluate(READ_AND_STOP) == "TimeoutError"
    app.type(0, 2, "0").solved(282)
    if reader.value in app.page.workers:
        with reader.value.expect_event("close"):
            pass
    assert app.page.workers == [worker]

    # A small workbook is read by the page's own worker, however much it unpacks into.
    app.upload("routes.xlsx", one_product_workbook()).solved(12)
    with worker.expect_event("close"):
        assert app.page.evaluate(READ_AND_STOP, list(padded_workbook())) == "TimeoutError"
    app.type(0, 2, "4").solved(16)
    expect(app["notice-worker"]).to_have_count(0)


def test_a_large_file_opens_even_if_a_second_worker_cannot_start(new_app, site):
    app = new_app()
    with hosting(site, refusing=["plain-worker.js"]) as host:
        app.page.goto(host.url)
        text = '{"version": 1, "products": [{"name": "Pin", "route": ["Saw"]}]}'
        app.solved(307).upload("large.json", text + " " * 500_000).solved(1)
        app.page.close()
    app.faults[:] = [fault for fault in app.faults if "404" not in fault]


def padded_workbook():
    padded = BytesIO()
    with (
        ZipFile(BytesIO(one_product_workbook())) as source,
        ZipFile(padded, "w", ZIP_DEFLATED) as target,
    ):
        cells = b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>"
        for name in source.namelist():
            part = source.read(name).replace(b"</sheetData>", cells * 9000 + b"</sheetData>")
            target.writestr(name, part)
    assert padded.tell() < 100_000
    return padded.getvalue()
