"""What scenarios give, and how they are put into words."""

import numpy as np
import pytest
from hypothesis import given, settings

from layouts.information import INFORMATION_PAGE
from models.information.parameters import FIT_CHOICES, InformationParameters
from models.information.simulate import Effect, relative_cost
from service import masks
from service.information.charts import CHARTS
from service.information.headline import headline
from service.information.model import INFORMATION
from service.scenario import InputError, parse, to_query
from tests.strategies import scenarios


def run(**values):
    return INFORMATION.run(parse(INFORMATION, values))


def change(**values):
    return run(**values).summary["deaths_change"]


@pytest.mark.parametrize("name", ["lockdown", "voluntary"])
def test_a_flag_is_read_and_written_as_true_or_false(client, command, name):
    for spelling in (False, "false", "False", " FALSE "):
        assert getattr(parse(INFORMATION, {name: spelling}), name) is False
    assert parse(INFORMATION, {name: "true"}).changes() == {}
    assert to_query(parse(INFORMATION, {name: False}).changes()) == f"v=1&{name}=false"
    for wrong in (0, 1, "no", None, [True]):
        with pytest.raises(InputError, match=f"{name} is .* but must be one of true, false"):
            parse(INFORMATION, {name: wrong})
    assert InformationParameters.model_json_schema()["properties"][name]["type"] == "boolean"
    assert client.get(f"/api/v1/run/information?{name}=false").json["parameters"][name] is False
    assert f'"{name}":false' in command("run", "information", f"--set={name}=false").stdout
    edit = {"query": "", "edits": [[name, "false"]], "charts": []}
    reply = client.post("/_answer/information", json=edit).json
    assert reply["controls"][name]["props"] == {"value": "false"}


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"fatality": "low"},
        {"mask_effect": 0.9},
        {"spread": "slow", "lockdown_credit": 0.25, "test_yield": 0.5},
        {"feedback": False},
        {"testing_start": "2020-03-01"},
        {"region": "MA", "behaviour_of": "MA"},
        {"region": "SD", "lockdown": False},
        {"mask_mode": "actual_and_national", "mask_start": "2020-07-01"},
        {"mask_mode": "actual_and_national", "mask_start": "2020-05-01", "mask_end": "2020-05-01"},
    ],
    ids=str,
)
def test_what_changes_nothing_returns_the_baseline_exactly(values):
    series = run(**values).series
    for name in ("deaths_daily", "cases_total", "mobility", "employment"):
        assert series[name] == series[f"baseline_{name}"]


@pytest.mark.parametrize("cause", ["lockdown", "voluntary"])
def test_lives_saved_are_the_deaths_of_switching_it_off_or_to_no_strength(cause):
    actual, without = run(), run(**{cause: False})
    assert actual.states[f"{cause}_lives_saved"] == pytest.approx(without.states["deaths_change"])
    assert without.summary[f"{cause}_lives_saved"] == 0
    assert without.series == run(**{f"{cause}_strength": 0}).series


def test_with_neither_cause_people_move_as_normal_and_keep_their_jobs():
    series = run(lockdown=False, voluntary=False).series
    assert series["mobility"] == pytest.approx([1] * len(series["date"]))
    assert np.ptp(series["employment"]) < 1


@pytest.mark.parametrize("fatality", ["free", "low"])
def test_each_control_moves_deaths_the_way_it_should(fatality):
    for values in (
        {"lockdown_shift": -7},
        {"lockdown_strength": 1.5},
        {"reopening_shift": 21},
        {"voluntary_strength": 1.5},
        {"symptom_testing": 0.05},
        {"proactive_testing": 0.01},
        {"mask_mode": "national", "mask_end": "2099-01-01"},
        {"mask_shift": -14},
    ):
        assert change(**values, fatality=fatality) < -100, values
    for values in ({"lockdown_shift": 7}, {"mask_mode": "none"}, {"behaviour_of": "WV"}):
        assert change(**values, fatality=fatality) > 100, values


