"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

import numpy as np

from data.estimates import effects
from models.arrays import Floats
from models.orders import ACTUAL, NATIONAL, read_order
from models.seir.disease import Disease
from models.seir.effects import CLOSURES
from models.seir.parameters import (
    ASSUMPTIONS,
    FIRST_DAY,
    FIRST_DOSE,
    NATIONAL_EMERGENCY,
    STUDY_END,
    VIEW,
    SeirParameters,
)
from models.seir.vaccination import PROTECTION_DELAY
from service.words import about, listed, long_date, more_or_fewer

STUDIED_SHIFT = 7
DISAGREEMENT = 0.25
"""The two kinds of fear disagree when their answers differ by this share of the larger."""


def negligible_deaths(summary: Mapping[str, float]) -> float:
    """A change below this is within the model's error in fitting history."""
    return max(5.0, 0.002 * summary["baseline_deaths"])


def change_in_deaths(change: float, summary: Mapping[str, float]) -> str:
    if abs(change) < negligible_deaths(summary):
        return "almost no change in deaths"
    return f"about {more_or_fewer(change, 'deaths')}"


def notes(
    parameters: SeirParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> list[str]:
    return [
        *_estimated_effects(parameters),
        *_assumed_effects(parameters),
        *_rebound(series, summary),
        *_disagreement(parameters, summary),
        *_beyond_the_evidence(parameters),
        *_elimination(series),
        *_idle_settings(parameters),
        _period(parameters),
    ]


def _disagreement(parameters: SeirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    ours, other = summary["deaths_change"], summary["deaths_change_other_fear"]
    if abs(ours - other) > max(
        DISAGREEMENT * max(abs(ours), abs(other)), negligible_deaths(summary)
    ):
        cases = "all cases to date" if parameters.fear == "recent" else "recent cases only"
        answer = change_in_deaths(other, summary)
        yield f"This answer is fragile: if people react to {cases}, the model gives {answer}."


def _estimated_effects(parameters: SeirParameters) -> Iterator[str]:
    if parameters.effects != "estimated":
        return
    orders = effects.installed().contacts.orders
    perverse = [name for name, effect in orders.items() if effect.mean > 0]
    warning = (
        f" They have {listed(perverse)} closures raising contacts, which is not to be believed."
        if perverse
        else ""
    )
    yield f"These effects of closures are re-estimated from weaker, public data.{warning}"


def _assumed_effects(parameters: SeirParameters) -> Iterator[str]:
    changed = [name for name in parameters.changes() if parameters.applies(name)]
    if any(name.startswith("mask_") and name not in ASSUMPTIONS for name in changed):
        yield (
            f"This rests on an assumption, not a measurement: that a mask mandate cuts "
            f"transmission by {parameters.mask_effect:.0%}, even where many wore masks anyway."
        )
    if any(name.startswith("vaccine_") for name in changed):
        if not vaccine_matters(parameters):
            yield f"The vaccine comes too late to change deaths by {long_date(parameters.end)}."
        else:
            yield (
                "The model has no ages: doses go to everyone alike, while the real ones went to "
                "the old first, so it likely understates what the first doses save."
            )


def vaccine_matters(parameters: SeirParameters) -> bool:
    starts = (parameters.vaccine_start, FIRST_DOSE)
    first = min(start for start in starts if isinstance(start, date))
    return (parameters.end - first).days > PROTECTION_DELAY + Disease().death_lag


def _beyond_the_evidence(parameters: SeirParameters) -> Iterator[str]:
    closures = [read_order(parameters, name) for name in CLOSURES]
    shifts = [order.shift + parameters.orders_shift for order in closures if order.mode in ACTUAL]
    beyond = []
    if any(o.mode != "none" and o.strength * parameters.orders_strength > 1 for o in closures):
        beyond.append("closures stricter than the real ones")
    if any(abs(shift) > STUDIED_SHIFT for shift in (*shifts, parameters.precaution_shift)):
        beyond.append("moving anything by more than a week")
    if any(order.mode in NATIONAL and order.start < NATIONAL_EMERGENCY for order in closures):
        beyond.append("national closures before March 13, 2020")
    if beyond:
        yield f"Take this as a rough guide: the paper did not study {listed(beyond)}."


def _rebound(series: Mapping[str, Floats], summary: Mapping[str, float]) -> Iterator[str]:
    change = series["deaths_total"] - series["baseline_deaths_total"]
    for sign, early, why in (
        (-1, "fewer", "fewer people are immune and fewer are afraid, so later waves are larger"),
        (1, "more", "more people are immune and more are afraid, so later waves are smaller"),
    ):
        day = int(np.argmax(sign * change))
        peak = sign * change[day]
        if (
            peak > max(negligible_deaths(summary), 0.1 * abs(change).max())
            and sign * change[-1] < 0.75 * peak
        ):
            when = long_date(FIRST_DAY + timedelta(days=day))
            yield f"By {when} there are about {about(peak)} {early} deaths. Then {why}."
            return


def _elimination(series: Mapping[str, Floats]) -> Iterator[str]:
    if ((series["infections_daily"] < 1) & (series["baseline_infections_daily"] > 100)).any():
        yield (
            "The virus all but dies out here. The model brings in no infections from other "
            "states or countries, so a real epidemic would come back sooner."
        )


def _idle_settings(parameters: SeirParameters) -> Iterator[str]:
    changes = parameters.changes()
    if idle := [name for name in changes if not parameters.applies(name)]:
        yield f"Not used by the chosen modes: {listed(idle)}."
    if any(name in changes for name in ASSUMPTIONS) and set(changes) <= {*ASSUMPTIONS, *VIEW}:
        yield "Assumptions apply to history too, so they matter only once a policy is changed."


def _period(parameters: SeirParameters) -> str:
    if parameters.end > STUDY_END:
        return (
            "The paper studied March to May 2020. Later months carry its effects forward, "
            "with masks and vaccines added, and are less certain."
        )
    return "Deaths follow infection by over three weeks: those still to come are not counted."
