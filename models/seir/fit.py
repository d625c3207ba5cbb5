"""Estimate one region's transmission, confirmation rate and vaccine uptake."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares
from scipy.special import expit

from models.arrays import Floats, Ints, interpolate
from models.seir import vaccination
from models.seir.disease import Disease
from models.seir.kernel import Epidemic, Fear, Setting, Vaccine, run_epidemic

KNOT_SPACING = 7
WEEKLY_DRIFT = 0.12
"""Prior deviation of a week's change in the log infection rate."""
INITIAL_REPRODUCTION, INITIAL_SPREAD = 3.0, 0.3
"""Prior for R before anyone reacted, and the deviation of its log."""
DISPERSION = 2.0
"""Weekly counts are taken to scatter this many times more than Poisson counts would."""
TOTAL_SPREAD = 0.005
STEP = 1e-6


@dataclass(frozen=True)
class Outbreak:
    """One region's record. Series are by day; `vaccine` has one column."""

    population: float
    deaths: Floats
    cases: Floats
    log_contacts: Floats
    fatality: Floats
    vaccine: Vaccine
    modelled: Callable[[Epidemic], Floats] = lambda epidemic: epidemic.deaths
    """What `deaths` is compared with. Every infection counts as a case in this epidemic."""


@dataclass(frozen=True)
class RegionFit:
    initial_infected: float
    log_infection_rate: Floats
    log_confirmation: Floats
    converged: bool


@dataclass(frozen=True)
class Search:
    """How the solver goes about it. The defaults are those of the US calibration."""

    start: Floats | None = None
    """The log seed, then the log infection rate at each knot."""
    tolerance: float = 1e-12
    max_steps: int | None = None
    matched: slice | None = None
    """Days whose total must be met closely. Roots of small, noisy counts run a little low."""
    checkpoint: Callable[[], None] = lambda: None
    """Called at every step. It may raise to give up."""
    drift: float | Floats = WEEKLY_DRIFT
    """One deviation, or a column with one for each step between knots."""
    confirmation: Callable[[Floats, Floats, Floats], Floats] | None = None
    """Another estimate of its log, from the infections tested, the cases and the knots' basis."""


def knot_days(days: int) -> Ints:
    return np.arange(0, days + KNOT_SPACING - 1, KNOT_SPACING)


def fit_region(outbreak: Outbreak, disease: Disease, search: Search | None = None) -> RegionFit:
    """Fit beta = kappa zeta (equation 1) to deaths, then the confirmation rate to cases.

    The contact rate kappa is given. The log infection rate zeta is a random walk with weekly
    knots, found by penalised least squares on the square roots of weekly deaths and of running
    totals. Both are kept: totals alone would not follow waves, and weeks alone would drift.
    """
    search = search or Search()
    basis = _basis(len(outbreak.deaths))
    observed = _roots(outbreak.deaths[:, None])
    centre = np.log(INITIAL_REPRODUCTION / disease.infectious_days)

    def simulate(guesses: Floats) -> Epidemic:
        log_transmission = outbreak.log_contacts[:, None] + basis @ guesses[1:]
        return _replay(outbreak, disease, np.exp(guesses[0]), log_transmission)

    def residuals(guesses: Floats) -> Floats:
        search.checkpoint()
        deaths = outbreak.modelled(simulate(guesses))
        totals = [
            (np.sqrt(deaths[days].sum(axis=0) / outbreak.deaths[days].sum()) - 1) * 2 / TOTAL_SPREAD
            for days in ([search.matched] if search.matched else [])
        ]
        return np.vstack([
            _roots(deaths) - observed,
            *totals,
            np.diff(guesses[1:], axis=0) / search.drift,
            (guesses[1] - centre) / INITIAL_SPREAD,
        ])  # fmt: skip

    def jacobian(guess: Floats) -> Floats:
        # Each nudged guess runs as a region of its own, so one kernel call gives every column.
        nudges = STEP * np.eye(len(guess), len(guess) + 1, 1)
        columns = residuals(guess[:, None] + nudges)
        return (columns[:, 1:] - columns[:, :1]) / STEP

    solution = least_squares(
        lambda guess: residuals(guess[:, None])[:, 0],
        _first_guess(outbreak, disease) if search.start is None else search.start,
        jacobian,
        method="lm",
        ftol=search.tolerance,
        max_nfev=search.max_steps,
    )
    tested = np.diff(simulate(solution.x[:, None]).cases_total[:, 0], prepend=0.0)
    confirmation = search.confirmation or partial(_fit_confirmation, search=search)
    return RegionFit(
        initial_infected=float(np.exp(solution.x[0])),
        log_infection_rate=solution.x[1:],
        log_confirmation=confirmation(tested, outbreak.cases, basis),
        converged=bool(solution.success),
    )


