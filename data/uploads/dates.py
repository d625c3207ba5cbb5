"""Dates, however they are spelt."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise

from data.uploads.decisions import Decisions, UploadError, shown
from models.seir.own.parameters import EARLIEST, LATEST

ORDERS = {"dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"}
MONTHS = (
    "jan jän ene gen", "feb fév fev", "mar mär mrz mrt maa", "apr avr abr", "may mai mag mei maj",
    "jun juin giu", "jul juil lug", "aug aoû aou ago", "sep set", "oct okt ott out", "nov",
    "dec déc dez dic",
)  # fmt: skip
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? *")
TIME = re.compile(r"[t ,]+\d{1,2}:\d\d.*$")
ISO_WEEK = re.compile(r"(\d{4})[- ]?w(\d\d?)")
PARTS = re.compile(r"[0-9]+|[^\W\d_]+")
FILLERS = {"st", "nd", "rd", "th", "er", "de", "of", "年", "月", "日", "년", "월", "일"}
EXCEL_ZERO = date(1899, 12, 30)
LONGEST_STEP = 31
MAX_DIFFERENT = 20_000
YEAR = "(?P<year>(?:1[89]|20)[0-9]{2})"
MARK = "(?:week|wk|kw|se|[wvs])"
NUMBERED = (
    re.compile(rf"{YEAR}(?:[-/_ .]+|[-/_ ]*{MARK} ?|(?=[0-9]{{2}}))(?P<number>[0-5]?[0-9])"),
    re.compile(rf"(?:{MARK} ?)?(?P<number>[0-5]?[0-9])[-/_ .,]+{YEAR}"),
)
SWAPS = {"yes": "Swapped by a spreadsheet, and put back", "no": "As written"}
Days = Mapping[str, date]
"""The day that each text means."""


def is_date(text: str) -> bool:
    return any(parse(text, order) for order in ORDERS)


def is_spelt(text: str) -> bool:
    return len(text) > 5 and not is_serial(text) and is_date(text)


def year_and_number(text: str) -> tuple[int, int] | None:
    """A week or a month, as in 202114, 2021-14 or KW 14/2021."""
    text = text.lower().removesuffix(".0")
    match = NUMBERED[0].fullmatch(text) or NUMBERED[1].fullmatch(text)
    return (int(match["year"]), int(match["number"])) if match else None


def names_a_year(text: str) -> bool:
    return bool(re.fullmatch(YEAR, text.removesuffix(".0")) or year_and_number(text))


def names_a_time(text: str) -> bool:
    return is_date(text) or names_a_year(text)


def is_serial(text: str) -> bool:
    """A spreadsheet's day number, from 1982 to 2064. On its own it could be any number."""
    return bool(re.fullmatch(r"[3-5][0-9]{4}([.,][0-9]+)?", text))


def parse(text: str, order: str) -> date | None:
    """`order` settles only what the text itself leaves open."""
    try:
        day = _parse(TIME.sub("", WEEKDAY.sub("", text.lower().lstrip("'"))), order)
    except (ValueError, OverflowError):
        return None
    return day if day and EARLIEST <= day <= LATEST else None


def _parse(text: str, order: str) -> date | None:
    if is_serial(text):
        return EXCEL_ZERO + timedelta(days=int(text[:5]))
    if week := ISO_WEEK.fullmatch(text):
        return date.fromisocalendar(int(week[1]), int(week[2]), 7)
    if re.fullmatch(r"(19|20)[0-9]{6}", text):
        return date(int(text[:4]), int(text[4:6]), int(text[6:]))
    parts = [part for part in PARTS.findall(text) if part not in FILLERS]
    if len(parts) != 3:
        return None
    if words := [index for index, part in enumerate(parts) if not part.isdigit()]:
        order = "mdy" if words[0] == 0 else "dmy"
        names = (name.split() for name in MONTHS)
        found = [
            n for n, starts in enumerate(names, 1) if parts[words[0]].startswith(tuple(starts))
        ]
        parts[words[0]] = str(found[0]) if found else ""
    if len(parts[0]) == 4:
        order = "ymd"
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if len(year) not in (2, 4) or len(day) > 2 or len(month) > 2:
        return None
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    return date(century + int(year), int(month), int(day))


def read_dates(
    cells: Sequence[tuple[int, str]], decisions: Decisions, is_record: bool = True
) -> dict[str, date]:
    """The day that each text means, with one order of day and month for them all.

    A record's dates lie close together, which says more about how they are written.
    """
    lines = {text: line for line, text in reversed(cells)}
    texts = sorted(lines, key=lines.__getitem__)
    readings = {order: [parse(text, order) for text in texts] for order in ORDERS}
    order = min(ORDERS, key=lambda order: readings[order].count(None))
    if len({tuple(days) for days in readings.values()}) > 1:
        whole = [name for name, days in readings.items() if None not in days] or [order]
        # With two-digit years, 20/03/01 to 20/03/30 could be thirty years. No record is.
        if not any(re.search(r"\d{4}", text) for text in texts):
            fitting = {n for n in whole if _is_dense(readings[n])} if is_record else {"dmy", "mdy"}
            whole = [name for name in whole if name in fitting] or whole
        clear = all(readings[name] == readings[whole[0]] for name in whole)
        pairs = zip(texts, readings[whole[0]], readings[whole[-1]], strict=True)
        example = next((pair for pair in pairs if pair[1] != pair[2]), ("", None, None))
        order = decisions.choose(
            "date_order",
            "Dates are written",
            ORDERS,
            whole[0] if clear else None,
            f"The dates can be read in two ways: {shown(example[0])} may be {example[1]} or "
            f"{example[2]}. In which order are they written?",
            whole,
        )
    days = {}
    for text, day in zip(texts, readings[order], strict=True):
        if day is None:
            raise UploadError(
                f"Line {lines[text]}: {shown(text)} is not a date written as the others are. "
                "Write dates as 2020-03-31."
            )
        days[text] = day
    return _unswapped(days, decisions) if is_record else days


def _unswapped(days: dict[str, date], decisions: Decisions) -> dict[str, date]:
    """A spreadsheet set to another country swaps day and month where it can: on days 1 to 12."""
    swapped = {
        t: d.replace(month=d.day, day=d.month) if d.day <= 12 else d for t, d in days.items()
    }
    moved = next((text for text in days if days[text] != swapped[text]), None)
    if not moved or all(day.day <= 12 for day in days.values()):
        return days
    (path, span), (swapped_path, swapped_span) = _travel(days), _travel(swapped)
    certain = swapped_path == swapped_span < path / 2 and path > span
    likely = certain or swapped_path < path / 3 or swapped_span < span / 2
    if not likely and "swapped" not in decisions.given:
        return days
    answer = decisions.choose(
        "swapped",
        "On days 1 to 12, day and month are",
        SWAPS,
        "yes" if certain else None,
        f"{shown(moved)} reads as {days[moved]}, but {swapped[moved]} fits the other dates better. "
        "Did a spreadsheet swap day and month on days 1 to 12?",
    )
    return swapped if answer == "yes" else days


def _travel(days: dict[str, date]) -> tuple[int, int]:
    """Days from row to row, and from the earliest to the latest: equal if they are in order."""
    path = sum(abs((second - first).days) for first, second in pairwise(days.values()))
    return path, (max(days.values()) - min(days.values())).days


def _is_dense(days: Sequence[date | None]) -> bool:
    known = [day for day in days if day]
    return bool(known) and (max(known) - min(known)).days <= LONGEST_STEP * len(known)
