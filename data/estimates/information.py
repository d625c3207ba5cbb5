"""The format of `information.json`, and the history that it describes."""

from datetime import date
from typing import Literal

import numpy as np
from pydantic import BaseModel

from data.estimates import FOLDER
from models.arrays import Floats, Ints
from models.information.history import DAYS, SLOWING_FROM, Ensembles, History, day_number
from models.information.kernel import BASIC_REPRODUCTION
from models.information.mobility import Behaviour
from models.information.parameters import FIT_CHOICES
from models.information.spread import FORMS, NO_SLOWING, slowing_path

PATH = FOLDER / "information.json"
Window = tuple[date | None, date | None]
"""The day an order took effect and the day it was lifted, where it did and was."""
TEST_PERIODS = {
    "March": (date(2020, 3, 1), date(2020, 3, 31)),
    "April": (date(2020, 4, 1), date(2020, 4, 30)),
    "May": (date(2020, 5, 1), date(2020, 5, 31)),
    "June": (date(2020, 6, 1), date(2020, 6, 30)),
    "All four": (date(2020, 3, 1), date(2020, 6, 30)),
}


class Errors(BaseModel):
    """Model over source, less 1, on the last day; and the misses of forecasts of a later week."""

    final: float
    later_week: dict[str, float]
    """The mean absolute error in the running total, as a share of the reported total."""


class EnsembleEstimates(BaseModel):
    fits: list[list[float]]
    """A row of `traits` for each fit, from the longest sample to the shortest. Under a
    `spread` other than the default, there is one fit, to the whole record."""
    weights: list[float]
    converged: bool
    cases: Errors
    deaths: Errors
    slowing: tuple[float, float] = NO_SLOWING
    tests: dict[str, float] = {}
    """Model over source, less 1, in each of `TEST_PERIODS`."""


class RegionEstimates(BaseModel):
    population: int
    first_case: date
    lockdown: Window
    masks: tuple[Window, Window]
    behaviour: dict[str, float]
    r_squared: dict[str, float]
    """Of mobility: with lockdown as a `ramp` (the model's), a `switch`, or `absent`."""
    ensembles: dict[str, EnsembleEstimates]


class EmploymentEstimates(BaseModel):
    workers: dict[str, int]
    slope: dict[str, float]
    lag_days: int
    r_squared: float
    national_error: dict[date, int]
    """From the model's own mobility, less the source, in persons."""


class InformationEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    traits: list[str]
    later_week: tuple[date, date]
    employment: EmploymentEstimates
    regions: dict[str, RegionEstimates]
    national_tests: dict[str, float] = {}
    """The default fit over the source, less 1, in each of `TEST_PERIODS`."""

    def history(self) -> History:
        regions = list(self.regions.values())

        def days(windows: list[Window]) -> Ints:
            return np.array([[day_number(day) for day in window] for window in windows]).T

        def coefficient(name: str) -> Floats:
            return np.array([region.behaviour[name] for region in regions])

        lockdown_start, lockdown_end = days([region.lockdown for region in regions])
        masks = days([window for region in regions for window in region.masks])
        mask_start, mask_end = masks.reshape(2, len(regions), -1)
        return History(
            regions=tuple(self.regions),
            population=np.array([region.population for region in regions], float),
            first_case=np.array([day_number(region.first_case) for region in regions]),
            behaviour=Behaviour(*map(coefficient, Behaviour._fields)),
            lockdown_start=lockdown_start,
            lockdown_end=lockdown_end,
            mask_start=mask_start,
            mask_end=mask_end,
            ensembles={name: self._ensembles(name) for name in regions[0].ensembles},
            workers=np.array([self.employment.workers[state] for state in self.regions], float),
            jobs_slope=np.array([self.employment.slope[state] for state in self.regions]),
            jobs_lag=self.employment.lag_days,
        )

    def fits(self, fatality: str) -> tuple[Floats, Floats]:
        """Traits as [region, fit, trait], and weights as [region, fit]."""
        ensembles = [region.ensembles[fatality] for region in self.regions.values()]
        return (
            np.array([ensemble.fits for ensemble in ensembles]),
            np.array([ensemble.weights for ensemble in ensembles]),
        )

    def _ensembles(self, name: str) -> Ensembles:
        slowing = np.array([region.ensembles[name].slowing for region in self.regions.values()])
        level = FORMS[FIT_CHOICES[name][1]].reproduction / BASIC_REPRODUCTION
        return Ensembles.of(*self.fits(name), level * slowing_path(DAYS, SLOWING_FROM, *slowing.T))
