"""From the public record to the committed estimates."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
from tqdm import tqdm

from data.estimates.seir import (
    Curve,
    FitQuality,
    OrderDates,
    RegionEstimates,
    SeirEstimates,
    Transmission,
)
from data.readers.orders import Area
from data.sources import SOURCES, DataError
from models.arrays import Floats
from models.counts import daily_counts
from models.seir import aggregate, effects, fit, indexes, vaccination
from models.seir.disease import Disease, fatality_path
from models.seir.effects import CLOSURES, ORDERS
from models.seir.fits import CENTRAL, FITS, Form
from models.seir.history import History
from models.seir.kernel import Vaccine
from models.seir.parameters import (
    FIRST_DAY,
    FIRST_DOSE,
    LAST_DAY,
    STUDY_END,
    STUDY_START,
    SeirParameters,
)
from models.seir.simulate import baseline
from models.spells import NEVER
from models.states import STATES
from service.seir.record import FILES, Record
from service.seir.record import read_record as read_record
from service.version import VERSION

# Infections in June 2021 show in deaths only in July.
CALENDAR = pd.date_range(FIRST_DAY, LAST_DAY + timedelta(days=31))
FEBRUARY = slice(0, 29)
INDEX_SPACING = 3
FATALITY_FALLS = (date(2020, 4, 15), date(2020, 8, 15))
CHECK_DATES = (STUDY_END, date(2020, 12, 31), LAST_DAY)


def calibrate(record: Record, disease: Disease | None = None, quiet: bool = False) -> SeirEstimates:
    """Every fit, or only one for the given disease."""
    every_fit, disease = disease is None, disease or Disease()
    states = tqdm(STATES, "Fitting states", unit="state", disable=quiet)
    estimates = SeirEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in FILES},
        first_day=FIRST_DAY,
        last_day=LAST_DAY,
        first_dose=FIRST_DOSE,
        fatality_falls=FATALITY_FALLS,
        regions={state: _estimate_state(record, state, disease) for state in states},
    )
    contact_paths, employment_paths = order_paths(estimates.history(disease))
    estimates.contact_paths = contact_paths.round(6).tolist()
    estimates.employment_paths = employment_paths.round(6).tolist()
    history = estimates.history(disease)
    estimates.triggers = _trigger_levels(history)
    estimates.quality = fit_quality(history, record)
    for state, region in estimates.regions.items():
        region.components = monthly_components(history, state)
    return _with_other_fits(record, estimates) if every_fit else estimates


def _with_other_fits(record: Record, estimates: SeirEstimates) -> SeirEstimates:
    """Fit transmission again under each other form. Indexes and orders stay as they are."""
    for name in tqdm([name for name in FITS if name != CENTRAL], "Other fits", unit="fit"):
        estimates.other_fits[name] = {
            state: refit(record, state, region.log_contacts, region.vaccine_waves, FITS[name])
            for state, region in estimates.regions.items()
        }
        if estimates.quality:
            quality = fit_quality(estimates.history(fit=name), record)
            estimates.quality.other_fits[name] = quality.national_deaths
    return estimates


def refit(
    record: Record, state: str, log_contacts: Curve, waves: list[list[float]], form: Form
) -> Transmission:
    days = len(CALENDAR)
    falls_from, falls_until = ((day - FIRST_DAY).days for day in FATALITY_FALLS)
    outbreak = fit.Outbreak(
        population=int(record.population[state]),
        deaths=daily_counts(np.nan_to_num(_daily(record.totals["deaths"], state))),
        cases=daily_counts(np.nan_to_num(_daily(record.totals["cases"], state))),
        log_contacts=log_contacts.daily(days),
        fatality=form.fatality_scale * fatality_path(days, falls_from, falls_until),
        vaccine=Vaccine(
            vaccination.uptake(np.array([waves])),
            vaccination.campaign_days(days, (FIRST_DOSE - FIRST_DAY).days, 1.0),
            form.vaccine_efficacy,
            form.protection_delay,
        ),
    )
    fitted = fit.fit_region(outbreak, form.disease)
    if not fitted.converged:
        raise DataError(f"The fit for {STATES[state]} did not converge.")
    return Transmission(
        initial_infected=float(f"{fitted.initial_infected:.6g}"),
        log_infection_rate=_curve(fitted.log_infection_rate, fit.KNOT_SPACING),
        log_confirmation=_curve(fitted.log_confirmation, fit.KNOT_SPACING),
    )


def order_paths(history: History, count_lifting: bool = False) -> tuple[Floats, Floats]:
    """The paper's described paths, at the sizes that give its averages for March to May 2020.

    The averages are taken with no order lifted. The paper mentions no end dates, and only so do
    they agree with the sizes that it describes and with the effect that it gives for mid-April.
    """
    actual = history.orders
    if not count_lifting:
        actual = replace(actual, end=np.full_like(actual.end, NEVER))
    period = range(history.day(STUDY_START), history.day(STUDY_END) + 1)
    people = history.setting.population / history.setting.population.sum()
    workers = history.employment[period].mean(axis=0)
    contact_means = effects.MEAN_CONTACT_EFFECT * effects.CONTACT_SPLIT
    job_means = effects.MEAN_JOBS_EFFECT * effects.JOBS_SPLIT
    contact_paths = effects.described(effects.CONTACT_SHAPES)
    job_paths = effects.described(effects.EMPLOYMENT_SHAPES)
    return (
        effects.scaled(contact_paths, actual, people, period, contact_means),
        effects.scaled(job_paths, actual, workers, period, job_means),
    )


def fit_quality(history: History, record: Record) -> FitQuality:
    epidemic = history.baselines["recent"]
    deaths = epidemic.deaths.cumsum(axis=0)

    def national(modelled: Floats, reported: pd.DataFrame) -> dict[date, float]:
        total = reported.sum(axis=1)
        return {
            day: round(float(modelled[history.day(day)].sum() / total[str(day)] - 1), 4)
            for day in CHECK_DATES
        }

    by_state = deaths[-1] / record.totals["deaths"].loc[str(LAST_DAY)] - 1
    official = record.official_employment.loc[str(FIRST_DAY) : str(LAST_DAY)].sum(axis=1)
    return FitQuality(
        national_deaths=national(deaths, record.totals["deaths"]),
        national_cases=national(epidemic.cases_total, record.totals["cases"]),
        final_deaths_by_state=dict(zip(STATES, by_state.round(4), strict=True)),
        employment={
            day.date(): int(round(history.employment[history.day(day.date())].sum() - jobs, -3))
            for day, jobs in zip(official.index, official, strict=True)
        },
    )


def monthly_components(history: History, state: str) -> dict[str, list[float]]:
    world = baseline(history, SeirParameters())
    drivers = aggregate.drivers(history, world, aggregate.membership(history, state))
    monthly = pd.DataFrame(drivers, CALENDAR[: history.days]).resample("MS").mean()
    parts = {}
    for outcome in ("contacts", "jobs"):
        parts[f"{outcome}_precaution"] = monthly[f"{outcome}_precaution"]
        parts[f"{outcome}_fear"] = monthly[f"{outcome}_fear"]
        parts[f"{outcome}_orders"] = monthly[[f"{outcome}_{name}" for name in CLOSURES]].sum(axis=1)
    return {name: (part.round(4) + 0.0).tolist() for name, part in parts.items()}


def order_dates(areas: list[Area], state: str) -> dict[str, list[OrderDates]]:
    return {
        order: [
            OrderDates(share=area.share, dates=[day for pair in area.windows for day in pair])
            for area in areas
            if (area.order, area.state) == (order, state)
        ]
        for order in ORDERS
    }


def _estimate_state(record: Record, state: str, disease: Disease) -> RegionEstimates:
    exposure = _daily(record.contact_proxies[0], state)
    log_contacts, _ = _index(record.contact_proxies, state, exposure)
    official = np.log(_daily(record.official_employment, state))
    log_employment, log_workers = _index(record.employment_proxies, state, official)
    waves = _vaccine_waves(record, state).tolist()
    form = FITS[CENTRAL]._replace(disease=disease)
    shares = record.counties.loc[record.counties["state"] == state, "share"].to_numpy()
    first, every = order_dates(record.orders, state), order_dates(record.all_orders, state)
    return RegionEstimates(
        **dict(refit(record, state, log_contacts, waves, form)),
        population=int(record.population[state]),
        workers=round(np.exp(log_workers)),
        local_share=round(float(np.exp(shares @ np.log(shares))), 5),
        log_contacts=log_contacts,
        log_employment=log_employment,
        vaccine_waves=waves,
        orders=first,
        with_second_closures={
            k: areas for k, areas in every.items() if areas not in ([], first[k])
        },
    )


def _daily(panel: pd.DataFrame, state: str) -> Floats:
    return panel[state].reindex(CALENDAR).to_numpy(float, copy=True)


def _curve(values: Floats, spacing: int) -> Curve:
    return Curve(spacing=spacing, values=(values.round(4) + 0.0).tolist())


def _index(proxies: list[pd.DataFrame], state: str, reference: Floats) -> tuple[Curve, float]:
    """A log index against its February mean, and that mean."""
    score = indexes.first_component(np.column_stack([_daily(proxy, state) for proxy in proxies]))
    index = indexes.scaled_to(score, reference)
    base = float(index[FEBRUARY].mean())
    return _curve(index[::INDEX_SPACING] - base, INDEX_SPACING), base


def _vaccine_waves(record: Record, state: str) -> Floats:
    """Fitted to the whole of 2021, which an earlier or faster campaign reaches."""
    doses = record.first_doses[state].loc[:"2021-12-31"].dropna()
    campaign_day = (pd.DatetimeIndex(doses.index) - pd.Timestamp(FIRST_DOSE)).days.to_numpy(float)
    return fit.fit_uptake(campaign_day, doses.to_numpy() / record.population[state]).round(4)


def _trigger_levels(history: History) -> list[float]:
    """Section VIII.B: cases per head when states issued their first, second and third closure."""
    orders = history.orders
    cases = history.baselines["recent"].cases_total / history.setting.population * 100_000
    levels: list[list[float]] = [[] for _ in CLOSURES]
    for region in range(len(history.regions)):
        issued = orders.start[(orders.region == region) & (orders.order < len(CLOSURES)), 0]
        for rank, day in enumerate(np.sort(issued)):
            if day < history.days:
                levels[rank].append(cases[day - 1, region])
    return [round(float(np.quantile(level, 0.25)), 1) for level in levels]
