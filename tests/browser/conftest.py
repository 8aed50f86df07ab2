from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from stableflow_visualizer.hosts.site.building import build_site
from tests import chromium
from tests.browser.driver import Driver
from tests.browser.light_host import light_host

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright, lean=True)


@pytest.fixture(scope="session")
def server():
    with chromium.running_app() as (url, _):
        yield url


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www") / "a course" / "flows"
    build_site(folder)
    return folder


@pytest.fixture(scope="session")
def site(site_folder):
    with chromium.serving(site_folder.parents[1]) as url:
        yield f"{url}a%20course/flows/"


@pytest.fixture(scope="session")
def light():
    with light_host() as url:
        yield url


@pytest.fixture(scope="session")
def address(request):
    """The app on the light host, or on the one that --host names."""
    return request.getfixturevalue(request.config.getoption("--host"))


@pytest.fixture
def visit(browser):
    """Opens a page as a new visitor, or in `beside`'s browser.

    Nothing moves, unless `reduced_motion="no-preference"` is among the options.
    The test fails if any page logs an error or asks anything of another machine.
    """
    contexts, faults = [], []

    def check_request(url):
        parts = urlsplit(url)
        if parts.scheme not in ("about", "blob", "data", "file") and parts.hostname != "127.0.0.1":
            faults.append(f"request to {url}")

    def open_page(url, beside=None, may_log=False, ready=True, **options):
        options.setdefault("viewport", {"width": 1366, "height": 768})
        options.setdefault("reduced_motion", "reduce")
        context = beside.page.context if beside else browser.new_context(**options)
        contexts.append(context)
        page = context.new_page()
        page.on("request", lambda request: check_request(request.url))
        page.on("websocket", lambda socket: check_request(socket.url))
        page.on("pageerror", lambda error: faults.append(error.stack))
        if not may_log:
            page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.goto(url)
        return Driver(page).ready() if ready else Driver(page)

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def app(visit, address):
    return visit(address)
