"""The plan page in a browser."""

from playwright.sync_api import expect

from layouts.site import navigation
from tests.browser.driver import drawn, slider, unfold


def test_a_ministry_gives_its_own_figures_and_loads_a_plan_within_its_beds(visit):
    page = visit("/" + navigation()["plan"][1])
    expect(page.locator(".first")).to_be_in_viewport(ratio=0.99)
    page.select_option("#select-place", "KEN")
    expect(page.locator("#headline")).to_contain_text("in Kenya")
    unfold(page, "Your own population, beds and workers")
    page.fill("#input-beds", "50,000")
    page.press("#input-beds", "Enter")
    expect(page.locator("#headline")).to_contain_text("Kenya (your figures)")
    beds = next(t for t in drawn(page, "hospital")["data"] if t.get("meta") == "spare_beds")
    assert set(beds["y"]) == {18_500}

    page.click("[data-reveal=found]")
    page.get_by_role("button", name="Keep within the beds").click()
    answers = page.locator("#panel-frontier .answers")
    expect(answers).to_contain_text("All of these keep within the beds")
    answers.get_by_role("button", name="Load: Fewest deaths with schools open").click()
    expect(page.locator("#select-school_mode")).to_have_value("none")
    assert max(drawn(page, "hospital")["data"][1]["y"]) <= 18_500


def test_closures_can_be_switched_to_follow_the_hospitals(visit):
    page = visit("/plan")
    slider(page, "closures_start").press("Home")
    expect(page.locator("#headline")).to_contain_text("Closing from day 0 for 90 days")
    unfold(page, "All three closures")
    page.select_option("#select-closures_mode", "trigger")
    expect(page.locator("#headline")).to_contain_text("Closing as hospitals fill")
    slider(page, "closures_trigger").press("ArrowRight")
    expect(page.locator("#readout-home_trigger")).to_have_text("11%")
