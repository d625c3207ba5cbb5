"""The bands, the tornado, and the range in words."""

import math
import textwrap
from collections.abc import Callable
from functools import partial

from dash import html
from dash.development.base_component import Component

from layouts import figures
from layouts.figures import Figure
from layouts.panel import Panel
from layouts.theme import COLOURS, GRID, INK
from models.arrays import Floats
from service.charts import Chart
from service.decide.uncertainty import Uncertainty, band
from service.result import Result
from service.words import about

SHADE = "rgba(21, 89, 168, 0.18)"
CAPTION = "against the baseline; the shade holds nine draws in ten"


def panels(uncertainty: Uncertainty) -> list[Panel]:
    titles = {"deaths": "Change in deaths to date", "jobs": "Change in people at work"}
    drawings: dict[str, Callable[[Chart, Result], Figure]] = {
        "deaths": partial(_with_sentence, uncertainty),
        "jobs": _banded,
    }
    bands = [
        Panel(f"{name}_band", titles[name], CAPTION, drawings[name], "line", f"{name}_change", True)
        for name in uncertainty.outcomes
    ]
    tornadoes = [
        Panel(
            f"{name}_tornado",
            f"Which assumption matters most for {name}",
            "the change, with each at the ends of its range",
            _tornado,
            "bars",
            eager=True,
        )
        for name in uncertainty.outcomes
    ]
    return [*bands, *tornadoes]


def section(uncertainty: Uncertainty) -> Component:
    charts = [panel.render() for panel in panels(uncertainty)]
    return html.Section(
        [
            html.H2("How sure is this?", className="section-title"),
            html.P(uncertainty.leaves_out, className="lead"),
            html.Div(charts, className="pair"),
        ],
        id="uncertainty",
    )


def sentence(uncertainty: Uncertainty, result: Result) -> str:
    edges = band(uncertainty, uncertainty.scenario(result))
    deaths, jobs = edges.deaths[:, -1], edges.mean_jobs
    if max(*abs(deaths), *abs(jobs)) < 0.5:
        return "Nothing differs from the baseline, so there is no range to show."
    at_work = f", and {_span(jobs, 'at work')}" if "jobs" in uncertainty.outcomes else ""
    return f"Likely range: {_span(deaths, 'deaths')}{at_work}."


def _span(edges: Floats, noun: str) -> str:
    low, high = round(edges[0]), round(edges[1])
    if low == high == 0:
        return f"no change in {noun.replace('at work', 'jobs')}"
    if low < 0 < high:
        return f"{about(low)} fewer to {about(high)} more {noun}"
    sizes = dict.fromkeys(map(about, sorted((low, high), key=abs)))
    return f"{' to '.join(sizes)} {'more' if high > 0 else 'fewer'} {noun}"


def _with_sentence(uncertainty: Uncertainty, chart: Chart, result: Result) -> Figure:
    figure = _banded(chart, result)
    return (
        figure | {"sentence": sentence(uncertainty, result)} if len(chart.columns) > 1 else figure
    )


def _banded(chart: Chart, _: Result) -> Figure:
    central, *edges = chart.columns
    line = {"color": COLOURS["scenario"], "width": 2}
    traces = [
        figures.daily(chart, column, name, line={"width": 0}, fill=fill, fillcolor=SHADE)
        for column, name, fill in zip(edges, ("Low", "High"), ("none", "tonexty"), strict=False)
    ]
    traces.append(figures.daily(chart, central, "Your scenario", line=line))
    ends = (min(map(min, chart.columns.values())), max(map(max, chart.columns.values())))
    yaxis = {
        "range": _through_zero(*ends),
        **figures.SIGNED,
        "hoverformat": "+,.0f",
    }
    margin = figures.MARGIN | {"l": 56, "r": 16}
    return {"data": traces, "layout": figures.timeline(chart, yaxis, margin=margin)}


def _through_zero(low: float, high: float) -> list[float]:
    step = figures.round_up(max(high, -low, 10) / 4)
    return [
        step * (math.floor(min(low, 0) / step) - 0.1),
        step * (math.ceil(max(high, 0) / step) + 0.1),
    ]


def _tornado(chart: Chart, _: Result) -> Figure:
    low, high, middle = chart.columns
    central = chart.columns[middle][0]
    rows = list(range(len(chart.keys)))
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "base": central,
            "x": [value - central for value in chart.columns[column]],
            "y": rows,
            "customdata": chart.columns[column],
            "meta": column,
            "name": name,
            "marker": {"color": colour},
            "hovertemplate": f"{name}: %{{customdata:+,}}<extra></extra>",
        }
        for column, name, colour in (
            (low, "If it is weaker", "#9dbbdd"),
            (high, "If it is stronger", COLOURS["scenario"]),
        )
    ]
    values = [central, *chart.columns[low], *chart.columns[high]]
    room = max(0.05 * (max(values) - min(values)), 5)
    layout = figures.layout(
        barmode="overlay",
        bargap=0.35,
        showlegend=True,
        legend=figures.LEGEND,
        margin={"l": 150, "r": 16, "t": 6, "b": 22},
        xaxis={
            "range": [min(values) - room, max(values) + room],
            **figures.SIGNED,
            "nticks": 5,
            "tickangle": 0,
            "gridcolor": GRID,
            "fixedrange": True,
        },
        yaxis={
            "range": [len(rows) - 0.5, -0.5],
            "tickvals": rows,
            "ticktext": ["<br>".join(textwrap.wrap(label, 24)) for label in chart.keys],
            "tickfont": {"color": INK},
            "ticklabelstandoff": 6,
            "zeroline": False,
            "showgrid": False,
            "fixedrange": True,
        },
    )
    return {"data": bars, "layout": layout}
