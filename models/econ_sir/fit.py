"""Estimate the model from counties' cases, deaths and activity (section 5).

The estimate maximises equation 36 times a prior on the common parameters, by Fisher scoring. Each
step takes the national force of infection as given and then updates it. Counties then share only
the common parameters, so a step solves one 3 x 3 system a county and one small dense system.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit, xlogy

from models.arrays import Floats, Ints
from models.econ_sir.common import REPORTING_DELAY, Common, as_reported
from models.econ_sir.country import Areas, Country, JobLink, outflow

WEEK = 7
CASE_DISPERSION, DEATH_DISPERSION = 2.0, 8.0
"""Of the negative binomial for a week in a county of average size. Deaths are the more reliable."""
ACTIVITY_ERROR = 0.1202
"""Table 2's, for a county of average size."""
STRAY_COUNT = 0.05
"""Added to each expected count, so that a report before the outbreak is not impossible."""

TIGHT, LOOSE = 0.002, 0.5
ORDERS = ("school_threshold", "takeout_threshold", "home_threshold")
DISEASE = ("onset", "silent_recovery", "recovery", "death")
PRIOR: Mapping[str, float] = {
    **dict.fromkeys(Common._fields, LOOSE),
    **dict.fromkeys((*DISEASE, *ORDERS, "spread", "quarantine_threshold"), TIGHT),
    "transmission": 0.1,
    "infection_cost": 0.1,
    "delivery": 0.05,
}
"""The deviation of each logarithm, or of a share's log odds. It is tight where public data say
little: counts cannot fix the fatality ratio, a proxy cannot fix the scale of activity, and no
county series measures output. The likelihood takes some 65,000 figures as independent, so even a
tight prior gives way a little.
"""
SHARES = ("mixing", "perceived_mixing", "transmission_fall", "delivery", "first_reporting",
          "catch_up")  # fmt: skip
IS_SHARE = np.isin(Common._fields, SHARES)
LOCAL_DEVIATION = np.sqrt(np.log1p(np.array([0.3533 / 0.6167, 224.1 / 354.5, 3.0]) ** 2))
"""Of the logarithms of a county's transmission and infection cost (from Table 2), and its seed."""

DIFFERENCE = 2e-3
LONGEST_STEP = 0.5
MAX_STEPS = 150
AREA_STEPS = 15
"""Taken first, so that the common parameters do not chase areas that are still far off."""
SETTLED = 5e-5
"""The fit ends when five steps together change the loss by less than this share."""


class Observed(NamedTuple):
    """Panels are [day, area]."""

    state: NDArray[np.str_]
    is_county: NDArray[np.bool_]
    population: Floats
    cases: Floats
    deaths: Floats
    activity: Floats
    """As a share of normal; NaN where unknown."""
    order_levels: NDArray[np.int8]


class Fit(NamedTuple):
    country: Country
    converged: bool


def weekly(daily: NDArray[np.floating]) -> Floats:
    """Sums over whole weeks, the last of which ends on the last day."""
    return daily[len(daily) % WEEK :].reshape(-1, WEEK, daily.shape[1]).sum(axis=1, dtype=float)


def expected(country: Country, national_force: Floats | None = None) -> dict[str, Floats]:
    """Equations 33 and 34: the reports that the model expects, as [day, area]."""
    days, common, people = len(country.order_levels), country.common, country.areas.population
    run = country.run(
        country.history(days), country.at_outset(), 0, np.arange(days), national_force
    )
    samples = {name: values.astype(float) for name, values in run.samples.items()}
    onsets = outflow(samples["asymptomatic"], common.onset) * common.reporting(days)[:, None]
    return {
        "cases": as_reported(onsets) * people,
        "deaths": as_reported(outflow(samples["symptomatic"], common.death)) * people,
        "activity": 1 - common.proxy_response * (1 - samples["activity"]),
        "output": samples["output"],
        "national_force": run.national_force,
    }


