"""Workbooks: read as other readers read them, and refused before they cost much."""

import io
import tracemalloc
import zipfile
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900
from python_calamine import load_workbook

from benchmarks.workbooks import PLAIN, honest, workbook
from data.uploads import sheets
from data.uploads.archive import Archive
from data.uploads.decisions import Decisions, UploadError
from data.uploads.table import Native, read_rows


def read(content, checkpoint=lambda: None):
    return dict(read_rows(content, Decisions(), checkpoint))


WORDS = st.text("abü&<>\"' 1", min_size=1).map(str.strip).filter(bool)
DAYS = st.dates(date(1905, 1, 1), date(2200, 1, 1))
VALUES = st.none() | WORDS | DAYS | st.booleans() | st.integers(-(10**9), 10**9)


@given(st.lists(st.lists(VALUES, max_size=6), max_size=6), st.booleans())
def test_what_a_library_wrote_is_read_back_and_both_parsers_agree(rows, mac):
    book, stream = Workbook(), io.BytesIO()
    book.epoch = CALENDAR_MAC_1904 if mac else CALENDAR_WINDOWS_1900
    for row in [*rows, [0.25, "#REF!", datetime(2020, 3, 1, 23, 59)]]:
        book.active.append(row)
    book.save(stream)

    def filled(table):
        return {
            (line, column): str(value)
            for line, row in table
            for column, value in enumerate(row)
            if value not in (None, "")
        }

    written = enumerate([*rows, ["0.25", "#REF!", "2020-03-01"]], 1)
    assert filled(read(stream.getvalue()).items()) == filled(written)
    part = Archive(stream.getvalue(), lambda: None), "xl/worksheets/sheet1.xml"
    assert list(sheets.items(*part)) == list(sheets.parsed(*part))


def test_a_long_sheet_is_read_as_calamine_reads_it_without_the_slow_parser(monkeypatch):
    monkeypatch.delattr(sheets, "parsed")
    content = honest(regions=3)
    theirs = load_workbook(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    ours = read(content)
    assert list(ours.values()) == [[str(v).removesuffix(".0") for v in row] for row in theirs]
    assert isinstance(ours[2][2], Native)


def test_the_parser_takes_over_in_mid_sheet_and_loses_nothing():
    rows = "".join(f'<row r="{n}"><c r="A{n}"><v>{n}</v></c></row>' for n in range(1, 2001))
    rich = "<is><r><t>To</t></r><r><t>kyo</t></r><rPh><t>too</t></rPh></is>"
    rows += f'<row>\n<c t="inlineStr">{rich}</c><c><f>1+1</f><v>2</v></c></row>'
    assert read(workbook(rows)) == {n: [str(n)] for n in range(1, 2001)} | {2001: ["Tokyo", "2"]}


def test_a_far_row_and_far_empty_cells_cost_nothing():
    rows = '<row r="1048576"><c r="B1048576"><v>1</v></c><c r="XFD1048576" s="1"/></row>'
    assert read(workbook(rows)) == {1048576: ["", "1"]}


def test_a_sheet_that_is_too_wide_does_not_spoil_the_others():
    book, stream = Workbook(), io.BytesIO()
    book.active.append([1] * 300)
    book.create_sheet("Narrow").append([2])
    book.save(stream)
    assert read_rows(stream.getvalue(), Decisions({"sheet": "Narrow"}), lambda: None) == [
        (1, ["2"])
    ]


def many_parts():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for number in range(2001):
            archive.writestr(str(number), "")
    return stream.getvalue()


ENTITY = '<!DOCTYPE worksheet [<!ENTITY a "aaaaaaaaaa">]>'
COSTLY = [
    ("more than 3,000,000 cells", lambda: workbook(f"<row>{'<c/>' * 7_000_000}</row>")),
    ("overlong row", lambda: workbook(f"<row>{'<c/>' * 2_000_000}</row>")),
    ("overlong row", lambda: workbook("<a>" * 5_000_000)),
    ("overlong row", lambda: workbook("", f"<si><t>{'a' * 20_000_000}</t></si>")),
    ("50,000 styles", lambda: workbook("", styles=PLAIN * 60_000)),
    ("200 columns", lambda: workbook('<row r="9"><c r="XFD9"><v>1</v></c></row>')),
    ("2,000 parts", many_parts),
    ("damaged", lambda: workbook("".join(f"<a{n}/>" for n in range(100_000)))),
    (
        "damaged",
        lambda: workbook('<row r="1"><c r="A1" t="str"><v>&a;</v></c></row>', before=ENTITY),
    ),
    ("longer than 500,000", lambda: b"," * 10_000_000),
    ("longer than 500,000", lambda: b"a,b\n" * 200 + (b'"\n"' + b"," * 100_000) * 90),
]


@pytest.mark.parametrize(("cause", "make"), COSTLY)
def test_a_costly_file_is_refused_in_little_memory(cause, make):
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(UploadError, match=cause):
            read(content)
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()


def test_equal_cells_share_memory_and_none_grows_past_the_limit():
    rows = read(("Zürich," + "\ufdfa" * 150 + "\n").encode() * 2)
    assert rows[1][0] is rows[2][0]
    assert len(rows[1][1]) <= 200


def test_a_busy_server_is_not_reported_as_a_damaged_workbook():
    class BusyError(Exception):
        pass

    def give_up():
        raise BusyError

    with pytest.raises(BusyError):
        read(honest(1, 30), give_up)
