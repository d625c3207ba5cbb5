"""Small things that browser tests do."""

import codecs

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
LIVE = ".main-controls [aria-valuetext]"
"""There once the first reply has come and Dash has drawn the sliders."""

expect.set_options(timeout=20_000)


def slider(page, name):
    return page.locator(f"#control-{name} [role=slider]")


def drawn(page, name):
    """A chart's traces and layout as Plotly holds them, once it is in sight and up to date."""
    selector = f"#panel-{name} .graph"
    page.locator(selector).scroll_into_view_if_needed()
    page.wait_for_selector(f"{selector}.js-plotly-plot[aria-busy=false]:not(.outdated)")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50)))")
    return page.eval_on_selector(selector, "({ data, layout }) => ({ data, layout })")


def assert_accessible(page):
    """Axe finds no serious violation, and nothing sticks out of the screen."""
    serious = [
        (violation["id"], [node["target"] for node in violation["nodes"][:5]])
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    assert serious == [], (page.url, serious)
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]


def unfold(page, title):
    page.get_by_text(title, exact=True).and_(page.locator("summary")).click()


def downloaded(page, selector, mark=codecs.BOM_UTF8):
    with page.expect_download() as download:
        page.click(selector)
    return download.value.path().read_bytes().removeprefix(mark)
