"""From the public tables to the committed estimates."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from data.estimates.supply_chain import (
    KNOT_SPACING,
    FitQuality,
    Match,
    SectorEstimates,
    StateEstimates,
    SupplyChainEstimates,
)
from data.readers import industries, orders, panels
from data.sources import SOURCES, verify
from models.arrays import Floats
from models.factors import misplaced
from models.states import STATES
from models.supply_chain import fit
from models.supply_chain.network import distances
from models.supply_chain.parameters import DAYS, FIRST_DAY
from models.supply_chain.sectors import NAMES
from service.supply_chain.replays import SECOND_QUARTER, replays
from service.version import VERSION

FILES = (
    *industries.FILES,
    "cusp_state_orders.xlsx",
    "oi_states.csv",
    "oi_mobility_state_daily.csv",
    "bls_laus_states.xlsx",
    "jhu_county_deaths.csv",
)
MOST_SOLD_TO_FIRMS = 0.95
"""Trade is balanced only to within 1%, and every state must be left a final demand."""
SMALLEST_CRITICAL = 0.001
"""The ratings are of broad industries. They hold for a part of one only if the user spends at
least this share of its output on it: a bank does not stop for want of a pipeline."""
NEVER_CRITICAL = ("Hotels", "Restaurants and bars", "Airlines", "Arts and sports")
"""Business travel and entertainment all but stopped in 2020, and their buyers worked on. Taken as
rated, closing hotels would ground the airlines, and that would stop the software industry."""
FREIGHT = ("Railways", "Trucking", "Pipelines", "Couriers and ports", "Warehousing")
"""Households pay these to bring them goods, so that spending falls as wholesale does. The shocks
lump them with buses and taxis, which lose two thirds."""
CAUTION_PATHS = 2
TOURISM = ("NV", "HI")


@dataclass(frozen=True)
class Record:
    """Arrays are [sector, state]."""

    national: industries.NationalTables
    value_added: Floats
    jobs: Floats
    employment: pd.Series
    """Persons, by month."""
    in_state: Floats
    freight: dict[int, Floats]
    centres: Floats
    ratings: Floats
    spending_falls: Floats
    closures: dict[str, tuple[date | None, date | None]]
    workplaces: pd.DataFrame
    population: Floats
    gdp_before: pd.DataFrame
    gdp_during: pd.DataFrame


def read_record(folder: Path) -> Record:
    verify(folder, FILES)
    national = industries.national_tables(folder)
    before, during = industries.real_gdp(folder, "2019-10-01", "2020-04-01")
    visits = panels.tracker(folder, "oi_mobility_state_daily.csv", ["gps_workplaces"])
    return Record(
        national=national,
        value_added=industries.value_added(folder),
        jobs=industries.jobs(folder, national.value_added),
        employment=panels.official_employment(folder).sum(axis=1),
        in_state=industries.bought_in_state(folder),
        freight=industries.freight(folder),
        centres=industries.centres(folder),
        ratings=industries.critical_inputs(folder),
        spending_falls=industries.spending_falls(folder),
        closures=orders.business_closures(folder),
        workplaces=visits["gps_workplaces"],
        population=panels.populations(folder).to_numpy(float),
        gdp_before=before,
        gdp_during=during,
    )


def calibrate(record: Record) -> SupplyChainEstimates:
    """Nothing is fitted to the GDP or the jobs of spring 2020. They only score the result."""
    national, distance = record.national, distances(record.centres.round(1))
    location, mix = (side.round(4) for side in fit.factors(record.value_added))
    added = np.exp(location @ mix.T)
    between = np.where(np.eye(len(NAMES)), np.nan, national.purchases)
    selling, buying = fit.factors(between)
    # The table counts jobs. The other pages count persons, so the total is February 2020's.
    per_million, intensity = fit.proportional(record.jobs, added)
    jobs = added * np.outer(per_million, intensity)
    per_million *= record.employment["2020-02"].item() / jobs.sum()
    gravity = {s: fit.freight_gravity(table, distance) for s, table in record.freight.items()}
    paths, weights = fit.shared_paths(_caution(record), CAUTION_PATHS)
    sold = np.minimum(national.purchases.sum(axis=1) / national.output, MOST_SOLD_TO_FIRMS)
    ratings = record.ratings * (national.purchases >= SMALLEST_CRITICAL * national.output)
    ratings[np.isin(NAMES, NEVER_CRITICAL)] = 0
    falls = record.spending_falls.copy()
    falls[np.isin(NAMES, FREIGHT)] = falls[NAMES.index("Wholesale")]

    def rated(user: int, low: float, high: float) -> list[str]:
        return [name for name, r in zip(NAMES, ratings[:, user], strict=True) if low <= r < high]

    estimates = SupplyChainEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        caution_paths=_listed(paths, 3),
        sectors={
            name: SectorEstimates(
                output_per_value_added=round(national.output[s] / added[s].sum(), 3),
                jobs_per_million=round(per_million[s], 3),
                sold_to_firms=round(sold[s], 4),
                own_use=round(national.purchases[s, s] / national.output[s], 4),
                spending_fall=round(falls[s] * national.household_share[s], 3),
                distance_decay=round(gravity[s][0], 2) if s in gravity else fit.SERVICE_DECAY,
                home_pull=1.0,
                critical=rated(s, 0.75, np.inf),
                important=rated(s, 0.25, 0.75),
                location=_listed(location[s], 4),
                selling=_listed(selling[s], 4),
                buying=_listed(buying[s], 4),
            )
            for s, name in enumerate(NAMES)
        },
        states={
            state: StateEstimates(
                centre=record.centres[d].round(1).tolist(),
                closed=record.closures[state],
                labour_intensity=round(intensity[d], 3),
                industries=_listed(mix[d], 4),
                caution=_listed(weights[d], 4),
            )
            for d, state in enumerate(STATES)
        },
    )
    output, recipe = estimates.output(), estimates.recipe()
    decay = estimates.of_sectors("distance_decay")
    pulls = fit.home_pulls(output, recipe @ output, distance, decay, record.in_state)
    for sector, pull in zip(estimates.sectors.values(), pulls, strict=True):
        sector.home_pull = float(f"{pull:.3g}")
    pairs = {
        "value added by state and sector": (added, record.value_added),
        "purchases between sectors": (recipe * output.sum(axis=1), national.purchases),
        "jobs by state and sector": (jobs, record.jobs),
        "freight, given each state's totals": (
            np.array([fitted for _, fitted in gravity.values()]),
            np.array(list(record.freight.values())),
        ),
    }
    estimates.quality = _quality(record, estimates, pairs)
    return estimates


def _listed(values: Floats, decimals: int) -> list:  # type: ignore[type-arg]
    return list((values.round(decimals) + 0.0).tolist())


def _caution(record: Record) -> Floats:
    """At each weekly knot. The country's mean in April is 1."""
    knots = pd.date_range(FIRST_DAY, periods=DAYS // KNOT_SPACING + 2, freq=f"{KNOT_SPACING}D")
    april = np.average(record.workplaces.loc["2020-04"].mean(), weights=record.population)
    return (record.workplaces.loc[knots] / april).to_numpy(float)


def _quality(
    record: Record, estimates: SupplyChainEstimates, pairs: dict[str, tuple[Floats, Floats]]
) -> FitQuality:
    real = 1 - record.gdp_during / record.gdp_before
    broad = list(industries.QUARTERLY_LINES)
    real_states, real_sectors = real.loc[1][list(STATES)], real["US"][broad]
    belongs = np.array(broad)[np.searchsorted(broad, industries.LINES, side="right") - 1]
    normal = pd.DataFrame(estimates.value_added(), belongs, list(STATES))
    found, matches, country = {}, {}, estimates.country()
    for name, production in replays(country, estimates.spring()).items():
        lost = normal * (1 - production[SECOND_QUARTER].mean(axis=0))
        states = lost.sum() / normal.sum()
        sectors = (
            lost.sum(axis=1).groupby(level=0).sum() / normal.sum(axis=1).groupby(level=0).sum()
        )
        found[name] = states, sectors
        matches[name] = Match(
            fall=round(lost.sum().sum() / normal.sum().sum(), 4),
            states=round(states.corr(real_states), 3),
            sectors=round(sectors.corr(real_sectors), 3),
            states_without_tourism=round(states.drop(list(TOURISM)).corr(real_states), 3),
        )
    states, sectors = next(iter(found.values()))
    gaps = sectors - real_sectors
    shipped = np.array(list(record.freight.values()))
    flows = country.network.flows[list(record.freight)].transpose(0, 2, 1)
    flows *= 1 - np.eye(len(STATES))
    flows *= shipped.sum(axis=(1, 2), keepdims=True) / flows.sum(axis=(1, 2), keepdims=True)
    return FitQuality(
        misplaced={
            name: round(misplaced(fitted[~np.isnan(table)], table[~np.isnan(table)]), 4)
            for name, (fitted, table) in pairs.items()
        },
        freight_by_sector=round(misplaced(flows, shipped), 4),
        freight_in_all=round(misplaced(flows.sum(axis=0), shipped.sum(axis=0)), 4),
        real_fall=round(real["US"][1], 4),
        real_april_jobs=round(
            1 - record.employment["2020-04"].item() / record.employment["2020-02"].item(), 4
        ),
        matches=matches,
        worst_sectors={
            industries.QUARTERLY_LINES[line]: round(gaps[line], 3)
            for line in gaps.abs().nlargest(5).index
        },
        state_misses=dict(zip(STATES, (states - real_states).round(4) + 0.0, strict=True)),
    )
