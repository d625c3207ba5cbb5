import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from models.federal.country import DEATH
from models.federal.state_space import Dynamics, Step

DYNAMICS = Dynamics(0.16, 0.05, 0.49)


@given(seed=st.integers(0, 10_000), regions=st.integers(1, 6))
def test_the_jacobian_agrees_with_finite_differences(small_country, seed, regions):
    random, country = np.random.default_rng(seed), small_country(regions, seed)
    step = Step.under(country, random.uniform(0.1, 1, (3, regions)))
    scale = np.concatenate([country.population, country.population / 20, np.ones(regions)])
    state, deaths = scale * random.uniform(0.05, 0.9, 3 * regions), random.uniform(0, 9, regions)
    differences = [
        (step.mean(state + nudge, deaths, DYNAMICS) - step.mean(state - nudge, deaths, DYNAMICS))
        / (2 * nudge.sum())
        for nudge in np.diag(1e-3 * scale)
    ]
    jacobian, identity = step.jacobian(state), np.eye(3 * regions)
    np.testing.assert_allclose(jacobian.times(identity).T, differences, rtol=1e-6, atol=1e-10)
    rows = [jacobian.transposed_times(unit) for unit in identity]
    np.testing.assert_allclose(rows, jacobian.times(identity))


def test_the_mean_and_variance_are_those_of_the_papers_random_draws(small_country, draw_day):
    country = small_country(3)
    country = country._replace(commuting=5 * country.commuting, travel=5 * country.travel)
    passed = np.array([[1, 0.64, 1], [1, 1, 0.58], [0.1, 1, 1]])
    susceptible, infected = (0.9 * country.population).round(), np.array([9000, 300, 2000])
    rate, draws = np.array([2.0, 3.0, 2.5]), 200_000  # so high that chance in travel shows
    stocks = (np.tile(stock, (draws, 1)) for stock in (susceptible, infected))
    *after, died = draw_day(np.random.default_rng(1), country, passed, *stocks, rate)

    step, state = Step.under(country, passed), np.concatenate([susceptible, infected, rate])
    expected = step.mean(state, DEATH * infected, DYNAMICS)[:6]
    np.testing.assert_allclose(np.hstack(after).mean(axis=0), expected, atol=1.5)
    variance = step.variance(state, DYNAMICS)[:6, :6]
    size = np.sqrt(np.outer(variance.diagonal(), variance.diagonal()))
    given_deaths = np.hstack([after[0], after[1] + died])
    np.testing.assert_allclose(np.cov(given_deaths.T) / size, variance / size, atol=0.012)
    assert variance[0, 1] / size[0, 1] < -0.05
