"""The figures that only the information page has."""

import math

import numpy as np

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import BETTER, COLOURS, GRID, INK, MUTED, NEUTRAL
from layouts.shared.tile_map import tile_map
from models.states import STATES
from service.charts import Chart
from service.information.charts import CAUSES
from service.result import Result
from service.words import about

FITS = (
    ("If about 1 in 100 die", BETTER),
    ("1 in 200", f"rgba{(*bytes.fromhex(BETTER[1:]), 0.45)}"),
)
"""Each fit's name, and the colour of its bars."""


def mobility(chart: Chart, _: Result) -> Figure:
    figure = figures.against_history(chart, hover=".0%")
    figure["layout"]["yaxis"] |= {"range": [0, 1.2], "tickformat": ".0%", "dtick": 0.25}
    return figure


def lives_saved(chart: Chart, _: Result) -> Figure:
    """A bar for each cause under each fit."""
    traces = [
        {
            "type": "bar",
            "x": chart.keys,
            "y": values,
            "name": name,
            "meta": column,
            "marker": {"color": colour},
            "text": [("-" if value < 0 else "") + about(value) for value in values],
            "textposition": "outside",
            "textfont": {"color": INK},
            "constraintext": "none",
            "cliponaxis": False,
            "hovertemplate": f"{name}: %{{text}}<extra></extra>",
        }
        for (name, colour), (column, values) in zip(FITS, chart.columns.items(), strict=True)
    ]
    heights = [0, *(value for values in chart.columns.values() for value in values)]
    room = 0.2 * max(max(heights) - min(heights), 1)
    axis = [min(heights) - room * (min(heights) < 0), max(heights) + room]
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 11.5}}
    return {
        "data": traces,
        "layout": figures.layout(
            xaxis={"fixedrange": True, "tickfont": {"color": INK}},
            yaxis={"fixedrange": True, "visible": False, "range": axis},
            showlegend=True,
            legend=legend | {"itemclick": False, "itemdoubleclick": False},
            margin=figures.MARGIN | {"l": 0, "r": 0},
        ),
    }


def saved_map(chart: Chart, result: Result) -> Figure:
    """Both causes share one scale, so that the two maps can be compared."""
    figure = tile_map(chart, str(result.parameters["region"]), "{:,g}", "alive per 100,000", False)
    saved = np.array([result.states[f"{cause}_lives_saved"] for cause in CAUSES])
    rates = 100_000 * saved / np.array(result.states["population"])
    # A few states are far above the rest, and would leave the others blank.
    limit = figures.round_up(max(float(np.quantile(rates, 0.8)), 1))
    trace = figure["data"][0]
    trace |= {"zmin": 0, "zmax": limit, "colorscale": [[0, NEUTRAL], [1, BETTER]]}
    trace["colorbar"] |= {
        "tickvals": [0, limit],
        "ticktext": ["none or worse", f"{limit:,g} or more"],
    }
    return figure


def relative_cost(chart: Chart, result: Result) -> Figure:
    """A dot for each state on a ratio scale, about a line where the two cost the same."""
    ((column, values),) = chart.columns.items()
    costs = {key: cost for key, cost in zip(chart.keys, values, strict=True) if cost is not None}
    chosen = [state == result.parameters["region"] for state in costs]
    trace = {
        "x": list(costs),
        "y": list(costs.values()),
        "meta": column,
        "mode": "markers",
        "customdata": [{"edit": ["tile", state]} for state in costs],
        "hovertext": [STATES[state] for state in costs],
        "hovertemplate": "<b>%{hovertext}</b><br>%{y:.2~r} times the cost<extra></extra>",
        "marker": {
            "color": [COLOURS["scenario"] if ours else MUTED for ours in chosen],
            "size": [13 if ours else 7 for ours in chosen],
        },
    }
    reach = max([1.0, *(abs(math.log10(cost)) for cost in costs.values())]) + 0.15
    powers = range(-int(reach), int(reach) + 1)
    words = (
        [(1, "Lockdown cost more for each life saved"), (0, "Lockdown cost less")]
        if costs
        else [(0.75, "Nothing to compare: both must be saving lives.")]
    )
    return {
        "data": [trace],
        "layout": figures.layout(
            xaxis={
                "type": "category",
                "fixedrange": True,
                "showgrid": False,
                "visible": bool(costs),
                "tickfont": {"size": 10},
            },
            yaxis={
                "type": "log",
                "fixedrange": True,
                "range": [-reach, reach],
                "gridcolor": GRID,
                "tickvals": [10.0**power for power in powers],
                "ticktext": [_times(power) for power in powers],
            },
            shapes=[figures.rule(1)],
            annotations=[
                {"text": text, "xref": "paper", "yref": "paper", "x": 0.5, "y": y}
                | {"showarrow": False, "font": {"color": INK}}
                for y, text in words
            ],
            margin=figures.MARGIN | {"l": 60, "r": 8, "b": 30},
        ),
    }


def _times(power: int) -> str:
    return f"{10**power:,} times" if power > 0 else f"1/{10**-power:,}" if power else "Same"
