"""The kernel against scipy and closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.special import lambertw

from models.seir import kernel
from models.seir.disease import Disease
from models.seir.kernel import Fear, Setting, Vaccine, run_epidemic

PEOPLE = 1e6


def inputs(transmission, elasticity=0.0, uptake=0.0):
    days = len(transmission)
    ones = np.ones((days, 1))
    setting = Setting(
        np.array([PEOPLE]),
        np.array([1.0]),
        np.log(transmission)[:, None],
        np.linspace(0.01, 0.005, days),
        0.2 * ones,
    )
    vaccine = Vaccine(np.linspace(0, uptake, 101)[:, None], np.arange(days, dtype=float), 0.9, 21)
    return setting, vaccine, Fear(elasticity, 14, np.array([0.1]), 0 * ones)


def solve_with_scipy(disease, transmission, elasticity, uptake):
    """The model's equations, a day at a time, with no code shared with the kernel."""
    psi, alpha = disease.symptomatic_share, disease.asymptomatic_infectiousness

    def slope(_, state, beta):
        s, e, a, i, _, _ = state
        infected, onset = beta * (alpha * a + i) * s / PEOPLE, e / disease.latent_days
        return [
            -infected,
            infected - onset,
            (1 - psi) * onset - a / disease.asymptomatic_days,
            psi * onset - i / disease.symptomatic_days,
            infected,
            onset,
        ]

    days = len(transmission)
    fatality = np.linspace(0.01, 0.005, days)
    unprotected = 1 - 0.9 * uptake * np.clip((np.arange(-1, days) - 21) / 100, 0, 1)
    state, infections, onsets = np.array([PEOPLE - 1, 1, 0, 0, 0, 0]), [], []
    for day in range(days):
        recent = 0.2 * sum(onsets[max(day - 24, 0) : max(day - 10, 0)])
        beta = transmission[day] * np.exp(elasticity * np.arcsinh(0.1 * recent))
        state[0] *= unprotected[day + 1] / unprotected[day]
        state[4:] = 0
        state = solve_ivp(slope, (0, 1), state, args=(beta,), rtol=1e-10, atol=1e-12).y[:, -1]
        infections.append(state[4])
        onsets.append(state[5])
        if day >= 22:  # the few who are still in I on the day that they die
            state[3] -= (
                fatality[day - 22] * onsets[day - 22] * np.exp(-22.5 / disease.symptomatic_days)
            )
    deaths = np.r_[np.zeros(22), (fatality * onsets)[:-22]]
    return np.cumsum(infections), 0.2 * np.r_[np.zeros(10), onsets[:-10]].cumsum(), deaths.cumsum()


@pytest.mark.parametrize(
    ("disease", "elasticity", "uptake"),
    [
        (Disease(), 0.0, 0.0),
        (Disease(), -0.0541, 0.6),
        (Disease(3.0, 0.6, 8.0, 5.0, 0.5), -0.1, 0.3),
    ],
)
def test_it_agrees_with_scipy(disease, elasticity, uptake):
    transmission = 0.4 + 0.15 * np.cos(np.arange(250) / 20)
    ours = run_epidemic(disease, *inputs(transmission, elasticity, uptake))
    infections, cases, deaths = solve_with_scipy(disease, transmission, elasticity, uptake)
    assert infections[-1] > 500
    np.testing.assert_allclose(ours.infections.cumsum(), infections, rtol=2e-4, atol=0.01)
    np.testing.assert_allclose(ours.cases_total[:, 0], cases, rtol=2e-4, atol=0.01)
    np.testing.assert_allclose(ours.deaths.cumsum(), deaths, rtol=2e-4, atol=1e-4)


@pytest.mark.parametrize("reproduction", [1.5, 2.5, 6.0])
def test_the_final_size_is_the_classic_one(reproduction):
    setting, vaccine, fear = inputs(np.full(1200, reproduction / 7))
    setting = setting._replace(fatality=np.zeros(1200))
    share = run_epidemic(Disease(), setting, vaccine, fear).infections.sum() / PEOPLE
    exact = 1 + lambertw(-reproduction * np.exp(-reproduction)).real / reproduction
    assert share == pytest.approx(exact, rel=1e-4)


def test_deaths_come_on_their_day_and_not_before():
    deaths = run_epidemic(Disease(), *inputs(np.full(40, 0.4))).deaths[:, 0]
    assert np.flatnonzero(deaths)[0] == 22


def test_doses_are_not_counted_as_infections():
    setting, vaccine, fear = inputs(np.full(200, 0.4), uptake=0.99)
    setting = setting._replace(initial_infected=np.zeros(1))
    epidemic = run_epidemic(Disease(), setting, vaccine, fear, record_stocks=True)
    assert not epidemic.infections.any()
    protected = epidemic.stocks[kernel.STOCKS.index("protected"), -1, 0]
    assert protected == pytest.approx(0.9 * 0.99 * PEOPLE)


@given(st.floats(-30, 1), st.floats(1, 1e15))
def test_its_own_exp_and_log_match_the_library(power, number):
    assert kernel._exp(power) == pytest.approx(np.exp(power), rel=1e-12, abs=0)
    assert kernel._log(number) == pytest.approx(np.log(number), rel=1e-13, abs=1e-15)
