"""Rows that share a date: repeats, parts of a whole, or groups of which one is wanted."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import date

from data.uploads import numbers
from data.uploads.columns import Table, place_columns
from data.uploads.dates import Days
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.places import UNNAMED
from data.uploads.table import Checkpoint, Row
from data.uploads.vocabulary import ALL, CODE, DERIVED, FIGURES, says, words

ADD, ONCE = "add", "once"
QUESTIONS = ("rows", "rows2", "rows3", "rows4")
"""One for each way in which rows are told apart, such as sex and then age."""
MAX_GROUPS = 60
Pairs = list[tuple[Row, Row]]


def rows_to_read(
    table: Table,
    roles: Mapping[str, str],
    days: Days,
    are_parts: bool,
    decisions: Decisions,
    checkpoint: Checkpoint,
) -> tuple[Table, list[str] | None]:
    """The rows that count and, if they are added up, the columns that tell the parts apart."""
    when = roles["date"]
    figures = [name for role, name in roles.items() if role not in ("date", "region_column")]
    long = [item.value for item in decisions.made if item.name in ("measure", "value")]
    labels = [name for name in table.names if name not in (when, *figures, *table.derived, *long)]
    labels = [name for name in labels if _may_label(table, name)]
    for question in QUESTIONS:
        same, different = _clashes(table, when, figures, days)
        if not same and not different:
            return table, None
        first, second = (different or same)[0]
        apart = [name for name in labels if table.cell(name)(first) != table.cell(name)(second)]
        groups = {}
        for name in sorted(labels, key=lambda name: name not in apart):
            checkpoint()
            if values := _groups(table, name, when):
                groups[name] = values
        filters = {f"{name}={v or UNNAMED}": (name, v) for name in groups for v in groups[name]}
        whole = next((key for key, pair in filters.items() if _is_whole(table, when, *pair)), None)
        found = whole or (ADD if are_parts else None)
        repeats = not different and not groups.keys() & apart
        if not found and repeats and not _may_be_people(table, figures, len(same)):
            found = ONCE
        options = {} if whole else {ADD: "Added up"}
        options |= {} if different else {ONCE: "Repeats, counted once"}
        options |= {key: f"Left out, but for {key}" for key in filters}
        ask = f"Lines {first.line} and {second.line} are both for {days[table.cell(when)(first)]}"
        if repeats:
            ask += ", and alike. Are such rows different people, to be added up, or repeats?"
        else:
            ask += ". If such rows are parts of a whole, add them up. If not, "
            ask += "choose a group." if filters else "remove all but one from the file."
        label = f"Rows that {'share' if question == QUESTIONS[0] else 'still share'} a date are"
        answer = decisions.choose(question, label, options, found, ask)
        if answer == ONCE:
            decisions.notes.append(f"Repeated rows, counted once: {len(same)}.")
            return table, None
        if answer == ADD:
            table = _without_totals(table, list(groups), decisions)
            return table, _telling(table, when, [*place_columns(table, labels), *groups])
        name, value = filters[answer]
        cell = table.cell(name)
        table = table.keeping([row for row in table.rows if cell(row) == value])
    if any(_clashes(table, when, figures, days)):
        raise UploadError(f"Rows with {shown(answer)} still share dates. Keep one group's rows.")
    return table, None


def _may_label(table: Table, name: str) -> bool:
    """Other counts tell rows apart too, but name no group."""
    counts = says(rf"{FIGURES}|{DERIVED}|count\b|hospital|test", name) and not says(CODE, name)
    return not (counts and table.holds_numbers(name))


def _clashes(table: Table, when: str, figures: list[str], days: Days) -> tuple[Pairs, Pairs]:
    """Rows that both give a figure for one date: those that agree, and the others."""
    same: dict[int, tuple[Row, Row]] = {}
    different: dict[int, tuple[Row, Row]] = {}
    dated = [days.get(text) for text in table.column(when)]
    for name in figures:
        seen: dict[date, tuple[Row, str]] = {}
        for row, day, text in zip(table.rows, dated, table.column(name), strict=True):
            if day and not numbers.is_missing(text):
                first, other = seen.setdefault(day, (row, text))
                if first is not row:
                    (same if text.lower() == other.lower() else different)[id(row)] = (first, row)
    return list(same.values()), list(different.values())


def _groups(table: Table, name: str, when: str) -> list[str]:
    """A column's values, if they run through the record side by side, as sexes and ages do."""
    cells, written = table.column(name), table.column(when)
    if not 1 < len(set(cells)) <= MAX_GROUPS:
        return []
    pairs = set(zip(cells, written, strict=True))
    lasting = [value for value, count in Counter(v for v, _ in pairs).items() if count >= 4]
    return sorted(lasting) if len(pairs) > 1.2 * len(set(written)) else []


def is_total(label: str) -> bool:
    return len(label) < 20 and bool(re.fullmatch(ALL, words(label)))


def _is_whole(table: Table, when: str, name: str, value: str) -> bool:
    """Whether this group is the total of the others, on nearly all dates."""
    if not is_total(value):
        return False
    pairs = list(zip(table.column(name), table.column(when), strict=True))
    return len({day for v, day in pairs if v == value}) > 0.9 * len({day for _, day in pairs})


def _without_totals(table: Table, labels: list[str], decisions: Decisions) -> Table:
    for name in labels:
        cell = table.cell(name)
        if totals := set(filter(is_total, set(table.column(name)))):
            table = table.keeping([row for row in table.rows if cell(row) not in totals])
            decisions.notes.append(f"Rows of {shown(min(totals))} are not added to their parts.")
    return table


def _may_be_people(table: Table, figures: list[str], repeats: int) -> bool:
    """Small counts can agree by chance. Large ones that always agree were pasted twice."""
    counts = {text for name in figures for text in table.column(name)} - {"", "0"}
    return counts == {"1"} or (counts <= {"1", "2", "3"} and repeats > len(table.rows) / 10)


def _telling(table: Table, when: str, labels: list[str]) -> list[str]:
    """Those that each tell more of a date's rows apart than the ones before."""
    telling, keys = [], [hash(text) for text in table.column(when)]
    for name in dict.fromkeys(labels):
        finer = list(map(hash, zip(keys, table.column(name), strict=True)))
        if len(set(finer)) > len(set(keys)):
            telling.append(name)
            keys = finer
    return telling
