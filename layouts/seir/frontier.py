"""The seir page's search for a better policy."""

import textwrap
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.markup import attributes
from layouts.shared.panel import Panel
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from service.charts import Chart
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, Span
from service.result import Result
from service.seir.frontier import answers


def section(panel: Panel) -> Component:
    caution = (
        "The search knows when each wave came, which no one did at the time. It counts neither "
        "lost schooling nor deaths after the end date, and assumes that people keep to long orders."
    )
    return html.Section(
        [
            html.H2("Find a better policy", className="section-title"),
            html.P(
                "Search the mix, timing, length and strength of national closures from March 13, "
                "2020, none stricter than the real ones. Your other choices are held as they are.",
                className="lead",
            ),
            html.Button("Search", className="primary", **attributes(data_reveal="found")),
            html.Div([panel.render(), html.P(caution, className="lead")], id="found", hidden=True),
        ],
        id="search",
    )


def figure(chart: Chart, result: Result) -> Figure:
    deaths, jobs, queries, *ends = chart.columns.values()
    edits = [["open", query] for query in queries]
    frontier = {
        "x": jobs,
        "y": deaths,
        "meta": "deaths_change",
        "customdata": [{"edit": edit} for edit in edits],
        "hovertext": [
            "<br>".join(line for part in text.split("; ") for line in textwrap.wrap(part, 40))
            for text in chart.keys
        ],
        "hovertemplate": "<b>%{y:+,} deaths, %{x:+,} at work</b><br>%{hovertext}<extra></extra>",
        "mode": "lines+markers",
        "line": {"color": INK, "width": 1},
        "marker": {"size": 8, "color": "white", "line": {"color": INK, "width": 1.5}},
    }
    ours = (round(result.summary["jobs_change"]), round(result.summary["deaths_change"]))
    marks = [figures.mark("What happened", (0, 0), MUTED, "top right")]
    if ours != (0, 0):
        marks.append(figures.mark("Your scenario", ours, COLOURS["scenario"], "top left"))

    def axis(title: str) -> Figure:
        return {
            "title": {"text": title, "font": {"size": 12}},
            **figures.SIGNED,
            "gridcolor": GRID,
            "fixedrange": True,
            "nticks": 7,
        }

    layout = figures.layout(
        xaxis=axis("Change in people at work, on average"),
        yaxis=axis("Change in deaths"),
        hovermode="closest",
        margin={"l": 66, "r": 16, "t": 6, "b": 44},
    )

    def answer(question: str, index: int | None) -> dict[str, Any]:
        if index is None:
            return {"text": f"{question}: the search found none."}
        edges = [column[index] for column in ends]
        toll = Span(deaths[index], edges[0], edges[1], SMALLEST_DEATHS)
        work = Span(jobs[index], edges[2], edges[3], SMALLEST_JOBS)
        outcome = f"{toll.with_ends('deaths')} and {work.with_ends('at work')}"
        doubt = " It is unclear whether deaths would rise or fall." * toll.unclear
        return {"text": f"{question}: {outcome}.{doubt} {chart.keys[index]}.", "edit": edits[index]}

    listed = [answer(*pair) for pair in answers(deaths, jobs).items()]
    return {"data": [frontier, *marks], "layout": layout, "answers": listed}


PANEL = Panel(
    "frontier",
    "The best trade-offs found",
    "lower and further right is better; click a point to load it",
    figure,
    "map",
)
