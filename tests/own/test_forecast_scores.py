"""The saved scores and regressions are what the code gives today."""

from datetime import date
from pathlib import Path

import numpy as np
import pytest

from benchmarks import forecast_trials as trials
from benchmarks import forecasts
from data.estimates.forecast import ForecastEstimates, regressions
from data.readers import weekly
from data.sources import data_folder
from service.own import scores


@pytest.mark.slow
@pytest.mark.usefixtures("checks")
@pytest.mark.parametrize("day", [date(2020, 7, 25), date(2021, 1, 9)])
def test_a_date_scores_as_it_was_saved(day):
    made = forecasts.forecast_all(trials.hub_trials(day), with_hub=True)
    for name, saved in scores.saved().by_date[day].items():
        fresh = forecasts.score(made, name, "baseline")
        assert fresh.model_dump() == pytest.approx(saved.model_dump(), abs=0.011)


@pytest.mark.usefixtures("checks")
def test_the_hubs_own_forecasts_score_as_saved_over_all_dates():
    every = [trial for day in trials.DATES for trial in trials.hub_trials(day)]
    made = {
        name: [trials.hub_forecasts(name)[trial.place, str(trial.day)] for trial in every]
        for name in ("ensemble", "baseline")
    }
    found = forecasts.score(made | {"truth": [t.truth for t in every]}, "ensemble", "baseline")
    assert found == scores.saved().groups["states"]["ensemble"]
    assert found.cells() == ["21.1%", "0.67", "51%", "88%"]


@pytest.mark.usefixtures("checks")
def test_a_new_calibration_gives_the_installed_regressions(command, tmp_path):
    assert command("calibrate", "forecast", "--output", tmp_path / "new.json").exit_code == 0
    fresh = ForecastEstimates.model_validate_json((tmp_path / "new.json").read_bytes())
    for name, regression in regressions()._asdict().items():
        for part, rows in regression._asdict().items():
            np.testing.assert_allclose(fresh.regressions[name][part], rows, atol=1e-4)
    held, learnt = (set(weekly.countries(data_folder(), out)) for out in (True, False))
    assert len((held | set(weekly.smaller_countries(data_folder()))) - learnt) == 60


@pytest.mark.usefixtures("checks")
def test_nothing_after_its_date_reaches_a_trial(monkeypatch):
    day, checks, countries = date(2020, 9, 5), trials._checks, trials._countries

    def known():
        every = [*trials.hub_trials(day), *trials.country_trials(day)]
        learnt = [part for regression in trials.learnt_by.__wrapped__(day) for part in regression]
        return learnt + [t.counts for t in every] + [t.cases for t in every if t.cases is not None]

    def spoilt_checks(name):
        table = checks(name).copy()
        later = table["as_of"] > str(day) if "as_of" in table else slice(None)
        table.loc[later, table.columns.intersection(["deaths", "cases"])] *= 9
        return table

    def spoilt_countries(held_out):
        totals = countries(held_out).copy()
        totals.loc["2020-09-06":] *= 9
        return totals

    before = known()
    monkeypatch.setattr(trials, "_checks", spoilt_checks)
    monkeypatch.setattr(trials, "_countries", spoilt_countries)
    for old, new in zip(before, known(), strict=True):
        np.testing.assert_array_equal(old, new)


def test_the_docs_and_the_trust_page_show_the_saved_scores(client):
    page = (Path(__file__).parents[2] / "docs" / "forecasts.md").read_text("utf-8")
    assert scores.table(scores.saved()) in page
    shown = client.get("/trust").text
    for found in scores.saved().groups.values():
        assert f">{scores.ours(found).error:.1%}<" in shown
