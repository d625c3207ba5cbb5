"""A study's estimates in their intervals, a row a term, above the paper's."""

from typing import Any

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from service.charts import Chart
from service.evidence import tables
from service.evidence.study import METHODS, Finding, Study

OURS, THEIRS = COLOURS["scenario"], MUTED
APART = 0.2
"""Between our line and the paper's, in rows."""
BELOW = 0.4
"""From our line to the rule under its row."""


def effects_figure(study: Study, finding: Finding, method: str) -> Figure:
    """The axis is the same for both methods, so that a switch shows what moves."""
    charts = {name: tables.chart(study, finding, name) for name in METHODS}
    chart = charts[method]
    traces = [
        _dots(chart, "estimate", "Ours", 0, "", {"color": OURS, "size": 9}, 3.5),
        _dots(chart, "paper", "Published", APART, "", {"color": THEIRS, "symbol": "diamond"}, 1.5),
    ]
    if chart.columns["low_by_state"] != chart.columns["low"]:
        style = {"color": OURS, "symbol": "line-ew", "line": {"color": OURS, "width": 1}}
        traces.append(_dots(chart, "estimate", "Interval by state", 0, "_by_state", style, 1))
    ends = [
        value
        for drawn in charts.values()
        for column in (*tables.DRAWN, *tables.PRINTED)
        for value in drawn.columns[column]
        if value is not None
    ]
    least, most = min(0, *ends), max(0, *ends)
    room = 0.06 * (most - least)
    layout = figures.layout(
        xaxis={
            "range": [least - room, most + room],
            **figures.SIGNED,
            "tickformat": "+~g",
            "zerolinecolor": INK,
            "nticks": 8,
            "gridcolor": GRID,
            "fixedrange": True,
        },
        yaxis={"range": [len(chart.keys) - 0.55, -0.65], "visible": False, "fixedrange": True},
        margin={"l": 10, "r": 10, "t": 28, "b": 40},
        annotations=[*_labels(finding), *_sides(finding)],
        shapes=[_rule(y + BELOW) for y in range(len(chart.keys) - 1)],
        hovermode="closest",
        showlegend=True,
        legend=figures.LEGEND,
    )
    return {"data": [trace for trace in traces if trace["x"]], "layout": layout}


def _dots(
    chart: Chart, column: str, name: str, shift: float, kind: str, marker: Figure, width: float
) -> Figure:
    prefix = "paper_" if column == "paper" else ""
    figures_of = [
        chart.columns[key] for key in (column, f"{prefix}low{kind}", f"{prefix}high{kind}")
    ]
    rows = [(y, *row) for y, row in enumerate(zip(*figures_of, strict=True)) if row[0] is not None]
    return {
        "name": name,
        "meta": column,
        "mode": "markers",
        "x": [value for _, value, _, _ in rows],
        "y": [y + shift for y, *_ in rows],
        "customdata": [ends for _, _, *ends in rows],
        "marker": marker,
        "error_x": {
            "array": [round(high - value, tables.DECIMALS) for _, value, _, high in rows],
            "arrayminus": [round(value - low, tables.DECIMALS) for _, value, low, _ in rows],
            "color": marker["color"],
            "thickness": width,
            "width": 0,
        },
        "hovertemplate": "%{x:+.1f} (%{customdata[0]:+.1f} to %{customdata[1]:+.1f})",
    }


def _rule(y: float) -> Figure:
    """Without it, a label could be read as that of the line above."""
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
    return {"type": "line", "layer": "below", "line": {"color": GRID, "width": 1}, **across}


def _labels(finding: Finding) -> list[Figure]:
    """Above each row, so that they take no width on a phone."""

    def label(text: str, y: int, side: str, colour: str) -> dict[str, Any]:
        place = {"xref": "paper", "x": int(side == "right"), "xanchor": side}
        look = {"showarrow": False, "bgcolor": "white", "borderpad": 0, "font": {"color": colour}}
        return {"text": text, "y": y, "yanchor": "bottom", "yshift": 5, **place, **look}

    labels = []
    for y, row in enumerate(finding.rows.values()):
        name = f"<b>{row.term.label}</b>" if row.term.is_main else row.term.label
        labels.append(label(name + " *" * row.is_miss, y, "left", INK))
        said = row.said or "sign only"
        labels.append(label(said, y, "right", INK if row.verdict == "holds" else MUTED))
    return labels


def _sides(finding: Finding) -> list[Figure]:
    below, above = finding.view.sides
    place = {"xref": "paper", "yref": "paper", "y": 0, "yanchor": "top", "yshift": -18}
    look = {"showarrow": False, "font": {"color": MUTED}}
    return [
        {"text": f"← {below}", "x": 0, "xanchor": "left", **place, **look},
        {"text": f"{above} →", "x": 1, "xanchor": "right", **place, **look},
    ]
