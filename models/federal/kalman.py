"""The extended Kalman filter, its quasi-likelihood and the Bryson-Frazier smoother."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from models.arrays import Floats
from models.federal.country import DEATH
from models.federal.state_space import Dynamics, Jacobian, Step

FIRST_INFECTED, FIRST_INFECTED_VARIANCE, FIRST_RATE_VARIANCE = 10.0, 500.0, 1e-6
"""The prior for the first day. The paper gives none; these are from its authors' code."""
MEASUREMENT_VARIANCE = 1e-6
LEAST_INFECTED, LEAST_RATE = 1.0, 1e-3
"""A Gaussian update can go below zero, where the variances have no meaning."""
MOST_PASSES, SETTLED = 60, 1e-4


class Update(NamedTuple):
    """One day of the filter. `whiten` is L^-1, where L L' is the variance of the day's deaths."""

    predicted: Floats
    variance: Floats
    whiten: Floats
    surprise: Floats
    """Deaths less their forecast, whitened."""
    jacobian: Jacobian


class Smoothed(NamedTuple):
    """Given all the deaths: means as [day, region], and beta0's as [day, region, region]."""

    infected: Floats
    rate: Floats
    rate_covariance: Floats
    converged: bool


def updates(
    steps: Sequence[Step], deaths: Floats, dynamics: Dynamics, around: Floats | None = None
) -> Iterator[Update]:
    """Filter `deaths[day, region]`, linearising at each new estimate or else along `around`."""
    size = deaths.shape[1]
    infected, floor = slice(size, 2 * size), _floor(size)
    state, variance = prior(steps[0].country.population, dynamics)
    for day, (step, died) in enumerate(zip(steps, deaths, strict=True)):
        point = state if around is None else around[day]
        noise = DEATH * (1 - DEATH) * point[infected] + MEASUREMENT_VARIANCE
        root = cholesky(DEATH**2 * variance[infected, infected] + np.diag(noise), lower=True)
        whiten = solve_triangular(root, np.eye(size), lower=True)
        surprise = whiten @ (died - DEATH * state[infected])
        gain = whiten @ (DEATH * variance[infected])
        filtered = state + surprise @ gain
        if around is None:
            point = np.maximum(filtered, floor)
        jacobian = step.jacobian(point)
        yield Update(state, variance, whiten, surprise, jacobian)

        variance = jacobian.times(jacobian.times(variance - gain.T @ gain).T)
        variance = (variance + variance.T) / 2 + step.variance(point, dynamics)
        state = step.mean(point, died, dynamics)
        if around is None:
            state = np.maximum(state, floor)
        else:
            state += jacobian.times((filtered - point)[:, None])[:, 0]


def log_likelihood(steps: Sequence[Step], deaths: Floats, dynamics: Dynamics) -> float:
    """The Gaussian quasi-likelihood of the filter's one-day forecasts."""
    total = sum(
        np.log(day.whiten.diagonal()).sum() - day.surprise @ day.surprise / 2
        for day in updates(steps, deaths, dynamics)
    )
    return float(total - deaths.size * np.log(2 * np.pi) / 2)


def smooth(
    steps: Sequence[Step], deaths: Floats, dynamics: Dynamics, most_passes: int = MOST_PASSES
) -> Smoothed:
    """Filter and smooth, then again along the smoothed path, until beta0 settles.

    The first pass is the paper's. It linearises where the filter stood before an outbreak showed
    in deaths, so its path does not obey the model, and a replay would take the errors for shocks.
    """
    size = deaths.shape[1]
    floor, change = _floor(size), np.inf
    filtered = list(updates(steps, deaths, dynamics))
    path = np.maximum(smoothed_means(filtered), floor)
    for _ in range(most_passes - 1):
        filtered.clear()  # each pass holds 60 MB
        filtered.extend(updates(steps, deaths, dynamics, path))
        move = np.maximum(smoothed_means(filtered), floor) - path
        path += move / 2  # whole steps overshoot where deaths are few
        if (change := abs(move[:, 2 * size :]).max()) < SETTLED:
            break
    covariance = smoothed_covariances(filtered, slice(2 * size, None))
    return Smoothed(path[:, size : 2 * size], path[:, 2 * size :], covariance, change < SETTLED)


def smoothed_means(filtered: Sequence[Update]) -> Floats:
    """Bryson-Frazier, which inverts no variance of the state (appendix C.4). With H the whitened
    observation matrix, v the surprise and P the predicted variance, going backwards:

        r <- J' r;   r <- r + H' (v - H P r);   smoothed = predicted + P r
    """
    adjoint = np.zeros_like(filtered[0].predicted)
    means = []
    for day in reversed(filtered):
        observe = _observation(day)
        adjoint = day.jacobian.transposed_times(adjoint)
        adjoint += observe.T @ (day.surprise - observe @ (day.variance @ adjoint))
        means.append(day.predicted + day.variance @ adjoint)
    return np.array(means[::-1])


def smoothed_covariances(filtered: Sequence[Update], part: slice) -> Floats:
    """N <- H' H + A' N A with A = J (Id - P H' H); the smoothed variance is P - P N P."""
    information = np.zeros_like(filtered[0].variance)
    covariances = []
    for day in reversed(filtered):
        observe = _observation(day)
        onward = day.jacobian.times(np.eye(len(information)) - day.variance @ observe.T @ observe)
        information = observe.T @ observe + onward.T @ information @ onward
        rows = day.variance[part]
        covariances.append(rows[:, part] - rows @ information @ rows.T)
    return np.array(covariances[::-1])


def _observation(day: Update) -> Floats:
    unseen = np.zeros_like(day.whiten)
    return np.hstack([unseen, DEATH * day.whiten, unseen])


def _floor(size: int) -> Floats:
    return np.repeat([0.0, LEAST_INFECTED, LEAST_RATE], size)


def prior(population: Floats, dynamics: Dynamics) -> tuple[Floats, Floats]:
    ones = np.ones_like(population)
    mean = np.concatenate(
        [population - FIRST_INFECTED, FIRST_INFECTED * ones, dynamics.mean * ones]
    )
    people, rate = FIRST_INFECTED_VARIANCE, FIRST_RATE_VARIANCE
    blocks = [[people, -people, 0], [-people, people, 0], [0, 0, rate]]
    return mean, np.kron(blocks, np.diag(ones)).astype(float)
