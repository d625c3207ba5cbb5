"""From the public record to the committed estimates."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
from tqdm import tqdm

from data.estimates.information import (
    TEST_PERIODS,
    EmploymentEstimates,
    EnsembleEstimates,
    Errors,
    InformationEstimates,
    RegionEstimates,
)
from data.sources import SOURCES
from models.arrays import Floats
from models.information import employment, fit, mobility
from models.information.history import DAYS, SLOWING_FROM, day_number
from models.information.kernel import BASIC_REPRODUCTION, Setting, Traits
from models.information.parameters import (
    FIT_CHOICES,
    JOBS_FROM,
    LAST_DAY,
    USUAL_SPREAD,
    InformationParameters,
)
from models.information.prior import RANGES, Prior, held
from models.information.simulate import epidemic, simulate, tests_daily
from models.information.spread import FORMS
from models.information.testing import fit_proactive
from models.states import STATES
from service.information.record import FILES, Record
from service.information.record import read_record as read_record
from service.version import VERSION

# The figure for June 30 is a mean of the reports up to July 3.
LATER_WEEK = (LAST_DAY + timedelta(days=4), LAST_DAY + timedelta(days=10))
FEBRUARY_SURVEY = date(2020, 2, 12)


def calibrate(
    record: Record,
    states: Sequence[str] = tuple(STATES),
    prior_width: float = 1.0,
    fits: Sequence[str] = tuple(FIT_CHOICES),
) -> InformationEstimates:
    progress = tqdm(states, "Fitting states", unit="state")
    estimates = InformationEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        traits=list(Traits._fields),
        later_week=LATER_WEEK,
        employment=_estimate_employment(record),
        regions={state: _estimate_state(record, state, prior_width, fits) for state in progress},
    )
    _score_tests(estimates, record)
    actual = InformationParameters.under(fits[0])
    modelled = simulate(estimates.history(), actual).employment.sum(axis=1)
    official = _surveys(record)[list(states)].sum(axis=1)
    estimates.employment.national_error = {
        day: int(round(modelled[day_number(day)] - jobs, -3))
        for day, jobs in zip(official.index, official, strict=True)
    }
    return estimates


def _estimate_state(
    record: Record, state: str, prior_width: float, fits: Sequence[str]
) -> RegionEstimates:
    cases, deaths = (record.known_total(series, state) for series in ("cases", "deaths"))
    moving = record.mobility[state].to_numpy(float, copy=True)
    first = day_number(record.first_case(state))
    start, end = map(day_number, record.lockdown(state))
    exact, r_squared = mobility.fit_behaviour(moving, cases, deaths, first, (start, end))
    behaviour = mobility.Behaviour(*np.round(exact, 6))

    def setting(days: int, reproduction: float) -> Setting:
        window = np.array([[start], [end]])
        hold = mobility.lockdown_hold(days, window[0], window[1], behaviour.lockdown_speed)
        population = np.array([record.population[state]], float)
        given = mobility.setting_for(population, np.array([first]), behaviour, hold)
        return given._replace(masking=given.masking * reproduction / BASIC_REPRODUCTION)

    negatives = np.diff(record.known_total("tests", state) - cases, prepend=0.0)[first:]
    screening = held(Traits._fields[:3], fit_proactive(negatives / record.population[state]))
    ensembles = {}
    for name in fits:
        fatality, spread = FIT_CHOICES[name]
        reproduction, slows = FORMS[spread]
        slowing_from = SLOWING_FROM if slows else None
        outbreak = fit.Outbreak(setting(DAYS, reproduction), cases, deaths, moving, slowing_from)
        method = fit.fit_ensemble if spread == USUAL_SPREAD else fit.fit_whole
        ensemble = method(outbreak, Prior(RANGES[fatality] | screening, prior_width))
        traits = np.array([[float(f"{value:.5g}") for value in row] for row in ensemble.traits.T])
        weights = ensemble.weights.round(5)
        slowing = round(ensemble.slowing[0], 6), round(ensemble.slowing[1], 6)
        later = setting(day_number(LATER_WEEK[1]) + 1, reproduction)
        onward = replace(outbreak, setting=later).holding(slowing)
        modelled_cases, modelled_deaths, _ = onward.modelled(traits.T)
        ensembles[name] = EnsembleEstimates(
            fits=traits.tolist(),
            weights=weights.tolist(),
            slowing=slowing,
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


def _score_tests(estimates: InformationEstimates, record: Record) -> None:
    history, regions = estimates.history(), estimates.regions
    totals = np.column_stack([record.known_total("tests", state) for state in regions])
    recorded = np.diff(totals, axis=0, prepend=0.0)
    for name in history.ensembles:
        parameters = InformationParameters.under(name)
        modelled = tests_daily(history, parameters, epidemic(history, parameters))
        for period, (first, last) in TEST_PERIODS.items():
            days = slice(day_number(first), day_number(last) + 1)
            ours, theirs = modelled[days].sum(axis=0), recorded[days].sum(axis=0)
            for region, error in zip(regions.values(), ours / theirs - 1, strict=True):
                region.ensembles[name].tests[period] = round(float(error), 3)
            if not parameters.changes():
                estimates.national_tests[period] = round(float(ours.sum() / theirs.sum() - 1), 3)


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
