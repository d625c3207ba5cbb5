"""Estimation, on data simulated from known parameters."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.optimize import minimize

from models.information import employment, mobility
from models.information.fit import Outbreak, best_weights, fit_ensemble, fit_whole
from models.information.kernel import Lanes, Traits, run_epidemic
from models.information.newton import minimise
from models.information.prior import PAPER_RANGES, RANGES, Prior, held
from models.information.testing import fit_proactive
from models.spells import NEVER

DAYS, FIRST, LOCKDOWN, PEOPLE = 131, 10, (32, 80), 6e6
BEHAVIOUR = mobility.Behaviour(*np.array([[0.98], [-0.07], [0.05], [0.15], [0.3]]))
# Neither is at the centre of the prior.
SMALL = Traits(
    0.001, 0.04, 0.03, 0.02, 0.15, 0.04, 0.04, 0.01, 0.03, 0.2, 0.1, 2.6, 300, 80, 150, 20, 40
)
LARGE = Traits(
    0.004, 0.1, 0.01, 0.01, 0.2, 0.02, 0.1, 0.005, 0.02, 0.12, 0.18, 1.6, 60, 10, 30, 5, 15
)


def setting(behaviour):
    hold = mobility.lockdown_hold(DAYS, *np.array(LOCKDOWN)[:, None], behaviour.lockdown_speed)
    return mobility.setting_for(np.array([PEOPLE]), np.array([FIRST]), behaviour, hold)


def record(traits, noise):
    """With noise, daily counts are Poisson and mobility is off by about a point."""
    paths, _ = run_epidemic(np.array(traits, float)[:, None], Lanes.apart(1), setting(BEHAVIOUR))
    cases, deaths, _, moving = np.array(paths)[..., 0]
    if noise:
        chance = np.random.default_rng(1)
        cases, deaths = chance.poisson([cases, deaths]).astype(float)
        moving = chance.normal(moving, 0.01)
    return cases.cumsum(), deaths.cumsum(), moving


def lives_saved(behaviour, traits, weights):
    def deaths(voluntary, lockdown):
        given = setting(behaviour.scaled(voluntary, lockdown))
        return run_epidemic(traits, Lanes.apart(len(weights)), given)[0].deaths.sum(0) @ weights

    return np.array([deaths(1, 0), deaths(0, 1)]) - deaths(1, 1)


@pytest.mark.parametrize(
    ("truth", "noise", "path_error", "effect_error"),
    [
        (SMALL, False, 0.001, 0.01),
        (LARGE, False, 0.001, 0.01),
        (LARGE, True, 0.03, 0.3),
        # Some 65 deaths, so chance alone moves their total by 12%, and they say little about an
        # unchecked epidemic hundreds of times as large.
        (SMALL, True, 0.12, 0.6),
    ],
)
def test_the_fit_recovers_paths_and_counterfactuals(truth, noise, path_error, effect_error):
    cases, deaths, moving = record(truth, noise)
    behaviour, _ = mobility.fit_behaviour(moving, cases, deaths, FIRST, LOCKDOWN)
    outbreak = Outbreak(setting(behaviour), cases, deaths, moving)
    ensemble = fit_ensemble(outbreak, Prior(PAPER_RANGES))
    assert ensemble.converged
    assert ensemble.traits.shape == (17, 28)
    fitted = outbreak.modelled(ensemble.traits) @ ensemble.weights
    for path, true_path in zip(fitted, record(truth, 0), strict=True):
        np.testing.assert_allclose(path, true_path, atol=path_error * true_path.max())
    found = lives_saved(behaviour, ensemble.traits, ensemble.weights)
    true = lives_saved(BEHAVIOUR, np.array(truth, float)[:, None], np.ones(1))
    np.testing.assert_allclose(found, true, rtol=effect_error)


def test_the_fit_recovers_a_slowing_of_the_spread_and_keeps_what_is_held():
    truth = Traits(
        0, 0.002, 0.02, 0.003, 0.03, 0.03, 0.011, 0.005, 0.03, 0.25, 0.17, 2.8, *SMALL[12:]
    )
    slowing = 0.5 + 0.5 * np.exp(-0.05 * np.maximum(np.arange(DAYS) - 21, 0))
    given = setting(BEHAVIOUR)._replace(masking=slowing[:, None])
    paths, _ = run_epidemic(np.array(truth)[:, None], Lanes.apart(1), given)
    cases, deaths, _, moving = np.array(paths)[..., 0]
    outbreak = Outbreak(setting(BEHAVIOUR), cases.cumsum(), deaths.cumsum(), moving, 21)
    found = fit_whole(outbreak, Prior(RANGES["free"] | held(Traits._fields[:3], truth[:3])))
    assert found.converged
    assert found.slowing == pytest.approx((0.5, 0.05), rel=0.05)
    assert tuple(found.traits[:3, 0]) == truth[:3]


def test_the_proactive_rate_follows_tests_that_begin_late():
    age = np.arange(120)
    tested = 0.004 * (1 - np.exp(-0.02 * np.maximum(age - 15, 0)))
    first, final, speed = fit_proactive(tested)
    rate = np.maximum(final + (first - final) * np.exp(-speed * age), 0)
    np.testing.assert_allclose(rate, tested, atol=0.02 * tested.max())


def test_the_search_reaches_the_known_optimum_of_a_problem_with_large_misfits():
    """Brown and Dennis's function, on which Gauss-Newton crawls. Its least sum is 85,822.2."""
    t = np.arange(1, 21)[:, None] / 5

    def residuals(x):
        return (x[0] + t * x[1] - np.exp(t)) ** 2 + (x[2] + x[3] * np.sin(t) - np.cos(t)) ** 2

    found = minimise(residuals, np.array([25.0, 5, -5, -1]), 1e-12)
    assert found.converged
    assert found.cost == pytest.approx(85_822.2, abs=0.01)


