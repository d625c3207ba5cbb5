"""What the record shows."""

import csv
import io

import pytest
from playwright.sync_api import expect

from tests.browser.driver import LAPTOP, PHONE, assert_accessible, downloaded

DRAWN = ".js-plotly-plot"


def traces(page, study):
    return page.wait_for_selector(f"#{study} {DRAWN}:visible").evaluate("({ data }) => data")


def assert_draws_its_download(page, study):
    drawn = traces(page, study)
    text = downloaded(page, f"#{study} figure:visible .download").decode()
    rows = list(csv.DictReader(io.StringIO(text)))
    for trace in drawn:
        assert trace["x"] == [float(row[trace["meta"]]) for row in rows if row[trace["meta"]]]
    ours, given = drawn[0], [row for row in rows if row["estimate"]]
    ends = [x + reach for x, reach in zip(ours["x"], ours["error_x"]["array"], strict=True)]
    assert ends == pytest.approx([float(row["high"]) for row in given])


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_each_question_opens_on_one_verdict_and_one_chart_whose_labels_fit(visit, viewport):
    page = visit("/evidence", viewport, ready=f"#food {DRAWN}")
    for study in ("restrictions", "spending", "food"):
        expect(page.locator(f"#{study} .verdict:visible b")).to_have_text(["Fragile"])
        expect(page.locator(f"#{study} {DRAWN}:visible")).to_have_count(1)
        expect(page.locator(f"#{study} .weakness")).to_contain_text("not causes")
        expect(page.locator(f"#{study} .claim")).to_contain_text("(2020)")
    expect(page.locator("#spending .weakness")).to_contain_text("US data stands in")
    boxes = page.eval_on_selector_all(
        ".annotation-text", "(all) => all.map((text) => text.getBoundingClientRect().toJSON())"
    )
    for index, one in enumerate(boxes):
        for other in boxes[:index]:
            assert abs(one["top"] - other["top"]) > 5 or (
                one["left"] > other["right"] or other["left"] > one["right"]
            )
    assert_accessible(page)


def test_a_switch_changes_the_sentence_the_chart_its_files_and_the_address(visit):
    page = visit("/evidence", ready=DRAWN)
    by_paper = traces(page, "restrictions")
    page.click("#restrictions [name=method][value=stricter]")
    stricter = traces(page, "restrictions")
    assert stricter[0]["x"] != by_paper[0]["x"]
    assert stricter[1]["x"] == by_paper[1]["x"]

    page.focus("[name=weeks][value='6']")
    page.keyboard.press("Enter")
    expect(page.locator("#restrictions .verdict:visible")).to_contain_text("6 weeks later")
    page.click("[name=category][value=transport]")
    expect(page.locator("#spending .verdict:visible b")).to_have_text("Holds")
    page.click("[name=outcome][value=afraid]")
    expect(page.locator("#food .verdict:visible b")).to_have_text("Not found")
    for study in ("restrictions", "spending", "food"):
        assert_draws_its_download(page, study)
    picture = downloaded(page, "#restrictions figure:visible [data-image=SVG]").decode()
    for words in ("6 weeks later", "Stricter method", "Bars closed", "Spiegel"):
        assert words in picture

    shown = page.inner_text("main")
    page.reload()
    page.wait_for_selector(f"#food {DRAWN}")
    assert page.inner_text("main") == shown


def test_a_charts_link_opens_that_chart(visit):
    page = visit("/evidence?outcome=stores&method=stricter", ready=f"#food {DRAWN}")
    link = page.get_attribute("#food figure:visible .link", "href")
    opened = visit(f"/{link}", PHONE, ready=f"#food {DRAWN}")
    expect(opened.locator("#food h2")).to_be_in_viewport()
    assert traces(opened, "food") == traces(page, "food")
    expect(opened.locator("#food figure:visible h3")).to_contain_text("stores lacked it")