def fit_uptake(campaign_day: Floats, share: Floats) -> Floats:
    """Fit three logistic waves to the share with a first dose; see `vaccination.uptake`."""
    days = campaign_day.astype(int)
    solution = least_squares(
        lambda waves: vaccination.uptake(waves.reshape(1, 3, 3), days.max() + 1)[days, 0] - share,
        [0.1, 45, 12, 0.4, 115, 18, 0.2, 290, 50],
        bounds=([0, 20, 5, 0, 80, 8, 0, 180, 20], [0.5, 80, 30, 0.8, 180, 40, 0.5, 420, 90]),
        x_scale="jac",
    )
    return np.asarray(solution.x).reshape(3, 3)


def _basis(days: int) -> Floats:
    knots = knot_days(days)
    return interpolate(knots, np.eye(len(knots)), days)


def _roots(daily: Floats) -> Floats:
    """Counts on a scale where their noise is about 1: weekly sums, then every fourth total."""
    weekly = np.add.reduceat(daily, np.arange(0, len(daily), 7), axis=0)
    totals = np.cumsum(weekly, axis=0)[3::4]
    return 2 * np.sqrt(np.vstack([weekly, totals]) + 3 / 8) / DISPERSION


def _replay(
    outbreak: Outbreak, disease: Disease, initial_infected: Floats, log_transmission: Floats
) -> Epidemic:
    """Run the given transmission with every infection confirmed and no feedback."""
    copies = len(initial_infected)
    ones = np.ones_like(log_transmission)
    population = np.full(copies, float(outbreak.population))
    seeds = np.minimum(initial_infected, population)
    return run_epidemic(
        disease,
        Setting(population, seeds, log_transmission, outbreak.fatality, ones),
        outbreak.vaccine._replace(uptake=np.repeat(outbreak.vaccine.uptake, copies, axis=1)),
        Fear(0.0, 1, np.ones(copies), ones),
    )


def _first_guess(outbreak: Outbreak, disease: Disease) -> Floats:
    """Start from R = 3 until the first deaths' infections, then R = 1, seeded to match."""
    days = len(outbreak.deaths)
    knots = knot_days(days)
    turn = int(np.searchsorted(np.cumsum(outbreak.deaths), 0.02 * outbreak.deaths.sum()))
    early = knots < turn - disease.death_lag
    steady = -outbreak.log_contacts[np.minimum(knots, days - 1)]
    rate = np.where(early, np.log(INITIAL_REPRODUCTION), steady) - np.log(disease.infectious_days)
    log_transmission = outbreak.log_contacts + _basis(days) @ rate
    trial_seed = 1e-3
    trial = _replay(outbreak, disease, np.array([trial_seed]), log_transmission[:, None])
    seed = trial_seed * max(outbreak.deaths.sum(), 1.0) / trial.deaths.sum()
    return np.concatenate([[np.log(seed)], rate])


def _fit_confirmation(tested: Floats, cases: Floats, basis: Floats, search: Search) -> Floats:
    """The log of a smooth share, at most 1, that turns past infections into the reported cases."""
    observed = _roots(cases[:, None])[:, 0]

    def log_share(logits: Floats) -> Floats:
        return np.log(expit(logits))

    def residuals(logits: Floats) -> Floats:
        search.checkpoint()
        modelled = np.exp(basis @ log_share(logits)) * tested
        misfit = _roots(modelled[:, None])[:, 0] - observed
        # Weekly cases are counted in thousands, and their noise grows with them.
        noise = np.maximum(1.0, 0.03 * observed)
        return np.concatenate([misfit / noise, np.diff(logits) / 0.4, (logits + 1) / 5])

    start, tolerance = np.full(basis.shape[1], -1.0), max(search.tolerance, 1e-8)
    return log_share(least_squares(residuals, start, method="lm", ftol=tolerance).x)
