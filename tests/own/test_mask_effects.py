"""The study of mask mandates, and what the pages take from it."""

import csv
import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from data.estimates import effects
from data.estimates.effects import AFTER, DAYS
from layouts.site import PAGES
from models.spells import NEVER
from service import masks
from service.effects import mandates, report
from service.effects.staggered import (
    Rollout,
    effect_and_lead,
    event_path,
    two_way_effect,
    with_errors,
)

CALENDAR = np.arange(260)


def simulated(rng, states, noise, spread=0.0):
    """Effects grow with time, and are larger where the order came early. Returns the true path."""
    starts = np.where(np.arange(states) % 4, rng.integers(31, 220, states), NEVER)
    sizes = -0.2 + 0.15 * np.minimum(starts, 220) / 220 + spread * rng.normal(size=states)
    age = CALENDAR - starts[:, None]
    outcome = rng.normal(size=(states, 1)) + np.sin(CALENDAR / 20)
    outcome += sizes[:, None] * (age >= 0) * (1 + age / 30)
    outcome += noise * rng.normal(size=outcome.shape).cumsum(axis=1)
    truth = sizes[starts < NEVER].mean() * (DAYS >= 0) * (1 + DAYS / 30)
    return Rollout(outcome, age >= 0, rng.uniform(1, 9, states)), truth


@pytest.mark.parametrize("choices", [{}, {"never_only": True}, {"matched": True}])
def test_effects_that_differ_and_grow_are_recovered_exactly(choices):
    rollout, truth = simulated(np.random.default_rng(1), 40, 0.0, 0.03)
    np.testing.assert_allclose(event_path(rollout, **choices), truth, atol=1e-8)


def test_plain_two_way_effects_are_least_squares_and_miss_those_effects():
    rollout, _ = simulated(np.random.default_rng(1), 20, 0.0)
    state, day = np.indices(rollout.outcome.shape).reshape(2, -1)
    design = np.c_[rollout.in_force.ravel(), np.eye(20)[state], np.eye(260)[day, 1:]]
    [estimate] = two_way_effect(rollout)
    assert estimate == pytest.approx(np.linalg.lstsq(design, rollout.outcome.ravel())[0][0])
    untreated = rollout.outcome[:, :1] + np.sin(CALENDAR / 20)
    truth = (rollout.outcome - untreated)[rollout.in_force].mean()
    assert abs(estimate) < 0.5 * abs(truth)


def test_weights_make_the_effect_that_of_the_average_person():
    in_force = np.array([[40], [90], [NEVER]]) <= CALENDAR
    rollout = Rollout(in_force * np.array([[-0.1], [-0.3], [0]]), in_force, np.array([3.0, 1, 1]))
    assert event_path(rollout, by_people=True)[-1] == pytest.approx(-0.15)
    with pytest.raises(ValueError, match="no state left"):
        event_path(rollout.of(np.arange(2)))


def test_the_interval_covers_the_truth_about_19_times_in_20():
    rng, misses = np.random.default_rng(2), []
    for _ in range(150):
        rollout, truth = simulated(rng, 24, 0.02)
        means, errors = with_errors(lambda kept: effect_and_lead(event_path(kept)), rollout)
        misses.append((means - [truth[AFTER].mean(), 0]) / errors)
    assert np.all(np.mean(np.abs(misses) < 1.96, axis=0) >= 0.9)
    assert np.all(np.std(misses, axis=0) > 0.75), "The intervals are wider than they need be."


def test_orders_issued_at_a_passing_peak_show_as_a_trend_and_matching_removes_the_false_effect():
    heights = np.random.default_rng(3).uniform(0, 0.3, 40)
    outcome = np.outer(heights, np.exp(-CALENDAR / 40))
    rollout = Rollout(outcome, np.outer(heights > 0.15, CALENDAR >= 40), np.ones(40))
    effect, lead = effect_and_lead(event_path(rollout))
    assert effect < -0.02
    assert lead > 0.02
    assert np.abs(event_path(rollout, matched=True)).max() < 1e-8


def test_a_known_cut_in_an_epidemic_is_read_back_from_its_reports():
    """The epidemic is solved apart from the kernel. One case in four is reported."""
    days, start = pd.date_range("2020-01-01", "2021-03-01"), pd.Timestamp("2020-07-01")

    def reports(cut):
        def flows(day, stocks):
            exposed, infectious, _ = stocks
            rate = 1.1 / 7 * (1 - cut * (day >= (start - days[0]).days))
            return [rate * infectious - exposed / 2, exposed / 2 - infectious / 7, exposed / 2]

        times = np.arange(len(days))
        onsets = solve_ivp(flows, times[[0, -1]], [2e4, 7e4, 0], t_eval=times, max_step=0.5).y[2]
        return pd.Series(onsets / 4, days).shift(10).rolling(7, center=True).mean()

    logs = mandates.log_reproduction(pd.DataFrame({"with": reports(0.2), "no": reports(0)}), 10)
    assert np.exp(logs[1]) == pytest.approx(1.1, abs=0.005)
    in_force = np.outer([True, False], start <= mandates.CALENDAR)
    effect, lead = effect_and_lead(event_path(Rollout(logs, in_force, np.ones(2))))
    assert -np.expm1(effect) == pytest.approx(0.2, abs=0.01)
    assert lead == pytest.approx(0, abs=0.005)


def test_a_new_calibration_reproduces_the_committed_study(data_folder):
    new, committed = (
        pd.json_normalize(study.model_dump()).iloc[0].dropna()
        for study in (mandates.study_mandates(data_folder), effects.installed_masks())
    )
    assert list(new.index) == list(committed.index)
    np.testing.assert_allclose(np.hstack(new), np.hstack(committed), atol=2e-5)


def test_the_central_value_and_the_spread_agree_with_the_estimates():
    study = effects.installed_masks()
    cut, least, most = study.main.after.cuts()
    assert least < masks.CENTRAL < most
    measured = [masks.COUNTRIES.effect, cut, masks.WEARING.effect]
    assert round(cut, 1) == round(np.mean(measured), 1) == masks.CENTRAL
    readings = [reading.values["mask_effect"] for reading in masks.doubt().readings]
    assert readings == sorted(readings)
    assert len(readings) <= 3
    ends = [end for effect in study.variants.values() for end in effect.after.cuts()]
    held = np.clip([least, most, *ends, *(item.effect for item in masks.findings())], 0, 0.9)
    assert (readings[0], readings[-1]) == (held.min(), held.max())
    assert round(cut, 2) in [item.effect for item in masks.findings()]


@pytest.mark.parametrize("name", [n for n, page in PAGES.items() if "mask_effect" in page.controls])
def test_every_choice_is_a_stop_on_the_slider(name):
    number = PAGES[name].controls["mask_effect"].number
    values = np.array([item.effect for item in masks.choices()])
    assert len(set(values)) == len(values)
    assert np.all((number.low <= values) & (values <= number.high))
    np.testing.assert_allclose(values / number.step, np.round(values / number.step))


def test_the_download_holds_the_path_whose_mean_is_the_estimate(client):
    text = client.get("/trust/transmission_mask.csv").text
    path = np.log1p([float(row["estimate"]) for row in csv.DictReader(io.StringIO(text))])
    assert path[AFTER].mean() == pytest.approx(effects.installed_masks().main.after.mean, abs=1e-4)
    assert "Descartes" not in text


def test_the_docs_hold_the_findings():
    page = " ".join((Path(__file__).parents[2] / "docs" / "effects.md").read_text().split())
    for sentence in (*report.mask_findings(), *report.MASK_LIMITS):
        assert sentence in page
