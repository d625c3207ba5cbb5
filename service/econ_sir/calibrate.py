"""From the public files to `econ-sir.json`."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from tqdm import tqdm

from data import sources
from data.estimates.econ_sir import (
    Alternative,
    AreaEstimates,
    EconSirEstimates,
    FitQuality,
    StateEstimates,
    spell_orders,
)
from data.readers import counties, panels
from models.econ_sir import fit
from models.econ_sir.common import Common
from models.econ_sir.parameters import FIRST_DAY, SAMPLE_END, day_number
from models.parameters import NEVER
from models.states import STATES
from service.version import VERSION

FILES = (
    "jhu_county_confirmed.csv",
    "jhu_county_deaths.csv",
    "oi_counties.csv",
    "oi_states.csv",
    "oi_mobility_state_daily.csv",
    "descartes_mobility_county.csv",
    "cusp_state_orders.xlsx",
    "keystone_orders.csv",
    "bls_laus_states.xlsx",
)
DAYS = pd.date_range(FIRST_DAY, SAMPLE_END)


class Prior(NamedTuple):
    deviations: Mapping[str, float] = fit.PRIOR
    centre: Common = Common()
    informed: bool = False


FREE_ORDERS = {**fit.PRIOR, **dict.fromkeys(fit.ORDERS, 0.1)}
ALTERNATIVES = {
    # Fatality ratios of 0.25%, as in Arnon and others, and 0.9%, as in Imperial College's Report 9.
    "milder": Prior(centre=Common(death=0.0003)),
    "deadlier": Prior(centre=Common(death=0.00109)),
    "weaker_orders": Prior(FREE_ORDERS),
    "weakest_orders": Prior({**FREE_ORDERS, "proxy_response": 1e-5}),
    "local_risk": Prior(informed=True),
}
"""By the option of the parameter `fit` that chooses each."""


@dataclass(frozen=True)
class Record:
    codes: list[int]
    observed: fit.Observed
    state_deaths: pd.Series
    employment: pd.DataFrame
    """By state, from February 2020 to the last survey in the sample."""


def read_record(folder: Path) -> Record:
    sources.verify(folder, FILES)
    table = counties.county_table(folder)
    areas = counties.area_table(table)
    counts = counties.counts(folder, table, SAMPLE_END)
    levels = np.zeros((len(DAYS), len(areas)), np.int8)
    for column, orders in zip(levels.T, counties.orders(folder, areas).values(), strict=True):
        for level, name in enumerate(counties.ORDERS, 1):
            for start, end in orders[name]:
                column[day_number(start) : day_number(end or NEVER)] = level
    observed = fit.Observed(
        state=areas["state"].to_numpy(str),
        is_county=areas["is_county"].to_numpy(),
        population=areas["population"].to_numpy(float),
        cases=counts["cases"].loc[DAYS].to_numpy(),
        deaths=counts["deaths"].loc[DAYS].to_numpy(),
        activity=counties.activity(folder, table, DAYS).to_numpy(),
        order_levels=levels,
    )
    return Record(
        areas.index.tolist(),
        observed,
        counties.state_deaths(folder, SAMPLE_END),
        panels.official_employment(folder).loc["2020-02" : str(SAMPLE_END)],
    )


def calibrate(record: Record, prior: Mapping[str, float] | None = None) -> EconSirEstimates:
    """The central fit and its alternatives or, given a prior's deviations, that fit alone."""
    if prior is not None:
        return _estimate(record, "given", Prior(prior))
    central = _estimate(record, "central", Prior())
    for name, other in ALTERNATIVES.items():
        fitted = _estimate(record, name, other)
        areas = fitted.country().areas
        central.alternatives[name] = Alternative(
            common=fitted.common,
            job_link=fitted.job_link,
            quality=fitted.quality.model_copy(update={"deaths_by_state": {}}),
            transmission=areas.transmission.tolist(),
            infection_cost=areas.infection_cost.tolist(),
            seed=areas.seed.tolist(),
        )
    return central


def _estimate(record: Record, name: str, prior: Prior) -> EconSirEstimates:
    seen = record.observed
    with tqdm(desc=f"Fitting {len(record.codes):,} areas ({name})", unit=" steps") as progress:
        fitted = fit.fit(
            seen, prior.deviations, progress.update, centre=prior.centre, informed=prior.informed
        )
    if not fitted.converged:
        raise sources.DataError(f"The {name} fit did not converge in {fit.MAX_STEPS} steps.")
    country, expected = fitted.country, fit.expected(fitted.country)
    in_state = (seen.state[:, None] == np.array(list(STATES))).astype(float)
    people = in_state * seen.population[:, None]

    workers, surveys = record.employment.iloc[0], record.employment.iloc[1:]
    link, employment_error = fit.fit_job_link(
        expected["output"] @ (people / people.sum(axis=0)),
        np.array([day_number(day.date()) for day in surveys.index]),
        (surveys / workers).to_numpy(),
        workers.to_numpy(),
    )
    deaths = expected["deaths"].sum(axis=0) @ in_state
    gaps = fit.weekly(expected["activity"] - seen.activity) / fit.WEEK
    errors = deaths / record.state_deaths.to_numpy() - 1
    quality = FitQuality(
        deaths=round(deaths.sum() / record.state_deaths.sum() - 1, 4),
        cases=round(expected["cases"].sum() / seen.cases.sum() - 1, 4),
        deaths_by_state=dict(zip(STATES, errors.round(3).tolist(), strict=True)),
        activity_error=round(np.average(np.nanmean(gaps**2, 0), weights=seen.population) ** 0.5, 4),
        employment_error=round(employment_error, 4),
    )

    def area(index: int) -> AreaEstimates:
        areas = country.areas
        return AreaEstimates(
            record.codes[index],
            int(areas.population[index]),
            _short(areas.transmission[index]),
            _short(areas.infection_cost[index]),
            int(areas.seed_day[index]),
            _short(areas.seed[index]),
            spell_orders(seen.order_levels[:, index]),
        )

    return EconSirEstimates(
        code_version=VERSION,
        sources={name: sources.SOURCES[name].sha256 for name in FILES},
        first_day=FIRST_DAY,
        last_day=SAMPLE_END,
        common={name: _short(value) for name, value in country.common._asdict().items()},
        job_link={name: _short(value) for name, value in link._asdict().items()},
        quality=quality,
        states={
            state: StateEstimates(
                workers=round(workers[state]),
                areas=[area(index) for index in np.flatnonzero(seen.state == state).tolist()],
            )
            for state in STATES
        },
    )


def _short(value: float) -> float:
    return float(f"{value:.5g}")
