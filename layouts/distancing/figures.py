"""Figures of the distancing page, whose time axis is a day number."""

from collections.abc import Sequence
from typing import Any

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from models.distancing.parameters import ISOLATION_COST, DistancingParameters
from models.distancing.problem import LAST_DAY, Problem
from models.distancing.simulate import WORKERS, Policy
from service.charts import Chart
from service.distancing.charts import LABELS
from service.distancing.headline import isolation_days, percent
from service.result import Result

VOLUNTARY, BEST_PLAN = "#d55e00", INK
LINES: dict[str, Figure] = {
    "no_distancing": {"color": COLOURS["baseline"], "width": 1.5, "dash": "dot"},
    "equilibrium": {"color": VOLUNTARY, "width": 2.2},
    "planner": {"color": BEST_PLAN, "width": 2.2},
    "other_optimum": {"color": BEST_PLAN, "width": 1.2, "dash": "dash"},
    "policy": {"color": COLOURS["scenario"], "width": 2.2},
}
MARGIN = figures.MARGIN | {"t": 16}


def shares(chart: Chart, result: Result) -> Figure:
    top = max(map(max, chart.columns.values()))
    axis = [0, 1.02 * min(figures.round_up(max(top, 1e-5)), 1)]
    hover = ".1%" if top > 0.01 else ".4%"
    yaxis = {"range": axis, "tickformat": "~%", "hoverformat": hover}
    return _over_time(chart, result, yaxis, [max(line) for line in chart.columns.values()])


def deaths(chart: Chart, result: Result) -> Figure:
    ends = [line[-1] for line in chart.columns.values()]
    axis = [0, 1.02 * figures.round_up(max(*ends, 5))]
    yaxis = {"range": axis, "tickformat": "~s", "hoverformat": ",.3r"}
    return _over_time(chart, result, yaxis, ends)


def employment(chart: Chart, result: Result) -> Figure:
    troughs = [min(line) for line in chart.columns.values()]
    depth = min(figures.round_up(max(WORKERS - min(troughs), 1e6)), WORKERS)
    axis = [WORKERS - 1.02 * depth, WORKERS + 0.05 * depth]
    yaxis = {"range": axis, "tickformat": "~s", "hoverformat": ".4s"}
    return _over_time(chart, result, yaxis, troughs)


def costs(chart: Chart, result: Result) -> Figure:
    """A bar for each path: its illness in solid colour, and then its distancing in stripes."""
    illness, distancing, total = chart.columns
    colours = {label: LINES[path]["color"] for path, label in LABELS.items()}
    traces: list[Figure] = [
        {
            "type": "bar",
            "orientation": "h",
            "x": chart.columns[column],
            "y": chart.keys,
            "meta": column,
            "marker": {"color": [colours[key] for key in chart.keys], "pattern": {"shape": fill}},
            "hovertemplate": f"%{{y}}: %{{x:,.3r}} days from {name}<extra></extra>",
        }
        for column, name, fill in ((illness, "illness", ""), (distancing, "distancing", "/"))
    ]
    totals = chart.columns[total]
    traces[-1] |= {
        "text": [f"{days:,.0f} days" if days >= 10 else f"{days:.2g} days" for days in totals],
        "textposition": "outside",
        "textfont": {"color": INK, "size": 12},
        "constraintext": "none",
        "cliponaxis": False,
    }
    layout = figures.layout(
        barmode="stack",
        bargap=0.25,
        margin=figures.MARGIN | {"l": 92, "b": 4},
        xaxis={"range": [0, max(*totals, 0.01)], "visible": False, "fixedrange": True},
        yaxis={
            "range": [len(totals) - 0.5, -0.5],
            "fixedrange": True,
            "ticklabelstandoff": 6,
            "dtick": 1,
        },
    )
    return {"data": traces, "layout": layout}


def by_arrival(chart: Chart, result: Result) -> Figure:
    traces: list[Figure] = []
    labels = []
    for column in chart.columns:
        path = _path_of(column)
        points = _points(chart, column, "arrival", chart.keys)
        traces.append(points | {"name": LABELS[path], "line": LINES[path]})
        labels.append(_label(path, points["y"][-1] if points["y"] else 0))
    axis = [0, 1.02 * figures.round_up(max(0.01, *(y for trace in traces for y in trace["y"])))]
    layout = _days(chart, {"range": axis, "tickformat": ",~f", "hoverformat": ",.3r"})
    layout |= _markers([(int(result.parameters["arrival"]), "Your scenario", MUTED)], chart)
    return {"data": [*traces, figures.end_labels(chart, labels, axis)], "layout": layout}


