"""What a fitted region's ranges hold: whatever is borrowed or assumed, and needs no new fit."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import numpy as np

from models.seir.own.parameters import OwnParameters
from service.decide.doubts import Doubt, Reading
from service.decide.uncertainty import DAYS_A_MONTH, Changes, Uncertainty
from service.model import Paths
from service.own.headline import range_sentence
from service.result import Result
from service.seir import doubts as us

DRAWS = 48
LEAVES_OUT = (
    "It takes the fit and the disease as given, and is a range for the change alone: the "
    "forecast's own intervals are not in it. Orders may work differently here than anywhere "
    "studied."
)


def doubts() -> Sequence[Doubt]:
    """The US model's, but for those that are fits of their own."""
    known = OwnParameters.model_fields.keys()
    rates = [Reading(f"{rate:.0%} of the latest", {"rate_ahead": rate}) for rate in (0.8, 1.25)]
    return [
        *(doubt for doubt in us.doubts() if doubt.readings[0].values.keys() <= known),
        Doubt("The infection rate after the record", rates, "This project's assumption."),
    ]


def uncertainty_of(
    run: Callable[[OwnParameters], Result],
    paths: Callable[[Result], Paths],
    outlook: Callable[[], str],
) -> Uncertainty:
    """Jobs get their range as a share, since a table's employment may be in any unit."""
    latest = lru_cache(maxsize=1)(run)

    def changes(parameters: OwnParameters) -> Changes:
        result = latest(parameters)
        ours = paths(result)
        jobs = np.subtract(ours.employment, ours.baseline_employment)
        deaths = np.subtract(result.series["deaths_total"], result.series["baseline_deaths_total"])
        return Changes(deaths, jobs, float(jobs.mean()))

    def jobs(parameters: OwnParameters) -> dict[str, float]:
        months = float(changes(parameters).jobs.sum() / DAYS_A_MONTH)
        figures = {k: v for k, v in latest(parameters).summary.items() if k.startswith("jobs_")}
        return figures | {"job_months_change": months}

    return Uncertainty(
        OwnParameters,
        changes,
        us.RANGES,
        LEAVES_OUT,
        outcomes=("deaths",),
        doubts=doubts,
        draws=DRAWS,
        further=jobs,
        sentence=partial(range_sentence, outlook),
        private=True,
    )
