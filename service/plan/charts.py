"""The numbers in each chart of the plan page."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from models.plan.ages import LABELS
from service.charts import Chart, in_force, rounded
from service.plan import search, stress
from service.plan.run import BY_AGE
from service.result import Result


def against_nothing(name: str, fewest_decimals: int, result: Result, figures: int = 3) -> Chart:
    """With at least `figures` at the top, or a small place's lines would be stairs."""
    top = max(float(np.max(result.series[f"baseline_{name}"])), 1e-3)
    decimals = max(fewest_decimals, figures - 1 - math.floor(math.log10(top)))
    columns = {key: rounded(result.series[key], decimals) for key in (name, f"baseline_{name}")}
    return Chart("day", result.series["day"], columns)


def hospital(result: Result) -> Chart:
    chart = against_nothing("hospital", 0, result)
    beds = [round(result.summary["spare_beds"])] * len(chart.keys)
    return Chart(chart.axis, chart.keys, chart.columns | {"spare_beds": beds})


def by_age(result: Result) -> Chart:
    columns = {
        f"{prefix}deaths": rounded([result.summary[prefix + name] for name in BY_AGE], 0)
        for prefix in ("", "baseline_")
    }
    return Chart("age", LABELS, columns)


SLOW_CHARTS: dict[str, Callable[[Result], Chart]] = {
    "frontier": search.chart,
    "stress": stress.stress,
    "vaccine_worth": stress.vaccine_worth,
}
CHARTS: dict[str, Callable[[Result], Chart]] = {
    "deaths_daily": partial(against_nothing, "deaths_daily", 1),
    "deaths_total": partial(against_nothing, "deaths_total", 0),
    "employment": partial(against_nothing, "employment", -4, figures=5),
    "hospital": hospital,
    "deaths_by_age": by_age,
    "in_force": in_force,
    "caution": partial(against_nothing, "caution", 3),
    **SLOW_CHARTS,
}
