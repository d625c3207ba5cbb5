import csv
import signal
import subprocess
import sys
import threading

import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster

from benchmarks.harness import ROOT, eventually, free_port, listens, running
from models.seir.parameters import SeirParameters
from service.decide import plans
from service.decide.sweep import build_of, run_batch
from service.registry import MODELS
from service.seir.model import SEIR

GRID = ["--grid", "orders_shift=-50:49:1", "--grid", "orders_strength=0.05:2:0.05"]


def read(path):
    with path.open(newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def whole(command, tmp_path_factory):
    path = tmp_path_factory.mktemp("sweep") / "whole.csv"
    outcome = command("sweep", "seir", *GRID, "--output", path)
    assert (outcome.exit_code, "4000/4000" in outcome.stderr) == (0, True)
    assert list(path.parent.iterdir()) == [path]
    return path


def test_each_row_is_its_own_run(whole):
    rows = read(whole)
    assert [int(row["row"]) for row in rows] == list(range(1, 4001))
    for row in rows[::571]:
        values = {name: row[name] for name in ("orders_shift", "orders_strength")}
        summary = SEIR.run(SeirParameters(**values)).summary
        for name in ("deaths", "deaths_change", "jobs_change"):
            assert float(row[name]) == pytest.approx(summary[name], abs=1e-5)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0:0.3:0.1", ["0.0", "0.1", "0.2", "0.3"]),
        ("2020-02-28:2020-03-03:2", ["2020-02-28", "2020-03-01", "2020-03-03"]),
        ("NY, TX", ["NY", "TX"]),
    ],
)
def test_an_axis(text, values):
    assert [row.values["end"] for row in plans.grid(SEIR, {"end": text}, {}).rows()] == values


