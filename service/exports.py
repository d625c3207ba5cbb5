"""A result or a chart as a file. Every file carries its parameters, versions and sources."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Font

from service.charts import Chart
from service.result import Result
from service.scenario import to_query


def to_json(result: Result) -> bytes:
    return result.model_dump_json().encode() + b"\n"


def to_csv(result: Result) -> bytes:
    return _csv(result.series, result)


def chart_to_csv(chart: Chart, result: Result) -> bytes:
    return _csv({chart.axis: chart.keys, **chart.columns}, result)


def to_xlsx(result: Result) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])

    def sheet(title: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        page = workbook.create_sheet(title)
        for row in (header, *rows):
            page.append(list(row))
        for cell in page[1]:
            cell.font = Font(bold=True)
            page.column_dimensions[cell.column_letter].width = max(len(str(cell.value)) + 2, 24)
        page.freeze_panes = "A2"

    sheet("Series", list(result.series), zip(*result.series.values(), strict=True))
    sheet("Summary", ["name", "value"], result.summary.items())
    if result.states:
        sheet("States", list(result.states), zip(*result.states.values(), strict=True))
    sheet("Parameters", ["name", "value"], result.parameters.items())
    sheet("Units", ["name", "unit"], result.units.items())
    about = [
        ("scenario", _address(result)),
        *(("note", note) for note in result.notes),
        *(("source", source) for source in result.sources),
        *((f"{name} version", version) for name, version in result.versions.items()),
    ]
    sheet("About", ["name", "value"], about)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


class Format(NamedTuple):
    write: Callable[[Result], bytes]
    media_type: str


FORMATS = {
    "json": Format(to_json, "application/json"),
    "csv": Format(to_csv, "text/csv"),
    "xlsx": Format(to_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def _address(result: Result) -> str:
    return f"/{result.model}?{to_query(result.parameters)}"


def _csv(columns: Mapping[str, Sequence[Any]], result: Result) -> bytes:
    """A plain table that any reader opens: what describes it is in the first row's last cells."""
    about = {
        "scenario": [_address(result)],
        "notes": [" ".join(result.notes)],
        "sources": ["; ".join(result.sources)],
        "versions": ["; ".join(f"{name} {value}" for name, value in result.versions.items())],
    }
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow([*columns, *about])
    writer.writerows(zip_longest(*columns.values(), *about.values()))
    return stream.getvalue().encode()
