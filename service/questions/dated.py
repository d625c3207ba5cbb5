"""The questions as the federal model's `compare_*` charts put them: on that scenario's dates."""

from collections.abc import Mapping
from datetime import date
from functools import lru_cache

from models.parameters import Parameters
from service.about import Answer
from service.charts import Chart, rounded
from service.effort import heavy_work
from service.questions.asked import ASKED, Question, registered
from service.questions.findings import filled, parsed
from service.result import Result, Value

QUESTIONS = tuple(ASKED[name] for name in ("masks", "home", "no_orders"))


def across_models(question: Question | str, result: Result) -> Chart:
    question = ASKED[question] if isinstance(question, str) else question
    start = result.parameters[f"{question.order}_start"] if question.order else None
    day = date.fromisoformat(str(start)) if start else None
    return compare(question, day, date.fromisoformat(str(result.parameters["end"])))


def compare(question: Question, start: date | None, end: date) -> Chart:
    """US deaths in each model, under its own default assumptions.

    All are read on one day: `end`, or sooner if a model stops before it. A model that cannot
    start on `start` has no figures.
    """
    with heavy_work() as checkpoint:
        runs = []
        for answer in question.answers:
            checkpoint()
            sides = (answer.parameters, answer.baseline)
            runs.append([_deaths(answer, values, start) for values in sides])
    last = min([str(end), *(max(run) for pair in runs if all(pair) for run in pair)])
    deaths, baseline = ([pair[side].get(last) for pair in runs] for side in (0, 1))
    changes = [
        None if ours is None or theirs is None else ours - theirs
        for ours, theirs in zip(deaths, baseline, strict=True)
    ]
    return Chart(
        "model",
        [answer.model for answer in question.answers],
        {
            "deaths_change": changes,
            "deaths": deaths,
            "baseline_deaths": baseline,
            "start": [start and str(start)] * len(runs),
            "end": [last] * len(runs),
        },
    )


def _deaths(answer: Answer, values: Mapping[str, Value], start: date | None) -> dict[str, int]:
    parameters = parsed(registered(answer.model), answer, filled(values, str(start)))
    return _deaths_by_date(answer.model, parameters) if parameters else {}


@lru_cache(maxsize=64)
def _deaths_by_date(model: str, parameters: Parameters) -> dict[str, int]:
    series = registered(model).run(parameters).series
    return dict(zip(map(str, series["date"]), rounded(series["deaths_total"], 0), strict=True))
