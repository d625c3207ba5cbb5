"""From the public record to the committed estimates."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
from tqdm import tqdm

from data.estimates.information import (
    EmploymentEstimates,
    EnsembleEstimates,
    Errors,
    InformationEstimates,
    RegionEstimates,
)
from data.sources import SOURCES
from models.arrays import Floats
from models.information import employment, fit, mobility
from models.information.history import DAYS, day_number
from models.information.kernel import Setting, Traits
from models.information.parameters import JOBS_FROM, LAST_DAY, InformationParameters
from models.information.prior import RANGES, Prior
from models.information.simulate import simulate
from models.states import STATES
from service.information.record import FILES, Record
from service.version import VERSION

# The figure for June 30 is a mean of the reports up to July 3.
LATER_WEEK = (LAST_DAY + timedelta(days=4), LAST_DAY + timedelta(days=10))
FEBRUARY_SURVEY = date(2020, 2, 12)


def calibrate(
    record: Record, states: Sequence[str] = tuple(STATES), prior_width: float = 1.0
) -> InformationEstimates:
    progress = tqdm(states, "Fitting states", unit="state")
    estimates = InformationEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        traits=list(Traits._fields),
        later_week=LATER_WEEK,
        employment=_estimate_employment(record),
        regions={state: _estimate_state(record, state, prior_width) for state in progress},
    )
    modelled = simulate(estimates.history(), InformationParameters()).employment.sum(axis=1)
    official = _surveys(record)[list(states)].sum(axis=1)
    estimates.employment.national_error = {
        day: int(round(modelled[day_number(day)] - jobs, -3))
        for day, jobs in zip(official.index, official, strict=True)
    }
    return estimates


def _estimate_state(record: Record, state: str, prior_width: float) -> RegionEstimates:
    cases, deaths = (record.known_total(series, state) for series in ("cases", "deaths"))
    moving = record.mobility[state].to_numpy(float, copy=True)
    first = day_number(record.first_case(state))
    start, end = map(day_number, record.lockdown(state))
    exact, r_squared = mobility.fit_behaviour(moving, cases, deaths, first, (start, end))
    behaviour = mobility.Behaviour(*np.round(exact, 6))

    def setting(days: int) -> Setting:
        window = np.array([[start], [end]])
        hold = mobility.lockdown_hold(days, window[0], window[1], behaviour.lockdown_speed)
        population = np.array([record.population[state]], float)
        return mobility.setting_for(population, np.array([first]), behaviour, hold)

    outbreak = fit.Outbreak(setting(DAYS), cases, deaths, moving)
    onward = replace(outbreak, setting=setting(day_number(LATER_WEEK[1]) + 1))
    ensembles = {}
    for name, ranges in RANGES.items():
        ensemble = fit.fit_ensemble(outbreak, Prior(ranges, prior_width))
        traits = np.array([[float(f"{value:.5g}") for value in row] for row in ensemble.traits.T])
        weights = ensemble.weights.round(5)
        modelled_cases, modelled_deaths, _ = onward.modelled(traits.T)
        ensembles[name] = EnsembleEstimates(
            fits=traits.tolist(),
            weights=weights.tolist(),
            converged=ensemble.converged,
            cases=errors(modelled_cases, weights, cases, record.totals["cases"][state]),
            deaths=errors(modelled_deaths, weights, deaths, record.totals["deaths"][state]),
        )

    known = (moving[first:], mobility.news(cases)[first:], mobility.news(deaths)[first:])
    switch = np.array([start <= day < end for day in range(first, DAYS)], float)
    return RegionEstimates(
        population=int(record.population[state]),
        first_case=record.first_case(state),
        lockdown=record.lockdown(state),
        masks=record.masks(state),
        behaviour={name: float(value[0]) for name, value in behaviour._asdict().items()},
        r_squared={
            "ramp": round(r_squared, 4),
            "switch": round(mobility.regress(*known, switch).r_squared, 4),
            "absent": round(mobility.regress(*known).r_squared, 4),
        },
        ensembles=ensembles,
    )


def errors(modelled: Floats, weights: Floats, known: Floats, reported: pd.Series) -> Errors:
    """Score `modelled[day, fit]` against the source. `known` is the total that the fits saw."""
    later = np.arange(day_number(LATER_WEEK[0]), day_number(LATER_WEEK[1]) + 1)
    truth = reported.loc[str(LATER_WEEK[0]) : str(LATER_WEEK[1])].to_numpy()
    last_pace = (known[-1] - known[-8]) / 7
    forecasts = {
        "ensemble": modelled[later] @ weights,
        "ensemble_rebased": known[-1] + (modelled[later] - modelled[DAYS - 1]) @ weights,
        "plain_average": modelled[later].mean(axis=1),
        "same_pace": known[-1] + last_pace * (later - (DAYS - 1)),
        "same_total": known[-1],
    }
    return Errors(
        final=round(modelled[DAYS - 1] @ weights / reported.loc[str(LAST_DAY)] - 1, 4),
        later_week={
            name: round(abs(forecast - truth).mean() / truth.mean(), 4)
            for name, forecast in forecasts.items()
        },
    )


def _surveys(record: Record) -> pd.DataFrame:
    surveys = record.official_employment.loc[str(JOBS_FROM) : str(LAST_DAY)]
    return surveys.rename(index=lambda day: day.date())


def _estimate_employment(record: Record) -> EmploymentEstimates:
    surveys = _surveys(record)
    workers = record.official_employment.loc[[pd.Timestamp(FEBRUARY_SURVEY)]].to_numpy()[0]
    jobs_lost = 1 - surveys.to_numpy() / workers
    days = np.array([day_number(day) for day in surveys.index])
    moving = record.mobility.to_numpy()
    slope, lag_days = employment.fit_employment(moving, days, jobs_lost)
    misfit = employment.share_of_jobs_lost(moving, slope, lag_days)[days] - jobs_lost
    return EmploymentEstimates(
        workers=dict(zip(STATES, workers.astype(int).tolist(), strict=True)),
        slope=dict(zip(STATES, slope.round(4).tolist(), strict=True)),
        lag_days=lag_days,
        r_squared=round(1 - np.mean(misfit**2) / jobs_lost.var(), 4),
        national_error={},
    )
