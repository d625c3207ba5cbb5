"""One question put to every model, and whether the reasons given for their answers are true."""

from datetime import date

import pytest

from service.questions import QUESTIONS, START, Answer, Question, compare
from service.registry import MODELS
from service.scenario import InputError, parse

APRIL, SEPTEMBER = date(2020, 4, 1), date(2020, 9, 30)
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
