"""Ranges, the search, pinned scenarios, pictures and the brief."""

import csv
import io
import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from layouts.site import PAGES
from service.scenario import to_query
from tests.browser.driver import PHONE, downloaded, drawn, slider


def pin(page, name):
    page.fill("#pin-name", name)
    page.click("#pin-add")
    expect(page.locator("#pins tbody th").last).to_have_text(name)


def test_the_range_comes_after_the_line_and_is_never_asked_for_during_a_drag(visit):
    page, asked = visit(), []
    expect(page.locator("#range")).to_contain_text("Central estimate and range")
    before = page.inner_text("#range")
    page.on("request", lambda request: asked.append(request.post_data_json))
    slider(page, "orders_shift").hover()
    page.mouse.down()
    page.mouse.move(100, 130, steps=5)
    page.wait_for_timeout(1000)
    expect(page.locator("#range")).to_have_text("Working out the range…")
    assert asked
    assert not any(question.get("patient") or question.get("ranged") for question in asked)
    page.mouse.up()
    expect(page.locator("#range")).to_contain_text("Central estimate and range")
    assert page.inner_text("#range") != before
    assert [trace["name"] for trace in drawn(page, "deaths_band")["data"]][:2] == ["Low", "High"]


def test_a_click_on_the_frontier_loads_that_policy(visit, client):
    page = visit()
    page.click("[data-reveal]")
    points = drawn(page, "frontier")["data"][0]
    page.locator("#panel-frontier .point").nth(20).click(force=True, delay=100)
    expect(page).to_have_url(re.compile("home_mode=national"))
    summary = client.get("/api/v1/run/seir?" + page.url.partition("?")[2]).json["summary"]
    offered = list(zip(points["x"], points["y"], strict=True))
    assert (round(summary["jobs_change"]), round(summary["deaths_change"])) == offered[20]
    expect(page.locator("#select-home_mode")).to_have_value("national")


def test_pins_survive_a_reload_travel_in_a_link_and_come_back_from_a_file(visit, site, tmp_path):
    page, names = visit(), ["<b>Sooner</b>; 1:2", "=Later"]
    pin(page, names[0])
    page.click("[data-preset=week_later]")
    expect(page.locator("#headline")).to_contain_text("later")
    pin(page, names[1])
    link, table = page.url, page.inner_text("#pins table")
    for name in ("pinned_deaths", "pinned_employment"):
        traces = drawn(page, name)["data"]
        rows = list(csv.DictReader(io.StringIO(downloaded(page, f"#download-{name}").decode())))
        assert [t["y"] for t in traces] == [[float(r[t["meta"]]) for r in rows] for t in traces]
    expect(page.locator("#panel-pinned_deaths .legendtext")).to_have_text([*names, "Baseline"])
    (tmp_path / "pins.json").write_bytes(downloaded(page, "[data-file='compare/json']"))
    page.goto(site)
    expect(page.locator("#pins tbody th")).to_have_text(names)

    other = visit()
    pin(other, "Mine")
    other.goto(link)
    expect(other.locator("#pins table")).to_have_text(table, use_inner_text=True)
    expect(other.locator("#error")).to_be_empty()
    other.click("#pin-mine")
    expect(other.locator("#pins tbody th")).to_have_text(["Mine"])
    (tmp_path / "bad.json").write_text('{"version": 9}')
    for file, error, pinned in (
        ("bad.json", "is 9, but this release", ["Mine"]),
        ("pins.json", "^$", names),
    ):
        with other.expect_file_chooser() as chooser:
            other.click("#pin-load")
        chooser.value.set_files(tmp_path / file)
        expect(other.locator("#pin-error")).to_have_text(re.compile(error))
        expect(other.locator("#pins tbody th")).to_have_text(pinned)
    other.get_by_label(f"Open {names[0]}").click()
    expect(other.locator("#headline")).to_contain_text("a week earlier")
    other.get_by_label("Remove =Later").click()
    expect(other.locator("#pins tbody th")).to_have_text(names[:1])


def test_pictures_hold_the_chart_its_title_and_its_sources(visit):
    page = visit()
    traces = drawn(page, "employment")["data"]
    picture = ElementTree.fromstring(downloaded(page, "#panel-employment [data-image=SVG]"))
    text = " ".join(picture.itertext())
    assert all(words in text for words in ("People at work", "Closing a week", "Bureau of Labor"))
    lines = [node for node in picture.iter() if node.get("class") == "js-line"]
    assert len(lines) == sum(trace["mode"] == "lines" for trace in traces)
    png = downloaded(page, "#panel-employment [data-image=PNG]")
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 1920)


def test_the_brief_holds_the_pages_answer_and_its_link(visit):
    page = visit()
    with page.expect_popup() as popup:
        page.get_by_text("One-page brief").click()
    expect(popup.value.locator("h1")).to_have_text(page.inner_text("#headline"))
    expect(popup.value.locator(".range")).to_contain_text("Central estimate and range")
    expect(popup.value.locator("#link")).to_have_text(page.url)


@pytest.mark.parametrize("name", PAGES)
def test_the_brief_prints_on_one_page(visit, name):
    query = to_query(PAGES[name].model.presets()[-1].parameters)
    brief = visit(f"/brief?model={name}&{query}", ready="h1")
    expect(brief.locator(".js-plotly-plot")).to_have_count(2)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", brief.pdf(format=paper))) == 1


def test_the_main_path_works_by_keyboard_alone_on_a_phones_width(visit):
    page = visit("/", PHONE)

    def tab_to(selector):
        for _ in range(150):
            page.keyboard.press("Tab")
            if page.evaluate("(wanted) => document.activeElement.matches(wanted)", selector):
                return
        pytest.fail(f"{selector} cannot be reached.")

    tab_to("#control-orders_shift [role=slider]")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#headline")).to_contain_text("8 days earlier")
    tab_to("[data-reveal]")
    page.keyboard.press("Enter")
    expect(page.locator("#search .answers li").first).to_contain_text(
        "Fewest deaths for no more job"
    )
    tab_to("#search .answers button")
    page.keyboard.press("Enter")
    expect(page.locator("#headline")).to_contain_text("fewer deaths")
    expect(page).to_have_url(re.compile("home_mode=national"))
    tab_to("#pin-name")
    page.keyboard.type("Best\n")
    expect(page.locator("#pins tbody th")).to_have_text(["Best"])
    tab_to("#takeaway a[href*=xlsx]")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "lockdownlab-seir.xlsx"
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_the_trust_page_shows_misses_and_leads_to_charts_that_draw_their_downloads(visit):
    page = visit("/trust#effects", ready="#effects")
    expect(page.locator("#information")).to_contain_text("Missed:")
    expect(page.locator("#effects")).to_be_in_viewport()
    page.click("#effects")
    page.wait_for_selector("#effects .js-plotly-plot")
    expect(page.locator("#effects figure")).to_have_count(6)
    traces = page.eval_on_selector("#effects .drawing", "({ data }) => data")
    rows = list(csv.DictReader(io.StringIO(downloaded(page, "#effects .download").decode())))
    for trace in traces:
        assert trace["y"] == [float(r[trace["meta"]]) if r[trace["meta"]] else None for r in rows]
    assert b"Descartes Labs" in downloaded(page, "#effects [data-image=SVG]")
