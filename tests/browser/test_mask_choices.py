"""The evidence on masks: on their control, and on "What the record shows"."""

import csv
import io
import re

import pytest
from playwright.sync_api import expect

from layouts.site import PAGES
from service import masks
from service.own.template import template
from tests.browser.driver import PHONE, downloaded, slider

OWN = masks.own_finding()
OPEN_FOLDS = "document.querySelectorAll('details').forEach((fold) => (fold.open = true))"


@pytest.mark.parametrize("name", [n for n, page in PAGES.items() if "mask_effect" in page.controls])
def test_a_choice_is_taken_by_touch_or_key_and_is_pressed_only_while_it_holds(visit, name):
    page = visit(f"/{name}?mask_effect=0.19", PHONE, has_touch=True)
    page.evaluate(OPEN_FOLDS)
    control = page.locator("#control-mask_effect")
    pressed = control.locator("[aria-pressed=true]")
    expect(pressed).to_have_text(["19%"])
    for item in masks.choices():
        expect(control.get_by_text(item.source)).to_be_visible()
    control.get_by_role("button", name=OWN.label).tap()
    expect(pressed).to_have_text([f"{OWN.effect:.0%}"])
    expect(page).to_have_url(re.compile(f"mask_effect={OWN.effect}"))
    expect(slider(page, "mask_effect")).to_have_attribute("aria-valuenow", str(OWN.effect))
    control.get_by_role("button", name="Renne").press("Enter")
    expect(pressed).to_have_text(["42%"])
    expect(slider(page, "mask_effect")).to_have_attribute("aria-valuenow", "0.42")
    slider(page, "mask_effect").press("ArrowRight")
    expect(pressed).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_a_fitted_region_has_the_same_choices(visit):
    page = visit("/own", ready="#own[data-ready]")
    page.set_input_files(
        "#own-file", {"name": "table.csv", "mimeType": "text/plain", "buffer": template()}
    )
    page.get_by_label("Population").fill("2000000")
    page.click("#own-fit")
    page.wait_for_selector("#headline:not(:empty)")
    page.evaluate(OPEN_FOLDS)
    control = page.locator("#control-mask_effect")
    control.get_by_role("button", name=OWN.label).click()
    expect(control.locator("[aria-pressed=true]")).to_have_text([f"{OWN.effect:.0%}"])
    expect(slider(page, "mask_effect")).to_have_attribute("aria-valuenow", str(OWN.effect))


def test_the_evidence_page_draws_the_path_that_it_downloads(visit):
    page = visit("/evidence#masks", ready="#masks .js-plotly-plot")
    traces = page.eval_on_selector("#masks .drawing", "({ data }) => data")
    rows = list(csv.DictReader(io.StringIO(downloaded(page, "#masks .download").decode())))
    assert {trace["meta"]: trace["y"] for trace in traces} == {
        column: [float(row[column]) for row in rows] for column in ("low", "high", "estimate")
    }
