"""A scenario on one printed page."""

import re
from typing import Any

from layouts import site
from layouts.shared.page import Page
from layouts.shared.panel import Panel
from layouts.shared.uncertainty import MEANING
from service.decide.names import UNNAMED
from service.model import Model
from service.questions.findings import others_sentence
from service.result import Result
from service.scenario import to_query
from service.words import in_place

NO_RANGE = "This model has no range, so read the sizes as rough."


def brief(page: Page, result: Result) -> str:
    model, result = page.model, page.model.with_ranges(result)
    parameters = model.parameters.restored(result.parameters)
    assumed = [control.name for control in page.folded.get("Assumptions", ())]
    assumed += [name for name in model.assumed if name not in assumed]
    chosen = [n for n in parameters.changes() if parameters.applies(n) and n not in assumed]

    def setting(name: str) -> tuple[str, str]:
        label = model.parameters.declarations()[name].label
        return label, page.controls[name].spoken(parameters)

    phrases = []
    for label, (names, phrase) in page.said_together.items():
        phrases += [(label, phrase(parameters))] * any(name in names for name in chosen)
        chosen = [name for name in chosen if name not in names]
    jobs = next(panel for panel in page.panels if re.search("employment|jobs", panel.name))
    return site.document(
        "brief/brief.html",
        title=f"Brief: {model.title}",
        model=model,
        question=question(model, result),
        settings=[*map(setting, chosen), *phrases],
        assumptions=[setting(name) for name in assumed],
        headline=model.headline(result),
        range=model.range_sentence(result),
        others=others_sentence(model, parameters),
        leaves_out=f"{MEANING} {model.uncertainty.leaves_out}" if model.uncertainty else NO_RANGE,
        charts=[_chart(page, panel, result) for panel in (page.panels[0], jobs)],
        result=result,
        link=f"{model.name}?{to_query(parameters.changes())}",
    )


def question(model: Model, result: Result) -> str:
    """A headline names its policy before a colon, and that phrase fits this question too."""
    policy, colon, _ = model.headline(result).partition(": ")
    place = in_place(result.parameters.get("region"))
    place *= place not in policy
    if model.about and (not colon or model.paths(result).unchanged):
        return f"{model.about.question.removesuffix('?')}{place}?"
    if not colon or model.paths(result).unchanged:
        return "What happens if nothing is changed?"
    policy = "the choices below" if policy == UNNAMED else policy[0].lower() + policy[1:]
    return f"What would {policy} mean for {model.toll} and jobs{place}?"


def _chart(page: Page, panel: Panel, result: Result) -> dict[str, Any]:
    figure = panel.figure(page.model.charts[panel.name](result), result)
    return {"title": panel.title, "caption": panel.caption, "figure": figure}
