"""The page with no network, and with no server."""

import gzip
import os
import re
import shutil
from base64 import b64decode
from hashlib import sha256
from io import BytesIO

from openpyxl import Workbook
from playwright.sync_api import expect

from placement_core import read, solve
from placement_core.formats.link import to_link
from placement_core.formats.scenario_json import from_document
from tests.browser.app import serving
from tests.browser.hosts import hosting
from tests.browser.scenarios import shop

NEEDS_HIGHS = shop(machines=22, products=40, steps=8)
KEPT = "navigator.serviceWorker.controller !== null"
SNAPSHOT = 'new URL("snapshot.bin", document.querySelector("script[src]").src)'
UNTIL_SNAPSHOT = f"""async () => {{
  for (const began = Date.now(); Date.now() - began < 90_000; ) {{
    if (await caches.match({SNAPSHOT})) return true;
    await new Promise((resume) => setTimeout(resume, 200));
  }}
  return false;
}}"""
RESTORED = 'performance.getEntriesByName("restored").length > 0'


def one_product_workbook():
    """Its best turnover is 12."""
    workbook, content = Workbook(), BytesIO()
    workbook.active.append(["Product", "Weight", "Quantity", "Route"])
    workbook.active.append(["Shaft", 2, 3, "Saw > Mill > Saw"])
    workbook.save(content)
    return content.getvalue()


def needs_highs_and_the_library(app):
    app.upload("shop.json", NEEDS_HIGHS).solved(solve(from_document(NEEDS_HIGHS)).turnover)
    app.upload("routes.xlsx", one_product_workbook()).solved(12)


def test_after_one_visit_everything_works_with_the_server_gone(new_app, site, tmp_path):
    app = new_app(service_workers="allow")
    with serving(site.parent) as url:
        app.page.goto(f"{url}{site.name}/")
        app.solved(307).page.wait_for_function(KEPT)
        session = app.page.context.new_cdp_session(app.page)
        problems = session.send("Page.getInstallabilityErrors")["installabilityErrors"]
        assert {problem["errorId"] for problem in problems} <= {"in-incognito"}
    app.page.context.set_offline(True)
    assert app.page.evaluate(UNTIL_SNAPSHOT)
    app.page.reload()
    needs_highs_and_the_library(app.solved(307))
    assert app.page.workers[0].evaluate(RESTORED)

    app["more"].click()
    with app.page.expect_download() as download:
        app["single-file"].click()
    app.faults[:] = [fault for fault in app.faults if "net::ERR" not in fault]
    file = tmp_path / download.value.suggested_filename
    download.value.save_as(file)
    assert unpacked(file) == unpacked(site / "loop-layout.html")


def test_a_damaged_snapshot_is_replaced_and_one_that_outgrew_the_first_memory_works(new_app):
    app = new_app(service_workers="allow").open().solved(307)

    def is_restored_at(length):
        assert app.page.evaluate(UNTIL_SNAPSHOT)
        app.page.evaluate(
            f"""async () => {{
              const cache = await caches.open((await caches.keys())[0]);
              const memory = await (await cache.match({SNAPSHOT})).arrayBuffer();
              await cache.put({SNAPSHOT}, new Response(memory.transfer({length})));
            }}"""
        )
        app.page.reload()
        return app.solved(307).page.workers[0].evaluate(RESTORED)

    assert not is_restored_at("4096")
    app.faults.clear()  # Pyodide logs its crash.
    assert is_restored_at("memory.byteLength + 2 ** 20")


def unpacked(single_file):
    parts = re.split(rb'(?<=">)([\w+/=]{1000,})(?=</script>)', single_file.read_bytes())
    assert len(parts) > 10
    return [
        sha256(gzip.decompress(b64decode(part)) if index % 2 else part).digest()
        for index, part in enumerate(parts)
    ]


def test_the_address_is_let_go_when_its_host_has_another_site(new_app, site, tmp_path):
    app = new_app(service_workers="allow")
    with hosting(site) as host:
        app.page.goto(host.url)
        app.solved(307).page.wait_for_function(KEPT)
        app.page.evaluate("caches.open('another site').then(() => null)")
    other = tmp_path / "index.html"
    other.write_text('<link rel="icon" href="data:,"><h1>Another site</h1>')
    os.utime(other, (0, 0))  # So old that a conditional request would be told "not modified".
    with hosting(tmp_path, port=host.server_port):
        app.page.goto(host.url)
        expect(app.page.get_by_role("heading")).to_have_text("Another site")
        assert app.page.evaluate("navigator.serviceWorker.getRegistrations()") == []
        assert app.page.evaluate("caches.keys()") == ["another site"]


def test_an_update_waits_whole_until_it_is_asked_for(new_app, site, tmp_path):
    host = shutil.copytree(site, tmp_path / "site")
    old = next(host.glob("assets-*")).name
    app = new_app(service_workers="allow")
    with serving(host) as url:
        app.page.goto(url)
        app.solved(307).page.wait_for_function(KEPT)
        app.page.evaluate("caches.open('another site').then(() => null)")
        (host / old).rename(host / "assets-next")
        for name in ("index.html", "service-worker.js", "app.webmanifest"):
            (host / name).write_bytes(
                (host / name).read_bytes().replace(old.encode(), b"assets-next")
            )
        app.page.reload()
        app.solved(307).type(0, 2, "40").solved(324)
        expect(app["notice-update"]).to_be_visible()
        expect(app.page.locator(f"script[src*={old}]")).to_have_count(1)
        app["notice-update"].get_by_role("button", name="Reload").click()
        expect(app.page.locator("script[src*=assets-next]")).to_have_count(1)
        app.solved(324)
        assert app.page.evaluate("caches.keys()") == [
            "another site",
            f"loop-layout {url} assets-next",
        ]


def test_the_single_file_opens_a_link_from_disk_with_nothing_beside_it(new_app, site, tmp_path):
    file = shutil.copy(site / "loop-layout.html", tmp_path / "alone.html")
    assert file.stat().st_size <= 15_000_000
    cell = read("examples/gearbox-cell.json")
    app = new_app(offline=True)
    app.page.goto(file.as_uri() + to_link(cell))
    needs_highs_and_the_library(app.solved(solve(cell).turnover))
    app.page.reload()
    app.solved(12)


def test_the_single_file_is_offered_by_the_hosted_page_and_by_index_html_on_disk(new_app, site):
    app = new_app().open().solved()
    app["more"].click()
    with app.page.expect_download() as download:
        app["single-file"].click()
    assert download.value.path().read_bytes() == (site / "loop-layout.html").read_bytes()

    app.page.context.set_offline(True)  # Before the site has been kept.
    app["more"].click()
    app["single-file"].click()
    expect(app["notice-single-file"]).to_contain_text("could not be downloaded")
    app.page.goto((site / "index.html").as_uri())
    app.faults[:] = [fault for fault in app.faults if "net::ERR" not in fault]
    app.page.get_by_role("link", name="Open loop-layout.html").click()
    expect(app["turnover"]).to_have_attribute("data-value", "307")
