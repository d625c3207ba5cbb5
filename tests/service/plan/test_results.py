"""Results, one's own figures, the search and the page's edits."""

import numpy as np
import pytest

from models.plan.parameters import AGE_COUNTS, PlanParameters
from models.plan.pathogens import PATHOGENS
from service.decide.names import pin_name
from service.plan import search
from service.plan.model import PLAN
from service.plan.presets import EXAMPLE, PRESETS, closing
from service.plan.run import BY_AGE
from service.scenario import InputError, parse, read_query, to_query
from service.words import about


def run(**values):
    return PLAN.run(parse(PLAN, values))


def edit(client, values, *edits):
    question = {"query": to_query(values), "edits": edits, "charts": []}
    return client.post("/_answer/plan", json=question).json


def test_by_default_nothing_is_done_and_the_summary_is_its_series():
    assert run().summary["deaths_change"] == run().summary["school_days_lost"] == 0
    result = run(**EXAMPLE, place="KEN", pathogen="delta")
    summary, series = result.summary, {name: np.array(x) for name, x in result.series.items()}
    assert summary["deaths"] == pytest.approx(series["deaths_total"][-1])
    assert summary["deaths"] == pytest.approx(sum(summary[name] for name in BY_AGE))
    assert summary["baseline_deaths"] == run(place="KEN", pathogen="delta").summary["deaths"]
    assert summary["days_over_capacity"] == (series["hospital"] > summary["spare_beds"]).sum() > 0
    assert summary["school_days_lost"] == pytest.approx(180 * 190 / 365)
    lost = (summary["workers"] - series["employment"]).sum() * 12 / 365.25
    assert summary["job_months_lost"] == pytest.approx(lost)


def test_caution_costs_jobs_and_saves_lives_with_no_orders():
    careless, careful = run(caution=0).summary, run().summary
    assert careless["job_months_lost"] == 0 < careful["job_months_lost"]
    assert careless["deaths"] > 2 * careful["deaths"]


def test_ones_own_population_scales_everything():
    usual = run(place="PER").summary
    own = run(place="PER", population=usual["population"] / 10).summary
    for name in ("deaths", "workers", "spare_beds", "job_months_lost"):
        assert own[name] == pytest.approx(usual[name] / 10)


def test_ones_own_ages_beds_and_workers_are_used():
    young = dict(zip(AGE_COUNTS, (2e5, 4e5, 3e5, 1e5, 0, 0, 0, 0), strict=True))
    summary = run(**young, beds=900, spare_share=0.5, workers=250_000).summary
    assert [summary[name] for name in ("population", "spare_beds", "workers")] == [1e6, 450, 250e3]
    assert summary["deaths_aged_85_up"] == 0 < summary["deaths_aged_20_to_34"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"population": 5000, "people_20": 9000}, "add up to 9,000"),
        (dict.fromkeys(AGE_COUNTS, 0.125), "counts, not shares"),
        ({"population": 5000, "workers": 6000}, "no more than the population"),
        ({"workers": 0}, "from 1 to"),
        ({"population": 5}, "from 1,000 to 10,000,000,000, or usual"),
        ({"vaccine_day": 1.5}, "whole number of days from 0 to 1,825, or never"),
        ({"place": "Kenia"}, "US-NY. Did you mean 'KEN'"),
        ({"place": "NY"}, "Did you mean 'US-NY'"),
    ],
)
def test_figures_that_cannot_be_are_refused_with_the_cause(values, cause):
    with pytest.raises(InputError, match=cause):
        parse(PLAN, values)


def test_a_pathogen_edited_into_another_gives_its_results():
    other = PATHOGENS["flu-1918"]
    edited = dict(
        zip(("r0", "latent_days", "infectious_days", "hospital_days"), other[1:5], strict=True)
    )
    for age, fatality, admission in zip((5, 25, 45, 65, 85), *other[5:], strict=True):
        edited |= {f"fatality_{age}": fatality, f"admission_{age}": admission}
    assert run(**edited).summary == run(pathogen="flu-1918").summary


@pytest.mark.parametrize("place", ["NER", "JPN"])
@pytest.mark.parametrize("pathogen", PATHOGENS)
def test_every_preset_reads_as_a_scenario_of_its_place(place, pathogen):
    for preset in PRESETS:
        result = run(place=place, pathogen=pathogen, **preset.parameters)
        assert ("Niger" if place == "NER" else "Japan") in PLAN.headline(result)
        assert result.notes[0].startswith("A scenario, not a forecast")
        assert 0 < result.summary["deaths"] < 0.02 * result.summary["population"]


def test_the_range_covers_the_pathogen_the_orders_and_the_caution():
    chart = PLAN.charts["deaths_tornado"](run(**EXAMPLE))
    doubts = {
        "How fast it spreads",
        "How severe it is",
        "What closures do",
        "People's own caution",
        "Infected when the alarm is raised",
    }
    assert doubts <= set(chart.keys)


@pytest.fixture(scope="module")
def searched():
    return EXAMPLE | {"place": "KEN", "days": 365, "beds": 20_000}


