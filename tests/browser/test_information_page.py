import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import drawn, slider


def test_information_opens_on_an_answer_and_a_switch_changes_it(visit, client):
    page = visit("/information", timezone_id="Pacific/Kiritimati")
    expect(page.locator("#headline")).to_have_text(
        "People's own caution saved more lives than lockdowns did by June 30, 2020."
    )
    expect(page.locator("#range")).to_contain_text("Lives saved by caution:")
    page.select_option("#select-lockdown", "false")
    expect(page.locator("#headline")).to_contain_text("No lockdowns:")
    expect(page).to_have_url(re.compile(r"\?v=1&lockdown=false$"))
    expect(page.locator("#readout-lockdown_shift")).to_have_text("Not in use")
    run = client.get("/api/v1/run/information?lockdown=false").json
    figure = drawn(page, "deaths_total")
    assert figure["data"][1]["y"] == pytest.approx(run["series"]["deaths_total"], abs=0.5)
    assert figure["layout"]["xaxis"]["range"] == ["2020-02-21", "2020-06-30"]

    page.click("#reset")
    expect(page.locator("#select-lockdown")).to_have_value("true")
    slider(page, "proactive_testing").press("ArrowRight")
    expect(page.locator("#headline")).to_contain_text("Testing a further 0.5% of people")
