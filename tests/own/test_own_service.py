"""The routes, the command and the fitted-region file."""

import csv
import gc
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from data.regions import FittedRegion, read_region
from data.uploads.decisions import UploadError
from data.uploads.table import MAX_BYTES
from layouts.own.controls import form_of, page_for
from models.seir.history import History
from models.seir.own.parameters import DiseaseParameters, OwnParameters
from service import masks
from service.own.model import model_of
from service.own.template import POPULATION, template

HOSTILE = '=HYPERLINK("x")\r\n\x07<img src=x>'
EVERYTHING = {"ranged": True, "patient": True, "charts": ["deaths_change", "deaths_tornado"]}
NUMBERS = [-100, -1, 0, 1e-9, 0.5, 1, 100, 1e10, 1e300, 10**30]
JSON_VALUES = st.sampled_from(
    [None, True, "", "x", "never", "1900-01-01", "2099-12-31", [], {}, [[]], [0], *NUMBERS]
)


def upload(client, content, **choices):
    return client.post(
        "/_own/read", data=json.dumps({"choices": choices}).encode() + b"\n" + content
    )


def answer(client, region, *edits, **more):
    return client.post("/_own/answer", json={"region": region, "edits": edits, **more})


@pytest.fixture(scope="module")
def record(client):
    return upload(client, client.get("/_own/template.csv").data).json["record"]


@pytest.fixture
def saved(region):
    return region.model_dump(mode="json")


def test_a_version_1_file_means_what_it_meant(region_file, region):
    meaning = json.loads(region_file.with_name("v1-made-up.meaning.json").read_text())
    result = model_of(region).run(OwnParameters(**meaning["parameters"]))
    assert result.summary == pytest.approx(meaning["summary"], rel=1e-6, abs=1e-9)
    assert read_region(region.to_bytes().decode().encode("utf-16")) == region


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "version is 3, but this release reads version 1 or 2"),
        ({"version": 2}, "version 2 must have a forecast"),
        ({"kind": None}, "not a fitted region"),
        ({"population": -5}, "damaged. In 'population'"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(saved, change, cause):
    with pytest.raises(UploadError, match=cause):
        read_region(json.dumps(saved | change).encode())


def test_the_page_and_the_command_agree_and_open_each_others_files(
    client, command, record, tmp_path
):
    table, file = tmp_path / "table.csv", tmp_path / "region.json"
    table.write_bytes(command("fit", "--template").stdout_bytes)
    said = command("fit", table, "--population", "2,000,000", "--output", file, "--name", "Here",
                   "--disease", "fatality=0.01", "--order", "mask=2030-03-01")  # fmt: skip
    assert "'new_deaths': Deaths: 954 in all" in said.stdout
    assert "borrowed from the US in 2020" in said.stdout
    asked = {"record": record, "name": "Here", "population": str(POPULATION)}
    asked |= {"disease": {"fatality": 0.01}, "orders": {"mask": [["2030-03-01", ""]]}}
    fitted = client.post("/_own/fit", json=asked).json["region"]
    assert upload(client, file.read_bytes()).json["region"] == fitted
    exported = client.post("/_own/export/json", json={"region": fitted, "query": "orders_shift=-7"})
    assert json.loads(command("run", file, "--set", "orders_shift=-7").stdout) == exported.json
    assert exported.json["summary"]["deaths_change"] < 0
    command("fit", file, "--output", file)
    assert json.loads(file.read_text()) == fitted


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "--population N"),
        (["--population", "lots"], "population is 'lots'"),
        (["--region", "Made-up exampel"], "Did you mean 'Made-up example'?"),
        (["--read", "dates_order=dmy"], "Did you mean 'date_order'?"),
        (["--disease", "latent_days=0"], "latent_days) is '0', but must be a number from 1 to 30"),
        (["--order", "home=2030-03-01:2030-02-01"], "lifted before that"),
        (["--order", "home=March"], "'March', but must be a date"),
    ],
)
def test_the_command_refuses_bad_input_by_name(command, tmp_path, words, cause):
    (tmp_path / "table.csv").write_bytes(template())
    said = command("fit", tmp_path / "table.csv", *(words and ["--population", POPULATION]), *words)
    assert said.exit_code == 2
    assert cause in said.stderr


def test_only_the_upload_may_be_large(client, saved):
    assert "record" in upload(client, template() + b"\n" * 200_000).json
    assert answer(client, saved, query=" " * 200_000).status_code == 413
    assert "larger than 10 MB" in upload(client, b"x" * (MAX_BYTES + 20_000)).json["error"]


