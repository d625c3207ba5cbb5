"""The estimators, on made-up data whose truth is known."""

import numpy as np
from scipy.special import expit

from models.seir import fit, indexes, vaccination
from models.seir.disease import Disease
from models.seir.kernel import Fear, Setting, Vaccine, run_epidemic


def test_the_fit_recovers_transmission_and_confirmation_from_noisy_counts():
    days, noise = 280, np.random.default_rng(1)
    time = np.arange(days)
    contacts = -0.9 * expit((time - 50) / 4)
    rate = np.log(0.45) + 0.2 * np.sin(time / 30)
    confirmation = 0.1 + 0.2 * time / days
    fatality = np.full(days, 0.008)
    vaccine = Vaccine(np.zeros((2, 1)), np.zeros(days), 0.9, 21)
    setting = Setting(
        np.array([2e7]),
        np.array([20.0]),
        (contacts + rate)[:, None],
        fatality,
        confirmation[:, None],
    )
    truth = run_epidemic(Disease(), setting, vaccine, Fear(0.0, 1, np.ones(1), np.zeros((days, 1))))
    deaths = noise.poisson(truth.deaths[:, 0]).astype(float)
    cases = noise.poisson(np.diff(truth.cases_total[:, 0], prepend=0)).astype(float)

    found = fit.fit_region(fit.Outbreak(2e7, deaths, cases, contacts, fatality, vaccine), Disease())

    knots = fit.knot_days(days)
    informed = np.flatnonzero(truth.deaths[knots[knots < days - 22] + 22, 0] > 30)
    knots = knots[informed]
    assert len(informed) >= 15
    assert found.converged
    np.testing.assert_allclose(found.log_infection_rate[informed], rate[knots], atol=0.08)
    np.testing.assert_allclose(np.exp(found.log_confirmation[informed]), confirmation[knots], 0.1)


def test_uptake_is_recovered():
    waves = np.array([[0.08, 40, 10], [0.45, 110, 20], [0.15, 300, 45]])
    days = np.arange(30.0, 380, 2)
    truth = vaccination.uptake(waves[None])
    found = fit.fit_uptake(days, truth[days.astype(int), 0])
    np.testing.assert_allclose(vaccination.uptake(found[None]), truth, atol=1e-3)


def test_the_index_follows_the_common_factor_without_a_jump_where_a_proxy_stops():
    noise = np.random.default_rng(2)
    factor = np.sin(np.arange(300) / 25)
    proxies = factor[:, None] * [1, -30, 0.2] + [5, 100, -2] + noise.normal(0, 0.002, (300, 3))
    proxies[200:, 0] = proxies[:40, 2] = np.nan
    index = indexes.scaled_to(indexes.first_component(proxies), factor)
    np.testing.assert_allclose(index, factor, atol=0.03)
