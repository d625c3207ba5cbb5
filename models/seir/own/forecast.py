"""Combine the model's projection with the regressions', and make the result a path by day."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.seir.own.regression import LEVELS, WEEKS, Regression, predict
from models.seir.own.reports import STEADYING, weeks, without_backlogs

MEDIAN = len(LEVELS) // 2
DAYS = 7 * WEEKS
DEATHS_ALONE = 0.15
"""The weight of the regression without cases, where there is also one with them."""
MODEL_WEIGHT, MODEL_REACH = 0.25, 0.4
"""The model moves the log median by this share of its disagreement, counted up to this much."""
YOUNG_WEEKS, SHARP_FALL = (5, 10), (0.2, 0.7)
"""Between these ages, and these log falls in a week, the model takes over."""
SHARP_RISE, STEEPEST_RISE = (0.4, 0.8), 2.5
"""Between these log rises in a week, a slowing trend becomes the least that is forecast."""
SLOWING = 0.45
"""The share of its log growth that such a rise keeps from one week to the next."""
WIDENING = 1.05
"""Errors on the weeks learnt from are a little smaller than those on new ones."""
LATER_WIDENING = 0.75
"""Past the fourth week, log distances grow as this power of time."""
HALF_LIFE = 56
LARGEST_SCALING = 2.0
TRACE = 1e-3
"""Counts a day that stand in for none."""


class Regressions(NamedTuple):
    deaths: Regression
    deaths_with_cases: Regression
    cases: Regression


def statistical(
    learnt: Regressions, deaths: Floats | None, cases: Floats | None
) -> tuple[Floats, Floats]:
    """As `predict`, for weekly deaths, or for cases if there are no deaths."""
    if deaths is None:
        assert cases is not None
        return predict(learnt.cases, cases, None)
    median, distances = predict(learnt.deaths, deaths, None)
    # Cases that are no longer counted would pass for an epidemic that has ended.
    if cases is not None and cases[-2:].sum() > deaths[-2:].sum():
        led, distances = predict(learnt.deaths_with_cases, deaths, cases)
        median = DEATHS_ALONE * median + (1 - DEATHS_ALONE) * led
    return median, distances


def clear_fall(daily: Floats) -> float:
    """From 0 to 1: how far the record ends in a fall that the regressions would misread.

    They look back further than a young outbreak goes. And they put a sharp drop down to
    reporting, which it is not if every day of the last week shows it. In a rise the model is
    no help: it holds the infection rate, and overshoots several times over.
    """
    last, before = daily[-7:], daily[-14:-7]
    fall = np.log((before.sum() + STEADYING) / (last.sum() + STEADYING))
    steady = np.ptp(last) > 0.02 and np.all(last <= before)
    return float(np.interp(fall, SHARP_FALL, (0, 1)) * (1.0 if steady else _youth(daily)))


def with_clear_rise(median: Floats, daily: Floats) -> Floats:
    """Raise log medians to a damped trend: ln(y + 1) + g (s + s^2 + ... + s^h), for growth g.

    The regressions put a steep rise down to reporting, and would forecast a fall. It is real if
    the outbreak is young, or has risen so for two weeks running.
    """
    weekly = weeks(without_backlogs(daily))[-3:]
    rises = np.diff(np.log(weekly + STEADYING))
    before, latest = np.interp(rises, SHARP_RISE, (0, 1))
    growth = min(rises[-1], STEEPEST_RISE) * np.cumsum(SLOWING ** np.arange(1, WEEKS + 1))
    short = np.maximum(np.log1p(weekly[-1]) + growth - median[:WEEKS], 0.0)
    return np.asarray(median[:WEEKS] + min(latest, max(before, _youth(daily))) * short)


def _youth(daily: Floats) -> float:
    return float(np.interp((len(daily) - np.argmax(daily > 0)) / 7, YOUNG_WEEKS, (1, 0)))


def combined(median: Floats, distances: Floats, modelled: Floats, trust: float) -> Floats:
    """Quantiles for each of the four weeks, and a last row for their sum.

    As `trust` goes from 0 to 1, the centre moves on from the usual blend to the model's counts.
    """
    gap = np.log1p(modelled) - median[:WEEKS]
    usual = median[:WEEKS] + MODEL_WEIGHT * gap.clip(-MODEL_REACH, MODEL_REACH)
    central = np.maximum(np.expm1((1 - trust) * usual + trust * np.log1p(modelled)), 0.0)
    logs = np.log1p(np.r_[central, central.mean()])[:, None] + WIDENING * distances
    return np.maximum(np.expm1(logs), 0.0) * np.r_[np.ones(WEEKS), WEEKS][:, None]


def later_quantiles(fourth: Floats, central: Floats) -> Floats:
    """For the fifth week on, from the fourth's quantiles and the later weeks' central counts."""
    distances = np.log1p(fourth) - np.log1p(fourth[MEDIAN])
    growth = (1 + np.arange(1, len(central) + 1) / WEEKS) ** LATER_WIDENING
    return np.maximum(np.expm1(np.log1p(central)[:, None] + np.outer(growth, distances)), 0.0)


def central_path(modelled: Floats, central: Floats) -> Floats:
    """The model's days after the record, bent smoothly so that four weeks sum to `central`.

    The bend then fades, so that in the long run deaths follow from infections again.
    """
    near, days = modelled[:DAYS] + TRACE, np.arange(DAYS)
    knots, bend = np.r_[-1, 3 + 7 * np.arange(WEEKS)], np.zeros(WEEKS)
    for _ in range(4):
        weekly = (near * np.exp(np.interp(days, knots, np.r_[0, bend]))).reshape(WEEKS, 7)
        bend += np.log((central + 7 * TRACE) / weekly.sum(axis=1))
    path = (weekly * (central / weekly.sum(axis=1))[:, None]).ravel()
    fading = 0.5 ** (np.arange(1, len(modelled) - DAYS + 1) / HALF_LIFE)
    return np.r_[path, modelled[DAYS:] * ((path[-1] + TRACE) / near[-1]) ** fading]


def about_path(scenario: Floats, modelled: Floats, path: Floats) -> Floats:
    """A scenario as a difference from the central path, scaled as the path scales the model."""
    scaling = np.minimum(path / np.maximum(modelled, 1e-300), LARGEST_SCALING)
    return np.maximum(path + scaling * (scenario - modelled), 0.0)
