"""Plotly figures as plain dicts, which are several times cheaper than graph objects.

Every number drawn comes from the `Chart` as it is, so a download is the chart.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from layouts.shared.kept import Kept
from layouts.shared.theme import COLOURS, FONT, GRID, INK, MUTED
from service.charts import Chart, rounded

Figure = dict[str, Any]
DAY_MS = 86_400_000
MARGIN = {"l": 48, "r": 88, "t": 6, "b": 22}
LEGEND = {
    "orientation": "h",
    "x": 0,
    "y": 1,
    "yanchor": "bottom",
    "traceorder": "normal",
    "itemclick": False,
    "itemdoubleclick": False,
}
SIGNED = {"tickformat": "+~s", "labelalias": {"+0": "0"}, "zerolinecolor": COLOURS["baseline"]}
"""For an axis of changes."""
DOLLAR_UNITS = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"), (1, ""))
MINUS = "\N{MINUS SIGN}"
LABEL_GAP = 0.11
"""The least distance between two lines' labels, as a share of the axis."""


def round_up(value: float) -> float:
    """The next of a few round numbers, so that an axis moves seldom."""
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.5, 2, 3, 4, 5, 7.5, 10) if step * power >= value)


def layout(**settings: Any) -> Figure:
    return {
        "font": {"family": FONT, "size": 12, "color": MUTED},
        "margin": MARGIN,
        "showlegend": False,
        "dragmode": False,
        "hoverlabel": {"bgcolor": "white", "font": {"color": INK}},
        **settings,
    }


def timeline(chart: Chart, yaxis: Figure, **settings: Any) -> Figure:
    months = len(chart.keys) // 30
    xaxis = {
        "type": "date",
        "range": [chart.keys[0], chart.keys[-1]],
        "fixedrange": True,
        "showgrid": False,
        "ticks": "outside",
        "ticklen": 3,
        "tickangle": 0,
        "tickcolor": MUTED,
        "tickformat": "%b %Y" if months > 4 else "%b %-d",
        "hoverformat": "%B %-d, %Y",
    }
    if not _is_dated(chart):
        xaxis |= {"type": "linear", "tickformat": "d", "hoverformat": "d", "tickprefix": "Day "}
    elif 3 <= months <= 4:
        xaxis["dtick"] = "M1"
    yaxis = {
        "fixedrange": True,
        "gridcolor": GRID,
        "zerolinecolor": GRID,
        "nticks": 6,
        "ticklabelstandoff": 4,
        **yaxis,
    }
    return layout(xaxis=xaxis, yaxis=yaxis, hovermode="x unified", **settings)


def daily(chart: Chart, column: str, name: str, **style: Any) -> Figure:
    return {
        "x0": chart.keys[0],
        "dx": DAY_MS if _is_dated(chart) else chart.keys[1] - chart.keys[0],
        "y": chart.columns[column],
        "name": name,
        "meta": column,
        "mode": "lines",
        **style,
    }


def end_labels(
    chart: Chart, labels: Sequence[tuple[str, float, str]], axis: Sequence[float]
) -> Figure:
    """Labels (text, height, colour) in the right margin, moved apart where they would touch."""
    gap = LABEL_GAP * (axis[1] - axis[0])
    ordered = sorted(labels, key=lambda label: label[1])
    heights: list[float] = []
    for index, (_, height, _) in enumerate(ordered):
        floor = heights[-1] + gap if heights else axis[0] + gap / 2
        heights.append(max(floor, min(height, axis[1] - gap * (len(ordered) - index - 0.5))))
    return {
        "x": [chart.keys[-1]] * len(ordered),
        "y": heights,
        "text": [f" {text}" for text, _, _ in ordered],
        "textfont": {"color": [colour for _, _, colour in ordered], "size": 11.5},
        "mode": "text",
        "textposition": "middle right",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }


