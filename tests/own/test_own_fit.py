"""Cori's estimator, the fit, the projection and the back-test."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from benchmarks import own
from data.regions import Outbreak, Record
from data.uploads.decisions import Decisions
from data.uploads.reader import read_outbreak
from models.seir import cori
from models.seir.own.parameters import DiseaseParameters, OwnParameters
from models.seir.own.reports import smoothed
from service.own import backtest
from service.own.model import model_of
from service.own.region import fit_outbreak
from service.scenario import InputError

PEOPLE = 5_000_000
FIRST_DAY = date(2031, 1, 1)


@pytest.mark.parametrize("kind", ["parametric", "nonparametric"])
def test_cori_matches_epiestim(checks, kind):
    incidence = pd.read_csv(checks / "epiestim_flu2009_incidence.csv")["I"].to_numpy(float)
    expected = pd.read_csv(checks / f"epiestim_flu2009_expected_r_{kind}_si.csv")
    interval = pd.read_csv(checks / "epiestim_flu2009_si_distr.csv")["p"].to_numpy()
    if kind == "parametric":
        interval = cori.serial_interval(2.6, 1.5, len(incidence))
    estimate = cori.reproduction(incidence, interval)
    columns = {"Mean(R)": estimate.mean, "Std(R)": estimate.deviation}
    columns["Median(R)"] = estimate.quantile(0.5)
    for share in (0.025, 0.05, 0.25, 0.75, 0.95, 0.975):
        columns[f"Quantile.{share}(R)"] = estimate.quantile(share)
    for name, values in columns.items():
        np.testing.assert_allclose(values, expected[name], rtol=0, atol=1e-6, err_msg=name)


def test_cori_gives_the_euler_lotka_number_for_steady_growth():
    interval = cori.serial_interval(6.0, 3.0, 80)
    assert interval @ np.arange(80) == pytest.approx(6.0)
    estimate = cori.reproduction(100 * np.exp(0.1 * np.arange(120)), interval)
    assert estimate.mean[-1] == pytest.approx(1 / (interval @ np.exp(-0.1 * np.arange(80))))


def epidemic(days, latent=2.0, infectious=7.0):
    """New infectious people a day, by scipy: R is 2.5 until day 70, and then 0.85."""

    def change(day, state):
        s, e, i, _ = state
        infected = np.interp(day, [60, 80], [2.5, 0.85]) / infectious * i * s / PEOPLE
        return [-infected, infected - e / latent, e / latent - i / infectious, e / latent]

    solved = solve_ivp(change, (0, days), [PEOPLE, 3, 0, 0], t_eval=np.arange(days + 1), rtol=1e-8)
    return np.diff(solved.y[3])


def outbreak(onsets, series=("deaths", "cases"), skip=0, **disease):
    rng, known = np.random.default_rng(1), DiseaseParameters(**disease)
    shares = {"deaths": (known.fatality, known.death_lag), "cases": (0.25, known.report_lag)}
    counts = {
        name: rng.poisson(share * np.pad(onsets, (lag, 0))[skip : len(onsets)]).tolist()
        for name, (share, lag) in shares.items()
        if name in series
    }
    record = Record(first_day=FIRST_DAY + timedelta(days=skip), **counts)
    return Outbreak(population=PEOPLE, record=record, disease=known)


@pytest.mark.parametrize(
    ("series", "skip"),
    [(("deaths", "cases"), 0), (("deaths",), 0), (("cases",), 0), (("deaths",), 95)],
)
def test_the_fit_recovers_a_known_epidemic_and_projects_it(series, skip):
    onsets = epidemic(188)
    region = fit_outbreak(outbreak(onsets[:160], series, skip))
    model_alone = region.model_copy(update={"version": 1, "forecast": None})
    result = model_of(model_alone).run(OwnParameters())
    day = result.series["date"].index(str(FIRST_DAY + timedelta(days=110)))
    true_number = 0.85 * (1 - onsets[:110].sum() / PEOPLE)
    assert result.series["reproduction"][day] == pytest.approx(true_number, abs=0.08)
    assert abs(result.summary["fit_error"]) < 0.01
    assert result.summary["deaths_ahead"] == pytest.approx(0.008 * onsets[138:166].sum(), rel=0.2)
    # The regressions learnt from real waves, which seldom fall so steadily for so long.
    truth = 0.008 * onsets[138:166].sum() if "deaths" in series else 0.25 * onsets[150:178].sum()
    assert region.forecast.total[1] < truth < region.forecast.total[-2]


def test_both_reproduction_numbers_follow_an_edited_disease():
    disease = {"latent_days": 1.5, "symptomatic_days": 4, "asymptomatic_days": 4}
    onsets = epidemic(110, 1.5, 4.0)
    model = model_of(fit_outbreak(outbreak(onsets, fatality=0.002, death_lag=12, **disease)))
    chart = model.charts["reproduction"](model.run(OwnParameters()))
    day = chart.keys.index(str(FIRST_DAY + timedelta(days=35)))
    assert chart.columns["reproduction"][day] == pytest.approx(2.5, rel=0.1)
    assert chart.columns["cori"][day] == pytest.approx(2.5, rel=0.1)
    assert chart.columns["cori_low"][day] < chart.columns["cori"][day]


def test_a_deadly_disease_is_fitted_as_closely():
    region = fit_outbreak(outbreak(epidemic(160), fatality=0.5, death_lag=8))
    assert abs(model_of(region).run(OwnParameters()).summary["fit_error"]) < 0.01


def test_smoothing_moves_a_backlog_but_not_weekly_reports():
    weekly = np.tile([0, 0, 0, 0, 0, 0, 70.0], 10)
    np.testing.assert_allclose(smoothed(weekly), 10)
    backlog = np.where(np.arange(70) == 60, 430.0, 10.0)
    assert smoothed(backlog).sum() == pytest.approx(backlog.sum())
    assert smoothed(backlog).max() < 21


def test_more_infections_than_people_are_refused_with_the_cause():
    with pytest.raises(InputError, match="infects nobody twice"):
        fit_outbreak(outbreak(epidemic(120)).model_copy(update={"population": 10_000}))


def test_a_longer_horizon_changes_no_earlier_day(region):
    near, far = (
        model_of(region).run(OwnParameters(days_ahead=days, orders_shift=-3)) for days in (0, 365)
    )
    assert far.series["date"][-1] == str(region.record.last_day + timedelta(days=365))
    for name, values in near.series.items():
        assert far.series[name][: len(values)] == values


def test_no_change_is_the_baseline_whatever_is_assumed(region):
    result = model_of(region).run(OwnParameters(contact_effect=2, fear="total", mask_effect=0.1))
    assert result.series["deaths_daily"] == result.series["baseline_deaths_daily"]
    assert result.series["employment"] == result.series["baseline_employment"]


@pytest.mark.parametrize("name", ["home_start", "mask_start", "vaccine_start"])
def test_a_measure_in_the_future_saves_lives_and_leaves_the_past_alone(region, name):
    tomorrow, days = region.record.last_day + timedelta(days=1), region.record.days
    result = model_of(region).run(OwnParameters(days_ahead=365, **{name: tomorrow}))
    assert result.series["deaths_daily"][:days] == result.series["baseline_deaths_daily"][:days]
    assert result.summary["deaths_change"] < 0
    assert (result.summary["jobs_change"] < 0) == (name == "home_start")


def test_a_back_test_sees_nothing_after_its_cut_off():
    whole = outbreak(epidemic(168))
    tripled = [*whole.record.deaths[:140], *(3 * count for count in whole.record.deaths[140:])]
    altered = whole.model_copy(
        update={"record": whole.record.model_copy(update={"deaths": tripled})}
    )
    ours, theirs = (list(backtest.within_record(item))[-1] for item in (whole, altered))
    assert theirs == ours._replace(reported=3 * ours.reported)
    assert abs(ours.model - ours.reported) < abs(ours.last_week - ours.reported)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("state", "people", "deaths"), [("Wyoming", 578_759, 2014), ("Wisconsin", 5_822_434, 16_485)]
)
def test_the_new_york_times_table_fits_as_it_is(checks, state, people, deaths):
    content = (checks / "nyt_us_states.csv").read_bytes()
    record = read_outbreak(content, Decisions({"region": state})).record
    region = fit_outbreak(Outbreak(population=people, record=record))
    result = model_of(region).run(OwnParameters(days_ahead=0))
    assert result.summary["deaths"] == pytest.approx(deaths, rel=0.03)


@pytest.mark.slow
@pytest.mark.usefixtures("checks")
def test_the_back_test_over_states_beats_no_change_on_a_subset():
    trials = list(own.trials(["CA", "NY", "OH", "TX"], own.CUT_OFFS[:8]))
    assert len(trials) == 32
    assert backtest.errors(trials, "model")[0] < backtest.errors(trials, "last_week")[0]