def by_reward(chart: Chart, result: Result) -> Figure:
    trace: Figure = _points(chart, "gap_closed", "reward", range(len(chart.keys))) | {
        "line": LINES["policy"],
        "hovertemplate": "Worth %{x:,} days: %{y:.0%}<extra></extra>",
    }
    best = max(trace["y"], default=0)
    if not trace["y"]:
        words = "The reward is for reaching a vaccine, not a treatment."
    elif best < 0.005:
        words = "No reward helps here."
    else:
        reward = chart.columns["reward"][chart.columns["gap_closed"].index(best)]
        words = f"At best {percent(best)}, with a reward worth {isolation_days(reward)}"
    policy = Policy.of(DistancingParameters.restored(result.parameters))
    if policy.end and best >= 0.005:
        words += " and your lockdown"
    chosen = max(policy.reward / ISOLATION_COST, 1)  # 1 is off the axis
    layout = _days(chart, {"range": [-0.5, 1.02], "tickformat": ".0%", "zerolinecolor": MUTED})
    layout["xaxis"] |= {
        "type": "log",
        "range": [0.2, 4.35],
        "dtick": 1,
        "tickprefix": "",
        "tickformat": ",",
        "ticksuffix": " days",
    }
    caption = {"text": words, "xref": "paper", "x": 0, "font": {"color": INK}}
    layout |= {"hovermode": "x", "annotations": [_above(caption)], "margin": MARGIN | {"r": 16}}
    layout["shapes"] = [_upright(chosen, chosen, type="line", line={"color": MUTED, "width": 1})]
    return {"data": [trace], "layout": layout}


def _path_of(column: str) -> str:
    return next(path for path in LINES if column.startswith(path))


def _label(path: str, height: float) -> tuple[str, float, str]:
    return LABELS[path], height, MUTED if path == "no_distancing" else LINES[path]["color"]


def _points(chart: Chart, column: str, control: str, places: Sequence[int]) -> Figure:
    """A line through the solved points, each of which moves a slider to its place when clicked."""
    values = chart.columns[column]
    solved = [index for index, value in enumerate(values) if value is not None]
    return {
        "x": [chart.keys[index] for index in solved],
        "y": [values[index] for index in solved],
        "customdata": [{"edit": [control, places[index]]} for index in solved],
        "meta": column,
        "mode": "lines+markers",
        "marker": {"size": 3},
    }


def _days(chart: Chart, yaxis: Figure) -> Figure:
    layout = figures.timeline(chart, yaxis, margin=MARGIN)
    numbered = {"type": "linear", "tickformat": "d", "hoverformat": "d", "nticks": 5}
    layout["xaxis"] |= numbered | {"tickprefix": "Day ", "zerolinecolor": GRID}
    return layout


def _over_time(chart: Chart, result: Result, yaxis: Figure, heights: list[float]) -> Figure:
    """Each line's label stands level with its height: its peak, its trough or its end."""
    paths = [_path_of(column) for column in chart.columns]
    traces = [
        figures.daily(chart, column, LABELS[path], line=LINES[path], dx=1)
        for path, column in zip(paths, chart.columns, strict=True)
    ]
    labels = [_label(path, height) for path, height in zip(paths, heights, strict=True)]
    parameters = DistancingParameters.restored(result.parameters)
    problem, policy = Problem.of(parameters), Policy.of(parameters)
    events = [(problem.arrival, parameters.innovation.capitalize(), COLOURS["vaccine"])]
    if problem.horizon == LAST_DAY:
        events.append((LAST_DAY, "Perfect one", COLOURS["vaccine"]))
    if problem.mask_effect:
        events.append((problem.mask_start, "Masks", COLOURS["mask"]))
    layout = _days(chart, yaxis) | _markers(events, chart)
    if policy.end:
        band = {"type": "rect", "fillcolor": COLOURS["scenario"], "opacity": 0.09}
        layout["shapes"].append(_upright(policy.start, policy.end, line={"width": 0}, **band))
    return {"data": [*traces, figures.end_labels(chart, labels, yaxis["range"])], "layout": layout}


def _markers(events: Sequence[tuple[int, str, str]], chart: Chart) -> Figure:
    """A named upright line for each (day, name, colour). Names that would touch lean apart."""
    shown = sorted(event for event in events if event[0] <= chart.keys[-1])
    names = []
    for day, name, colour in shown:
        near = [other for other in shown if abs(other[0] - day) < chart.keys[-1] / 5]
        is_first = near[0] == (day, name, colour)
        anchor = "center" if len(near) == 1 else "right" if is_first else "left"
        names.append(_above({"text": name, "x": day, "xanchor": anchor, "font": {"size": 11}}))
    lines = [
        _upright(day, day, type="line", line={"color": colour, "width": 1})
        for day, _, colour in shown
    ]
    return {"shapes": lines, "annotations": names}


def _above(annotation: Figure) -> Figure:
    return {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False, **annotation}


def _upright(start: float, end: float, **style: Any) -> Figure:
    return {"x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below", **style}
