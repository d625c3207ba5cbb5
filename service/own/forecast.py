"""A fitted region's forecast: its quantiles, its central path, and the hubverse's table of them."""

from datetime import timedelta
from typing import Any

import numpy as np

from data.estimates.forecast import regressions
from data.regions import FittedRegion, Forecast, Record
from models.arrays import Floats
from models.seir.history import History
from models.seir.own import forecast as numerics
from models.seir.own.forecast import DAYS, MEDIAN, Regressions
from models.seir.own.regression import LEVELS, WEEKS
from models.seir.own.reports import completed, weeks
from service.scenario import InputError

MAX_WEEKS = 12
EDGES = {"low95": 1, "low50": 6, "median": MEDIAN, "high50": 16, "high95": 21}
"""Where the intervals' ends are among the quantiles."""
TARGETS = {"deaths": "wk inc death", "cases": "wk inc case"}


def make_forecast(region: FittedRegion, history: History, learnt: Regressions) -> Forecast:
    median, distances = _statistical(region.record, learnt)
    modelled = weeks(modelled_ahead(region, history)[:DAYS])
    counts = fitted_counts(region.record)
    median, trust = numerics.with_clear_rise(median, counts), numerics.clear_fall(counts)
    return _stored(region, numerics.combined(median, distances, modelled, trust))


def forecast_of(region: FittedRegion, history: History) -> Forecast:
    """A version 1 file has none. It keeps the model's own path, and gets intervals around that."""
    if region.forecast:
        return region.forecast
    median, distances = _statistical(region.record, regressions())
    modelled = weeks(modelled_ahead(region, history)[:DAYS])
    return _stored(region, numerics.combined(median, distances, modelled, 1.0))


def fitted_counts(record: Record) -> Floats:
    """By day, with any unfinished last days filled in."""
    return completed(np.array(getattr(record, record.fitted_to)))[0]


def modelled_ahead(region: FittedRegion, history: History) -> Floats:
    """What the model alone gives on each day after the record, of the series that was fitted."""
    epidemic = history.baselines["recent"]
    daily = epidemic.deaths[:, 0]
    if region.record.fitted_to == "cases":
        daily = np.diff(epidemic.cases_total[:, 0], prepend=0.0)
    return daily[region.fit.lead + region.record.days :]


def central_path(region: FittedRegion, history: History) -> Floats:
    modelled = modelled_ahead(region, history)
    if not region.forecast:
        return modelled
    return numerics.central_path(modelled, np.array(region.forecast.weeks)[:, MEDIAN])


def weekly_quantiles(region: FittedRegion, history: History, count: int) -> Floats:
    """As [week, level], if nothing changes."""
    first = np.array(forecast_of(region, history).weeks)
    if count <= WEEKS:
        return first[:count]
    later = numerics.later_quantiles(
        first[-1], weeks(central_path(region, history)[DAYS : 7 * count])
    )
    return np.r_[first, np.minimum(later, _ceiling(region)).round(2)]


def hub_table(region: FittedRegion, history: History, count: int) -> dict[str, list[Any]]:
    """The hubverse's long form, as columns: a row for each week and quantile."""
    last_day, values = region.record.last_day, weekly_quantiles(region, history, count).ravel()
    horizons = np.repeat(np.arange(1, count + 1), len(LEVELS)).tolist()
    ends = [str(last_day + timedelta(weeks=week)) for week in range(count + 1)]
    return {
        "reference_date": [str(last_day)] * len(values),
        "target": [TARGETS[region.record.fitted_to]] * len(values),
        "horizon": horizons,
        "location": [region.name or "own"] * len(values),
        "target_end_date": [ends[week] for week in horizons],
        "output_type": ["quantile"] * len(values),
        "output_type_id": LEVELS.tolist() * count,
        "value": values.tolist(),
    }


def checked_weeks(given: str) -> int:
    if given not in map(str, range(1, MAX_WEEKS + 1)):
        raise InputError(
            f"weeks is {given[:20]!r}, but must be a whole number from 1 to {MAX_WEEKS}."
        )
    return int(given)


def _statistical(record: Record, learnt: Regressions) -> tuple[Floats, Floats]:
    counts = (record.counts(name) for name in ("deaths", "cases"))
    deaths, cases = (None if daily is None else weeks(completed(daily)[0]) for daily in counts)
    return numerics.statistical(learnt, deaths, cases)


def _ceiling(region: FittedRegion) -> float:
    """What everyone's infection would bring. A young outbreak's upper quantiles can pass it."""
    return region.population * (region.disease.fatality if region.record.deaths else 1.0)


def _stored(region: FittedRegion, quantiles: Floats) -> Forecast:
    *by_week, total = np.minimum(quantiles, _ceiling(region)).round(2).tolist()
    return Forecast(weeks=by_week, total=total)
