"""Named scenarios side by side."""

from collections.abc import Mapping

import pandas as pd
from plotly import graph_objects

from lockdownlab import display, files
from lockdownlab.catalogue import Source, model_for
from lockdownlab.runs import unlike_page
from lockdownlab.values import all_typed, frame
from service import exports
from service.decide import comparison, pins
from service.registry import NotFoundError
from service.scenario import InputError, unknown


class Comparison:
    """`table` has a row for each scenario, with the low and high ends of its ranges."""

    def __init__(self, compared: comparison.Comparison) -> None:
        self._compared = compared
        self.table = pd.DataFrame(compared.rows).set_index("name").astype(float)
        self.units = dict(comparison.units_of(compared.model))
        notes = (note for result in compared.results for note in result.notes)
        self.notes = list(dict.fromkeys(filter(None, [compared.warning, *notes])))

    def chart(self, name: str | None = None) -> pd.DataFrame:
        """The daily `deaths` or `employment` of each scenario; `output` in place of deaths where
        the model has none."""
        chart = self._compared.chart(self._known(name))
        return frame({chart.axis: chart.keys, **chart.columns})

    def figure(self, name: str | None = None) -> graph_objects.Figure:
        """The same, drawn."""
        from layouts.shared.comparison import TITLES, figure  # this loads Dash

        name = self._known(name)
        return display.as_figure(figure(self._compared, name), *TITLES[name])

    def save(self, path: files.File) -> None:
        """As .csv, .xlsx, or a .json file that the dashboard opens as pinned scenarios."""
        files.save(path, exports.FORMATS, self._compared.export)

    def __repr__(self) -> str:
        return display.as_text(*self._shown())

    def _repr_html_(self) -> str:
        return display.as_html(*self._shown())

    def _known(self, chart: str | None) -> str:
        model = self._compared.model
        if chart is not None and chart not in comparison.charts_of(model):
            raise NotFoundError(unknown("chart", chart, comparison.charts_of(model)))
        return chart or model.toll

    def _shown(self) -> tuple[str, list[str], pd.DataFrame, list[str]]:
        model, results = self._compared.model, self._compared.results
        # Each range's ends follow its figure.
        figures = [name for name in self.units if not name.endswith(("_low", "_high"))]
        order = [name + end for name in figures for end in ("", "_low", "_high")]
        table = self.table.T.reindex(order).dropna(how="all").rename_axis(columns=None)
        units = table.index.map(lambda name: self.units[name] if name in figures else "")
        table.insert(len(table.columns), "unit", units, allow_duplicates=True)
        return model.title, [unlike_page(model, *results)], table, self.notes


def compare(
    model: Source, /, scenarios: Mapping[str, Mapping[str, object]], **shared: object
) -> Comparison:
    """Compare up to five scenarios, each a name and its parameters. `shared` ones apply to all.

    compare("seir", {"Sooner": {"orders_shift": -7}, "Later": {"orders_shift": 7}}, region="NY")
    """
    found = model_for(model)
    if not (
        isinstance(scenarios, Mapping) and all(isinstance(v, Mapping) for v in scenarios.values())
    ):
        raise InputError("Give the scenarios as {NAME: {PARAMETER: VALUE}}.")
    named = ((name, all_typed({**shared, **values})) for name, values in scenarios.items())
    return Comparison(comparison.Comparison.of(found, pins.checked(found, named), found.run))
