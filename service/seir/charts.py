"""The numbers in each chart of the seir page."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import cast

import numpy as np

from models.seir.aggregate import DRIVERS
from service.charts import Chart, in_force, rounded
from service.reported import reported
from service.result import Result


def against_history(name: str, decimals: int, result: Result) -> Chart:
    dates = result.series["date"]
    columns = {key: rounded(result.series[key], decimals) for key in (name, f"baseline_{name}")}
    if points := reported(name, str(result.parameters["region"])):
        known = _rounded_points(tuple(points.items()), max(decimals, 0))
        columns[f"reported_{name}"] = list(map(known.get, cast(list[str], dates)))
    return Chart("date", dates, columns)


@lru_cache(maxsize=16)
def _rounded_points(points: tuple[tuple[str, float], ...], places: int) -> dict[str, float]:
    return {day: round(value, places) for day, value in points}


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
