"""The forecast's intervals: as a chart of their own, and as shades behind the daily lines."""

from collections.abc import Iterator
from datetime import date, timedelta

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import INK, MUTED
from models.seir.own.regression import WEEKS
from service.charts import Chart
from service.result import Result

SHADES = {"95": 0.16, "50": 0.26}
UNTESTED = 0.45
"""How much of a shade is left in the weeks that no trial covers."""
PREFIX = "forecast_"


def with_shades(chart: Chart, hover: str, last_day: date) -> Figure:
    """`figures.against_history`, over any intervals that the chart has."""
    lines = {name: values for name, values in chart.columns.items() if PREFIX not in name}
    figure = figures.against_history(Chart(chart.axis, chart.keys, lines), True, hover)
    if len(lines) < len(chart.columns):
        baseline = list(lines.values())[1]
        start = str(last_day), baseline[chart.keys.index(str(last_day))]
        figure["data"] += _shades(chart, start)
        axis = figure["layout"]["yaxis"]["range"]
        axis[1] = max(axis[1], min(_top(chart), 2 * axis[1]))
    return figure


def weekly(chart: Chart, _: Result) -> Figure:
    name, reported = next(iter(chart.columns.items()))
    past = sum(value is not None for value in reported)
    start = chart.keys[past - 1], reported[past - 1]

    def trace(column: str, label: str, **style: object) -> Figure:
        return {"x": chart.keys, "y": chart.columns[column], "name": label, "meta": column, **style}

    dots = {"mode": "lines+markers", "marker": {"size": 5}}
    unseen = {"mode": "lines", "line": {"width": 0, "color": MUTED}}
    traces = [
        *_shades(chart, start),
        trace(name, "Reported", line={"color": INK, "width": 1}, **dots),
        trace(f"{PREFIX}high95", "95% interval, top", **unseen),
        trace(f"{PREFIX}high50", "50% interval, top", **unseen),
        trace(f"{PREFIX}median", "Median", line={"color": MUTED, "width": 2.5}, **dots),
        trace(f"{PREFIX}low50", "50% interval, bottom", **unseen),
        trace(f"{PREFIX}low95", "95% interval, bottom", **unseen),
    ]
    axis = [0, max(_top(chart), 1.02 * figures.round_up(max(*reported[:past], 1)))]
    layout = figures.timeline(chart, {"range": axis, "hoverformat": ",.0f", "tickformat": ",~f"})
    first = date.fromisoformat(chart.keys[0]) - timedelta(days=2)
    end = date.fromisoformat(chart.keys[-1]) + timedelta(days=1)
    layout["xaxis"] |= {"range": [str(first), str(end)]}
    layout["xaxis"]["hoverformat"] = "Week to %B %-d, %Y"
    if len(chart.keys) > past:
        ends = {"Median": "median", "50%": "high50", "95%": "high95"}
        labels = [(text, chart.columns[PREFIX + edge][-1], MUTED) for text, edge in ends.items()]
        traces.append(figures.end_labels(chart, labels, axis))
    if len(chart.keys) > past + WEEKS:
        day = chart.keys[past + WEEKS - 1]
        line = {"color": MUTED, "width": 1, "dash": "dot"}
        span = {"x0": day, "x1": day, "yref": "paper", "y0": 0, "y1": 1}
        layout["shapes"] = [{"type": "line", "line": line, **span}]
        place = {"x": day, "y": 1, "yref": "paper", "xanchor": "left", "yanchor": "top"}
        words = {"text": "Untested<br>from week 5", "align": "left", "showarrow": False}
        layout["annotations"] = [words | place]
    return {"data": traces, "layout": layout}


def _points(chart: Chart, edge: str) -> list[tuple[str, float]]:
    pairs = zip(chart.keys, chart.columns[PREFIX + edge], strict=True)
    return [(day, value) for day, value in pairs if value is not None]


def _top(chart: Chart) -> float:
    """Room for the tested weeks' intervals and the later weeks' 50%. The rest may run off."""
    held = [*_points(chart, "high95")[:WEEKS], *_points(chart, "high50")]
    return 1.02 * figures.round_up(max([1, *(value for _, value in held)]))


def _shades(chart: Chart, start: tuple[str, float]) -> Iterator[Figure]:
    for share, opacity in SHADES.items():
        low, high = ([start, *_points(chart, f"{side}{share}")] for side in ("low", "high"))
        for weeks, strength in ((slice(WEEKS + 1), 1.0), (slice(WEEKS, None), UNTESTED)):
            if len(low[weeks]) > 1:
                days, heights = zip(*low[weeks], *high[weeks][::-1], strict=True)
                yield {
                    "x": list(days),
                    "y": list(heights),
                    "mode": "lines",
                    "fill": "toself",
                    "fillcolor": f"rgba(86, 98, 112, {opacity * strength:.3f})",
                    "line": {"width": 0},
                    "hoverinfo": "skip",
                }
