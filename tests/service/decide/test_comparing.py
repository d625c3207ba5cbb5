import base64
import csv
import io
import json
import shlex

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from layouts.shared.comparison import cells
from service.decide import pins
from service.decide.pins import Pin
from service.registry import MODELS
from service.scenario import InputError
from service.seir.model import SEIR
from tests.strategies import scenarios

LINK = "v=1&pin=Sooner;orders_shift:-7,end:2020-05-31&pin=Actual;end:2020-05-31"
NAMES = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
@settings(max_examples=20)
@given(data=st.data())
def test_pins_come_whole_through_a_link_and_a_file(model, data):
    named = data.draw(st.dictionaries(NAMES, scenarios(model), min_size=1, max_size=5))
    pinned = [Pin(*item) for item in named.items()]
    assert pins.from_link(model, pins.to_link(pinned)) == pinned
    saved = json.dumps(pins.to_document(model, pinned)).encode("utf-16")
    assert pins.from_file(model, saved, "it") == pinned


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_every_model_compares_its_presets(model, client):
    presets = [model.presets()[0], model.presets()[-1]]
    link = pins.to_link(pins.checked(model, [(item.name, item.parameters) for item in presets]))
    reply = client.post(f"/_pins/{model.name}", json={"link": link}).json
    assert [row["name"] for row in reply["rows"]] == [item.name for item in presets]
    for figure in reply["figures"].values():
        assert figure["data"][0]["y"] != figure["data"][1]["y"]


def test_the_table_is_what_the_runs_show(client):
    sooner, actual = (
        s["outcomes"] for s in client.get(f"/api/v1/compare/seir?{LINK}").json["scenarios"]
    )
    run = client.get("/api/v1/run/seir?orders_shift=-7&end=2020-05-31").json
    months = run["summary"]["jobs_change"] * 92 / 30.4375
    assert sooner == pytest.approx({
        "deaths": run["summary"]["deaths"],
        "peak_deaths": max(run["series"]["deaths_daily"]),
        "deaths_change": run["summary"]["deaths_change"],
        "job_months_change": months,
        "job_months_per_life": months / run["summary"]["deaths_change"],
        "deaths_change_low": run["ranges"]["deaths_change"][0],
        "deaths_change_high": run["ranges"]["deaths_change"][1],
        "job_months_change_low": run["ranges"]["jobs_change"][0] * 92 / 30.4375,
        "job_months_change_high": run["ranges"]["jobs_change"][1] * 92 / 30.4375,
    })  # fmt: skip
    assert (actual["deaths_change"], actual["job_months_per_life"]) == (0, None)


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)"])
def test_names_stay_text_in_spreadsheets(client, name):
    link = pins.to_link([Pin(name, SEIR.parameters())])
    book = load_workbook(io.BytesIO(client.get(f"/api/v1/compare/seir.xlsx?{link}").data))
    assert book["Summary"]["A2"].value == book["Parameters"]["B1"].value == name
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
    rows = list(csv.DictReader(io.StringIO(client.get(f"/api/v1/compare/seir.csv?{link}").text)))
    assert rows[0]["name"] == f"'{name}"


@pytest.mark.parametrize(
    "route", ["compare/seir{}?" + LINK, "run/seir{}?region=NY&mask_effect=0.3"]
)
def test_a_workbooks_command_reproduces_it(client, command, route):
    book = load_workbook(io.BytesIO(client.get("/api/v1/" + route.format(".xlsx")).data))
    words = shlex.split(dict(book["About"].values)["command"])
    assert json.loads(command(*words[1:]).stdout) == client.get("/api/v1/" + route.format("")).json


def test_a_saved_comparison_opens_on_the_command_line(client, command, tmp_path):
    (tmp_path / "pins.json").write_bytes(client.get(f"/api/v1/compare/seir.json?{LINK}").data)
    outcome = command("compare", "seir", "--scenarios", tmp_path / "pins.json", "--format", "csv")
    assert outcome.stdout == client.get(f"/api/v1/compare/seir.csv?{LINK}").text


def test_different_periods_are_flagged_and_end_in_gaps(client):
    reply = client.post("/_pins/seir", json={"link": LINK + "&pin=Whole;"}).json
    assert "different places or periods" in reply["warning"]
    lines = np.array([trace["y"] for trace in reply["figures"]["pinned_deaths"]["data"]], float)
    assert np.isfinite(lines).sum(axis=1).tolist() == [121, 121, 516]


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("&".join(f"pin={number};" for number in range(6)), "At most 5"),
        ("pin=A;&pin=A;", "Two scenarios are called 'A'"),
        ("pin=;", "1 to 40 printable"),
        ("pin=%00;", "1 to 40 printable"),
        ("pin=A;order_shift:1", "In the scenario 'A': Unknown parameter 'order_shift'"),
        ("v=2&pin=A;", "reads version 1"),
        ("pins=A;", "Did you mean 'pin'"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(link, cause):
    with pytest.raises(InputError, match=cause):
        pins.from_link(SEIR, link)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"{", "not valid JSON"),
        (b"{}", 'must list "scenarios"'),
        (b'{"scenarios": [1]}', "must list"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(client, content, cause):
    change = {"link": LINK, "file": ["mine.json", base64.b64encode(content).decode()]}
    reply = client.post("/_pins/seir", json=change)
    assert (reply.status_code, list(reply.json)) == (400, ["error"])
    assert reply.json["error"].startswith("mine.json ")
    assert cause in reply.json["error"]


@pytest.mark.parametrize(
    ("deaths", "months", "price"),
    [
        ((-3000, -500), (-90_000, -20_000), "50"),
        ((-3000, 500), (-90_000, -20_000), "Unclear if lives are saved"),
        ((-3000, -500), (-90_000, 20_000), "Unclear if work is lost"),
    ],
)
def test_a_price_is_given_only_where_both_directions_are_clear(deaths, months, price):
    row = {"deaths": 9000, "peak_deaths": 90, "job_months_per_life": 50}
    for name, values in {"deaths": (-1000, *deaths), "job_months": (-50_000, *months)}.items():
        row |= dict(
            zip((f"{name}_change{end}" for end in ("", "_low", "_high")), values, strict=True)
        )
    assert cells(row)[-1] == price
