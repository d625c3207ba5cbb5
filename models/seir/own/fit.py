"""Fit a user's record with the US calibration's `fit_region`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d

from models.arrays import Floats
from models.seir import fit
from models.seir.disease import Disease
from models.seir.kernel import MAX_TRANSMISSION, Epidemic, Vaccine
from models.seir.own.parameters import DiseaseParameters
from models.seir.own.reports import smoothed

TOLERANCE = 1e-3
FEWEST_STEPS, DAY_STEPS = 60, 60_000
"""A short record's steps are cheap, and a young outbreak needs more of them."""
LARGEST_WEEK = 1000.0
"""Counts are scaled down to this peak: the error in large ones is not that of counting."""
RUN_UP_GROWTH = 0.15
"""The daily growth that is assumed to have led up to the record's first week."""
TURN_FREEDOM = 4.0
RATIO_DAYS = 28
FEWEST_FOR_RATIO = 20


def fit_record(
    population: float,
    deaths: Floats | None,
    cases: Floats | None,
    lead: int,
    log_contacts: Floats,
    disease: DiseaseParameters,
    checkpoint: Callable[[], None],
) -> fit.RegionFit:
    """Fit to deaths, or else to cases as a fixed share of infections.

    The model starts `lead` days before the counts. `log_contacts` runs from then to past their end.
    """
    biology, series, share, lag = disease.biology(), deaths, disease.fatality, disease.death_lag
    if series is None:
        assert cases is not None
        series, share, lag = cases, disease.reported_share, disease.report_lag
    target = _with_run_up(smoothed(series), lead)
    reported = np.zeros_like(target)
    both = deaths is not None and cases is not None
    if both and cases is not None:
        reported = _with_run_up(smoothed(cases), lead)
        target, reported = _with_deaths_to_come(target, reported, biology)
    scale = min(1.0, LARGEST_WEEK / (7 * target.max()))
    days = len(target)

    def modelled(epidemic: Epidemic) -> Floats:
        if deaths is None:
            return scale * share * np.diff(epidemic.cases_total, axis=0, prepend=0.0)
        return scale * epidemic.deaths

    outbreak = fit.Outbreak(
        population=population,
        deaths=scale * target,
        cases=reported,
        log_contacts=log_contacts[:days],
        fatality=np.full(days, float(disease.fatality)),
        vaccine=Vaccine(np.zeros((2, 1)), np.zeros(days), 0.0, 0),
        modelled=modelled,
    )
    recorded = slice(lead, lead + len(series))
    start = _start(outbreak, biology, scale * share, lag)
    drift = _drift(start[1:])
    steps = max(FEWEST_STEPS, DAY_STEPS // days)
    search = fit.Search(start, TOLERANCE, steps, recorded, checkpoint, drift, _confirmation)
    fitted = fit.fit_region(outbreak, biology, search)
    if both:
        return fitted
    assumed = np.full_like(fitted.log_confirmation, np.log(disease.reported_share))
    return replace(fitted, log_confirmation=assumed)


def _drift(rate: Floats) -> Floats:
    """Let the rate move faster around the weeks in which the counts themselves turn sharply."""
    turn = maximum_filter1d(np.abs(np.diff(rate)), 3)
    return np.maximum(fit.WEEKLY_DRIFT, TURN_FREEDOM * turn**2)[:, None]


def _confirmation(tested: Floats, cases: Floats, basis: Floats) -> Floats:
    """Cases over infections around each knot, at most 1. One case is lent at the overall share."""
    overall = (cases.sum() + 1) / (tested.sum() + 1)
    return np.log(np.minimum((cases @ basis + 1) / (tested @ basis + 1 / overall), 1.0))


def _with_run_up(daily: Floats, lead: int) -> Floats:
    """A record that opens in mid-epidemic needs an epidemic to have come before it."""
    return np.r_[daily[0] * np.exp(RUN_UP_GROWTH * np.arange(-lead, 0)), daily]


def _with_deaths_to_come(deaths: Floats, cases: Floats, disease: Disease) -> tuple[Floats, Floats]:
    """Cases show infections sooner than deaths do. Continue deaths by that many days, at the
    last four weeks' ratio of deaths to the cases before them.
    """
    sooner = disease.death_lag - disease.report_lag
    if sooner <= 0:
        return deaths, cases
    died, found = deaths[-RATIO_DAYS:].sum(), cases[:-sooner][-RATIO_DAYS:].sum()
    if died < 1 or found < FEWEST_FOR_RATIO:
        return deaths, cases
    return np.r_[deaths, died / found * cases[-sooner:]], np.pad(cases, (0, sooner), "edge")


def _start(outbreak: fit.Outbreak, disease: Disease, share: float, lag: int) -> Floats:
    """Read transmission off the counts: growth r needs R S / N = (1 + r latent)(1 + r infectious).

    The calibration's own first guess suits one wave from a known start, and not years of them.
    """
    days = len(outbreak.deaths)
    floor = min(0.02, 0.01 * outbreak.deaths.mean())
    level = gaussian_filter1d(outbreak.deaths, 7, mode="nearest")[lag:] + floor
    onsets = np.pad(level, (0, lag), "edge") / share
    infectious_days = disease.infectious_days
    growth = np.gradient(np.log(onsets))
    growth = growth.clip(-0.8 / max(infectious_days, disease.latent_days), 0.4)
    susceptible = np.maximum(1 - np.cumsum(onsets) / outbreak.population, 0.05)
    needed = (1 + growth * disease.latent_days) * (1 + growth * infectious_days) / susceptible
    transmission = np.minimum(needed / infectious_days, 0.9 * MAX_TRANSMISSION)
    rate = (np.log(transmission) - outbreak.log_contacts)[np.minimum(fit.knot_days(days), days - 1)]
    return np.r_[np.log(onsets[0] * (disease.latent_days + infectious_days)), rate]
