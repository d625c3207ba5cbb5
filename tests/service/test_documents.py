"""The brief's words, and the scorecard's figures."""

import re

import pytest

from layouts.brief.page import question
from layouts.trust.page import trust
from service import scorecard
from service.credit import each_once
from service.registry import MODELS
from service.scenario import parse

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


@pytest.mark.parametrize(
    ("name", "values", "asked"),
    [
        ("seir", {}, "What happened to deaths and jobs?"),
        (
            "seir",
            {"orders_shift": -7},
            "What would closing a week earlier mean for deaths and jobs?",
        ),
        (
            "seir",
            {"home_shift": 3, "region": "DC"},
            "What would the choices below mean for deaths and jobs in the District of Columbia?",
        ),
        ("information", {}, "Did lockdowns or people's own caution save more lives?"),
    ],
)
def test_the_briefs_question_reads_as_one(name, values, asked):
    assert question(MODELS[name], MODELS[name].run(parse(MODELS[name], values))) == asked


@every_model
def test_each_publisher_is_named_once(model):
    sources = model.run(model.parameters()).sources
    assert "; ".join(sources).count("Economic Tracker") <= 1
    assert len({source.partition(" (")[0] for source in sources}) == len(sources)


def test_merging_credits_loses_nobody():
    merged = each_once(["A (x, y)", "B", "A (y, z)", "C (2020), A title", "B"])
    assert merged == ["A (x, y, z)", "B", "C (2020), A title"]


@every_model
def test_the_scorecard_sets_two_figures_side_by_side(model):
    rows = scorecard.against_paper(model)
    assert len(rows) >= 2
    assert all(re.search(r"\d", theirs) and re.search(r"\d", ours) for _, theirs, ours in rows)


def test_without_the_source_files_the_scorecard_shows_each_states_miss(tmp_path, monkeypatch):
    monkeypatch.setenv("LOCKDOWNLAB_DATA", str(tmp_path / "absent"))
    fitted = [model for model in MODELS.values() if model.calibrate]
    by_state = [model for model in fitted if not model.about.replayed()]
    assert trust().count(">each dot is a state<") == len(by_state)
    assert trust().count(">each dot is a country<") == len(fitted) - len(by_state) == 1
    assert all(len(scorecard.fit_by_state(model).keys) == 51 for model in by_state)
