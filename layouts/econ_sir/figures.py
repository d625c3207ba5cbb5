"""The figures of the econ-sir page."""

import math
from collections.abc import Sequence
from datetime import date
from typing import Any

from layouts.shared.figures import (
    LEGEND,
    MARGIN,
    Figure,
    daily,
    end_labels,
    layout,
    round_up,
    timeline,
)
from layouts.shared.theme import COLOURS, GRID, INK, MUTED, WORSE
from models.econ_sir.minimal import Minimal
from models.econ_sir.parameters import SAMPLE_END
from service.charts import Chart
from service.result import Result

SCENARIO, BASELINE = COLOURS["scenario"], COLOURS["baseline"]
LOST_OUTPUT, OTHER_RULES = "#e3b79b", "#c3cad3"
BAND = "rgba(21, 89, 168, 0.09)"
MEASURES = {
    "activity_barred": ("Orders", "Activity forbidden", COLOURS["home"]),
    "mask_coverage": ("Masks", "Under a mask mandate", COLOURS["mask"]),
    "vaccine_coverage": ("Vaccine", "Offered a vaccine", COLOURS["vaccine"]),
}
POLICY_LABELS = {
    "status_quo": "Keep<br>orders",
    "laissez_faire": "Lift all<br>orders",
    "stay_home": "Stay at<br>home",
    "temporary": "Lock<br>down<br>once",
    "adaptive": "Where<br>cases<br>are high",
    "optimal": "Best<br>rule",
}
AXIS = {"fixedrange": True, "gridcolor": GRID, "zerolinecolor": GRID, "nticks": 6}


def against_baseline(chart: Chart, from_zero: bool = True) -> Figure:
    ours, theirs, *reported = chart.columns
    values = [*chart.columns[ours], *chart.columns[theirs]]
    axis = _up_to(max(values)) if from_zero else _down_to(min(values), max(values))
    traces, labels = _pair(chart, daily)
    marker = {"color": INK, "size": 3}
    traces += [
        _points(chart, column, "Reported", mode="markers", marker=marker, hoverinfo="skip")
        for column in reported
    ]
    yaxis = {"range": axis, "hoverformat": ",.0f" if axis[1] > 100 else ",.1f"}
    yaxis["tickformat"] = "~s" if axis[1] >= 10_000 else ",~f"
    return {"data": [*traces, end_labels(chart, labels, axis)], "layout": _timeline(chart, yaxis)}


def across_counties(chart: Chart, share: bool = True) -> Figure:
    """Nested bands between the deciles, under the lines for the place as a whole."""
    bands = []
    for low in (10, 20, 30, 40):
        for edge, fill in ((low, "none"), (100 - low, "tonexty")):
            name = {10: "Lowest tenth of counties", 90: "Highest tenth of counties"}.get(edge, "")
            style: Figure = {"line": {"width": 0}, "fill": fill, "fillcolor": BAND}
            style["hoverinfo"] = "all" if name else "skip"
            bands.append(_points(chart, f"county_percentile_{edge}", name, **style))
    values = [value for column in chart.columns.values() for value in column]
    axis = [min(math.floor(10 * min(values)) / 10, 0.9), 1.02] if share else _up_to(max(values))
    yaxis = {"range": axis, "tickformat": ".0%" if share else ",~f"}
    lines, labels = _pair(chart, _points)
    figure = _timeline(chart, yaxis | {"hoverformat": ".1%" if share else ".1f"})
    return {"data": [*bands, *lines, end_labels(chart, labels, axis)], "layout": figure}


