"""How the fit ends, the forecast's numbers, and the ways to get them."""

import io
import json
import re
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import lockdownlab
from data.estimates.forecast import regressions
from data.regions import Outbreak, Record, read_region
from data.uploads.decisions import UploadError
from models.plan.pathogens import PATHOGENS
from models.seir.own import forecast, regression
from models.seir.own.parameters import DiseaseParameters, OwnParameters
from models.seir.own.regression import LEVELS
from models.seir.own.reports import completed, weeks
from service.own import scores
from service.own.model import model_of
from service.own.pathogens import starting_values
from service.own.region import fit_outbreak

FIXTURES = Path(__file__).parents[1] / "fixtures"
SAVED = FIXTURES / "regions" / "v2-made-up.json"
COUNTS = st.lists(st.sampled_from([0, 0, 1, 7, 300, 1e5]), min_size=3, max_size=14).map(np.array)


def fitted(name, **options):
    return lockdownlab.fit(FIXTURES / "records" / f"{name}.csv", 1_000_000, **options)


def run_on(deaths, **parameters):
    record = Record(first_day=date(2031, 1, 1), deaths=list(deaths))
    region = fit_outbreak(Outbreak(population=20_000_000, record=record))
    return model_of(region).run(OwnParameters(**parameters))


def test_the_fit_follows_a_wave_that_has_turned():
    run = fitted("24-short-wave-over").run(ranges=False)
    assert run.series["deaths_daily"][34] == pytest.approx(5, abs=2.5)
    assert run.summary["deaths_ahead"] < 100
    assert not any("poor" in note for note in run.notes)


def test_so_it_does_after_months_of_a_trickle():
    wave = pd.read_csv(FIXTURES / "records" / "24-short-wave-over.csv")["new_deaths"]
    assert run_on([1] * 120 + list(wave)).summary["deaths_ahead"] < 100


def test_an_old_fit_that_lags_keeps_its_projection_but_is_called_poor():
    region = lockdownlab.load_region(FIXTURES / "regions" / "v1-short-wave.json")
    run, table = region.run(ranges=False), region.forecast()
    assert "about 490 more deaths" in run.headline
    assert run.notes[0].startswith("The fit is poor")
    assert any("untested from week 1" in note for note in run.notes)
    medians = table.loc[table["output_type_id"] == 0.5, "value"]
    assert medians.sum() == pytest.approx(run.summary["deaths_ahead"], abs=0.05)


def test_a_record_that_cannot_be_followed_is_called_poor_though_its_total_is_met():
    result = run_on(np.tile(np.repeat([5.0, 60.0], 7), 8))
    assert abs(result.summary["fit_error"]) < 0.03
    assert result.notes[0].startswith("The fit is poor")


def test_unfinished_last_days_are_allowed_for_with_a_note():
    whole, cut = (fitted(f"02-{name}").run() for name in ("finished", "unfinished-last-days"))
    assert cut.summary["deaths_ahead"] == pytest.approx(whole.summary["deaths_ahead"], rel=0.02)
    assert cut.notes[0].startswith("The last 3 days' cases look unfinished: 1,016 were reported")
    assert not any("unfinished" in note for note in whole.notes)
    assert set(cut.forecast["target"]) == {"wk inc case"}


@pytest.mark.parametrize("growth", [-0.12, 0, 0.05])
@pytest.mark.parametrize("week", [[1] * 7, [1.4] * 5 + [0, 0], [0] * 6 + [7]])
def test_weekends_and_falling_waves_are_not_unfinished(growth, week):
    days = np.arange(63)
    expected = 200 * np.exp(growth * (days - 60)) * np.tile(week, 9)
    counts = np.random.default_rng(3).poisson(expected).astype(float)
    assert [completed(counts[:end])[1] for end in range(49, 64)] == [0] * 15


@pytest.mark.parametrize("days_a_report", [1, 7])
def test_the_week_after_a_backlog_is_not_unfinished(days_a_report):
    counts = np.full(70, 20.0) + (np.arange(70) % 2 if days_a_report == 1 else 0)
    counts[56:63] += 350
    assert completed(counts)[1] == 0


@pytest.mark.parametrize("days", [6, 7, 10, 14])
def test_a_run_of_zeros_after_steady_counts_is_unfinished(days):
    steady = np.random.default_rng(0).poisson(50, 100)
    result = run_on([*steady, *[0] * days])
    # What is filled in is a floor, so the median leans low. The interval must hold the true rate.
    quantiles = np.reshape(result.forecast["value"], (4, 23))
    assert (quantiles[:, 1] < 350).all()
    assert (quantiles[:, 21] > 350).all()
    assert 14 * 50 < result.summary["deaths_ahead"] < 30 * 50
    assert any(f"last {days} days' deaths look unfinished" in note for note in result.notes)