@pytest.mark.parametrize("within_beds", [False, True])
def test_each_plan_offered_is_unbeaten_and_opens_as_it_was_offered(searched, within_beds):
    columns = search.chart(run(**searched, within_beds=within_beds)).columns
    tried = search.try_all(PlanParameters(**searched).model_copy(update=search.NO_CLOSURES))
    rivals = tried.costs[tried.days_over == 0] if within_beds else tried.costs
    assert any(columns["days_over_capacity"]) != within_beds
    for row, query in enumerate(columns["query"]):
        summary = run(**read_query(query)).summary
        costs = np.array([summary[name] for name in search.COSTS])
        assert costs == pytest.approx([columns[name][row] for name in search.COSTS], abs=0.51)
        assert not ((rivals <= costs).all(axis=1) & (rivals < 0.999 * costs).any(axis=1)).any()
    best = read_query(columns["query"][row := columns["answers"].index("Fewest deaths")])
    assert columns["deaths"][row] <= 1.01 * rivals[:, 0].min() + 1
    late = run(**best | {"vaccine_day": 360}).summary["deaths"]
    assert columns["deaths_if_vaccine_late"][row] == round(late)


def test_the_worth_of_a_month_is_the_difference_of_two_runs():
    chart = PLAN.charts["vaccine_worth"](run(**EXAMPLE))
    deaths = [run(**EXAMPLE | {"vaccine_day": day}).summary["deaths"] for day in (150, 180)]
    assert chart.columns["lives_saved"][chart.keys.index(150)] == round(deaths[1] - deaths[0]) > 0


def test_a_preset_keeps_the_place_the_pathogen_and_ones_own_figures(client):
    context = {"place": "KEN", "pathogen": "delta", "beds": 900}
    reply = edit(client, context | {"home_mode": "trigger"}, ["preset", "hundred_days"])
    assert reply["preset"] == "hundred_days"
    assert reply["query"] == to_query(
        {"place": "KEN", "pathogen": "delta", "vaccine_day": 100, "beds": 900}
    )
    assert "beds" not in edit(client, context, ["place", "PER"])["query"]
    assert pin_name(PLAN, run(place="KEN", vaccine_day=9), []) == "A vaccine on day 9, Kenya"


@pytest.mark.parametrize(
    ("name", "typed", "query"),
    [
        ("population", "1,200,000", "&population=1200000"),
        ("fatality_85", "1.5%", "&fatality_85=0.015"),
        ("r0", " ", ""),
    ],
)
def test_boxes_take_figures_as_people_write_them(client, name, typed, query):
    assert (
        edit(client, {name: 1000 if name == "population" else 1}, [name, typed])["query"]
        == f"v=1{query}"
    )


def test_the_slider_for_closing_issues_moves_and_drops_the_closures(client):
    def after(values, stop):
        return parse(PLAN, read_query(edit(client, values, ["closures_start", stop])["query"]))

    assert after({}, 9) == PlanParameters(**closing(mode="national", start=9))
    assert after({"home_mode": "trigger"}, 9) == PlanParameters(home_mode="trigger", home_start=9)
    assert after(closing(mode="national", start=9), 181) == PlanParameters()
    assert after(closing(mode="national", start=9), 150).school_days == 14


@pytest.mark.parametrize("slider", ["closures_start", "masks_start"])
def test_starting_later_keeps_the_last_day_and_so_costs_lives_in_the_example(client, slider):
    tolls = []
    for stop in (0, 30, 90, 170):
        moved = run(**read_query(edit(client, EXAMPLE, [slider, stop])["query"]))
        ends = [np.flatnonzero(moved.series[f"{name}_coverage"])[-1] for name in ("home", "mask")]
        assert ends == [193, 394]
        tolls.append(moved.summary["deaths"])
    assert tolls == sorted(tolls)


def test_doing_nothing_gives_its_jobs_as_a_range_too():
    result = PLAN.with_ranges(run())
    low, high = (about(end * 365.25 / 12 / 730) for end in result.ranges["job_months_lost"])
    assert f"{low} to {high} fewer people at work" in PLAN.headline(result)


def test_the_range_for_the_flu_of_2009_reaches_its_measured_severity_and_says_so_first():
    result = PLAN.with_ranges(run(pathogen="flu-2009", **EXAMPLE))
    assert result.ranges["deaths"][0] < result.summary["deaths"] / 5
    assert "12,000 US deaths" in result.notes[1]


def test_pinned_plans_are_compared_on_school_and_beds(client):
    values = EXAMPLE | {"place": "KEN", "pathogen": "delta"}
    reply = client.post("/_pins/plan", json={"link": "", "add": ["", to_query(values)]}).json
    days_over = run(**values).summary["days_over_capacity"]
    assert reply["rows"][0]["cells"][-2:] == [f"{days_over:.0f}", "94"]
    assert reply["rows"][0]["name"].startswith("Close until the vaccine")


def test_a_small_places_lines_are_not_rounded_to_stairs():
    result = run(place="TON", pathogen="flu-2009")
    for name in ("hospital", "deaths_daily"):
        exact = result.series[name]
        assert PLAN.charts[name](result).columns[name] == pytest.approx(exact, abs=max(exact) / 200)
