"""One model's answer to one question, and what the others say of a user's scenario."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from models.parameters import Day, Parameters
from service.about import AMOUNT, START, Answer
from service.decide.spans import SMALLEST_DEATHS
from service.decide.uncertainty import Changes, survey
from service.effort import checkpoint
from service.model import Model
from service.questions.asked import ASKED, Question
from service.registry import MODELS
from service.result import Value
from service.scenario import InputError, parse, to_query
from service.words import more_or_fewer, short_date

SHARED = ("region", "mask_effect")
"""What a user's scenario lends to the other models."""


class Finding(NamedTuple):
    """A change in deaths by `end`, and the page that opens on it."""

    model: str
    link: str
    end: str
    central: float
    low: float
    high: float


def find(
    answer: Answer, amount: Value, end: date, ranged: bool = True, **shared: Value
) -> Finding | None:
    """Up to `end`, or as far as the model goes. None if it does not cover this amount."""
    if answer.amount not in (None, amount):
        return None
    model = MODELS[answer.model]
    end = min(end, answer.until, cast(Day, model.parameters.declarations()["end"]).last)
    values = {**model.assumed, **shared, **filled(answer.parameters, amount), "end": str(end)}
    if (parameters := parsed(model, answer, values)) is None:
        return None
    history = parse(model, values | dict(answer.baseline)) if answer.baseline else None
    central = low = high = _change(model.name, parameters, history)
    if ranged and (uncertainty := model.uncertainty):
        if history:
            apart = {name: getattr(history, name) for name in answer.baseline}

            def changes(reading: Parameters) -> Changes:
                change = _change(model.name, reading, reading.model_copy(update=apart))
                return Changes(np.array([change]), np.zeros(1), 0.0)

            uncertainty = replace(uncertainty, changes=changes, further=None)
        low, high = survey(uncertainty, parameters).ranges["deaths_change"]
    link = f"{model.name}?{to_query(parameters.changes())}"
    return Finding(model.name, link, str(end), central, low, high)


def others(model: Model, parameters: Parameters) -> tuple[Question, list[Finding]] | None:
    """If this scenario asks one of the questions: it, and the other models' central answers."""
    for question, amount in _asked(model, parameters):
        values = parameters.model_dump(mode="json")
        shared = {name: values[name] for name in SHARED}
        found = (
            find(answer, amount, date.fromisoformat(values["end"]), False, **shared)
            for answer in question.answers
            if answer.model != model.name
        )
        if known := [finding for finding in found if finding]:
            return question, known
    return None


def others_line(model: Model, parameters: Parameters) -> list[tuple[str, str | None]]:
    """The line under a headline, as pieces of text, some with the address that they link to."""
    if (found := others(model, parameters)) is None:
        return []
    question, findings = found
    line: list[tuple[str, str | None]] = [("Other models' central figures: ", None)]
    for finding in findings:
        end, small = date.fromisoformat(finding.end), abs(finding.central) < SMALLEST_DEATHS
        by = "" if end == dict(parameters)["end"] else f" by {short_date(end)}"
        figure = "no change" if small else more_or_fewer(finding.central, "").strip()
        ending = ". " if finding is findings[-1] else "; "
        line += [(MODELS[finding.model].title, finding.link), (f", {figure}{by}{ending}", None)]
    return [*line, ("Why they differ", f"questions#{question.name}")]


def others_sentence(model: Model, parameters: Parameters) -> str:
    return "".join(text for text, _ in others_line(model, parameters)[:-1]).strip()


def filled(values: Mapping[str, Value], amount: Value) -> dict[str, Value]:
    return {name: amount if value in (START, AMOUNT) else value for name, value in values.items()}


def parsed(model: Model, answer: Answer, values: Mapping[str, Value]) -> Parameters | None:
    """None if the amount asked about is out of the model's reach. Any other fault is a mistake."""
    try:
        return parse(model, values)
    except InputError as error:
        if set(error.names) <= set(_blanks(answer.parameters)) & set(model.parameters.model_fields):
            return None
        raise


def _blanks(values: Mapping[str, Value]) -> list[str]:
    return [name for name, value in values.items() if value in (START, AMOUNT)]


def _asked(model: Model, parameters: Parameters) -> Iterator[tuple[Question, Value]]:
    if model.about is None or not (ours := _policy(model, parameters)):
        return
    values = parameters.model_dump(mode="json")
    for name, answer in model.about.answers.items():
        if answer.baseline or values["end"] > str(answer.until):
            continue
        for form in (answer.parameters, *answer.also):
            amount = next((values[blank] for blank in _blanks(form)), answer.amount or "")
            asked = parsed(model, answer, filled(form, amount))
            if asked and _policy(model, asked) == ours:
                yield ASKED[name], amount


def _policy(model: Model, parameters: Parameters) -> dict[str, Value]:
    aside = {"end", *SHARED, *(model.about.assumptions if model.about else ())}
    changes = parameters.changes().items()
    return {k: value for k, value in changes if k not in aside and parameters.applies(k)}


@lru_cache(maxsize=256)
def _change(model: str, scenario: Parameters, history: Parameters | None) -> float:
    checkpoint()
    summary = MODELS[model].run(scenario).summary
    if history is None:
        return summary["deaths_change"]
    return summary["deaths"] - MODELS[model].run(history).summary["deaths"]
