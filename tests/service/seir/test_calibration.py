"""The committed estimates against the public files, read here without the project's readers."""

import numpy as np
import pandas as pd
import pytest

from data.estimates.seir import SeirEstimates
from models.seir.fits import FITS
from models.seir.parameters import SeirParameters
from service.seir.calibrate import monthly_components
from service.seir.estimates import estimates, history
from service.seir.presets import presets
from service.seir.run import run


@pytest.fixture(scope="module")
def reported_deaths(data_folder):
    table = pd.read_csv(data_folder / "oi_covid_state_daily.csv", na_values=".")
    table = table.merge(pd.read_csv(data_folder / "oi_states.csv"), on="statefips")
    # The source holds trailing seven-day means.
    table["date"] = pd.to_datetime(table[["year", "month", "day"]]) - pd.Timedelta(days=3)
    return table.pivot(index="date", columns="stateabbrev", values="death_count")


@pytest.mark.parametrize("day", ["2020-05-31", "2020-12-31", "2021-06-30"])
def test_national_deaths_are_within_2_percent_of_the_source(reported_deaths, day):
    modelled = run(SeirParameters(end=day)).summary["deaths"]
    assert modelled == pytest.approx(reported_deaths.loc[day].sum(), rel=0.02)


def test_every_state_ends_within_5_percent_of_the_source(reported_deaths):
    states = run(SeirParameters()).states
    reported = reported_deaths.loc["2021-06-30", states["state"]]
    np.testing.assert_allclose(states["deaths"], reported, rtol=0.05)


def test_employment_is_within_2_5_million_of_the_bls_in_every_month(data_folder):
    table = pd.read_excel(data_folder / "bls_laus_states.xlsx", engine="calamine")
    table = table[~table["State"].str.contains("County|city")].astype({"Year": int, "Month": int})
    official = table.groupby(["Year", "Month"])["Total employment"].sum()[(2020, 4) : (2021, 6)]
    series = run(SeirParameters()).series
    employment = pd.Series(series["employment"], pd.to_datetime(series["date"]))["2020-04":]
    assert len(official) == 15
    np.testing.assert_allclose(employment[employment.index.day == 12], official, atol=2.5e6)
    np.testing.assert_allclose(employment.resample("MS").mean(), official, atol=2.5e6)


def test_the_stored_components_are_those_that_runs_compute():
    for state, region in estimates().regions.items():
        for name, values in monthly_components(history(), state).items():
            np.testing.assert_allclose(region.components[name], values, atol=1.5e-4)


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(data_folder, command, tmp_path):
    outcome = command("calibrate", "seir", "--output", tmp_path / "seir.json")
    assert outcome.exit_code == 0
    assert "51/51" in outcome.stderr
    fresh = SeirEstimates.model_validate_json((tmp_path / "seir.json").read_bytes())
    assert (fresh.sources, fresh.triggers) == (estimates().sources, estimates().triggers)
    refitted = fresh.history()
    for preset in presets():
        parameters = SeirParameters(**preset.parameters)
        assert run(parameters, refitted).summary == pytest.approx(run(parameters).summary, 2e-3, 1)
    for fit in FITS:
        parameters = SeirParameters(fit=fit, orders_strength=0, vaccine_start="never")
        again = run(parameters, fresh.history(fit=fit)).summary
        assert again == pytest.approx(run(parameters).summary, 2e-3, 1)
