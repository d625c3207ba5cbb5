"""The format of `econ-sir.json`, and the country that it describes."""

from datetime import date
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from data.estimates import FOLDER
from models.econ_sir.common import Common
from models.econ_sir.country import Areas, Country, JobLink

PATH = FOLDER / "econ-sir.json"


class AreaEstimates(NamedTuple):
    code: int
    """A county's FIPS code, or for the rest of a state the state's code times 1,000."""
    population: int
    transmission: float
    infection_cost: float
    seed_day: int
    seed: float
    orders: str
    """Each change of the strictest order as DAY:LEVEL. Days count from `first_day`; the levels are
    0 none, 1 schools closed, 2 take-out only and 3 stay at home."""


class StateEstimates(BaseModel):
    workers: int
    """In February 2020."""
    areas: list[AreaEstimates]


class FitQuality(BaseModel):
    """Counts are model over source, less 1, on the last day."""

    deaths: float
    cases: float
    deaths_by_state: dict[str, float]
    activity_error: float
    """Root mean square over areas and weeks, weighted by people."""
    employment_error: float
    """Root mean square over states and months, weighted by workers."""


class Alternative(BaseModel):
    """A fit under another prior. Each list has a value for every area, in the order of `states`."""

    common: dict[str, float]
    job_link: dict[str, float]
    quality: FitQuality
    transmission: list[float]
    infection_cost: list[float]
    seed: list[float]

    def applied_to(self, central: Country) -> Country:
        areas = central.areas._replace(
            transmission=np.array(self.transmission),
            infection_cost=np.array(self.infection_cost),
            seed=np.array(self.seed),
        )
        return Country(Common(**self.common), areas, central.order_levels, JobLink(**self.job_link))


class EconSirEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    first_day: date
    last_day: date
    common: dict[str, float]
    job_link: dict[str, float]
    quality: FitQuality
    states: dict[str, StateEstimates]
    alternatives: dict[str, Alternative] = {}

    def country(self) -> Country:
        rows = [area for state in self.states.values() for area in state.areas]

        def column(name: str) -> NDArray[np.float64]:
            return np.array([getattr(row, name) for row in rows], float)

        areas = Areas(
            state=np.array([code for code, state in self.states.items() for _ in state.areas]),
            is_county=column("code") % 1000 != 0,
            population=column("population"),
            transmission=column("transmission"),
            infection_cost=column("infection_cost"),
            seed_day=column("seed_day").astype(np.int64),
            seed=column("seed"),
        )
        levels = np.zeros(((self.last_day - self.first_day).days + 1, len(rows)), np.int8)
        for index, row in enumerate(rows):
            for change in row.orders.split():
                day, level = map(int, change.split(":"))
                levels[day:, index] = level
        return Country(Common(**self.common), areas, levels, JobLink(**self.job_link))


def spell_orders(levels: NDArray[np.int8]) -> str:
    """One area's daily levels, in the form of `AreaEstimates.orders`."""
    return " ".join(f"{day}:{levels[day]}" for day in np.flatnonzero(np.diff(levels, prepend=0)))
