"""Pinned scenarios: their section, their table and their charts."""

from collections.abc import Iterable
from html import escape
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.markup import attributes
from layouts.shared.panel import chart_frame
from layouts.shared.theme import COLOURS, PINNED
from service.charts import Chart
from service.decide.comparison import Comparison
from service.decide.pins import MAX_NAME_LENGTH, MAX_PINS
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, Span
from service.words import about, dollars, percent

TITLES = {
    "deaths": ("Deaths", "a day"),
    "employment": ("People at work", "axis not from zero"),
    "output": ("Output", "a day; axis not from zero"),
}
COLUMNS = (
    "Scenario",
    "Deaths",
    "Peak deaths a day",
    "Change in deaths (range)",
    "Change in job-months (range)",
    "Job-months lost per life saved",
    "Actions",
)
OUTPUT_COLUMNS = (
    "Scenario",
    "Output lost (range)",
    "Share of normal",
    "Of it, spillover",
    "Change in job-months (range)",
    "Actions",
)


def section(toll: str = "deaths", further: Iterable[str] = ()) -> Component:
    """`further` are the headings of a model's own columns."""
    columns = (*COLUMNS[:-1], *further, COLUMNS[-1]) if toll == "deaths" else OUTPUT_COLUMNS
    name = dcc.Input(id="pin-name", type="text", maxLength=MAX_NAME_LENGTH)
    actions = [
        html.Label([html.Span("Name (optional)"), name]),
        html.Button("Pin this scenario", id="pin-add", className="primary"),
        html.Button("Load from a file", id="pin-load"),
    ]
    table = html.Table([html.Thead(html.Tr([html.Th(text) for text in columns])), html.Tbody()])
    files = [
        html.A(label, download="", **attributes(data_file=f"compare/{ending}"))
        for label, ending in (("Save to a file", "json"), ("Excel", "xlsx"), ("CSV", "csv"))
    ]
    charts = [
        chart_frame(f"pinned_{key}", f"Pinned: {title.lower()}", caption, "tall", f"compared/{key}")
        for key in (toll, "employment")
        for title, caption in [TITLES[key]]
    ]
    borrowed: list[Any] = [
        "These came with the link. The ones pinned in this browser are kept. ",
        html.Button("Show mine instead", id="pin-mine"),
    ]
    return html.Section(
        [
            html.H2("Pin and compare", className="section-title"),
            html.P(
                f"Keep up to {MAX_PINS} scenarios side by side. They stay in this browser and in "
                "the page's address. A job-month is one person at work for a month.",
                className="lead",
            ),
            html.Div(actions, className="actions"),
            html.P(id="pin-error", role="alert"),
            html.P(borrowed, id="pin-borrowed", hidden=True),
            html.Div(
                [
                    html.Div(table, className="scrolls", tabIndex=0),
                    html.P(id="pin-warning"),
                    html.Div(files, className="actions"),
                    html.Code(id="pin-command"),
                    html.Div(charts, className="pair"),
                ],
                id="pinned",
                hidden=True,
            ),
        ],
        id="pins",
    )


def cells(row: dict[str, Any], further: Iterable[str] = ()) -> list[str]:
    if "deaths" not in row:
        return _output_cells(row)
    deaths, ratio = row["deaths_change"], row["job_months_per_life"]
    if _unclear(row, "deaths_change", SMALLEST_DEATHS):
        price = "Unclear if lives are saved"
    elif abs(deaths) >= SMALLEST_DEATHS and _unclear(row, "job_months_change", SMALLEST_JOBS):
        price = "Unclear if work is lost"
    elif ratio is not None:
        price = about(ratio) if deaths < 0 else f"{about(ratio)} gained per life lost"
    elif abs(deaths) < SMALLEST_DEATHS:
        price = "No lives saved"
    else:
        price = "None lost" if deaths < 0 else "No lives saved, no jobs gained"
    return [
        about(row["deaths"]),
        about(row["peak_deaths"]),
        _with_range(row, "deaths_change"),
        _with_range(row, "job_months_change"),
        price,
        *(f"{row[name]:,.0f}" for name in further),
    ]


def _output_cells(row: dict[str, Any]) -> list[str]:
    lost, least, most = (dollars(row[f"output_change{end}"]) for end in ("", "_high", "_low"))
    return [
        lost + f" ({least} to {most})" * (least != most),
        percent(row["output_loss"]),
        dollars(max(row["spillover_lost"], 0)),
        _with_range(row, "job_months_change"),
    ]


def figure(comparison: Comparison, name: str) -> Figure:
    chart = comparison.chart(name)
    styles = [
        *(
            (escape(pin.name, False), style)
            for pin, style in zip(comparison.pins, PINNED, strict=False)
        ),
        ("Baseline", {"color": COLOURS["baseline"], "width": 1}),
    ]
    traces = [
        figures.daily(chart, column, label, line=line)
        for column, (label, line) in zip(chart.columns, styles, strict=False)
    ]
    span = _axis(chart, name == "deaths")
    yaxis = {"range": span, "tickformat": "~s", "hoverformat": ",.0f"}
    margin = figures.MARGIN | {"r": 16}
    if name == "output":
        yaxis |= figures.dollar_ticks(*span)
    layout = figures.timeline(chart, yaxis, showlegend=True, legend=figures.LEGEND, margin=margin)
    return {"data": traces, "layout": layout}


def _axis(chart: Chart, from_zero: bool) -> list[float]:
    values = [value for column in chart.columns.values() for value in column if value is not None]
    return figures.axis_from_zero(values, [0]) if from_zero else figures.axis_around(values, values)


def _unclear(row: dict[str, Any], name: str, smallest: float) -> bool:
    low, high = row[f"{name}_low"], row[f"{name}_high"]
    return low is not None and Span(row[name], low, high, smallest).unclear


def _with_range(row: dict[str, Any], name: str) -> str:
    low, high = row[f"{name}_low"], row[f"{name}_high"]
    ends = "" if low is None or high - low < 1 else f" ({_signed(low)} to {_signed(high)})"
    return _signed(row[name]) + ends


def _signed(change: float) -> str:
    return "0" if abs(change) < 0.5 else ("+" if change > 0 else "\N{MINUS SIGN}") + about(change)
