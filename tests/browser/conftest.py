import os

import pytest
from playwright.sync_api import sync_playwright

from ..driver import QUIET_FLAGS, App, explorer, find_chromium


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("needs Chromium on PATH, or its path in the variable CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)


@pytest.fixture(scope="session")
def url(browser):
    with explorer() as address:
        yield address


@pytest.fixture
def app(browser, url, request):
    """The Peel page in a new tab. Parametrise it indirectly to choose the theme."""
    tab = App(browser, url, getattr(request, "param", "light"))
    yield tab.settle()
    tab.close()


@pytest.fixture
def visit(browser, url):
    """Opens a link in a browser that has never seen the app."""
    tabs = []

    def open_link(path, **options):
        tabs.append(App(browser, url, path=path, **options))
        return tabs[-1].settle()

    yield open_link
    for tab in tabs:
        tab.close()
