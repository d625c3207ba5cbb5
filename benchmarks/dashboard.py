"""The page, from the server's side and from the browser's."""

import itertools
import statistics
import time
from collections.abc import Iterator

import psutil
from playwright.sync_api import Page

from benchmarks.crowd import FIRST_CHARTS, Answer, User
from benchmarks.harness import running_browser, running_server
from benchmarks.measure import Figure, median_ms

DRAG_SECONDS = 4
SLIDER = "#control-orders_shift [role=slider]"

# A change counts as painted in the first frame after Plotly has redrawn all three first charts.
WATCH_PAINTS = """(charts) => {
  const redrawn = new Set();
  window.paints = [];
  addEventListener("keydown", (event) => {
    redrawn.clear();
    window.pressed = event.timeStamp;
  }, true);
  for (const name of charts) {
    document.querySelector(`#panel-${name} .graph`).on("plotly_afterplot", () => {
      redrawn.add(name);
      if (redrawn.size < charts.length) return;
      redrawn.clear();
      requestAnimationFrame(() => setTimeout(() => window.paints.push(performance.now())));
    });
  }
}"""


def server() -> Iterator[Figure]:
    """Over HTTP on loopback, each request a new scenario of the whole period, as a drag asks."""
    scenarios = itertools.count()
    with running_server() as running:
        user = User(running.url)

        def move_slider() -> None:
            if not isinstance(user.drag(next(scenarios)), Answer):
                raise RuntimeError("A request failed.")

        yield Figure("Uncached slider callback", median_ms(move_slider, 1500), "ms", at_most=15)
        workers = psutil.Process(running.process.pid).children()
        memory = max(worker.memory_info().rss for worker in workers) / 1e6
        yield Figure("Largest worker, its cache full", memory, "MB resident", at_most=400)


def browser() -> Iterator[Figure]:
    with running_server() as running, running_browser() as chromium:
        page = chromium.new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{running.url}/seir?orders_shift=-20")
        page.wait_for_selector("#panel-jobs_tornado .barlayer .trace", state="attached")
        page.evaluate(WATCH_PAINTS, FIRST_CHARTS)
        yield Figure("Key press to paint, median", _key_to_paint(page), "ms", at_most=150)
        yield Figure("Repaints during a drag", _repaints(page), "a second", at_least=6)


def _key_to_paint(page: Page) -> float:
    page.focus(SLIDER)
    waits = []
    for press in range(40):
        page.keyboard.press("ArrowRight")
        page.wait_for_function("() => window.paints.at(-1) > window.pressed", polling=50)
        waits.append(page.evaluate("window.paints.find((time) => time > pressed) - pressed"))
        # Uneven pauses, so that some presses land while out-of-sight charts are being drawn.
        page.wait_for_timeout(100 * (press % 10))
    return float(statistics.median(waits))


def _repaints(page: Page) -> float:
    page.hover(SLIDER)
    track = page.locator("#control-orders_shift .dash-slider-track").bounding_box()
    assert track is not None
    page.mouse.down()
    page.evaluate("window.paints = []")
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < DRAG_SECONDS:
        page.mouse.move(track["x"] + track["width"] * elapsed / DRAG_SECONDS, track["y"])
        time.sleep(1 / 120)
    repaints: int = page.evaluate("window.paints.length")
    page.mouse.up()
    return repaints / elapsed