def test_testing_changes_nothing_before_it_starts_and_then_finds_more_cases():
    series = run(proactive_testing=0.05, testing_start="2020-05-01").series
    first = series["date"].index("2020-05-01")
    more = np.subtract(series["cases_total"], series["baseline_cases_total"])
    assert not more[:first].any()
    assert more[first] > 0


def test_a_reversed_mask_window_is_refused_and_a_reversed_lockdown_is_none():
    with pytest.raises(InputError, match="mask_end is 2020-03-01, but must be on or after"):
        run(mask_mode="national", mask_end="2020-03-01")
    reversed_window = run(region="TX", lockdown_shift=21, reopening_shift=-60)
    assert reversed_window.series == run(region="TX", lockdown=False).series


@settings(max_examples=25)
@given(parameters=scenarios(INFORMATION))
def test_any_scenario_is_a_prefix_of_a_longer_one_and_can_be_drawn(parameters):
    result = INFORMATION.run(parameters)
    longer = run(**parameters.changes() | {"end": "2020-06-30"})
    for name, values in result.series.items():
        assert values == longer.series[name][: len(values)]
        assert name == "date" or min(values) >= 0
    assert result.summary["deaths"] == pytest.approx(result.series["deaths_total"][-1])
    for panel in INFORMATION_PAGE.panels:
        assert panel.figure(CHARTS[panel.name](result), result)["data"]


def test_the_country_is_the_sum_of_its_states_and_the_other_fit_is_the_other_setting():
    country, ohio = run(lockdown_shift=5), run(lockdown_shift=5, region="OH")
    low = run(lockdown_shift=5, fatality="low")
    for name in ("deaths_change", "lockdown_lives_saved", "voluntary_lives_saved"):
        column = dict(zip(country.states["state"], country.states[name], strict=True))
        assert country.summary[name] == pytest.approx(sum(column.values()))
        assert ohio.summary[name] == pytest.approx(column["OH"])
        assert country.summary[f"{name}_other_fit"] == low.summary[name]
    assert CHARTS["lives_saved"](country) == CHARTS["lives_saved"](low)


def test_equation_36_is_defined_only_where_both_causes_save_lives_at_a_cost():
    lockdown = Effect(np.array([100.0, 0, 100]), np.array([4.0, 0, -1]))
    voluntary = Effect(np.array([300.0, 50, 300]), np.array([16.0, 9, 9]))
    np.testing.assert_allclose(relative_cost(lockdown, voluntary), [0.75, np.nan, np.nan])
    assert set(CHARTS["relative_cost"](run(lockdown=False)).columns["lockdown_relative_cost"]) == {
        None
    }


def ranged(result, **figures):
    """Each figure is given as low, central, high."""
    summary = result.summary | {name: ends[1] for name, ends in figures.items()}
    ranges = {name: (ends[0], ends[2]) for name, ends in figures.items()}
    return result.model_copy(update={"summary": summary, "ranges": ranges})


@pytest.mark.parametrize(
    ("ends", "words"),
    [
        ((1234, 5000, 56_789), "1,200 to 57,000 more deaths"),
        ((-1100, -1000, -990), "about 1,000 fewer deaths"),
        ((-70, 10, 40), "direction unclear, from 70 fewer to 40 more deaths"),
        ((-3, 0, 4), "almost no change in deaths"),
    ],
)
def test_the_headline_is_no_firmer_than_its_range(ends, words):
    result = ranged(run(lockdown=False, region="DC", end="2020-05-31"), deaths_change=ends)
    assert headline(result).startswith(
        f"No lockdowns: {words} in the District of Columbia by May 31, 2020, and "
    )


@pytest.mark.parametrize(
    ("lead", "words"),
    [
        ((100, 500, 900), "People's own caution saved more lives than lockdowns did"),
        ((-900, -500, -100), "Lockdowns saved more lives than people's own caution did"),
        (
            (-100, 500, 900),
            "It is unclear whether people's own caution or lockdowns saved more lives",
        ),
    ],
)
def test_with_no_change_the_headline_says_which_mattered_more(lead, words):
    assert headline(ranged(run(), caution_lead=lead)) == f"{words} by June 30, 2020."


