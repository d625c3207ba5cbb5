"""The difference from the baseline, as another view of a page's deaths and of its jobs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from layouts.shared import figures, uncertainty
from layouts.shared.figures import Figure
from layouts.shared.panel import Panel
from layouts.shared.theme import COLOURS, MUTED
from service.charts import Chart
from service.model import Model
from service.result import Result

OUTCOMES = {"deaths_daily": "deaths", "deaths_total": "deaths", "employment": "jobs"}
"""The panels that get the view."""
CAPTIONS = {"deaths": "to date, against the baseline", "jobs": "against the baseline"}


def offered(model: Model, panels: Sequence[Panel], baseline: str) -> list[Panel]:
    """The same panels, with a `difference` on those of deaths and of jobs."""

    def with_view(panel: Panel) -> Panel:
        if (outcome := OUTCOMES.get(panel.name)) is None:
            return panel
        name, band = f"{outcome}_change", f"{outcome}_band"
        view = Panel(name, panel.title, CAPTIONS[outcome], partial(_figure, baseline), panel.size)
        if band in model.charts:
            view = replace(view, caption=f"{view.caption}, with its range", preview=name, data=band)
        return replace(panel, difference=view)

    return list(map(with_view, panels))


def _figure(baseline: str, chart: Chart, result: Result) -> Figure:
    """With the margins of the charts around it, so that their days line up."""
    figure = uncertainty.banded(chart, result)
    line = next(iter(chart.columns.values()))
    labels = [(baseline, 0.0, MUTED)]
    if any(line):
        labels.append(("Your scenario", line[-1], COLOURS["scenario"]))
    figure["data"].append(figures.end_labels(chart, labels, figure["layout"]["yaxis"]["range"]))
    figure["layout"]["margin"] = figures.MARGIN
    figure["layout"]["xaxis"]["zeroline"] = False
    return figure | {"grows": True}
