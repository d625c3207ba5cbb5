"""From reports to a daily record, within the dates chosen, and the account of every count."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from data.regions import MAX_DAYS, MIN_DAYS
from data.uploads import dates, series
from data.uploads.decisions import Decision, Decisions, UnclearError, UploadError, shown
from data.uploads.reports import Reports
from data.uploads.vocabulary import COUNTS, ROLES, says
from models.arrays import Floats

PERIODS = {"ending": "The last day of its period", "starting": "The first day of its period"}
BOUNDS = {"from": "Fit from", "to": "Fit to"}
FEWEST_REPORTS = 4


@dataclass(frozen=True)
class Account:
    """The file's own sum, beside what will be fitted."""

    role: str
    in_file: float
    fitted: float
    differences: Mapping[str, float]
    """What makes up the rest, by the reason. Counts that were filled in are negative."""

    def __str__(self) -> str:
        reasons = [f"{abs(n):,.0f} {why}" for why, n in self.differences.items() if abs(n) >= 0.5]
        return (
            f"{ROLES[self.role][0]}: {self.in_file:,.0f} in the file, {self.fitted:,.0f} to be "
            f"fitted{' (' + '; '.join(reasons) + ')' if reasons else ''}."
        )


def daily_record(
    reports: Mapping[str, Reports], roles: Mapping[str, str], people: bool, decisions: Decisions
) -> tuple[dict[str, Any], list[Account]]:
    """The fields of a `Record`, but for its orders."""
    whole = {role: reports[role] for role in COUNTS if role in reports}
    if not whole:
        raise UploadError("The table holds no deaths and no cases for this region.")
    bounds = _bounds(whole, decisions)
    for role, own in whole.items():
        _check_counts(roles[role], own.within(*bounds), own)
    kinds = {r: "new" if people else _kind(r, roles[r], own, decisions) for r, own in whole.items()}
    whole = {role: own if kinds[role] == "new" else own.as_totals() for role, own in whole.items()}
    counts = {role: own.within(*bounds) for role, own in whole.items()}
    steps = {role: series.usual_step(own.days) for role, own in counts.items()}
    starting = _dates_start_periods(roles["date"], max(steps.values()), decisions)
    ends = {role: own.days + (steps[role] - 1) * starting for role, own in counts.items()}
    first = int(min(days[0] - steps[role] + 1 for role, days in ends.items()))
    # A series that stops early must not be read as having fallen to zero.
    shortest = min(ends, key=lambda role: ends[role][-1])
    last = int(ends[shortest][-1])
    if any(days[-1] > last for days in ends.values()):
        decisions.notes.append(
            f"The record ends on {date.fromordinal(last)}, with the last figure for {shortest}."
        )
    _check_length(first, last, max(steps.values()), decisions)
    fields: dict[str, Any] = {"first_day": date.fromordinal(first)}
    accounts = []
    for role, own in counts.items():
        kind, earlier = kinds[role], whole[role].values[whole[role].days < bounds[0]]
        if kind == "total":
            _check_total(roles[role], own)
        known = max(_sum(kind, earlier), 0.0) if len(earlier) else None
        daily, before = series.daily_counts(
            role, kind, ends[role] - first, own.values, last - first + 1, decisions, known
        )
        if daily.round(2).any():
            # Rounded as running totals, so that the rounding does not add up.
            fields[role] = np.diff(daily.cumsum().round(2), prepend=0.0).round(2).tolist()
            fields[f"{role}_before"] = round(before, 2)
        shifted = replace(own, days=ends[role])
        accounts.append(_account(role, kind, whole[role], shifted, last, before, daily.sum()))
    if "employment" in reports:
        fields["employment"] = _employment(roles["employment"], reports["employment"], first, last)
    return fields, accounts


def _kind(role: str, column: str, own: Reports, decisions: Decisions) -> str:
    totals = own.as_totals().values
    kind = series.count_kind(role, column, own.days, totals, decisions)
    if kind == "total" and (lacking := int((abs(totals - own.values) > 0.5).sum())):
        decisions.notes.append(
            f"On {lacking:,} date(s), some of the parts have no total of {role}. Their last stands."
        )
    return kind


def _sum(kind: str, values: Floats) -> float:
    return float(values.sum() if kind == "new" else values[-1])


