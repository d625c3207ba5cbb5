"""The committed estimates against the public files, read here without the project's readers."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from data.estimates.information import InformationEstimates
from models.information.parameters import FIT_CHOICES, InformationParameters
from service.information import calibrate
from service.information.charts import CHARTS
from service.information.estimates import estimates
from service.information.presets import PRESETS
from service.information.record import read_record
from service.information.run import run
from service.information.validate import report_fit
from service.report import Report

SOME_STATES = ("MA", "NY", "SD", "TX", "WV")


def source(folder, file):
    table = pd.read_csv(folder / file, na_values=".")
    table = table.merge(pd.read_csv(folder / "oi_states.csv"), on="statefips")
    # The source holds trailing seven-day means.
    table["date"] = pd.to_datetime(table[["year", "month", "day"]]) - pd.Timedelta(days=3)
    return table.set_index(["date", "stateabbrev"]).sort_index()


@pytest.fixture(scope="module")
def record(data_folder):
    return read_record(data_folder)


def test_deaths_are_within_10_percent_of_the_source_in_nine_states_in_ten(data_folder):
    states = run(InformationParameters()).states
    reported = source(data_folder, "oi_covid_state_daily.csv").loc["2020-06-30", "death_count"]
    errors = np.array(states["deaths"]) / reported[states["state"]].to_numpy() - 1
    assert np.mean(abs(errors) <= 0.1) >= 0.9
    recorded = [region.ensembles["free"].deaths.final for region in estimates().regions.values()]
    np.testing.assert_allclose(errors, recorded, atol=2e-4)


def test_the_models_tests_are_in_line_with_the_sources_by_state_and_month(data_folder):
    totals = source(data_folder, "oi_covid_state_daily.csv")["test_count"].unstack()
    totals = totals[list(estimates().regions)].assign(US=lambda table: table.sum(axis=1))
    ends = ["2020-03-31", "2020-04-30", "2020-05-31", "2020-06-30"]
    ratios = {}
    for region in totals:
        series = run(InformationParameters(region=region)).series
        modelled = pd.Series(series["tests_daily"], series["date"]).cumsum()
        ratios[region] = np.diff(modelled[ends]) / np.diff(totals.loc[ends, region])
    np.testing.assert_allclose(ratios.pop("US"), 1, atol=0.2)
    near = abs(np.log(list(ratios.values()))) <= np.log(1.5)
    assert (near.mean(axis=0) >= 0.9).all()


def test_a_fit_that_tests_far_more_than_the_sources_fails_its_check():
    fitted, report = estimates().model_copy(deep=True), Report()
    fitted.regions["TX"].ensembles["free"].tests["All four"] = 1.0
    fitted.national_tests["June"] = 50.0
    report_fit(report, fitted)
    assert [claim.split()[0] for claim in report.failures] == ["tests", "tests"]


def test_the_mobility_chart_draws_the_reported_points_near_its_line(data_folder):
    chart = CHARTS["mobility"](run(InformationParameters(region="MA")))
    day = chart.keys.index("2020-04-19")
    visits = source(data_folder, "oi_mobility_state_daily.csv").loc[("2020-04-19", "MA")]
    reported = 1 + visits.filter(regex="work|grocery|retail|transit").mean()
    assert chart.columns["reported_mobility"][day] == pytest.approx(reported, abs=6e-4)
    assert chart.columns["mobility"][day] == pytest.approx(reported, abs=0.1)


def test_lockdowns_have_the_dates_that_the_paper_gives():
    for state, dates in (("MA", "2020-03-24 2020-05-18"), ("WV", "2020-03-24 2020-05-04")):
        assert " ".join(map(str, estimates().regions[state].lockdown)) == dates
    assert sum(region.lockdown[0] is None for region in estimates().regions.values()) == 8


def test_revisions_and_backlogs_never_give_a_negative_day(record):
    for series in ("cases", "deaths"):
        for state in estimates().regions:
            assert np.diff(record.known_total(series, state)).min() >= 0


def test_nothing_fitted_depends_on_the_later_week(record):
    doubled = {
        name: table.mul(1 + (table.index > "2020-06-30"), axis=0)
        for name, table in record.totals.items()
    }
    real, altered = (
        calibrate.calibrate(given, ["WV"], fits=["free"]).regions["WV"].ensembles["free"]
        for given in (record, replace(record, totals=doubled))
    )
    assert (real.fits, real.weights) == (altered.fits, altered.weights)
    assert altered.deaths.later_week["ensemble"] > 0.4 > real.deaths.later_week["ensemble"]


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(
    data_folder, command, tmp_path, monkeypatch
):
    """States are fitted one by one, so a few stand for all; all 51 would take minutes."""
    whole = calibrate.calibrate
    monkeypatch.setattr(calibrate, "calibrate", lambda record: whole(record, SOME_STATES))
    outcome = command("calibrate", "information", "--output", tmp_path / "fit.json")
    assert outcome.exit_code == 0
    assert "5/5" in outcome.stderr
    fresh = InformationEstimates.model_validate_json((tmp_path / "fit.json").read_bytes())
    assert fresh.sources == estimates().sources
    assert fresh.employment.slope == pytest.approx(estimates().employment.slope, abs=2e-4)
    refitted = fresh.history()
    for state in SOME_STATES:
        for preset in PRESETS:
            for fatality, spread in FIT_CHOICES.values():
                parameters = InformationParameters(
                    **preset.parameters, region=state, fatality=fatality, spread=spread
                )
                committed = run(parameters).summary
                assert run(parameters, refitted).summary == pytest.approx(committed, 0.005, 2)
