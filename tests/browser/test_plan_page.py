"""The plan page in a browser."""

import re

from playwright.sync_api import expect

from layouts.site import navigation
from service.plan.presets import EXAMPLE
from service.scenario import to_query
from tests.browser.driver import PHONE, drawn, slider, unfold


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
    expect(page.get_by_role("button", name="Keep within the beds", pressed=True)).to_be_visible()
    answers = page.locator("#panel-frontier .answers")
    expect(answers).to_contain_text("All of these keep within the beds")
    answers.get_by_role("button", name="Load: Fewest deaths with schools open").click()
    expect(page.locator("#select-school_mode")).to_have_value("none")
    assert max(drawn(page, "hospital")["data"][1]["y"]) <= 18_500


def test_closures_can_be_switched_to_follow_the_hospitals(visit):
    page = visit("/plan")
    slider(page, "closures_start").press("Home")
    expect(page.locator("#headline")).to_contain_text("Closing from day 0 to day 90")
    unfold(page, "All three closures")
    page.select_option("#select-closures_mode", "trigger")
    expect(page.locator("#headline")).to_contain_text("Closing as hospitals fill")
    slider(page, "closures_trigger").press("ArrowRight")
    expect(page.locator("#readout-home_trigger")).to_have_text("11%")


def test_on_a_phone_the_place_and_the_sliders_are_on_the_first_screen(visit):
    page = visit("/" + navigation()["plan"][1], PHONE)
    for selector in ("#select-place", "#select-pathogen", ".main-controls"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)


def test_a_brief_with_many_caveats_states_the_plan_and_prints_on_one_page(visit):
    values = EXAMPLE | {"place": "SOM", "pathogen": "flu-1918", "vaccine_day": 400}
    values |= {"school_mode": "trigger", "orders_strength": 1.2}
    brief = visit(f"/brief?model=plan&{to_query(values)}", ready="h1")
    expect(brief.locator(".js-plotly-plot")).to_have_count(2)
    expect(brief.locator("main")).to_contain_text("Masks: from day 30 to day 395")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", brief.pdf(format=paper))) == 1
