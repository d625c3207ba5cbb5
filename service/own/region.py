"""Fit a user's outbreak, and turn the fitted region into a history that scenarios can change."""

from datetime import timedelta

import numpy as np

from data.estimates.forecast import regressions
from data.regions import KNOT_SPACING, MIN_DAYS, Fit, FittedRegion, Outbreak, Record
from models.arrays import Floats
from models.seir import effects
from models.seir.history import History
from models.seir.kernel import Setting
from models.seir.own.parameters import MAX_DAYS_AHEAD, OwnParameters
from models.seir.own.projection import with_reactions
from models.seir.own.reports import completed
from service.effort import heavy_work
from service.own.forecast import make_forecast
from service.scenario import InputError
from service.seir import estimates
from service.version import VERSION

RUN_UP_DAYS = 21
MOST_INFECTED = 0.95
FEWEST_DEATHS = 10
MASK_EFFECT = OwnParameters().mask_effect


def fit_outbreak(outbreak: Outbreak) -> FittedRegion:
    from models.seir.own.fit import fit_record  # the solver is loaded with the first fit

    record, disease, us = _trimmed(outbreak.record), outbreak.disease, estimates.history()
    _check_size(outbreak)
    lead = RUN_UP_DAYS + max(disease.death_lag, disease.report_lag)
    spells = record.spells(record.first_day - timedelta(days=lead))
    paths = effects.with_masks(us.contact_paths, MASK_EFFECT)
    log_contacts = spells.by_region(paths, lead + record.days + MAX_DAYS_AHEAD, 1)[:, 0]
    reported = (record.counts(name) for name in ("deaths", "cases"))
    deaths, cases = (None if daily is None else completed(daily)[0] for daily in reported)
    try:
        with heavy_work() as checkpoint, np.errstate(all="ignore"):
            fitted = fit_record(
                outbreak.population, deaths, cases, lead, log_contacts, disease, checkpoint
            )
        np.asarray_chkfinite(
            np.r_[fitted.initial_infected, fitted.log_infection_rate, fitted.log_confirmation]
        )
    except ValueError as error:  # the solver met a number that is not finite
        raise InputError(
            "The model cannot follow these counts. Check the disease's parameters."
        ) from error
    fit = Fit(
        lead=lead,
        initial_infected=min(float(f"{fitted.initial_infected:.6g}"), outbreak.population),
        log_infection_rate=fitted.log_infection_rate.clip(-100, 100).round(5).tolist(),
        log_confirmation=fitted.log_confirmation.clip(-100, 0).round(4).tolist(),
        converged=fitted.converged,
        contact_paths=us.contact_paths.tolist(),
        employment_paths=us.employment_paths.tolist(),
        local_share=float(np.median(us.local_share)),
    )
    region = FittedRegion(
        name=outbreak.name,
        population=outbreak.population,
        disease=disease,
        record=record,
        code_version=VERSION,
        fit=fit,
    )
    forecast = make_forecast(region, history_of(region), regressions())
    return region.model_copy(update={"version": 2, "forecast": forecast})


def history_of(region: FittedRegion) -> History:
    """From the model's start to a year past the record."""
    record, fit, us = region.record, region.fit, estimates.history()
    first_day = record.first_day - timedelta(days=fit.lead)
    last = fit.lead + record.days - 1
    days = last + 1 + MAX_DAYS_AHEAD
    spells = record.spells(first_day)

    def curve(knots: list[float]) -> Floats:
        return np.interp(np.arange(days), KNOT_SPACING * np.arange(len(knots)), knots)[:, None]

    def orders(paths: list[list[float]], mask_effect: float = 0.0) -> Floats:
        return spells.by_region(effects.with_masks(np.array(paths), mask_effect), days, 1)

    job_orders = orders(fit.employment_paths)
    workers, log_employment = 1.0, job_orders
    if record.employment:
        known = {fit.lead + day: level for day, level in enumerate(record.employment) if level}
        workers, latest = next(iter(known.values())), max(known)
        logs = np.log(np.array(list(known.values())) / workers)
        log_employment = np.interp(np.arange(days), list(known), logs)[:, None]
        log_employment[latest:] += job_orders[latest:] - job_orders[latest]
    people = us.setting.population
    history = History(
        first_day=first_day,
        regions=("own",),
        disease=region.disease.biology(),
        setting=Setting(
            population=np.array([float(region.population)]),
            initial_infected=np.array([float(min(fit.initial_infected, region.population))]),
            log_transmission=orders(fit.contact_paths, MASK_EFFECT) + curve(fit.log_infection_rate),
            fatality=np.full(days, float(region.disease.fatality)),
            confirmation=np.exp(np.minimum(curve(fit.log_confirmation), 0.0)),
        ),
        local_share=np.array([fit.local_share]),
        uptake=(us.uptake @ (people / people.sum())).reshape(-1, 1),
        first_dose=first_day + timedelta(days=days),
        orders=spells,
        contact_paths=np.array(fit.contact_paths),
        employment_paths=np.array(fit.employment_paths),
        log_contacts=orders(fit.contact_paths),
        log_employment=log_employment,
        workers=np.array([workers]),
    )
    return with_reactions(history, last)


def _trimmed(record: Record) -> Record:
    """Start a week before the first count, so that the zeros above it make no difference."""
    counted = [values for values in (record.deaths, record.cases) if values and any(values)]
    first = min(int(np.flatnonzero(values)[0]) for values in counted)
    cut = max(min(first - 7, record.days - MIN_DAYS), 0)
    kept = {
        name: values[cut:] if values and any(values[cut:]) else None
        for name in ("deaths", "cases", "employment")
        for values in [getattr(record, name)]
    }
    return record.model_copy(update={"first_day": record.first_day + timedelta(days=cut), **kept})


def _check_size(outbreak: Outbreak) -> None:
    record, name = outbreak.record, outbreak.record.fitted_to
    parameter = "fatality" if name == "deaths" else "reported_share"
    share, total = getattr(outbreak.disease, parameter), sum(getattr(record, name))
    if total < FEWEST_DEATHS:
        other = " Leave that column out, to fit to cases." if record.deaths and record.cases else ""
        raise InputError(
            f"There are only {total:g} {name}, and a fit needs {FEWEST_DEATHS}.{other}"
        )
    if total / share > MOST_INFECTED * outbreak.population:
        label = outbreak.disease.declarations()[parameter].label
        raise InputError(
            f"{total:,.0f} {name}, at {100 * share:g}% of infections, would need "
            f"{total / share:,.0f} infections among {outbreak.population:,} people, and the model "
            f"infects nobody twice. Check the population and whether the counts are running "
            f'totals, or raise "{label}" ({parameter}).'
        )
