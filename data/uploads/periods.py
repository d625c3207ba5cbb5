"""Dates that are given in parts, or as the numbers of weeks or months."""

import calendar
from collections.abc import Callable
from datetime import date, timedelta
from functools import lru_cache

from data.uploads import dates
from data.uploads.cells import REMEMBERED
from data.uploads.columns import Table, date_columns
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.table import Row
from data.uploads.vocabulary import DAY, FIGURES, MONTH, WEEK, YEAR, says

NUMBERINGS = {
    "iso": "Weeks from Monday to Sunday (ISO)",
    "mmwr": "Weeks from Sunday to Saturday (MMWR)",
    "months": "Months",
}


def with_dates(table: Table, decisions: Decisions) -> tuple[Table, list[str]]:
    """With a last column of whole dates if it had none, and the columns that it is made from."""
    given = decisions.given.get("date", "").casefold()
    names = [name for name in table.names if not says(FIGURES, name)]
    numbered = [name for name in names if table.share(name, _is_numbered) > 0.6]
    numbered = [name for name in numbered if not table.holds_dates(name)]
    chosen = [name for name in numbered if name.casefold() == given]
    dated = date_columns(table, table.names)
    if not chosen and any(map(table.varies, dated)):
        return table, []
    year, month, day, week = (
        next((name for name in names if says(part, name) and name not in numbered), None)
        for part in (YEAR, MONTH, DAY, WEEK)
    )
    if year and month and day and not chosen:
        parts = [year, month, day]
        return table.adding(" + ".join(parts), _joined(table, parts)), parts
    if chosen or numbered:
        parts = (chosen or [name for name in numbered if says(WEEK, name)] or numbered)[:1]
    elif year and (number := week or month) and number != year:
        parts = [year, number]
    else:
        return table, []
    text_of = _joined(table, parts)
    numbering = _numbering(parts[-1], set(map(text_of, table.rows)), decisions)

    @lru_cache(REMEMBERED)
    def ending(text: str) -> str | None:
        pair = dates.year_and_number(text)
        return _last_day(*pair, numbering) if pair else text

    def cell(row: Row) -> str:
        if (text := ending(text_of(row))) is None:
            raise UploadError(
                f"Line {row.line}: there is no {shown(text_of(row))} among "
                f"{NUMBERINGS[numbering]}. Mend it, or choose another numbering."
            )
        return text

    if len(parts) == 1:
        return Table(table.names, table.rows, {**table.derived, parts[0]: cell}), parts
    return table.adding(" + ".join(parts), cell), parts


def _is_numbered(text: str) -> bool:
    return dates.year_and_number(text) is not None


def _joined(table: Table, parts: list[str]) -> Callable[[Row], str]:
    cells = [table.cell(name) for name in parts]
    return lambda row: " ".join(cell(row).removesuffix(".0") for cell in cells).strip()


def _numbering(column: str, texts: set[str], decisions: Decisions) -> str:
    past_december = any(pair[1] > 12 for pair in map(dates.year_and_number, texts) if pair)
    found = None
    if past_december or says(WEEK, column):
        found = "mmwr" if says(r"mmwr|\bepi|cdc", column) else "iso"
    elif says(MONTH, column):
        found = "months"
    ask = f"The column {shown(column)} could number weeks or months. Which is it?"
    return decisions.choose("numbering", "The dates number", NUMBERINGS, found, ask)


def _last_day(year: int, number: int, numbering: str) -> str | None:
    if numbering == "months":
        exists = 1 <= number <= 12
        return str(date(year, number, calendar.monthrange(year, number)[1])) if exists else None
    # In both, week 1 holds January 4, and a week belongs to the year of its middle day.
    fourth = date(year, 1, 4)
    last_weekday = calendar.SUNDAY if numbering == "iso" else calendar.SATURDAY
    last = fourth + timedelta(days=(last_weekday - fourth.weekday()) % 7, weeks=number - 1)
    return str(last) if (last - timedelta(days=3)).year == year else None
