"""Median regressions of the next four weeks' counts on the last fourteen weeks'.

    ln(y + 1) = level + x b + (z g) e

`level` is the recent log count, `x` holds recent trends, `z` what makes a record hard to forecast,
and `e` has the quantiles of past errors. There is a row of `b`, `g` and `e` for each week ahead,
and a last one for the mean of the four.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from models.arrays import Floats

LEVELS = np.r_[0.01, 0.025, np.arange(1, 20) / 20, 0.975, 0.99]
"""The 23 quantiles of the US COVID-19 Forecast Hub."""
WEEKS, MEMORY = 4, 14
SPIKE = 0.25
"""How far a week's log count may lie from its neighbours' before it is put down to reporting."""
FEW_CASES = 20
FEWEST_TO_LEARN_FROM = 4
HEAVIEST_WEEK = 1000
SHRINKAGE = 5.0
NO_CHANGE = 0.15
"""The weight of the recent level, carried on: the next wave is never quite like the last."""
ROUNDS = 12
SMALLEST_MISS = 0.05
QUIET_MONTH, QUIET_SCALE = 25, 0.7
"""Log errors overstate the doubt in a few counts: they shrink to this share in an empty month."""


class Regression(NamedTuple):
    trend: Floats
    scale: Floats
    errors: Floats


class Terms(NamedTuple):
    level: Floats
    trends: Floats
    doubts: Floats


def predict(regression: Regression, counts: Floats, cases: Floats | None) -> tuple[Floats, Floats]:
    """From weekly counts, the median of ln(y + 1), and each quantile's distance from it."""
    terms = _terms(_recent(counts)[-1:], None if cases is None else _recent(cases)[-1:])
    scale = np.maximum(regression.scale @ terms.doubts[0], SMALLEST_MISS)
    scale *= np.interp(counts[-WEEKS:].sum(), (0, QUIET_MONTH), (QUIET_SCALE, 1))
    change = (1 - NO_CHANGE) * regression.trend @ terms.trends[0]
    return terms.level + change, scale[:, None] * regression.errors


def learn(records: Iterable[tuple[Floats, Floats | None]]) -> Regression:
    """From weekly counts, either all with the cases that lead them or all without."""
    rows = []
    for counts, cases in records:
        recent = _recent(counts)
        later = sliding_window_view(np.r_[np.maximum(counts[1:], 0), np.full(WEEKS, np.nan)], WEEKS)
        kept = recent[:, :WEEKS].sum(axis=1) >= FEWEST_TO_LEARN_FROM
        terms = _terms(recent[kept], None if cases is None else _recent(cases)[kept])
        rows.append((*terms, np.c_[later, later.mean(axis=1)][kept]))
    level, trends, doubts, outcomes = map(np.concatenate, zip(*rows, strict=True))
    weights = np.sqrt(np.minimum(np.exp(level), HEAVIEST_WEEK))
    weights /= weights.mean()
    learnt = []
    for change in np.log1p(outcomes.T) - level:
        known = ~np.isnan(change)
        trend = median_regression(trends[known], change[known], weights[known], SHRINKAGE)
        miss = change[known] - trends[known] @ trend
        scale = median_regression(doubts[known], np.abs(miss), weights[known], 1.0)
        errors = miss / np.maximum(doubts[known] @ scale, SMALLEST_MISS)
        learnt.append((trend, scale, np.quantile(errors, LEVELS) - np.median(errors)))
    return Regression(*map(np.array, zip(*learnt, strict=True)))


def median_regression(terms: Floats, outcome: Floats, weights: Floats, ridge: float) -> Floats:
    """Least absolute deviations with a ridge penalty, by reweighted least squares."""
    current, penalty = weights, ridge * np.eye(terms.shape[1])
    for _ in range(ROUNDS):
        weighted = terms.T * current
        slopes = np.linalg.solve(weighted @ terms + penalty, weighted @ outcome)
        current = weights / np.maximum(np.abs(outcome - terms @ slopes), SMALLEST_MISS)
    return np.asarray(slopes)


def _recent(weekly: Floats) -> Floats:
    """As [week, weeks before it]. A short record is taken to have been level before it began."""
    padded = np.pad(np.maximum(weekly, 0), (MEMORY - 1, 0), "edge")
    return sliding_window_view(padded, MEMORY)[:, ::-1]


def _without_spikes(logs: Floats) -> Floats:
    """Hold each week near the median of three. The latest may also carry on a trend."""
    middle = np.median(sliding_window_view(logs, 3, axis=1), axis=2)
    tamed = logs.copy()
    tamed[:, 1:-1] = logs[:, 1:-1].clip(middle - SPIKE, middle + SPIKE)
    likely = np.array([2 * tamed[:, 1] - tamed[:, 2], middle[:, 0]])
    tamed[:, 0] = logs[:, 0].clip(likely.min(axis=0) - SPIKE, likely.max(axis=0) + SPIKE)
    return tamed


def _terms(counts: Floats, cases: Floats | None) -> Terms:
    """Every term is bounded, so that a record unlike any learnt from gets no wild answer."""
    reported = np.log1p(counts)
    logs = _without_spikes(reported)
    level = logs[:, :3] @ [0.5, 0.3, 0.2]
    ones = np.ones_like(level)
    growth = -np.diff(logs[:, [0, 1, 2, 3, 5, 8]], axis=1)
    trends = [ones, *growth.clip(-1.2, 1.2).T, (logs.max(axis=1) - level).clip(0, 2)]
    trends.append((logs.mean(axis=1) - level).clip(-2, 2))
    roughness = np.minimum(np.abs(np.diff(reported[:, :8], 2, axis=1)), 1.5).mean(axis=1)
    swings = [logs[:, 0] - logs[:, 2], reported[:, 0] - level]
    if cases is not None:
        found = np.log(cases + FEW_CASES)
        # Six weeks' deaths over the cases of one to three weeks before them.
        earlier = sum(cases[:, lag : lag + 6].sum(axis=1) for lag in (1, 2, 3)) / 3
        ratio = (np.expm1(logs[:, :6]).sum(axis=1) + 1) / (earlier + FEW_CASES)
        implied = np.log1p(ratio * cases[:, :2].mean(axis=1))
        trends += [*-np.diff(found[:, :3], axis=1).clip(-0.7, 0.7).T]
        trends.append((implied - level).clip(-1.5, 1.5))
        swings.append(found[:, 0] - found[:, 2])
    # A trend means less in a rough record or a small one, so each has a slope for either.
    small = 2 * (np.exp(-level / 4) - 0.35)
    noisy = 2 * (roughness / (roughness + 0.4) - 0.45)
    doubts = [ones, roughness, np.exp(-level / 2), *np.minimum(np.abs(swings), 1.5)]
    return Terms(
        level, np.array([*trends, *(noisy * trends), *(small * trends)]).T, np.array(doubts).T
    )
