"""The federal page in a browser."""

import re

from playwright.sync_api import expect

from tests.browser.driver import drawn, slider


def test_a_click_on_the_mask_curve_tries_that_date(visit):
    page = visit("/federal", timezone_id="Pacific/Kiritimati")
    dates = drawn(page, "mask_dates")["data"][-1]["x"]
    page.locator("#panel-mask_dates .point").nth(dates.index("2020-03-24")).click(force=True)
    expect(page.locator("#headline")).to_contain_text("mask mandate from March 24, 2020")
    expect(page.locator("#readout-national_masks")).to_have_text("Mar 24, 2020")
    assert drawn(page, "mask_dates")["layout"]["shapes"][0]["x0"] == "2020-03-24"
    expect(page.locator("#others a").first).to_have_attribute("href", re.compile("2020-03-24"))


def test_one_state_can_act_alone_and_an_effect_waits_for_its_order(visit):
    page = visit("/federal")
    expect(slider(page, "home_effect")).to_have_attribute("data-disabled", "")
    page.select_option("#select-acting", "TX")
    slider(page, "national_home").press("Home")
    expect(page.locator("#headline")).to_have_text(re.compile("in Texas alone: .* deaths there"))
    expect(slider(page, "home_effect")).not_to_have_attribute("data-disabled", "")
