"""What holds for every model's page."""

import csv
import io

import pytest
from playwright.sync_api import expect

from layouts.site import PAGES
from service.scenario import parse, read_query
from tests.browser.driver import PHONE, downloaded, drawn

every_page = pytest.mark.parametrize("spec", PAGES.values(), ids=PAGES)


@every_page
def test_the_first_screen_fits_a_laptop_and_every_control_has_its_name(visit, spec):
    page = visit(f"/{spec.model.name}")
    for part in ("#headline", ".main-controls", ".first"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    if spec.model.toll == "deaths":  # output is drawn as a difference from the start
        assert page.locator(".first [data-view=deaths_change]:visible").count() == 1
        for button in page.locator(".first [data-view$=_change]:visible").all():
            button.click()
        expect(page.locator("#panel-deaths_change .js-line").first).to_be_attached()
        expect(page.locator(".first")).to_be_in_viewport(ratio=0.99)
    page.evaluate("""() => {
      document.querySelectorAll("details").forEach((fold) => (fold.open = true));
      document.querySelectorAll(".unused").forEach((control) => control.classList.remove("unused"));
    }""")
    for name, control in spec.controls.items():
        target = page.locator(f"#control-{name}").locator("[role=slider], select, input").first
        expect(target).to_have_accessible_name(control.label)


@every_page
def test_nothing_sticks_out_of_a_phones_screen(visit, spec):
    page = visit(f"/{spec.model.name}", PHONE, is_mobile=True, has_touch=True)
    expect(page.locator(".main-controls")).to_be_in_viewport(ratio=0.99)
    drawn(page, spec.panels[0].name)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


@every_page
def test_a_presets_address_opens_the_same_page_whose_downloads_are_as_drawn(visit, site, spec):
    page, preset = visit(f"/{spec.model.name}"), spec.model.presets()[-1]
    steps = page.evaluate("history.length")
    page.click(f"[data-preset={preset.name}]")
    expect(page.locator(f"[data-preset={preset.name}]")).to_have_attribute("aria-pressed", "true")
    linked = parse(spec.model, read_query(page.url.partition("?")[2]))
    assert linked == parse(spec.model, preset.parameters)
    assert page.evaluate("history.length") == steps
    again = visit(page.url.removeprefix(site))
    for part in ("#headline", ".readout"):
        expect(again.locator(part)).to_have_text(page.locator(part).all_text_contents())
    page.close()
    assert_downloads_are_as_drawn(again, spec)


def assert_downloads_are_as_drawn(page, spec):
    """A trace names its column in `meta`. One with its own `x` leaves out gaps or level runs."""
    for button in page.locator("[data-reveal]").all():
        button.click()
    for panel in spec.all_panels:
        if page.locator(f"#panel-{panel.name}").is_hidden():
            page.locator(f"[data-view={panel.name}]:visible").click()
        traces = {t["meta"]: t for t in drawn(page, panel.name)["data"] if "meta" in t}
        text = downloaded(page, f"#download-{panel.name}").decode()
        rows = list(csv.DictReader(io.StringIO(text)))
        axis = next(iter(rows[0]))
        assert traces
        assert rows[0]["scenario"].startswith(f"/{spec.model.name}?v=1&")
        for column, trace in traces.items():
            table = {row[axis]: float(row[column]) for row in rows if row[column]}
            if "z" in trace:
                cells = zip(trace["text"], trace["z"], strict=True)
                tiles = {
                    k: z for codes, line in cells for k, z in zip(codes, line, strict=True) if k
                }
                assert tiles == table
            elif "base" in trace:  # a tornado's bars, from the central answer
                assert [trace["base"] + x for x in trace["x"]] == list(table.values())
            elif trace.get("orientation") == "h":
                assert dict(zip(trace["y"], trace["x"], strict=True)) == table
            elif "x0" in trace:
                assert (str(trace["x0"]), trace["y"]) == (rows[0][axis], list(table.values()))
            elif trace.get("hoveron") == "points":  # a band, closed down to zero at both ends
                assert trace["customdata"][1:-1] == [table[str(day)] for day in trace["x"][1:-1]]
                assert set(trace["customdata"][1:-1]) == set(table.values())
            elif trace.get("type") == "bar" and "offset" in trace:  # side by side, in order
                assert trace["y"] == list(table.values())
            elif "ids" in trace:  # states, against the column that the panel is named for
                assert dict(zip(trace["ids"], trace["y"], strict=True)) == table
                assert trace["x"] == [float(row[panel.name]) for row in rows]
            elif panel.name == "frontier":
                across = "jobs_change" if "jobs_change" in rows[0] else "job_months_lost"
                assert trace["y"] == [float(row[column]) for row in rows]
                assert trace["x"] == [float(row[across]) for row in rows]
            else:
                assert dict(zip(map(str, trace["x"]), trace["y"], strict=True)) == table
