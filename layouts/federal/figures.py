"""The figures that only the federal page has."""

from datetime import date
from typing import Any

import numpy as np

from layouts.shared import figures
from layouts.shared.figures import MARGIN, Figure, round_up
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from models.federal.parameters import FIRST_DAY, LAST_DAY, FederalParameters
from models.orders import NATIONAL
from service.charts import Chart, rounded
from service.result import Result

SCENARIO, BASELINE = COLOURS["scenario"], COLOURS["baseline"]


def deaths(chart: Chart, hover: str = ",.0f") -> Figure:
    """The scenario against history, on an axis tall enough for the band of its effects."""
    figure = _banded(chart, SCENARIO, ("Band, bottom", "Band, top"), hover=hover)
    *_, low, high = chart.columns.values()
    if low == high:
        for edge in figure["data"][:2]:
            edge["visible"] = False
    axis = figure["layout"]["yaxis"]
    if max(high) > axis["range"][1]:
        axis["range"] = [0, 1.02 * round_up(max(high))]
        axis["tickformat"] = "~s" if axis["range"][1] >= 10_000 else ",~f"
        ours, theirs, *_ = chart.columns.values()
        labels = [("What happened", theirs[-1], MUTED), ("Your scenario", ours[-1], SCENARIO)]
        figure["data"][-1] = figures.end_labels(chart, labels, axis["range"])
    return figure


def reproduction(chart: Chart) -> Figure:
    return _banded(
        chart, BASELINE, ("95% interval, from", "95% interval, to"), hover=".2f", threshold=1
    )


def reproduction_by_state(chart: Chart, result: Result) -> Figure:
    """A dot for each state, on a line as long as its band. A click chooses the state."""
    ours, theirs, low, high = chart.columns.values()
    sizes = [11 if key == result.parameters["region"] else 6 for key in chart.keys]

    def dots(column: str, name: str, colour: str, **style: Any) -> Figure:
        return {
            "x": chart.keys,
            "y": chart.columns[column],
            "meta": column,
            "name": name,
            "mode": "markers",
            "marker": {"color": colour, "size": sizes, "opacity": 1, "line": {"width": 0}},
            "customdata": [{"edit": ["tile", key]} for key in chart.keys],
            **style,
        }

    band = {
        "array": rounded(np.subtract(high, theirs), 2),
        "arrayminus": rounded(np.subtract(theirs, low), 2),
        "color": _wash(BASELINE, 0.35),
        "thickness": 4,
        "width": 0,
    }
    ticks = {"fixedrange": True, "showgrid": False, "tickfont": {"size": 10}}
    yaxis = {"range": [0, round_up(max(*high, *ours))], "fixedrange": True, "gridcolor": GRID}
    one = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": 1}
    return {
        "data": [
            dots("baseline_reproduction", "What happened", BASELINE, error_y=band),
            dots("reproduction", "Your scenario", SCENARIO, visible=ours != theirs),
        ],
        "layout": figures.layout(
            xaxis=ticks | {"range": [-0.7, len(chart.keys) - 0.3], "tickangle": -90},
            yaxis=yaxis | {"zerolinecolor": GRID, "ticklabelstandoff": 4},
            hovermode="x unified",
            margin=MARGIN | {"r": 8, "b": 28},
            shapes=[one | {"line": {"color": INK, "width": 1, "dash": "dot"}}],
        ),
    }


def jobs(chart: Chart) -> Figure:
    ((column, values),) = chart.columns.items()
    reach = 1.05 * round_up(max(*map(abs, values), 10))
    axis = [-reach if min(values) < 0 else -reach / 20, reach if max(values) > 0 else reach / 20]
    trace = figures.daily(chart, column, "Change", line={"color": SCENARIO, "width": 2})
    yaxis = {"range": axis, "tickformat": "~s", "hoverformat": "+,.2r", "zerolinecolor": BASELINE}
    layout = figures.timeline(chart, yaxis, margin=MARGIN | {"r": 16})
    if not any(values):
        hint = "Change the stay-at-home orders<br>to see what they cost in jobs"
        layout["yaxis"] |= {"range": [-1, 1], "tickvals": [0], "ticktext": ["0"]}
        layout["annotations"] = [_note(hint, x=0.5, y=0.75)]
    return {"data": [trace], "layout": layout}


def mask_dates(chart: Chart, result: Result) -> Figure:
    """Each point sets the mandate's date when clicked; a rule marks the chosen one."""
    parameters = FederalParameters.restored(result.parameters)
    days = [(date.fromisoformat(key) - FIRST_DAY).days for key in chart.keys]
    saved, low, high = chart.columns

    def trace(column: str, **style: Any) -> Figure:
        return {"x": chart.keys, "y": chart.columns[column], "meta": column, **style}

    edge = {"mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"}
    traces = [
        trace(low, **edge),
        trace(high, fill="tonexty", fillcolor=_wash(COLOURS["mask"], 0.3), **edge),
        trace(
            saved,
            mode="lines+markers",
            line={"color": COLOURS["mask"], "width": 2},
            marker={"size": 5, "color": INK},
            customdata=[{"edit": ["national_masks", day]} for day in days],
            hovertemplate="From %{x}: about %{y:,.2r} saved<extra></extra>",
        ),
    ]
    top = 1.02 * round_up(max(*chart.columns[high], 10))
    yaxis = {"range": [min(*chart.columns[low], 0), top], "tickformat": "~s"}
    layout = figures.timeline(chart, yaxis)
    if parameters.mask_mode in NATIONAL and parameters.mask_start <= LAST_DAY:
        day, line = str(parameters.mask_start), {"color": SCENARIO, "width": 1.5}
        layout["shapes"] = [
            {"type": "line", "yref": "paper", "x0": day, "x1": day, "y0": 0, "y1": 1, "line": line}
        ]
        place = {"xref": "x", "x": day, "xanchor": "left", "y": 1, "yanchor": "top"}
        layout["annotations"] = [_note("Your date", **place, font={"color": SCENARIO})]
    return {"data": traces, "layout": layout | {"hovermode": "closest", "hoverdistance": 60}}


def _banded(chart: Chart, colour: str, edges: tuple[str, str], **options: Any) -> Figure:
    """`against_history`, over a band between the chart's last two columns."""
    *lines, low, high = chart.columns
    plain = Chart(chart.axis, chart.keys, {name: chart.columns[name] for name in lines})
    figure = figures.against_history(plain, **options)
    line = {"width": 0, "color": colour}
    figure["data"][:0] = [
        figures.daily(chart, low, edges[0], line=line),
        figures.daily(chart, high, edges[1], line=line, fill="tonexty", fillcolor=_wash(colour)),
    ]
    return figure


def _wash(colour: str, opacity: float = 0.2) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def _note(text: str, **place: Any) -> Figure:
    return {"text": text, "showarrow": False, "xref": "paper", "yref": "paper", **place}
