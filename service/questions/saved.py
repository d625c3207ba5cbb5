"""Every answer to every question, kept so that their page opens without hundreds of runs.

A test fails if they differ from fresh ones, and `pytest --update-golden` rewrites them.
"""

from datetime import date
from functools import cache

from pydantic import BaseModel

from data.estimates import FOLDER
from service.charts import Chart
from service.credit import each_once
from service.questions.asked import A_YEAR_ON, ASKED, Question
from service.questions.findings import Finding, find
from service.registry import MODELS
from service.scenario import parse, to_query

PATH = FOLDER / "validation" / "questions.json"
SPILLOVERS = ("california", "neighbour", "midwest_factories")


class Answers(BaseModel):
    data_versions: dict[str, str]
    findings: dict[str, list[Finding]]
    later: dict[str, Finding]
    """The answer of the model to lean on, a year on."""
    spillovers: dict[str, str] = {}
    """The supply-chain model's headlines, by their links."""


def afresh() -> Answers:
    def found(question: Question, end: date, only: str | None = None) -> list[Finding]:
        answers = (answer for answer in question.answers if only in (None, answer.model))
        return [
            Finding(*finding[:3], *map(round, finding[3:]))
            for answer in answers
            if (finding := find(answer, question.amount, end))
        ]

    return Answers(
        data_versions=_data_versions(),
        findings={name: found(question, question.end) for name, question in ASKED.items()},
        later={
            name: found(question, A_YEAR_ON, question.lean_on)[0]
            for name, question in ASKED.items()
            if question.end < A_YEAR_ON
        },
        spillovers=_spillovers(),
    )


@cache
def answers() -> Answers:
    """Worked out again if a model has been calibrated since they were saved."""
    saved = Answers.model_validate_json(PATH.read_bytes())
    return saved if saved.data_versions == _data_versions() else afresh()


def chart(name: str) -> Chart:
    models, links, ends, *figures = map(list, zip(*answers().findings[name], strict=True))
    names = ("deaths_change", "deaths_change_low", "deaths_change_high")
    columns = dict(zip(names, figures, strict=True)) | {"end": ends, "scenario": links}
    return Chart("model", models, columns)


@cache
def sources() -> list[str]:
    names = dict.fromkeys(answer.model for asked in ASKED.values() for answer in asked.answers)
    credits = (MODELS[name].run(MODELS[name].parameters()).sources for name in names)
    return each_once(credit.removeprefix("for jobs, ") for each in credits for credit in each)


def _spillovers() -> dict[str, str]:
    model = MODELS["supply-chain"]
    return {
        f"{model.name}?{to_query(preset.parameters)}": model.headline(
            model.with_ranges(model.run(parse(model, preset.parameters)))
        )
        for preset in model.presets()
        if preset.name in SPILLOVERS
    }


def _data_versions() -> dict[str, str]:
    return {name: model.data_version() for name, model in MODELS.items()}
