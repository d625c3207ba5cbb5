"""The navigation, the questions and the scorecard."""

import csv
import io
import re

import pytest
from playwright.sync_api import expect

from layouts.shared import templates
from layouts.shared.templates import Entry
from layouts.site import MENU, PAGES, navigation
from service.questions import ASKED
from tests.browser.driver import LAPTOP, LIVE, PHONE, assert_accessible, downloaded

both_widths = pytest.mark.parametrize("viewport", [LAPTOP, PHONE], ids=["laptop", "phone"])


def open_group(page, group):
    page.get_by_role("button", name="Menu" if page.viewport_size == PHONE else group).click()


@both_widths
def test_the_menu_leads_to_every_page_and_each_has_its_own_title(visit, viewport):
    page = visit("/trust", viewport, ready="h1")
    for group, entries in MENU.items():
        for entry in entries:
            link = page.locator(".group a", has_text=entry.title)
            expect(link).to_be_hidden()
            open_group(page, group)
            link.click()
            expect(link).to_have_attribute("aria-current", "page")
            page.wait_for_selector("h1:not(:empty)")
            if page.locator("#dashboard").count():  # its headline comes before its sliders
                page.wait_for_selector(LIVE)
            expect(page).to_have_title(f"{entry.title} | Lockdown Lab")
            if viewport == PHONE:  # test_accessibility.py has the laptop's width
                assert_accessible(page)
    assert len({title for title, _ in navigation().values()}) == len(navigation())


@both_widths
def test_the_menu_holds_twelve_pages_and_works_by_keyboard(visit, viewport):
    page = visit("/trust", viewport, ready="h1")
    open_group(page, "Plan ahead")
    assert_accessible(page)
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(page.locator("nav [aria-expanded=true]")).to_have_count(0)
    expect(page.locator("nav button:focus")).to_have_count(1)
    page.keyboard.press("Enter")
    page.mouse.click(5, viewport["height"] - 5)
    expect(page.locator("nav [aria-expanded=true]")).to_have_count(0)

    entry = Entry("more", "A page with a long title", "more", "What it is for, in a line or two.")
    full = templates.render(
        "shared/header.html", menu=dict.fromkeys(MENU, [entry] * 4), current="", title=entry.title
    )
    page.eval_on_selector("header", "(header, html) => (header.outerHTML = html)", full)
    page.eval_on_selector_all("nav button", "(all) => all.forEach((b) => (b.ariaExpanded = true))")
    expect(page.locator(".group a")).to_have_count(12)
    for link in page.locator(".group a").all():
        expect(link).to_be_in_viewport(ratio=1)


@both_widths
def test_a_question_draws_what_it_downloads_and_opens_each_model_on_its_figure(visit, viewport):
    page = visit("/questions", viewport, ready=".js-plotly-plot")
    expect(page.locator("section .js-plotly-plot")).to_have_count(len(ASKED))
    bars, dots = page.eval_on_selector("#no_orders .drawing", "({ data }) => data")
    rows = list(csv.DictReader(io.StringIO(downloaded(page, "#no_orders .download").decode())))
    assert dots["x"] == [float(row["deaths_change"]) for row in rows]
    assert bars["base"] == [float(row["deaths_change_low"]) for row in rows]
    assert b"Descartes Labs" in downloaded(page, "#no_orders [data-image=SVG]")

    label = page.locator("#no_orders .annotation-text", has_text="Federal").text_content()
    page.locator("#no_orders .reasons a", has_text="Federal").click()
    expect(page.locator("#range")).to_contain_text(label.removeprefix("Federal or state action"))
    expect(page.locator("#others a")).to_have_count(len(rows))
    page.get_by_role("link", name="Why they differ").click()
    expect(page).to_have_url(re.compile("/questions#no_orders$"))
    expect(page.locator("#no_orders h2")).to_be_in_viewport()


@both_widths
def test_the_scorecard_is_short_until_it_is_unfolded(visit, viewport):
    page = visit("/trust", viewport, ready=".js-plotly-plot")
    assert page.evaluate("document.documentElement.scrollHeight") < 3000
    assert "Met:" not in page.inner_text("main")
    for name, spec in PAGES.items():
        expect(page.locator(f"#{name} .weakness")).to_be_visible()
        expect(page.locator(f"#{name} .card tbody tr").first).to_contain_text(re.compile(r"\d"))
        pictures = page.locator(f"#{name} .js-plotly-plot")
        expect(pictures).to_have_count(int(spec.model.calibrate is not None))
    page.click("#seir summary")
    expect(page.locator("#seir details").get_by_text("Seven days slower")).to_be_visible()
