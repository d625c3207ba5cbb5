"""Every page with sliders, in a real browser: moving one, waiting for a range, and a first visit.

Each time runs from the browser's own stamp on the event to its presenting of the frame.
"""

import itertools
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page

from benchmarks.harness import running_browser, running_server
from benchmarks.measure import Figure
from layouts.site import PAGES
from service.scenario import to_query

WATCH = Path(__file__).with_name("paints.js").read_text()
SLIDERS = ".main-controls [role=slider]:not([data-disabled])"
PRESSES = 24
PAUSES_MS = (50, 300, 100, 600, 200, 1100)
"""Uneven, so that presses also land on ranges being worked out and charts being redrawn."""
DRAG_SECONDS = 3
NETWORK = {
    "offline": False,
    "latency": 50,
    "downloadThroughput": 1.25e6,
    "uploadThroughput": 1.25e6,
}
LEFT_OUT = {
    "sketch.js": "export const sketch = () => false;",
    "ahead.js": "export class Ahead { constructor(ask) { this.answer = ask; } guess() {} }",
}
"""Scripts that do without a way of being quick."""


def sliders() -> Iterator[Figure]:
    with running_server() as server, running_browser() as chromium:
        yield from slider_figures(chromium, server.url)


def first_visit() -> Iterator[Figure]:
    with running_server() as server, running_browser() as chromium:
        yield from visit_figures(chromium, server.url)


def slider_figures(chromium: Browser, url: str, *names: str) -> Iterator[Figure]:
    for name in names or (*PAGES, "own"):
        with _opened(chromium, url, name) as page:
            waits = _key_to_paint(page)
            wait, target = statistics.median(waits), 50 if name in ("seir", "plan") else 80
            yield Figure(f"{name}: key press to paint", wait, "ms", at_most=target)
            yield Figure(f"{name}: nine in ten within", statistics.quantiles(waits, n=10)[-1], "ms")
            if page.locator("#range").count():
                yield Figure(f"{name}: key press to range", _key_to_range(page), "s", at_most=0.6)
            frames, ranges = _drag(page)
            least = 25 if name == "seir" else None
            yield Figure(f"{name}: frames in a drag", frames, "a second", at_least=least)
            yield Figure(f"{name}: ranges asked for in it", ranges, "requests", at_most=0)
        with _opened(chromium, url, name, without="ahead.js") as page:
            unguessed = statistics.median(_key_to_paint(page))
        yield Figure(f"{name}: to paint with nothing asked ahead", unguessed, "ms")
        if name == "seir":
            with _opened(chromium, url, name, without="sketch.js") as page:
                full = statistics.median(_key_to_paint(page))
            yield Figure("seir: key press to paint by full redraw", full, "ms")
            yield Figure("seir: the sketch's share of that", wait / full, "ratio", at_most=1 / 3)


def visit_figures(chromium: Browser, url: str, *names: str) -> Iterator[Figure]:
    """Three presets of each page, none of which the server or the browser has seen."""
    for name in names or PAGES:
        presets = PAGES[name].model.presets()[1:4]
        links = [f"{url}/{name}?{to_query(preset.parameters)}" for preset in presets]
        headline, live, shift = zip(*(_visit(chromium, link) for link in links), strict=True)
        yield Figure(f"{name}: first visit, headline", statistics.median(headline), "s", at_most=1)
        yield Figure(f"{name}: charts and live sliders", statistics.median(live), "s", at_most=3)
        yield Figure(f"{name}: largest layout shift", max(shift), "CLS", at_most=0.1)


@contextmanager
def _watched(chromium: Browser) -> Iterator[Page]:
    with chromium.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield context.new_page()


@contextmanager
def _opened(chromium: Browser, url: str, name: str, without: str = "") -> Iterator[Page]:
    """A page's example, once it is at rest. That of seir is run over the whole period."""
    example = dict(PAGES[name].example) if name in PAGES else {}
    if name == "seir":
        del example["end"]
    with _watched(chromium) as page:
        page.add_init_script(WATCH)
        if without:
            script = {"body": LEFT_OUT[without], "headers": {"Content-Type": "text/javascript"}}
            page.route(f"**/{without}", lambda route: route.fulfill(**script))
        page.goto(f"{url}/{name}?{to_query(example)}")
        page.unroute_all()  # or every request would be slowed
        if name == "own":
            page.click("#own-example")
            page.click("#own-fit")
        page.wait_for_selector(".main-controls [aria-valuetext]")
        page.wait_for_selector(".first .js-line", state="attached")
        page.wait_for_timeout(2000)
        page.evaluate("watchMoves()")
        yield page


def _press(slider: Locator, key: str, awaited: str) -> float | None:
    """Milliseconds to the frame, or None if the key moved no line."""
    page = slider.page
    slider.focus()
    page.keyboard.press(key)
    waited: float | None = page.evaluate(
        """async (awaited) => {
          const frame = () => watch[awaited].find((time) => time > watch.answered);
          const done = () => watch.answered > watch.pressed && (frame() || !watch.moved);
          while (!done()) {
            if (performance.now() > watch.pressed + 20000) throw new Error("No answer came.");
            await new Promise((resolve) => setTimeout(resolve, 40));
          }
          return watch.moved ? frame() - watch.pressed : null;
        }""",
        awaited,
    )
    return waited


def _inwards(slider: Locator) -> str:
    low, now, high = (
        float(slider.get_attribute(f"aria-value{end}") or 0) for end in ("min", "now", "max")
    )
    return "ArrowRight" if now - low <= high - now else "ArrowLeft"


def _key_to_paint(page: Page) -> list[float]:
    """The main sliders share the presses."""
    handles, pauses, waits = page.locator(SLIDERS).all(), itertools.cycle(PAUSES_MS), []
    for slider, key in [(slider, _inwards(slider)) for slider in handles]:
        for _ in range(PRESSES // len(handles)):
            if (wait := _press(slider, key, "lines")) is not None:
                waits.append(wait)
                page.wait_for_timeout(next(pauses))
    return waits


def _key_to_range(page: Page) -> float:
    slider = page.locator(SLIDERS).first
    key = _inwards(slider)
    page.wait_for_selector("#answer:not(.provisional)")
    return statistics.median(filter(None, (_press(slider, key, "ranges") for _ in range(5)))) / 1000


def _drag(page: Page) -> tuple[float, int]:
    """The first slider, to and fro fast enough that each move of the pointer is a new value."""
    slider = page.locator(SLIDERS).first
    track = page.locator(".main-controls .dash-slider-track").first.bounding_box()
    assert track is not None
    slider.hover()
    page.mouse.down()
    page.evaluate("""() => {
      const send = fetch;
      Object.assign(watch, { lines: [], asked: [] });
      window.fetch = (address, options) => watch.asked.push(options.body) && send(address, options);
    }""")
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < DRAG_SECONDS:
        share = 0.05 + 0.9 * abs(elapsed / DRAG_SECONDS * 2 - 1)
        page.mouse.move(track["x"] + track["width"] * share, track["y"])
    page.wait_for_timeout(400)  # still held
    frames, asked = page.evaluate("[watch.lines.length, watch.asked]")
    page.mouse.up()
    return frames / elapsed, sum('"ranged":true' in body for body in asked)


def _visit(chromium: Browser, link: str) -> tuple[float, float, float]:
    with _watched(chromium) as page:
        page.add_init_script(f"{WATCH}\nwatchOpening();")
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", NETWORK)
        page.goto(link)
        page.wait_for_function("() => watch.live.length", polling=200)
        watch = page.evaluate("watch")
    return watch["headline"][0] / 1000, watch["live"][0] / 1000, watch["shift"]
