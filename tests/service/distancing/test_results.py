"""What users of the distancing model read. `validate` holds the paper's cases and the sweep."""

import numpy as np
import pytest
from hypothesis import given

from layouts.distancing import DISTANCING_PAGE
from models.distancing import planner
from models.distancing.parameters import DistancingParameters
from models.distancing.simulate import POPULATION, WORKERS, remembered
from service.distancing.charts import ARRIVALS, REWARDS
from service.distancing.model import DISTANCING
from service.distancing.presets import COVID, TWO_OPTIMA
from service.distancing.run import PATHS
from service.words import about
from tests.strategies import scenarios


def run(**values):
    return DISTANCING.run(DistancingParameters(**values))


def ask(client, query, *edits, charts=()):
    question = {"query": query, "edits": edits, "charts": list(charts), "patient": True}
    return client.post("/_answer/distancing", json=question)


@given(scenarios(DISTANCING))
def test_any_scenario_keeps_its_people_and_its_words_agree_with_its_charts(parameters):
    result = DISTANCING.run(parameters)
    summary = result.summary
    assert result.series["day"][-1] > parameters.arrival
    assert len(result.model_dump_json()) < 400_000
    for path in (path for path in PATHS if f"{path}_infected" in result.series):
        distancing, infected, deaths, at_work = (
            np.array(result.series[f"{path}_{name}"])
            for name in ("distancing", "infected", "deaths_total", "employment")
        )
        assert 0 <= distancing.min() <= distancing.max() <= 1
        assert 0 <= infected.min() <= infected.max() == summary[f"{path}_peak"] <= 1
        assert 0 <= at_work.min() <= at_work.max() <= WORKERS
        assert deaths[0] == 0 <= np.diff(deaths).min()
        most = POPULATION * parameters.fatality_ratio * summary[f"{path}_ever_infected"]
        assert deaths[-1] == summary[f"{path}_deaths"] <= most + 0.01
        assert summary["planner_cost"] <= summary[f"{path}_cost"] * (1 + 1e-9)
    headline = DISTANCING.headline(result)
    assert summary["planner_deaths"] < 5 or about(summary["planner_deaths"]) in headline
    assert not any(word in headline for word in (" -", "nan", "e+", "e-0"))
    assert "illustrative" in result.notes[1]
    for panel in DISTANCING_PAGE.panels:
        if panel.name not in DISTANCING.slow_charts:
            low, high = panel.figure(DISTANCING.charts[panel.name](result), result)["layout"][
                "yaxis"
            ]["range"]
            assert low != high


def test_after_a_vaccine_the_ill_recover_slowly_and_all_count_towards_deaths():
    result = run(arrival=60)
    infected = result.series["equilibrium_infected"]
    assert infected[69] == pytest.approx(infected[60] * np.exp(-2))
    assert not any(result.series["equilibrium_distancing"][61:])
    everyone = POPULATION * 0.005 * result.summary["equilibrium_ever_infected"]
    assert result.summary["equilibrium_deaths"] == pytest.approx(everyone, rel=2e-3)


def test_a_treatment_ends_illness_deaths_and_lost_work_at_once():
    series = run(innovation="treatment", arrival=60).series
    assert series["equilibrium_infected"][60] > 0.09
    assert not any(series["equilibrium_infected"][61:])
    assert len(set(series["equilibrium_deaths_total"][60:])) == 1
    assert set(series["equilibrium_employment"][61:]) == {WORKERS}


def test_work_is_lost_to_illness_and_to_distancing():
    series = run(work_lost_ill=0.8, work_lost_distancing=0.3).series
    ill, careful = series["no_distancing_infected"][67], series["planner_distancing"][10]
    assert series["no_distancing_employment"][67] == pytest.approx(WORKERS * (1 - 0.8 * ill))
    assert series["planner_employment"][10] == pytest.approx(WORKERS * (1 - 0.3 * careful))


def test_people_still_distance_after_an_imperfect_vaccine():
    assert run(arrival=60, vaccine_efficacy=0.4).series["equilibrium_distancing"][70] > 0.02


def test_an_answer_that_leans_on_the_last_day_says_so():
    leaning = run(**COVID | {"illness_cost": 100}, vaccine_efficacy=0.3)
    assert any("depends on that day" in note for note in leaning.notes)
    assert not any("depends on that day" in note for note in run(vaccine_efficacy=0.9).notes)


