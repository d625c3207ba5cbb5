"""Equations 7 and 8 of Arnon, Ricco and Smetters (2020). Needs the `effects` extra."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd
from linearmodels.iv.absorbing import AbsorbingLS, Interaction

from data.estimates.effects import DAYS, REACH, REFERENCE_DAY
from models.arrays import Floats, Ints

AVERAGED = (DAYS >= 0) & (DAYS < REACH)


@dataclass(frozen=True)
class Panel:
    """Places by days. An outcome that is not known is NaN."""

    outcome: Floats
    cases: Floats
    """Both [place, day]. Cases are running totals."""
    traits: Floats
    """[place, trait]."""
    issued: Ints
    lifted: Ints
    """Both [order, place], as days. A day past the panel's reach means never."""

    def of(self, places: Ints) -> "Panel":
        figures = (self.outcome[places], self.cases[places], self.traits[places])
        return Panel(*figures, self.issued[:, places], self.lifted[:, places])


@dataclass(frozen=True)
class Estimate:
    """Paths are [order, day from -31 to 31], and NaN on days that the panel does not reach."""

    paths: Floats
    errors: Floats
    means: Floats
    mean_errors: Floats
    """Of each order's first 31 days."""
    fear: float
    fear_error: float
    observations: int


def event_study(panel: Panel, groupings: list[Ints]) -> list[Estimate]:
    """One estimate for each way of clustering the places. They differ only in their errors.

        y(i, t) = eta(i) + sum_x omega(x, t) X(x, i) + sum_j sum_k phi(j, k) P(j, k, i, t)
                  + rho asinh C(i, t) + v(i, t)

    P marks day k of order j, with day -1 left out, and days beyond 31 either side binned at the
    ends. X holds a one and the traits. Days after an order was lifted get a term of their own.
    """
    place, day = np.nonzero(np.isfinite(panel.outcome))
    terms = {"fear": np.arcsinh(panel.cases[place, day])}
    for order, (issued, lifted) in enumerate(zip(panel.issued, panel.lifted, strict=True)):
        treated = issued[place] <= panel.outcome.shape[1] + REACH
        over = treated & (day >= lifted[place])
        age = (day - issued[place]).clip(-REACH, REACH)
        marks = {f"{order} {k}": treated & ~over & (age == k) for k in DAYS if k != REFERENCE_DAY}
        marks[f"{order} lifted"] = over
        terms |= {name: mark for name, mark in marks.items() if mark.any()}
    dates = pd.Categorical(day)
    model = AbsorbingLS(
        pd.Series(panel.outcome[place, day]),
        pd.DataFrame(terms, dtype=float),
        absorb=pd.DataFrame({"place": pd.Categorical(place), "date": dates}),
        interactions=Interaction(
            pd.DataFrame({"date": dates}), pd.DataFrame(_whitened(panel.traits)[place])
        ),
    )
    estimates = []
    for groups in groupings:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            fitted = model.fit(
                cov_type="clustered", clusters=groups[place], debiased=True, use_cache=False
            )
        estimates.append(_read_off(fitted.params, fitted.cov, len(panel.issued), len(place)))
    return estimates


def _whitened(traits: Floats) -> Floats:
    """The same span, but uncorrelated, so that the effects are absorbed in a few iterations."""
    return np.linalg.qr(traits - traits.mean(axis=0))[0]


def _read_off(values: pd.Series, covariance: pd.DataFrame, orders: int, rows: int) -> Estimate:
    deviations = pd.Series(np.sqrt(np.diag(covariance)), values.index)
    names = np.array([[f"{order} {k}" for k in DAYS] for order in range(orders)])
    paths, errors = (
        np.where(DAYS == REFERENCE_DAY, 0.0, [series.reindex(row).to_numpy() for row in names])
        for series in (values, deviations)
    )
    blocks = [covariance.reindex(index=row, columns=row).to_numpy() for row in names[:, AVERAGED]]
    return Estimate(
        paths=paths,
        errors=errors,
        means=paths[:, AVERAGED].mean(axis=1),
        mean_errors=np.sqrt([block.mean() for block in blocks]),
        fear=float(values["fear"]),
        fear_error=float(deviations["fear"]),
        observations=rows,
    )
