import json

import pytest
from playwright.sync_api import expect

from service.own.template import template
from tests.browser.driver import LAPTOP, drawn

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture
def page(chromium, site):
    context, faults = chromium.new_context(viewport=LAPTOP), []
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.goto(f"{site}/own")
    page.wait_for_selector("#own[data-ready]")
    yield page
    context.close()
    assert faults == []


def give(page, content, name="table.csv"):
    page.set_input_files("#own-file", {"name": name, "mimeType": "text/plain", "buffer": content})


def test_upload_correct_fit_slide_save_and_open_again(page):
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
    expect(page.locator("#headline")).to_contain_text("fewer deaths")
    assert "Cori's method" in [trace.get("name") for trace in drawn(page, "reproduction")["data"]]

    with page.expect_download() as saved:
        page.click("#own-save")
    content = saved.value.path().read_bytes()
    assert json.loads(content)["version"] == 1
    page.reload()
    page.wait_for_selector("#own[data-ready]")
    give(page, content, "region.json")
    expect(page.locator("#headline")).to_have_text(unchanged)


def test_a_bad_file_is_named_and_the_example_still_works(page):
    give(page, b"")
    expect(page.locator("#error")).to_have_text("The file is empty.")
    page.click("#own-example")
    page.click("#own-fit")
    expect(page.locator("#headline")).to_contain_text("If nothing changes")
    with page.expect_download() as saved:
        page.click("#download-deaths_daily")
    assert saved.value.path().read_text().startswith("date,deaths_daily,")
