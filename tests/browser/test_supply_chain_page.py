"""The supply-chain page in a browser."""

import re

from playwright.sync_api import expect

from tests.browser.driver import LIVE, assert_accessible, slider


def test_states_are_closed_by_mouse_and_keyboard_and_one_finds_its_partner(visit):
    page = visit("/supply-chain?closed=NY&closed_days=7")
    headline, pressed = page.locator("#headline"), page.locator(".tiles [aria-pressed=true]")
    with page.expect_request(lambda sent: '"NY+PA"' in (sent.post_data or "")) as click:
        page.click("#tile-PA")
    assert click.value.post_data_json["ranged"] is False  # the range follows, as for a slider
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    expect(headline).to_contain_text("Closing 3 states for 7 days")
    expect(pressed).to_have_text(["NJ", "NY", "PA"])
    page.click("#tile-NY")
    page.click("#tile-PA")
    slider(page, "closed_days").press("ArrowRight")
    expect(headline).to_contain_text("Closing New Jersey for 8 days")

    page.click("[data-reveal=reopened]")
    page.locator("#panel-partners").scroll_into_view_if_needed()
    answer = page.locator("#panel-partners .answers")
    expect(answer).to_contain_text(re.compile("New Jersey avoids .* most with New York"))
    assert_accessible(page)

    page.select_option("#select-closed", "actual")
    expect(headline).to_contain_text("Spring 2020")
    expect(pressed).to_have_count(0)
    page.click(".no-epidemic a")
    expect(page).to_have_title(re.compile("Replay the epidemic"))


def test_the_questions_open_the_page_on_the_answer_that_they_give(visit):
    page = visit("/questions", ready="#spillover li")
    said = page.locator("#spillover li").first.inner_text()
    page.locator("#spillover a").first.click()
    page.wait_for_selector(LIVE)
    expect(page.locator("#headline")).to_have_text(said)
