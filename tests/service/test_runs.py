import subprocess
import sys
from dataclasses import replace

import pytest
from flask import Flask

from service.runs import Runner
from service.scenario import parse
from service.seir.model import SEIR


def test_a_scenario_runs_once_however_it_is_spelt_but_again_for_new_estimates_or_code(monkeypatch):
    calls = []
    model = replace(SEIR, run=lambda parameters: calls.append(parameters) or SEIR.run(parameters))
    runner = Runner(Flask(__name__))
    first = runner.run(model, parse(model, {"region": "ny", "orders_strength": "1.50"}))
    again = parse(model, {"orders_strength": 1.5, "region": "NY", "orders_shift": 0})
    assert runner.run(model, again).model_dump() == first.model_dump()
    assert len(calls) == 1
    runner.run(model, parse(model, {"region": "NY", "orders_strength": 1.5000000001}))
    runner.run(replace(model, data_version=lambda: "other"), again)
    assert len(calls) == 3
    monkeypatch.setattr("service.runs.code_fingerprint", lambda: "other")
    runner.run(model, again)
    assert len(calls) == 4


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--help"], ["numpy", "pydantic", "flask"]),
        (["run", "--help"], ["numpy"]),
        (["parameters", "distancing"], ["service.seir", "service.federal", "dash"]),
    ],
)
def test_a_command_loads_only_what_it_uses(words, unwanted):
    program = (
        f"import sys, cli; cli.main({words}, standalone_mode=False); "
        f"sys.exit(str([name for name in {unwanted} if name in sys.modules]))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stderr.strip() == "[]"
    assert done.stdout
