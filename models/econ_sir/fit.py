"""Estimate the model from counties' cases, deaths and activity (section 5).

The estimate maximises equation 36 times a prior on the common parameters. Each step takes the
national force of infection as given and then updates it. Counties then share only the common
parameters: Newton's method settles each county, and Fisher scoring moves what they share.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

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

SOFTNESS = 0.08
"""Many areas fit best right where caution overtakes an order, and at a corner no slope is zero.
Rounding it off moves activity by at most about two points, on the days near it."""
DIFFERENCE = 1e-3
AREA_DIFFERENCES = np.array([1e-3, 5e-3, 5e-3])
NOISE = 1e-4
"""A rise in an area's loss that inexact slopes can explain. It does not shorten a step."""
LONGEST_STEP = 0.5
MAX_STEPS = 150
AREA_STEPS = 8
"""Taken first, and at most after each step, so that it does not chase areas that are far off."""
HOPS = np.array([[0.03, 0.2, 0.3], [0.1, 0.5, 0.6], [0.0, 1.0, 0.0]])
"""An area can have several optima. It looks for a better one from each of these, either way."""
HOP_STEPS, HOP_EVERY, HOP_GAIN = 5, 4, 0.01
REMEMBERED = 6
NEAR, SETTLED = 3.0, 1e-3
"""Of the log posterior that a further step would gain. The last is 0.045 standard errors."""
SETTLED_AREAS = 0.2
"""The same for a thousand areas together, where inexact slopes alone can promise a fifth of it."""
SETTLED_FORCE = 1e-4
"""The gap between the national force that is assumed and that which results, over its peak."""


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
    samples = run.samples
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


class _Point(NamedTuple):
    shared: Floats
    local: Floats
    force: Floats
    area_gain: float = np.inf
    """What another step of the areas would gain."""
    force_gap: float = np.inf

    def is_settled(self, gain: float) -> bool:
        return gain < SETTLED and self.area_gain < SETTLED_AREAS and self.force_gap < SETTLED_FORCE


