"""Estimate one region's 17 parameters, many times over, and weigh the fits (section 3.3)."""

import itertools
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import nnls

from models.arrays import Floats
from models.information.kernel import Lanes, Paths, Setting, Traits, run_epidemic
from models.information.newton import Solution, minimise
from models.information.prior import Prior
from models.information.spread import NO_SLOWING, slowing_path

FITS = 28
HELD_OUT_DAYS = 7
STARTS = 4
SEEDS = sum(name.startswith("seed_") for name in Traits._fields)
RESCALINGS = 200
"""At most. They stop once no scale moves by more than the share `SETTLED`."""
SETTLED = 1e-4
ROUGH, CLOSE, TIGHT = 1e-3, 1e-6, 1e-11
"""A search stops once a step cuts the cost by less than this share."""
DAYS_PER_OBSERVATION = 7
"""The series are seven-day means, so seven days weigh as one observation against the prior."""
LEAST_MISFIT = 1e-6
CORNER = 0.002
"""A search stalls on the sharp corner where mobility meets its cap, so the fit rounds it off."""


@dataclass(frozen=True)
class Outbreak:
    """One region's record, by day: running totals, and mobility. `setting` has one region."""

    setting: Setting
    cases: Floats
    deaths: Floats
    mobility: Floats
    slowing_from: int | None = None
    """The day from which outings may grow safer, if they may."""

    @property
    def observed(self) -> Floats:
        return np.array([self.cases, self.deaths, self.mobility])

    def modelled(self, traits: Floats) -> Floats:
        """The same three series, as [series, day, lane]."""
        return _series(self.paths(traits))

    def paths(self, traits: Floats) -> Paths:
        return run_epidemic(traits, Lanes.apart(traits.shape[1]), self.setting)[0]

    def slowed(self, slowing: Floats) -> Setting:
        """With the region repeated for each lane of `slowing[final or speed, lane]`."""
        given, lanes = self.setting, slowing.shape[1]
        path = slowing_path(len(given.masking), self.slowing_from or 0, *slowing)
        regional = (values.repeat(lanes, axis=-1) for values in given[:5])
        return Setting._make([*regional, given.masking * path, *given[6:]])

    def holding(self, slowing: tuple[float, float]) -> "Outbreak":
        return replace(self, setting=self.slowed(np.array(slowing)[:, None]), slowing_from=None)


@dataclass(frozen=True)
class Ensemble:
    traits: Floats
    """As [trait, fit], from the longest sample to the shortest."""
    weights: Floats
    converged: bool
    slowing: tuple[float, float] = NO_SLOWING
    """Its final level and speed, which all the fits share."""


def fit_ensemble(outbreak: Outbreak, prior: Prior, fits: int = FITS) -> Ensemble:
    """Fit samples that each end a day sooner than the last, then weigh them on the last week.

        SSE = sum ((O - O_M) / s_O)^2 + ((F - F_M) / s_F)^2 + ((m - m_M) / s_m)^2    (equation 31)

    plus the prior. The paper has no scales s, and so adds counts to a share. Here each is the
    typical misfit of its series, found by refitting the longest sample until they settle. The
    better the model fits, the less the prior counts. A sample's last totals weigh as much as all
    its days together, so that each fit carries on from where its record ends. Any slowing is
    fitted on the longest sample, and held for the others.
    """
    longest, first = len(outbreak.cases) - HELD_OUT_DAYS, int(outbreak.setting.first_case[0])
    best, scales, slowing = _fit_sample(outbreak, prior, longest)
    outbreak = outbreak.holding(slowing)
    problem, solutions = _Problem(outbreak, prior), [best]
    for days in range(longest - 1, longest - fits, -1):
        solutions.append(problem.solve(slice(first, days), scales, solutions[-1].guess, TIGHT))
    traits = problem.traits(np.array([found.guess for found in solutions]).T)
    errors = outbreak.modelled(traits) - outbreak.observed[..., None]
    held_out = errors[:2, longest:] / _sizes(outbreak, longest)[:2, None, None]
    weights = best_weights(held_out.reshape(-1, fits))
    return Ensemble(traits, weights, all(found.converged for found in solutions), slowing)


def fit_whole(outbreak: Outbreak, prior: Prior) -> Ensemble:
    """One fit to the whole record, with no week held out.

    With no slowing the model fits badly, and needs the wider search of `_reseeded`.
    """
    best, _, slowing = _fit_sample(
        outbreak, prior, len(outbreak.cases), reseed=outbreak.slowing_from is None
    )
    traits = _Problem(outbreak, prior).traits(best.guess[:, None])
    return Ensemble(traits, np.ones(1), best.converged, slowing)


def best_weights(errors: Floats) -> Floats:
    """Minimise |errors @ w|^2 (equation 35) over weights that are not negative and sum to 1.

    For u = c w, |errors @ u|^2 + (c - 1)^2 is least at the same w, and is a problem for NNLS.
    """
    system = np.vstack([errors / max(abs(errors).max(), 1e-300), np.ones(errors.shape[1])])
    weights, _ = nnls(system, np.eye(len(system))[-1], maxiter=100 * errors.shape[1])
    return weights / weights.sum()


