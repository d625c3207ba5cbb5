"""The format of `supply-chain.json`, and the country that it describes."""

from datetime import date
from typing import Literal

import numpy as np
from pydantic import BaseModel

from models.arrays import Floats, interpolate
from models.supply_chain import network
from models.supply_chain.network import Country, Spring
from models.supply_chain.parameters import DAYS, FIRST_DAY

SMALLEST_INPUT = 1e-4
"""An input worth less than this share of its user's output is dropped."""
KNOT_SPACING = 7


class SectorEstimates(BaseModel):
    output_per_value_added: float
    jobs_per_million: float
    """Of yearly value added."""
    sold_to_firms: float
    own_use: float
    """Shares of its output: what all firms buy, and what its own do."""
    spending_fall: float
    distance_decay: float
    home_pull: float
    critical: list[str]
    important: list[str]
    """The inputs without which it stops, and those without which it halves."""
    location: list[float]
    """Times a state's `industries`, the log of its yearly value added there."""
    selling: list[float]
    buying: list[float]
    """One sector's `selling` times another's `buying` is the log of its sales to it."""


class StateEstimates(BaseModel):
    centre: tuple[float, float]
    closed: tuple[date | None, date | None]
    labour_intensity: float
    industries: list[float]
    caution: list[float]
    """The weight of each of the `caution_paths`."""


class Match(BaseModel):
    """A replay against the fall in real GDP from 2019 Q4 to 2020 Q2."""

    fall: float
    states: float
    sectors: float
    """Correlations."""
    states_without_tourism: float
    """Leaving out Nevada and Hawaii."""


class FitQuality(BaseModel):
    misplaced: dict[str, float]
    """The share of each table's total that its estimate puts in another cell."""
    freight_by_sector: float
    freight_in_all: float
    """The same for the network's own flows of goods between states, against the survey's."""
    real_fall: float
    real_april_jobs: float
    matches: dict[str, Match]
    worst_sectors: dict[str, float]
    """The fall in the model less the real one, where they differ most."""
    state_misses: dict[str, float]
    """The same for each state."""


class SupplyChainEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    quality: FitQuality | None = None
    caution_paths: list[list[float]]
    """Weekly from March 1, 2020."""
    sectors: dict[str, SectorEstimates]
    states: dict[str, StateEstimates]

    def of_sectors(self, name: str) -> Floats:
        return np.array([getattr(item, name) for item in self.sectors.values()], float)

    def of_states(self, name: str) -> Floats:
        return np.array([getattr(item, name) for item in self.states.values()], float)

    def value_added(self) -> Floats:
        """Millions of dollars a year, as [sector, state]."""
        return np.exp(self.of_sectors("location") @ self.of_states("industries").T)

    def output(self) -> Floats:
        return self.value_added() * self.of_sectors("output_per_value_added")[:, None]

    def recipe(self) -> Floats:
        total = self.output().sum(axis=1)
        sales = np.exp(self.of_sectors("selling") @ self.of_sectors("buying").T)
        np.fill_diagonal(sales, 0)
        sales *= (sales >= SMALLEST_INPUT * total) | (sales == sales.max(axis=1, keepdims=True))
        own = self.of_sectors("own_use") * total
        sales *= ((self.of_sectors("sold_to_firms") * total - own) / sales.sum(axis=1))[:, None]
        return (sales + np.diag(own)) / total

    def country(self, local_buying: float = 1.0) -> Country:
        output, recipe, added = self.output() / 365, self.recipe(), self.value_added()
        trade = network.trade_shares(
            output,
            recipe @ output,
            network.distances(self.of_states("centre")),
            self.of_sectors("distance_decay"),
            self.of_sectors("home_pull") * local_buying,
        )
        critical = [
            [
                (name in user.critical) + (name in user.important) / 2
                for user in self.sectors.values()
            ]
            for name in self.sectors
        ]
        intensity = np.outer(
            self.of_sectors("jobs_per_million"), self.of_states("labour_intensity")
        )
        return Country(
            network=network.network_of(output, recipe, trade),
            value_added=added / 365,
            jobs=added * intensity,
            critical=np.array(critical),
            spending_fall=self.of_sectors("spending_fall"),
        )

    def spring(self) -> Spring:
        def days(which: int) -> list[int]:
            dates = [item.closed[which] for item in self.states.values()]
            return [(when - FIRST_DAY).days if when else DAYS for when in dates]

        weekly = (self.of_states("caution") @ np.array(self.caution_paths)).T
        caution = interpolate(KNOT_SPACING * np.arange(len(weekly)), weekly, DAYS)
        return Spring(np.array(days(0)), np.array(days(1)), caution.clip(min=0))