def _unbounded(common: Common) -> Floats:
    values = np.array(common)
    return np.where(IS_SHARE, logit(np.where(IS_SHARE, values, 0.5)), np.log(values))


@dataclass
class _Problem:
    """`shared` is the unbounded common parameters; `local` is [area, 3] of log departures."""

    observed: Observed
    prior_deviation: Floats

    def __post_init__(self) -> None:
        seen = self.observed
        self.centre = _unbounded(Common())
        size = seen.population / seen.population.mean()
        self.counts = np.stack([weekly(seen.cases), weekly(seen.deaths)])
        # As if a large county were several average ones, so it weighs more, as in the paper.
        self.dispersion = np.array([CASE_DISPERSION, DEATH_DISPERSION])[:, None, None] * size
        activity = weekly(seen.activity) / WEEK
        self.precision = np.isfinite(activity) * size / ACTIVITY_ERROR**2
        self.activity = np.nan_to_num(activity)
        reported = seen.cases >= 0.5
        first = np.where(reported.any(axis=0), reported.argmax(axis=0), len(reported) - 1)
        self.seed_day: Ints = np.maximum(first - REPORTING_DELAY, 0)
        self.first_cases = np.maximum(seen.cases[first, np.arange(len(first))], 1.0)

    def country(self, shared: Floats, local: Floats) -> Country:
        seen = self.observed
        common = Common(*np.where(IS_SHARE, expit(shared), np.exp(shared)).tolist())
        relative = np.exp(local - LOCAL_DEVIATION**2 / 2)
        areas = Areas(
            seen.state,
            seen.is_county,
            seen.population,
            transmission=common.transmission * relative[:, 0],
            infection_cost=common.infection_cost * relative[:, 1],
            seed_day=self.seed_day,
            seed=common.seed * relative[:, 2] * self.first_cases / seen.population,
        )
        return Country(common, areas, seen.order_levels)

    def predict(self, shared: Floats, local: Floats, force: Floats) -> Floats:
        """Log cases, log deaths and activity, as [series, week, area]."""
        daily = expected(self.country(shared, local), force)
        counts = [np.log(weekly(daily[name]) + STRAY_COUNT) for name in ("cases", "deaths")]
        return np.stack([*counts, weekly(daily["activity"]) / WEEK])

    def area_loss(self, predicted: Floats, local: Floats) -> Floats:
        """Half the deviance of each area's data, and of its random effects."""
        mean, seen, k = np.exp(predicted[:2]), self.counts, self.dispersion
        counts = xlogy(seen, seen / mean) - (seen + k) * np.log((seen + k) / (mean + k))
        activity = self.precision * (predicted[2] - self.activity) ** 2
        effects = (local / LOCAL_DEVIATION) ** 2
        return counts.sum(axis=(0, 1)) + (activity.sum(axis=0) + effects.sum(axis=1)) / 2

    def prior_loss(self, shared: Floats) -> float:
        return float((((shared - self.centre) / self.prior_deviation) ** 2).sum() / 2)

    def linearise(
        self, shared: Floats, local: Floats, force: Floats, predicted: Floats, with_shared: bool
    ) -> tuple[Floats, Floats]:
        """Each area's information matrix and score, over its own parameters and then the shared."""
        moved = [self.predict(shared, local + step, force) for step in DIFFERENCE * np.eye(3)]
        if with_shared:
            steps = DIFFERENCE * np.eye(len(shared))
            moved += [self.predict(shared + step, local, force) for step in steps]
        mean = np.exp(predicted[:2])
        weight = np.vstack([*(mean / (1 + mean / self.dispersion)), self.precision]).T
        residual = np.vstack([*(self.counts / mean - 1), self.activity - predicted[2]]).T
        slopes = ((np.array(moved) - predicted) / DIFFERENCE).reshape(len(moved), -1, len(local))
        slopes = np.ascontiguousarray(slopes.transpose(2, 0, 1))
        weighted = slopes * weight[:, None]
        information = weighted @ slopes.transpose(0, 2, 1)
        score = (weighted @ residual[..., None])[..., 0]
        information[:, :3, :3] += np.diag(LOCAL_DEVIATION**-2)
        score[:, :3] -= local / LOCAL_DEVIATION**2
        return information, score

    def refine_areas(self, shared: Floats, local: Floats, force: Floats) -> tuple[Floats, float]:
        """One scoring step for each area alone, shortened until it helps. Also the total loss."""
        predicted = self.predict(shared, local, force)
        information, score = self.linearise(shared, local, force, predicted, False)
        step = np.linalg.solve(information, score[..., None])[..., 0]
        step /= np.maximum(abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1)
        best, loss = local.copy(), self.area_loss(predicted, local)
        for length in (1, 0.4, 0.1):
            trial = local + length * step
            trial_loss = self.area_loss(self.predict(shared, trial, force), trial)
            better = trial_loss < loss
            best[better], loss[better] = trial[better], trial_loss[better]
        return best, float(loss.sum()) + self.prior_loss(shared)

    def joint_step(self, shared: Floats, local: Floats, force: Floats) -> tuple[Floats, Floats]:
        """The scoring step of the shared parameters, and how each area's best values follow it."""
        predicted = self.predict(shared, local, force)
        information, score = self.linearise(shared, local, force, predicted, True)
        follow = np.linalg.solve(information[:, :3, :3], information[:, :3, 3:])
        # The Schur complement: what is left once the areas have adjusted.
        curvature = (information[:, 3:, 3:] - information[:, 3:, :3] @ follow).sum(axis=0)
        slope = score[:, 3:].sum(axis=0) - np.einsum("aij,ai->j", follow, score[:, :3])
        step = np.linalg.solve(
            curvature + np.diag(self.prior_deviation**-2),
            slope - (shared - self.centre) / self.prior_deviation**2,
        )
        step /= max(abs(step).max() / LONGEST_STEP, 1)
        return step, -follow @ step


