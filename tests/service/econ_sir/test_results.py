import numpy as np
import pytest

from models.econ_sir.parameters import EconSirParameters
from models.econ_sir.simulate import revealed_life_value
from service.econ_sir.charts import CHARTS
from service.econ_sir.estimates import country, population
from service.econ_sir.headline import headline
from service.econ_sir.run import run
from service.words import about

VACCINE = {"vaccine_start": "2021-07-15", "end": "2022-07-15"}


def result(**values):
    return run(EconSirParameters(**values))


def edit(client, query, *edits):
    question = {"query": query, "edits": edits, "charts": []}
    return client.post("/_answer/econ-sir", json=question).json


@pytest.mark.parametrize(
    "policy", ["status_quo", "laissez_faire", "stay_home", "temporary", "adaptive"]
)
def test_a_longer_horizon_does_not_change_the_past(policy):
    short, long = (
        result(policy=policy, vaccine_start="2020-12-01", end=end).series
        for end in ("2021-01-31", "2025-07-15")
    )
    assert short["date"] == long["date"][: len(short["date"])]
    for name, values in list(short.items())[1:]:
        assert values == pytest.approx(long[name][: len(values)], rel=1e-7), name


@pytest.mark.parametrize(
    ("odd", "plain"),
    [
        ({"policy": "temporary", "lockdown_weeks": 0}, {"policy": "laissez_faire"}),
        ({"policy": "temporary", "lockdown_activity": 1}, {"policy": "laissez_faire"}),
        (
            {"policy": "temporary", "lockdown_weeks": 104},
            {"policy": "temporary", "lockdown_weeks": 30},
        ),
        ({"policy": "stay_home", "policy_start": "2025-07-15"}, {}),
        ({"policy": "optimal", "policy_start": "2021-01-01"}, {}),
        ({"mask_start": "2099-12-31", "vaccine_start": "2021-01-01"}, {}),
    ],
)
def test_empty_windows_and_those_past_the_horizon_change_nothing(odd, plain):
    assert result(end="2020-12-31", **odd).series == result(end="2020-12-31", **plain).series


def test_the_states_add_up_to_the_country():
    states = EconSirParameters.declarations()["region"].options.keys() - {"US"}
    parts = [result(region=state, end="2020-09-30").summary["deaths"] for state in states]
    assert sum(parts) == pytest.approx(result(end="2020-09-30").summary["deaths"])


def test_the_summary_the_sentence_and_the_series_agree():
    found = result(policy="temporary", region="TX", **VACCINE)
    series, summary = found.series, found.summary
    assert (series["date"][0], series["date"][-1]) == ("2020-02-15", "2022-07-15")
    assert summary["deaths"] == series["deaths_total"][-1]
    assert summary["deaths"] == pytest.approx(sum(series["deaths_daily"]), abs=0.1)
    assert summary["output_loss"] == pytest.approx(1 - np.mean(series["output"]), abs=1e-6)
    assert summary["welfare"] == pytest.approx(
        sum(series["output"]) - summary["illness_cost"], 1e-5
    )
    saved = about(series["baseline_deaths_total"][-1] - series["deaths_total"][-1])
    assert f"13-week lockdown: about {saved} fewer deaths in Texas by July 15, 2022" in headline(
        found
    )


def test_the_sentence_holds_at_an_extreme():
    assert headline(result(end="2020-03-01", region="WY")) == (
        "The actual orders: almost no deaths in Wyoming by March 1, 2020, and about normal output."
    )


def test_the_best_rule_is_an_adaptive_one_and_no_policy_costs_less():
    best = result(policy="optimal", **VACCINE)
    activity, trigger = best.summary["rule_activity"], best.summary["rule_trigger"]
    rule = result(
        policy="adaptive", lockdown_activity=activity, lockdown_trigger=trigger, **VACCINE
    )
    assert rule.series == best.series
    chart = CHARTS["costs"](best)
    totals = dict(zip(chart.keys, np.sum(list(chart.columns.values()), axis=0), strict=True))
    assert min(totals, key=totals.get) == "optimal"
    assert totals["optimal"] == pytest.approx(
        len(best.series["date"]) - best.summary["welfare"], 1e-3
    )


