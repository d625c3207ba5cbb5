"""Each question's short answer, its chart, and why the models differ."""

from datetime import date
from typing import Any

from layouts import site
from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from service.charts import Chart
from service.decide.spans import SMALLEST_DEATHS, Span
from service.evidence.cited import citations
from service.questions import ASKED, Question, saved
from service.questions.findings import Finding
from service.registry import MODELS
from service.words import long_date


def questions() -> str:
    sections = [_section(question) for question in ASKED.values()]
    return site.document(
        "questions/questions.html",
        "questions",
        sections=sections,
        spillovers=[
            (link, *said.split(": ", 1)) for link, said in saved.answers().spillovers.items()
        ],
        supply_chain=MODELS["supply-chain"],
        sources=saved.sources(),
    )


def _section(question: Question) -> dict[str, Any]:
    answers = saved.answers()
    findings = {finding.model: finding for finding in answers.findings[question.name]}
    horizons = [findings[question.lean_on], answers.later.get(question.name)]
    return {
        "question": question,
        "lean_on": MODELS[question.lean_on].title,
        "horizons": [
            (finding.link, _by(finding), _said(finding)) for finding in horizons if finding
        ],
        "chart": {
            "name": question.name,
            "folder": "questions",
            "title": f"Change in US deaths by {long_date(question.end)}",
            "caption": "each model's central figure, and its range",
            "figure": figure(saved.chart(question.name), question.lean_on),
        },
        "citations": citations(question.name),
        "reasons": [
            (MODELS[answer.model].title, findings[answer.model].link, answer.why)
            for answer in question.answers
        ],
    }


def _by(finding: Finding) -> str:
    return f"By {long_date(date.fromisoformat(finding.end))}"


def _span(central: float, low: float, high: float) -> Span:
    return Span(central, low, high, SMALLEST_DEATHS)


def _said(finding: Finding) -> str:
    span = _span(finding.central, finding.low, finding.high)
    return "direction unclear; " * span.unclear + span.with_ends("deaths")


def figure(chart: Chart, lean_on: str) -> Figure:
    """A dot on a bar for each model, under its name and its figures."""
    central, low, high, *_ = chart.columns.values()
    rows = list(range(len(chart.keys)))
    colours = [COLOURS["scenario"] if name == lean_on else MUTED for name in chart.keys]
    bars = {
        "type": "bar",
        "orientation": "h",
        "base": low,
        "x": [top - bottom for bottom, top in zip(low, high, strict=True)],
        "y": rows,
        "width": 0.16,
        "marker": {"color": colours, "opacity": 0.35},
        "hoverinfo": "skip",
    }
    dots = {
        "x": central,
        "y": rows,
        "meta": "deaths_change",
        "mode": "markers",
        "marker": {"color": colours, "size": 11},
        "cliponaxis": False,
        "hovertemplate": "%{x:+,} deaths<extra></extra>",
    }
    labels = [
        {
            "text": f"<b>{MODELS[name].title}</b><br>{_span(*ends).with_ends('deaths')}",
            "showarrow": False,
            "align": "left",
            "bgcolor": "white",
            "font": {"color": INK, "size": 12},
            **{"xref": "paper", "x": 0, "xanchor": "left", "y": row - 0.1, "yanchor": "bottom"},
        }
        for row, name, *ends in zip(rows, chart.keys, central, low, high, strict=True)
    ]
    least, most = min(0, *low), max(0, *high)
    room = 0.03 * (most - least)
    layout = figures.layout(
        xaxis={
            "range": [least - room, most + room],
            **figures.SIGNED,
            "nticks": 6,
            "gridcolor": GRID,
            "fixedrange": True,
        },
        yaxis={"range": [len(rows) - 0.75, -0.85], "visible": False, "fixedrange": True},
        margin={"l": 4, "r": 20, "t": 0, "b": 22},
        annotations=labels,
        hovermode="closest",
    )
    return {"data": [bars, dots], "layout": layout}
