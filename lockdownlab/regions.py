"""A user's own outbreak, fitted."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from data.regions import MAX_FILE_BYTES, FittedRegion, read_region
from data.uploads.decisions import Decisions, UnclearError, UploadError
from data.uploads.reader import read_outbreak
from data.uploads.table import MAX_BYTES
from lockdownlab import display, files
from lockdownlab.runs import Run, run
from lockdownlab.values import all_typed, as_typed
from service.own.forecast import checked_weeks
from service.own.inputs import check_choices, outbreak_from
from service.own.model import forecast_run, model_of, read_bytes
from service.own.notes import fit_sentence
from service.own.pathogens import starting_values
from service.own.region import fit_outbreak
from service.readings import as_argument, remedy
from service.scenario import InputError

if TYPE_CHECKING:
    from layouts.shared.page import Page


class Region:
    """It stands in for a model's name in `run`, `sweep`, `compare`, `parameters` and `assumed`.

    `quality` says how well the fit follows the record, `columns` how each column was read, and
    `notes` what else was chosen or skipped in reading.
    """

    def __init__(
        self,
        fitted: FittedRegion,
        columns: Mapping[str, str] | None = None,
        notes: Sequence[str] = (),
    ) -> None:
        self.fitted, self.model = fitted, model_of(fitted)
        self.name, self.population = fitted.name, fitted.population
        self.columns, self.notes = dict(columns or {}), list(notes)
        self.quality = fit_sentence(fitted, self.model.run(self.model.parameters()))

    def run(self, *, ranges: bool = True, **parameters: object) -> Run:
        """Replay the record under other orders, or look ahead with `days_ahead`."""
        return run(self, ranges=ranges, **parameters)

    def forecast(self, weeks: int = 4) -> pd.DataFrame:
        """Weekly deaths if nothing changes, as quantiles in the hubverse's long form.

        A record without deaths gets a forecast of cases. The caveats are in `attrs["notes"]`.
        """
        columns, notes = forecast_run(self.fitted, checked_weeks(as_typed(weeks)))
        table = pd.DataFrame(columns)
        for name in ("reference_date", "target_end_date"):
            table[name] = pd.to_datetime(table[name])
        table.attrs["notes"] = notes
        return table

    def save(self, path: files.File) -> None:
        """As a .json file, which `load_region`, the page and the command all open."""
        files.save(path, ["json"], lambda _: self.fitted.to_bytes())

    def page(self) -> "Page":
        """What a run's figures are drawn by."""
        from layouts.own.controls import page_for  # this loads Dash

        return page_for(self.fitted, self.model)

    def __repr__(self) -> str:
        return display.as_text(*self._shown())

    def _repr_html_(self) -> str:
        return display.as_html(*self._shown())

    def _shown(self) -> tuple[str, list[str], pd.DataFrame, list[str]]:
        record = self.fitted.record
        facts = {"record": f"{record.first_day} to {record.last_day}"}
        facts |= {f"column {name!r}": use for name, use in self.columns.items()}
        title = f"{self.name or 'Your region'}: {self.population:,} people"
        return title, [self.quality], pd.DataFrame({"": facts}), self.notes


def fit(
    table: pd.DataFrame | pd.Series | files.File,
    population: int | float | str,
    *,
    region: str | None = None,
    start: object = None,
    end: object = None,
    name: str | None = None,
    orders: Mapping[str, Iterable[tuple[object, object]]] | None = None,
    pathogen: str | None = None,
    disease: Mapping[str, object] | None = None,
    read: Mapping[str, str] | None = None,
) -> Region:
    """Fit the seir model to dates with deaths, cases or both: a DataFrame, or a CSV or xlsx file.

    `region` picks one of several in the table, and `start` and `end` the dates of the first and
    last rows to fit. `orders` gives the days of issue and lifting, as in
    `{"home": [("2020-03-23", None)]}`. `pathogen` starts the disease from one of the plan model's,
    and `disease` edits it. `read` answers or corrects a choice made in reading, as in
    `{"deaths_are": "total"}`.
    """
    named = {"region": region, "from": start, "to": end}
    given = all_typed({**(read or {}), **{k: v for k, v in named.items() if v is not None}})
    check_choices(given)
    if isinstance(table, pd.Series):
        table = table.to_frame()
    if isinstance(table, pd.DataFrame):
        # pandas writes a decimal point, so 1.234 is not in doubt.
        if any(map(pd.api.types.is_float_dtype, table.dtypes)):
            given.setdefault("decimal", "point")
        labelled = any(table.index.names) or not pd.api.types.is_integer_dtype(table.index)
        # A header with a blank in it may not be taken for one.
        table = table.rename_axis([name or "index" for name in table.index.names])
        content = table.to_csv(index=labelled, float_format="%.15g").encode()
    else:
        content = read_bytes(files.as_path(table), MAX_BYTES)
    decisions = Decisions(
        given, file_name="" if isinstance(table, pd.DataFrame) else Path(table).name
    )
    try:
        reading = read_outbreak(content, decisions)
    except UnclearError as error:
        raise InputError(f"{error} Give {remedy(error, as_argument)}.") from None
    except UploadError as error:
        raise InputError(str(error)) from None
    windows = {order: _days(order, spans) for order, spans in (orders or {}).items()}
    people, biology = as_typed(population), all_typed(disease or {})
    if pathogen is not None:
        biology = all_typed(starting_values(pathogen)) | biology
    outbreak = outbreak_from(reading.record, name or reading.region, people, biology, windows)
    chosen = [
        f"{item.label}: {item.answer}."
        for item in decisions.made
        if item.value and item.value not in ("none", *reading.columns)
    ]
    notes = [*chosen, *decisions.notes, *map(str, reading.accounts)]
    return Region(fit_outbreak(outbreak), reading.columns, notes)


def load_region(path: files.File) -> Region:
    """Open what `Region.save`, the page or `lockdownlab fit` saved."""
    try:
        return Region(read_region(read_bytes(Path(path).expanduser(), MAX_FILE_BYTES)))
    except UploadError as error:
        raise InputError(f"{path}: {error}") from None


def _days(order: str, spans: Iterable[tuple[object, object]]) -> list[tuple[str, str]]:
    try:
        return [(as_typed(issued), as_typed(lifted)) for issued, lifted in spans]
    except (TypeError, ValueError):
        raise InputError(f"The {order} order must be a list of (issued, lifted) dates.") from None
