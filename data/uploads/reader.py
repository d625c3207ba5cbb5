"""From a user's file to a record of one region."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from pydantic import ValidationError

from data.regions import Record, Window, first_fault
from data.uploads import across, dates, groups, measures, numbers, periods, reports, series, unused
from data.uploads.columns import Table, assign_roles, find_table
from data.uploads.daily import BOUNDS, Account, daily_record
from data.uploads.dates import Days
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.places import one_region
from data.uploads.reports import Reports
from data.uploads.table import Checkpoint, Row, read_rows
from data.uploads.vocabulary import COUNTS, ROLES
from models.seir.effects import ORDERS

CHOICES = (
    "encoding",
    "sheet",
    *ROLES,
    "region",
    "measure",
    "value",
    "figures",
    *groups.QUESTIONS,
    "date_order",
    "swapped",
    "numbering",
    "decimal",
    "period",
    *BOUNDS,
    *(f"{role}_{part}" for role in COUNTS for part in ("are", "gaps")),
)
UNUSED = "Not used"
SUMMARY_ROW = re.compile(
    r"(grand )?(total|sum(ma|me)?\b|(ins)?gesamt|source|note|quelle|fuente)|[#*]", re.I
)


@dataclass(frozen=True)
class Reading:
    region: str
    record: Record
    columns: dict[str, str]
    """How each column was read, in words."""
    accounts: Sequence[Account] = ()


def read_outbreak(
    content: bytes, decisions: Decisions, checkpoint: Checkpoint = lambda: None
) -> Reading:
    """Every choice is noted in `decisions`, also when an `UploadError` is raised."""
    rows = read_rows(content, decisions, checkpoint)
    header = across.header_of_dates(rows)
    known: dict[str, str] = {}
    if header is None:
        table, parts = periods.with_dates(find_table(rows, decisions), decisions)
        known = measures.list_of_people(table, decisions)
        if parts:
            known["date"] = parts[0] if len(parts) == 1 else table.names[-1]
    else:
        region, table, are_parts, known = across.turned(rows, header, decisions, checkpoint)
        table, parts = periods.with_dates(table, decisions)
    checkpoint()
    table, uses = (table, {}) if "cases" in known else measures.with_measures(table, decisions)
    roles = assign_roles(table, decisions, known)
    checkpoint()
    people = _dates_of_people(table, roles)
    table = _without_footnotes(table, roles, bool(people), decisions)
    if header is None:
        region, table, are_parts = one_region(table, roles.get("region_column"), decisions)
    checkpoint()
    orders: dict[str, list[Window]] = {}
    if people:
        figures = reports.people_by_date(table, people, decisions)
        roles = {role: roles[role] for role in ("date", "region_column", *people) if role in roles}
    else:
        figures, orders = _figures(table, roles, are_parts, decisions, checkpoint)
    fields, accounts = daily_record(figures, roles, bool(people), decisions)
    try:
        record = Record(**fields, orders=orders)
    except ValidationError as error:
        raise UploadError(f"The table cannot be used. {first_fault(error)}") from error
    uses = dict.fromkeys(table.names, UNUSED) | dict.fromkeys(parts, "Part of the date") | uses
    uses |= {name: _describe(role, record, region, figures) for role, name in roles.items()}
    unused.mention_unnamed(table, roles, [n for n in uses if uses[n] == UNUSED], decisions)
    return Reading(region, record, uses, accounts)


def _dates_of_people(table: Table, roles: dict[str, str]) -> dict[str, str]:
    """If rows are counted and not figures, the column of dates for each count."""
    counts = {role: roles[role] for role in COUNTS if role in roles}
    people = {role: roles["date"] for role, name in counts.items() if name not in table.names}
    people |= {r: n for r, n in counts.items() if r not in people and table.holds_dates(n)}
    if people and len(people) < len(counts):
        (figures,) = counts.keys() - people.keys()
        raise UploadError(
            f"Rows are counted as people, so the {figures} need a column of dates, which "
            f"{shown(counts[figures])} is not. Choose such a column, or none."
        )
    return people


def _without_footnotes(
    table: Table, roles: dict[str, str], people: bool, decisions: Decisions
) -> Table:
    """Drop totals, notes and rows with no figures. A figure with a bad date is kept, to fail."""
    when = table.cell(roles["date"])
    figures = [] if people else [table.cell(roles[role]) for role in COUNTS if role in roles]

    def is_note(row: Row) -> bool:
        written = when(row)
        if (written[:1].isdigit() and len(row.cells) > 1) or dates.is_date(written):
            return False
        if SUMMARY_ROW.match(next(filter(None, row.cells))) or SUMMARY_ROW.match(written):
            return True
        if people:
            return not any(row.cells[1:]) and not row.cells[0].isdigit()
        return not any(cell(row)[:1].isdigit() for cell in figures)

    kept = [row for row in table.rows if not is_note(row)]
    if notes := len(table.rows) - len(kept):
        decisions.notes.append(f"Skipped as totals or notes: {notes} line(s).")
    return table.keeping(kept)


def _figures(
    table: Table,
    roles: dict[str, str],
    are_parts: bool,
    decisions: Decisions,
    checkpoint: Checkpoint,
) -> tuple[dict[str, Reports], dict[str, list[Window]]]:
    days = reports.read_days(table, [roles["date"]], decisions)
    when = table.cell(roles["date"])
    table = table.keeping(sorted(table.rows, key=lambda row: days.get(when(row), date.max)))
    checkpoint()
    table, parts = groups.rows_to_read(table, roles, days, are_parts, decisions, checkpoint)
    named = {role: roles[role] for role in (*COUNTS, "employment") if role in roles}
    mark = numbers.decimal_mark({role: table.column(n) for role, n in named.items()}, decisions)

    def read(name: str) -> Reports:
        checkpoint()
        return reports.figures_by_date(table, roles["date"], name, days, mark, parts)

    figures = {}
    for role, name in named.items():
        if (own := read(name)).values.any():
            figures[role] = own
            unused.compare_twin(table, name, own, read, decisions)
        else:
            decisions.notes.append(f"The column {shown(name)} is empty or all zero, and left out.")
    orders = {role: _order(table, roles, role, days) for role in roles if role in ORDERS}
    return figures, orders


def _order(table: Table, roles: dict[str, str], role: str, days: Days) -> list[Window]:
    flags: dict[date, tuple[int, date, str]] = {}
    cells = zip(table.rows, table.column(roles["date"]), table.column(roles[role]), strict=True)
    for row, written, text in cells:
        if (day := days.get(written)) and (text or day not in flags):
            flags[day] = (row.line, day, text)
    return series.order_windows(roles[role], list(flags.values()))


def _describe(role: str, record: Record, region: str, figures: dict[str, Reports]) -> str:
    label = ROLES[role][0]
    if role == "date":
        days = {day for own in figures.values() for day in own.days.tolist()}
        first, last = map(date.fromordinal, (min(days), max(days)))
        return f"{label}: {len(days):,}, from {first} to {last}"
    if role == "region_column":
        return f"{label}: {region or 'all that are read'}"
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