def in_force(chart: Chart) -> Figure:
    """A row for each measure, each on an axis of its own."""
    figure: Figure = _timeline(chart, {}) | {"hovermode": "x", "annotations": []}
    traces = []
    for row, (column, (label, meaning, colour)) in enumerate(reversed(MEASURES.items())):
        suffix = str(row + 1) if row else ""
        domain = [row / 3, (row + 0.85) / 3]
        figure[f"yaxis{suffix}"] = {"range": [0, 1], "domain": domain, "visible": False, **AXIS}
        style = {"fill": "tozeroy", "fillcolor": colour, "line": {"width": 0.5, "color": colour}}
        hover = f"{meaning}: %{{y:.0%}}<extra></extra>"
        traces.append(daily(chart, column, label, yaxis=f"y{suffix}", hovertemplate=hover, **style))
        place = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
        figure["annotations"].append(_note(label, 1, domain[0], INK, **place))
    return {"data": traces, "layout": figure}


def costs(chart: Chart, result: Result) -> Figure:
    parts = {"illness_cost": ("Illness", WORSE), "output_cost": ("Lost output", LOST_OUTPUT)}
    totals = [sum(pair) for pair in zip(*chart.columns.values(), strict=True)]
    edits = [{"edit": ["policy", kind]} for kind in chart.keys]
    traces = [
        _points(chart, column, name, type="bar", marker={"color": colour}, customdata=edits)
        | {"hovertemplate": f"{name}: %{{y:.0f}} days<extra></extra>"}
        for column, (name, colour) in parts.items()
    ]
    chosen = f"<b><span style='color:{SCENARIO}'>{{}}</span></b>"
    ticks = [
        (chosen if kind == result.parameters["policy"] else "{}").format(POLICY_LABELS[kind])
        for kind in chart.keys
    ]
    figure = layout(
        xaxis={"fixedrange": True, "tickvals": chart.keys, "ticktext": ticks, "tickangle": 0},
        yaxis={"range": _up_to(1.08 * max(totals)), **AXIS},
        barmode="stack",
        hovermode="closest",
        showlegend=True,
        legend=LEGEND,
        margin=MARGIN | {"r": 8, "b": 52},
        annotations=[
            _note(f"{total:,.0f}", kind, total, INK, yanchor="bottom")
            for kind, total in zip(chart.keys, totals, strict=True)
        ],
    )
    return {"data": traces, "layout": figure}


def frontier(chart: Chart) -> Figure:
    def rules(column: str, **style: Any) -> Figure:
        rows = zip(
            *(chart.columns[name] for name in (column, "lockdown_activity", "lockdown_trigger")),
            strict=True,
        )
        found = [[activity, trigger] for output, activity, trigger in rows if output is not None]
        words = "{:.0%} of activity once {:,.0f}<br>in a million are infected"
        return _points(
            chart,
            column,
            "",
            customdata=[{"edit": ["policy", r if r[0] < 1 else "laissez_faire"]} for r in found],
            text=[words.format(*rule) if rule[0] < 1 else "No orders" for rule in found],
            hovertemplate="%{text}:<br>%{x:,.0f} deaths, %{y:.1%} of output<extra></extra>",
            **style,
        )

    def ring(column: str, name: str, colour: str, size: int) -> Figure:
        marker = {"size": size, "symbol": "circle-open", "color": colour, "line": {"width": 2.5}}
        return _points(chart, column, name, mode="markers", marker=marker, hoverinfo="skip")

    best = {"line": {"color": INK, "width": 1.2}, "marker": {"color": INK, "size": 6}}
    others = {"color": OTHER_RULES, "size": 6}
    traces = [
        rules("other_rule_output", mode="markers", marker=others) | {"showlegend": False},
        rules("frontier_output", mode="lines+markers", **best) | {"name": "Best on offer"},
        ring("no_orders_output", "No orders", BASELINE, 18),
        ring("scenario_output", "Yours", SCENARIO, 12),
    ]
    outputs = [value for trace in traces for value in trace["y"]]
    room = max(0.06 * (max(outputs) - min(outputs)), 0.005)
    figure = layout(
        xaxis={"title": _title("Deaths"), "tickformat": ",~r", **AXIS, "nticks": 5},
        yaxis={"range": [min(outputs) - room, max(outputs) + room], "tickformat": "~%", **AXIS},
        hovermode="closest",
        showlegend=True,
        legend=LEGEND,
        margin=MARGIN | {"r": 16, "b": 42},
    )
    return {"data": traces, "layout": figure}


