"""The offer of an example, the view of the difference, and the address that keeps them."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import LAPTOP, PHONE, assert_accessible, downloaded, drawn, slider


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_from_a_tracked_bare_link_to_a_small_change_and_its_pin(visit, screen):
    page = visit("/seir?utm_source=mail&fbclid=1#deaths_total", screen)
    expect(page.locator("#error")).to_be_empty()
    expect(page).to_have_url(re.compile(r"/seir\?v=1#deaths_total$"))
    page.get_by_role("button", name="Try an example: Closing a week earlier").click()
    expect(page.locator("#headline")).to_contain_text("Closing a week earlier")
    expect(page.locator("#offer")).to_be_hidden()

    for view in ("deaths_change", "jobs_change"):
        page.locator(f"[data-view={view}]:visible").click()
    expect(page).to_have_url(re.compile("orders_shift=-7.*#deaths_change,jobs_change$"))
    page.reload()
    expect(page.locator("#panel-deaths_total")).to_be_hidden()
    for view in ("deaths_change", "jobs_change"):
        low, high, line, _ = drawn(page, view)["data"]
        assert low["y"][-1] <= line["y"][-1] <= high["y"][-1]
        assert min(line["y"]) < 0
    assert b"against the baseline" in downloaded(page, "#panel-jobs_change [data-image=SVG]")

    page.click("#pin-add")
    expect(page.locator("#pins tbody th")).to_have_text(["Closing a week earlier"])
    page.goto(page.url.replace("#", "&gclid=1#"))
    expect(page.locator("#pins tbody th")).to_have_text(["Closing a week earlier"])
    expect(page.locator("#error")).to_be_empty()
    for _ in range(7):
        slider(page, "orders_shift").press("ArrowRight")
    expect(page.locator("#offer")).to_be_visible()
    assert_accessible(page)


def test_the_axis_of_a_difference_widens_to_keep_a_dragged_line_in_sight(visit):
    page = visit("/seir?end=2020-05-31#deaths_change")
    drawn(page, "deaths_change")
    slider(page, "orders_shift").hover()
    page.mouse.down()
    page.mouse.move(600, 300, steps=3)
    page.wait_for_function("""() => {
      const { data, layout } = document.querySelector("[data-chart=deaths_change]");
      const change = data.find(({ meta }) => meta === "deaths_change").y.at(-1);
      return change > 1000 && change < layout.yaxis.range[1];
    }""")
    page.mouse.up()


def test_a_pin_made_before_the_answer_arrives_holds_the_new_scenario(visit):
    page, held = visit(), []
    page.route("**/_answer/*", lambda route: held.append(route))
    page.click("[data-preset=week_later]")
    page.click("#pin-add")
    for route in held:
        route.continue_()
    expect(page.locator("#pins tbody th")).to_have_text(["Closing a week later"])
