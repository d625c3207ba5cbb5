import pytest

from benchmarks.harness import find_chromium, running_browser
from tests.browser.driver import LAPTOP, LIVE


@pytest.fixture(scope="session")
def chromium(lacking):
    if not find_chromium():
        lacking("No Chromium was found. Install it, or name it in CHROMIUM.")
    with running_browser() as browser:
        yield browser


@pytest.fixture
def visit(chromium, site):
    """Opens pages, and fails the test if one throws an error, breaks its policy or calls out."""
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith((site, "data:", "blob:")):
            faults.append(f"Request to {request.url}")

    def visit(path="/", viewport=LAPTOP, ready=LIVE, **options):
        contexts.append(chromium.new_context(viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", watch)
        page.on(
            "console", lambda line: "Content Security" in line.text and faults.append(line.text)
        )
        page.goto(site + path)
        page.wait_for_selector(ready)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
