"""The Python interface, against HTTP and the command."""

import io
import json
import os
import subprocess
import sys
from datetime import date

import numpy as np
import pandas as pd
import pytest

import lockdownlab
from benchmarks.harness import ROOT
from service.own.template import POPULATION, template
from service.registry import MODELS
from service.scenario import to_query


def python(code, folder):
    variables = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", code]
    return subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)


def test_importing_it_loads_no_library(tmp_path):
    code = "import lockdownlab, sys; print({'numpy', 'dash', 'flask'} & set(sys.modules))"
    assert python(code, tmp_path).stdout == "set()\n"


@pytest.mark.parametrize("name", ["models.py", "data.py", "service/__init__.py"])
def test_a_users_file_that_hides_ours_is_named_and_not_run(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("print('run')")
    outcome = python("import lockdownlab", tmp_path)
    assert f"ImportError: {tmp_path / name} hides Lockdown Lab's own" in outcome.stderr
    assert outcome.stdout == ""


def test_a_file_that_was_imported_first_is_named_too(tmp_path):
    (tmp_path / "data.py").touch()
    assert "data.py hides" in python("import data, lockdownlab", tmp_path).stderr


@pytest.mark.parametrize("name", MODELS)
def test_every_model_gives_what_http_gives(client, name, tmp_path):
    assert name in lockdownlab.models()
    model = MODELS[name]
    values = model.presets()[1].parameters
    run = lockdownlab.run(name, **values)
    served = client.get(f"/api/v1/run/{name}?{to_query(values)}").json
    assert (run.summary, run.notes) == (served["summary"], served["notes"])
    assert {key: list(ends) for key, ends in run.ranges.items()} == served["ranges"]
    series = run.series.astype({"date": str} if "date" in run.series else {})
    assert series.to_dict("list") == served["series"]
    question = {"query": to_query(values), "edits": [], "charts": [], "ranged": True}
    assert run.headline == client.post(f"/_answer/{name}", json=question).json["headline"]
    run.save(tmp_path / "run.json")
    assert json.loads((tmp_path / "run.json").read_text()) == served
    assert all(run.figure(chart).data for chart in set(run.charts) - model.slow_charts)
    assert set(lockdownlab.parameters(name).index) == set(served["parameters"])
    assert repr(run).startswith(run.headline)


def test_a_figure_draws_its_charts_numbers():
    run = lockdownlab.run("seir", orders_shift=-7, ranges=False)
    drawn = {trace.meta: list(trace.y) for trace in run.figure("deaths_daily").data if trace.meta}
    assert drawn["deaths_daily"] == run.chart("deaths_daily")["deaths_daily"].tolist()
    assert run.ranges == {}
    with pytest.raises(lockdownlab.InputError, match="Did you mean 'deaths_daily'"):
        run.figure("death_daily")


@pytest.mark.parametrize(
    ("name", "values", "query"),
    [
        ("seir", {"orders_shift": 999}, "orders_shift=999"),
        ("seir", {"order_shift": 1}, "order_shift=1"),
        ("seir", {"mask_effect": float("nan")}, "mask_effect=nan"),
        ("seir", {"end": None}, "end="),
        ("sier", {}, ""),
    ],
)
def test_bad_input_gets_the_message_that_http_gives(client, name, values, query):
    with pytest.raises(lockdownlab.InputError) as raised:
        lockdownlab.run(name, **values)
    assert str(raised.value) == client.get(f"/api/v1/run/{name}?{query}").json["error"]


@pytest.mark.parametrize(
    "end", [date(2020, 5, 31), pd.Timestamp("2020-05-31"), np.datetime64("2020-05-31")]
)
def test_it_takes_a_notebooks_values(end):
    run = lockdownlab.run("seir", ranges=False, end=end, orders_shift=np.float64(-7))
    assert (run.parameters["end"], run.parameters["orders_shift"]) == ("2020-05-31", -7)


def test_a_display_says_when_a_default_is_not_what_the_dashboard_assumes():
    assert "mask_effect=0.42 (not 0.1)" in repr(lockdownlab.run("seir", ranges=False))
    start = lockdownlab.assumed("seir")
    assert "defaults differ" not in repr(lockdownlab.run("seir", ranges=False, **start))


@pytest.mark.parametrize("workers", [1, 2])
def test_a_sweep_has_each_runs_numbers(workers):
    grid = {"orders_shift": range(-1, 1), "region": "NY,TX"}
    table = lockdownlab.sweep("seir", grid=grid, end="2020-05-31", workers=workers)
    assert table["region"].tolist() == ["NY", "TX", "NY", "TX"]
    run = lockdownlab.run("seir", ranges=False, orders_shift=-1, region="TX", end="2020-05-31")
    assert table["deaths_change"][1] == pytest.approx(run.summary["deaths_change"])
    assert table["error"].isna().all()


def test_a_sweep_of_a_frame_keeps_its_index_its_gaps_and_its_good_rows():
    plans = pd.DataFrame({"orders_shift": [-7, None, 999]}, index=["sooner", "plain", "typo"])
    with pytest.warns(UserWarning, match="Row typo: orders_shift is '999'"):
        table = lockdownlab.sweep("seir", table=plans)
    assert table["orders_shift"].dropna().to_dict() == {"sooner": -7, "plain": 0}
    assert table["error"].dropna().index.tolist() == ["typo"]


def test_a_comparison_is_the_one_that_http_gives(client):
    plans = {"<b>": {"orders_shift": -7}, "Later": {"orders_shift": 7}}
    compared = lockdownlab.compare("seir", plans, region="NY")
    link = "pin=<b>;orders_shift:-7,region:NY&pin=Later;orders_shift:7,region:NY"
    served = pd.read_csv(io.BytesIO(client.get(f"/api/v1/compare/seir.csv?{link}").data))
    pd.testing.assert_frame_equal(compared.table, served.set_index("name")[list(compared.units)])
    assert "&lt;b&gt;" in compared._repr_html_()
    assert [trace.name for trace in compared.figure().data][1:] == ["Later", "Baseline"]


def test_a_frame_is_fitted_as_the_command_fits_its_file(command, tmp_path):
    (table := tmp_path / "table.csv").write_bytes(template())
    command("fit", table, "--population", POPULATION, "--output", tmp_path / "theirs.json")
    frame = pd.read_csv(table, skiprows=1, parse_dates=["date"], index_col="date")
    region = lockdownlab.fit(frame, population=POPULATION)
    region.save(tmp_path / "ours.json")
    assert (tmp_path / "ours.json").read_bytes() == (tmp_path / "theirs.json").read_bytes()
    theirs = json.loads(command("run", tmp_path / "theirs.json", "--set", "days_ahead=30").stdout)
    run = lockdownlab.load_region(tmp_path / "ours.json").run(days_ahead=30)
    assert run.summary == theirs["summary"]
    assert run.figure().data
    swept = lockdownlab.sweep(region, grid={"days_ahead": [30]})
    assert swept["deaths"][0] == pytest.approx(theirs["summary"]["deaths"])


def test_what_is_unclear_in_a_table_is_asked_in_pythons_terms():
    frame = pd.DataFrame({"date": pd.date_range("2030-01-01", periods=40), "deaths": range(1, 41)})
    with pytest.raises(lockdownlab.InputError, match=r"read=\{'deaths_are': 'total'\}"):
        lockdownlab.fit(frame, 1e6)
    orders = {"home": [(date(2030, 1, 20), None)]}
    region = lockdownlab.fit(frame, 1e6, read={"deaths_are": "new"}, orders=orders)
    assert "820 deaths" in region.quality
    assert region.fitted.record.orders["home"] == [(date(2030, 1, 20), None)]


def test_what_a_sweep_varies_overrides_what_is_assumed():
    start = lockdownlab.assumed("seir")
    by_grid = lockdownlab.sweep("seir", grid={"mask_effect": [0.3, start["mask_effect"]]}, **start)
    by_table = lockdownlab.sweep("seir", table=pd.DataFrame({"mask_effect": [0.3, None]}), **start)
    pd.testing.assert_frame_equal(by_grid, by_table)
    run = lockdownlab.run("seir", ranges=False, **start | {"mask_effect": 0.3})
    assert by_grid["mask_effect"].tolist() == [0.3, start["mask_effect"]]
    assert by_grid["jobs_change"][0] == pytest.approx(run.summary["jobs_change"])


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: lockdownlab.sweep("seir", grid=[1, 2]), "grid={NAME: VALUES}"),
        (lambda: lockdownlab.sweep("seir", table=[{"orders_shift": 1}]), "of type list"),
        (lambda: lockdownlab.sweep("seir", {"orders_shift": [1]}, regoin="NY"), "mean 'region'"),
        (lambda: lockdownlab.compare("seir", [{"orders_shift": 1}]), "Give the scenarios as"),
        (lambda: lockdownlab.compare("seir", {"orders_shift": 1}), "Give the scenarios as"),
        (lambda: lockdownlab.fit({"deaths": [1]}, 1e6), "of type dict"),
    ],
)
def test_an_argument_of_the_wrong_shape_is_explained(call, said):
    with pytest.raises(lockdownlab.InputError, match=said):
        call()


def test_a_series_is_fitted_like_its_frame():
    deaths = pd.Series(range(1, 41), pd.date_range("2030-01-01", periods=40), name="new_deaths")
    assert "820 deaths" in lockdownlab.fit(deaths, 1e6).quality


def test_a_comparisons_display_has_units_and_each_range_by_its_figure():
    lines = repr(lockdownlab.compare("seir", {"Sooner": {"orders_shift": -7}})).splitlines()
    at = [line.partition(" ")[0] for line in lines].index("deaths_change")
    assert "persons" in lines[at]
    assert lines[at + 1].startswith("deaths_change_low")
