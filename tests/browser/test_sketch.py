"""While a slider moves, the page moves the lines itself. Plotly's own drawing is the reference."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.spatial import KDTree

from layouts.site import PAGES
from service.scenario import to_query
from tests.browser.driver import LAPTOP, LIVE, PHONE, drawn, slider

# Whenever Plotly redraws a sketched chart, keep what was on screen before and after.
KEEP_PAIRS = """() => {
  const seen = (chart) => {
    const each = (selector, read) => [...chart.querySelectorAll(selector)].map(read);
    const mark = (node) => {
      const { left, top, width, height } = node.getBoundingClientRect();
      const name = node.textContent + node.style.fill;
      return [name, width ? [left + width / 2, top + height / 2] : null];
    };
    const { w, h } = chart._fullLayout._size;
    return {
      size: [w, h],
      paths: each(".js-line, .js-fill, .bars path, .shapelayer path", (p) => p.getAttribute("d")),
      marks: each("path.point, .textpoint text, .bartext, .annotation text", mark),
      ticks: Object.fromEntries(each(".xtick text, .ytick text", mark)),
    };
  };
  const { react } = Plotly;
  window.pairs = [];
  Plotly.react = (chart, figure) => {
    const before = chart.matches(".sketched") && seen(chart);
    react(chart, figure);
    if (before) pairs.push([chart.dataset.chart, before, seen(chart)]);
  };
}"""
AT_REST = ".first .graph[aria-busy=true]:visible"


def points(path):
    """Along a path of straight lines, a tenth of a pixel apart."""
    corners = []
    for command, numbers in re.findall("([MLHVZ])([^MLHVZ]*)", path):
        values = [float(number) for number in numbers.split(",") if number]
        x, y = corners[-1] if corners else (0, 0)
        known = {"H": [*values, y], "V": [x, *values], "Z": corners[:1] and corners[0]}
        corners.append(known.get(command, values))
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T))]
    steps = np.r_[along, np.arange(0, along[-1], 0.1)]
    return np.column_stack([np.interp(steps, along, axis) for axis in np.transpose(corners)])


def assert_alike(name, ours, plotlys):
    for paths in zip(ours["paths"], plotlys["paths"], strict=True):
        if paths[0] != paths[1]:
            first, second = map(points, paths)
            for one, other in ((first, second), (second, first)):
                in_sight = one[((one >= 0) & (one <= ours["size"])).all(axis=1)]
                assert KDTree(other).query(in_sight)[0].max(initial=0) <= 1, name
    ticks = ours["ticks"].keys() & plotlys["ticks"].keys()
    marks = [[*seen["marks"], *((t, seen["ticks"][t]) for t in ticks)] for seen in (ours, plotlys)]
    for (text, place), (right_text, right_place) in zip(*marks, strict=True):
        assert (text, place) == (right_text, right_place and pytest.approx(right_place, abs=1)), (
            name
        )


def nudge(page, handle, pixels):
    """Held until the charts are at rest, so that Plotly draws on the same axes."""
    readout = handle.get_attribute("aria-valuetext")
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + (pixels if x < 160 else -pixels), y)
    expect(handle).not_to_have_attribute("aria-valuetext", readout)
    page.wait_for_function("() => !document.querySelector('.sketched')")
    page.mouse.up()


def sketched_charts(page, handles, pixels=24):
    page.evaluate(KEEP_PAIRS)
    for handle in handles:
        nudge(page, handle, pixels)
    pairs = page.evaluate("pairs")
    for pair in pairs:
        assert_alike(*pair)
    return {name for name, *_ in pairs}


@pytest.mark.parametrize("name", [*PAGES, "own"])
def test_every_first_chart_is_sketched_within_a_pixel_of_plotlys_drawing(visit, name):
    if name == "own":
        page = visit("/own", ready="#own-pick")
        page.click("#own-example")
        page.click("#own-fit")
        page.wait_for_selector(LIVE)
    else:
        page = visit(f"/{name}?{to_query(PAGES[name].example)}")
    charts = [
        chart.get_attribute("data-chart") for chart in page.locator(".first .graph:visible").all()
    ]
    drawn(page, charts[0])
    handles = page.locator(".main-controls [role=slider]:not([data-disabled])").all()
    assert sketched_charts(page, handles[:1] + handles[:3]) >= set(charts)


def test_stacked_areas_are_sketched_and_maps_are_redrawn(visit):
    page = visit("/seir?orders_shift=-7")
    for chart in ("jobs_drivers", "jobs_map"):
        before = drawn(page, chart)
    sketched = sketched_charts(page, [slider(page, "orders_shift")])
    assert "jobs_drivers" in sketched
    assert "jobs_map" not in sketched
    assert drawn(page, "jobs_map")["data"] != before["data"]


@pytest.mark.parametrize("name", ["seir", "distancing"])
def test_a_drag_ends_on_its_last_value_as_a_fresh_page_draws_it(visit, site, name):
    page, asked = visit(f"/{name}"), []
    chart, handle = PAGES[name].panels[0].name, page.locator("[role=slider]").first
    drawn(page, chart)
    handle.hover()
    page.mouse.down()
    page.on("request", lambda request: asked.append(request.post_data_json))
    for x in (290, 30, 200):
        page.mouse.move(x, 200, steps=15)
    page.wait_for_timeout(300)
    assert not any(question.get("ranged") for question in asked)
    page.mouse.move(120, 200, steps=5)
    page.mouse.up()  # while a request is in flight
    control = PAGES[name].main[name == "distancing"].name
    last = handle.get_attribute("aria-valuenow")
    expect(page).to_have_url(re.compile(rf"{control}={last}\b"))
    fresh = visit(page.url.removeprefix(site))
    expect(page.locator("#answer")).to_have_text(fresh.locator("#answer").text_content())
    expect(handle).to_have_attribute("aria-valuenow", last)
    lines = "(all) => all.map((node) => node.getAttribute('d') ?? node.textContent).sort()"
    for each in (page, fresh):
        drawn(each, chart)
        expect(each.locator(AT_REST)).to_have_count(0)
    ours, right = (
        each.locator(".first .graph:visible :is(.js-line, text)").evaluate_all(lines)
        for each in (page, fresh)
    )
    assert ours == right


@pytest.mark.parametrize(("key", "steps"), [("ArrowRight", 2), ("ArrowLeft", 0)])
def test_a_second_arrow_key_is_answered_without_the_server(visit, site, key, steps):
    page = visit("/seir?orders_strength=0.5")
    drawn(page, PAGES["seir"].panels[0].name)
    page.evaluate("performance.now = () => 0")  # so that a busy machine is not too slow to guess
    handle = slider(page, "orders_strength")
    with page.expect_response(
        lambda reply: (
            (reply.request.post_data_json or {}).get("edits") == [["orders_strength", 0.5]]
        )
    ) as step_back:
        handle.press("ArrowRight")
    step_back.value.finished()
    step = float(handle.get_attribute("aria-valuenow")) - 0.5
    page.evaluate("() => { window.fetch = () => new Promise(() => {}); }")
    handle.press(key)
    value = round(0.5 + steps * step, 9)
    expect(page).to_have_url(re.compile(rf"orders_strength={value}\b"))
    fresh = visit(page.url.removeprefix(site))
    for part in ("#readout-orders_strength", "#command"):
        expect(page.locator(part)).to_have_text(fresh.locator(part).text_content())


def test_a_sketch_gives_way_at_once_to_the_pointer_and_to_a_new_axis(visit):
    page = visit("/seir?orders_strength=0.95")
    axis = drawn(page, "deaths_daily")["layout"]["yaxis"]["range"]
    expect(page.locator(AT_REST)).to_have_count(0)
    page.evaluate("performance.now = () => 0")  # so that the longer pause never ends
    chart = page.locator("[data-chart=deaths_daily]")
    slider(page, "orders_strength").press("ArrowLeft")
    expect(chart).to_contain_class("sketched")
    page.wait_for_timeout(600)
    expect(chart).to_contain_class("sketched")
    chart.hover()
    page.mouse.move(700, chart.bounding_box()["y"] + 60, steps=3)
    expect(chart.locator(".hoverlayer")).to_contain_text("Your scenario")
    expect(chart.locator(".hoverlayer")).to_be_visible()
    page.mouse.move(0, 0)
    slider(page, "orders_strength").press("Home")
    slider(page, "vaccine_start").press("End")
    page.wait_for_function(
        "([chart, top]) => chart.layout.yaxis.range[1] > top", arg=[chart.element_handle(), axis[1]]
    )


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE])
def test_taking_a_slider_moves_nothing_below(visit, viewport):
    page = visit("/seir?orders_shift=-7", viewport)
    expect(page.locator("#answer")).not_to_contain_class("provisional")
    drawn(page, "deaths_daily")
    tops = "(all) => all.map((section) => [section.offsetTop, section.offsetHeight])"
    before = page.locator(".rest > *").evaluate_all(tops)
    slider(page, "orders_shift").focus()
    skipped = "(heading) => !heading.checkVisibility({ contentVisibilityAuto: true })"
    page.wait_for_function(skipped, arg=page.query_selector("#takeaway h2"))
    assert page.locator(".rest > *").evaluate_all(tops) == before
