"""One question, put to every model that can answer it, over the same period.

To enter a model, add an `Answer` to each question that it can answer. Its result needs only the
series `date` and `deaths_total`, for the whole country by default.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from models.parameters import Parameters
from service.charts import Chart, rounded
from service.effort import heavy_work
from service.model import Model
from service.result import Value
from service.scenario import InputError, parse

START = "<start>"
"""Stands for the day that the question asks about."""


@dataclass(frozen=True)
class Answer:
    """How to put a question to one model, and why it answers as it does."""

    model: str
    parameters: Mapping[str, Value]
    why: str
    baseline: Mapping[str, Value] = field(default_factory=dict)
    """The parameters that stand for what happened, where those are not the defaults."""


@dataclass(frozen=True)
class Question:
    name: str
    title: str
    order: str | None
    """The order whose start is asked about, if there is one."""
    lesson: str
    answers: tuple[Answer, ...]


QUESTIONS = (
    Question(
        "masks",
        "What if masks had been required everywhere?",
        "mask",
        "Agreement here is not proof: no model measures what a mandate does.",
        (
            Answer(
                "federal",
                {"mask_mode": "actual_and_national", "mask_start": START},
                "Assumes that a mandate cuts transmission by 42%, and lets deaths fall at once.",
            ),
            Answer(
                "seir",
                {"mask_mode": "actual_and_national", "mask_start": START},
                "Assumes the same 42%, but deaths fall only three weeks later, and people take "
                "a little less care as cases drop. So it saves fewer lives by the same day.",
            ),
            Answer(
                "econ-sir",
                {"mask_start": START},
                "Assumes the same 42%, but people go out more as outings get safer, so they take "
                "much of the gain as work and leisure.",
            ),
            Answer(
                "information",
                {"mask_mode": "actual_and_national", "mask_start": START},
                "Assumes the same 42%. People answer to running totals, which hardly move, so "
                "they stay about as careful.",
            ),
        ),
    ),
    Question(
        "home",
        "What if a national stay-at-home order had been issued, and kept?",
        "home",
        "The gap is mostly about one thing: how much of the staying home was due to the order.",
        (
            Answer(
                "federal",
                {"home_mode": "actual_and_national", "home_start": START},
                "Credits the order with the whole fall in short trips in spring 2020, 36%, and "
                "assumes that people would keep it up for as long as the order lasts.",
            ),
            Answer(
                "seir",
                {"home_mode": "actual_and_national", "home_start": START},
                "Finds that most people were already staying home by choice. The order itself "
                "cuts contacts by about 10%, and by half of that after a month.",
            ),
            Answer(
                "econ-sir",
                {"policy": "stay_home", "policy_start": START},
                "Has the order hold outings below half of normal, even where people see no risk, "
                "and has everyone obey it.",
            ),
        ),
    ),
    Question(
        "no_orders",
        "What if no state had closed anything, or ordered anyone to stay home?",
        None,
        "Mask mandates stay as they were. The large figures come from models in which people "
        "react too little to stop a wave. Read them as upper ends, and not as forecasts.",
        (
            Answer(
                "federal",
                {"home_mode": "none", "travel_mode": "none"},
                "Without an order, transmission is 56% higher, and nobody reacts "
                "however many die. The virus runs until it is short of people to infect.",
            ),
            Answer(
                "seir",
                {"school_mode": "none", "home_mode": "none", "business_mode": "none"},
                "Nine tenths of the fall in contacts was people's own choice, and stays without "
                "any order. They also take more care as cases rise.",
            ),
            Answer(
                "econ-sir",
                {"policy": "laissez_faire", "policy_start": "2020-02-15"},
                "People stay home by choice once the risk is high enough, which turns a wave "
                "into a slow burn.",
            ),
            Answer(
                "information",
                {"lockdown": False},
                "Credits lockdowns with only a sixth of normal movement, but fits a virus that is "
                "deadly and spreads much faster with each extra outing. This is probably too high.",
            ),
        ),
    ),
)


def registered(name: str) -> Model:
    from service.registry import MODELS  # late: a registered model's page asks these questions

    return MODELS[name]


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
            runs.append([_deaths(registered(answer.model), values, start) for values in sides])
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


def _deaths(model: Model, values: Mapping[str, Value], start: date | None) -> dict[str, int]:
    dated = {name: str(start) if value == START else value for name, value in values.items()}
    try:
        parameters = parse(model, dated)
    except InputError as error:
        dates = {name for name in model.parameters.model_fields if values.get(name) == START}
        if dates.issuperset(error.names):
            return {}
        raise
    return _deaths_by_date(model.name, parameters)


@lru_cache(maxsize=64)
def _deaths_by_date(model: str, parameters: Parameters) -> dict[str, int]:
    series = registered(model).run(parameters).series
    return dict(zip(map(str, series["date"]), rounded(series["deaths_total"], 0), strict=True))
