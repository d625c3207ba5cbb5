import re

import requests
from playwright.sync_api import expect

from benchmarks.harness import running_server
from tests.browser.driver import drawn, slider


def test_the_page_works_under_a_prefix_and_asks_for_nothing_outside_it(chromium):
    with running_server(environment={"LOCKDOWNLAB_URL_PREFIX": "tools/lab/"}) as server:
        page, asked = chromium.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(f"{server.url}/tools/lab?orders_shift=-7")
        expect(page.locator("#headline")).to_contain_text("a week earlier")
        slider(page, "orders_shift").press("ArrowLeft")
        expect(page).to_have_url(f"{server.url}/tools/lab/seir?v=1&orders_shift=-8")
        assert drawn(page, "deaths_map")["data"]
        for link in page.eval_on_selector_all("a[href]", "(all) => all.map((a) => a.href)"):
            assert link.startswith((f"{server.url}/tools/lab/", "blob:"))
        page.close()
        assert all(re.match(f"{server.url}/tools/lab|data:|blob:", url) for url in asked)
        # A proxy may also take the prefix off.
        assert "/tools/lab/assets/style.css" in requests.get(f"{server.url}/seir").text


def test_the_page_says_when_the_server_is_busy_and_asks_again(visit):
    page = visit()
    busy = {"status": 503, "headers": {"Retry-After": "1"}, "json": {"error": "Too busy."}}
    page.route("**/_answer/*", lambda route: route.fulfill(**busy))
    slider(page, "orders_shift").press("ArrowLeft")
    expect(page.locator("#error")).to_have_text("Too busy. This is the last result. Trying again…")
    page.unroute("**/_answer/*")
    expect(page.locator("#headline")).to_contain_text("8 days earlier")