def phase_diagram(chart: Chart) -> Figure:
    herd_immunity = 1 - 1 / Minimal(0).reproduction
    traces, notes = [], [_note("Herd immunity", herd_immunity, 0.29, MUTED, xanchor="left")]
    for column, name, colour in (
        ("plain_infected", "If no one takes care", BASELINE),
        ("cautious_infected", "If people take care", SCENARIO),
    ):
        trace = _points(chart, column, name, line={"color": colour, "width": 2.5})
        trace["name"] += f": peak {max(trace['y']):.1%}, {trace['x'][-1]:.0%} in all"
        trace["hovertemplate"] = "%{y:.1%} infected now, %{x:.0%} so far<extra></extra>"
        traces.append(trace)
    if "turning_infected" in chart.columns:
        line = {"color": SCENARIO, "width": 1, "dash": "dash"}
        name = "Above this, care makes infections fall"
        traces.append(_points(chart, "turning_infected", name, line=line, hoverinfo="skip"))
    upright = {"type": "line", "x0": herd_immunity, "x1": herd_immunity, "y0": 0, "y1": 0.3}
    figure = layout(
        xaxis={
            "title": _title("Share infected so far"),
            "range": [0, 1],
            "tickformat": "~%",
            **AXIS,
        },
        yaxis={"range": [0, 0.3], "tickformat": "~%", **AXIS},
        shapes=[upright | {"line": {"color": MUTED, "width": 1, "dash": "dot"}}],
        annotations=notes,
        hovermode="closest",
        showlegend=True,
        legend=LEGEND,
        margin=MARGIN | {"r": 20, "b": 42},
    )
    return {"data": traces, "layout": figure}


def _timeline(chart: Chart, yaxis: Figure) -> Figure:
    """Years alone on a long axis, where months would collide on a phone."""
    figure = timeline(chart, yaxis)
    days = (date.fromisoformat(chart.keys[-1]) - date.fromisoformat(chart.keys[0])).days
    figure["xaxis"] |= {"tickformat": "%b %Y" if days > 150 else "%b %-d", "nticks": 4}
    if days > 700:
        figure["xaxis"] |= {"tickformat": "%Y", "dtick": "M12"}
    return figure


def _points(chart: Chart, column: str, name: str, **style: Any) -> Figure:
    """A trace of the rows in which the column has a value."""
    rows = [
        row for row in zip(chart.keys, chart.columns[column], strict=True) if row[1] is not None
    ]
    x, y = [key for key, _ in rows], [value for _, value in rows]
    return {"x": x, "y": y, "name": name, "meta": column, "mode": "lines", **style}


def _pair(chart: Chart, trace: Any) -> tuple[list[Figure], list[tuple[str, float, str]]]:
    """The scenario's line over the baseline's, and their labels. They are the first two columns."""
    ours, theirs, *_ = chart.columns
    name = "No orders" if chart.keys[-1] > str(SAMPLE_END) else "Actual orders"
    traces = [
        trace(chart, theirs, name, line={"color": BASELINE, "width": 2.5}),
        trace(chart, ours, "Your scenario", line={"color": SCENARIO, "width": 2}),
    ]
    labels = [
        (name, chart.columns[theirs][-1], MUTED),
        ("Your scenario", chart.columns[ours][-1], SCENARIO),
    ]
    return traces, labels


def _up_to(highest: float) -> list[float]:
    return [0, 1.02 * round_up(max(highest, 1))]


def _down_to(lowest: float, highest: float) -> Sequence[float]:
    step = round_up(0.03 * highest)
    return [step * math.floor(lowest / step), step * (math.ceil(highest / step) + 0.2)]


def _title(text: str) -> Figure:
    return {"text": text, "standoff": 4, "font": {"size": 12}}


def _note(text: str, x: object, y: float, colour: str, **place: Any) -> Figure:
    font = {"color": colour, "size": 11.5}
    return {"text": text, "x": x, "y": y, "showarrow": False, "font": font, **place}
