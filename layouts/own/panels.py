"""The figures of a fitted region."""

from collections.abc import Mapping
from datetime import date
from itertools import groupby
from typing import Any

from dash import html
from dash.development.base_component import Component

from data.regions import Record
from layouts.own import forecast
from layouts.seir.page import MEASURES
from layouts.shared import figures
from layouts.shared.markup import attributes
from layouts.shared.panel import Panel, alternatives
from layouts.shared.theme import COLOURS, INK, MUTED
from service.charts import Chart
from service.own.forecast import MAX_WEEKS
from service.result import Result


def panels_of(record: Record) -> list[Panel]:
    last_day = record.last_day

    def lines(hover: str, from_zero: bool = True) -> Any:
        return lambda chart, _: _marked(figures.against_history(chart, from_zero, hover), last_day)

    def daily(name: str, title: str, hover: str) -> Panel:
        shaded = "; shades are 50% and 95% intervals" * (name == record.fitted_to)
        assumed = f"; assumed, as your table has no {name}" * (not getattr(record, name))
        return Panel(
            f"{name}_daily",
            title,
            f"a day{shaded}{assumed}",
            lambda chart, _: _marked(forecast.with_shades(chart, hover, last_day), last_day),
        )

    def jobs(chart: Chart, result: Result) -> figures.Figure:
        if "employment" in chart.columns:
            return lines(",.6~r", False)(chart, result)
        ours, theirs = chart.columns
        reach = 1.1 * figures.round_up(max(*map(abs, chart.columns[ours]), 0.01))
        figure = _against_baseline(chart, ours, theirs, [-reach, reach], [], "+.2%", "+~%")
        return _marked(figure, last_day)

    def reproduction(chart: Chart, _: Result) -> figures.Figure:
        extra = [
            _band(chart),
            figures.daily(chart, "cori", "Cori's method", line={"color": INK, "width": 1}),
        ]
        top = min(figures.round_up(max(*chart.columns["baseline_reproduction"], 1.5)), 5)
        names = ("reproduction", "baseline_reproduction")
        figure = _against_baseline(chart, *names, [0, 1.02 * top], extra, ".2f", "~g")
        level = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": 1}
        figure["layout"]["shapes"] = [level | {"line": {"color": INK, "width": 1, "dash": "dot"}}]
        return _marked(figure, last_day)

    unit = (
        "in your table's unit; axis not from zero"
        if record.employment
        else "in percent, as your table has no employment"
    )
    cori = "the black line is Cori's method, from the counts alone, with its 95% interval"
    return [
        daily("deaths", "Deaths", ",.1f"),
        Panel("employment", "People at work", unit, jobs),
        Panel(
            "in_force",
            "In force",
            "the line is the record, carried forward",
            lambda chart, _: figures.strip(chart, MEASURES),
            "strip",
        ),
        Panel("deaths_total", "Deaths", "to date", lines(",.0f")),
        daily("cases", "Reported cases", ",.0f"),
        Panel(
            "forecast",
            "Forecast",
            f"{record.fitted_to} a week if nothing changes; 50% and 95% intervals, up to "
            f"{MAX_WEEKS} weeks ahead",
            forecast.weekly,
            "tall",
        ),
        Panel(
            "reproduction",
            "Reproduction number",
            f"above 1 the epidemic grows; {cori}",
            reproduction,
            "tall",
        ),
    ]


def arrange(quality: str, panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    actions = [
        html.Button("Change the data or disease", id="own-back"),
        html.Button("Save to a file", id="own-save"),
        html.A(
            "Forecast as quantiles",
            title="CSV, in the form that forecast hubs take",
            **attributes(data_file="chart/quantiles"),
        ),
        html.Button("Forget this region", **attributes(data_forget=True)),
    ]
    unkept = "This browser would not keep it, so a reload will lose it. Save it to a file."
    region = [
        html.H2("Your region"),
        html.P(f"{quality} It is kept in this browser alone, so a link to this page lacks it."),
        html.P(unkept, id="own-unkept", hidden=True),
        html.Div(actions, className="actions"),
    ]
    deaths = alternatives({"Daily": panels["deaths_daily"], "Total": panels["deaths_total"]})
    return (
        [deaths, panels["employment"].render(), panels["in_force"].render()],
        [
            panels["forecast"].render(),
            html.Section(region, id="own-region"),
            *(panels[name].render() for name in ("cases_daily", "reproduction")),
        ],
    )


def _band(chart: Chart) -> figures.Figure:
    """One closed shape for each unbroken stretch: Plotly would fill across the gaps."""
    days: list[str | None] = []
    heights: list[float | None] = []
    rows = zip(chart.keys, chart.columns["cori_low"], chart.columns["cori_high"], strict=True)
    for known, group in groupby(rows, lambda row: row[1] is not None):
        if known:
            keys, low, high = zip(*group, strict=True)
            days += [*keys, *keys[::-1], None]
            heights += [*low, *high[::-1], None]
    fill = {"fill": "toself", "fillcolor": "rgba(28, 39, 51, 0.15)", "mode": "lines"}
    return {"x": days, "y": heights, **fill, "line": {"width": 0}, "hoverinfo": "skip"}


def _against_baseline(
    chart: Chart,
    ours: str,
    theirs: str,
    axis: list[float],
    behind: list[figures.Figure],
    hover: str,
    ticks: str,
) -> figures.Figure:
    lines = [(theirs, "What happened", COLOURS["baseline"], MUTED)]
    if chart.columns[ours] != chart.columns[theirs]:
        lines.append((ours, "Your scenario", COLOURS["scenario"], COLOURS["scenario"]))
    traces = [
        figures.daily(chart, column, name, line={"color": colour, "width": 2.5})
        for column, name, colour, _ in lines
    ]
    labels = [(name, chart.columns[column][-1], ink) for column, name, _, ink in lines]
    return {
        "data": [*behind, *traces, figures.end_labels(chart, labels, axis)],
        "layout": figures.timeline(
            chart, {"range": axis, "hoverformat": hover, "tickformat": ticks}
        ),
    }


def _marked(figure: figures.Figure, last_day: date) -> figures.Figure:
    """Shade the projection. The baseline runs into it, so it is not called what happened."""
    for trace in figure["data"]:
        if trace.get("name") == "What happened":
            trace["name"] = "No change"
        if "text" in trace:
            trace["text"] = [text.replace("What happened", "No change") for text in trace["text"]]
    layout = figure["layout"]
    if (end := layout["xaxis"]["range"][1]) > str(last_day):
        span = {"x0": str(last_day), "x1": end, "yref": "paper", "y0": 0, "y1": 1}
        shade = {"type": "rect", "fillcolor": "#eef2f7", "line": {"width": 0}, "layer": "below"}
        layout["shapes"] = [*layout.get("shapes", []), span | shade]
        place = {"x": end, "y": 1, "yref": "paper", "xanchor": "right", "yanchor": "top"}
        layout["annotations"] = [{"text": "Projected", "showarrow": False, **place}]
    return figure
