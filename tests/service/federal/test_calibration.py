"""The committed estimates against the public files."""

import numpy as np
import pandas as pd
import pytest

from data.estimates.federal import FederalEstimates
from models.federal.country import COMMUTERS_DAY, ORDERS, TRIP_DAYS
from models.federal.parameters import EARLIEST, FederalParameters
from service.federal.calibrate import read_record
from service.federal.estimates import estimates, history
from service.federal.presets import PRESETS
from service.federal.run import run


def test_deaths_are_within_2_percent_of_the_source_read_without_our_readers(data_folder):
    table = pd.read_csv(data_folder / "oi_covid_state_daily.csv", na_values=".")
    codes = pd.read_csv(data_folder / "oi_states.csv", index_col="statefips")["stateabbrev"]
    totals = table.set_index(["year", "month", "day", table["statefips"].map(codes)])["death_count"]
    # The source holds trailing seven-day means, so the 3rd is centred on the month's end.
    for end, month in (("2020-05-31", 6), ("2020-07-31", 8), ("2020-09-30", 10)):
        result, reported = run(FederalParameters(end=end)), totals.sort_index()[2020, month, 3]
        assert result.summary["deaths"] == pytest.approx(reported.sum(), rel=0.02)
    np.testing.assert_allclose(result.states["deaths"], reported[result.states["state"]], rtol=0.02)


def test_the_first_orders_and_the_flows_are_those_that_the_paper_quotes():
    past = history()
    for order, state in zip(ORDERS, ("CA", "CT", "HI"), strict=True):
        assert estimates().regions[state].orders[order][0] == EARLIEST[order]
    shares = past.country.commuting / COMMUTERS_DAY + past.country.travel / TRIP_DAYS
    people = pd.DataFrame(past.country.population[:, None] * shares, past.regions, past.regions)
    assert people["SC"].sum() == pytest.approx(83_572, rel=0.01)
    assert people["WY"].sum() - people.loc["WY"].sum() == pytest.approx(8_750, rel=0.03)


def test_the_stored_dates_give_back_every_day_of_every_order(data_folder):
    np.testing.assert_array_equal(history().in_force, read_record(data_folder).in_force)


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(data_folder, command, tmp_path):
    assert command("calibrate", "federal", "--output", tmp_path / "new.json").exit_code == 0
    fresh = FederalEstimates.model_validate_json((tmp_path / "new.json").read_bytes())
    assert fresh.sources == estimates().sources
    assert fresh.dynamics == pytest.approx(estimates().dynamics, rel=0.02)
    refitted = fresh.history()
    for preset in PRESETS:
        parameters = FederalParameters(**preset.parameters)
        assert run(parameters, refitted).summary == pytest.approx(run(parameters).summary, 0.01, 1)
