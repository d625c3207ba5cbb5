"""The committed estimates are what the code makes of the public files."""

import json

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from data.estimates.evidence import StudyEstimates, installed
from service.evidence import calibration, report
from service.evidence.estimators import Regression, least_squares
from service.evidence.food import calibrate as food
from service.evidence.restrictions import calibrate as restrictions
from service.evidence.restrictions.neighbours import EARTH_MILES, matches
from service.evidence.spending import calibrate as spending


def assert_committed(name, fresh):
    committed = installed(name)
    assert fresh.sources == committed.sources
    assert fresh.facts == pytest.approx(committed.facts, abs=2e-5)
    assert fresh.coefficients
    for row in fresh.coefficients:
        assert row[3:] == pytest.approx(committed.find(*row[:3])[3:], abs=2e-4), row[:3]


def refitted(module, record, wanted):
    steps = [step for step in module.plan(record) if step[:2] in wanted]
    assert len(steps) == len(wanted)
    return calibration.estimated(module.FILES, module.facts(record), steps)


@pytest.mark.slow
def test_calibrating_spending_writes_the_committed_estimates(data_folder, command, tmp_path):
    done = command("calibrate", "spending", "--output", tmp_path / "spending.json")
    assert done.exit_code == 0
    assert "Regressions: 100%" in done.stderr
    fresh = StudyEstimates.model_validate_json((tmp_path / "spending.json").read_bytes())
    assert len(fresh.coefficients) == len(installed("spending").coefficients)
    assert_committed("spending", fresh)


@pytest.mark.slow
def test_restrictions_refit_in_each_sample_and_by_each_method(data_folder):
    wanted = {
        ("4 all", "paper"),
        ("6 all", "stricter"),
        ("2 smaller", "paper"),
        ("1 neighbours", "stricter"),
        ("6 all", "home_eased"),
    }
    table = restrictions.read(data_folder)
    assert_committed("restrictions", refitted(restrictions, table, wanted))

    # Every state had reopened its restaurants by July, and two still ordered people home.
    august = table[table["date"] == "2020-08-12"].groupby("state")
    assert august["restaurants_county_list"].min()["WI"] == 1
    assert august["restaurants"].max()[["WI", "HI", "PA", "NY"]].tolist() == [0, 0, 0, 0]
    assert set(august["home"].max().loc[lambda share: share > 0].index) == {"CA", "NM"}
    june = table[(table["date"] == "2020-06-03") & table["state"].isin(["CA", "NM"])]
    assert set(june["home_eased"]) == {0}

    # Four weeks ahead of one Wednesday is the week just ended on the fourth after it.
    county = table[table["county"] == 17031].set_index("date")
    assert county["ahead_4"].iloc[:-4].tolist() == pytest.approx(100 * county["growth_0"].iloc[4:])


@pytest.mark.slow
def test_the_survey_gives_table_3s_samples_and_the_committed_main_result(data_folder):
    table = food.read(data_folder)
    assert_committed("food", refitted(food, table, {("insecurity", "paper")}))
    rows = {
        step.method: len(step.regression.rows(step.table))
        for step in food.plan(table)
        if step.view == "insecurity" and step.method in ("no_controls", "paper")
    }
    assert rows == {"no_controls": 633_161, "paper": 534_314}


def test_a_calibration_that_fails_its_checks_writes_nothing(command, monkeypatch, tmp_path):
    wrong = installed("restrictions").model_copy(deep=True)
    wrong.facts["rows"] *= 1.03
    monkeypatch.setattr(calibration, "calibrate", lambda *_: wrong)
    done = command("calibrate", "restrictions", "--output", tmp_path / "out.json")
    assert done.exit_code == 1
    assert not (tmp_path / "out.json").exists()


def test_without_the_extra_or_the_files_it_says_what_to_do(command, monkeypatch, tmp_path):
    monkeypatch.setenv("LOCKDOWNLAB_DATA", str(tmp_path))
    assert "lockdownlab data download" in command("calibrate", "food").output
    monkeypatch.setattr(report, "find_spec", lambda _: None)
    done = command("calibrate", "food")
    assert done.exit_code == 1
    assert ".[evidence]" in done.output


def test_the_food_file_holds_estimates_and_no_survey_rows():
    content = json.loads(installed("food").model_dump_json())
    assert set(content) == {"format", "code_version", "sources", "facts", "coefficients"}
    assert min(row.observations for row in installed("food").coefficients) > 100_000


def test_aprils_parts_and_their_errors_are_those_of_sums_of_coefficients():
    random = np.random.default_rng(0)
    names = ["state_cases", *spending.ORDERS]
    table = pd.DataFrame(random.random((400, 4)), columns=names).assign(state=np.arange(400) % 20)
    table["all"] = table[names] @ [-2, -3, -1, -4] + random.normal(size=400)
    means = np.array([0.9, 0.8, 0.7, 0.95])
    shares = spending.in_aprils(table, {f"april_{k}": m for k, m in zip(names, means, strict=True)})
    asked = Regression("all", spending.APRIL, spending.ORDERS[1:], clusters=["state"])
    fit = least_squares(shares, asked)
    plain = smf.ols(f"all ~ {' + '.join(names)}", table).fit(
        cov_type="cluster", cov_kwds={"groups": table["state"]}
    )
    for term, mask in zip(spending.APRIL, ([1, 0, 0, 0], [0, 1, 1, 1]), strict=True):
        part = plain.t_test(np.r_[0, means * mask])
        assert fit.values[term] == pytest.approx(part.effect.item())
        assert fit.errors["state"][term] == pytest.approx(part.sd.item())


def test_two_stages_recover_an_effect_that_a_shock_of_unequal_reach_hides():
    random = np.random.default_rng(1)
    place, date = np.indices((150, 30)).reshape(2, -1)
    shock = (random.uniform(0, 3, 150)[place]) * random.normal(size=30)[date]
    cases = shock + random.normal(size=len(place))
    spent = -0.5 * cases + 2 * shock + 0.3 * random.normal(size=len(place))
    table = pd.DataFrame({"place": place, "date": date, "county": cases, "spending": spent})
    two_way = least_squares(table, Regression("spending", ["county"], (), ["place", "date"]))
    staged = least_squares(spending.two_stage(table), Regression("spending", ["county"]))
    assert staged.values["county"] == pytest.approx(-0.5, abs=0.03)
    assert two_way.values["county"] > 0


def test_neighbours_are_near_the_state_line_but_not_on_it_and_the_most_alike():
    # Eight columns of counties, 30 miles apart, with the line between the fourth and the fifth.
    column, row = np.indices((8, 3)).reshape(2, -1)
    miles = {"longitude": 30.0 * column, "latitude": 25.0 * row}
    centres = pd.DataFrame(miles) / EARTH_MILES
    states = pd.Series(np.where(column < 4, "west", "east"))
    pairs = matches(centres, states, pd.DataFrame({"trait": row})).to_dict()
    assert {(column[a], column[b]) for a, b in pairs.items()} == {(2, 5), (5, 2)}
    assert all(row[a] == row[b] for a, b in pairs.items())
    assert len(pairs) == 6
