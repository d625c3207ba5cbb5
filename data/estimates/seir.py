"""The format of `seir.json`, and the history that it describes."""

from datetime import date
from typing import Literal

import numpy as np
from pydantic import BaseModel

from data.estimates import FOLDER, effects
from models.arrays import Floats, interpolate
from models.seir import vaccination
from models.seir.disease import Disease, fatality_path
from models.seir.effects import ORDERS, RELEASE_DAYS
from models.seir.fits import CENTRAL, FITS
from models.seir.history import History
from models.seir.kernel import Setting
from models.spells import NEVER, Spells

PATH = FOLDER / "seir.json"


class Curve(BaseModel):
    """A path given by its value on every `spacing`-th day from the first."""

    spacing: int
    values: list[float]

    def daily(self, days: int) -> Floats:
        knots = self.spacing * np.arange(len(self.values))
        return interpolate(knots, np.array(self.values)[:, None], days)[:, 0]


class OrderDates(BaseModel):
    """When a share of a region's people had an order: issued, lifted, issued again, ..."""

    share: float
    dates: list[date | None]


class Transmission(BaseModel):
    """The part of a region's estimates that is fitted to its deaths and cases."""

    initial_infected: float
    log_infection_rate: Curve
    log_confirmation: Curve


class RegionEstimates(Transmission):
    population: int
    workers: int
    local_share: float
    log_contacts: Curve
    log_employment: Curve
    vaccine_waves: list[list[float]]
    orders: dict[str, list[OrderDates]]
    with_second_closures: dict[str, list[OrderDates]] = {}
    """In place of `orders`, for each order that came back."""
    components: dict[str, list[float]] = {}
    """Monthly means of each index's three parts, as shares of February 2020, under the default
    assumptions. Runs split the indexes afresh, day by day, under their own assumptions."""

    def counted_orders(self, second_closures: bool) -> dict[str, list[OrderDates]]:
        return self.orders | self.with_second_closures if second_closures else self.orders


class FitQuality(BaseModel):
    """Model over source, less 1; for employment, model less source in persons."""

    national_deaths: dict[date, float]
    national_cases: dict[date, float]
    final_deaths_by_state: dict[str, float]
    employment: dict[date, int]
    other_fits: dict[str, dict[date, float]] = {}
    """`national_deaths`, for each."""


class SeirEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    first_day: date
    last_day: date
    first_dose: date
    fatality_falls: tuple[date, date]
    contact_paths: list[list[float]] = []
    employment_paths: list[list[float]] = []
    triggers: list[float] = []
    """Cases per 100,000: the lower quartile of states on issuing a first, second, third closure."""
    quality: FitQuality | None = None
    regions: dict[str, RegionEstimates]
    other_fits: dict[str, dict[str, Transmission]] = {}
    """By the names in `FITS`, then by region."""

    def history(self, disease: Disease | None = None, fit: str = CENTRAL) -> History:
        days = (self.last_day - self.first_day).days + 1
        form, refitted = FITS[fit], {} if fit == CENTRAL else self.other_fits[fit]
        regions = [
            region.model_copy(update=dict(refitted.get(code, ())))
            for code, region in self.regions.items()
        ]

        def column(name: str) -> Floats:
            return np.array([getattr(region, name) for region in regions], float)

        def panel(name: str) -> Floats:
            return np.column_stack([getattr(region, name).daily(days) for region in regions])

        log_contacts = panel("log_contacts")
        falls_from, falls_until = (self._day(day) for day in self.fatality_falls)
        return History(
            first_day=self.first_day,
            regions=tuple(self.regions),
            disease=disease or form.disease,
            setting=Setting(
                population=column("population"),
                initial_infected=column("initial_infected"),
                log_transmission=log_contacts + panel("log_infection_rate"),
                fatality=form.fatality_scale * fatality_path(days, falls_from, falls_until),
                confirmation=np.exp(panel("log_confirmation")),
            ),
            local_share=column("local_share"),
            uptake=np.ascontiguousarray(vaccination.uptake(column("vaccine_waves"))),
            first_dose=self.first_dose,
            orders=self._spells(second_closures=False),
            contact_paths=np.array(self.contact_paths),
            employment_paths=np.array(self.employment_paths),
            log_contacts=log_contacts,
            log_employment=panel("log_employment"),
            workers=column("workers"),
            estimated_paths=effects.installed().paths(),
            all_orders=self._spells(second_closures=True),
            vaccine_efficacy=form.vaccine_efficacy,
            protection_delay=form.protection_delay,
        )

    def _day(self, when: date | None) -> int:
        return (when - self.first_day).days if when else NEVER

    def _spells(self, second_closures: bool) -> Spells:
        rows = [
            (ORDERS.index(order), index, area)
            for index, region in enumerate(self.regions.values())
            for order, areas in region.counted_orders(second_closures).items()
            for area in areas
        ]
        days = np.full((len(rows), max(2, *(len(area.dates) for *_, area in rows))), NEVER)
        for row, (*_, area) in zip(days, rows, strict=True):
            row[: len(area.dates)] = [self._day(when) for when in area.dates]
        return Spells(
            order=np.array([order for order, *_ in rows]),
            region=np.array([region for _, region, _ in rows]),
            share=np.array([area.share for *_, area in rows]),
            start=days[:, 0::2].copy(),
            end=days[:, 1::2].copy(),
            release=np.array(RELEASE_DAYS),
        )
