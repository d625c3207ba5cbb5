"""Bad requests, over HTTP and on the command line."""

import pytest


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        (["order_shift=3"], "Unknown parameter 'order_shift'. Did you mean 'orders_shift'?"),
        (["orders_shift=61"], "orders_shift is '61', but must be a whole number of days from -60"),
        (["orders_shift=1.5"], "orders_shift is '1.5'"),
        (["end=2021-07-01"], "from 2020-03-01 to 2021-06-30"),
        (["end=1600000000"], "must be a date"),
        (["end=2020-05-31", "end=2020-06-30"], "'end' is given twice"),
        (["home_mode=national", "home_end=2020-03-01"], "on or after home_start (2020-03-13)"),
    ],
)
def test_the_api_and_the_command_give_the_same_message(client, command, pairs, message):
    reply = client.get("/api/v1/run/seir?" + "&".join(pairs))
    outcome = command("run", "seir", *(f"--set={pair}" for pair in pairs))
    assert (reply.status_code, outcome.exit_code) == (400, 2)
    assert message in reply.json["error"]
    assert outcome.stderr == f"Error: {reply.json['error']}\n"


@pytest.mark.parametrize(
    ("address", "suggestion"),
    [
        ("/api/v1/run/sier", "seir"),
        ("/api/v1/run/seir.xls", "xlsx"),
        ("/api/v1/chart/seir/employed.csv", "employment"),
        ("/api/v1/model", "/api/v1/models"),
        ("/sier", "/seir"),
    ],
)
def test_an_unknown_address_suggests_the_nearest(client, address, suggestion):
    reply = client.get(address)
    assert reply.status_code == 404
    assert f"Did you mean '{suggestion}'?" in reply.text


def test_oversized_requests_are_refused(client):
    assert "longer than 4,000" in client.get("/api/v1/run/seir?" + "a" * 4001).json["error"]
    assert client.post("/_answer/seir", data=b" " * 200_000).status_code == 413


def test_a_failed_run_leaves_the_output_file_alone(command, tmp_path):
    (tmp_path / "run.csv").write_text("earlier work")
    assert command("run", "seir", "--set", "end", "--output", tmp_path / "run.csv").exit_code == 2
    assert (tmp_path / "run.csv").read_text() == "earlier work"
    assert "there is no folder" in command("run", "seir", "--output", tmp_path / "a/b").stderr
