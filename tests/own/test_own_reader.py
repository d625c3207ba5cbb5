"""Files as people save them. Every table here is made up."""

import io
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from data.uploads import table
from data.uploads.decisions import Decisions, UnclearError, UploadError
from data.uploads.reader import read_outbreak
from service.own.template import template

DAYS = [date(2031, 3, 1) + timedelta(days=day) for day in range(112)]
DEATHS = [1 + round(60 * np.exp(-(((day - 50) / 20) ** 2))) for day in range(112)]
CASES = [40 * count + 7 for count in DEATHS]
ROWS = list(zip(DAYS, DEATHS, CASES, strict=True))


def text(rows=ROWS, header="date,deaths,cases", day=str, number=str, between=","):
    lines = [between.join([day(when), *map(number, counts)]) for when, *counts in rows]
    return "\n".join([header.replace(",", between), *lines]) + "\n"


def workbook(*sheets):
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def read(content, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_outbreak(content, Decisions(choices)).record


def spelt(pattern):
    return lambda day: day.strftime(pattern)


SHEET = [("date", "deaths", "cases"), *ROWS]
TOTALS = list(zip(DAYS, np.cumsum(DEATHS).tolist(), np.cumsum(CASES).tolist(), strict=True))
SAME = {
    "tabs": text(between="\t"),
    "mark": text().encode("utf-8-sig"),
    "utf-16": text(between="\t").encode("utf-16"),
    "utf-16 unmarked": text().encode("utf-16-be"),
    "code page": text(header="Date,Décès,Cas", between=";").encode("cp1252"),
    "old mac lines": text().replace("\n", "\r"),
    "decimal commas": text(between=";", number=lambda n: f"{n},0"),
    "thousands commas": text(number=lambda n: f'"{n:,}"'),
    "thousands points": text(between=";", number=lambda n: f"{n:,}".replace(",", ".")),
    "thousands spaces": text(number=lambda n: f"{n:,}".replace(",", "\u202f")),
    "title": "Our outbreak, so far\nUpdated,2031-07-01\n\n" + text(),
    "empty rows": text().replace("\n", "\n,,\n\n"),
    "footer": text() + f"Total,{sum(DEATHS)},{sum(CASES)}\nSource: made up\n",
    "capitals": text(header=" DATE ,Deaths,CASES"),
    "newest first": text(ROWS[::-1]),
    "repeated row": text([*ROWS, ROWS[5]]),
    "day first": text(day=spelt("%d/%m/%Y")),
    "month first": text(day=spelt("%m/%d/%y")),
    "month names": text(day=spelt('"%a, %B %d, %Y"')),
    "times": text(day=spelt("%Y-%m-%dT00:00:00Z")),
    "serials": text(day=lambda day: str((day - date(1899, 12, 30)).days)),
    "running totals": text(TOTALS),
    "xlsx": workbook(SHEET),
    "xlsx with notes": workbook([["Read me"]], [["A title"], [], *SHEET]),
}


@pytest.mark.parametrize("name", SAME)
def test_a_file_reads_the_same_however_it_was_saved(name):
    record = read(SAME[name])
    assert (record.first_day, record.deaths, record.cases) == (DAYS[0], DEATHS, CASES)


@pytest.mark.parametrize(("header", "row"), [("week ending", 6), ("week starting", 0)])
def test_weekly_counts_are_spread_over_their_weeks(header, row):
    weeks = np.reshape(DEATHS, (-1, 7)).sum(axis=1)
    record = read(text(zip(DAYS[row::7], weeks, strict=True), f"{header},deaths"))
    assert record.first_day == DAYS[0]
    assert record.deaths == pytest.approx(np.repeat(weeks / 7, 7), abs=0.011)


def test_gaps_lose_no_deaths_whether_or_not_the_next_report_catches_up():
    kept = [day for day in range(112) if day % 7 not in (2, 3)]
    totals = [TOTALS[day] for day in kept]
    late = zip([row[0] for row in totals], np.diff([0, *(row[1] for row in totals)]), strict=True)
    assert sum(read(text(totals)).deaths) == pytest.approx(sum(DEATHS))
    assert sum(read(text(late, "date,deaths")).deaths) == pytest.approx(sum(DEATHS))
    lost = text([ROWS[day] for day in kept])
    assert sum(read(lost, deaths_gaps="unknown").deaths) == pytest.approx(sum(DEATHS), rel=0.01)
    assert sum(read(lost).deaths) == pytest.approx(sum(DEATHS[d] for d in kept))


def test_a_downward_revision_gives_no_negative_day_and_keeps_the_last_total():
    record = read(text([(d, n - 300 * (d > DAYS[60]), c) for d, n, c in TOTALS]))
    assert min(record.deaths) >= 0
    assert sum(record.deaths) == pytest.approx(sum(DEATHS) - 300)


def test_a_total_that_opens_in_mid_epidemic_is_not_one_days_deaths():
    record = read(text(TOTALS[45:], "date,total deaths,total cases"))
    assert record.deaths[0] == pytest.approx(DEATHS[45], rel=0.2)
    assert record.deaths_before + sum(record.deaths) == pytest.approx(sum(DEATHS))


def test_orders_and_employment_are_read_from_the_template():
    record = read(template())
    assert record.orders["home"] == [(date(2030, 2, 8), date(2030, 3, 22))]
    assert record.orders["mask"] == []
    assert record.employment[:2] == [949_996, None]


TWO_REGIONS = "date,region,deaths\n" + "".join(
    f"{day},Nord,{n}\n{day},Süd,{2 * n}\n" for day, n, _ in ROWS
)
MONTHLY = "date,new deaths\n" + "".join(f"{n:02}/04/2020,{n}0\n" for n in range(1, 13))


@pytest.mark.parametrize(
    ("content", "asked", "answer", "deaths"),
    [
        (TWO_REGIONS, "region", "SÜD", 2 * sum(DEATHS)),
        (MONTHLY, "date_order", "mdy", 780),
        (text(ROWS[:40], "date,deaths,other"), "deaths_are", "new", sum(DEATHS[:40])),
        (text(number=lambda n: f"{n % 999 + 1}.000"), "decimal", "point", sum(DEATHS) + 112),
        (text(header="date,deaths (a),deaths (b)"), "deaths", "deaths (b)", sum(CASES)),
        (workbook(SHEET, SHEET[:60]), "sheet", "Sheet", sum(DEATHS)),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_what_is_ambiguous_is_asked(content, asked, answer, deaths):
    with pytest.raises(UnclearError) as raised:
        read(content)
    assert raised.value.decision.name == asked
    assert sum(read(content, **{asked: answer}).deaths) == pytest.approx(deaths, rel=0.01)


def test_a_code_page_is_shown_and_can_be_corrected():
    content = TWO_REGIONS.replace("Süd", "Юг").encode("cp1251")
    decisions = Decisions({"region": "Nord"})
    read_outbreak(content, decisions)
    assert (decisions.made[0].name, decisions.made[0].value) == ("encoding", "cp1252")
    assert sum(read(content, encoding="cp1251", region="Юг").deaths) == 2 * sum(DEATHS)


def packed(size, declared=None):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * size)
        archive.infolist()[0].file_size = declared or size
    return stream.getvalue()


REFUSED = {
    "empty": lambda: b"",
    "larger than 10 MB": lambda: b"x" * (table.MAX_BYTES + 1),
    "more than 200,000 rows": lambda: "date,deaths\n" + "2031-03-01,1\n" * (table.MAX_ROWS + 1),
    "more than 200 columns": lambda: text(header="date" + ",x" * 200),
    "unpacks to 31 MB": lambda: packed(31_000_000),
    "or it is damaged": lambda: packed(31_000_000, declared=100),
    "not text": lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on",
    "No column of dates": lambda: "a,b\n1,2\n",
    "Line 3, column 'deaths': 'many'": lambda: text().replace("03-02,1,", "03-02,many,"),
    "Line 3: '2031-02-30' is not a date": lambda: text().replace("03-02", "02-30"),
    "Line 3 opens a quotation mark": lambda: text().replace("03-02,", '03-02,"'),
    "more cells than the header": lambda: text(number=lambda n: f"{n:,}"),
    "are both for 2031-03-01": lambda: text([*ROWS, (DAYS[0], 5, 5)]),
    "mistyped year": lambda: text().replace("2031-03-02", "2013-03-02"),
    "must cover 21": lambda: text(ROWS[:10], "date,new deaths,new cases"),
    "must be 1 or yes": lambda: text(header="date,deaths,lockdown"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(UploadError, match=cause):
        read(REFUSED[cause]())


@given(st.sampled_from(list(SAME)), st.data())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(name, data):
    content = bytearray(SAME[name].encode() if isinstance(SAME[name], str) else SAME[name])
    pieces = st.binary(max_size=4) | st.text('0123456789,;."-/e\n', max_size=8).map(str.encode)
    for _ in range(data.draw(st.integers(1, 4))):
        place = data.draw(st.integers(0, len(content)))
        content[place : place + data.draw(st.sampled_from([0, 1, 9, 9999]))] = data.draw(pieces)
    try:
        record = read(bytes(content))
    except UploadError:
        return
    assert min(record.deaths or record.cases) >= 0
