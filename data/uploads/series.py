"""From a column's reports, on whatever days they came, to a value for every day."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from data.regions import MAX_WINDOWS, Window
from data.uploads import numbers
from data.uploads.decisions import Decisions, UploadError, shown
from data.uploads.vocabulary import ROLES, kind_by_name
from models.arrays import Floats, Ints
from models.seir.own.reports import without_revisions

KINDS = {"new": "New in each row's day or week", "total": "Running totals"}
GAPS = {
    "next": "Counted in the next report, or zero",
    "unknown": "Unknown: filled in from the reports around them",
}
LONG_RISE_DAYS = 90
"""New counts do not rise for this long with hardly a fall. Over a shorter time they may."""
YES = {"yes", "y", "true", "x", "on", "closed", "ja", "oui", "si", "sí", "wahr", "vrai"}
NO = {"no", "n", "false", "off", "open", "nein", "non", "falsch", "faux"}


def usual_step(days: Ints) -> int:
    return int(np.quantile(np.diff(days), 0.5, method="lower")) if len(days) > 1 else 1


def count_kind(role: str, column: str, days: Ints, values: Floats, decisions: Decisions) -> str:
    changes = np.diff(values)
    rises = max(changes[changes > 0].sum(), 1e-9)
    fallen = -changes[changes < 0].sum() / rises
    often = (changes < 0).sum() > 0.25 * (changes != 0).sum()
    found = kind_by_name(column)
    if found != "new" and fallen > 0.3 and (often or fallen > 0.8):
        found = None if found else "new"
    elif not found and not often and days[-1] - days[0] >= LONG_RISE_DAYS:
        found = "total"
    elif not found and not fallen and decisions.has("figures"):
        # Tables with dates across the top are running totals, after Johns Hopkins's.
        found = "total"
    return decisions.choose(
        f"{role}_are",
        f"{ROLES[role][0]} are",
        KINDS,
        found,
        f"The column {shown(column)} could hold new counts or running totals. Which is it?",
    )


def daily_counts(
    role: str,
    kind: str,
    days: Ints,
    values: Floats,
    length: int,
    decisions: Decisions,
    earlier: float | None = None,
) -> tuple[Floats, float]:
    """The count on each day from day 0, and what a running total held before that.

    A report covers the days since the one before, and is spread evenly over them. `earlier` is
    what came before the first report, where that is known.
    """
    step = usual_step(days)
    before = earlier or 0.0
    if kind == "new":
        totals = np.cumsum(_with_gaps_filled(role, days, values, step, decisions))
    else:
        opening = np.diff(values[: 1 + max(14 // step, 2)])
        if earlier is None and values[0] > 3 * opening.max() + 10:
            before = float(values[0] - max(opening.mean(), 0.0))
        totals = values - before
    if revisions := int((np.diff(totals) < 0).sum()):
        decisions.notes.append(
            f"Downward revisions of {role}, taken from the weeks before them: {revisions}."
        )
    running = np.interp(np.arange(-1, length), np.r_[days[0] - step, days], np.r_[0.0, totals])
    return without_revisions(np.diff(running)), before


def _with_gaps_filled(
    role: str, days: Ints, values: Floats, step: int, decisions: Decisions
) -> Floats:
    periods = np.r_[1.0, np.diff(days) / step]
    late = periods >= 1.5
    if not late.any():
        return values
    level = np.interp(days[late], days[~late], values[~late]).clip(0)
    missed = level * (periods[late] - 1)
    caught_up = values[late].sum() >= level.sum() + missed.sum() / 2
    label = f"{round((periods[late] - 1).sum())} missing reports of {role} are"
    if decisions.choose(f"{role}_gaps", label, GAPS, "next") == "next":
        if not caught_up and np.median(level) >= 3:
            decisions.notes.append(
                f"The reports of {role} after gaps do not catch up. If the missing days were not "
                f"quiet, mark them as unknown, which adds about {missed.sum():,.0f}."
            )
        return values
    filled = values.copy()
    filled[late] += (values[late] + values[np.flatnonzero(late) - 1]) / 2 * (periods[late] - 1)
    return filled


def order_windows(column: str, cells: Sequence[tuple[int, date, str]]) -> list[Window]:
    """From a column of flags. An empty cell means no, unless the column spells its noes out."""
    flags = [(day, _flag(line, text, column)) for line, day, text in cells]
    spelt_out = any(flag is False for _, flag in flags)
    windows: list[Window] = []
    for day, flag in flags:
        in_force = bool(windows) and windows[-1][1] is None
        if flag and not in_force:
            windows.append((day, None))
        elif in_force and (flag is False or (flag is None and not spelt_out)):
            windows[-1] = (windows[-1][0], day)
    if len(windows) > MAX_WINDOWS:
        raise UploadError(
            f"The order in column {shown(column)} starts more than {MAX_WINDOWS} times. "
            "Mark every day on which it was in force with 1, weekends too."
        )
    return windows


def _flag(line: int, text: str, column: str) -> bool | None:
    if numbers.is_missing(text):
        return None
    if text.lower() in YES | NO:
        return text.lower() in YES
    value = numbers.parse(text.replace(",", "."), "point")
    if value not in (0, 1):
        raise UploadError(
            f"Line {line}, column {shown(column)}: {shown(text)} must be 1 or yes while the order "
            "is in force, and 0 or no otherwise. If the column is no order, choose none for it."
        )
    return value == 1
