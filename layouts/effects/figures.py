"""The figure of one path from the event study."""

from layouts.shared import figures
from layouts.shared.theme import COLOURS, GRID, INK, MUTED
from service.charts import Chart

REACH = {"contacts": 0.3, "jobs": 0.08, "transmission": 0.3}
"""Each outcome has one axis, so that orders can be compared. Wilder early days run off it."""


def path_figure(name: str, chart: Chart) -> figures.Figure:
    """The estimate in its 95% interval, before and after the order, and any paper's line."""
    outcome, _, order = name.partition("_")
    colour = COLOURS[order]

    def trace(column: str, label: str, **style: object) -> figures.Figure:
        points = {"x": list(chart.keys), "y": chart.columns[column]}
        return {**points, "name": label, "meta": column, "mode": "lines", **style}

    edge = {"line": {"width": 0, "color": colour}, "showlegend": False}
    dashed = {"color": INK, "width": 1.5, "dash": "dash"}
    fixed = {"fixedrange": True, "gridcolor": GRID, "zerolinecolor": MUTED}
    return {
        "data": [
            trace("low", "At least", **edge),
            trace("high", "At most", fill="tonexty", fillcolor=f"{colour}40", **edge),
            trace("estimate", "Public data", line={"color": colour, "width": 2}),
            *([trace("paper", "The paper", line=dashed)] if "paper" in chart.columns else []),
        ],
        "layout": figures.layout(
            xaxis=fixed | {"showgrid": False, "title": {"text": "Days from the order"}},
            yaxis=fixed
            | {
                "range": [-REACH[outcome], REACH[outcome]],
                "tickformat": "+~%",
                "hoverformat": "+.1%",
            },
            hovermode="x unified",
            showlegend=True,
            legend=figures.LEGEND,
            margin={"l": 48, "r": 8, "t": 6, "b": 40},
        ),
    }