def against_history(
    chart: Chart,
    from_zero: bool = True,
    hover: str = ",.0f",
    threshold: float | None = None,
    names: tuple[str, str] = ("What happened", "Your scenario"),
) -> Figure:
    """The scenario's line over what happened, and the reported points if the chart has them."""
    scenario, actual, *reported = chart.columns
    ours, theirs = chart.columns[scenario], chart.columns[actual]
    dots = {name: _dots(tuple(chart.keys), tuple(chart.columns[name])) for name in reported}
    lines = np.array([ours, theirs], float)
    if from_zero:
        axis = axis_from_zero(*lines)
    else:
        known = [height for _, heights in dots.values() for height in heights if height]
        axis = axis_around(lines[0], np.concatenate([lines[1], known]))
    traces = [
        daily(chart, actual, names[0], line={"color": COLOURS["baseline"], "width": 2.5}),
        daily(chart, scenario, names[1], line={"color": COLOURS["scenario"], "width": 2}),
    ]
    labels = [
        (names[0], theirs[-1], MUTED),
        (names[1], ours[-1], COLOURS["scenario"]),
    ]
    if np.array_equal(*lines):
        traces[1]["visible"] = False
        del labels[1]
    for column, (days, heights) in dots.items():
        traces.append({
            "x": list(days),
            "y": list(heights),
            "name": "Reported",
            "meta": column,
            "mode": "markers",
            "marker": {"color": INK, "size": 3},
            "hoverinfo": "skip",
        })  # fmt: skip
    yaxis: Figure = {"range": axis, "hoverformat": hover}
    yaxis["tickformat"] = "~s" if axis[1] >= 10_000 else ",~f"
    shapes = [] if threshold is None else [rule(threshold)]
    return {
        "data": [*traces, end_labels(chart, labels, axis)],
        "layout": timeline(chart, yaxis, shapes=shapes),
    }


def strip(chart: Chart, rows: Mapping[str, str]) -> Figure:
    """A band for each measure, as thick as the share of people it covers; a line for history."""
    traces: list[Figure] = []
    labels, days = [], _Days(chart.keys)
    for index, (name, label) in enumerate(rows.items()):
        floor = len(rows) - 1 - index
        for column, title, fill in (
            (f"{name}_coverage", label, COLOURS[name]),
            (f"baseline_{name}_coverage", f"{label}, actual", None),
        ):
            if column in chart.columns:  # a plan has no history
                packed = np.asarray(chart.columns[column], float).tobytes()  # quick to compare
                traces.append(_band(days, packed, floor, column, title, fill))
        labels.append((label, floor + 0.4, INK))
    axis = [-0.1, len(rows)]
    figure = timeline(chart, {"range": axis, "visible": False}) | {"hovermode": "closest"}
    return {"data": [*traces, end_labels(chart, labels, axis)], "layout": figure}


def stacked(chart: Chart, parts: Mapping[str, str]) -> Figure:
    """Parts of a change, stacked away from zero in the order given, under a line for their sum."""
    *_, total = chart.columns
    outcome = total.removesuffix("total")
    traces = [
        daily(
            chart,
            outcome + name,
            label,
            stackgroup="parts",
            fillcolor=COLOURS[name],
            line={"width": 0, "color": COLOURS[name]},
        )
        for name, label in parts.items()
    ]
    traces.append(daily(chart, total, "All together", line={"color": INK, "width": 1.5}))
    values = chart.columns[total]
    depth = min(round_up(max(-1.05 * min(values), 0.01)), 1)
    axis = [-depth, max(depth / 10, 1.05 * max(values))]
    return {
        "data": traces,
        "layout": timeline(
            chart,
            {"range": axis, "tickformat": "~%", "hoverformat": "+.1%"},
            showlegend=True,
            legend=LEGEND,
            margin=MARGIN | {"r": 16},
        ),
    }


