"""From a user's file to a record of one region."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

import numpy as np
from pydantic import ValidationError

from data.regions import MAX_DAYS, MIN_DAYS, Record, first_fault
from data.uploads import dates, numbers, series
from data.uploads.columns import ROLES, Table, assign_roles, find_table, words
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.table import Checkpoint, Row, read_rows
from models.arrays import Floats, Ints
from models.seir.effects import ORDERS

COUNTS = ("deaths", "cases")
CHOICES = (
    "encoding",
    "sheet",
    *ROLES,
    "region",
    "date_order",
    "decimal",
    "period",
    *(f"{role}_{part}" for role in COUNTS for part in ("are", "gaps")),
)
PERIODS = {"ending": "The last day of its period", "starting": "The first day of its period"}
FEWEST_REPORTS = 4
MAX_REGIONS = 5000
UNNAMED = "(no name)"
SUMMARY_ROW = re.compile(r"(grand )?(total|sum|gesamt|source|note|quelle|fuente)|[#*]", re.I)


@dataclass(frozen=True)
class Reading:
    region: str
    record: Record
    columns: dict[str, str]
    """How each column was read, in words."""


def read_outbreak(
    content: bytes, decisions: Decisions, checkpoint: Checkpoint = lambda: None
) -> Reading:
    """Every choice is noted in `decisions`, also when an `UploadError` is raised."""
    table = find_table(read_rows(content, decisions, checkpoint), decisions)
    roles = assign_roles(table, decisions)
    checkpoint()
    table = _without_footnotes(table, roles, decisions)
    region, table = _one_region(table, roles.get("region_column"), decisions)
    days, table = _in_order(table, roles, decisions)
    figures = {role: roles[role] for role in (*COUNTS, "employment") if role in roles}
    mark = numbers.decimal_mark({role: table.column(n) for role, n in figures.items()}, decisions)
    ordinals = np.array([day.toordinal() for day in days])
    reports = {}
    for role, name in figures.items():
        cells = zip(table.rows, table.column(name), strict=True)
        values = np.array([numbers.read_number(row.line, text, name, mark) for row, text in cells])
        if np.nan_to_num(values).any():
            reports[role] = (ordinals[~np.isnan(values)], values[~np.isnan(values)])
        else:
            decisions.notes.append(f"The column {shown(name)} is empty or all zero, and left out.")
    fields = _daily_series(reports, roles, decisions)
    lines = [row.line for row in table.rows]
    fields["orders"] = {
        role: series.order_windows(name, list(zip(lines, days, table.column(name), strict=True)))
        for role, name in roles.items()
        if role in ORDERS
    }
    try:
        record = Record(**fields)
    except ValidationError as error:
        raise UploadError(f"The table cannot be used. {first_fault(error)}") from error
    described = dict.fromkeys(table.names, "Not used")
    described |= {name: _describe(role, record, region, days) for role, name in roles.items()}
    return Reading(region, record, described)


def _without_footnotes(table: Table, roles: dict[str, str], decisions: Decisions) -> Table:
    """Drop totals, notes and rows with no figures. A figure with a bad date is kept, to fail."""
    when = table.names.index(roles["date"])
    figures = [table.names.index(roles[role]) for role in COUNTS if role in roles]

    def is_note(row: Row) -> bool:
        if row.cell(when)[:1].isdigit() and len(row.cells) > 1:
            return False
        first = next(cell for cell in row.cells if cell)
        if dates.is_date(row.cell(when)):
            return False
        if SUMMARY_ROW.match(first) or SUMMARY_ROW.match(row.cell(when)):
            return True
        return not any(row.cell(index)[:1].isdigit() for index in figures)

    notes = {row.line for row in table.rows if is_note(row)}
    if notes:
        decisions.notes.append(f"Skipped as totals or notes: {len(notes)} line(s).")
    return Table(table.names, [row for row in table.rows if row.line not in notes])


def _one_region(table: Table, column: str | None, decisions: Decisions) -> tuple[str, Table]:
    if column is None:
        return "", table
    cells = table.column(column)
    keys = {cell: " ".join(cell.split()).casefold() for cell in dict.fromkeys(cells)}
    names = {key: " ".join(cell.split()) or UNNAMED for cell, key in reversed(keys.items())}
    if len(names) > MAX_REGIONS:
        raise UploadError(f"The column {shown(column)} names more than {MAX_REGIONS:,} regions.")
    options = {name: name for name in sorted(names.values(), key=str.casefold)}
    only = next(iter(options)) if len(options) == 1 else None
    ask = f"The file holds {len(options)} regions. Which one do you want?"
    region = decisions.choose("region", "Region", options, only, ask)
    rows = [row for row, cell in zip(table.rows, cells, strict=True) if names[keys[cell]] == region]
    return "" if region == UNNAMED else region, Table(table.names, rows)


def _in_order(
    table: Table, roles: dict[str, str], decisions: Decisions
) -> tuple[list[date], Table]:
    """Oldest first, and each date once."""
    texts = table.column(roles["date"])
    if len(set(texts)) > 4 * MAX_DAYS:
        raise UploadError(
            f"The table has more dates than the {MAX_DAYS:,} days that can be fitted."
        )
    cells = [(row.line, text) for row, text in zip(table.rows, texts, strict=True)]
    meaning = dates.read_dates(cells, decisions)
    dated = sorted(zip((meaning[text] for text in texts), table.rows, strict=True))
    used = [table.names.index(name) for role, name in roles.items() if role != "date"]
    for (day, first), (next_day, second) in pairwise(dated):
        if day == next_day and any(first.cell(i).lower() != second.cell(i).lower() for i in used):
            raise UploadError(
                f"Lines {first.line} and {second.line} are both for {day}, and differ. If they are "
                "for different regions, choose the column that names them. Otherwise keep one."
            )
    rows = dict(dated)
    if repeats := len(dated) - len(rows):
        decisions.notes.append(f"Repeated rows, counted once: {repeats}.")
    return list(rows), Table(table.names, list(rows.values()))


def _daily_series(
    reports: dict[str, tuple[Ints, Floats]], roles: dict[str, str], decisions: Decisions
) -> dict[str, Any]:
    counts = {role: reports[role] for role in COUNTS if role in reports}
    if not counts:
        raise UploadError("The table holds no deaths and no cases for this region.")
    for role, (days, _) in counts.items():
        if len(days) < FEWEST_REPORTS:
            raise UploadError(
                f"The column {shown(roles[role])} has {len(days)} figure(s), but needs at least "
                f"{FEWEST_REPORTS}, over {MIN_DAYS} days or more."
            )
    kinds = {
        role: series.count_kind(role, roles[role], *pair, decisions)
        for role, pair in counts.items()
    }
    steps = {role: series.usual_step(days) for role, (days, _) in counts.items()}
    if max(steps.values()) > 1:
        starts = re.search(r"start|begin|commenc|week of", words(roles["date"]))
        label = f"Reports come every {max(steps.values())} days. A row's date is"
        if (
            decisions.choose("period", label, PERIODS, "starting" if starts else "ending")
            != "ending"
        ):
            counts = {role: (days + steps[role] - 1, v) for role, (days, v) in counts.items()}
    first = int(min(days[0] - steps[role] + 1 for role, (days, _) in counts.items()))
    # A series that stops early must not be read as having fallen to zero.
    ends = {role: int(days[-1]) for role, (days, _) in counts.items()}
    last = min(ends.values())
    if last < max(ends.values()):
        decisions.notes.append(
            f"The record ends on {date.fromordinal(last)}, with the last figure for "
            f"{min(ends, key=ends.__getitem__)}."
        )
    length = last - first + 1
    if not MIN_DAYS <= length <= MAX_DAYS:
        raise UploadError(
            f"The counts run from {date.fromordinal(first)} to {date.fromordinal(last)}, but must "
            f"cover {MIN_DAYS} to {MAX_DAYS:,} days. Check for a mistyped year."
        )
    fields: dict[str, Any] = {"first_day": date.fromordinal(first)}
    for role, (days, values) in counts.items():
        daily, before = series.daily_counts(
            role, kinds[role], days - first, values, length, decisions
        )
        if daily.round(2).any():
            # Rounded as running totals, so that the rounding does not add up.
            fields[role] = np.diff(daily.cumsum().round(2), prepend=0.0).round(2).tolist()
            fields[f"{role}_before"] = round(before, 2)
    if "employment" in reports:
        days, values = reports["employment"]
        if values.min() <= 0:
            raise UploadError(
                f"The column {shown(roles['employment'])} holds {values.min():g}. Employment must "
                "be a level above zero, such as persons or an index, and not a change."
            )
        known = dict(zip(days.tolist(), values.tolist(), strict=True))
        levels = [known.get(day) for day in range(first, last + 1)]
        fields["employment"] = [float(f"{v:.10g}") if v else None for v in levels]
        if not any(levels):
            fields["employment"] = None
    return fields


def _describe(role: str, record: Record, region: str, days: list[date]) -> str:
    label = ROLES[role][0]
    if role == "date":
        return f"{label}: {len(days):,} rows, from {days[0]} to {days[-1]}"
    if role == "region_column":
        return f"{label}: {region or UNNAMED}"
    if role in ORDERS:
        spans = [
            f"{start} to {end - timedelta(days=1)}" if end else f"from {start}, not lifted"
            for start, end in record.orders[role]
        ]
        return f"{label}: {'; '.join(spans) or 'never'}"
    values = [value for value in getattr(record, role) or () if value is not None]
    if not values:
        return f"{label}: no figures"
    if role == "employment":
        return f"{label}: {len(values):,} figures, from {min(values):,.7g} to {max(values):,.10g}"
    return f"{label}: {sum(values) + getattr(record, f'{role}_before'):,.0f} in all"
