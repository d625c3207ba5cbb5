"""What a user of the federal model may rely on."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layouts.federal import FEDERAL_PAGE
from models.federal.country import EFFECTS, ORDERS
from models.federal.parameters import ASSUMPTIONS, FIRST_DAY, LAST_DAY
from models.federal.simulate import bounded
from service.federal.charts import CHARTS
from service.federal.model import FEDERAL
from service.federal.notes import spread
from service.federal.presets import alone, loose, strict
from service.scenario import InputError, parse
from service.seir.model import SEIR
from tests.strategies import scenarios


def run(**values):
    return FEDERAL.run(parse(FEDERAL, values))


def change(**values):
    return run(**values).summary["deaths_change"]


@given(scenarios(FEDERAL, [*ASSUMPTIONS, "region", "acting", "end"]))
def test_the_actual_policy_returns_the_baseline_whatever_is_assumed(parameters):
    series = FEDERAL.run(parameters).series
    for name in ("deaths_daily", "deaths_daily_low", "deaths_daily_high"):
        assert series[name] == series["baseline_deaths_daily"]
    assert series["reproduction"] == series["baseline_reproduction"]


@given(scenarios(FEDERAL))
def test_any_scenario_is_possible_lies_in_its_band_and_can_be_drawn(parameters):
    result = FEDERAL.run(parameters)
    series, states = result.series, result.states
    assert min(*series["deaths_daily_low"], *series["infections_daily"]) >= 0
    assert (np.array(states["deaths"]) <= 0.006 * np.array(states["population"])).all()
    low, ours, high = (np.array(series[f"deaths_total{edge}"]) for edge in ("_low", "", "_high"))
    assert ((low <= ours) & (ours <= high)).all()
    assert result.summary["deaths"] == ours[-1]
    for panel in FEDERAL_PAGE.panels:
        if panel.name not in FEDERAL.slow_charts:
            bottom, top = panel.figure(CHARTS[panel.name](result), result)["layout"]["yaxis"][
                "range"
            ]
            assert np.isfinite(top - bottom)


@given(scenarios(FEDERAL))
def test_a_longer_horizon_changes_no_earlier_day(parameters):
    short = FEDERAL.run(parameters).series
    whole = FEDERAL.run(parameters.model_copy(update={"end": LAST_DAY})).series
    assert {name: values[: len(short["date"])] for name, values in whole.items()} == short


def test_an_order_changes_deaths_from_the_next_day_and_no_sooner():
    series = run(**strict("mask"), mask_start="2020-05-01").series
    differs = np.not_equal(series["deaths_daily"], series["baseline_deaths_daily"])
    assert series["date"][differs.argmax()] == "2020-05-02"
    assert series["date"][series["mask_coverage"].index(1)] == "2020-05-01"


@pytest.mark.parametrize("order", ORDERS)
def test_windows_may_be_empty_or_endless_but_not_reversed(order):
    def window(start, end):
        return change(**strict(order), **{f"{order}_start": start, f"{order}_end": end})

    assert window("2020-04-01", "2020-04-01") == window("2021-01-01", "never") == 0
    assert window("2020-04-01", "2099-12-31") == window("2020-04-01", "never") < 0
    with pytest.raises(InputError, match=f"{order}_end is 2020-03-01, but must be on or after"):
        window("2020-04-01", "2020-03-01")


@pytest.mark.parametrize("order", ORDERS)
def test_earlier_and_stricter_orders_save_lives_and_no_strength_is_no_order(order):
    assert change(**{f"{order}_shift": -7}) < 0 < change(**{f"{order}_shift": 7})
    assert change(**{f"{order}_strength": 1.5}) < 0
    assert change(**{f"{order}_strength": 0}) == change(**loose(order)) > 0
    assert change(**loose(order), **{f"{order}_effect": 0}) == 0


def test_the_bounds_are_those_of_table_2():
    _, weak, strong = 1 - np.array(bounded(EFFECTS))
    np.testing.assert_allclose([weak, strong], [[0.82, 0.79, 0.55], [0.32, 0.29, 0.05]])
    summary = run(**strict("mask")).summary
    assert summary["deaths_change_weak"] == pytest.approx(
        change(**strict("mask"), mask_effect=0.21), rel=0.01
    )


def test_a_state_acting_alone_mostly_helps_itself_and_then_its_neighbours():
    result = run(**alone("TX", strict("mask")))
    by_state = dict(zip(result.states["state"], result.states["deaths_change"], strict=True))
    assert by_state["TX"] == pytest.approx(result.summary["deaths_change"])
    assert by_state["TX"] < 20 * by_state["OK"] < 200 * by_state["ME"] < 0
    elsewhere = run(acting="TX", region="OK", **strict("mask")).series
    assert elsewhere["mask_coverage"] == elsewhere["baseline_mask_coverage"]


def test_jobs_are_the_seir_models_and_say_so():
    order = {"home_mode": "national", "home_start": "2020-03-25", "end": "2020-08-31"}
    for place in ("US", "FL"):
        lent = SEIR.run(parse(SEIR, order | {"region": place})).summary["jobs_change"]
        result = run(**order, acting=place)
        assert result.summary["borrowed_jobs_change"] == pytest.approx(lent)
        assert "borrowed" in FEDERAL.headline(result)
    assert run(**strict("mask", "travel")).summary["borrowed_jobs_change"] == 0


def test_a_click_on_the_mask_curve_gives_the_lives_that_it_shows(client):
    def ask(*edits):
        question = {"query": "region=FL&end=2020-08-31&mask_effect=0.3", "edits": edits}
        return client.post("/_answer/federal", json=question).json

    curve = ask()["figures"]["mask_dates"]["data"][-1]
    point = curve["x"].index("2020-04-17")
    totals = ask(curve["customdata"][point]["edit"])["figures"]["deaths_total"]["data"]
    last = {trace["meta"]: trace["y"][-1] for trace in totals if "meta" in trace}
    saved = last["baseline_deaths_total"] - last["deaths_total"]
    assert curve["y"][point] == pytest.approx(saved, abs=1)
    assert curve["y"] == sorted(curve["y"], reverse=True)


@given(
    day=st.dates(date(2020, 3, 20), date(2020, 9, 20)), state=st.sampled_from(["CA", "TX", "NY"])
)
def test_the_reproduction_number_tells_how_fast_a_large_states_deaths_grow(day, state):
    series, index = run(region=state).series, (day - FIRST_DAY).days
    growth = series["deaths_daily"][index + 1] / series["deaths_daily"][index] - 1
    low, number, high = (
        series[f"baseline_reproduction{edge}"][index] for edge in ("_low", "", "_high")
    )
    assert low < number < high
    assert 1 + growth * 14 / 1.006 == pytest.approx(number, rel=0.1, abs=0.1)


@pytest.mark.parametrize(
    ("values", "opening"),
    [
        ({}, "What happened: about 210,000 deaths by September 30, 2020."),
        ({"region": "WY", "end": "2020-03-01"}, "What happened: almost no deaths in Wyoming"),
        (strict("mask"), "A national mask mandate from April 17, 2020: about 100,000 fewer deaths"),
        (loose(*ORDERS), "No orders at all: about 930,000 more deaths"),
        (alone("TX", strict(*ORDERS)), "All three orders in Texas alone: about 16,000 fewer"),
        ({"home_shift": -7}, "Stay-at-home orders a week earlier: about"),
        (
            strict("mask") | {"mask_effect": 0},
            "A national mask mandate from April 17, 2020: almost",
        ),
    ],
)
def test_headlines(values, opening):
    assert FEDERAL.headline(run(**values)).startswith(opening)


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        (loose("home"), "never react"),
        (strict("home") | {"home_start": "2020-03-01"}, "did not study an order this early"),
        (strict("home") | {"home_effect": 0.9}, "an effect this far"),
        (strict("mask") | {"mask_effect": 0.9}, "probably much too large"),
        ({"mask_mode": "national", "mask_end": "2020-07-01"}, "lost again"),
        ({"mask_start": "2020-05-01"}, 'modes: "Mask mandates: national order from"'),
        ({"home_effect": 0.1}, "only once that order is changed"),
    ],
)
def test_warnings_come_when_they_apply(values, warning):
    assert warning in " ".join(run(**values).notes)
    assert warning not in " ".join(run().notes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ((-100, -75, -120), "75 to 120 fewer deaths"),
        ((-80, -84, 140), "from 84 fewer to 140 more deaths"),
        ((30, 0.2, 60), "up to 60 more deaths"),
        ((1, 2, -3), "almost no change in deaths"),
    ],
)
def test_the_band_reads_as_sense_at_its_extremes(changes, words):
    names = ("deaths_change", "deaths_change_weak", "deaths_change_strong")
    assert spread(dict(zip(names, changes, strict=True))) == words