def test_a_lockdown_past_the_arrival_ends_there_and_an_empty_or_late_one_does_nothing():
    assert run(lockdown_length=730).summary == run(lockdown_length=30).summary
    assert run(lockdown_length=30, lockdown_strength=0).summary == run().summary
    late = run(lockdown_start=80, lockdown_length=30)
    assert (late.summary, late.series) == (run().summary, run().series)
    assert late.notes[0].startswith("Your lockdown does nothing")


def test_a_lockdown_is_in_force_on_its_days_and_is_measured_against_the_optimum():
    result = run(lockdown_start=10, lockdown_length=20, lockdown_strength=0.9)
    forced = np.flatnonzero(np.array(result.series["policy_distancing"]) == 0.9)
    assert forced.tolist() == list(range(11, 31))
    assert result.summary["policy_cost"] == pytest.approx(20 * 0.9**2 / 2, rel=0.02)
    assert result.summary["policy_gap_closed"] < 0
    assert "does more harm than good, and costs society 5.3 times" in DISTANCING.headline(result)


def test_what_only_a_vaccine_has_is_ignored_before_a_treatment():
    plain = run(innovation="treatment")
    assert run(innovation="treatment", reward=50, vaccine_efficacy=0.5).summary == plain.summary
    assert set(DISTANCING.charts["by_reward"](plain).columns["gap_closed"]) == {None}


def test_the_first_note_says_what_the_result_means_or_that_there_is_a_second_optimum():
    assert "step it up as the vaccine nears" in run(arrival=60).notes[0]
    assert "ease off as the treatment nears" in run(arrival=60, innovation="treatment").notes[0]
    assert "(suppression)" in run(**TWO_OPTIMA).notes[0]
    assert "(mitigation)" in run(**TWO_OPTIMA | {"arrival": 185}).notes[0]
    assert "other_optimum_infected" not in run().series


def test_only_a_scenario_outside_the_paper_is_warned_of():
    assert "Beyond" not in run(innovation="treatment", arrival=120).notes[1]
    assert "your contagiousness and arrival day" in run(beta=0.6, arrival=121).notes[1]


@pytest.mark.parametrize(
    ("chart", "index", "value", "measure", "scale"),
    [
        ("by_arrival", 6, ARRIVALS[6], "planner_cost", 2),
        ("by_reward", 12, REWARDS[12], "policy_gap_closed", 1),
    ],
)
def test_a_click_on_a_curve_opens_the_scenario_that_it_shows(
    client, chart, index, value, measure, scale
):
    traces = ask(client, "", charts=[chart]).json["figures"][chart]["data"]
    trace = [trace for trace in traces if "customdata" in trace][-1]
    edit = trace["customdata"][index]["edit"]
    assert ask(client, "", edit).json["query"] == f"v=1&{edit[0]}={value:g}"
    expected = scale * run(**{edit[0]: value}).summary[measure]
    assert trace["y"][index] == pytest.approx(expected, abs=1e-3)


def test_a_slider_of_something_that_is_off_switches_it_on(client):
    assert "lockdown_length=30" in ask(client, "", ["lockdown_start", 20]).json["query"]
    assert "mask_effect=0.42" in ask(client, "", ["mask_start", 20]).json["query"]


@pytest.mark.parametrize("name", ["initial_infected", "illness_cost", "gamma", "reward"])
def test_every_stop_of_an_uneven_slider_leaves_its_handle_where_it_is(name):
    control, defaults = DISTANCING_PAGE.controls[name], DistancingParameters()
    slider, values = control.widget(defaults), []
    for index in range(round((slider.max - slider.min) / slider.step) + 1):
        place = round(slider.min + index * slider.step, 6)
        moved = DistancingParameters(**control.changes(place, defaults))
        assert control.props(moved)["value"] == place
        values.append(getattr(moved, name))
    declared = DistancingParameters.declarations()[name]
    assert {values[0], values[-1]} == {declared.low, declared.high}
    assert getattr(defaults, name) in values


def test_a_failed_solve_is_an_error_everywhere_and_a_gap_in_a_curve(client, command, monkeypatch):
    solved = run(beta=0.512)
    monkeypatch.setattr(planner, "MAX_ITERATIONS", 1)
    remembered.cache_clear()
    page, api = ask(client, "beta=0.511"), client.get("/api/v1/run/distancing?beta=0.511")
    assert page.status_code == api.status_code == 400
    assert page.json == api.json
    assert list(page.json) == ["error"]
    assert "no answer to show: the planner's optimum did not converge" in page.json["error"]
    assert command("run", "distancing", "--set", "beta=0.511").exit_code == 2
    curve = DISTANCING.charts["by_arrival"](solved)
    assert curve.columns["planner_isolation_days"][ARRIVALS.index(80)] is None
