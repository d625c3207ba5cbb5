"""A map of the states as equal tiles: no geometry to fetch, and room for small states."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from layouts.shared.figures import Figure, layout, round_up
from layouts.shared.theme import BETTER, INK, NEUTRAL, WORSE
from models.states import STATES
from service.charts import Chart

GRID = [
    row.split()
    for row in (
        "AK .  .  .  .  .  .  .  .  .  ME",
        ".  .  .  .  .  WI .  .  .  VT NH",
        "WA ID MT ND MN IL MI .  NY MA . ",
        "OR NV WY SD IA IN OH PA NJ CT RI",
        "CA UT CO NE MO KY WV VA MD DE . ",
        ".  AZ NM KS AR TN NC SC DC .  . ",
        ".  .  .  OK LA MS AL GA .  .  . ",
        "HI .  .  TX .  .  .  .  FL .  . ",
    )
]


class Scale(NamedTuple):
    colours: Sequence[str]
    ticks: Mapping[float, str]
    """The outermost are its ends."""


def tile_map(
    chart: Chart, chosen: str, number_format: str, unit: str, more_is_worse: bool
) -> Figure:
    """Colour by the chart's first column; its second, a count of people, shows on hover."""
    rate, count = chart.columns
    rates = dict(zip(chart.keys, chart.columns[rate], strict=True))
    counts = dict(zip(chart.keys, chart.columns[count], strict=True))
    largest = max(map(abs, rates.values()))
    limit = round_up(largest) if largest else 1
    low, high = (BETTER, WORSE) if more_is_worse else (WORSE, BETTER)

    def spoken(value: float) -> str:
        size = number_format.format(abs(value))
        return f"{size} {'more' if value > 0 else 'fewer'}" if value else "no change"

    details = {
        code: f"<b>{STATES[code]}</b><br>{spoken(rates[code])} {unit}<br>{counts[code]:+,} in all"
        for code in rates
    }

    scale = Scale([low, NEUTRAL, high], {value: spoken(value) for value in (-limit, 0, limit)})
    return coloured_tiles(chart, chosen, details, scale)


def coloured_tiles(chart: Chart, chosen: str, details: Mapping[str, str], scale: Scale) -> Figure:
    """Colour by the chart's first column. `details` show on hover."""
    rate = next(iter(chart.columns))
    rates = dict(zip(chart.keys, chart.columns[rate], strict=True))

    def tiles(values: Mapping[str, Any], blank: Any) -> list[list[Any]]:
        return [[values.get(code, blank) for code in row] for row in GRID]

    trace = {
        "type": "heatmap",
        "meta": rate,
        "z": tiles(rates, None),
        "text": tiles({code: code for code in rates}, ""),
        "customdata": tiles({code: {"edit": ["tile", code]} for code in rates}, None),
        "hovertext": tiles(details, ""),
        "texttemplate": "%{text}",
        "textfont": {"size": 11},
        "hovertemplate": "%{hovertext}<extra></extra>",
        "hoverongaps": False,
        "xgap": 3,
        "ygap": 3,
        "zmin": min(scale.ticks),
        "zmax": max(scale.ticks),
        "colorscale": [[at / (len(scale.colours) - 1), c] for at, c in enumerate(scale.colours)],
        "colorbar": {
            "orientation": "h",
            "thickness": 8,
            "len": 0.6,
            "y": 0,
            "yanchor": "top",
            "outlinewidth": 0,
            "tickvals": list(scale.ticks),
            "ticktext": list(scale.ticks.values()),
        },
    }
    outline = [
        {
            "type": "rect",
            "x0": x - 0.5,
            "x1": x + 0.5,
            "y0": y - 0.5,
            "y1": y + 0.5,
            "line": {"color": INK, "width": 2.5},
        }
        for y, row in enumerate(GRID)
        for x, code in enumerate(row)
        if code == chosen
    ]
    hidden = {"visible": False, "fixedrange": True}
    return {
        "data": [trace],
        "layout": layout(
            xaxis=hidden | {"range": [-0.6, len(GRID[0]) - 0.4]},
            yaxis=hidden | {"range": [len(GRID) - 0.4, -0.6]},
            margin={"l": 0, "r": 0, "t": 0, "b": 44},
            shapes=outline,
        ),
    }
