"""The page as a user meets it, for tests and benchmarks."""

import json
from contextlib import contextmanager
from threading import Thread

from playwright.sync_api import expect

from tools.browsers import find_chromium
from tools.environment import ROOT
from tools.server import SiteServer

# A full Chromium spends most of a second on the address bar's popups, for every profile. This list
# replaces Playwright's, so it repeats what matters from there.
FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch",
]
LAPTOP = {"width": 1366, "height": 768}


@contextmanager
def serving(folder):
    with SiteServer(folder) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.url
        finally:
            server.shutdown()


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class App:
    """`faults` gathers script errors, logged errors and requests to another host."""

    def __init__(self, page, url):
        self.page, self.url, self.faults = page, url, []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(error.stack or str(error)))
        page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        page.context.on("request", self._check_host)

    @classmethod
    def fresh(cls, browser, url, cores=1, **options):
        """With one core, no second search makes a tie depend on timing. None is the real count."""
        usual = {"viewport": LAPTOP, "service_workers": "block"}
        context = browser.new_context(**{"locale": "en-GB", **usual, **options})
        if cores:
            context.add_init_script(
                f"Object.defineProperty(navigator, 'hardwareConcurrency', {{value: {cores}}})"
            )
        return cls(context.new_page(), url)

    def __getitem__(self, test_id):
        return self.page.get_by_test_id(test_id)

    def open(self, suffix=""):
        self.page.goto(self.url + suffix)
        return self

    def reset(self):
        """Back to the paper's example as a first visit shows it, but with saved work kept."""
        self.page.set_viewport_size(LAPTOP)
        self.page.emulate_media(media="null", color_scheme="null")
        self.page.mouse.move(0, 0)
        self.page.evaluate(
            """() => {
                for (const dialog of document.querySelectorAll("dialog")) dialog.close();
                for (const menu of document.querySelectorAll("details")) menu.open = false;
                document.activeElement.blur();
                loopLayout.update({
                    tab: "products", sheet: "routes", language: "en", theme: "auto", notices: [],
                    timeLimit: 60, typing: null, presenting: false, printing: false,
                });
                scrollTo(0, 0);
            }"""
        )
        self["example-paper"].dispatch_event("click")
        return self

    def example(self, name):
        self["examples"].click()
        self[f"example-{name}"].click()
        return self

    def solved(self, turnover=None, status="optimal"):
        if turnover is not None:
            expect(self["turnover"]).to_have_attribute("data-value", str(turnover))
        expect(self["status"]).to_have_attribute("data-status", status)
        return self

    def upload(self, name, content):
        """Opens a file: bytes, text, or a scenario as a dict."""
        text = json.dumps({"version": 1, **content}) if isinstance(content, dict) else content
        buffer = text.encode() if isinstance(text, str) else text
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": buffer}
        self["file-input"].set_input_files(file)
        return self

    def cell(self, row, column):
        return self.page.locator(f'.grid-table [data-row="{row}"][data-column="{column}"]')

    def type(self, row, column, text):
        self.cell(row, column).click()
        self.cell(row, column).locator("input").fill(text)
        self.page.keyboard.press("Enter")
        return self

    def machine(self, name):
        """The machine's site marker on the ring."""
        return self["ring"].locator(f"[data-machine={json.dumps(name, ensure_ascii=False)}] .site")

    def drag(self, machine, onto):
        mouse, target = self.page.mouse, middle(self.machine(onto))
        mouse.move(*middle(self.machine(machine)))
        mouse.down()
        mouse.move(*target, steps=6)
        mouse.up()
        return self

    def paste(self, text):
        """Into whatever has the focus."""
        self.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+v")
        return self

    def ring_order(self):
        return (
            self["ring"]
            .locator("[data-machine]")
            .evaluate_all(
                """all => all.sort((a, b) => a.dataset.site - b.dataset.site)
                .map(machine => machine.dataset.machine)"""
            )
        )

    def serious_violations(self):
        """What axe-core rates serious or critical on the page as it stands."""
        if not self.page.evaluate("'axe' in window"):
            script = ROOT / "node_modules" / "axe-core" / "axe.min.js"
            self.page.evaluate(script.read_text(encoding="utf-8") + ";null")
        found = self.page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
        return [
            (violation["id"], node["html"][:160], node["failureSummary"])
            for violation in found
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]

    def _check_host(self, request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")):
            self.faults.append(f"A request to another host: {request.url}")