@dataclass
class _Problem:
    """`shared` is the unbounded common parameters; `local` is [area, 3] of log departures."""

    observed: Observed
    prior_deviation: Floats
    centre: Floats
    informed: bool

    def __post_init__(self) -> None:
        seen = self.observed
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
        # `expected` is linear in the samples, so its delays and weekly sums are matrices.
        each_day = np.eye(len(reported))
        self.week, self.late_week = weekly(each_day) / WEEK, weekly(as_reported(each_day))
        self.day_before = outflow(each_day, 1.0)

    def country(self, shared: Floats, local: Floats) -> Country:
        seen = self.observed
        common = Common(*np.where(IS_SHARE, expit(shared), np.exp(shared)).tolist())
        if self.informed:
            common = common._replace(perceived_mixing=common.mixing)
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
        return Country(common, areas, seen.order_levels, softness=SOFTNESS)

    def predict(self, shared: Floats, local: Floats, force: Floats) -> Floats:
        """Log cases, log deaths and activity, as [series, week, area]."""
        country, days = self.country(shared, local), len(force)
        common, people = country.common, country.areas.population
        run = country.run(country.history(days), country.at_outset(), 0, np.arange(days), force)
        flows = {
            "asymptomatic": self.late_week * common.onset * common.reporting(days),
            "symptomatic": self.late_week * common.death,
        }
        counts = [flow @ self.day_before @ run.samples[name] for name, flow in flows.items()]
        visits = 1 - common.proxy_response * (1 - self.week @ run.samples["activity"])
        return np.stack([*(np.log(count * people + STRAY_COUNT) for count in counts), visits])

    def area_loss(self, shared: Floats, local: Floats, force: Floats) -> Floats:
        """Less the log likelihood of each area's data and random effects, but for a constant."""
        predicted, seen, k = self.predict(shared, local, force), self.counts, self.dispersion
        counts = (seen + k) * np.log(np.exp(predicted[:2]) + k) - seen * predicted[:2]
        activity = self.precision * (predicted[2] - self.activity) ** 2
        effects = (local / LOCAL_DEVIATION) ** 2
        return counts.sum(axis=(0, 1)) + (activity.sum(axis=0) + effects.sum(axis=1)) / 2

    def national_force(self, shared: Floats, local: Floats) -> Floats:
        country = self.country(shared, local)
        return country.run(
            country.history(len(self.day_before)), country.at_outset()
        ).national_force

    def settle_areas(self, point: _Point, gain: float, gap: float) -> _Point:
        """Newton's method for each area alone, until no more than this gain and gap are left."""
        shared, local, force = point[:3]
        for _ in range(AREA_STEPS):
            local, left = _newton(partial(self.area_loss, shared, force=force), local)
            found = self.national_force(shared, local)
            apart = float(abs(found - force).max() / found.max())
            force = (force + found) / 2
            if left < gain and apart < gap:
                break
        return _Point(shared, local, force, left, apart)

    def hop(self, point: _Point) -> _Point:
        """Move each area to the best of its optima, so that rounding does not choose among them."""
        loss = partial(self.area_loss, point.shared, force=point.force)
        found = []
        for local in point.local + np.vstack([np.zeros(3), HOPS, -HOPS])[:, None]:
            for _ in range(HOP_STEPS):
                local, _gain = _newton(loss, local)
            found.append(local)
        gains = loss(point.local) - np.array([loss(local) for local in found])
        best = np.array(found)[gains.argmax(axis=0), np.arange(len(point.local))]
        moves = gains.max(axis=0) > HOP_GAIN
        return point._replace(
            local=np.where(moves[:, None], best, point.local),
            area_gain=np.inf if moves.any() else point.area_gain,
        )

    def linearise(self, point: _Point) -> tuple[Floats, Floats]:
        """Each area's information matrix and score, over its own parameters and then the shared."""
        shared, local, force = point[:3]

        def moved(step: Floats) -> Floats:
            return self.predict(shared + step[3:], local + step[:3], force)

        steps = DIFFERENCE * np.eye(3 + len(shared))
        predicted, rises = moved(0 * steps[0]), np.array([moved(s) - moved(-s) for s in steps])
        mean = np.exp(predicted[:2])
        weight = np.vstack([*(mean / (1 + mean / self.dispersion)), self.precision]).T
        residual = np.vstack([*(self.counts / mean - 1), self.activity - predicted[2]]).T
        slopes = rises.reshape(len(steps), -1, len(local)) / (2 * DIFFERENCE)
        slopes = np.ascontiguousarray(slopes.transpose(2, 0, 1))
        weighted = slopes * weight[:, None]
        information = weighted @ slopes.transpose(0, 2, 1)
        score = (weighted @ residual[..., None])[..., 0]
        information[:, :3, :3] += np.diag(LOCAL_DEVIATION**-2)
        score[:, :3] -= local / LOCAL_DEVIATION**2
        return information, score

    def profile(self, point: _Point) -> tuple[Floats, Floats, Floats]:
        """The shared parameters' slope and curvature, and how each area's best values follow."""
        information, score = self.linearise(point)
        follow = -np.linalg.solve(information[:, :3, :3], information[:, :3, 3:]).astype(float)
        # The Schur complement: what is left once the areas have adjusted.
        curvature = (information[:, 3:, 3:] + information[:, 3:, :3] @ follow).sum(axis=0)
        slope = score[:, 3:].sum(axis=0) + np.einsum("aij,ai->j", follow, score[:, :3])
        precision = self.prior_deviation**-2
        slope -= precision * (point.shared - self.centre)
        return slope, curvature + np.diag(precision), follow


def _newton(loss: Callable[[Floats], Floats], local: Floats) -> tuple[Floats, float]:
    """One step for each area, shortened until it helps. Also the gain that the steps promised.

    Fisher scoring would stall: where caution barely binds, it misses most of the curvature.
    """
    steps, here = np.diag(AREA_DIFFERENCES), loss(local)
    up, down = (np.array([loss(local + sign * step) for step in steps]) for sign in (1, -1))
    slope, bend = (down - up).T / (2 * AREA_DIFFERENCES), up + down - 2 * here
    curvature = bend.T[:, None] * np.eye(3)
    for i, j in combinations(range(3), 2):
        both = loss(local + steps[i] + steps[j]) + loss(local - steps[i] - steps[j]) - 2 * here
        curvature[:, i, j] = curvature[:, j, i] = (both - bend[i] - bend[j]) / 2
    sizes, axes = np.linalg.eigh(curvature / np.outer(AREA_DIFFERENCES, AREA_DIFFERENCES))
    sizes = np.maximum(abs(sizes), LOCAL_DEVIATION.max() ** -2)
    step = np.einsum("aij,akj,ak->ai", axes / sizes[:, None], axes, slope)
    gain = float((slope * step).sum() / 2)
    step /= np.maximum(abs(step).max(axis=1, keepdims=True) / LONGEST_STEP, 1)
    trials = local + np.array([1, 0.3, 0.08, 0])[:, None, None] * step
    losses = np.array([loss(trials[0]) - NOISE, loss(trials[1]), loss(trials[2]), here])
    return trials[losses.argmin(axis=0), np.arange(len(local))], gain


