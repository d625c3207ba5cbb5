"""Files as a spreadsheet and a script meet them."""

import codecs
import io
import json
import shlex
import shutil
from datetime import date

import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from benchmarks.harness import ROOT

REGION = ROOT / "tests/fixtures/regions/v1-made-up.json"


def sheet(content, name):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name).to_python()


def test_dates_are_dates_and_a_name_that_looks_like_one_is_not(client):
    run = client.get("/api/v1/run/seir.xlsx?end=2020-05-31&ranges=false").data
    assert sheet(run, "Series")[-1][0] == date(2020, 5, 31)
    assert dict(sheet(run, "Parameters"))["end"] == date(2020, 5, 31)
    compared = client.get("/api/v1/compare/seir.xlsx?pin=2020-03-01;end:2020-05-31").data
    assert sheet(compared, "Deaths")[-1][0] == date(2020, 5, 31)
    assert ["end", date(2020, 5, 31)] in sheet(compared, "Parameters")
    assert sheet(compared, "Summary")[1][0] == sheet(compared, "Parameters")[0][1] == "2020-03-01"


def test_a_name_that_looks_like_an_error_stays_text(client):
    content = client.get("/api/v1/compare/distancing.xlsx?pin=%23N/A;&pin=%23REF!;").data
    assert [row[0] for row in sheet(content, "Summary")[1:]] == ["#N/A", "#REF!"]
    book = load_workbook(io.BytesIO(content))
    assert "e" not in {cell.data_type for page in book for row in page for cell in row}


@pytest.mark.parametrize("route", ["compare/distancing.csv", "compare/distancing/deaths.csv"])
def test_a_csv_has_a_byte_order_mark_only_if_asked(client, route):
    plain = client.get(f"/api/v1/{route}?pin=Zürich;").data
    assert "Zürich".encode() in plain
    assert plain[:1].isalpha()
    assert client.get(f"/api/v1/{route}?pin=Zürich;&bom=true").data == codecs.BOM_UTF8 + plain


@pytest.mark.parametrize(
    ("route", "query"), [("export", "days_ahead=30"), ("compare", "pin=Ahead;days_ahead:30")]
)
def test_the_command_in_an_own_data_workbook_reproduces_it(
    client, command, tmp_path, monkeypatch, route, query
):
    asked = {"region": json.loads(REGION.read_text()), "query": query}
    about = dict(sheet(client.post(f"/_own/{route}/xlsx", json=asked).data, "About"))
    words = shlex.split(about["command"])
    assert words[2] in about["the command needs"]
    shutil.copy(REGION, tmp_path / words[2])
    monkeypatch.chdir(tmp_path)
    expected = client.post(f"/_own/{route}/json", json=asked).json
    assert json.loads(command(*words[1:]).stdout) == expected
