"""Three questions put to the public record, with the event studies folded beneath.

Every view is in the page, and those not chosen are hidden, so a switch needs no request.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

from layouts import site
from layouts.effects import path_figure
from layouts.evidence.figures import effects_figure
from layouts.shared import mask_choices
from layouts.shared.templates import from_markdown
from service.charts import Chart
from service.effects import report as effects
from service.evidence import cited, tables
from service.evidence.catalogue import CHOICES, STUDIES
from service.evidence.study import METHODS, RULE, Finding, Study, good_parts

MOST_FAULTS = 3


def evidence(given: Mapping[str, Any]) -> str:
    picked, faults = good_parts(CHOICES, given)
    content = {"picked": picked, "faults": faults[:MOST_FAULTS], **_content()}
    return site.document("evidence/evidence.html", "evidence", **content)


@cache
def _content() -> dict[str, Any]:
    paths = effects.path_charts().items()
    return {
        "sections": [_section(study) for study in STUDIES.values()],
        "choices": CHOICES,
        "rule": RULE,
        "cited": cited,
        "effects": effects,
        "paths": [_path(name, effects.path_title(name), chart) for name, chart in paths],
        "masks": {
            "path": _path(effects.MASK_CHART, effects.MASK_TITLE, effects.mask_chart()),
            "table": from_markdown(effects.mask_table()),
            "choices": mask_choices.described(),
        },
    }


def _section(study: Study) -> dict[str, Any]:
    views = [
        {
            "finding": finding,
            "sentence": study.sentence(finding),
            "misses": study.misses(finding),
            "charts": {method: _chart(study, finding, method) for method in METHODS},
        }
        for finding in study.findings()
    ]
    return {"study": study, "views": views, "notes": study.notes(study.estimates())}


def _chart(study: Study, finding: Finding, method: str) -> dict[str, Any]:
    return {
        "name": tables.chart_name(study, finding, method),
        "folder": "evidence",
        "link": tables.link(study, finding, method),
        "title": finding.view.title,
        "caption": tables.caption(finding, method),
        "figure": effects_figure(study, finding, method),
    }


def _path(name: str, title: str, chart: Chart) -> dict[str, Any]:
    words = {"title": title, "caption": "the shade is a 95% interval"}
    link = f"evidence#{'masks' if name == effects.MASK_CHART else 'effects'}"
    figure = path_figure(name, chart)
    return {"name": name, "folder": "evidence", "link": link, **words, "figure": figure}
