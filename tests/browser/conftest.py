import pytest

from benchmarks.harness import find_chromium, running_browser, running_server
from tests.browser.driver import LAPTOP


@pytest.fixture(scope="session")
def site():
    with running_server() as server:
        yield server.url


@pytest.fixture(scope="session")
def chromium(lacking):
    if not find_chromium():
        lacking("No Chromium was found. Install it, or name it in CHROMIUM.")
    with running_browser() as browser:
        yield browser


@pytest.fixture
def visit(chromium, site):
    """Opens pages, and fails the test if one throws an error or calls another host."""
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith((site, "data:", "blob:")):
            faults.append(f"Request to {request.url}")

    def visit(path="/", viewport=LAPTOP, **options):
        contexts.append(chromium.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", watch)
        page.goto(site + path)
        page.wait_for_selector("#headline:not(:empty)")
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