@pytest.mark.parametrize(
    ("deaths", "said"),
    [
        ([50] * 59 + [0] * 30, "The deaths stop dead after February 28, 2031, with 350"),
        (np.repeat([10.0, 30, 60, 40], 30), "one even spread"),
    ],
)
def test_an_ending_that_is_the_reportings_is_named(deaths, said):
    assert any(said in note for note in run_on(deaths).notes)


@pytest.mark.parametrize("trickle", [0, 120], ids=["young", "second wave"])
def test_counts_that_double_twice_a_week_are_not_forecast_to_fall(trickle):
    deaths = np.random.default_rng(0).poisson([*[1] * trickle, *2 ** (np.arange(28) / 3.5)])
    result = run_on(deaths.astype(float))
    ahead = weeks(np.array(result.series["deaths_daily"][-28:]))
    assert (ahead > 1.5 * deaths[-7:].sum()).all()
    assert not any("did not settle" in note for note in result.notes)


def test_no_quantile_holds_more_deaths_than_infecting_everyone_would_bring():
    result = run_on(2 ** (np.arange(28) / 2.5), days_ahead=84)
    assert max(result.forecast["value"]) == pytest.approx(0.008 * 20_000_000)


def test_a_backlog_is_not_a_rise():
    assert run_on([10, 11, 9] * 9 + [900]).summary["deaths_ahead"] < 900


def test_the_headline_leads_with_what_was_counted_and_rounds_no_total_down():
    headline = fitted("02-finished").run(ranges=False).headline
    assert re.search(r"more cases by .*, and about \d+ more deaths if 3.2 die for every", headline)
    ended = pd.Series([400] * 60 + [300, 200, 100, 50, 20, 9, 5] + [1, 2] * 30, name="new_deaths")
    ended.index = pd.date_range("2031-01-01", periods=len(ended), name="date")
    assert "in all" not in lockdownlab.fit(ended, 2e7).run(ranges=False).headline


def test_a_note_quotes_the_trials_that_are_most_like_the_record():
    notes = " ".join(run_on([40, 41, 39] * 30).notes)
    error = scores.saved().groups["countries"]["ours"].error
    assert (
        f"in 30 countries, the forecast typically missed four weeks' deaths by {error:.0%}" in notes
    )


def test_the_median_regression_ignores_outliers():
    generator = np.random.default_rng(0)
    terms = np.c_[np.ones(2000), generator.normal(size=2000)]
    outcome = terms @ [1, -2] + 0.3 * generator.standard_cauchy(2000)
    slopes = regression.median_regression(terms, outcome, np.ones(2000), 1.0)
    assert slopes == pytest.approx([1, -2], abs=0.04)


def test_learning_from_random_walks_gives_their_quantiles():
    walks = 1e4 * np.exp(np.random.default_rng(0).normal(0, 0.1, (151, 60)).cumsum(axis=1))
    learnt = regression.learn((walk, None) for walk in walks[1:])
    median, distances = regression.predict(learnt, walks[0], None)
    assert median[:4] == pytest.approx(np.log(walks[0, -1]), abs=0.04)
    exact = np.outer(0.1 * np.sqrt([1, 2, 3, 4]), stats.norm.ppf(LEVELS))
    np.testing.assert_allclose(distances[:4], exact, rtol=0.15, atol=0.005)


@given(COUNTS, st.booleans(), COUNTS, st.floats(0, 1))
def test_any_counts_give_ordered_quantiles_and_a_path_through_the_medians(
    deaths, with_cases, ahead, trust
):
    modelled = np.resize(np.repeat(ahead, 7), 90).astype(float)
    found = forecast.statistical(regressions(), deaths, 50 * deaths[::-1] if with_cases else None)
    quantiles = forecast.combined(*found, weeks(modelled[:28]), trust)
    assert np.isfinite(quantiles).all()
    assert (np.diff(quantiles, prepend=0) >= 0).all()
    medians = quantiles[:4, forecast.MEDIAN]
    path = forecast.central_path(modelled, medians)
    assert weeks(path[:28]) == pytest.approx(medians)
    assert np.array_equal(forecast.about_path(modelled, modelled, path), path)
    assert (forecast.about_path(modelled / 2, modelled, path) <= path).all()


def test_cases_that_are_no_longer_counted_do_not_end_the_epidemic():
    deaths, cases = np.full(12, 100.0), np.r_[np.full(9, 9000.0), 0, 0, 0]
    median, _ = forecast.statistical(regressions(), deaths, cases)
    assert np.exp(median[0]) == pytest.approx(100, rel=0.1)