def test_a_value_on_a_life_changes_the_verdict_and_the_best_rule_but_not_behaviour():
    low, high = (
        result(policy="stay_home", valuation="own", life_value=v, **VACCINE) for v in (2, 30)
    )
    assert low.series == high.series
    assert "it is not worth it" in low.notes[0]
    assert "it is worth it" in high.notes[0]
    dollars = high.summary["illness_cost"] * 21.4e12 / 365
    assert dollars / high.summary["deaths"] == pytest.approx(30e6, rel=0.01)
    deaths = [
        result(policy="optimal", valuation="own", life_value=value, **VACCINE).summary["deaths"]
        for value in (2, 30)
    ]
    assert deaths[0] > 2 * deaths[1]


def test_a_states_verdict_uses_the_national_value_of_a_life():
    """New Jersey's own caution puts a life at a third of the nation's, and would say no."""
    rule = {"policy": "adaptive", "lockdown_activity": 0.41, "lockdown_trigger": 710}
    found = result(region="NJ", vaccine_start="2021-07-15", **rule)
    national = revealed_life_value(country(), "US")
    assert revealed_life_value(country(), "NJ") < national / 2
    assert "it is worth it" in found.notes[0]
    assert f"${national:.0f} million" in found.notes[0]
    dollars = found.summary["illness_cost"] * population("NJ") * 21.4e12 / 328.2e6 / 365
    assert dollars / found.summary["deaths"] == pytest.approx(1e6 * national, rel=0.01)
    chart = CHARTS["costs"](found)
    drawn = chart.columns["illness_cost"][chart.keys.index("adaptive")]
    assert drawn == pytest.approx(found.summary["illness_cost"], abs=0.05)


def test_a_long_lockdown_and_a_strong_mask_effect_are_warned_of():
    def said(**values):
        return " ".join(result(end="2022-12-31", **values).notes)

    assert "for 24 months" in said(policy="temporary", lockdown_weeks=104)
    assert "months" not in said(policy="temporary")
    assert "Studies find" in said(mask_start="2020-07-15")
    assert "Studies find" not in said(mask_start="2020-07-15", mask_effect=0.1)


def test_no_reopening_in_may_leaves_the_spring_alone_and_then_trades_output_for_lives():
    kept, actual = (result(may_reopening=flag, end="2020-07-15") for flag in (False, True))
    assert kept.series["deaths_total"][:65] == actual.series["deaths_total"][:65]
    assert kept.summary["deaths"] < actual.summary["deaths"]
    assert kept.summary["output_loss"] > actual.summary["output_loss"]


def test_the_vaccine_reaches_two_million_a_day_and_standing_orders_then_end():
    series = result(policy="stay_home", **VACCINE).series
    first = series["date"].index("2021-07-15")
    assert series["vaccine_coverage"][first + 99] == pytest.approx(200 / 328.24, abs=1e-3)
    assert series["activity_barred"][first + 164] > 0.5
    assert series["activity_barred"][first + 165] == 0


def test_a_lockdown_that_only_postpones_deaths_says_so():
    assert any("postpones deaths" in note for note in result(policy="temporary").notes)
    assert not any(
        "postpones" in note for note in result(policy="temporary", eradication=400).notes
    )


def test_with_eradication_the_frontier_beats_no_orders_on_both_counts_after_a_year():
    def best_gain(name, **values):
        columns = CHARTS[name](result(**values)).columns
        no_orders = next(filter(None, columns["no_orders_output"]))
        return max(filter(None, columns["frontier_output"])) - no_orders

    assert best_gain("frontier_year", eradication=400) > 0.02
    assert best_gain("frontier_year") < 0.005
    assert best_gain("frontier_month", eradication=400) < 0.005


def test_a_lockdown_slider_chooses_a_lockdown_unless_the_policy_already_uses_it(client):
    assert "policy=temporary" in edit(client, "", ["lockdown_activity", 0.5])["query"]
    assert "policy=adaptive" in edit(client, "policy=adaptive", ["lockdown_activity", 0.5])["query"]


def test_a_result_of_five_years_stays_small(client):
    assert len(client.get("/api/v1/run/econ-sir?policy=adaptive").data) < 400_000


@pytest.mark.parametrize(
    "query",
    [
        "policy=optimal&policy_start=2020-02-15&end=2020-03-01&region=VT&eradication=1000",
        "policy=optimal&policy_start=2025-07-15&vaccine_start=2020-02-15&region=DC",
        "valuation=own&life_value=0&end=2020-08-01&mask_start=2020-02-15&mask_effect=0.9",
    ],
)
def test_every_chart_is_drawn_at_the_ends_of_the_ranges(client, query):
    question = {"query": query, "edits": [], "charts": list(CHARTS)}
    reply = client.post("/_answer/econ-sir", json=question).json
    assert (reply["error"], set(reply["figures"])) == ("", set(CHARTS))
