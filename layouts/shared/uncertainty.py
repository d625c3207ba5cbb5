"""The bands, the tornado, and the range in words."""

import math
import textwrap

from dash import html
from dash.development.base_component import Component

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.panel import Panel
from layouts.shared.theme import COLOURS, GRID, INK
from service.charts import Chart
from service.decide.uncertainty import Uncertainty
from service.result import Result

BAR = "#6f9bd1"
SHADE = "rgba(21, 89, 168, 0.18)"
MEANING = (
    "The range runs from the lowest to the highest answer over the readings of the evidence that "
    "this project thinks reasonable. It is not a probability."
)
CAPTION = "against the baseline; the shade is the range"


def panels(uncertainty: Uncertainty) -> list[Panel]:
    titles = {
        "deaths": "Change in deaths to date",
        "jobs": "Change in people at work",
        "output": "Change in output to date",
    }
    bands = [
        Panel(f"{name}_band", titles[name], CAPTION, banded, "line", f"{name}_change")
        for name in uncertainty.outcomes
    ]
    tornadoes = [
        Panel(
            f"{name}_tornado",
            f"Which assumption matters most for {name}",
            "the change under each one's outermost readings",
            _tornado,
            "bars",
        )
        for name in uncertainty.outcomes
    ]
    return [*bands, *tornadoes]


def section(uncertainty: Uncertainty) -> Component:
    charts = [panel.render() for panel in panels(uncertainty)]
    return html.Section(
        [
            html.H2("How sure is this?", className="section-title"),
            html.P(f"{MEANING} {uncertainty.leaves_out}", className="lead"),
            html.Div(charts, className="pair"),
        ],
        id="uncertainty",
    )


def sentence(uncertainty: Uncertainty, result: Result) -> str:
    return uncertainty.sentence(uncertainty.with_ranges(result))


def banded(chart: Chart, _: Result) -> Figure:
    central, *edges = chart.columns
    line = {"color": COLOURS["scenario"], "width": 2}
    traces = [
        figures.daily(chart, column, name, line={"width": 0}, fill=fill, fillcolor=SHADE)
        for column, name, fill in zip(edges, ("Low", "High"), ("none", "tonexty"), strict=False)
    ]
    traces.append(figures.daily(chart, central, "Your scenario", line=line))
    ends = (min(map(min, chart.columns.values())), max(map(max, chart.columns.values())))
    yaxis = {
        **_signed(central, _through_zero(*ends)),
        "hoverformat": "+,.0f",
    }
    margin = figures.MARGIN | {"l": 56, "r": 16}
    return {"data": traces, "layout": figures.timeline(chart, yaxis, margin=margin)}


def _signed(column: str, span: list[float]) -> Figure:
    ticks = figures.dollar_ticks(*span) if column.startswith("output") else {}
    return {"range": span, **figures.SIGNED, **ticks}


def _through_zero(low: float, high: float) -> list[float]:
    if low == high == 0:  # or the ticks would be thousandths of a person
        return [-10, 10]
    step = figures.round_up(max(high, -low, 10) / 4)
    return [
        step * (math.floor(min(low, 0) / step) - 0.1),
        step * (math.ceil(max(high, 0) / step) + 0.1),
    ]


def _tornado(chart: Chart, _: Result) -> Figure:
    if not chart.keys:
        return _nothing_matters()
    low, high, middle, *readings = chart.columns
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
            "hovertext": chart.columns[reading],
            "meta": column,
            "marker": {"color": BAR},
            "hovertemplate": "%{hovertext}: %{customdata:+,}<extra></extra>",
        }
        for column, reading in zip((low, high), readings, strict=True)
    ]
    values = [central, *chart.columns[low], *chart.columns[high]]
    room = max(0.05 * (max(values) - min(values)), 5)
    layout = figures.layout(
        barmode="overlay",
        bargap=0.35,
        shapes=[
            figures.rule(0) | {"xref": "x", "yref": "paper", "x0": central, "x1": central, "y1": 1}
        ],
        margin={"l": 160, "r": 16, "t": 6, "b": 22},
        xaxis={
            **_signed(middle, [min(values) - room, max(values) + room]),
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


def _nothing_matters() -> Figure:
    text = {"text": "No assumption changes this answer.", "showarrow": False}
    hidden = {"visible": False, "range": [0, 1]}
    note = text | {"x": 0.5, "y": 0.5}
    return {"data": [], "layout": figures.layout(xaxis=hidden, yaxis=hidden, annotations=[note])}
