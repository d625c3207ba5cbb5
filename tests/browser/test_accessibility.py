import pytest
from playwright.sync_api import expect

from layouts.site import PAGES, navigation
from tests.browser.driver import PHONE, assert_accessible, drawn


@pytest.mark.parametrize("name", [*navigation(), "brief"])
def test_axe_finds_no_serious_violation_and_nothing_sticks_out_of_a_phone(visit, name):
    page = visit(f"/{name}", ready="h1:not(:empty)")
    if name in PAGES:
        page.click("#pin-add")
        expect(page.locator("#pins tbody th")).to_have_count(1)
        drawn(page, f"pinned_{PAGES[name].model.toll}")
        page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert_accessible(page)
    page.set_viewport_size(PHONE)
    page.wait_for_function("(width) => document.documentElement.scrollWidth === width", arg=390)
