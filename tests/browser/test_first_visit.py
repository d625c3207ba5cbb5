"""The first HTML is the page: it reads without scripts, and they change nothing in it."""

import pytest
from playwright.sync_api import expect

from layouts.site import PAGES
from service.scenario import to_query
from tests.browser.driver import LAPTOP, LIVE, PHONE, drawn, slider

SHOWN = """() => [...document.querySelectorAll(
  "#answer > *, .control, .readout, select, .preset, .first .graph, .notes, #command, #sources"
)].filter((node) => node.checkVisibility()).map((node) => {
  const { x, y, height } = node.getBoundingClientRect();
  const text = node.matches(".control, .graph") || node.value || node.textContent;
  // The footer is under the API's address, whose host only the browser knows.
  return [node.id, text, x, node.id === "sources" || y, height];
})"""


@pytest.mark.parametrize("name", PAGES)
def test_the_headline_reads_with_scripts_off(visit, client, name):
    query = to_query(PAGES[name].example)
    page = visit(f"/{name}?{query}", ready="#headline", java_script_enabled=False)
    ranged = not page.locator(".provisional").count()
    reply = client.post(f"/_answer/{name}", json={"query": query, "charts": [], "ranged": ranged})
    assert page.inner_text("#headline") == reply.json["headline"]
    assert page.get_attribute("[property='og:title']", "content") == reply.json["headline"]
    expect(page.locator("#headline")).to_be_in_viewport()


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_nothing_moves_or_changes_when_the_scripts_come(visit, screen):
    page = visit("/seir?region=TX&end=2020-06-03&orders_shift=-9&home_mode=trigger", screen)
    drawn(page, "deaths_daily")
    page.evaluate("scrollTo(0, 0)")
    live = page.evaluate(SHOWN)
    page.route(
        "**/*.js",
        lambda route: route.fulfill(
            content_type="text/javascript", body="window.DashRenderer = class {}"
        ),
    )
    for _ in range(5):  # until a worker has the range in time
        page.reload()
        if not page.locator(".provisional").count():
            break
    assert page.locator(LIVE).count() == 0
    assert page.evaluate(SHOWN) == live


def test_the_sliders_answer_before_plotly_has_come(chromium, site):
    with chromium.new_context() as context:
        page, held = context.new_page(), []
        page.route("**/plotly-*.js", lambda route: held.append(route))
        page.goto(site, wait_until="commit")
        slider(page, "orders_shift").press("ArrowLeft")
        expect(page.locator("#headline")).to_contain_text("8 days earlier")
        held[0].continue_()
        assert drawn(page, "deaths_daily")["data"]
