"""Least squares with fixed effects, and the ordered logit. Needs the `evidence` extra.

Both take a table and the names of its columns, leave out rows with a gap in any of them, and give
standard errors for each way of clustering that is asked for.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from linearmodels.iv.absorbing import AbsorbingLS

from models.arrays import Floats
from models.ordered_logit import fit_ordered_logit

EACH_ROW = "row"
"""As a way of clustering: none, which gives errors robust to unequal variances."""


@dataclass(frozen=True)
class Regression:
    outcome: str
    terms: Sequence[str]
    """The numbers whose coefficients are wanted."""
    controls: Sequence[str] = ()
    effects: Sequence[str] = ()
    """Columns of categories, each of which gets an intercept."""
    clusters: Sequence[str] = (EACH_ROW,)
    weights: str | None = None

    def rows(self, table: pd.DataFrame) -> pd.DataFrame:
        names = [self.outcome, *self.terms, *self.controls, *self.effects, *self.clusters]
        used = [name for name in dict.fromkeys([*names, self.weights]) if name and name != EACH_ROW]
        rows = table[used].dropna().reset_index(drop=True)
        return rows.assign(**{EACH_ROW: rows.index})


@dataclass(frozen=True)
class Fit:
    values: dict[str, float]
    errors: dict[str, dict[str, float]]
    """By way of clustering, then by term."""
    clusters: dict[str, int]
    observations: int


def least_squares(table: pd.DataFrame, regression: Regression) -> Fit:
    """With a constant if there are no effects. For G clusters, n rows and k coefficients,
    effects included, the variance is

    G / (G - 1) (n - 1) / (n - k) B (sum_g s_g s_g') B,  B = (X'X)^-1,  s_g = X_g' e_g
    """
    rows = regression.rows(table)
    numbers = rows[[*regression.terms, *regression.controls]].astype(float)
    absorb = rows[list(regression.effects)].astype("category") if regression.effects else None
    model = AbsorbingLS(
        rows[regression.outcome],
        numbers if regression.effects else numbers.assign(constant=1.0),
        absorb=absorb,
        weights=rows[regression.weights] if regression.weights else None,
    )
    errors = {}
    for name in regression.clusters:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            fitted = model.fit(
                cov_type="clustered",
                clusters=pd.factorize(rows[name])[0],
                debiased=True,
                use_cache=False,
            )
        errors[name] = fitted.std_errors.to_numpy()
    return _read_off(regression, rows, fitted.params.to_numpy(), errors)


def ordered_logit(table: pd.DataFrame, regression: Regression) -> Fit:
    """A positive coefficient favours higher outcomes. With two outcomes this is the plain logit.

    The variance is G / (G - 1) H^-1 (sum_g s_g s_g') H^-1, for the Hessian H and clusters' scores.
    """
    rows = regression.rows(table)
    numbers = rows[[*regression.terms, *regression.controls]].to_numpy(float)
    fitted = fit_ordered_logit(
        pd.factorize(rows[regression.outcome], sort=True)[0],
        numbers,
        [pd.factorize(rows[name])[0] for name in regression.effects],
        rows[regression.weights].to_numpy(float) if regression.weights else np.ones(len(rows)),
    )
    errors = {name: fitted.errors(pd.factorize(rows[name])[0]) for name in regression.clusters}
    return _read_off(regression, rows, fitted.values, errors)


def _read_off(
    regression: Regression, rows: pd.DataFrame, values: Floats, errors: dict[str, Floats]
) -> Fit:
    def named(figures: Floats) -> dict[str, float]:
        return dict(zip(regression.terms, figures.tolist(), strict=False))

    return Fit(
        named(values),
        {name: named(figures) for name, figures in errors.items()},
        {name: rows[name].nunique() for name in errors},
        len(rows),
    )