def test_the_longest_record_fits_in_a_request(saved):
    longest = {"deaths": [12345.67] * 1830, "cases": [1234567.89] * 1830}
    saved["record"] |= longest | {"employment": [123456789.1] * 1830}
    saved["fit"] |= dict.fromkeys(("log_infection_rate", "log_confirmation"), [-1.23456] * 290)
    assert len(FittedRegion(**saved).model_dump_json()) < 90_000


def test_the_server_keeps_nothing(client, saved):
    reply = answer(client, saved | {"name": "Secret"}, ["orders_shift", 3], **EVERYTHING)
    assert "in Secret" in reply.json["headline"]
    pin = {"region": saved | {"name": "Secret"}, "link": "", "add": ["", "orders_shift=3"]}
    assert client.post("/_own/pins", json=pin).json["rows"][0]["name"] == "Closing 3 days later"
    assert reply.headers["Cache-Control"] == "no-store"
    gc.collect()
    for item in gc.get_objects():
        assert not (type(item) is History and item.regions == ("own",))
        assert not (type(item) is FittedRegion and item.name == "Secret")


def test_a_users_words_are_never_a_formula_or_a_header(client, saved):
    asked = {"region": saved | {"name": HOSTILE}}
    book = client.post("/_own/export/xlsx", json=asked)
    assert "HYPERLINK" not in str(book.headers)
    sheets = load_workbook(io.BytesIO(book.data))
    cells = [cell for sheet in sheets for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if "HYPERLINK" in str(cell.value)} == {"s"}
    table = csv.reader(io.StringIO(client.post("/_own/export/csv", json=asked).text))
    assert [cell[0] for row in table for cell in row if "HYPERLINK" in cell] == ["Y"]


def test_each_download_is_its_chart(client, saved):
    reply = answer(client, saved, ["preset", "close"]).json
    assert reply["preset"] == "close"
    for name in reply["figures"].keys() - {"in_force"}:
        content = client.post(
            f"/_own/export/{name}", json={"region": saved, "query": reply["query"]}
        )
        rows = list(csv.DictReader(io.StringIO(content.text)))
        for trace in (trace for trace in reply["figures"][name]["data"] if "meta" in trace):
            drawn = [value for value in trace["y"] if value is not None]
            assert drawn == [float(row[trace["meta"]]) for row in rows if row[trace["meta"]]]


def test_the_page_and_its_presets_assume_what_the_evidence_says_of_masks(client, saved, region):
    assert (
        answer(client, saved, front_door=True).json["query"] == f"v=1&mask_effect={masks.CENTRAL}"
    )
    assert answer(client, saved).json["query"] == "v=1"  # as the first release answered
    assert {p.parameters["mask_effect"] for p in model_of(region).presets()} == {masks.CENTRAL}


@pytest.mark.parametrize("preset", ["close", "masks", "week_later"])
def test_the_range_holds_each_reading_opened_as_a_scenario(region, preset):
    model = model_of(region)
    values = next(item.parameters for item in model.presets() if item.name == preset)
    result = model.with_ranges(model.run(OwnParameters(**values)))
    for doubt in model.uncertainty.alternatives(OwnParameters(**values)):
        for reading in doubt.readings:
            summary = model.run(OwnParameters(**{**values, **reading.values})).summary
            for name in ("deaths_change", "jobs_change_share"):
                assert result.ranges[name][0] <= summary[name] <= result.ranges[name][1]
    assert "about" not in model.headline(result)  # borrowed effects allow no single figure
    exceeds = -result.ranges["deaths_change"][0] > result.summary["baseline_deaths_ahead"]
    assert ("larger wave" in model.range_sentence(result)) == exceeds


def test_the_rate_ahead_moves_the_projection_and_leaves_the_record(region):
    low, usual, high = (
        model_of(region).run(OwnParameters(rate_ahead=rate, days_ahead=120))
        for rate in (0.8, 1, 1.25)
    )
    assert (
        low.summary["deaths_ahead"] < usual.summary["deaths_ahead"] < high.summary["deaths_ahead"]
    )
    assert high.summary["deaths_change"] == 0
    ratio = np.divide(high.series["infections_daily"], usual.series["infections_daily"])
    first = np.flatnonzero(ratio != 1)[0]
    assert first == region.record.days
    assert ratio[first] == pytest.approx(1.25, rel=0.01)


