"""Fit to a cut-off, project four weeks, and compare with what was then reported."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from data.regions import MIN_DAYS, Outbreak
from service.own.forecast import EDGES
from service.own.region import fit_outbreak
from service.report import Report
from service.scenario import InputError

AHEAD = 28
FIRST_CUT_OFF = 56
"""Days into a record before its own back-test starts."""


class Trial(NamedTuple):
    """Counts over the four weeks after the cut-off."""

    region: str
    cut_off: date
    reported: float
    model: float
    last_week: float
    last_month: float
    """Two no-change forecasts: the last 7 days' rate, and the last 28 days', carried on."""
    intervals: tuple[float, ...] = ()
    """The ends of the 95% and 50% intervals, from the lowest to the highest."""


def trial(known: Outbreak, reported: float) -> Trial:
    """`known` must hold nothing from after its cut-off, which is its record's last day."""
    region, record = fit_outbreak(known), known.record
    assert region.forecast
    central = sum(week[EDGES["median"]] for week in region.forecast.weeks)
    ends = tuple(region.forecast.total[i] for edge, i in EDGES.items() if edge != "median")
    counts = getattr(record, record.fitted_to)
    week, month = (AHEAD * float(np.mean(counts[-days:])) for days in (7, AHEAD))
    return Trial(known.name, record.last_day, reported, central, week, month, ends)


def within_record(outbreak: Outbreak) -> Iterator[Trial]:
    """A trial every four weeks. Those with too few counts to fit are left out."""
    record = outbreak.record
    counts = getattr(record, record.fitted_to)
    for days in range(record.days - AHEAD, max(FIRST_CUT_OFF, MIN_DAYS) - 1, -AHEAD)[::-1]:
        last = record.first_day + timedelta(days=days - 1)
        cut = {name: (getattr(record, name) or [])[:days] or None for name in ("deaths", "cases")}
        orders = {
            order: [(s, e if e and e <= last else None) for s, e in windows if s <= last]
            for order, windows in record.orders.items()
        }
        known = record.model_copy(update={**cut, "employment": None, "orders": orders})
        try:
            yield trial(outbreak.model_copy(update={"record": known}), sum(counts[days:][:AHEAD]))
        except InputError:
            continue


def errors(trials: Sequence[Trial], forecast: str) -> tuple[float, float]:
    """The median absolute error as a share of the count, and the summed error over the sum."""
    reported = np.array([item.reported for item in trials])
    missed = np.abs(np.array([getattr(item, forecast) for item in trials]) - reported)
    return float(np.median(missed / np.maximum(reported, 1))), missed.sum() / max(reported.sum(), 1)


def report_trials(report: Report, trials: Sequence[Trial]) -> None:
    if not trials:
        raise InputError(
            f"A back-test needs {FIRST_CUT_OFF + AHEAD} days or more, with early counts."
        )
    regions, cut_offs = {item.region for item in trials}, {item.cut_off for item in trials}
    report.heading(
        f"Back-test: four weeks ahead, {len(trials)} trials "
        f"({len(regions)} region(s), {len(cut_offs)} cut-off(s))"
    )
    labels = {
        "model": "The model",
        "last_week": "No change from the last week",
        "last_month": "No change from the last four weeks",
    }
    rows = []
    for forecast, label in labels.items():
        closer = np.mean(
            [abs(t.model - t.reported) < abs(getattr(t, forecast) - t.reported) for t in trials]
        )
        wins = "" if forecast == "model" else f"{closer:.0%}"
        rows.append([label, *(f"{error:.1%}" for error in errors(trials, forecast)), wins])
    report.table(["Forecast", "Median error", "Summed error", "Model is closer"], rows)
    if all(item.intervals for item in trials):
        wide, narrow = (
            sum(t.intervals[end] <= t.reported <= t.intervals[-1 - end] for t in trials)
            for end in (0, 1)
        )
        report.paragraph(
            f"Of {len(trials)} four-week counts, {narrow} fell in the 50% interval and {wide} in "
            "the 95% interval."
        )
