"""A card for each model, with its tables folded away beneath."""

from collections.abc import Mapping
from typing import Any

from layouts import site
from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.templates import from_markdown
from layouts.shared.theme import COLOURS, GRID, INK
from service import saved_reports, scorecard
from service.charts import Chart
from service.evidence.catalogue import STUDIES
from service.model import Model
from service.own import scores
from service.registry import MODELS

MARGIN = {"l": 36, "r": 14, "t": 4, "b": 22}


def trust() -> str:
    cards = [_card(model) for model in MODELS.values() if model.about]
    tried = scores.saved()
    forecasts = {**tried.groups["states"], "table": from_markdown(scores.table(tried))}
    return site.document(
        "trust/trust.html", "trust", cards=cards, studies=STUDIES.values(), forecasts=forecasts
    )


def _card(model: Model) -> dict[str, Any]:
    doubts = model.uncertainty.alternatives(model.parameters()) if model.uncertainty else []
    return {
        "model": model,
        "href": site.navigation()[model.name][1],
        "picture": _picture(model),
        "figures": scorecard.against_paper(model),
        "doubts": doubts,
        "report": from_markdown(saved_reports.read(model.name)),
    }


def _picture(model: Model) -> dict[str, Any] | None:
    if chart := scorecard.fit_over_time(model):
        words = "US deaths a day", "the line is the model; dots are reported"
        return {"title": words[0], "caption": words[1], "figure": _over_time(chart)}
    if model.about and (chart := scorecard.fit_by_state(model)):
        words = model.about.misses_title, "each dot is a state"
        least = 0.25 if model.toll == "deaths" else 0.05  # a point of GDP is a large miss
        return {"title": words[0], "caption": words[1], "figure": _by_state(chart, least)}
    if model.about and (ratios := model.about.replayed()):
        words = "Deaths in 2020 against reported", "each dot is a country"
        return {"title": words[0], "caption": words[1], "figure": _by_country(ratios)}
    return None


def _over_time(chart: Chart) -> Figure:
    fitted, reported = chart.columns
    traces = [
        figures.daily(chart, fitted, "Model", line={"color": COLOURS["scenario"], "width": 2}),
        figures.daily(
            chart, reported, "Reported", mode="markers", marker={"color": INK, "size": 4}
        ),
    ]
    yaxis = {"rangemode": "tozero", "tickformat": "~s", "hoverformat": ",.0f", "nticks": 4}
    return {"data": traces, "layout": figures.timeline(chart, yaxis, margin=MARGIN)}


def _by_state(chart: Chart, least_reach: float = 0.25) -> Figure:
    (misses,) = chart.columns.values()
    reach = max(least_reach, 1.1 * max(map(abs, misses)))
    dots = {
        "x": misses,
        "y": list(range(len(misses))),
        "text": list(chart.keys),
        "mode": "markers",
        "marker": {"color": COLOURS["scenario"], "size": 6, "opacity": 0.6},
        "hovertemplate": "%{text}: %{x:+.1%}<extra></extra>",
    }
    xaxis = {"range": [-reach, reach], "tickformat": "+~%", "nticks": 6, "gridcolor": GRID}
    layout = figures.layout(
        xaxis=xaxis | {"zerolinecolor": INK, "fixedrange": True},
        yaxis={"visible": False, "fixedrange": True},
        margin=MARGIN | {"l": 14},
    )
    return {"data": [dots], "layout": layout}


def _by_country(ratios: Mapping[str, float]) -> Figure:
    codes = sorted(ratios, key=ratios.__getitem__)
    dots = {
        "x": [round(ratios[code], 2) for code in codes],
        "y": [row % 5 for row in range(len(codes))],
        "text": codes,
        "textposition": "middle right",
        "textfont": {"size": 10},
        "mode": "markers+text",
        "marker": {"color": COLOURS["scenario"], "size": 6},
        "cliponaxis": False,
        "hovertemplate": "%{text}: %{x} times the reported deaths<extra></extra>",
    }
    ticks = {"tickvals": [0.1, 1, 10], "ticktext": ["A tenth", "The same", "Ten times"]}
    layout = figures.layout(
        xaxis={"type": "log", **ticks, "gridcolor": GRID, "fixedrange": True},
        yaxis={"visible": False, "fixedrange": True},
        margin=MARGIN | {"l": 14},
    )
    return {"data": [dots], "layout": layout}
