"""Scenarios on the committed estimates."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import example, given

from models.seir import aggregate
from models.seir.effects import CLOSURES, ORDERS
from models.seir.kernel import STOCKS
from models.seir.parameters import ASSUMPTIONS, FIRST_DAY, STUDY_END, STUDY_START, SeirParameters
from models.seir.simulate import baseline, simulate
from service.seir.estimates import history
from service.seir.model import SEIR
from tests.strategies import scenarios


def world(**values):
    return simulate(history(), SeirParameters(**values))


def deaths(until=STUDY_END, **values):
    return world(**values).epidemic.deaths[: history().day(until) + 1].sum()


def assert_alike(first, second):
    np.testing.assert_allclose(first.epidemic.deaths, second.epidemic.deaths, rtol=1e-9, atol=1e-12)
    np.testing.assert_allclose(first.employment, second.employment, rtol=1e-9)


@given(scenarios(SEIR, ASSUMPTIONS))
def test_the_actual_policy_returns_history_bit_for_bit_whatever_is_assumed(parameters):
    replayed = simulate(history(), parameters)
    assert np.array_equal(replayed.epidemic.deaths, history().baselines["recent"].deaths)
    assert np.array_equal(replayed.employment, history().employment)


@given(scenarios(SEIR))
@example(SeirParameters(vaccine_start=FIRST_DAY, vaccine_pace=5, vaccine_efficacy=1))
@example(SeirParameters(mask_mode="none", mask_effect=0.9, orders_strength=0, precaution_shift=30))
def test_people_are_conserved_and_nothing_goes_negative(parameters):
    run = simulate(history(), parameters, record_stocks=True)
    epidemic, people = run.epidemic, history().setting.population
    np.testing.assert_allclose(epidemic.stocks.sum(axis=0) / people, 1, rtol=1e-11)
    assert epidemic.stocks.min() >= -1e-6
    assert epidemic.infections.min() >= 0
    assert epidemic.deaths.min() >= 0
    assert np.all((run.employment > 0) & (run.employment < people))
    np.testing.assert_allclose(epidemic.stocks[STOCKS.index("dead")], epidemic.deaths.cumsum(0))


@pytest.mark.parametrize("order", ORDERS)
def test_an_empty_window_a_late_order_and_no_strength_are_all_no_order(order):
    def with_order(**parts):
        return world(**{f"{order}_{part}": value for part, value in parts.items()})

    none = with_order(mode="none")
    assert none.epidemic.deaths.sum() != world().epidemic.deaths.sum()
    assert_alike(none, with_order(mode="national", start="2020-04-01", end="2020-04-01"))
    assert_alike(none, with_order(mode="national", start="2030-01-01"))
    assert_alike(none, with_order(mode="trigger", trigger=100_000))
    assert_alike(none, with_order(strength=0))


def test_an_order_that_ends_after_the_horizon_is_one_that_never_ends():
    assert_alike(world(home_mode="national", home_end="2099-12-31"), world(home_mode="national"))


@pytest.mark.parametrize("end", ["never", "2020-02-10", "2020-06-01"])
def test_a_trigger_of_zero_is_a_national_order_from_the_first_day(end):
    triggered = world(home_mode="trigger", home_trigger=0, home_end=end)
    assert_alike(triggered, world(home_mode="national", home_start=FIRST_DAY, home_end=end))


def test_each_state_acts_the_day_after_its_own_cases_pass_the_trigger():
    epidemic = world(home_mode="trigger", home_trigger=20).epidemic
    passed = (epidemic.cases_total / history().setting.population >= 20e-5).argmax(axis=0)
    assert np.array_equal(epidemic.triggered[0], passed + 1)
    assert len(set(passed)) > 10


def test_a_national_order_adds_nothing_where_the_state_has_its_own():
    days = {"home_start": "2020-04-10", "home_end": "2020-04-20"}
    change = world(home_mode="actual_and_national", **days).employment - history().employment
    assert not change[:, history().regions.index("CA")].round(3).any()
    assert change[:, history().regions.index("SD")].min() < -1000


def test_the_shared_sliders_move_all_three_closures():
    each = {f"{name}_shift": -5 for name in CLOSURES} | {
        f"{name}_strength": 1.5 for name in CLOSURES
    }
    assert_alike(world(orders_shift=-5, orders_strength=1.5), world(**each))


@pytest.mark.parametrize(
    ("name", "rising_deaths"),
    [
        ("orders_shift", [-14, -7, 0, 7, 14]),
        ("orders_strength", [2, 1.5, 1, 0.5, 0]),
        ("reopening_shift", [14, 0, -14]),
        ("precaution_shift", [-7, 0, 7]),
        ("mask_shift", [-14, 0, 14]),
    ],
)
def test_sooner_or_stricter_saves_lives_in_spring(name, rising_deaths):
    assert np.all(np.diff([deaths(**{name: value}) for value in rising_deaths]) > 0)


def test_a_sooner_faster_or_better_vaccine_saves_lives():
    def total(**values):
        return world(**values).epidemic.deaths.sum()

    assert total(vaccine_start="2020-09-14") < total() < total(vaccine_start="2021-03-14")
    assert total(vaccine_start="2021-03-14") < total(vaccine_start="never")
    assert total(vaccine_pace=2) < total() < total(vaccine_efficacy=0.5)
    assert_alike(world(vaccine_start="never"), world(vaccine_pace=0))


def test_masks_cut_transmission_by_their_effect_and_deaths_follow_22_days_on():
    masked = world(mask_mode="actual_and_national", mask_start="2020-03-10", mask_effect=0.3)
    first = history().day(STUDY_START + timedelta(days=9))
    actual = history().baselines["recent"]
    ours, theirs = (
        run.infections[first] / run.infectious[first] for run in (masked.epidemic, actual)
    )
    np.testing.assert_allclose(ours / theirs, 0.7, rtol=1e-3)
    assert np.flatnonzero((masked.epidemic.deaths != actual.deaths).any(axis=1))[0] == first + 22


@pytest.mark.parametrize("state", ["NY", "WY"])
def test_the_drivers_add_up_to_the_indexes(state):
    past, column = history(), history().regions.index(state)
    actual = baseline(past, SeirParameters())
    parts = aggregate.drivers(past, actual, aggregate.membership(past, state))
    for outcome, index in (("contacts", past.log_contacts), ("jobs", past.log_employment)):
        total = sum(parts[f"{outcome}_{driver}"] for driver in aggregate.DRIVERS)
        np.testing.assert_allclose(total, np.expm1(index[:, column]), atol=1e-12)


def test_the_paths_give_the_papers_averages_for_spring():
    """Section VII.B: contacts 9% lower, split 28/50/22 between the three closures."""
    past, means = history(), np.zeros(3)
    spring = np.arange(past.day(STUDY_START), past.day(STUDY_END) + 1)
    people = past.setting.population / past.setting.population.sum()
    for order, region, start in zip(
        past.orders.order, past.orders.region, past.orders.start[:, 0], strict=True
    ):
        if order < 3:
            means[order] += (
                people[region] * past.contact_paths[order, (spring - start).clip(0, 31)].mean()
            )
    assert np.expm1(means.sum()) == pytest.approx(-0.09, abs=1e-4)
    np.testing.assert_allclose(means / means.sum(), [0.28, 0.50, 0.22], atol=1e-3)
