"""Trackers in links, names for pins, the offer of an example, and differences from the baseline."""

import csv
import io

import numpy as np
import pytest

from service.decide import pins
from service.decide.names import pin_name
from service.registry import MODELS
from service.scenario import TRACKER, parse, to_query

TRACKERS = (
    "utm_source=a&utm_source=b&UTM_Medium=&fbclid=1&gclid=2&mc_cid=3&mc_eid=4&msclkid=5&dclid=6"
    f"&gbraid=7&wbraid=8&igshid=9&_ga=1.2&_gl=1*x&_hsenc=p&_hsmi=1&mkt_tok={'x' * 5000}"
)
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def ask(client, name, query, *edits, **more):
    question = {"query": query, "edits": edits, "charts": [], **more}
    return client.post(f"/_answer/{name}", json=question).json


def test_trackers_are_ignored_and_misspellings_are_not(client):
    reply = ask(client, "seir", f"?{TRACKERS}&orders_shift=3")
    assert (reply["error"], reply["query"]) == ("", "v=1&orders_shift=3")
    assert client.get(f"/brief?model=seir&{TRACKERS}").status_code == 200
    assert [pin.name for pin in pins.from_link(MODELS["seir"], f"pin=A&{TRACKERS}")] == ["A"]
    for wrong in ("orders_shfit", "utm", "my_gclid"):
        assert wrong in ask(client, "seir", f"{wrong}=3&{TRACKERS}")["error"]
        assert client.get(f"/brief?{wrong}=3&{TRACKERS}").status_code == 400


def test_the_front_door_opens_on_its_example_whatever_tracks_it(client):
    example = ask(client, "seir", None)["query"]
    assert ask(client, "seir", f"?{TRACKERS}", front_door=True)["query"] == example
    assert ask(client, "seir", "?v=1", front_door=True)["query"] == "v=1" != example


@every_model
def test_no_parameter_is_taken_for_a_tracker(model):
    assert not any(map(TRACKER.fullmatch, model.parameters.declarations()))


@pytest.mark.parametrize(
    ("model", "query", "names"),
    [
        ("seir", "orders_shift=-7", ["Closing a week earlier", "Closing a week earlier (2)"]),
        ("seir", "orders_shift=9&region=NY", ["Closing 9 days later, New York"]),
        ("seir", "home_shift=3", ["Stay-at-home orders: timing = 3"]),
        ("distancing", "lockdown_length=30", ["Short, hard lockdown"]),
        ("distancing", "arrival=99", ["Vaccine on day 99"]),
    ],
)
def test_a_pin_takes_its_name_from_the_scenario(client, model, query, names):
    reply = {"link": ""}
    for _ in names:
        change = {"link": reply["link"], "add": [" ", query]}
        reply = client.post(f"/_pins/{model}", json=change).json
    assert [row["name"] for row in reply["rows"]] == names


@every_model
def test_every_presets_name_can_be_pinned_beside_itself(model):
    place = {"region": "NC"} if "region" in model.parameters.declarations() else {}
    for preset in (p for p in model.presets() if "optimal" not in p.parameters.values()):
        values, names = {**preset.parameters, **place}, []
        result = model.run(parse(model, values))
        for _ in range(2):
            names.append(pin_name(model, result, names))
        assert len(pins.checked(model, [(name, values) for name in names])) == 2
        assert not place or all("NC" in name or "North Carolina" in name for name in names)


def test_the_example_is_offered_only_where_nothing_changes_and_keeps_the_place(client):
    assert ask(client, "seir", "region=TX&fear=total")["offer"] == "Closing a week earlier"
    taken = ask(client, "seir", "region=TX", ["example", None])
    assert taken["offer"] is None
    assert taken["headline"].startswith("Closing a week earlier")
    assert "in Texas" in taken["headline"]
    assert ask(client, "distancing", "")["offer"] is None  # it is its own example


@pytest.mark.parametrize("name", ["seir", "econ-sir", "information"])
def test_the_differences_are_the_scenario_less_the_baseline(client, name):
    model = MODELS[name]
    values = model.presets()[1].parameters
    query, series = to_query(values), model.run(parse(model, values)).series
    for chart, column in (("deaths_change", "deaths_total"), ("jobs_change", "employment")):
        table = client.get(f"/api/v1/chart/{name}/{chart}.csv?{query}").text
        drawn = [float(row[chart]) for row in csv.DictReader(io.StringIO(table))]
        assert any(drawn)
        expected = np.subtract(series[column], series[f"baseline_{column}"])
        assert drawn == pytest.approx(expected, abs=0.6)  # rounding, of the days and of their sum