def test_files_of_each_version_are_saved_again_unchanged():
    for name in ("v1-made-up", "v1-short-wave", "v2-made-up"):
        file = FIXTURES / "regions" / f"{name}.json"
        assert json.loads(read_region(file.read_bytes()).to_bytes()) == json.loads(file.read_text())


def test_a_version_2_file_means_what_it_meant():
    meaning = json.loads(SAVED.with_suffix(".meaning.json").read_text())
    run = lockdownlab.load_region(SAVED).run(ranges=False, **meaning["parameters"])
    assert run.summary == pytest.approx(meaning["summary"], rel=1e-6, abs=1e-9)


def test_quantiles_that_fall_are_damage():
    saved = json.loads(SAVED.read_text())
    saved["forecast"]["total"].reverse()
    with pytest.raises(UploadError, match="quantiles must not fall"):
        read_region(json.dumps(saved).encode())


def test_the_baseline_is_the_median_and_a_scenario_differs_from_it():
    region = lockdownlab.load_region(SAVED)
    run = region.run(ranges=False, days_ahead=84, mask_start="2030-04-23")
    table = region.forecast(12)
    medians = table.loc[table["output_type_id"] == 0.5, "value"].to_numpy()
    baseline = run.series["baseline_deaths_daily"].to_numpy()[-84:]
    assert weeks(baseline) == pytest.approx(medians, abs=0.01)
    assert run.forecast["value"].tolist() == table["value"].tolist()
    difference = run.series["deaths_daily"].to_numpy()[-84:] - baseline
    assert not difference[:22].any()
    assert (difference[23:] < 0).all()
    assert any("From week 5, which begins on May 21, 2030" in n for n in table.attrs["notes"])


def test_python_the_command_the_page_and_the_exports_give_one_table(client, command):
    table = lockdownlab.load_region(SAVED).forecast()
    assert " ".join(table) == (
        "reference_date target horizon location target_end_date output_type output_type_id value"
    )
    assert table.groupby("horizon").size().to_dict() == {1: 23, 2: 23, 3: 23, 4: 23}
    assert (table["reference_date"] == "2030-04-22").all()
    ahead = (table["target_end_date"] - table["reference_date"]).dt.days
    assert (ahead == 7 * table["horizon"]).all()
    said = command("forecast", SAVED)
    assert "untested" in said.stderr
    assert said.stdout == table.to_csv(index=False, lineterminator="\n")

    def export(name):
        return client.post(f"/_own/export/{name}", json={"region": json.loads(SAVED.read_text())})

    assert export("quantiles?bom=true").text == said.stdout
    values = table["value"].tolist()
    assert export("json").json["forecast"]["value"] == values
    sheet = pd.read_excel(io.BytesIO(export("xlsx").data), "Forecast", engine="openpyxl")
    assert sheet["value"].tolist() == values
    assert f"95% {values[1]} to {values[21]}" in export("csv").text
    chart = pd.read_csv(io.StringIO(export("forecast").text))
    assert chart["forecast_high50"].dropna().tolist() == pytest.approx(values[16::23], abs=0.051)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([SAVED, "--weeks", "0"], "weeks is '0', but must be a whole number from 1 to 12"),
        ([SAVED, "--output", "forecast.xlsx"], "must end in .csv"),
        ([FIXTURES / "records" / "02-finished.csv"], "not a fitted-region file"),
        (["missing.json"], "Cannot read missing.json"),
    ],
)
def test_the_command_names_what_is_wrong(command, words, cause):
    said = command("forecast", *words)
    assert said.exit_code == 2
    assert cause in said.stderr


@pytest.mark.parametrize("name", PATHOGENS)
def test_a_pathogen_keeps_its_generation_time(name):
    mean, _ = DiseaseParameters(**starting_values(name)).generation_time()
    assert mean == pytest.approx(PATHOGENS[name].latent_days + PATHOGENS[name].infectious_days)


def test_a_pathogen_starts_the_disease_and_edits_come_on_top(command, tmp_path):
    region = fitted("24-short-wave-over", pathogen="flu-1918", disease={"fatality": 0.03})
    assert (region.fitted.disease.fatality, region.fitted.disease.latent_days) == (0.03, 1.1)
    table, file = FIXTURES / "records" / "24-short-wave-over.csv", tmp_path / "region.json"
    words = ("fit", table, "--population", "1000000", "--disease", "fatality=0.03", "--pathogen")
    command(*words, "flu-1918", "--output", file)
    assert read_region(file.read_bytes()) == region.fitted
    assert "Did you mean 'omicron'?" in command(*words, "omikron").stderr
