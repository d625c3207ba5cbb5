"""A scenario less its baseline, for any model."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from service.charts import Chart, rounded, time_axis
from service.result import Result


class Paths(NamedTuple):
    """What comparisons read of a run: deaths a day and people at work, and its baseline's."""

    deaths: Any
    employment: Any
    baseline_deaths: Any
    baseline_employment: Any
    output: Any = ()
    baseline_output: Any = ()
    """Dollars a day, in a model that has no deaths."""

    @property
    def unchanged(self) -> bool:
        return all(
            map(np.array_equal, (*self[:2], self.output), (*self[2:4], self.baseline_output))
        )


def charts(paths: Callable[[Result], Paths]) -> dict[str, Callable[[Result], Chart]]:
    def line(name: str, result: Result) -> Chart:
        run = paths(result)
        if name == "deaths_change":
            change = np.subtract(run.deaths, run.baseline_deaths).cumsum()
        else:
            change = np.subtract(run.employment, run.baseline_employment)
        return Chart(result.axis, time_axis(result), {name: rounded(change, 0)})

    return {name: partial(line, name) for name in ("deaths_change", "jobs_change")}
