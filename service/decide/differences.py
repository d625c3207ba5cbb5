"""A scenario less its baseline, for any model."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from service.charts import Chart, rounded
from service.result import Result


class Paths(NamedTuple):
    """What comparisons read of a run: deaths a day and people at work, and its baseline's."""

    deaths: Any
    employment: Any
    baseline_deaths: Any
    baseline_employment: Any

    @property
    def unchanged(self) -> bool:
        return all(map(np.array_equal, self[:2], self[2:]))


def charts(paths: Callable[[Result], Paths]) -> dict[str, Callable[[Result], Chart]]:
    def line(name: str, result: Result) -> Chart:
        run = paths(result)
        if name == "deaths_change":
            change = np.subtract(run.deaths, run.baseline_deaths).cumsum()
        else:
            change = np.subtract(run.employment, run.baseline_employment)
        keys = result.series[result.axis]
        days = keys if isinstance(keys[0], str) else rounded(keys, 0)
        return Chart(result.axis, days, {name: rounded(change, 0)})

    return {name: partial(line, name) for name in ("deaths_change", "jobs_change")}
