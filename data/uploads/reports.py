"""From a region's rows to one figure for each date, keeping count of what is left out."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from data.uploads import dates, numbers
from data.uploads.columns import Table
from data.uploads.dates import Days
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.vocabulary import DEATHS, OUTCOME, says
from models.arrays import Floats, Ints

Figure = tuple[float, int]
"""A number and its line."""


@dataclass(frozen=True)
class Reports:
    """One column's figures, in order of date."""

    days: Ints
    values: Floats
    lines: Ints
    undated: float = 0.0
    repeated: float = 0.0
    """These two are in the file, and not among the values."""
    carried: Floats | None = None
    """The values if they are running totals, so that a part with no row keeps its last figure."""

    def within(self, first: int, last: int) -> "Reports":
        kept = (first <= self.days) & (self.days <= last)
        return Reports(self.days[kept], self.values[kept], self.lines[kept])

    def as_totals(self) -> "Reports":
        values = self.values if self.carried is None else self.carried
        return replace(self, values=values, repeated=0.0)


def figures_by_date(
    table: Table, when: str, name: str, days: Days, mark: str, parts: Sequence[str] | None
) -> Reports:
    """With `parts`, the columns that tell them apart, rows that share a date are added up."""
    by_day: dict[int, list[Figure]] = {}
    by_part: dict[int, dict[tuple[str, ...], float]] = {}
    labels = [table.cell(label) for label in parts or ()]
    undated = 0.0
    for row, written, text in zip(table.rows, table.column(when), table.column(name), strict=True):
        if math.isnan(value := numbers.read_number(row.line, text, name, mark)):
            continue
        if written not in days:
            undated += value
            continue
        day = days[written].toordinal()
        by_day.setdefault(day, []).append((value, row.line))
        if labels:
            own, part = by_part.setdefault(day, {}), tuple(label(row) for label in labels)
            own[part] = own.get(part, 0.0) + value
    ordinals = sorted(by_day)
    groups = [by_day[day] for day in ordinals]
    if parts is not None:
        check_no_total(groups)
    sums = np.array([sum(value for value, _ in group) for group in groups])
    values = np.array([group[0][0] for group in groups]) if parts is None else sums
    lines = np.array([group[0][1] for group in groups], int)
    carried = _carried(by_part[day] for day in ordinals) if labels else None
    return Reports(np.array(ordinals, int), values, lines, undated, (sums - values).sum(), carried)


def _carried(days: Iterable[Mapping[tuple[str, ...], float]]) -> Floats:
    latest: dict[tuple[str, ...], float] = {}
    changes = []
    for parts in days:
        changes.append(sum(value - latest.get(part, 0.0) for part, value in parts.items()))
        latest.update(parts)
    return np.cumsum(changes)


def check_no_total(groups: Iterable[Sequence[Figure]]) -> None:
    """Of each date's figures, one must not be the sum of the others."""
    telling, whole = 0, []
    for group in groups:
        if sum(value > 0 for value, _ in group) > 2:
            telling += 1
            if math.isclose(2 * max(group)[0], sum(value for value, _ in group), rel_tol=0.005):
                whole.append(max(group)[1])
    if len(whole) > max(0.8 * telling, 3):
        raise UploadError(
            f"Line {whole[0]} is the total of the other rows for its date, so adding them up "
            "would count everyone twice. Choose its region or group alone."
        )


def people_by_date(
    table: Table, columns: Mapping[str, str], decisions: Decisions
) -> dict[str, Reports]:
    """Rows counted by each role's column of dates. A day with no row had nobody."""
    days = read_days(table, list(columns.values()), decisions)
    span = np.arange(min(days.values()).toordinal(), max(days.values()).toordinal() + 1)
    weekly = len({day.weekday() for day in days.values()}) == 1
    span = span[:: 7 if weekly else 1]
    reports = {}
    for role, name in columns.items():
        texts = table.column(name)
        counts = Counter(days[text].toordinal() for text in texts if text in days)
        undated = table.keeping(
            [r for r, t in zip(table.rows, texts, strict=True) if t not in days]
        )
        # Beside a column of onsets, an empty date of death mostly means that the person lived.
        number = _dead(undated) if role == "deaths" and len(columns) > 1 else len(undated.rows)
        values = np.array([counts[day] for day in span.tolist()], float)
        reports[role] = Reports(span, values, 0 * span, number)
    return reports


def _dead(table: Table) -> int:
    outcomes = [Counter(table.column(name)) for name in table.names if says(OUTCOME, name)]
    dead = (sum(n for text, n in own.most_common(20) if says(DEATHS, text)) for own in outcomes)
    return max(dead, default=0)


def read_days(table: Table, columns: list[str], decisions: Decisions) -> dict[str, date]:
    """A cell with no digit, such as "unknown", is left out. Any other must be a date."""
    lines: dict[str, int] = {}
    for name in columns:
        for row, text in zip(table.rows, table.column(name), strict=True):
            lines.setdefault(text, row.line)
    if len(lines) > dates.MAX_DIFFERENT:
        raise UploadError(
            f"The table has more than {dates.MAX_DIFFERENT:,} different dates. Remove some rows, "
            "or the times of day."
        )
    cells = [(line, text) for text, line in lines.items() if any(map(str.isdigit, text))]
    if not cells:
        raise UploadError(f"The column {shown(columns[0])} holds no dates for this region.")
    return dates.read_dates(cells, decisions)
