"""A result or a chart as a file. Every file carries its parameters, versions and sources."""

import csv
import io
import re
import shlex
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from itertools import zip_longest
from typing import Any, NamedTuple

from service import turns
from service.charts import Chart
from service.result import Result
from service.scenario import spelt, to_query

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
ISO_DATE = re.compile(r"(19|[2-9]\d)\d\d-\d\d-\d\d")
"""Excel has no dates before 1900."""
REGION_FILE = "lockdownlab-region.json"


class Book:
    """An Excel workbook in which text stays text, even if it looks like a formula or an error."""

    def __init__(self) -> None:
        from openpyxl import Workbook  # slow to import, and seldom needed

        self._workbook = Workbook()
        self._workbook.remove(self._workbook.worksheets[0])

    def sheet(
        self, title: str, header: Sequence[str], rows: Iterable[Sequence[Any]], dated: bool = False
    ) -> None:
        """If `dated`, the rows hold no text of a user's, and their ISO dates become dates."""
        from openpyxl.styles import Font

        page = self._workbook.create_sheet(title)
        for number, row in enumerate((header, *rows), 1):
            turns.give_way()
            for column, value in enumerate(row, 1):
                if dated and number > 1 and isinstance(value, str) and ISO_DATE.fullmatch(value):
                    value = date.fromisoformat(value)
                cell = page.cell(number, column, value)
                if isinstance(value, str) and value.startswith((*FORMULA_STARTS, "#")):
                    cell.data_type, cell.quotePrefix = "s", True
        for cell in page[1]:
            cell.font = Font(bold=True)
            page.column_dimensions[cell.column_letter].width = max(len(str(cell.value)) + 2, 24)
        page.freeze_panes = "A2"

    def columns(self, title: str, columns: Mapping[str, Sequence[Any]]) -> None:
        self.sheet(title, list(columns), zip(*columns.values(), strict=True), dated=True)

    def to_bytes(self) -> bytes:
        stream = io.BytesIO()
        with turns.stepping_aside():
            self._workbook.save(stream)
        return stream.getvalue()


def to_json(result: Result) -> bytes:
    return result.model_dump_json().encode() + b"\n"


def to_csv(result: Result) -> bytes:
    ends = (f"{name} {low:.6g} to {high:.6g}" for name, (low, high) in result.ranges.items())
    ranges = {"ranges": "; ".join(ends)} if result.ranges else {}
    return table_to_csv(result.series, about(result) | ranges | _intervals(result))


def _intervals(result: Result) -> dict[str, str]:
    """A forecast in one cell, as its weeks are not the table's days."""
    weeks: dict[str, dict[Any, Any]] = {}
    names = ("target", "target_end_date", "output_type_id", "value")
    for target, end, level, value in zip(*(result.forecast.get(n, ()) for n in names), strict=True):
        weeks.setdefault(f"{target} to {end}", {})[level] = value
    texts = [
        f"{week}: median {at[0.5]}, 50% {at[0.25]} to {at[0.75]}, 95% {at[0.025]} to {at[0.975]}"
        for week, at in weeks.items()
    ]
    return {"forecast": "; ".join(texts)} if texts else {}


def chart_to_csv(chart: Chart, result: Result) -> bytes:
    return table_to_csv({chart.axis: chart.keys, **chart.columns}, about(result))


def to_xlsx(result: Result) -> bytes:
    book = Book()
    book.columns("Series", result.series)
    summary = [(name, value, result.units.get(name)) for name, value in result.summary.items()]
    book.sheet("Summary", ["name", "value", "unit"], summary)
    if result.ranges:
        ranges = [(name, *ends) for name, ends in result.ranges.items()]
        book.sheet("Ranges", ["name", "low", "high"], ranges)
    if result.forecast:
        book.columns("Forecast", result.forecast)
    if result.states:
        book.columns("States", result.states)
    book.sheet("Parameters", ["name", "value"], result.parameters.items(), dated=True)
    book.sheet("Units", ["name", "unit"], result.units.items())
    rows = [
        ("scenario", about(result)["scenario"]),
        ("command", command(result.model, result.parameters)),
        *needs(result.model).items(),
        *(("note", note) for note in result.notes),
        *(("source", source) for source in result.sources),
        *((f"{name} version", version) for name, version in result.versions.items()),
    ]
    book.sheet("About", ["name", "value"], rows)
    return book.to_bytes()


class Format(NamedTuple):
    write: Callable[[Result], bytes]
    media_type: str


FORMATS = {
    "json": Format(to_json, "application/json"),
    "csv": Format(to_csv, "text/csv"),
    "xlsx": Format(to_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def argument(model_name: str) -> str:
    """What the command calls a model. A user's own is the file that its page saves."""
    return REGION_FILE if model_name == "own" else model_name


def needs(model_name: str) -> dict[str, str]:
    """What a workbook's command cannot run without."""
    text = f"Your fitted region, saved as {REGION_FILE}. If it has another name, put that instead."
    return {"the command needs": text} if argument(model_name) == REGION_FILE else {}


def command(model_name: str, values: Mapping[str, Any]) -> str:
    options = [word for k, v in values.items() for word in ("--set", f"{k}={spelt(v)}")]
    return shlex.join(["lockdownlab", "run", argument(model_name), *options])


def about(result: Result) -> dict[str, str]:
    return {
        "scenario": f"/{result.model}?{to_query(result.parameters)}",
        "notes": " ".join(result.notes),
        "sources": "; ".join(result.sources),
        "versions": "; ".join(f"{name} {value}" for name, value in result.versions.items()),
    }


def as_text(value: Any) -> Any:
    """For a CSV: spreadsheets would run such text as a formula, but not after an apostrophe."""
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value


def table_to_csv(columns: Mapping[str, Sequence[Any]], described: Mapping[str, str]) -> bytes:
    """A plain table that any reader opens: what describes it is in the first row's last cells."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    rows = zip_longest(*columns.values(), *([text] for text in described.values()))
    writer.writerows(map(as_text, row) for row in ([*columns, *described], *rows))
    return stream.getvalue().encode()
