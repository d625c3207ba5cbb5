import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from service.own.template import template
from tests.browser.driver import LAPTOP, PHONE, assert_accessible, downloaded, drawn, slider

HOSTILE = "<img src=x onerror=alert(1)>"
READY = "#own[data-ready]"


def give(page, content, name="table.csv"):
    page.set_input_files("#own-file", {"name": name, "mimeType": "text/plain", "buffer": content})


def fit_example(page):
    page.click("#own-example")
    expect(page.get_by_label("Population")).not_to_be_empty()
    page.click("#own-fit")
    expect(page.locator("#headline")).to_contain_text("If nothing changes")


def test_upload_correct_fit_slide_save_forget_and_open_again(visit):
    page = visit("/own", ready=READY)
    table = template().replace(b"new_cases", b"found")
    rows = table.split(b"\r\n", 2)[2].replace(b"Made-up example", HOSTILE.encode())
    give(page, table + rows, f"{HOSTILE}.csv")
    expect(page.locator("#own-question")).to_contain_text("holds 2 regions")
    page.select_option("select[name=region]", HOSTILE)
    expect(page.locator("#own-columns tr", has_text="found")).to_contain_text("Not used")
    page.get_by_text("Correct the reading").click()
    page.select_option("select[name=cases]", "found")
    page.select_option("select[name=cases_are]", "new")
    expect(page.locator("#own-columns tr", has_text="found")).to_contain_text("37,518 in all")
    page.get_by_label("Population").fill("2 000 000")
    page.click("#own-fit")
    expect(page.locator("#headline")).to_contain_text(f"deaths in {HOSTILE} by May 20, 2030")
    expect(page.locator("#caveat")).to_contain_text("borrowed from the US in 2020")
    assert page.locator("#own img").count() == 0
    unchanged = page.inner_text("#headline")

    page.get_by_role("slider", name="Timing of closures").press("ArrowLeft")
    expect(page.locator("#headline")).to_contain_text("Closing a day earlier")
    assert "Cori's method" in [trace.get("name") for trace in drawn(page, "reproduction")["data"]]

    content = downloaded(page, "#own-save")
    assert json.loads(content)["version"] == 2
    with page.expect_navigation(url=re.compile("/own$")):
        page.get_by_text("Forget this region").click()
    expect(page.locator("#own-check")).to_be_hidden()
    expect(page.locator("#own-pick")).to_be_visible()
    assert page.evaluate("Object.keys(localStorage).filter((key) => /lockdown/.test(key))") == []
    give(page, content, "region.json")
    expect(page.locator("#headline")).to_have_text(unchanged)


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_a_region_has_a_range_pins_files_and_a_brief_and_survives_a_reload(visit, screen):
    page = visit("/own", screen, READY)
    fit_example(page)
    for part in (".main-controls", ".first")[: 2 if screen is LAPTOP else 1]:
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    page.click("[data-preset=masks]")
    expect(page.locator("#range")).to_contain_text("Central estimate and range")
    page.locator("[data-view=deaths_change]:visible").click()
    page.click("#pin-add")
    expect(page.locator("#pins tbody th")).to_have_text(["A mask mandate from Apr 23, 2030"])
    headline = page.inner_text("#headline")

    page.reload()
    expect(page.locator("#headline")).to_have_text(headline)
    expect(page.locator("#pins tbody th")).to_have_count(1)
    line = drawn(page, "deaths_change")["data"][2]["y"]
    rows = downloaded(page, "#download-deaths_change").decode().splitlines()[1:]
    assert [float(row.split(",")[1]) for row in rows] == line
    assert downloaded(page, "[data-file='run/xlsx']").startswith(b"PK")
    assert b"A mask mandate" in downloaded(page, "#download-pinned_deaths")
    assert_accessible(page)
    with page.expect_popup() as popup:
        page.get_by_text("One-page brief").click()
    expect(popup.value.locator("h1")).to_have_text(headline)
    expect(popup.value.locator(".js-plotly-plot")).to_have_count(2)


def test_a_bad_file_is_named_and_a_second_fit_replaces_the_first_even_without_storage(visit):
    page = visit("/own", ready=READY)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('Full'); }; }")
    give(page, b"")
    expect(page.locator("#own-error")).to_have_text("The file is empty.")
    fit_example(page)
    expect(page.locator("#own-unkept")).to_be_visible()
    slider(page, "orders_shift").press("ArrowLeft")
    page.click("#own-back")
    page.locator("[data-field=name] input").fill("Elsewhere")
    page.click("#own-fit")
    expect(page.locator("#headline")).to_contain_text(re.compile("If nothing changes.*Elsewhere"))
    expect(slider(page, "orders_shift")).to_have_attribute("aria-valuenow", "0")
    slider(page, "orders_shift").press("ArrowRight")
    expect(page.locator("#headline")).to_contain_text(re.compile("a day later.*Elsewhere"))
    page.click("#reset")
    expect(slider(page, "orders_shift")).to_have_attribute("aria-valuenow", "0")


def give_table(page, name):
    give(page, (Path(__file__).parents[1] / "fixtures" / "tables" / name).read_bytes(), name)


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_counts_are_drawn_beside_the_files_sum_and_dates_are_chosen_before_a_fit(visit, screen):
    page = visit("/own", screen, READY)
    sums = page.locator("#own-preview figcaption")
    give_table(page, "04-dates-across.csv")
    page.select_option("select[name=region]", "Brill")
    expect(sums).to_have_text("Deaths: 1,092 in the file, 1,092 to be fitted.")
    expect(page.get_by_role("img", name="Most in a day: 66, on Mar 21, 2021")).to_be_visible()
    page.get_by_label("The figures are").select_option("cases")
    expect(sums).to_contain_text("Cases: 1,092")

    give_table(page, "03-six-years.csv")
    expect(page.locator("#own-question")).to_contain_text("choose the dates to fit")
    page.get_by_label("Fit from").press_sequentially("01012021")
    expect(sums).to_contain_text("5,440 in the file, 4,620 to be fitted (820 before the first day)")
    page.get_by_label("Fit to").fill("2021-12-31")
    expect(sums).to_contain_text("840 to be fitted")
    assert_accessible(page)
    page.get_by_label("Population").fill("1000000")
    page.click("#own-fit")
    expect(page.locator("#headline")).to_contain_text("2021")


def test_a_pathogen_fills_in_the_disease_and_the_forecast_is_drawn_and_downloaded(visit):
    page = visit("/own", ready=READY)
    page.click("#own-example")
    expect(page.get_by_label("Population")).not_to_be_empty()
    page.click("#own-disease summary")
    page.select_option("#own-pathogen", label="Flu of 1918")
    expect(page.locator("[data-field=fatality] input")).to_have_value("1.5")
    page.click("#own-fit")
    expect(page.locator("#range")).to_contain_text("Deaths in the next four weeks: an even chance")
    assert json.loads(downloaded(page, "#own-save", b""))["disease"]["latent_days"] == 1.1
    rows = downloaded(page, "[data-file='chart/quantiles']", b"").decode().splitlines()
    assert rows[0].startswith("reference_date,")
    medians = [float(row.split(",")[-1]) for row in rows if ",quantile,0.5," in row]
    (line,) = (t["y"] for t in drawn(page, "forecast")["data"] if t.get("name") == "Median")
    assert line[-4:] == pytest.approx(medians, abs=0.051)
    page.click("[data-preset=carry_on]")
    expect(page.locator("#panel-forecast")).to_contain_text("Untested")
