"""A program written against a release keeps working. Never remove a line of the fixture."""

from datetime import date
from pathlib import Path

from service.registry import MODELS
from tests.released import arguments, resolve

LINES = (Path(__file__).parent / "fixtures" / "released-names.txt").read_text().splitlines()


def accepts(now, then):
    """Whether every call that the old arguments allowed is still allowed."""
    names = [name.strip("*=") for name in now]
    positional = [name.strip("=") for name in then if not name.startswith("*")]
    required = {name.strip("*") for name in now if not name.endswith("=")}
    return (
        [name.strip("=") for name in now[: len(positional)]] == positional
        and {name.strip("*=") for name in then} <= set(names)
        and required <= {name.strip("*") for name in then if not name.endswith("=")}
    )


def test_the_check_of_arguments_can_fail():
    assert accepts(["a", "b=", "c="], ["a", "b"])
    assert not accepts(["a", "b"], ["a"])
    assert not accepts(["a", "b"], ["a", "b="])
    assert not accepts(["b", "a"], ["a", "b"])
    assert not accepts(["*a="], ["*a=", "*b="])


def test_every_released_name_imports_and_takes_its_old_arguments():
    broken = []
    for line in LINES:
        name, bracket, then = line.partition("(")
        found = resolve(name)
        now = arguments(found) if bracket else None
        if bracket and not (callable(found) and (now is None or accepts(now, then[:-1].split()))):
            broken.append((line, now))
    assert broken == []


def test_names_that_have_moved_still_work(client):
    federal, questions = MODELS["federal"], resolve("service:questions")
    result = federal.run(federal.parameters(end="2020-05-31"))
    chart = resolve("service.federal.charts:across_models")(questions.QUESTIONS[2], result)
    assert chart == questions.compare(questions.QUESTIONS[2], None, date(2020, 5, 31))
    assert chart == federal.charts["compare_no_orders"](result)
    assert client.get("/api/v1/chart/federal/compare_home.csv").text.startswith(
        "model,deaths_change"
    )

    seir = MODELS["seir"]
    words = resolve("layouts.decide.uncertainty:sentence")
    assert "fewer deaths" in words(seir.uncertainty, seir.run(seir.parameters(orders_shift=-7)))
    assert resolve("layouts.site:navigation")()["trust"] == ("Can I trust this?", "trust")
    assert resolve("layouts.federal:FEDERAL_PAGE").model is federal
