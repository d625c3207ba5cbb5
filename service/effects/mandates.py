"""From the public files to the effect of statewide mask mandates on transmission."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from data.estimates.effects import REACH, Contrast, MaskEffect, MaskStudy
from data.readers import orders, panels
from models.arrays import Floats
from models.seir import cori
from models.seir.disease import Disease
from models.spells import NEVER
from service.effects.staggered import (
    Rollout,
    effect_and_lead,
    event_path,
    two_way_effect,
    with_errors,
)

CALENDAR = pd.date_range("2020-03-08", "2021-01-09")
"""Days of infection, from 31 before the first mandate to 31 after the last."""
SPRING_ENDS = (pd.Timestamp("2020-06-01") - CALENDAR[0]).days
LARGE_STATE = 3_000_000
"""Smaller states had many weeks with no deaths."""
DISPUTED = ("HI", "LA", "MD", "MI", "NJ")
"""Renne, Roussellet and Schwenkler's list dates these states' mandates weeks or months apart."""
LONGEST_INTERVAL = 60
DISEASE = Disease()


def study_mandates(folder: Path) -> MaskStudy:
    cases, deaths = read_rollouts(folder)
    path, error = with_errors(event_path, cases)
    later = cases.of(cases.starts >= SPRING_ENDS)
    two_way = with_errors(two_way_effect, cases)
    return MaskStudy(
        path=(path.round(5) + 0.0).tolist(),
        error=error.round(5).tolist(),
        main=_effect(cases),
        variants={
            "Matched on earlier growth": _effect(cases, matched=True),
            "Mandates from June 2020 on": _effect(later),
            "From June on, and matched": _effect(later, matched=True),
            "Deaths, in larger states": _effect(deaths.of(deaths.people >= LARGE_STATE)),
            "Controls that never had one": _effect(cases, never_only=True),
            "States weighted by people": _effect(cases, by_people=True),
            "Plain two-way fixed effects": _recorded(cases, *two_way),
            "Without disputed dates": _effect(read_rollouts(folder, DISPUTED)[0]),
        },
    )


def read_rollouts(folder: Path, without: tuple[str, ...] = ()) -> tuple[Rollout, Rollout]:
    """With log R from cases, and from deaths. A state whose first mandate was lifted within the
    days studied is left out.
    """
    in_force = {}
    for area in orders.statewide_orders(folder):
        if area.order != "mask" or area.state in without:
            continue
        if any(end and (end - start).days <= REACH for start, end in area.windows[:1]):
            continue
        in_force[area.state] = np.zeros(len(CALENDAR), bool)
        for start, end in area.windows:
            in_force[area.state] |= (CALENDAR.date >= start) & (CALENDAR.date < (end or start.max))
    states, totals = list(in_force), panels.epidemic_totals(folder)
    cases = Rollout(
        log_reproduction(totals["cases"][states], DISEASE.report_lag),
        np.array(list(in_force.values())),
        panels.populations(folder)[states].to_numpy(float),
    )
    deaths = log_reproduction(totals["deaths"][states], DISEASE.death_lag)
    return cases, replace(cases, outcome=deaths)


def log_reproduction(totals: pd.DataFrame, lag: int) -> Floats:
    """[state, day of infection], from running totals that are centred seven-day means.

        R(t) = W(t) / sum_s w(s) W(t - s)

    W is a week's reports, dated back by the latent days and `lag`, and w is the generation
    interval. Cori's prior keeps R finite in a week with no reports. The share of infections that
    is reported cancels, so long as it holds still.
    """
    weekly = (7 * totals.diff()).clip(lower=0).fillna(0.0)
    infected = pd.DatetimeIndex(weekly.index) - pd.Timedelta(days=DISEASE.latent_days + lag)
    interval = generation_interval()
    ratios = [cori.reproduction(weekly[state].to_numpy(), interval, 1).mean for state in weekly]
    return np.asarray(np.log(ratios)[:, infected[1:].isin(CALENDAR)])


def generation_interval() -> Floats:
    """The seir model's, by days from 0: a latent and an infectious stay, each geometric."""
    days = np.arange(LONGEST_INTERVAL)
    latent, infectious = (
        np.r_[0.0, (1 - 1 / stay) ** days / stay]
        for stay in (DISEASE.latent_days, DISEASE.infectious_days)
    )
    interval = np.convolve(latent, infectious)[:LONGEST_INTERVAL]
    return np.asarray(interval / interval.sum())


def _effect(rollout: Rollout, **choices: bool) -> MaskEffect:
    estimate = with_errors(lambda kept: effect_and_lead(event_path(kept, **choices)), rollout)
    effect = _recorded(rollout, *estimate)
    # Matching sets the earlier gap to zero, so it would be no test.
    return effect.model_copy(update={"before": None}) if choices.get("matched") else effect


def _recorded(rollout: Rollout, means: Floats, errors: Floats) -> MaskEffect:
    after, *before = (
        Contrast(mean=round(mean, 5), error=round(error, 5))
        for mean, error in zip(means, errors, strict=True)
    )
    return MaskEffect(
        states=len(rollout.people),
        mandates=int((rollout.starts < NEVER).sum()),
        after=after,
        before=before[0] if before else None,
    )