def _series(paths: Paths) -> Floats:
    return np.array([paths.cases.cumsum(axis=0), paths.deaths.cumsum(axis=0), paths.mobility])


class _Problem:
    """The unknowns are the logits of the free traits, then of the slowing if there is one."""

    def __init__(self, outbreak: Outbreak, prior: Prior) -> None:
        self.outbreak, self.prior = outbreak, prior
        parts = [prior] if outbreak.slowing_from is None else [prior, prior.slowing]
        self.centre = np.concatenate([part.centre[part.free] for part in parts])
        self.spread = np.concatenate([part.spread[part.free] for part in parts])

    def traits(self, guesses: Floats) -> Floats:
        free = self.prior.free
        logits = np.zeros((len(free), guesses.shape[1]))
        logits[free] = guesses[: free.sum()]
        return self.prior.traits(logits, float(self.outbreak.setting.population[0]))

    def slowing(self, guesses: Floats) -> Floats:
        return self.prior.slowing.values(guesses[self.prior.free.sum() :])

    def misfit(self, guesses: Floats, sample: slice) -> Floats:
        """As [series, day, lane]."""
        lanes, setting = Lanes.apart(guesses.shape[1]), self.outbreak.setting
        if self.outbreak.slowing_from is not None:
            setting = self.outbreak.slowed(self.slowing(guesses))
            lanes = lanes._replace(region=lanes.column)
        modelled = _series(run_epidemic(self.traits(guesses), lanes, setting, CORNER)[0])
        return modelled[:, sample] - self.outbreak.observed[:, sample, None]

    def solve(self, sample: slice, scales: Floats, start: Floats, tolerance: float) -> Solution:
        days = sample.stop - sample.start
        weight = np.ones((1, days, 1)) / (scales[:, None, None] * np.sqrt(DAYS_PER_OBSERVATION))
        weight[:2, -1] *= np.sqrt(days)

        def residuals(guesses: Floats) -> Floats:
            surprise = (guesses - self.centre[:, None]) / self.spread[:, None]
            return np.concatenate([*(weight * self.misfit(guesses, sample)), surprise])

        return minimise(residuals, start, tolerance)


def _reseeded(problem: _Problem, sample: slice, scales: Floats, start: Floats) -> Solution:
    """Any of the five seeds can start an outbreak, so the cost has many local optima, and rounding
    can decide which a search ends in. Try each seed, alone and added, until none does better."""
    seeds = np.arange(-SEEDS, 0) + problem.prior.free.sum()
    best = problem.solve(sample, scales, start, CLOSE)
    while True:
        bare = best.guess.copy()
        bare[seeds] = problem.centre[seeds]
        tried = []
        for base, seed in itertools.product((bare, best.guess), seeds):
            guess = base.copy()
            guess[seed] = best.guess[seeds].max()
            tried.append(problem.solve(sample, scales, guess, CLOSE))
        last, best = best, min([best, *tried], key=lambda found: found.cost)
        if best.cost > (1 - ROUGH) * last.cost:
            return best


def _sizes(outbreak: Outbreak, days: int) -> Floats:
    return np.maximum(outbreak.observed[:, :days].max(axis=1), 1.0)


def _fit_sample(
    outbreak: Outbreak, prior: Prior, days: int, reseed: bool = False
) -> tuple[Solution, Floats, tuple[float, float]]:
    """The traits from the best of several starts, their misfits as scales, and the slowing."""
    problem, sizes = _Problem(outbreak, prior), _sizes(outbreak, days)
    sample = slice(int(outbreak.setting.first_case[0]), days)
    scales = 0.02 * sizes
    draws = np.random.default_rng(0).standard_normal((STARTS, len(problem.centre)))
    starts = [problem.centre, *(problem.centre + draws[1:])]
    tried = (problem.solve(sample, scales, start, ROUGH) for start in starts)
    best = min(tried, key=lambda found: found.cost)
    if reseed:
        best = _reseeded(problem, sample, scales, best.guess)
    for _ in range(RESCALINGS):
        misfit = problem.misfit(best.guess[:, None], sample)[..., 0]
        last, scales = scales, np.maximum(np.sqrt(np.mean(misfit**2, axis=1)), LEAST_MISFIT * sizes)
        best = problem.solve(sample, scales, best.guess, TIGHT)
        if np.allclose(scales, last, rtol=SETTLED, atol=0):
            break
    else:
        best = best._replace(converged=False)
    if outbreak.slowing_from is None:
        return best, scales, NO_SLOWING
    final, speed = problem.slowing(best.guess[:, None])[:, 0].tolist()
    return best._replace(guess=best.guess[: prior.free.sum()]), scales, (final, speed)
