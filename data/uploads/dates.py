"""Dates, however they are spelt."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from data.uploads.decisions import Decisions, UploadError, shown
from models.seir.own.parameters import EARLIEST, LATEST

ORDERS = {"dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"}
MONTHS = (
    "jan jän ene gen", "feb fév fev", "mar mär mrz mrt maa", "apr avr abr", "may mai mag mei",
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


def is_date(text: str) -> bool:
    return any(parse(text, order) for order in ORDERS)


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
    if re.fullmatch(r"[0-9]{8}", text):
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


def read_dates(cells: Sequence[tuple[int, str]], decisions: Decisions) -> dict[str, date]:
    """The day that each text means, with one order of day and month for them all."""
    lines = {text: line for line, text in reversed(cells)}
    texts = sorted(lines, key=lines.__getitem__)
    readings = {order: [parse(text, order) for text in texts] for order in ORDERS}
    order = min(ORDERS, key=lambda order: readings[order].count(None))
    if len({tuple(days) for days in readings.values()}) > 1:
        whole = [name for name, days in readings.items() if None not in days] or [order]
        # With two-digit years, 20/03/01 to 20/03/30 could be thirty years. No record is.
        if not any(re.search(r"\d{4}", text) for text in texts):
            whole = [name for name in whole if _is_dense(readings[name])] or whole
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
        )
    days = {}
    for text, day in zip(texts, readings[order], strict=True):
        if day is None:
            raise UploadError(
                f"Line {lines[text]}: {shown(text)} is not a date written as the others are. "
                "Write dates as 2020-03-31."
            )
        days[text] = day
    return days


def _is_dense(days: Sequence[date | None]) -> bool:
    known = [day for day in days if day]
    return bool(known) and (max(known) - min(known)).days <= LONGEST_STEP * len(known)
