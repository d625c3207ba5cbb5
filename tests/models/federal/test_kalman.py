from typing import NamedTuple

import numpy as np
import pytest

from models.federal import fit, kalman
from models.federal.country import DEATH, EFFECTS, let_through
from models.federal.flows import fit_gravity, misplaced
from models.federal.state_space import REVERSION, Dynamics

TRUTH = Dynamics(mean=0.25, volatility=0.02, correlation=0.5)
REGIONS, DAYS = 6, 140
SEEN = slice(45, DAYS - 10)
"""Before this there are too few deaths, and after it too few days, to show transmission."""


class World(NamedTuple):
    steps: list
    deaths: np.ndarray
    infected: np.ndarray
    rate: np.ndarray


@pytest.fixture(scope="module", params=[0, 1, 2])
def world(request, small_country, draw_day):
    random, country = np.random.default_rng(request.param), small_country(REGIONS)
    in_force = np.zeros((3, DAYS, REGIONS))
    in_force[0, 50:90, :4], in_force[1, 65:, 2:], in_force[2, 40:, ::2] = 1, 1, 1
    passed = let_through(in_force, EFFECTS)
    infected, rate = np.full(REGIONS, 20), np.full(REGIONS, TRUTH.mean)
    susceptible, days = country.population - infected, []
    for today in passed.swapaxes(0, 1):
        susceptible, after, died = draw_day(random, country, today, susceptible, infected, rate)
        days.append((died, infected, rate))
        luck = np.sqrt(0.5) * (random.normal() + random.normal(size=REGIONS))
        drift = REVERSION * (TRUTH.mean - rate)
        infected, rate = after, abs(rate + drift + TRUTH.volatility * np.sqrt(rate) * luck)
    return World(fit.daily_steps(country, passed), *np.array(days, float).swapaxes(0, 1))


def test_the_smoother_recovers_transmission_from_simulated_deaths(world):
    smoothed = kalman.smooth(world.steps, world.deaths, TRUTH)
    assert smoothed.converged
    error, truth = (smoothed.rate - world.rate)[SEEN], world.rate[SEEN]
    assert np.sqrt(np.mean(error**2)) < min(0.025, 0.4 * truth.std())
    assert np.median(abs(smoothed.infected / world.infected - 1)[SEEN]) < 0.05
    deviation = np.sqrt(np.einsum("dii->di", smoothed.rate_covariance))[SEEN]
    assert np.mean(abs(error) < 2 * deviation) > 0.9
    assert 0.75 < np.std(error / deviation) < 1.25


@pytest.mark.parametrize("world", [0], indirect=True)
def test_the_quasi_likelihood_recovers_the_law_of_transmission(world):
    found, converged = fit.fit_dynamics(world.steps, world.deaths)
    assert converged
    assert found.volatility == pytest.approx(TRUTH.volatility, rel=0.25)
    assert found.mean == pytest.approx(TRUTH.mean, abs=0.08)
    assert found.correlation == pytest.approx(TRUTH.correlation, abs=0.25)


@pytest.mark.parametrize("world", [0], indirect=True)
def test_the_smoother_equals_conditioning_one_large_gaussian(world):
    """Along a fixed path the model is linear, so all days can be solved at once."""
    days, size = 40, 3 * REGIONS
    steps, deaths = world.steps[:days], world.deaths[:days]
    population = steps[0].country.population
    path = np.hstack([population - 3 * world.infected, world.infected, world.rate])[:days]
    mean, variance = kalman.prior(population, TRUTH)
    means, joint = [mean], variance
    for step, point, died in zip(steps[:-1], path, deaths, strict=False):
        slope = step.jacobian(point).times(np.eye(size))
        means.append(step.mean(point, died, TRUTH) + slope @ (means[-1] - point))
        cross = slope @ joint[-size:]
        latest = cross[:, -size:] @ slope.T + step.variance(point, TRUTH)
        joint = np.block([[joint, cross.T], [cross, latest]])
    observe = np.kron(np.eye(days), np.kron([0, DEATH, 0], np.eye(REGIONS)))
    noise = DEATH * (1 - DEATH) * world.infected[:days].ravel() + kalman.MEASUREMENT_VARIANCE
    gain = np.linalg.solve(observe @ joint @ observe.T + np.diag(noise), observe @ joint).T
    expected = np.ravel(means) + gain @ (deaths.ravel() - observe @ np.ravel(means))
    left = (joint - gain @ observe @ joint).diagonal().reshape(days, size)

    filtered = list(kalman.updates(steps, deaths, TRUTH, path))
    np.testing.assert_allclose(kalman.smoothed_means(filtered).ravel(), expected, rtol=1e-6)
    covariances = kalman.smoothed_covariances(filtered, slice(None))
    np.testing.assert_allclose(np.einsum("dii->di", covariances), left, rtol=1e-5)


def test_the_gravity_model_recovers_flows_that_fall_with_distance():
    random = np.random.default_rng(0)
    places, sizes = random.uniform(0, 3, (30, 2)), random.uniform(20, 200, 30)
    distance = np.linalg.norm(places[:, None] - places, axis=-1)
    people = np.outer(sizes, sizes) * np.exp(-(distance**2)) * (1 - np.eye(30))
    fitted = fit_gravity(random.poisson(people).astype(float))
    assert misplaced(fitted.people(), people) < 0.02