def _account(
    role: str, kind: str, whole: Reports, own: Reports, last: int, before: float, fitted: float
) -> Account:
    totals = own.values.cumsum() + before if kind == "new" else own.values
    reached = float(np.interp(last, own.days, totals, left=before))
    left_out = {"undated": whole.undated, "in repeated rows": whole.repeated}
    in_file = _sum(kind, whole.values) + sum(left_out.values())
    differences = left_out | {
        "before the first day": before,
        "after the last day": _sum(kind, whole.values) - reached,
    }
    if (later := differences["after the last day"]) < 0:
        differences["revised away later"] = later
        del differences["after the last day"]
    rest = in_file - fitted - sum(differences.values())
    differences["added for gaps or negative counts" if rest < 0 else "in gaps"] = rest
    return Account(role, in_file, float(fitted), differences)


def _bounds(counts: Mapping[str, Reports], decisions: Decisions) -> tuple[int, int]:
    """The first and last of the file's dates to be read."""
    days = np.concatenate([own.days for own in counts.values()])
    found = {"from": date.fromordinal(days.min()), "to": date.fromordinal(days.max())}
    texts = {name: decisions.given.get(name) or str(day) for name, day in found.items()}
    decisions.made += [Decision(name, BOUNDS[name], {}, text) for name, text in texts.items()]
    chosen = []
    for name, text in texts.items():
        day = dates.parse(text, "ymd") if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else None
        if day is None:
            raise UploadError(f"The date to fit {name} is {shown(text)}, but must be YYYY-MM-DD.")
        chosen.append(day.toordinal())
    if not ((chosen[0] <= days) & (days <= chosen[1])).any():
        raise UploadError(
            f"No count lies from {texts['from']} to {texts['to']}. The file's run from "
            f"{found['from']} to {found['to']}."
        )
    return chosen[0], chosen[1]


def _check_counts(column: str, own: Reports, whole: Reports) -> None:
    if len(own.days) < FEWEST_REPORTS:
        raise UploadError(
            f"The column {shown(column)} has {len(own.days)} figure(s)"
            f"{' in the dates chosen' if len(own.days) < len(whole.days) else ''}, but needs at "
            f"least {FEWEST_REPORTS}, over {MIN_DAYS} days or more."
        )
    if 0 < whole.values.max() < 1:
        raise UploadError(
            f"The figures in {shown(column)} are fractions, all under 1, and not counts of people. "
            "If they are shares of the population, multiply them by it."
        )


def _check_total(column: str, own: Reports) -> None:
    before, after = own.values[:-1], own.values[1:]
    for at in np.flatnonzero((before >= 10) & (after < before / 10))[:1]:
        raise UploadError(
            f"Line {own.lines[at + 1]}: the running total in {shown(column)} drops from "
            f"{before[at]:,.0f} to {after[at]:,.0f} on {date.fromordinal(own.days[at + 1])}. "
            "If that figure is not known, empty its cell, or fit only to "
            f"{date.fromordinal(own.days[at])}."
        )


def _dates_start_periods(column: str, step: int, decisions: Decisions) -> bool:
    if step == 1 or decisions.has("numbering"):
        return False
    found = "starting" if says(r"start|begin|commenc|week of", column) else "ending"
    label = f"Reports come every {step} days. A row's date is"
    return decisions.choose("period", label, PERIODS, found) == "starting"


def _check_length(first: int, last: int, step: int, decisions: Decisions) -> None:
    if MIN_DAYS <= last - first + 1 <= MAX_DAYS:
        return
    fault = (
        f"The counts run from {date.fromordinal(max(first, 1))} to {date.fromordinal(last)}, but "
        f"must cover {MIN_DAYS} to {MAX_DAYS:,} days."
    )
    if last - first < MIN_DAYS:
        raise UploadError(fault)
    latest = str(date.fromordinal(last - MAX_DAYS + step))
    raise UnclearError(
        f"{fault} Check for a mistyped year, or choose the dates to fit: from {latest} would do.",
        next(decision for decision in decisions.made if decision.name == "from"),
        [latest],
    )


def _employment(column: str, own: Reports, first: int, last: int) -> list[float | None] | None:
    if own.values.min() <= 0:
        raise UploadError(
            f"The column {shown(column)} holds {own.values.min():g}. Employment must be a level "
            "above zero, such as persons or an index, and not a change."
        )
    known = dict(zip(own.days.tolist(), own.values.tolist(), strict=True))
    levels = [known.get(day) for day in range(first, last + 1)]
    return [float(f"{level:.10g}") if level else None for level in levels] if any(levels) else None
