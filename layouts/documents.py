"""Pages to read and print: the brief, and "Can I trust this?". They are plain HTML templates."""

import re
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from layouts import mask_choices, scripts
from layouts.decide.uncertainty import MEANING
from layouts.effects import path_figure
from layouts.page import Page
from layouts.panel import Panel
from layouts.plain_words import PLAIN_WORDS
from layouts.site import PAGES, PLOTLY_SCRIPT, navigation
from service import saved_reports
from service.charts import Chart
from service.effects import report as effects
from service.result import Result
from service.scenario import to_query

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
)
TEMPLATES.globals |= {
    "plotly": PLOTLY_SCRIPT,
    "scripts": scripts.ADDRESS,
    "navigation": navigation(),
}
MARKDOWN = MarkdownIt("js-default")
"""Tables, and no raw HTML."""
NO_RANGE = "This model has no range, so read the sizes as rough."


def brief(page: Page, result: Result) -> str:
    model, result = page.model, page.model.with_ranges(result)
    parameters = model.parameters.model_validate(result.parameters)
    assumed = [control.name for control in page.folded.get("Assumptions", ())]
    chosen = [n for n in parameters.changes() if parameters.applies(n) and n not in assumed]

    def setting(name: str) -> tuple[str, str]:
        label = model.parameters.declarations()[name].label
        return label, page.controls[name].spoken(parameters)

    jobs = next(panel for panel in page.panels if re.search("employment|jobs", panel.name))
    return TEMPLATES.get_template("brief.html").render(
        current="",
        model=model,
        settings=[setting(name) for name in chosen],
        assumptions=[setting(name) for name in assumed],
        headline=model.headline(result),
        range=model.range_sentence(result),
        leaves_out=f"{MEANING} {model.uncertainty.leaves_out}" if model.uncertainty else NO_RANGE,
        charts=[_chart(page, panel, result) for panel in (page.panels[0], jobs)],
        result=result,
        link=f"{model.name}?{to_query(parameters.changes())}",
    )


def trust() -> str:
    models = [
        {
            "model": page.model,
            "words": PLAIN_WORDS[name],
            "report": Markup(MARKDOWN.render(saved_reports.read(name))),
        }
        for name, page in PAGES.items()
    ]
    paths = [
        _path(name, effects.path_title(name), chart)
        for name, chart in effects.path_charts().items()
    ]
    masks = {
        "path": _path(effects.MASK_CHART, effects.MASK_TITLE, effects.mask_chart()),
        "table": Markup(MARKDOWN.render(effects.mask_table())),
        "choices": mask_choices.described(),
    }
    return TEMPLATES.get_template("trust.html").render(
        current="trust", models=models, effects=effects, paths=paths, masks=masks
    )


def refusal(message: str) -> str:
    return TEMPLATES.get_template("refusal.html").render(current="", message=message)


def _chart(page: Page, panel: Panel, result: Result) -> dict[str, Any]:
    figure = panel.figure(page.model.charts[panel.name](result), result)
    return {"title": panel.title, "caption": panel.caption, "figure": figure}


def _path(name: str, title: str, chart: Chart) -> dict[str, Any]:
    caption = "the shade is a 95% interval"
    return {"name": name, "title": title, "caption": caption, "figure": path_figure(name, chart)}