@pytest.mark.parametrize("ending", ["csv", "parquet"])
def test_bad_rows_are_reported_by_number_and_the_rest_run(command, tmp_path, ending):
    lines = [
        "My plans",
        "Name;Orders_Shift;region",
        "=sooner;-7;ny",
        "",
        "typo;soon;",
        "plain;;",
        "x;1;TX;2",
    ]
    (tmp_path / "plans.csv").write_text("\r\n".join(lines), "utf-16")
    output = tmp_path / f"out.{ending}"
    options = ["--table", tmp_path / "plans.csv", "--set", "end=2020-05-31", "--workers", 1]
    outcome = command("sweep", "seir", *options, "--output", output)
    assert outcome.exit_code == 2
    assert "Row 5: orders_shift is 'soon', but must be" in outcome.stderr
    assert "Row 7: '2' is in a column with no name" in outcome.stderr
    table = getattr(pd, f"read_{ending}")(output).set_index("row")
    assert table["name"][3] == ("'=sooner" if ending == "csv" else "=sooner")
    assert table["region"].dropna().to_dict() == {3: "NY", 6: "US"}
    assert table["deaths_change"][3] < 0 == table["deaths_change"][6]
    assert table["error"].dropna().index.tolist() == [5, 7]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "Give either --grid"),
        (["--grid", "order_shift=1"], "Did you mean 'orders_shift'"),
        (["--grid", "orders_shift=5:1:1"], "FIRST:LAST:STEP"),
        (["--grid", "orders_shift=1:5:0"], "FIRST:LAST:STEP"),
        (["--grid", "orders_shift=1", "--set", "orders_shift=2"], "given twice"),
        (
            [f"--grid={name}_strength=0:1:0.001" for name in ("home", "school", "mask")],
            "The limit is",
        ),
    ],
)
def test_a_bad_plan_is_refused_before_anything_runs(command, tmp_path, options, cause):
    outcome = command("sweep", "seir", *options, "--output", tmp_path / "out.csv")
    assert (outcome.exit_code, cause in outcome.stderr) == (2, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_every_model_runs_a_batch(model):
    values = dict(model.presets()[-1].parameters)
    (row,) = run_batch(model.name, build_of(model), [plans.Row(1, values, [])])
    summary = model.run(model.parameters(**values)).summary
    assert row.pop("row") == 1
    assert row == pytest.approx({name: summary[name] for name in row})


def test_an_interrupted_sweep_carries_on_to_the_same_file(command, whole, tmp_path):
    output = tmp_path / "out.csv"
    words = ["sweep", "seir", *GRID, "--workers", "1", "--output", output]
    with subprocess.Popen(
        [sys.executable, ROOT / "cli.py", *words], stderr=subprocess.DEVNULL
    ) as first:
        eventually(lambda: len(list(tmp_path.glob("*.parts/*/*.json"))) >= 3, 120)
        first.send_signal(signal.SIGINT)
    assert not output.exists()
    next(tmp_path.glob("*.parts/*/0.json")).write_text("[{")  # as after a power cut
    assert "from before" in command(*words).stderr
    assert output.read_bytes() == whole.read_bytes()


@pytest.mark.slow
def test_a_dask_cluster_that_loses_a_worker_gives_the_same_file(command, whole, tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        with Client(cluster) as client:
            victim = psutil.Process(min(client.run(lambda: psutil.Process().pid).values()))

        def kill_one():
            eventually(lambda: list(tmp_path.glob("*.parts/*/*.json")), 120)
            victim.kill()

        killer = threading.Thread(target=kill_one)
        killer.start()
        address = cluster.scheduler_address
        outcome = command(
            "sweep", "seir", *GRID, "--scheduler", address, "--output", tmp_path / "o.csv"
        )
        assert outcome.exit_code == 0, outcome.stderr
        assert not victim.is_running()
        killer.join()
    assert (tmp_path / "o.csv").read_bytes() == whole.read_bytes()


@pytest.mark.parametrize(
    ("victim", "number", "status"),
    [("sweep", signal.SIGTERM, 143), ("sweep", signal.SIGKILL, -9), ("worker", signal.SIGKILL, 1)],
)
def test_no_worker_outlives_a_sweep_that_is_stopped(tmp_path, victim, number, status):
    words = [*GRID, "--grid=mask_effect=0:0.5:0.01", "--workers=1", f"--output={tmp_path}/o.csv"]
    command = [sys.executable, ROOT / "cli.py", "sweep", "seir", *words]
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as sweep:
        eventually(lambda: list(tmp_path.glob("*.parts/*/*.json")), 120)
        (worker,) = [child for child in sweep.children() if "spawn_main" in str(child.cmdline())]
        (sweep if victim == "sweep" else worker).send_signal(number)
        said = sweep.communicate(timeout=60)[1]  # ends only when the worker's end has closed too
        assert sweep.wait() == status
    assert "Traceback" not in said
    assert ("A worker process was killed" in said) == (victim == "worker")


def test_a_cluster_with_no_workers_is_waited_for_aloud_and_not_for_ever(
    command, tmp_path, monkeypatch
):
    monkeypatch.setenv("LOCKDOWNLAB_DASK_WAIT_SECONDS", "1")
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster:
        where = ["--scheduler", cluster.scheduler_address, "--output", tmp_path / "o.csv"]
        outcome = command("sweep", "seir", "--grid", "orders_shift=1", *where)
    assert outcome.exit_code == 1
    assert "Waiting up to 1 s" in outcome.stderr
    assert "still has no workers" in outcome.stderr


def test_a_scheduler_that_lacks_the_package_is_named(command, tmp_path):
    port = free_port()
    script = (
        "import sys, time; sys.modules['service'] = None; from distributed import LocalCluster;"
        f"c = LocalCluster(n_workers=0, host='127.0.0.1', scheduler_port={port},"
        "dashboard_address=None); time.sleep(300)"
    )
    with running([sys.executable, "-c", script], lambda: listens(port), cwd=tmp_path):
        where = ["--scheduler", f"tcp://127.0.0.1:{port}", "--output", tmp_path / "o.csv"]
        outcome = command("sweep", "seir", "--grid", "orders_shift=1", *where)
    assert outcome.exit_code == 2
    assert outcome.stderr.startswith("Error: The Dask scheduler cannot import Lockdown Lab")
    assert outcome.stderr.count("\n") == 1
