"""Named scenarios side by side."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import orjson

from models.parameters import Parameters
from service import exports
from service.charts import Chart, rounded
from service.decide import pins
from service.decide.names import VIEW
from service.decide.pins import Pin
from service.decide.spans import SMALLEST_DEATHS
from service.decide.uncertainty import DAYS_A_MONTH
from service.model import Model
from service.result import Result
from service.scenario import InputError

RANGED = ("deaths_change", "job_months_change")
UNITS = {
    "deaths": "persons",
    "peak_deaths": "persons a day",
    "deaths_change": "persons, against the baseline",
    "job_months_change": "months of work, against the baseline",
    "job_months_per_life": "months of work lost for each life saved, or gained for each life "
    "lost; empty where there is no trade-off",
    **{
        f"{name}_{end}": f"the {end} end of the range of {name}; empty where the model has none"
        for name in RANGED
        for end in ("low", "high")
    },
}
CHARTS = {"deaths": 2, "employment": 0}
"""Each chart, and its decimals."""
OUTPUT_RANGED = ("output_change", "job_months_change")
OUTPUT_UNITS = {
    "output_change": "dollars of value added, against the baseline",
    "output_loss": "share of normal output over the run",
    "spillover_lost": "dollars lost through suppliers and customers",
    "job_months_change": UNITS["job_months_change"],
    **{
        f"{name}_{end}": f"the {end} end of the range of {name}"
        for name in OUTPUT_RANGED
        for end in ("low", "high")
    },
}
DAILY_UNITS = {"deaths": "persons a day", "output": "dollars a day", "employment": "persons"}


def units_of(model: Model) -> dict[str, str]:
    """The table's columns."""
    return UNITS if model.toll == "deaths" else OUTPUT_UNITS


def charts_of(model: Model) -> dict[str, int]:
    return CHARTS if model.toll == "deaths" else {"output": 0, "employment": 0}


@dataclass(frozen=True)
class Comparison:
    model: Model
    pins: Sequence[Pin]
    results: Sequence[Result]

    @classmethod
    def of(
        cls, model: Model, pinned: Sequence[Pin], run: Callable[[Parameters], Result]
    ) -> "Comparison":
        if not pinned:
            raise InputError("There is no scenario to compare. Give at least one pin.")
        return cls(model, pinned, [model.with_ranges(run(pin.parameters)) for pin in pinned])

    @property
    def rows(self) -> list[dict[str, Any]]:
        pairs = zip(self.pins, self.results, strict=True)
        return [{"name": pin.name, **_outcomes(self.model, result)} for pin, result in pairs]

    @property
    def units(self) -> dict[str, str]:
        further = {name: self.results[0].units[name] for name in self.model.compared}
        return units_of(self.model) | further

    @property
    def warning(self) -> str:
        views = {tuple(map(result.parameters.get, VIEW)) for result in self.results}
        if len(views) == 1:
            return ""
        return "These cover different places or periods, so their totals cannot be compared."

    @property
    def command(self) -> str:
        link = shlex.quote(pins.to_link(self.pins))
        return f"lockdownlab compare {exports.argument(self.model.name)} --link {link}"

    def chart(self, name: str) -> Chart:
        """A column for each scenario, shorter ones ending in gaps; and any baseline they share."""
        decimals = charts_of(self.model)[name]
        longest = max(self.results, key=lambda result: len(result.series[result.axis]))
        keys, columns = longest.series[longest.axis], {}
        for pin, result in zip(self.pins, self.results, strict=True):
            values = rounded(getattr(self.model.paths(result), name), decimals)
            columns[f"{name}: {pin.name}"] = values + [None] * (len(keys) - len(values))
        baselines = [getattr(self.model.paths(r), f"baseline_{name}") for r in self.results]
        if all(np.array_equal(path, baselines[0]) for path in baselines):
            columns[f"baseline_{name}"] = rounded(baselines[0], decimals)
        return Chart(longest.axis, keys, columns)

    def chart_csv(self, name: str) -> bytes:
        chart = self.chart(name)
        return exports.table_to_csv({chart.axis: chart.keys, **chart.columns}, self.about)

    @property
    def about(self) -> dict[str, str]:
        link = pins.to_link(self.pins)
        notes = dict.fromkeys(note for result in self.results for note in result.notes)
        return exports.about(self.results[0]) | {
            "scenario": f"/{self.model.name}?{link}",
            "notes": " ".join([self.warning, *notes]).strip(),
        }

    def export(self, kind: str) -> bytes:
        return {"json": self._json, "csv": self._csv, "xlsx": self._xlsx}[kind]()

    def _json(self) -> bytes:
        """It is also a file of pinned scenarios."""
        document = pins.to_document(self.model, self.pins)
        for scenario, row in zip(document["scenarios"], self.rows, strict=True):
            scenario["outcomes"] = {name: row[name] for name in self.units}
        document |= {"units": self.units, "about": self.about}
        return orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)

    def _csv(self) -> bytes:
        rows = self.rows
        columns = {name: [row[name] for row in rows] for name in rows[0]}
        return exports.table_to_csv(columns, self.about)

    def _xlsx(self) -> bytes:
        rows, book = self.rows, exports.Book()
        book.sheet("Summary", list(rows[0]), (list(row.values()) for row in rows))
        for name in charts_of(self.model):
            chart = self.chart(name)
            book.columns(name.capitalize(), {chart.axis: chart.keys, **chart.columns})
        settings = [
            [name, *(result.parameters[name] for result in self.results)]
            for name in self.results[0].parameters
        ]
        book.sheet("Parameters", ["name", *(pin.name for pin in self.pins)], settings, dated=True)
        sheets = {f"{name.capitalize()} sheet": DAILY_UNITS[name] for name in charts_of(self.model)}
        book.sheet("Units", ["name", "unit"], (self.units | sheets).items())
        about = self.about | {"command": self.command} | exports.needs(self.model.name)
        book.sheet("About", ["name", "value"], about.items())
        return book.to_bytes()


def _outcomes(model: Model, result: Result) -> dict[str, float | None]:
    paths = model.paths(result)
    deaths = float(np.sum(paths.deaths) - np.sum(paths.baseline_deaths))
    months = float(np.subtract(paths.employment, paths.baseline_employment).sum() / DAYS_A_MONTH)
    if model.toll == "output":
        figures = {name: result.summary[name] for name in OUTPUT_UNITS if name in result.summary}
        return {**figures, "job_months_change": months, **_ends(result, OUTPUT_RANGED)}
    trade_off = abs(deaths) >= SMALLEST_DEATHS and deaths * months > 0
    return {
        "deaths": float(np.sum(paths.deaths)),
        "peak_deaths": float(np.max(paths.deaths)),
        "deaths_change": deaths,
        "job_months_change": months,
        "job_months_per_life": months / deaths if trade_off else None,
        **_ends(result, RANGED),
        **{name: result.summary[name] for name in model.compared},
    }


def _ends(result: Result, names: Sequence[str]) -> dict[str, float | None]:
    return {
        f"{name}_{end}": value
        for name in names
        for end, value in zip(("low", "high"), result.ranges.get(name, (None, None)), strict=True)
    }
