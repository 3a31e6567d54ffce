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
def app(new_app):
    """The page, with the paper's example solved by the worker."""
    return new_app().open().solved()