def test_jobs_in_persons_do_not_depend_on_the_unit_of_an_index(saved):
    def at_work(level):
        days = len(saved["record"]["deaths"])
        record = saved["record"] | {"employment": level and [level] * days}
        model = model_of(FittedRegion(**saved | {"record": record}))
        return model.paths(model.run(OwnParameters())).baseline_employment[0]

    assert at_work(700_000) == 700_000
    assert at_work(100) == pytest.approx(at_work(None))
    assert at_work(None) / saved["population"] == pytest.approx(0.48, abs=0.01)


def test_pins_export_as_the_command_compares_them(client, command, saved, region_file):
    link = "v=1&pin=A;orders_shift:-7&pin=B;orders_shift:7,days_ahead:90"
    exported = client.post("/_own/compare/json", json={"region": saved, "query": link}).json
    assert json.loads(command("compare", region_file, "--link", link).stdout) == exported
    assert "different places or periods" in exported["about"]["notes"]
    chart = client.post("/_own/compare/deaths", json={"region": saved, "query": link})
    assert chart.text.startswith("date,deaths: A,deaths: B")


def test_the_brief_needs_its_region_and_keeps_its_name_as_text(client, saved):
    body = f"region={json.dumps(saved | {'name': HOSTILE})}\r\n"
    brief = client.post("/own-brief?orders_shift=-7&utm_source=x", data=body)
    assert "Closing a week earlier" in brief.text
    assert "<img" not in brief.text
    assert brief.headers["Cache-Control"] == "no-store"
    assert "needs your region" in client.get("/own-brief").text
    assert client.post("/own-brief", data="region={}").status_code == 400


def test_every_parameter_has_a_control(region):
    assert page_for(region, model_of(region)).controls.keys() >= OwnParameters.model_fields.keys()


@given(st.data())
def test_any_position_of_any_controls_gets_a_finite_answer(client, region, data):
    form = form_of(page_for(region, model_of(region)))
    controls = [*form["main"], *(item for group in form["folded"].values() for item in group)]
    edits = []
    for control in data.draw(st.lists(st.sampled_from(controls), max_size=8)):
        values = [key for key, _ in control.get("options", [])] or ["0", "50"]
        if "max" in control:
            values = [control["min"], control["max"], (control["min"] + control["max"]) // 2]
        edits.append([control["name"], data.draw(st.sampled_from(values) | JSON_VALUES)])
    reply = answer(client, region.model_dump(mode="json"), *edits)
    assert reply.status_code == 200
    assert None not in reply.json["figures"]["deaths_daily"]["data"][1]["y"]


@settings(max_examples=150)
@given(st.sampled_from(["answer", "export/csv", "read", "fit"]), st.data())
def test_no_altered_request_breaks_the_server(client, region, route, data):
    saved = region.model_dump(mode="json")
    body = {"region": saved}
    if route == "fit":
        body = {"record": saved["record"], "disease": saved["disease"], "population": "2000000"}
    holder, key = {"body": body}, "body"
    while isinstance(inner := holder[key], dict | list) and inner and data.draw(st.integers(0, 9)):
        keys = list(inner) if isinstance(inner, dict) else [0, -1]
        holder, key = inner, data.draw(st.sampled_from(keys))
    holder[key] = data.draw(JSON_VALUES)
    if route == "read":
        reply = upload(client, json.dumps(body["region"]).encode())
    else:
        reply = client.post(f"/_own/{route}", json=body)
    assert reply.status_code == 200 or (reply.status_code == 400 and reply.json["error"])


@settings(max_examples=25)
@given(st.data())
def test_any_disease_and_any_counts_are_fitted_or_refused(client, data):
    disease = {
        name: data.draw(st.sampled_from([getattr(DiseaseParameters(), name), d.low, d.high]))
        for name, d in DiseaseParameters.declarations().items()
    }
    counts = st.lists(st.sampled_from([0, 0, 1, 30, 5000]), min_size=30, max_size=30)
    record = {"first_day": "2031-01-01", "deaths": data.draw(st.none() | counts)}
    asked = {"record": record | {"cases": data.draw(counts)}, "disease": disease}
    reply = client.post("/_own/fit", json=asked | {"population": "1e9"})
    if reply.status_code != 400:
        assert answer(client, reply.json["region"], ["days_ahead", 365]).status_code == 200
