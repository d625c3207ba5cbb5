"""Estimate one region's 17 parameters, many times over, and weigh the fits (section 3.3)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, nnls

from models.arrays import Floats
from models.information.kernel import Lanes, Paths, Setting, run_epidemic
from models.information.prior import Prior

FITS = 28
HELD_OUT_DAYS = 7
STARTS = 6
RESCALINGS = 3
DAYS_PER_OBSERVATION = 7
"""The series are seven-day means, so seven days weigh as one observation against the prior."""
MOST_INFECTED = 0.15
"""The prior turns steeply against a larger share. Without that, a few states' epidemics are
explained by nearly everyone having been infected."""
LEAST_MISFIT = 1e-6
STEP = 1e-6


@dataclass(frozen=True)
class Outbreak:
    """One region's record, by day: running totals, and mobility. `setting` has one region."""

    setting: Setting
    cases: Floats
    deaths: Floats
    mobility: Floats

    @property
    def observed(self) -> Floats:
        return np.array([self.cases, self.deaths, self.mobility])

    def modelled(self, traits: Floats) -> Floats:
        """The same three series, as [series, day, lane]."""
        return _series(self.paths(traits))

    def paths(self, traits: Floats) -> Paths:
        return run_epidemic(traits, Lanes.apart(traits.shape[1]), self.setting)[0]


@dataclass(frozen=True)
class Ensemble:
    traits: Floats
    """As [trait, fit], from the longest sample to the shortest."""
    weights: Floats
    converged: bool


class _Solution(NamedTuple):
    cost: float
    logits: Floats
    converged: bool


def fit_ensemble(outbreak: Outbreak, prior: Prior, fits: int = FITS) -> Ensemble:
    """Fit samples that each end a day sooner than the last, then weigh them on the last week.

        SSE = sum ((O - O_M) / s_O)^2 + ((F - F_M) / s_F)^2 + ((m - m_M) / s_m)^2    (equation 31)

    plus the prior. The paper has no scales s, and so adds counts to a share. Here each is the
    typical misfit of its series, found by refitting the longest sample a few times. The better the
    model fits, the less the prior counts. A sample's last totals weigh as much as all its days
    together, so that each fit carries on from where its record ends.
    """
    longest = len(outbreak.cases) - HELD_OUT_DAYS
    first, population = int(outbreak.setting.first_case[0]), float(outbreak.setting.population[0])
    sizes = np.maximum(outbreak.observed[:, :longest].max(axis=1), 1.0)

    def solve(start: Floats, days: int, tolerance: float) -> _Solution:
        return _solve(outbreak, slice(first, days), scales, prior, start, tolerance)

    scales = 0.02 * sizes
    draws = np.random.default_rng(0).standard_normal((STARTS, len(prior.centre)))
    starts = [prior.centre, *(prior.centre + draws[1:])]
    best = min((solve(start, longest, 1e-4) for start in starts), key=lambda found: found.cost)
    for _ in range(RESCALINGS):
        modelled = outbreak.modelled(prior.traits(best.logits[:, None], population))[..., 0]
        misfit = (modelled - outbreak.observed)[:, first:longest]
        scales = np.maximum(np.sqrt(np.mean(misfit**2, axis=1)), LEAST_MISFIT * sizes)
        best = solve(best.logits, longest, 1e-7)
    solutions = [best]
    for days in range(longest - 1, longest - fits, -1):
        solutions.append(solve(solutions[-1].logits, days, 1e-7))
    traits = prior.traits(np.array([found.logits for found in solutions]).T, population)
    errors = outbreak.modelled(traits) - outbreak.observed[..., None]
    held_out = errors[:2, longest:] / sizes[:2, None, None]
    weights = best_weights(held_out.reshape(-1, fits))
    return Ensemble(traits, weights, all(found.converged for found in solutions))


def best_weights(errors: Floats) -> Floats:
    """Minimise |errors @ w|^2 (equation 35) over weights that are not negative and sum to 1.

    For u = c w, |errors @ u|^2 + (c - 1)^2 is least at the same w, and is a problem for NNLS.
    """
    system = np.vstack([errors / max(abs(errors).max(), 1e-300), np.ones(errors.shape[1])])
    weights, _ = nnls(system, np.eye(len(system))[-1], maxiter=100 * errors.shape[1])
    return weights / weights.sum()


def _series(paths: Paths) -> Floats:
    return np.array([paths.cases.cumsum(axis=0), paths.deaths.cumsum(axis=0), paths.mobility])


def _solve(
    outbreak: Outbreak,
    sample: slice,
    scales: Floats,
    prior: Prior,
    start: Floats,
    tolerance: float,
) -> _Solution:
    population = float(outbreak.setting.population[0])
    observed = outbreak.observed[:, sample, None]
    weight = 1 / (scales[:, None, None] * np.sqrt(DAYS_PER_OBSERVATION))
    weight = np.repeat(weight, observed.shape[1], axis=1)
    weight[:2, -1] *= np.sqrt(observed.shape[1])
    nudges = STEP * np.eye(len(start), len(start) + 1, 1)

    def residuals(logits: Floats) -> Floats:
        paths = outbreak.paths(prior.traits(logits, population))
        misfit = weight * (_series(paths)[:, sample] - observed)
        infected = paths.infections[sample].sum(axis=0, keepdims=True) / population
        too_many = (infected / MOST_INFECTED) ** 4
        surprise = (logits - prior.centre[:, None]) / prior.spread[:, None]
        return np.concatenate([*misfit, surprise, too_many])

    def jacobian(logits: Floats) -> Floats:
        # Each nudged guess runs as a lane of its own, so one kernel call gives every column.
        columns = residuals(logits[:, None] + nudges)
        return (columns[:, 1:] - columns[:, :1]) / STEP

    found = least_squares(
        lambda logits: residuals(logits[:, None])[:, 0],
        start,
        jacobian,
        method="lm",
        x_scale=prior.spread,
        ftol=tolerance,
    )
    return _Solution(found.cost, found.x, bool(found.success))
