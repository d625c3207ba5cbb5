import re

from playwright.sync_api import expect

from tests.browser.driver import drawn, slider

VACCINE = "/econ-sir?vaccine_start=2021-07-15&end=2022-07-15"


def test_the_button_shows_progress_then_the_best_rule_for_the_same_assumptions(visit):
    page, held = visit(VACCINE), []
    page.route("**/_answer/*", lambda route: held.append(route))
    page.get_by_role("button", name="Find the best rule").click()
    page.wait_for_function(
        """() => {
          const { content, visibility } = getComputedStyle(answer, "::after");
          return content.includes("Searching") && visibility === "visible";
        }"""
    )
    held[0].continue_()
    page.unroute("**/_answer/*")
    expect(page.locator("#headline")).to_contain_text(re.compile(r"The best rule: [\d,]+ to "))
    expect(page.locator("#caveat")).to_contain_text("of normal activity once")
    expect(page).to_have_url(re.compile("policy=optimal&vaccine_start=2021-07-15"))


def test_a_click_on_the_frontier_loads_that_rule(visit):
    page = visit(VACCINE)
    best = drawn(page, "frontier_month")["data"][1]
    box = page.locator("#panel-frontier_month .trace").nth(1).locator(".point").first.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.locator("#select-policy")).to_have_value("adaptive")
    yours = drawn(page, "frontier_month")["data"][3]
    # The first two dots overlap.
    assert (*yours["x"], *yours["y"]) in list(zip(best["x"], best["y"], strict=True))[:2]


def test_the_examples_slider_moves_its_chart_and_not_the_answer(visit):
    page = visit(VACCINE)
    headline = page.text_content("#headline")
    plain, cautious, _ = drawn(page, "phase")["data"]
    assert max(cautious["y"]) < max(plain["y"]) / 2
    slider(page, "example_cost").press("Home")
    expect(page).to_have_url(re.compile("example_cost=0"))
    assert [trace["y"] for trace in drawn(page, "phase")["data"]] == [plain["y"]] * 2
    expect(page.locator("#headline")).to_have_text(headline)


def test_the_verdict_takes_its_range_once_a_slider_rests(visit):
    page = visit(VACCINE + "&policy=temporary")
    slider(page, "lockdown_weeks").press("End")
    expect(page.locator("#headline")).to_contain_text("104-week")
    # Without its range, a verdict ends "on the central estimate".
    expect(page.locator("#caveat")).to_contain_text(re.compile(r"people lose .* output each\. "))


def test_dates_are_the_same_far_from_utc(visit):
    page = visit(VACCINE, timezone_id="Pacific/Kiritimati")
    expect(page.locator("#headline")).to_contain_text("by July 15, 2022")
    expect(page.locator("#readout-vaccine_start")).to_have_text("Jul 15, 2021")
    assert drawn(page, "deaths_daily")["layout"]["xaxis"]["range"] == ["2020-02-15", "2022-07-15"]
