"""The built site, served under a sub-path to a Chromium that may reach no other host."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.app import App, launch, serving
from tools.site import build_site

# Generous, because a busy machine is no fault; speed is for the benchmarks.
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def site(request, tmp_path_factory):
    """The folder that holds the site."""
    folder = tmp_path_factory.mktemp("host") / "loop-layout"
    if built := request.config.getoption("--site"):
        shutil.copytree(built, folder)
    else:
        build_site(folder)
    return folder


@pytest.fixture(scope="session")
def site_url(site):
    with serving(site.parent) as url:
        yield f"{url}{site.name}/"


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    return launch(playwright)


@pytest.fixture
def new_app(browser, site_url):
    """Makes pages, each in a fresh profile and not yet opened. Options go to the context."""
    apps = []

    def make(**options):
        apps.append(App.fresh(browser, site_url, **options))
        return apps[-1]

    yield make
    for app in apps:
        app.page.context.close()
    assert [fault for app in apps for fault in app.faults] == []


@pytest.fixture
def first_visit(new_app):
    """As `app`, for a test that needs empty storage or a worker that has fetched nothing."""
    return new_app().open().solved()


@pytest.fixture(scope="module")
def spare_apps():
    """The page that the module's last test passed on. A start takes longer than most tests."""
    apps = []
    yield apps
    for app in apps:
        app.page.context.close()


@pytest.fixture
def app(request, browser, site_url, spare_apps):
    """The page, with the paper's example solved by the worker. A module's tests share it."""
    app = spare_apps.pop().reset() if spare_apps else App.fresh(browser, site_url).open()
    failed_before = request.session.testsfailed
    yield app.solved(307)
    if app.faults or request.session.testsfailed > failed_before:
        app.page.context.close()
    else:
        spare_apps.append(app)
    assert app.faults == []