def test_the_fits_never_see_the_held_out_week_but_the_weights_do():
    cases, deaths, moving = record(SMALL, 1)
    surge = np.r_[np.ones(DAYS - 7), np.full(7, 1.2)]
    higher, lower = (
        fit_ensemble(
            Outbreak(setting(BEHAVIOUR), cases * k, deaths * k, moving), Prior(PAPER_RANGES), 8
        )
        for k in (surge, 1 / surge)
    )
    np.testing.assert_array_equal(higher.traits, lower.traits)
    assert abs(higher.weights - lower.weights).max() > 0.5


def test_the_regression_recovers_behaviour_with_and_without_a_lockdown():
    cases, deaths, moving = record(SMALL, 0)
    behaviour, r_squared = mobility.fit_behaviour(moving, cases, deaths, FIRST, LOCKDOWN)
    np.testing.assert_allclose(behaviour, BEHAVIOUR, rtol=1e-8)
    assert r_squared == pytest.approx(1)
    never, worse = mobility.fit_behaviour(moving, cases, deaths, FIRST, (NEVER, NEVER))
    assert never.lockdown_effect == 0
    assert worse < 0.99


def test_a_lockdown_takes_hold_and_wears_off_and_an_empty_one_does_nothing():
    hold = mobility.lockdown_hold(8, np.array([2, 5, 5]), np.array([5, 5, 3]), np.log([2, 2, 2]))
    np.testing.assert_allclose(hold[:, 0], [0, 0, 1 / 2, 3 / 4, 7 / 8, 7 / 16, 7 / 32, 7 / 64])
    assert not hold[:, 1:].any()


@given(logits=arrays(float, (17, 3), elements=st.floats(-50, 50)))
def test_every_guess_meets_the_papers_constraints(logits):
    for name, (least, most) in {"free": (0.005, 0.013), "low": (0.003, 0.006)}.items():
        t = Traits(*Prior(RANGES[name]).traits(logits, PEOPLE))
        of_all_infected = (t.fatality_first * (1 - t.asymptomatic_share)).round(12)
        assert ((of_all_infected >= least) & (of_all_infected <= most)).all()
    for ranges in (PAPER_RANGES, *RANGES.values()):
        t = Traits(*Prior(ranges).traits(logits, PEOPLE))
        assert np.min(t) >= 0
        assert (t.proactive_first <= t.proactive_final).all()
        assert (t.symptom_first <= t.symptom_final).all()
        assert ((t.fatality_final <= t.fatality_first) & (t.fatality_first <= 0.15)).all()
        assert ((t.asymptomatic_share >= 0.05) & (t.asymptomatic_share <= 0.8)).all()


@pytest.mark.parametrize("seed", range(3))
def test_the_weights_are_those_of_a_general_solver(seed):
    errors = np.random.default_rng(seed).normal(0.3, 1, (14, 9))
    best = minimize(
        lambda weights: np.sum((errors @ weights) ** 2),
        np.full(9, 1 / 9),
        bounds=[(0, 1)] * 9,
        constraints={"type": "eq", "fun": lambda weights: weights.sum() - 1},
        tol=1e-14,
    )
    np.testing.assert_allclose(best_weights(errors), best.x, atol=1e-5)


def test_the_employment_relation_is_recovered():
    moving = 1 - np.outer(np.arange(100) >= 20, [0.4, 0.2])
    days = np.array([25, 40, 70, 99])
    lost = np.outer(1 - 0.9 ** (days - 19), [0.5 * 0.4, 0.3 * 0.2])
    slope, lag_days = employment.fit_employment(moving, days, lost)
    assert (slope, lag_days) == (pytest.approx([0.5, 0.3]), 10)
