"""The format of `federal.json`, and the history that it describes."""

from datetime import date
from typing import Literal

import numpy as np
from pydantic import BaseModel

from data.estimates import FOLDER
from data.estimates.seir import Curve
from models.arrays import Floats, Ints
from models.federal.country import COMMUTERS_DAY, ORDERS, TRIP_DAYS, Country
from models.federal.flows import Gravity
from models.federal.history import History
from models.spells import NEVER

PATH = FOLDER / "federal.json"


class Flow(BaseModel):
    """A gravity model of the people who go from one state to another on a day."""

    origins: list[list[float]]
    destinations: list[list[float]]

    def people(self) -> Floats:
        return Gravity(np.array(self.origins), np.array(self.destinations)).people()


class RegionEstimates(BaseModel):
    population: int
    orders: dict[str, tuple[date | None, date | None]]
    """When each was issued and lifted."""
    first_infected: float
    rate: list[float]
    shocks: list[float]


class FitQuality(BaseModel):
    """Deaths are model over source, less 1."""

    log_likelihood: float
    national_deaths: dict[date, float]
    final_deaths_by_state: dict[str, float]
    misplaced: dict[str, float]
    """The share of commuters, and of travellers, that the gravity model puts on another route."""


class FederalEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    first_day: date
    dynamics: dict[str, float]
    quality: FitQuality | None = None
    commuters: Flow
    travellers: Flow
    reproduction_error: dict[str, Curve] = {}
    regions: dict[str, RegionEstimates]

    def history(self) -> History:
        rate = self._each("rate")
        return History(
            first_day=self.first_day,
            regions=tuple(self.regions),
            country=country(
                self._each("population"), self.commuters.people(), self.travellers.people()
            ),
            issued=self._order_days(0),
            lifted=self._order_days(1),
            first_infected=self._each("first_infected"),
            rate=rate,
            shocks=self._each("shocks"),
            reproduction_error={
                place: curve.daily(len(rate)) for place, curve in self.reproduction_error.items()
            },
        )

    def _each(self, name: str) -> Floats:
        """Regions are the last axis."""
        return np.array([getattr(region, name) for region in self.regions.values()], float).T.copy()

    def _order_days(self, which: int) -> Ints:
        dates = [[item.orders[order][which] for item in self.regions.values()] for order in ORDERS]
        return np.array([
            [(when - self.first_day).days if when else NEVER for when in row] for row in dates
        ])  # fmt: skip


def country(population: Floats, commuters: Floats, travellers: Floats) -> Country:
    """From the people who go each day to the shares who are away at any time."""
    residents = population[:, None]
    return Country(
        population, COMMUTERS_DAY * commuters / residents, TRIP_DAYS * travellers / residents
    )
