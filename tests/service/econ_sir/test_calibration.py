"""The committed estimates against the public files, read here without the project's readers."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.econ_sir_plain import plain_totals
from data.estimates.econ_sir import EconSirEstimates
from models.econ_sir import fit
from models.econ_sir.parameters import EconSirParameters, day_number
from models.econ_sir.simulate import BASELINE, Policy, Setting, calendar
from service.econ_sir import calibrate
from service.econ_sir.estimates import country, estimates
from service.econ_sir.run import run
from service.econ_sir.validate import FIVE_YEARS, tally, vaccine_in_a_year


def test_national_deaths_are_within_10_percent_of_the_source(data_folder):
    reported = pd.read_csv(data_folder / "jhu_county_deaths.csv")["7/15/20"].sum()
    modelled = run(EconSirParameters(end="2020-07-15")).summary["deaths"]
    assert modelled == pytest.approx(reported, rel=0.1)


def test_the_recorded_error_of_a_state_is_that_of_its_run(data_folder):
    table = pd.read_csv(data_folder / "jhu_county_deaths.csv")
    reported = table.groupby("Province_State")["7/15/20"].sum()
    for code, name in (("NY", "New York"), ("RI", "Rhode Island"), ("UT", "Utah")):
        modelled = run(EconSirParameters(end="2020-07-15", region=code)).summary["deaths"]
        recorded = estimates().quality.deaths_by_state[code]
        assert modelled / reported[name] - 1 == pytest.approx(recorded, abs=2e-3)


def test_the_areas_hold_everyone_once(data_folder):
    areas = country().areas
    assert (
        areas.population.sum() == pd.read_csv(data_folder / "oi_states.csv")["state_pop2019"].sum()
    )
    assert areas.population[areas.is_county].min() >= 50_000
    assert areas.is_county.sum() == 990 - 4 - 5  # New York City is one; five lack their own counts


def test_a_county_that_acted_before_its_state_has_its_own_date():
    def stays_home_from(code):
        area = next(area for area in estimates().states["CA"].areas if area.code == code)
        return next(int(change[:-2]) for change in area.orders.split() if change.endswith(":3"))

    san_francisco, rest_of_california = stays_home_from(6075), stays_home_from(6000)
    assert san_francisco < rest_of_california == day_number(pd.Timestamp("2020-03-19").date())


def test_the_kernel_agrees_with_the_plain_exact_loop_on_the_real_counties():
    plan = calendar(country(), Setting(), BASELINE, FIVE_YEARS)
    fast = country().run(plan, country().at_outset()).totals
    for name, exact in plain_totals(country(), plan).items():
        np.testing.assert_allclose(fast[name], exact, rtol=1e-4)


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(
    data_folder, command, tmp_path, monkeypatch
):
    monkeypatch.setattr(calibrate, "ALTERNATIVES", {})  # each takes as long as the central fit
    outcome = command("calibrate", "econ-sir", "--output", tmp_path / "new.json")
    assert outcome.exit_code == 0
    fresh = EconSirEstimates.model_validate_json((tmp_path / "new.json").read_bytes())
    assert fresh.sources == estimates().sources
    assert fresh.job_link == pytest.approx(estimates().job_link, rel=0.02)
    refitted, rule = fresh.country(), Policy("adaptive", activity=0.4, trigger=700)
    for policy in (BASELINE, Policy("status_quo"), rule):
        for setting in (Setting(), vaccine_in_a_year(refitted)):
            new, old = (tally(each, setting, policy, FIVE_YEARS) for each in (refitted, country()))
            assert new == pytest.approx(old, rel=0.02)


def test_an_unconverged_fit_is_refused(data_folder, command, tmp_path, monkeypatch):
    monkeypatch.setattr(fit, "MAX_STEPS", 1)
    monkeypatch.setattr(fit, "AREA_STEPS", 1)
    outcome = command("calibrate", "econ-sir", "--output", tmp_path / "new.json")
    assert outcome.exit_code == 1
    assert "did not converge" in outcome.stderr
    assert not (tmp_path / "new.json").exists()
