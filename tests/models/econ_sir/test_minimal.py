"""Sections 2 and 3 of the paper."""

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from models.econ_sir.minimal import Minimal


def needs_of(model):
    return stats.lognorm(model.spread, scale=np.exp(-(model.spread**2) / 2))


@pytest.mark.parametrize("reproduction", [1.5, 2.5, 4])
def test_with_no_cost_of_infection_it_obeys_the_final_size_equation(reproduction):
    susceptible, _ = Minimal(0, transmission=reproduction / 10).path()
    spared = optimize.brentq(
        lambda s: np.log(s / susceptible[0]) + reproduction * (1 - s), 1e-6, 1 / reproduction
    )
    assert susceptible[-1] == pytest.approx(spared, rel=1e-4)


def test_the_slow_burn_follows_equations_23_to_26():
    model = Minimal(infection_cost=1e5)
    susceptible, infected = model.path(first=1e-6, days=200)
    threshold = needs_of(model).ppf(1 - 1 / 2.5)
    assert 0.25 * infected[-1] * 1e5 == pytest.approx(threshold, rel=1e-3)
    assert infected[-1] == pytest.approx(threshold / (0.25 * 1e5), rel=1e-3)
    assert susceptible[-2] - susceptible[-1] == pytest.approx(threshold / (1e5 * 2.5), rel=1e-3)
    assert model.activity(infected[-1]) * 2.5 == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("cost", [10, 100, 400])
def test_the_path_is_scipys_and_peaks_on_the_nullcline(cost):
    model = Minimal(cost)
    susceptible, infected = model.path()
    going_out = needs_of(model).sf

    def change(_, state):
        new = 0.25 * state[0] * state[1] * going_out(0.25 * state[1] * cost)
        return [-new, new - 0.1 * state[1]]

    exact = integrate.solve_ivp(
        change, (0, 150), [susceptible[0], infected[0]], t_eval=range(151), rtol=1e-7, atol=1e-11
    )
    np.testing.assert_allclose([susceptible[:151], infected[:151]], exact.y, rtol=1e-3)
    peak = infected.argmax()
    assert model.nullcline(susceptible[peak]) == pytest.approx(infected[peak], rel=0.1)


def test_a_higher_cost_overshoots_herd_immunity_less():
    spared = [Minimal(cost).path()[0][-1] for cost in (0, 50, 400)]
    assert spared[0] < spared[1] < spared[2] < 0.4
