"""The server's half of the page."""

import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app import create_app
from callbacks.messages import encoded
from callbacks.parts import unheld
from layouts.shared.kept import Kept
from layouts.site import PAGES
from service.scenario import to_query
from tests.strategies import scenarios

every_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8), st.lists
)


def ask(client, query="", *edits, name="seir"):
    reply = client.post(f"/_answer/{name}", json={"query": query, "edits": edits, "charts": []})
    assert reply.status_code == 200
    return reply.json


@every_page
def test_every_parameter_has_a_control(page):
    assert set(page.model.parameters.model_fields) <= set(page.controls)


@every_page
def test_each_preset_is_recognised_as_itself(client, page):
    for preset in page.model.presets():
        reply = ask(client, "", ["preset", preset.name], name=page.model.name)
        assert (reply["preset"], reply["error"]) == (preset.name, "")


@every_page
@given(data=st.data())
def test_any_value_from_any_control_gets_an_answer(client, page, data):
    name = data.draw(st.sampled_from([*page.controls, "preset", "tile", "other"]))
    reply = ask(client, "", [name, data.draw(ANYTHING)], name=page.model.name)
    assert reply["headline"]
    assert not reply["error"] or reply["query"] == "v=1"


@pytest.mark.parametrize("value", [None, "NaN", 999, "x"])
def test_a_bad_edit_is_named_and_the_rest_is_kept(client, value):
    reply = ask(client, "region=NY", ["orders_shift", value], ["orders_strength", 0.5])
    assert reply["error"].startswith("Timing of closures: orders_shift is")
    assert reply["query"] == "v=1&region=NY&orders_strength=0.5"


def test_a_bad_link_keeps_its_good_parts(client):
    reply = ask(client, "?region=NY&orders_shift=900&feer=total")
    assert reply["query"] == "v=1&region=NY"
    assert "orders_shift is '900'" in reply["error"]
    assert "Did you mean 'fear'?" in reply["error"]


def test_a_slider_whose_effect_comes_after_the_end_moves_the_end(client):
    assert ask(client, "end=2020-05-31", ["vaccine_start", 227])["query"] == (
        "v=1&vaccine_start=2020-09-15"
    )


def test_an_unreadable_request_is_refused(client):
    assert client.post("/_answer/seir", data=b"{").status_code == 400
    assert client.post("/_answer/nothing", json={}).status_code == 404


def test_a_second_app_in_one_process_has_its_callbacks(client):
    second = create_app().server.test_client()
    assert second.get("/_dash-dependencies").json == client.get("/_dash-dependencies").json != []


@every_page
def test_every_preset_has_a_brief(client, page):
    for preset in page.model.presets():
        reply = client.get(f"/brief?model={page.model.name}&{to_query(preset.parameters)}")
        assert reply.text.count("data-figure=") == 2


def joined(parts, path=""):
    part = parts[path]
    if "keys" in part:
        return {key: joined(parts, f"{path}/{key}") for key in part["keys"]}
    if "length" in part:
        return [joined(parts, f"{path}/{index}") for index in range(part["length"])]
    return part["value"]


@every_page
def test_the_parts_that_a_page_lacks_complete_its_reply(client, page):
    held = {}
    for preset in page.model.presets()[:3]:
        question = {"query": to_query(preset.parameters)}
        digests = [part["digest"] for part in held.values()]
        route = f"/_answer/{page.model.name}"
        held |= client.post(route, json=question | {"held": digests}).json["parts"]
        assert joined(held) == client.post(route, json=question).json


@every_page
@given(data=st.data())
def test_a_control_says_nothing_of_the_scenario_before(page, data):
    for parameters in (data.draw(scenarios(page.model)), page.model.parameters()):
        for control in page.controls.values():
            afresh = control.props(parameters), control.readout(parameters)
            assert encoded(list(control.state(parameters).values())) == encoded(
                [*afresh, control.applies(parameters)]
            )


def test_a_kept_part_is_sent_like_any_other_and_only_its_copies_can_change():
    kept = Kept(y=[1, 2])
    for reply in ({"one": kept}, {"one": kept, "other": kept}, {"one": kept}):
        plain = copy.deepcopy(reply)
        assert encoded(unheld(reply, ())) == encoded(unheld(plain, ()))
        plain["one"]["y"] = []
    with pytest.raises(TypeError, match="shared"):
        kept["y"] = []


def test_a_move_is_sent_only_what_it_changed(client):
    def parts(shift, held):
        question = {"query": "", "edits": [["orders_shift", shift]], "charts": ["deaths_daily"]}
        return client.post("/_answer/seir", json=question | {"held": held}).json["parts"]

    first = parts(-8, [])
    assert set(parts(-9, [part["digest"] for part in first.values()])) - {"/notes"} == {
        *("/query", "/command", "/headline", "/controls/orders_shift"),
        *(
            "/figures/deaths_daily/data/1",
            f"/figures/deaths_daily/data/{first['/figures/deaths_daily/data']['length'] - 1}",
        ),
    }


def test_a_bad_link_opens_with_its_error_as_text_and_no_preview_of_another_scenario(client):
    page = client.get("/seir?region=TX&orders_shift=<b>{%25css%25}")
    assert page.status_code == 200
    assert "orders_shift is &#x27;&lt;b&gt;{%css%}&#x27;" in page.text
    head, body = page.text.split("</head>")
    assert ("Texas" in head, "deaths in Texas" in body) == (False, True)


@pytest.mark.parametrize(("seconds", "provisional"), [(60, False), (1e-9, True)])
def test_a_slow_range_does_not_hold_up_the_page(client, monkeypatch, seconds, provisional):
    monkeypatch.setattr("callbacks.opening.RANGE_SECONDS", seconds)
    page = client.get(f"/seir?orders_shift=-{31 + provisional}&end=2020-05-30").text
    assert "days earlier: " in page
    assert ('class="provisional"' in page, "Working out the range" in page) == (provisional,) * 2
