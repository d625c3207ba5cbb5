import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, drawn, slider, unfold


def test_it_opens_on_an_answer(visit):
    page = visit()
    expect(page.locator("#headline")).to_have_text(
        re.compile(r"Closing a week earlier: [\d,]+ to [\d,]+ fewer deaths by May 31, 2020, and ")
    )
    expect(page).to_have_url(
        re.compile(r"/seir\?v=1&end=2020-05-31&orders_shift=-7&mask_effect=0.1&")
    )
    expect(page.locator(".questions")).to_contain_text("How do overlapping orders combine?")
    expect(page.locator(".questions")).to_contain_text("Why can more restriction cost lives later?")


def test_a_key_press_moves_the_answer_and_unnames_the_preset_and_reset_undoes_it(visit, client):
    page = visit()
    expect(page.locator("[data-preset][aria-pressed=true]")).to_have_text("A week earlier")
    slider(page, "orders_shift").press("ArrowLeft")
    expect(page.locator("#headline")).to_contain_text("Closing 8 days earlier")
    expect(slider(page, "orders_shift")).to_have_attribute("aria-valuetext", "8 days earlier")
    expect(page.locator("[data-preset][aria-pressed=true]")).to_have_count(0)
    run = client.get("/api/v1/run/seir?orders_shift=-8&end=2020-05-31").json
    line = drawn(page, "deaths_daily")["data"][1]["y"]
    assert line == pytest.approx(run["series"]["deaths_daily"], abs=0.005)
    page.click("#reset")
    expect(page.locator("#headline")).to_contain_text("What happened: about 600,000 deaths")
    expect(slider(page, "orders_shift")).to_have_attribute("aria-valuenow", "0")


def test_a_drag_repaints_holds_the_axis_and_ends_on_its_last_value(visit):
    page = visit("/seir?end=2020-05-31")
    before = drawn(page, "deaths_daily")
    slider(page, "orders_shift").hover()
    page.mouse.down()
    page.mouse.move(600, 300, steps=40)
    expect(page.locator("#headline")).to_contain_text("Closing 60 days later")
    during = drawn(page, "deaths_daily")
    assert during["data"][1]["y"] != before["data"][1]["y"]
    assert during["layout"]["yaxis"]["range"] == before["layout"]["yaxis"]["range"]
    page.mouse.up()
    expect(page).to_have_url(re.compile("orders_shift=60"))
    after = drawn(page, "deaths_daily")
    assert after["layout"]["yaxis"]["range"][1] >= max(after["data"][1]["y"])


def test_the_mask_slider_reads_as_a_date_and_sets_a_national_order(visit):
    page = visit("/seir")
    slider(page, "national_masks").press("Home")
    expect(page.locator("#readout-national_masks")).to_have_text("Feb 1, 2020")
    expect(page).to_have_url(re.compile("mask_mode=actual_and_national&mask_start=2020-02-01"))
    expect(page.locator("#caveat")).to_contain_text("probably much too large")
    slider(page, "national_masks").press("End")
    expect(page).to_have_url(re.compile(r"\?v=1$"))


def test_a_tile_chooses_its_state_and_a_second_click_the_country(visit):
    page = visit()
    for place in ("NY", "US"):
        drawn(page, "deaths_map")
        page.locator("#panel-deaths_map text", has_text="NY").click(force=True, delay=100)
        expect(page.locator("#select-region")).to_have_value(place)
        assert ("in New York" in page.inner_text("#headline")) == (place == "NY")
        page.mouse.move(0, 0)
        page.wait_for_timeout(400)  # or Plotly takes the next click for a double one


def test_controls_follow_the_mode_and_a_bad_value_keeps_the_last_result(visit):
    page = visit("/seir")
    unfold(page, "Stay-at-home orders")
    box = page.locator("#control-home_trigger input")
    expect(box).to_be_hidden()
    page.select_option("#select-home_mode", "trigger")
    expect(page.locator("#control-home_shift")).to_be_hidden()
    headline, address = page.inner_text("#headline"), page.url
    for typed, named in (("", "empty"), ("<b>lots</b>", "'<b>lots</b>'"), ("nan", "'nan'")):
        box.fill(typed)
        box.press("Enter")
        expect(page.locator("#error")).to_contain_text(f"home_trigger is {named}, but must be")
        assert (page.inner_text("#headline"), page.url) == (headline, address)
    box.fill("25")
    box.press("Enter")
    expect(page.locator("#error")).to_be_empty()
    expect(page).to_have_url(re.compile("home_trigger=25"))


def test_a_bad_link_says_what_is_wrong_and_stays_to_be_mended(visit):
    page = visit("/seir?region=TX&orders_shfit=3")
    expect(page.locator("#error")).to_contain_text("Did you mean 'orders_shift'?")
    expect(page.locator("#headline")).to_contain_text("in Texas")
    assert "orders_shfit=3" in page.url


def test_an_edit_made_while_the_server_is_away_is_not_lost(visit):
    page = visit()
    page.route("**/_answer/*", lambda route: route.abort())
    slider(page, "orders_shift").press("ArrowLeft")
    expect(page.locator("#error")).to_contain_text("The server is not answering")
    expect(page.locator("#headline")).to_contain_text("a week earlier")
    page.unroute("**/_answer/*")
    expect(page.locator("#headline")).to_contain_text("8 days earlier")
    expect(page.locator("#error")).to_be_empty()


@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "Pacific/Pago_Pago"])
def test_the_chart_and_the_sentence_agree_on_the_day_far_from_utc(visit, client, zone):
    page = visit("/seir?end=2020-04-05#deaths_total", timezone_id=zone)
    drawn(page, "deaths_total")
    box = page.locator("#panel-deaths_total .nsewdrag").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 2, box["y"] + 40, steps=3)
    deaths = client.get("/api/v1/run/seir?end=2020-04-05").json["summary"]["deaths"]
    expect(page.locator("#panel-deaths_total .hoverlayer")).to_have_text(
        re.compile(f"April 5, 2020.*{deaths:,.0f}")
    )
    expect(page.locator("#headline")).to_contain_text("by April 5, 2020")


def test_a_tap_chooses_a_state_and_another_goes_back(visit):
    page = visit("/seir?orders_shift=-7", PHONE, has_touch=True, is_mobile=True)
    for region in ("CO", "US"):
        drawn(page, "deaths_map")
        page.locator("#panel-deaths_map").get_by_text("CO", exact=True).tap(force=True)
        expect(page.locator("#select-region")).to_have_value(region)
        page.wait_for_timeout(600)  # the mouse events that follow a touch
        expect(page.locator("#select-region")).to_have_value(region)


def test_printed_charts_stay_within_their_places(visit):
    page = visit("/seir?orders_shift=-7")
    for chart in ("deaths_map", "deaths_daily"):
        drawn(page, chart)
    # Paper is narrower than the screen, and no script runs once it is laid out.
    sticking_out = """() => {
      dispatchEvent(new Event("beforeprint"));
      document.querySelector("main").style.width = "600px";
      const marks = [...document.querySelectorAll(".first .xtick text, #panel-deaths_map text")];
      return marks.filter((mark) => mark.checkVisibility()).map((mark) => {
        const [inner, outer] = [mark, mark.closest(".graph")].map((n) => n.getBoundingClientRect());
        return inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
      });
    }"""
    page.emulate_media(media="print")
    assert set(page.evaluate(sticking_out)) == {False}
