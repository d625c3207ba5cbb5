"""One scenario."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

import pandas as pd
from plotly import graph_objects

from lockdownlab import display, files
from lockdownlab.catalogue import Source, model_for
from lockdownlab.values import all_typed, frame
from service import exports
from service.model import Model
from service.registry import NotFoundError, folder
from service.result import Result
from service.scenario import parse, spelt, unknown

if TYPE_CHECKING:
    from layouts.shared.page import Page
    from layouts.shared.panel import Panel


class Run:
    """A scenario's result. Its attributes are the keys of a run over HTTP, and its `headline`.

    `series` and `states` are DataFrames. `ranges` holds the lowest and highest value of a figure
    over the reasonable readings of the evidence. `forecast` is empty but for a fitted region.
    """

    def __init__(self, model: Model, result: Result, page: Callable[[], "Page"]) -> None:
        self._model, self._result, self._page = model, result, page
        own = result.model_copy(deep=True)  # so that a user's edits reach no figure or file
        self.model, self.parameters = own.model, own.parameters
        self.summary, self.ranges, self.units = own.summary, own.ranges, own.units
        self.series, self.states = frame(own.series), frame(own.states)
        self.forecast = frame(own.forecast)
        self.notes, self.sources, self.versions = own.notes, own.sources, own.versions
        self.headline = model.headline(result)

    @property
    def charts(self) -> list[str]:
        """The names that `figure` and `chart` take."""
        return list(self._panels)

    def chart(self, name: str) -> pd.DataFrame:
        """The numbers behind a figure, rounded as drawn."""
        chart = self._model.charts[self._panel(name).chart](self._result)
        return frame({chart.axis: chart.keys, **chart.columns})

    def figure(self, name: str | None = None) -> graph_objects.Figure:
        """One of the dashboard's charts, by default its first."""
        panel = self._panel(name or self.charts[0])
        drawn = panel.figure(self._model.charts[panel.chart](self._result), self._result)
        return display.as_figure(drawn, panel.title, panel.caption)

    def save(self, path: files.File) -> None:
        """As .json, .csv or .xlsx, with the parameters, notes, sources and versions."""
        files.save(path, exports.FORMATS, lambda kind: exports.FORMATS[kind].write(self._result))

    def __repr__(self) -> str:
        return display.as_text(*self._shown())

    def _repr_html_(self) -> str:
        return display.as_html(*self._shown())

    @property
    def _panels(self) -> dict[str, "Panel"]:
        return {panel.name: panel for panel in self._page().all_panels}

    def _panel(self, name: str) -> "Panel":
        if name not in self._panels:
            raise NotFoundError(unknown("chart", name, self._panels))
        return self._panels[name]

    def _shown(self) -> tuple[str, list[str], pd.DataFrame, list[str]]:
        table = pd.DataFrame({"value": self.summary})
        if self.ranges:
            table = table.join(pd.DataFrame(self.ranges, ["low", "high"]).T)
        table["unit"] = [self.units.get(name, "") for name in self.summary]
        lines = [self._model.range_sentence(self._result), unlike_page(self._model, self._result)]
        return self.headline, lines, table, self.notes


def unlike_page(model: Model, *results: Result) -> str:
    """Which defaults are in use where the evidence supports another value."""
    defaults = model.parameters.defaults()
    unlike = [
        f"{name}={spelt(defaults[name])} (not {spelt(value)})"
        for name, value in model.assumed.items()
        if any(value != result.parameters[name] == defaults[name] for result in results)
    ]
    advice = f"Some defaults differ from what the dashboard assumes: {', '.join(unlike)}."
    return f"{advice} See lockdownlab.assumed." if unlike else ""


def run(model: Source, /, *, ranges: bool = True, **parameters: object) -> Run:
    """Run one scenario. `parameters(model)` lists what can be set.

    What is left out keeps its default; `assumed(model)` gives the dashboard's starting point.
    Ranges take dozens of runs, and `ranges=False` leaves them out. Raises `InputError`, naming the
    parameter, the value and what is allowed.
    """
    found = model_for(model)
    result = found.run(parse(found, all_typed(parameters)))
    page = getattr(model, "page", partial(_page_of, found.name))
    return Run(found, found.with_ranges(result) if ranges else result, page)


def _page_of(name: str) -> "Page":
    return getattr(import_module(f"layouts.{folder(name)}"), f"{folder(name).upper()}_PAGE")
