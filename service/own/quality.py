"""How closely a fit follows its record. The total is matched by design, so weeks are the test."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from data.regions import FittedRegion, Record
from models.arrays import Floats
from models.seir.own.reports import MOST_UNFINISHED, completed, silence, weeks
from service.own.forecast import fitted_counts
from service.words import long_date

POOR_OVERALL, POOR_LATELY = 0.2, 0.25
"""Misses, as shares of the counts, beyond what the noise of counting explains."""


class Weeks(NamedTuple):
    modelled: Floats
    reported: Floats

    @classmethod
    def of(cls, record: Record, daily: Floats) -> "Weeks":
        """`daily` is the model's, from the record's first day."""
        return cls(weeks(daily[: record.days]), weeks(fitted_counts(record)))

    @property
    def miss(self) -> float:
        return float(np.abs(self.modelled - self.reported).sum() / max(self.reported.sum(), 1))


def warnings(region: FittedRegion, weekly: Weeks) -> Iterator[str]:
    name, advice = region.record.fitted_to, "Check the disease, and how the table was read."
    noise = np.sqrt(weekly.reported).sum() / max(weekly.reported.sum(), 1)
    if weekly.miss > POOR_OVERALL + noise:
        yield f"The fit is poor: it misses weekly {name} by {weekly.miss:.0%} on average. {advice}"
    for count, span in ((2, "two weeks"), (1, "week")):
        ours, theirs = (values[-count:].sum() for values in weekly)
        if abs(ours - theirs) > POOR_LATELY * 2 / count * theirs + 2 * np.sqrt(theirs + 1):
            yield (
                f"The fit is poor at the end: it gives {ours:,.0f} {name} in the last {span}, "
                f"where the record has {theirs:,.0f}. Look there for a backlog or a late report."
            )
            break
    if not region.fit.converged:
        yield f"The fit did not settle. {advice}"


def unfinished(region: FittedRegion) -> Iterator[str]:
    for name in ("deaths", "cases"):
        if (reported := region.record.counts(name)) is None:
            continue
        filled, days = completed(reported)
        if days:
            span = f"{days} days' {name} look" if days > 1 else f"day's {name} look"
            used = (
                "The fit and the forecast use the larger figure."
                if region.forecast
                else "Fit the region again to allow for that."
            )
            yield (
                f"The last {span} unfinished: {reported[-days:].sum():,.0f} were reported, where "
                f"the weeks before suggest at least {filled[-days:].sum():,.0f}. {used}"
            )


def odd_ending(record: Record) -> Iterator[str]:
    """An ending that says more about the reporting than about the outbreak."""
    name, daily = record.fitted_to, fitted_counts(record)
    if (days := silence(daily)[0]) > MOST_UNFINISHED:
        last = long_date(record.last_day - timedelta(days=days))
        yield (
            f"The {name} stop dead after {last}, with {daily[:-days][-7:].sum():,.0f} in the week "
            "to then. The zeros are taken as true. If reporting stopped, fit only up to that day."
        )
    elif record.days > 28 and daily[-1] > 0 and np.ptp(daily[-28:]) < 1e-3:
        yield (
            f"The last four weeks' {name} are one even spread, as from a monthly report. That "
            "hides any turn, and the forecast's intervals are untested for it."
        )
