"""The econ-sir model's kernel and searches."""

import itertools
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from benchmarks.crowd import FIRST_CHARTS, User
from benchmarks.econ_sir_plain import plain_totals
from benchmarks.harness import ROOT, running_server
from benchmarks.measure import Figure, median_ms
from models.econ_sir.country import Country
from models.econ_sir.simulate import BASELINE, Policy, Setting, calendar
from service.decide.uncertainty import survey
from service.econ_sir.estimates import country
from service.econ_sir.model import ECON_SIR
from service.econ_sir.run import compared_series
from service.econ_sir.scenario import outcome

DAYS = 686
RULE = Policy("adaptive", activity=0.4, trigger=700)


def _ratio(slow: Callable[[], object], fast: Callable[[], object]) -> float:
    """Timed in turns, so that a busy spell on the machine slows both."""
    return statistics.median(median_ms(slow, 3) / median_ms(fast, 3) for _ in range(9))


def _run(place: Country, policy: Policy, days: int) -> Callable[[], object]:
    return partial(place.run, calendar(place, Setting(), policy, days), place.at_outset())


def kernel() -> Iterator[Figure]:
    usa = country()
    areas = len(usa.areas.population)
    fast = _run(usa, BASELINE, DAYS)
    yield Figure(f"econ-sir: kernel, {areas:,} areas by {DAYS} days", median_ms(fast, 100), "ms")
    for name, policy in (("no orders", BASELINE), ("adaptive rule", RULE)):
        plain = partial(plain_totals, usa, calendar(usa, Setting(), policy, DAYS))
        ratio = _ratio(plain, _run(usa, policy, DAYS))
        yield Figure(f"econ-sir: plain loop over kernel, {name}", ratio, "times", at_least=18)

    copies = np.tile(np.arange(areas), 10)
    larger = usa.picked(copies, usa.areas.population[copies])
    for name, slow in (
        ("areas", _run(larger, BASELINE, DAYS)),
        ("days", _run(usa, BASELINE, 10 * DAYS)),
    ):
        yield Figure(f"econ-sir: ten times the {name}", _ratio(slow, fast), "times", at_most=15)


def ranges() -> Iterator[Figure]:
    """CPU time, with no run remembered but the scenario's own."""
    seconds = []
    for preset in ECON_SIR.presets():
        for remembered in (outcome, compared_series, survey):
            remembered.cache_clear()
        result = ECON_SIR.run(ECON_SIR.parameters(**preset.parameters))
        start = time.process_time()
        ECON_SIR.with_ranges(result)
        seconds.append(time.process_time() - start)
    yield Figure("econ-sir: range, slowest preset", max(seconds), "s", at_most=0.3)


def server() -> Iterator[Figure]:
    """Over HTTP on loopback, with one worker. Each request is a new scenario of five years."""
    serials = itertools.count(1)
    serve = (sys.executable, str(ROOT / "cli.py"), "serve", "--workers", "1")
    with running_server(serve) as running:

        def ask(query: str, charts: list[str]) -> None:
            # A new pace of vaccination makes both the scenario and its baseline new.
            query += f"&vaccine_daily={2_000_000 + next(serials)}"
            question = {"query": query, "edits": [], "charts": charts, "patient": True}
            if User(running.url).send("/_answer/econ-sir", question)[0] != 200:
                raise RuntimeError("A request failed.")

        slide = partial(ask, "policy=temporary&vaccine_start=2021-07-15", FIRST_CHARTS)
        yield Figure("econ-sir: uncached slider callback", median_ms(slide, 200), "ms", at_most=30)

        searches = [
            partial(ask, f"policy=optimal&{query}", FIRST_CHARTS)
            for query in (
                "",
                "vaccine_start=2021-07-15",
                "eradication=100",
                "mask_start=2020-08-01",
            )
        ]
        slowest = max(median_ms(search, 3) for search in searches) / 1000
        yield Figure("econ-sir: best rule, slowest of four settings", slowest, "s", at_most=1)
        both = partial(ask, "vaccine_start=2021-01-15", ["frontier_month", "frontier_year"])
        frontiers = median_ms(both, 3) / 1000
        yield Figure("econ-sir: both frontiers", frontiers, "s", at_most=2)

        with ThreadPoolExecutor(1) as pool:
            queue, waits = [pool.submit(search) for search in 2 * searches], []
            while not queue[-1].done():
                waits.append(median_ms(slide, 1))
            for search in queue:
                search.result()
        beside = statistics.median(waits)
        yield Figure("econ-sir: slider while another user searches", beside, "ms", at_most=60)
