"""A table's total survives every form that it can be written in. All figures are made up."""

from datetime import date, timedelta
from itertools import accumulate

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.uploads import across
from data.uploads.decisions import Decisions, UnclearError, UploadError
from data.uploads.reader import read_outbreak


def lines(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def down(header, row):
    """`row` makes a list of rows from a day and its count."""
    return lambda pairs: lines([header], *(own for pair in pairs for own in row(*pair)))


def dates_across(pairs):
    days, counts = zip(*pairs, strict=True)
    totals = list(accumulate(counts))
    return lines(
        ["county", "state", "Lat", *(f"{day.month}/{day.day}/{day.year}" for day in days)],
        ["Avon", "North", 1.5, *(total // 3 for total in totals)],
        ["Brill", "North", 2.5, *(total - total // 3 for total in totals)],
        ["Avon", "South", 3.5, *totals],
    )


def swapped(day):
    return f"{day:%m/%d/%Y}" if day.day <= 12 else f"{day:%d/%m/%Y}"


FORMS = {
    "dates across": (dates_across, {"region": "North", "deaths_are": "total"}),
    "a row a person": (
        down("sex,date of death", lambda day, n: [("f", day)] * n),
        {},
    ),
    "measure and value": (
        down("date,metric,value", lambda d, n: [(d, "new deaths", n), (d, "tests", 99)]),
        {},
    ),
    "dates in parts": (
        down("Jahr,Monat,Tag,neue Tote", lambda d, n: [(*d.timetuple()[:3], n)]),
        {},
    ),
    "parts with a point": (
        down("year,month,day,new deaths", lambda d, n: [map(float, (*d.timetuple()[:3], n))]),
        {},
    ),
    "measures above a footer": (
        lambda pairs: FORMS["measure and value"][0](pairs) + b"Total,,9999\n",
        {},
    ),
    "months by name": (
        down("day,month,year,new deaths", lambda d, n: [(d.day, f"{d:%B}", d.year, n)]),
        {},
    ),
    "a region under any header": (
        down("x,date,new deaths", lambda d, n: [(7, d, n), (8, d, 5)]),
        {"region": "7"},
    ),
    "regions added up": (
        down("date,region,new deaths", lambda d, n: [(d, "a", n // 2), (d, "b", n - n // 2)]),
        {"region": "all"},
    ),
    "groups and their total": (
        down("date,sex,new deaths", lambda d, n: [(d, "f", n), (d, "m", 0), (d, "All", n)]),
        {},
    ),
    "quiet days left out": (down("date,new deaths", lambda d, n: [(d, n)] * (n > 0)), {}),
    "swapped": (down("date,new deaths", lambda d, n: [(swapped(d), n)]), {}),
    "Spanish": (down("Fecha,Fallecidos nuevos", lambda d, n: [(f"{d:%d-%m-%Y}", n)]), {}),
    "Japanese": (down("日付,新規死亡者数", lambda d, n: [(f"{d:%Y年%m月%d日}", n)]), {}),
    "Russian": (down("Дата,Новые смерти", lambda d, n: [(f"{d:%d.%m.%Y}", n)]), {}),
}
DAYS = st.dates(date(1990, 1, 1), date(2060, 1, 1))
COUNTS = st.lists(st.integers(0, 30), min_size=36, max_size=60).map(
    lambda counts: [2, 1, 3, 1, *counts, 4]
)
QUICK = settings(max_examples=12)


def dated(first, counts, step=1):
    return [(first + timedelta(days=step * day), n) for day, n in enumerate(counts)]


def read(content, file_name="", **choices):
    decisions = Decisions(choices, file_name=file_name)
    return read_outbreak(content, decisions), " ".join(decisions.notes)


@pytest.mark.parametrize("form", FORMS)
@QUICK
@given(DAYS, COUNTS)
def test_a_total_survives_each_form(form, first, counts):
    write, choices = FORMS[form]
    reading, _ = read(write(dated(first, counts)), **choices)
    (account,) = reading.accounts
    assert (account.in_file, account.fitted) == pytest.approx((sum(counts), sum(counts)))
    assert reading.record.last_day == first + timedelta(days=len(counts) - 1)
    if form == "quiet days left out":
        assert sum(reading.record.deaths) == pytest.approx(sum(counts))
    else:
        assert reading.record.deaths == counts


@pytest.mark.parametrize("spelling", ["%G%V", "%G-%V", "%G-W%V", "KW %V/%G", "%G,%V", "across"])
@QUICK
@given(DAYS, COUNTS)
def test_a_total_survives_numbered_weeks(spelling, day, counts):
    monday = day - timedelta(days=day.weekday())
    weeks = dated(monday, counts, 7)
    if spelling == "across":
        content = lines(["", *(f"{d:%G-%V}" for d, _ in weeks)], ["Avon", *counts])
    else:
        header = "year,week,deaths" if "," in spelling else "week,deaths"
        content = down(header, lambda d, n: [(d.strftime(spelling), n)])(weeks)
    record = read(content, deaths_are="new")[0].record
    assert (record.first_day, record.days) == (monday, 7 * len(counts))
    assert sum(record.deaths) == pytest.approx(sum(counts))


@settings(max_examples=40)
@given(DAYS, COUNTS, st.integers(1, 9), st.integers(1, 9), st.integers(0, 99), st.booleans())
def test_every_count_is_fitted_or_accounted_for(first, counts, early, late, undated, totals):
    counts[20] += 1
    pairs = dated(first, accumulate(counts) if totals else counts)
    content = lines(["date", "deaths"], *pairs, ["unknown", undated])
    bounds = {"from": str(pairs[early][0]), "to": str(pairs[-1 - late][0])}
    reading, _ = read(content, deaths_are="total" if totals else "new", **bounds)
    (account,) = reading.accounts
    assert reading.record.deaths == counts[early:-late]
    assert account.in_file == sum(counts) + undated
    assert account.differences["undated"] == undated
    assert account.differences["before the first day"] == sum(counts[:early])
    assert account.differences["after the last day"] == sum(counts[-late:])


WAVE = dated(date(2031, 3, 1), [5 + day % 7 for day in range(42)])
TOTAL = sum(n for _, n in WAVE)
RUNNING = list(zip((day for day, _ in WAVE), accumulate(n for _, n in WAVE), strict=True))


def test_a_part_that_misses_a_day_keeps_its_running_total():
    rows = [(d, p, n) for d, n in RUNNING for p in ("a", "b") if p == "a" or d.day % 5 == 0]
    reading, notes = read(lines(["date", "canton", "total deaths"], *rows), region="all")
    assert reading.accounts[0].in_file == TOTAL + RUNNING[-2][1]
    assert "Their last stands" in notes
    assert "revisions" not in notes


def test_a_whole_is_never_added_to_its_parts():
    parts = down("date,area,new deaths", lambda d, n: [(d, "a", n), (d, "b", n), (d, "X", 2 * n)])
    with pytest.raises(UploadError, match="would count everyone twice"):
        read(parts(WAVE), region="all")
    named = parts(WAVE).replace(b"X", b"Total")
    assert read(named, region="all")[0].accounts[0].fitted == 2 * TOTAL


def test_each_way_in_which_rows_differ_is_asked():
    groups = [(sex, age, k) for sex in "fm" for age, k in (("young", 1), ("old", 3))]
    content = down("date,sex,age,new deaths", lambda d, n: [(d, s, a, k * n) for s, a, k in groups])
    with pytest.raises(UnclearError) as raised:
        read(content(WAVE), rows="sex=f")
    assert raised.value.likely == ["add", "age=old", "age=young"]
    for choices, times in (({"rows2": "add"}, 4), ({"rows2": "age=old"}, 3)):
        assert read(content(WAVE), rows="sex=f", **choices)[0].accounts[0].fitted == times * TOTAL
    assert read(content(WAVE), rows="add")[0].accounts[0].fitted == 8 * TOTAL


def test_deaths_of_all_causes_are_not_taken_for_the_diseases():
    with pytest.raises(UnclearError, match="Which column holds the deaths"):
        read(down("date,COVID-19 Deaths,Total Deaths", lambda d, n: [(d, n, 900)])(WAVE))


def test_new_counts_that_disagree_with_the_totals_are_pointed_out():
    _, notes = read(down("date,new deaths,total deaths", lambda d, n: [(d, 1, n)])(RUNNING))
    assert f"rises by {TOTAL - 5}, but 'new deaths' adds up to 41" in notes


def test_the_dead_with_no_date_are_counted_in_a_list_of_cases():
    def people(day, n):
        return [(day, day + timedelta(days=9), "Died"), (day, "", "Died"), ("", "", "Well")]

    deaths, cases = read(down("onset,date of death,outcome", people)(WAVE))[0].accounts
    assert (deaths.in_file, deaths.fitted, cases.in_file, cases.fitted) == (84, 42, 126, 84)


@pytest.mark.parametrize(
    ("title", "file_name", "role", "assumed"),
    [
        ("", "time_series_confirmed_US.csv", "cases", False),
        ("", "confirmed_deaths.csv", "deaths", False),
        ("Cases by county,2031-05-01\n", "deaths.csv", "cases", False),
        ("", "cases_and_deaths.csv", "deaths", True),
    ],
)
def test_figures_under_dates_are_named_by_the_title_or_the_file(title, file_name, role, assumed):
    reading, notes = read(title.encode() + dates_across(WAVE), file_name, region="South")
    assert [(account.role, account.fitted) for account in reading.accounts] == [(role, TOTAL)]
    assert ("taken as deaths" in notes) == assumed


def test_more_figures_than_can_be_turned_add_up_to_the_same(monkeypatch):
    monkeypatch.setattr(across, "MAX_ROWS", 50)
    assert read(dates_across(WAVE), region="North")[0].record.deaths == [n for _, n in WAVE]


def test_weeks_that_could_be_months_are_asked():
    content = lines(["period", "new deaths"], *((f"2031-{n:02}", 9) for n in range(1, 13)))
    with pytest.raises(UnclearError, match="weeks or months"):
        read(content)
    ends = {way: read(content, numbering=way)[0].record.last_day for way in ("mmwr", "months")}
    assert ends == {"mmwr": date(2031, 3, 22), "months": date(2031, 12, 31)}


@pytest.mark.parametrize(("name", "state"), [("jhu", "Ohio"), ("jhu", "US"), ("usafacts", "NY")])
def test_public_tables_of_counties_add_up_as_pandas_adds_them(checks, name, state):
    path = checks.parent / "data" / f"{name}_county_deaths.csv"
    frame = pd.read_csv(path)
    places = frame.filter(regex="^(State|Province_State|Country_Region)$")
    (account,) = read(path.read_bytes(), path.name, region=state)[0].accounts
    assert account.fitted == pytest.approx(frame[(places == state).any(axis=1)].iloc[:, -1].sum())
