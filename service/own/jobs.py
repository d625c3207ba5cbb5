"""People at work in a fitted region, for figures that must count persons."""

import numpy as np

from data.regions import FittedRegion
from service.model import Paths
from service.result import Result
from service.seir import estimates

AS_PERSONS = (0.15, 0.8)
"""Employment within these shares of the population is taken to count persons."""


def borrowed_share(region: FittedRegion) -> float | None:
    """The US's share of people at work before the epidemic, unless the table counts its own."""
    first = next(filter(None, region.record.employment or ()), 0.0)
    if AS_PERSONS[0] <= first / region.population <= AS_PERSONS[1]:
        return None
    us = estimates.history()
    return float(us.workers.sum() / us.setting.population.sum())


def paths(region: FittedRegion, result: Result) -> Paths:
    series = result.series
    baseline = np.array(series.get("baseline_employment", np.ones(len(series["date"]))))
    if share := borrowed_share(region):
        baseline *= share * region.population / baseline[0]
    ours = baseline * (1 + np.array(series["employment_change"]))
    return Paths(series["deaths_daily"], ours, series["baseline_deaths_daily"], baseline)
