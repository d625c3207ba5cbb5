"""Transmission from deaths alone (appendix B)."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import minimize

from models.arrays import Floats
from models.federal.country import DEATH, RECOVERY, Country
from models.federal.kalman import log_likelihood
from models.federal.state_space import Dynamics, Step

FIRST_GUESS = Dynamics(mean=0.2, volatility=0.03, correlation=0.3)
BOUNDS = ((0.01, 1.0), (0.002, 0.3), (0.0, 0.95))
SHOCK_DECIMALS = 3


def daily_steps(country: Country, passed: Floats) -> list[Step]:
    """`passed` is theta, as [order, day, region]."""
    return [Step.under(country, today) for today in passed.swapaxes(0, 1)]


def fit_dynamics(
    steps: Sequence[Step], deaths: Floats, tick: Callable[[], object] = lambda: None
) -> tuple[Dynamics, bool]:
    """The quasi-maximum-likelihood estimate, and whether the search converged.

    The filter's floors put kinks in the likelihood, so the search uses no gradients.
    """

    def loss(values: Floats) -> float:
        tick()
        return -log_likelihood(steps, deaths, Dynamics(*values))

    guess = np.array(FIRST_GUESS)
    simplex = guess * (1 + np.vstack([np.zeros(3), np.diag([-0.4, 0.6, 0.6])]))
    options = {"initial_simplex": simplex, "xatol": 1e-3, "fatol": 0.02}
    found = minimize(loss, guess, method="Nelder-Mead", bounds=BOUNDS, options=options)
    return Dynamics(*found.x.round(4).tolist()), bool(found.success)


def infection_shocks(steps: Sequence[Step], infected: Floats, rate: Floats) -> Floats:
    """The z in new infections = expected + z sqrt(I) that keeps a replay on the smoothed path.

    Each is rounded before the next is found, so the rounding does not build up.
    """
    now = infected[0]
    susceptible = steps[0].country.population - now
    shocks = np.zeros_like(infected)
    for day, step in enumerate(steps[:-1]):
        expected = step.contact * rate[day] * (step.mixing @ susceptible) * (step.mixing @ now)
        still_ill = now * (1 - RECOVERY - DEATH)
        needed = np.maximum(infected[day + 1] - still_ill, 0)
        shocks[day] = ((needed - expected) / np.sqrt(now)).round(SHOCK_DECIMALS) + 0.0
        new = np.clip(expected + shocks[day] * np.sqrt(now), 0, susceptible)
        susceptible, now = susceptible - new, still_ill + new
    return shocks