def _corrected(curvature: Floats, path: list[tuple[Floats, Floats]], least: float) -> Floats:
    """By BFGS updates from the points and slopes passed. Each keeps at least this share."""
    for (before, slope_before), (after, slope_after) in pairwise(path):
        move, fall = after - before, slope_before - slope_after
        foreseen = curvature @ move
        if move @ fall > least * (move @ foreseen):
            seen = np.outer(fall, fall) / (move @ fall)
            curvature = curvature + seen - np.outer(foreseen, foreseen) / (move @ foreseen)
    return curvature


def _trusted_step(curvature: Floats, slope: Floats) -> Floats:
    """Levenberg's damping, which holds back only what the data say little about."""
    damping = 0.0
    while True:
        step = np.linalg.solve(curvature + damping * np.eye(len(slope)), slope)
        if not abs(step).max() > LONGEST_STEP:
            return step.astype(float)
        damping = 1.2 * damping + 0.1


def fit(
    observed: Observed,
    prior: Mapping[str, float] = PRIOR,
    on_step: Callable[[], object] = lambda: None,
    *,
    centre: Common = Common(),  # noqa: B008 (immutable)
    informed: bool = False,
) -> Fit:
    """It has converged when no step of the shared or the areas' parameters promises a gain, no
    area finds a better optimum, and the areas produce the national force that they were given.

    `informed` people perceive the true mixing between areas.
    """
    deviation = np.array([prior[name] for name in Common._fields])
    problem = _Problem(observed, deviation, _unbounded(centre), informed)
    local = np.zeros((len(observed.population), 3))
    point = _Point(problem.centre, local, problem.national_force(problem.centre, local))
    point = problem.settle_areas(point, 0, 0)
    path: list[tuple[Floats, Floats]] = []
    converged, next_hop = False, HOP_EVERY
    for count in range(1, MAX_STEPS + 1):
        slope, curvature, follow = problem.profile(point)
        gain = float(slope @ np.linalg.solve(curvature, slope) / 2)
        on_step()
        if not np.isfinite(gain):
            break
        if point.is_settled(gain) or (count >= next_hop and gain > 2 * HOP_GAIN):
            point, next_hop = problem.hop(point), count + HOP_EVERY
            if converged := point.is_settled(gain):
                break
        path = [*path[-REMEMBERED:], (point.shared, slope)]
        step = _trusted_step(_corrected(curvature, path, 0.2 if gain < NEAR else 1), slope)
        point = _Point(point.shared + step, point.local + follow @ step, point.force)
        point = problem.settle_areas(point, gain / 10, abs(step).max() / 50)
    return Fit(replace(problem.country(point.shared, point.local), softness=0.0), converged)


def fit_job_link(
    output: Floats, survey_days: Ints, employment: Floats, workers: Floats
) -> tuple[JobLink, float]:
    """Least squares of states' lost employment on their lagged lost output, through the origin.

    `output` is [day, state] and `employment` is [survey, state], both as shares of normal. States
    are weighted by their workers. Also returns the root mean square error.
    """
    lost, weight = 1 - employment, workers / workers.sum() / len(employment)

    def fitted(speed: float) -> tuple[JobLink, float]:
        shortfall = 1 - JobLink(1.0, speed).employment(output)[survey_days]
        slope = (weight * shortfall * lost).sum() / (weight * shortfall**2).sum()
        error = np.sqrt((weight * (lost - slope * shortfall) ** 2).sum())
        return JobLink(float(slope), float(speed)), float(error)

    def best_of(speeds: Floats) -> tuple[JobLink, float]:
        return min(map(fitted, speeds[speeds <= 1]), key=lambda found: found[1])

    rough, _ = best_of(np.arange(1, 101) / 100)
    return best_of(rough.speed + np.arange(-99, 100) / 10_000)
