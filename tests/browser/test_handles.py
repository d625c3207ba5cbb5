"""The page moves a dragged handle itself. Dash's own placing of it is the reference."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, slider


def along(handle, share):
    track = handle.locator("../..").bounding_box()
    return track["x"] + share * track["width"], track["y"] + 2


def place(handle):
    box = handle.bounding_box()
    return handle.get_attribute("aria-valuenow"), round(box["x"] + box["width"] / 2, 1)


def drag(handle, *shares):
    mouse = handle.page.mouse
    handle.hover()
    mouse.down()
    for share in shares:
        mouse.move(*along(handle, share), steps=3)
    held = place(handle)
    mouse.up()
    return held


def touch(page, *points, end="touchEnd"):
    session = page.context.new_cdp_session(page)
    for index, (x, y) in enumerate(points):
        kind = "touchMove" if index else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    session.send("Input.dispatchTouchEvent", {"type": end, "touchPoints": []})


@pytest.mark.parametrize("name", ["orders_shift", "orders_strength", "vaccine_start"])
def test_a_drag_leaves_the_handle_where_a_click_there_would(visit, name):
    page = visit("/seir")
    handle = slider(page, name)
    for share in (0.13, 0.87):
        page.mouse.click(*along(handle, share))
        expect(page.locator("#answer")).not_to_have_attribute("aria-busy", "true")
        clicked = place(handle)
        assert drag(handle, 0.5) != clicked
        assert drag(handle, -0.05, share) == clicked


def test_keys_links_and_reset_go_on_from_where_a_drag_ended(visit):
    page = visit("/seir")
    handle, link = slider(page, "orders_shift"), page.locator("[data-file^='chart/']").first
    start = place(handle)
    assert drag(handle, 0.25)[0] == "-30"
    expect(link).to_have_attribute("href", re.compile("orders_shift=-30&"))
    handle.press("ArrowRight")
    expect(page).to_have_url(re.compile("orders_shift=-29$"))
    page.click("#reset")
    expect(handle).to_have_attribute("aria-valuenow", "0")
    assert place(handle) == start
    assert drag(handle, 0.9, 0.5) == start
    handle.press("ArrowLeft")
    expect(page).to_have_url(re.compile("orders_shift=-1&"))


def test_a_key_steps_from_the_end_of_a_drag_however_soon_but_not_during_it(visit):
    page = visit("/seir")
    handle = slider(page, "orders_shift")
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    handle.hover()
    page.mouse.down()
    page.mouse.move(*along(handle, 0.75), steps=3)
    page.keyboard.press("ArrowLeft")
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("orders_shift=31$"))


def test_a_drag_whose_release_is_lost_does_not_spoil_the_next(visit):
    page = visit("/seir")
    first, second = slider(page, "orders_shift"), slider(page, "orders_strength")
    first.hover()
    page.mouse.down()
    x, y = along(first, 0.75)
    page.mouse.move(x, y, steps=3)
    unpressed = {"type": "mouseMoved", "x": x, "y": y + 1, "buttons": 0}
    page.context.new_cdp_session(page).send("Input.dispatchMouseEvent", unpressed)
    link = page.locator("[data-file^='chart/']").first
    expect(link).to_have_attribute("href", re.compile("orders_shift=30&"))
    drag(second, 0.2)
    first.press("ArrowRight")
    expect(page).to_have_url(re.compile(r"orders_shift=31&orders_strength=0\.4$"))


def test_a_click_after_a_drag_and_a_change_of_width_lands_where_it_is_aimed(visit):
    page = visit("/seir")
    handle = slider(page, "orders_shift")
    drag(handle, 0.25)
    page.set_viewport_size(PHONE)
    handle.scroll_into_view_if_needed()
    page.mouse.click(*along(handle, 0.75))
    expect(page).to_have_url(re.compile("orders_shift=30$"))


@pytest.mark.parametrize("end", ["touchEnd", "touchCancel"])
def test_a_finger_drags_a_slider_and_keys_go_on_from_there(visit, end):
    page = visit("/seir", PHONE, has_touch=True, is_mobile=True)
    handle = slider(page, "orders_shift")
    handle.scroll_into_view_if_needed()
    touch(page, *(along(handle, share) for share in (0.5, 0.6, 0.75)), end=end)
    expect(page).to_have_url(re.compile("orders_shift=30$"))
    handle.press("ArrowRight")
    expect(page).to_have_url(re.compile("orders_shift=31"))


def test_a_finger_cannot_drag_a_slider_that_is_not_in_use(visit):
    link = "/seir?school_mode=none&home_mode=none&business_mode=none"
    page = visit(link, PHONE, has_touch=True, is_mobile=True)
    handle = slider(page, "orders_shift")
    handle.scroll_into_view_if_needed()
    before = place(handle)
    touch(page, *(along(handle, share) for share in (0.5, 0.6, 0.75)))
    assert place(handle) == before
