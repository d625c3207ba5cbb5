"""Fits to a user's table: their speed, their accuracy, and the back-test.

The table is The New York Times's `us-states.csv`, named in `LOCKDOWNLAB_STATES_TABLE` or kept as
`checks/nyt_us_states.csv` beside the data folder. It feeds no estimate.
"""

import os
import time
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from benchmarks.measure import Figure, median_ms
from data.regions import Outbreak
from data.sources import data_folder
from data.uploads.decisions import Decisions, UploadError
from data.uploads.reader import read_outbreak
from models.seir.own.parameters import OwnParameters
from models.states import STATES
from service.own import backtest
from service.own.model import model_of
from service.own.quality import Weeks
from service.own.region import fit_outbreak
from service.report import Report
from service.scenario import InputError
from service.seir.estimates import estimates

CUT_OFFS = [date(2020, 5, 3) + timedelta(weeks=6 * step) for step in range(17)]


def states_table() -> Path:
    beside = data_folder().parent / "checks" / "nyt_us_states.csv"
    return Path(os.environ.get("LOCKDOWNLAB_STATES_TABLE", beside))


def state_rows(code: str) -> list[str]:
    header, *lines = states_table().read_text().splitlines()
    return [header, *(line for line in lines if f",{STATES[code]}," in line)]


def outbreak_of(code: str, rows: Sequence[str]) -> Outbreak:
    totals = Decisions({"deaths_are": "total", "cases_are": "total"})
    record = read_outbreak("\n".join(rows).encode(), totals).record
    return Outbreak(name=code, population=estimates().regions[code].population, record=record)


def trials(codes: Sequence[str], cut_offs: Sequence[date]) -> Iterator[backtest.Trial]:
    """The table is cut before it is read, so that no later revision reaches the fit."""
    for code in codes:
        header, *rows = state_rows(code)
        deaths = {row[:10]: float(row.rpartition(",")[2]) for row in rows}
        for day in cut_offs:
            later = deaths[str(day + timedelta(days=backtest.AHEAD))] - deaths[str(day)]
            try:
                known = outbreak_of(code, [header, *(row for row in rows if row[:10] <= str(day))])
                if known.record.deaths:
                    yield backtest.trial(known, later)
            except (InputError, UploadError):  # too few deaths so far
                continue


def fits() -> Iterator[Figure]:
    content = states_table().read_bytes()
    reading = median_ms(lambda: read_outbreak(content, Decisions({"region": "Ohio"})), 3)
    yield Figure("own: reading 62,000 rows", reading / 1000, "s")
    outbreaks = [outbreak_of(code, state_rows(code)) for code in STATES]
    region = fit_outbreak(outbreaks[0])
    seconds, misses, weekly = [], [], []
    for outbreak in outbreaks:
        start = time.perf_counter()
        region = fit_outbreak(outbreak)
        result = model_of(region).run(OwnParameters())
        seconds.append(time.perf_counter() - start)
        misses.append(abs(result.summary["fit_error"]))
        weekly.append(Weeks.of(region.record, np.array(result.series["deaths_daily"])).miss)
    label = "own: the slowest state's fit with its intervals, three years"
    yield Figure(label, max(seconds), "s", at_most=1.5)
    yield Figure("own: the median state's weekly miss", 100 * float(np.median(weekly)), "%")
    yield Figure("own: the worst state's miss in deaths", 100 * max(misses), "%", at_most=3)
    scenario = OwnParameters.model_validate({"mask_start": "2023-03-24", "days_ahead": 365})
    yield Figure("own: a scenario", median_ms(lambda: model_of(region).run(scenario), 50), "ms")


def back_test() -> Iterator[Figure]:
    done, report = list(trials(list(STATES), CUT_OFFS)), Report()
    backtest.report_trials(report, done)
    print(report, end="\n\n")
    ratio = backtest.errors(done, "model")[1] / backtest.errors(done, "last_week")[1]
    yield Figure("own: summed error four weeks ahead, model over no change", ratio, "times")
