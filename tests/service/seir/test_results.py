"""What a run says, in numbers and in words."""

import re

import numpy as np
import pytest
from hypothesis import given

from models.seir.parameters import LAST_DAY, SeirParameters
from service.seir import validate
from service.seir.charts import CHARTS
from service.seir.estimates import history
from service.seir.headline import headline
from service.seir.model import SEIR
from service.seir.run import run
from tests.strategies import scenarios


def result(**values):
    return run(SeirParameters(**values))


@pytest.mark.parametrize("row", validate.NATIONAL_ROWS, ids=lambda row: row.preset)
def test_table_3(row):
    deaths, jobs = validate.changes(history(), row.preset)
    assert deaths == pytest.approx(row.deaths, rel=0.45)
    assert jobs == pytest.approx(row.jobs, abs=0.4)
    assert jobs * row.jobs > 0


def test_validate_fails_when_the_model_misses(monkeypatch, command):
    monkeypatch.setattr(validate, "changes", lambda *_: (-1.0, 9.0))
    outcome = command("validate", "seir")
    assert outcome.exit_code == 1
    assert outcome.stdout.count("FAILED") == 3


@given(scenarios(SEIR))
def test_a_longer_horizon_changes_no_earlier_day(parameters):
    short, long = run(parameters), run(parameters.model_copy(update={"end": LAST_DAY}))
    for name, values in short.series.items():
        assert values == long.series[name][: len(values)]


@given(scenarios(SEIR))
def test_the_summary_is_what_the_series_show(parameters):
    outcome = run(parameters)
    series = {name: np.array(values) for name, values in outcome.series.items()}
    jobs = (series["employment"] - series["baseline_employment"])[series["date"] >= "2020-03-01"]
    assert series["date"][-1] == str(parameters.end)
    assert outcome.summary["deaths"] == pytest.approx(series["deaths_daily"].sum())
    assert outcome.summary["jobs_change"] == pytest.approx(jobs.mean(), abs=1e-4)
    change = series["deaths_daily"].sum() - series["baseline_deaths_daily"].sum()
    assert outcome.summary["deaths_change"] == pytest.approx(change, abs=1e-6)


@given(scenarios(SEIR))
def test_the_sentence_makes_sense_at_every_extreme(parameters):
    outcome = run(parameters)
    sentence = headline(outcome)
    assert f"by {parameters.end:%B} {parameters.end.day}, {parameters.end.year}," in sentence
    assert not re.search(r"\b0 (more|fewer|deaths|days)|\b1 days| -\d|  |^:", sentence)
    if said := re.search(r"about ([\d,.]+)( million)? (more|fewer) deaths", sentence):
        size = float(said[1].replace(",", "")) * (1e6 if said[2] else 1)
        signed = size if said[3] == "more" else -size
        assert signed == pytest.approx(outcome.summary["deaths_change"], rel=0.1)


def test_the_states_add_up_to_the_country_and_each_is_its_own_run():
    country, texas = result(orders_shift=-7), result(orders_shift=-7, region="TX")
    for name in ("deaths", "deaths_change", "jobs_change"):
        assert sum(country.states[name]) == pytest.approx(country.summary[name])
        column = country.states["state"].index("TX")
        assert country.states[name][column] == pytest.approx(texas.summary[name])


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "The paper studied March to May 2020"),
        ({"mask_mode": "national"}, "takes a mask mandate to cut transmission by 42%"),
        ({"orders_strength": 2}, "closures stricter than the real ones"),
        ({"orders_strength": 0}, "This answer is fragile"),
        ({"precaution_shift": -14}, "more die than really did"),
        ({"vaccine_start": "2021-03-14", "end": "2020-05-31"}, "too late to change deaths"),
        ({"home_start": "2020-04-01"}, 'modes: "Stay-at-home orders: national order from"'),
    ],
)
def test_caveats_appear_where_they_are_due(values, words):
    assert words in " ".join(result(**values).notes)
    assert words not in " ".join(result(orders_shift=-7, end="2020-05-31").notes)


def test_reported_points_are_drawn_only_with_the_files(data_folder, tmp_path, monkeypatch):
    points = CHARTS["deaths_total"](result(end="2020-05-31")).columns["reported_deaths_total"]
    assert points[-1] == 104_288
    monkeypatch.setenv("LOCKDOWNLAB_DATA", str(tmp_path / "absent"))
    assert "reported_deaths_total" not in CHARTS["deaths_total"](result()).columns


def test_revisions_never_show_as_negative_deaths(data_folder):
    for state in history().regions:
        points = CHARTS["deaths_daily"](result(region=state)).columns["reported_deaths_daily"]
        assert min(point for point in points if point is not None) >= 0