def mark(label: str, at: tuple[int, int], colour: str, side: str) -> Figure:
    return {
        "x": [at[0]],
        "y": [at[1]],
        "text": [label],
        "textposition": side,
        "textfont": {"color": colour},
        "mode": "markers+text",
        "marker": {"size": 11, "color": colour, "symbol": "diamond"},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }


def dollar_ticks(low: float, high: float) -> Figure:
    """Plotly would write a billion as G, or put the minus after the dollar sign."""
    rough = max(high - low, 10) / 4
    power = 10 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    values = [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
    reach = max(abs(low), abs(high), 1)
    unit, letter = next(pair for pair in DOLLAR_UNITS if reach >= pair[0])
    words = [f"{MINUS * (x < 0)}${abs(x) / unit:g}{letter * bool(x)}" for x in values]
    return {"tickvals": values, "ticktext": words}


def progress_bar(done: int, needed: int) -> Figure:
    def bar(length: float, colour: str) -> Figure:
        corners = {"x0": 0, "x1": length, "y0": 0.48, "y1": 0.52}
        return {"type": "rect", **corners, "fillcolor": colour, "line": {"width": 0}}

    hidden = {"visible": False, "range": [0, 1], "fixedrange": True}
    shapes = [bar(1, GRID), bar(done / needed, COLOURS["scenario"])]
    return {
        "data": [],
        "layout": layout(xaxis=hidden, yaxis=hidden, shapes=shapes),
        "answers": [{"text": f"Working it out: {done} of {needed} states tried…"}],
    }


def axis_from_zero(ours: ArrayLike, theirs: ArrayLike) -> list[float]:
    return [0, 1.02 * round_up(max(1.1 * np.asarray(theirs).max(), np.asarray(ours).max(), 1))]


def axis_around(ours: ArrayLike, theirs: ArrayLike) -> list[float]:
    ours, theirs = np.asarray(ours), np.asarray(theirs)
    step = round_up(0.02 * theirs.max())
    low, high = min(theirs.min() - step / 2, ours.min()), max(theirs.max(), ours.max())
    return [step * math.floor(low / step), step * (math.ceil(high / step) + 0.2)]


def _is_dated(chart: Chart) -> bool:
    return isinstance(chart.keys[0], str)


def rule(height: float) -> Figure:
    line = {"color": INK, "width": 1, "dash": "dot"}
    return {
        "type": "line",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": height,
        "y1": height,
        "line": line,
    }


@lru_cache(maxsize=16)
def _dots(keys: tuple[Any, ...], values: tuple[Any, ...]) -> tuple[list[Any], list[Any]]:
    rows = [row for row, value in enumerate(values) if value is not None]
    return [keys[row] for row in rows], [values[row] for row in rows]


class _Days(tuple[Any, ...]):
    def __hash__(self) -> int:
        """Hashing every day would take longer than finding the band."""
        return len(self)


@lru_cache(maxsize=64)  # a slider leaves most of a strip's bands as they were
def _band(
    days: _Days, shares: bytes, floor: int, column: str, title: str, fill: str | None
) -> Figure:
    """Its corners leave out its level stretches, and close it down to zero."""
    values = np.frombuffer(shares)
    moves = np.ones(len(values) + 1, bool)
    moves[1:-1] = values[1:] != values[:-1]
    corners = (moves[1:] | moves[:-1]).nonzero()[0]
    closed = np.zeros(len(corners) + 2)
    closed[1:-1] = values[corners]
    filled = {"fill": "toself", "fillcolor": fill, "line": {"width": 0}}
    return Kept(
        x=[days[0], *map(days.__getitem__, corners.tolist()), days[-1]],
        y=rounded(floor + 0.8 * np.minimum(closed, 1.2), 3),
        customdata=closed.tolist(),
        meta=column,
        mode="lines",
        hoveron="points",
        hovertemplate=f"{title}: %{{customdata:.0%}} on %{{x}}<extra></extra>",
        **(filled if fill else {"line": {"color": INK, "width": 0.8}}),
    )
