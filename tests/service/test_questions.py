"""One question put to every model, and whether the reasons given for their answers are true."""

from datetime import date
from itertools import chain

import pytest

from data.estimates import write
from service.questions import ASKED, QUESTIONS, START, Answer, Question, compare, saved
from service.questions.findings import others, others_line
from service.registry import MODELS
from service.scenario import InputError, parse
from service.words import about

APRIL, SEPTEMBER = date(2020, 4, 1), date(2020, 9, 30)
BY_STATE = ["federal", "information"]
BY_NAME = {question.name: question for question in QUESTIONS}


def change(model, **values):
    scenario = parse(MODELS[model], {"end": str(SEPTEMBER), **values})
    return MODELS[model].run(scenario).summary["deaths_change"]


@pytest.mark.parametrize("question", QUESTIONS, ids=BY_NAME)
def test_every_model_answers_from_the_same_history_and_in_the_same_direction(question):
    columns = compare(question, APRIL, date(2020, 5, 31)).columns
    assert columns["baseline_deaths"] == pytest.approx([104_288] * len(question.answers), rel=0.15)
    assert {size > 0 for size in columns["deaths_change"]} == {question.order is None}


def test_an_answer_is_what_the_models_own_page_would_say():
    chart = compare(BY_NAME["home"], APRIL, SEPTEMBER)
    shown = dict(zip(chart.keys, chart.columns["deaths_change"], strict=True))
    for model in ("federal", "seir"):
        own = change(
            model, home_mode="actual_and_national", home_start=APRIL, end=chart.columns["end"][0]
        )
        assert shown[model] == pytest.approx(own, abs=1)


def test_the_assumed_effect_explains_most_of_the_gap_over_staying_home():
    order = {"home_mode": "actual_and_national", "home_start": "2020-03-20"}
    federal, seir = change("federal", **order), change("seir", **order)
    with_seirs_lasting_effect = change("federal", **order, home_effect=0.055)
    assert federal < 4 * seir < 0
    assert abs(with_seirs_lasting_effect - seir) < 0.25 * abs(federal - seir)


def test_all_are_read_on_the_last_day_that_all_cover():
    late = compare(BY_NAME["masks"], APRIL, date(2021, 6, 30))
    (last,) = set(late.columns["end"])
    assert last <= str(SEPTEMBER)
    assert None not in late.columns["deaths_change"]
    assert late == compare(BY_NAME["masks"], APRIL, date.fromisoformat(last))


def test_a_model_that_cannot_start_so_early_gives_no_figure():
    chart = compare(BY_NAME["masks"], date(2020, 2, 5), SEPTEMBER)
    shown = dict(zip(chart.keys, chart.columns["deaths_change"], strict=True))
    assert shown["federal"] is None
    assert shown["seir"] < 0


def test_a_mistake_in_the_table_is_not_taken_for_a_date_out_of_range():
    question = Question("q", "", "mask", "", (Answer("seir", {"mask_begins": START}, ""),))
    with pytest.raises(InputError, match="Unknown parameter 'mask_begins'"):
        compare(question, APRIL, SEPTEMBER)


def test_the_saved_answers_are_those_of_fresh_runs(request):
    def listed(answers):
        return [*chain(*answers.findings.values()), *answers.later.values()]

    fresh = saved.afresh()
    if request.config.getoption("--update-golden"):
        write(fresh, saved.PATH)
    kept = saved.Answers.model_validate_json(saved.PATH.read_bytes())
    assert (kept.data_versions, kept.spillovers) == (fresh.data_versions, fresh.spillovers)
    for name, question in ASKED.items():
        assert len(kept.findings[name]) == len(question.answers) > 1
    for ours, theirs in zip(listed(kept), listed(fresh), strict=True):
        assert ours[:3] == theirs[:3]
        assert ours[3:] == pytest.approx(theirs[3:], rel=1e-4, abs=1)


@pytest.mark.parametrize("question", ASKED.values(), ids=ASKED)
def test_each_link_opens_on_the_figure_and_the_range_shown(question, client):
    for answer, finding in zip(
        question.answers, saved.answers().findings[question.name], strict=True
    ):
        assert finding.end == str(question.end)
        assert finding.low <= finding.central <= finding.high != finding.low
        if not answer.baseline:
            run = client.get(f"/api/v1/run/{finding.link}").json
            shown = (run["summary"]["deaths_change"], *run["ranges"]["deaths_change"])
            assert finding[3:] == pytest.approx(shown, abs=1)


@pytest.mark.parametrize(
    ("name", "sign", "lasts"),
    [
        ("sooner", -1, False),
        ("no_orders", 1, False),
        ("strength", 1, False),
        ("reopen_later", -1, False),
        ("home", -1, True),
        ("masks", -1, True),
        ("no_masks", 1, True),
    ],
)
def test_each_short_answer_has_the_direction_of_its_figures(name, sign, lasts):
    answers = saved.answers()
    assert all(sign * finding.central > 0 for finding in answers.findings[name])
    later = answers.later[name]
    assert (min(sign * later.low, sign * later.high) >= 0) == lasts


def test_the_vaccine_saves_lives_under_every_reading_of_every_model():
    assert max(finding.high for finding in saved.answers().findings["vaccine"]) < 0


@pytest.mark.parametrize(
    ("name", "values", "asked", "models"),
    [
        ("seir", {"orders_shift": 3, "region": "TX"}, "sooner", BY_STATE),
        ("seir", {"orders_strength": 0, "fear": "total"}, "no_orders", ["econ-sir", *BY_STATE]),
        ("information", {"lockdown": False}, "no_orders", ["seir", "econ-sir", "federal"]),
        ("information", {"reopening_shift": 14}, "reopen_later", ["seir"]),
        ("federal", {"mask_mode": "none"}, "no_masks", ["seir", "information"]),
        ("seir", {}, None, []),
        ("seir", {"orders_shift": -7, "vaccine_pace": 2}, None, []),
        ("econ-sir", {"mask_start": "2020-04-01"}, None, []),
    ],
)  # fmt: skip
def test_a_scenario_is_recognised_as_the_question_that_it_asks(name, values, asked, models):
    question, findings = others(MODELS[name], parse(MODELS[name], values)) or (None, [])
    assert (question and question.name, [finding.model for finding in findings]) == (asked, models)


def test_other_models_are_asked_about_the_same_place_days_and_masks():
    values = {"mask_mode": "actual_and_national", "mask_start": "2020-05-02", "mask_effect": 0.2}
    values |= {"region": "NY", "end": "2020-08-31"}
    line = others_line(MODELS["seir"], parse(MODELS["seir"], values))
    words = "".join(text for text, _ in line)
    assert f"Federal or state action, {about(change('federal', **values))} fewer;" in words
    assert " by Jun 30, 2020." in words
    assert line[-1] == ("Why they differ", "questions#masks")