def test_the_headline_does_not_compare_what_is_not_there():
    assert "no lockdown to compare" in headline(run(region="SD"))
    assert headline(run(end="2020-03-01")).startswith("Neither")


def test_no_preset_nor_any_end_of_its_range_kills_more_than_an_unchecked_epidemic():
    """Imperial College's Report 9 gives 2.2 million deaths in the US with nothing done."""
    neither = {"lockdown": False, "voluntary": False}
    for values in (neither, *(preset.parameters for preset in INFORMATION.presets())):
        result = INFORMATION.with_ranges(run(**values))
        worst = result.summary["baseline_deaths"] + result.ranges["deaths_change"][1]
        saved = [result.ranges[f"{cause}_lives_saved"][1] for cause in ("lockdown", "voluntary")]
        assert max(result.summary["deaths"], worst, *saved) < 2.2e6, values


def test_the_range_of_lives_saved_holds_every_fit():
    ranges = INFORMATION.with_ranges(run()).ranges
    for fatality, spread in FIT_CHOICES.values():
        summary = run(fatality=fatality, spread=spread).summary
        for name in ("lockdown_lives_saved", "voluntary_lives_saved", "caution_lead"):
            assert ranges[name][0] <= summary[name] <= ranges[name][1]


def test_what_is_not_credited_to_lockdowns_counts_as_caution():
    assert change(lockdown=False, lockdown_credit=0) == pytest.approx(0, abs=1e-6)
    neither = change(lockdown=False, voluntary=False)
    assert change(voluntary=False, lockdown_credit=0) == pytest.approx(neither)


def test_people_who_act_as_they_did_replay_what_happened():
    replayed, actual = (run(feedback=feedback).series for feedback in (False, True))
    assert replayed["deaths_total"] == pytest.approx(actual["deaths_total"])
    tested = run(feedback=False, proactive_testing=0.05).series
    assert tested["mobility"] == pytest.approx(actual["mobility"])


@pytest.mark.parametrize(("example", "region"), [("WV", "CA"), ("NY", "WY"), ("MA", "SD")])
def test_caution_carries_between_large_and_small_states(example, region):
    def outings(**values):
        return run(lockdown=False, feedback=False, **values).series["mobility"]

    borrowed = outings(region=region, behaviour_of=example)
    assert borrowed == pytest.approx(outings(region=example), abs=0.01)
    assert run(region=region, behaviour_of=example).summary["voluntary_lives_saved"] > 0


def test_presets_and_the_example_assume_the_central_effect_of_masks():
    for values in (INFORMATION_PAGE.example, *(item.parameters for item in INFORMATION.presets())):
        assert values["mask_effect"] == masks.CENTRAL


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        ({"region": "SD"}, "South Dakota had no stay-at-home order"),
        ({"proactive_testing": 0.01}, "3.3 million more tests a day"),
        ({"symptom_testing": 0.1}, "the paper did not study more testing"),
        ({"end": "2020-03-31"}, "deaths come too soon in March"),
        ({"region": "FL", "mask_mode": "none"}, "Florida had no mask mandate"),
        ({"mask_mode": "none"}, "cut transmission by 42%"),
        ({"voluntary": False, "behaviour_of": "MA"}, 'this scenario: "People react as in".'),
    ],
)
def test_a_warning_shows_only_where_it_applies(values, warning):
    assert warning in " ".join(run(**values).notes)
    assert warning not in " ".join(run().notes)


def test_a_verdict_that_two_readings_overturn_together_is_called_unclear():
    together = run(region="NY", lockdown_credit=1.3, feedback=False, spread="unslowed")
    ranged = INFORMATION.with_ranges(run(region="NY"))
    assert ranged.ranges["caution_lead"][0] <= together.summary["caution_lead"] < 0
    assert INFORMATION.headline(ranged).startswith("It is unclear")


def test_a_headline_on_tests_alone_gives_no_figure_for_jobs():
    ranged = INFORMATION.with_ranges(run(proactive_testing=0.01))
    said = INFORMATION.headline(ranged) + INFORMATION.range_sentence(ranged)
    assert "fewer deaths" in said
    assert "work" not in said
