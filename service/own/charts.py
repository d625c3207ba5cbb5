"""The numbers in each chart of a fitted region."""

from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from typing import Any

import numpy as np

from data.regions import FittedRegion
from models.arrays import Floats
from models.seir import cori
from models.seir.own.regression import LEVELS
from models.seir.own.reports import weeks
from service.charts import Chart, in_force, rounded
from service.own.forecast import EDGES
from service.result import Result

FEWEST_IN_WINDOW = 12
"""With fewer counts in a week, the estimate's deviation is over 0.3 of its mean."""
SERIAL_DAYS = 200
WEEKS_SHOWN = 12


def charts(region: FittedRegion) -> dict[str, Callable[[Result], Chart]]:
    return {
        "deaths_daily": partial(against_record, region, "deaths", "daily"),
        "deaths_total": partial(against_record, region, "deaths", "total"),
        "employment": partial(employment, region),
        "in_force": in_force,
        "cases_daily": partial(against_record, region, "cases", "daily"),
        "forecast": partial(forecast, region),
        "reproduction": partial(reproduction, region),
    }


def against_record(region: FittedRegion, what: str, kind: str, result: Result) -> Chart:
    """The model's lines, and a reported point for each week, counting back from the last."""
    name, decimals = f"{what}_{kind}", 2 if kind == "daily" else 0
    columns = {key: rounded(result.series[key], decimals) for key in (name, f"baseline_{name}")}
    if (counts := region.record.counts(what)) is not None:
        totals = np.r_[0.0, np.cumsum(counts)]
        ends = np.arange(len(counts), 6, -7)
        days, values = ends - 4, (totals[ends] - totals[ends - 7]) / 7
        if kind == "total":
            days, values = ends - 1, totals[ends] + getattr(region.record, f"{what}_before")
        columns[f"reported_{name}"] = _on_days(result, days.tolist(), rounded(values, decimals))
    if kind == "daily" and what == region.record.fitted_to and result.forecast:
        middles = range(region.record.days + 3, len(result.series["date"]), 7)
        for edge, weekly in _edges(result).items():
            if edge != "median":
                means = rounded(weekly / 7, decimals)
                columns[f"forecast_{edge}"] = _on_days(result, middles[: len(means)], means)
    return Chart("date", result.series["date"], columns)


def forecast(region: FittedRegion, result: Result) -> Chart:
    """By the last day of each week: the latest reports, and then the intervals."""
    record, edges = region.record, _edges(result)
    reported = weeks(np.array(getattr(record, record.fitted_to)))[-WEEKS_SHOWN:]
    past, ahead = len(reported), len(edges["median"])
    ends = [str(record.last_day + timedelta(weeks=week)) for week in range(1 - past, ahead + 1)]
    columns = {f"reported_{record.fitted_to}": [*rounded(reported, 1), *[None] * ahead]}
    for edge, values in edges.items():
        columns[f"forecast_{edge}"] = [*[None] * past, *rounded(values, 1)]
    return Chart("week_ending", ends, columns)


def _edges(result: Result) -> dict[str, Floats]:
    quantiles = np.array(result.forecast.get("value", []), float).reshape(-1, len(LEVELS))
    return {edge: quantiles[:, index] for edge, index in EDGES.items()}


def employment(region: FittedRegion, result: Result) -> Chart:
    """In the table's own unit if it has employment, and otherwise as a change."""
    if not region.record.employment:
        change = rounded(result.series["employment_change"], 4)
        columns = {"employment_change": change, "baseline_employment_change": [0.0] * len(change)}
        return Chart("date", result.series["date"], columns)
    decimals = max(5 - int(np.log10(np.max(result.series["baseline_employment"]))), 0)
    names = ("employment", "baseline_employment")
    columns = {name: rounded(result.series[name], decimals) for name in names}
    return Chart("date", result.series["date"], columns)


def reproduction(region: FittedRegion, result: Result) -> Chart:
    """Cori's estimate is from cases if there are any, and is moved back to the day of infection."""
    record, disease = region.record, region.disease
    counts, lag = record.cases or record.deaths, disease.report_lag
    if not record.cases:
        lag = disease.death_lag
    interval = cori.serial_interval(*disease.generation_time(), SERIAL_DAYS)
    estimate = cori.reproduction(np.array(counts), interval)
    window_ends = np.arange(cori.WINDOW, record.days)
    days = window_ends - cori.WINDOW // 2 - lag - round(disease.latent_days)
    # Until a generation has been counted, the first counts seem to have come from nowhere.
    settled = window_ends >= np.argmax(np.array(counts) > 0) + 2 * disease.generation_time()[0]
    kept = (days >= 0) & settled & (estimate.shape > FEWEST_IN_WINDOW)
    estimate = cori.Posterior(estimate.shape[kept], estimate.scale[kept])
    names = ("reproduction", "baseline_reproduction")
    columns = {name: rounded(result.series[name], 2) for name in names}
    for name, values in (
        ("cori", estimate.mean),
        ("cori_low", estimate.quantile(0.025)),
        ("cori_high", estimate.quantile(0.975)),
    ):
        columns[name] = _on_days(result, days[kept].tolist(), rounded(values, 2))
    return Chart("date", result.series["date"], columns)


def _on_days(result: Result, days: Sequence[int], values: Sequence[float]) -> list[Any]:
    known = dict(zip(days, values, strict=True))
    return [known.get(day) for day in range(len(result.series["date"]))]
