"""What every response has, and what no request can do."""

import gzip
import json
import re
import threading
from urllib.parse import quote

import pytest
from flask import Flask
from hypothesis import given, settings
from hypothesis import strategies as st

from app import create_app
from service import effort
from service.registry import MODELS
from service.routes import create_routes
from service.runs import Runner

HOSTILE = [
    "NaN",
    "inf",
    "1e999",
    "9" * 400,
    "-0",
    "",
    " ",
    "\0",
    "<script>",
    "=1+1",
    "../..",
    "%ff",
]
TEXT = st.sampled_from(HOSTILE) | st.text(max_size=12)
NAMES = sorted({name for model in MODELS.values() for name in model.parameters.model_fields})
KEYS = [
    "query",
    "edits",
    "charts",
    "output",
    "outputs",
    "inputs",
    "id",
    "property",
    "value",
    "link",
    "add",
    "file",
]
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXT | st.sampled_from(NAMES),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=8,
)
SEGMENT = TEXT | st.sampled_from([*MODELS, "seir.csv", "seir.xlsx", "deaths_daily", "dash"])


def rules():
    return sorted(create_app().server.url_map.iter_rules(), key=str)


@pytest.mark.parametrize("rule", rules(), ids=str)
@settings(max_examples=40)
@given(data=st.data())
def test_no_route_answers_500_or_echoes_markup(client, rule, data):
    path = re.sub(r"<[^>]+>", lambda _: quote(data.draw(SEGMENT), errors="ignore"), rule.rule)
    reply = client.open(
        path,
        method=data.draw(st.sampled_from(sorted(rule.methods - {"HEAD", "OPTIONS"}))),
        query_string=data.draw(st.dictionaries(st.sampled_from([*NAMES, "v"]), TEXT, max_size=2)),
        data=data.draw(JSON.map(json.dumps) | st.binary(max_size=20)),
        content_type="application/json",
    )
    assert reply.status_code < 500
    assert reply.mimetype != "text/html" or "<script>" not in reply.text


@pytest.mark.parametrize("name", MODELS)
@given(query=st.none() | TEXT, edits=st.lists(st.tuples(st.sampled_from(NAMES), JSON), max_size=3))
def test_a_page_gets_its_answer_whatever_it_sends(client, name, query, edits):
    question = {"query": query, "edits": edits, "charts": []}
    reply = client.post(f"/_answer/{name}", data=json.dumps(question))
    assert reply.json["headline"] if reply.status_code == 200 else reply.status_code == 400


@given(value=JSON)
def test_the_page_callback_takes_any_address(client, value):
    body = {
        "output": "page.children",
        "outputs": {"id": "page", "property": "children"},
        "inputs": [{"id": "address", "property": "pathname", "value": value}],
        "state": [{"id": "address", "property": "search", "value": value}],
    }
    assert client.post("/_dash-update-component", json=body).status_code in (200, 400)
    body["inputs"][0]["value"] = "/seir"
    assert "input-orders_shift" in client.post("/_dash-update-component", json=body).text


@pytest.mark.parametrize("path", ["/", "/api/v1/models", "/nothing", "/assets/style.css"])
def test_security_headers_are_on_everything(client, path):
    headers = client.get(path).headers
    scripts = re.search("script-src ([^;]+)", headers["Content-Security-Policy"])[1]
    assert "unsafe" not in scripts
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_scripts_and_styles_are_compressed_and_kept_but_the_page_is_not_kept(client):
    page = client.get("/")
    assert page.cache_control.no_cache
    for address in re.findall(r'(?: src|stylesheet" href)="/?([^"]+)"', page.text):
        plain, packed = (client.get(address, headers={"Accept-Encoding": e}) for e in ("", "gzip"))
        assert packed.cache_control.max_age == 365 * 24 * 3600, address
        assert len(plain.data) < 1000 or gzip.decompress(packed.data) == plain.data


def test_a_fault_is_logged_and_not_shown_even_with_debugging_asked_for(monkeypatch, caplog):
    monkeypatch.setenv("FLASK_DEBUG", "1")
    broken = create_app().server.test_client()
    monkeypatch.setattr(Runner, "run", lambda *_: {}["a secret"])
    reply = broken.get("/api/v1/run/seir")
    assert (reply.status_code, "secret" in reply.text) == (500, False)
    assert "a secret" in caplog.text
    assert re.search(r"GET /api/v1/run/seir 500 \d+ ms", caplog.text)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("LOCKDOWNLAB_URL_PREFIX", "/a b"),
        ("LOCKDOWNLAB_LOG_LEVEL", "loud"),
        ("LOCKDOWNLAB_REDIS_URL", "cache:6379"),
        ("LOCKDOWNLAB_WORKERS", "0"),
    ],
)
def test_a_bad_setting_is_named(command, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    monkeypatch.setattr("service.serving._check_free", lambda _: None)
    outcome = command("serve")
    assert (outcome.exit_code, name in outcome.stderr) == (2, True)


def test_heavy_work_is_bounded_in_number_and_time(monkeypatch):
    server, started, finish = Flask(__name__), threading.Event(), threading.Event()
    server.register_blueprint(create_routes(Runner(server)))

    @server.get("/search")
    def search():
        with effort.heavy_work(), effort.heavy_work() as checkpoint:
            started.set()
            finish.wait(30)
            checkpoint()
        return "done"

    monkeypatch.setattr(effort, "QUEUE_SECONDS", 0.01)
    first = threading.Thread(target=server.test_client().get, args=["/search"])
    first.start()
    started.wait(30)
    refused = server.test_client().get("/search")
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "3")
    assert server.test_client().get("/api/v1/run/seir").status_code == 200
    finish.set()
    first.join()
    assert server.test_client().get("/search").text == "done"
    monkeypatch.setattr(effort, "HEAVY_SECONDS", -1)
    assert "gave up after" in server.test_client().get("/search").json["error"]


@pytest.mark.parametrize("accepted", ["gzip, br", "*", "gzip;q=0", "br"])
@pytest.mark.parametrize("charts", [[], None], ids=["small", "large"])
def test_an_answer_is_packed_only_for_those_who_take_it(client, accepted, charts):
    question = {"query": "", "edits": [["orders_shift", -3]], "charts": charts}
    plain, asked = (
        client.post("/_answer/seir", json=question, headers={"Accept-Encoding": encoding})
        for encoding in ("", accepted)
    )
    unpack = gzip.decompress if accepted in ("gzip, br", "*") else bytes
    assert unpack(asked.data) == plain.data
    assert (asked.headers["Vary"], asked.headers["Cache-Control"]) == (
        "Accept-Encoding",
        "no-cache",
    )
