"""What holds for every model in the registry."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from callbacks.messages import encoded
from layouts.site import PAGES
from service import saved_reports
from service.registry import MODELS
from service.result import Result
from service.scenario import parse, read_query, to_query
from tests.strategies import scenarios

ROOT = Path(__file__).parents[2]
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def as_in_json(cell):
    return cell.date().isoformat() if hasattr(cell, "date") else cell


@every_model
def test_presets_give_their_golden_results(model, request):
    """Any change of a number shows here. If it is meant, run pytest with --update-golden."""
    path = ROOT / "tests" / "golden" / f"{model.name}.json"
    found = {
        preset.name: model.run(parse(model, preset.parameters)).summary
        for preset in model.presets()
    }
    if request.config.getoption("--update-golden"):
        short = {p: {k: float(f"{v:.8g}") for k, v in run.items()} for p, run in found.items()}
        path.write_text(json.dumps(short, indent=1) + "\n")
    golden = json.loads(path.read_text())
    assert list(found) == list(golden)
    for name, summary in found.items():
        assert summary == pytest.approx(golden[name], rel=1e-5, abs=1e-6), name


@every_model
def test_the_saved_report_is_what_validate_prints(model, command, request):
    outcome = command("validate", model.name)
    assert outcome.exit_code == 0
    if request.config.getoption("--update-golden"):
        saved_reports.path(model.name).write_text(outcome.stdout, "utf-8")
    assert outcome.stdout == saved_reports.read(model.name)
    manual = (ROOT / "docs" / "models" / f"{model.name}.md").read_text()
    assert f"(../../data/estimates/validation/{model.name}.md)" in manual


@every_model
@settings(max_examples=25)
@given(data=st.data())
def test_any_scenario_gives_a_whole_finite_result_and_all_its_charts(model, data):
    result = model.run(data.draw(scenarios(model)))
    Result.model_validate_json(result.model_dump_json())
    axis, *names = result.series
    assert np.isfinite(list(result.summary.values())).all()
    assert np.isfinite([result.series[name] for name in names]).all()
    assert len(result.series[axis]) == len(result.series[names[0]])
    assert {*names, *result.summary} <= set(result.units)
    assert model.headline(result).endswith(".")
    for name in model.charts.keys() - model.slow_charts:
        chart = model.charts[name](result)
        assert {len(column) for column in chart.columns.values()} == {len(chart.keys)}


@every_model
@given(data=st.data())
def test_a_link_holds_the_whole_scenario(model, data):
    parameters = data.draw(scenarios(model))
    assert parse(model, read_query(to_query(parameters.changes()))) == parameters


@every_model
def test_the_api_the_cache_the_command_and_every_export_agree(model, client, command, tmp_path):
    values = model.presets()[-1].parameters
    address = f"/api/v1/run/{model.name}{{}}?{to_query(values)}"
    run = client.get(address.format("")).json
    assert {"model", "parameters", "summary", "series", "notes", "versions"} <= set(run)
    assert client.get(address.format("")).json == run

    sets = [f"--set={name}={value}" for name, value in values.items()]
    assert json.loads(command("run", model.name, *sets).stdout) == run

    text = client.get(address.format(".csv")).text
    assert command("run", model.name, *sets, "--format", "csv").stdout == text
    rows = list(csv.DictReader(io.StringIO(text)))
    for name, series in run["series"].items():
        assert [row[name] for row in rows] == [str(value) for value in series]
    assert parse(model, read_query(rows[0]["scenario"].partition("?")[2])) == parse(model, values)
    assert rows[0]["sources"] == "; ".join(run["sources"])

    workbook = load_workbook(io.BytesIO(client.get(address.format(".xlsx")).data))
    for name, *cells in workbook["Series"].iter_cols(values_only=True):
        assert list(map(as_in_json, cells)) == pytest.approx(run["series"][name])
    parameters = dict(workbook["Parameters"].iter_rows(min_row=2, values_only=True))
    assert {k: as_in_json(v) for k, v in parameters.items()} == pytest.approx(run["parameters"])

    command("run", model.name, *sets, "--output", tmp_path / "run.json")
    assert json.loads(command("run", model.name, "--scenario", tmp_path / "run.json").stdout) == run


@every_model
@pytest.mark.parametrize("value", ["nan", "inf", "-1e30", "", "soon", "<b>", "2020-02-30"])
def test_a_bad_value_of_any_parameter_is_refused_by_name(model, client, value):
    for name, declared in model.parameters.declarations().items():
        reply = client.get(f"/api/v1/run/{model.name}", query_string={name: value})
        given = repr(value) if value else "empty"
        assert reply.status_code == 400
        assert reply.json == {"error": f"{name} is {given}, but must be {declared.allowed}."}


@every_model
def test_the_listing_describes_every_parameter_and_preset(model, client):
    listed = next(m for m in client.get("/api/v1/models").json["models"] if m["name"] == model.name)
    schema = listed["parameters"]["properties"]
    assert list(schema) == list(model.parameters.model_fields)
    assert all({"title", "description", "default"} <= set(entry) for entry in schema.values())
    assert [item["name"] for item in listed["presets"]] == [item.name for item in model.presets()]


@pytest.mark.parametrize("name", [name for name in MODELS if MODELS[name].calibrate])
def test_calibration_without_the_files_says_how_to_get_them(name, command, tmp_path, monkeypatch):
    monkeypatch.setenv("LOCKDOWNLAB_DATA", str(tmp_path))
    outcome = command("calibrate", name)
    assert outcome.exit_code == 1
    assert "lockdownlab data download" in outcome.stderr


@pytest.mark.parametrize("name", [name for name in MODELS if MODELS[name].sketch])
@settings(max_examples=25)
@given(data=st.data())
def test_a_sketch_has_the_charts_and_the_headline_of_its_run(name, data):
    model = MODELS[name]
    parameters = data.draw(scenarios(model))
    quick, whole = model.sketch(parameters), model.run(parameters)
    assert model.headline(quick) == model.headline(whole)
    for chart in model.charts.keys() - model.slow_charts:
        assert encoded(model.charts[chart](quick)) == encoded(model.charts[chart](whole))
    for panel in PAGES[name].all_panels:
        if panel.chart not in model.slow_charts:
            ours, right = (
                panel.figure(model.charts[panel.chart](run), run) for run in (quick, whole)
            )
            assert encoded(ours) == encoded(right)


@pytest.mark.parametrize("name", MODELS)
@settings(max_examples=25)
@given(data=st.data())
def test_parameters_come_back_whole_from_a_results_values(name, data):
    parameters = data.draw(scenarios(MODELS[name]))
    assert parameters.restored(parameters.model_dump(mode="json")) == parameters
