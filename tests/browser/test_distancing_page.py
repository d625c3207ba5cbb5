"""The distancing page in a browser."""

import re

from playwright.sync_api import expect

from tests.browser.driver import drawn, slider, unfold


def test_a_log_slider_steps_by_ratios_and_reaches_both_its_ends(visit):
    page = visit("/distancing")
    unfold(page, "The disease")
    for key, words, value in (
        ("ArrowRight", "1 in 77 million", "1.3e-08"),
        ("End", "1 in 10", "0.1"),
        ("Home", "1 in a billion", "1e-09"),
    ):
        slider(page, "initial_infected").press(key)
        expect(page.locator("#readout-initial_infected")).to_have_text(words)
        expect(page).to_have_url(re.compile(f"initial_infected={value}$"))
    expect(page.locator("#error")).to_be_empty()


def test_a_second_optimum_is_named_under_the_headline_and_drawn(visit):
    page = visit("/distancing")
    page.click("[data-preset=close_call]")
    expect(page.locator("#caveat")).to_contain_text("A second plan")
    expect(slider(page, "illness_cost")).to_have_attribute("aria-valuenow", "1")
    assert "Second plan" in [trace.get("name") for trace in drawn(page, "distancing")["data"]]


def test_a_click_on_the_rewards_curve_sets_the_reward(visit):
    page = visit("/distancing")
    drawn(page, "by_reward")
    page.locator("#panel-by_reward .nsewdrag").click(force=True)
    expect(page).to_have_url(re.compile(r"reward=\d+$"))
    expect(page.locator("#headline")).to_contain_text("your reward")
