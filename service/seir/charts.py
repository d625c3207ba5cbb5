"""The numbers in each chart of the seir page."""

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from models.seir.aggregate import DRIVERS
from service.charts import Chart, in_force, rounded, rounded_alike
from service.reported import reported
from service.result import Result


def against_history(name: str, decimals: int, result: Result) -> Chart:
    dates = result.series["date"]
    lines = (name, f"baseline_{name}")
    columns = {key: rounded_alike(result.series[key], decimals) for key in lines}
    if points := reported(name, str(result.parameters["region"])):
        known = _on_dates(tuple(dates), tuple(points), tuple(points.values()), max(decimals, 0))
        columns[f"reported_{name}"] = list(known)
    return Chart("date", dates, columns)


@lru_cache(maxsize=16)
def _on_dates(
    dates: tuple[object, ...], days: tuple[str, ...], values: tuple[float, ...], places: int
) -> tuple[float | None, ...]:
    known: dict[object, float] = dict(zip(days, values, strict=True))
    return tuple(round(known[day], places) if day in known else None for day in dates)


def drivers(outcome: str, result: Result) -> Chart:
    parts = {f"{outcome}_{name}": result.series[f"{outcome}_{name}"] for name in DRIVERS}
    columns = {name: rounded(values, 4) for name, values in parts.items()}
    columns[f"{outcome}_total"] = rounded(np.sum(list(columns.values()), axis=0), 4)
    return Chart("date", result.series["date"], columns)


def by_state(column: str, change: str, base: str, per: int, decimals: int, result: Result) -> Chart:
    changes = np.array(result.states[change])
    rate = per * changes / np.array(result.states[base])
    columns = {column: rounded(rate, decimals), change: rounded(changes, 0)}
    return Chart("state", result.states["state"], columns)


CHARTS: dict[str, Callable[[Result], Chart]] = {
    "deaths_daily": partial(against_history, "deaths_daily", 2),
    "deaths_total": partial(against_history, "deaths_total", 0),
    "employment": partial(against_history, "employment", 0),
    "in_force": in_force,
    "deaths_map": partial(
        by_state, "deaths_change_per_100k", "deaths_change", "population", 100_000, 1
    ),
    "jobs_map": partial(by_state, "jobs_change_share", "jobs_change", "baseline_jobs", 1, 4),
    "contacts_drivers": partial(drivers, "contacts"),
    "jobs_drivers": partial(drivers, "jobs"),
    "reproduction": partial(against_history, "reproduction", 2),
}