def fit(
    observed: Observed,
    prior: Mapping[str, float] = PRIOR,
    on_step: Callable[[], object] = lambda: None,
) -> Fit:
    problem = _Problem(observed, np.array([prior[name] for name in Common._fields]))
    shared, local = problem.centre, np.zeros((len(observed.population), 3))

    def national_force() -> Floats:
        return expected(problem.country(shared, local))["national_force"]

    force = national_force()
    for _ in range(AREA_STEPS):
        local, loss = problem.refine_areas(shared, local, force)
        force = (force + national_force()) / 2
    losses = [loss]
    for _ in range(MAX_STEPS):
        local, loss = problem.refine_areas(shared, local, force)
        step, follow = problem.joint_step(shared, local, force)
        for length in (1, 0.3, 0.1):
            trial = shared + length * step
            refined, trial_loss = problem.refine_areas(trial, local + length * follow, force)
            if trial_loss < loss:
                shared, local, loss = trial, refined, trial_loss
                break
        force = (force + national_force()) / 2
        losses.append(loss)
        on_step()
        if len(losses) > 5 and np.ptp(losses[-5:]) < SETTLED * loss:
            return Fit(problem.country(shared, local), True)
    return Fit(problem.country(shared, local), False)


def fit_job_link(
    output: Floats, survey_days: Ints, employment: Floats, workers: Floats
) -> tuple[JobLink, float]:
    """Least squares of states' lost employment on their lagged lost output, through the origin.

    `output` is [day, state] and `employment` is [survey, state], both as shares of normal. States
    are weighted by their workers. Also returns the root mean square error.
    """
    lost, weight = 1 - employment, workers / workers.sum() / len(employment)
    fits = []
    for speed in np.arange(1, 101) / 100:
        shortfall = 1 - JobLink(1.0, speed).employment(output)[survey_days]
        slope = (weight * shortfall * lost).sum() / (weight * shortfall**2).sum()
        error = np.sqrt((weight * (lost - slope * shortfall) ** 2).sum())
        fits.append((JobLink(float(slope), float(speed)), float(error)))
    return min(fits, key=lambda found: found[1])
