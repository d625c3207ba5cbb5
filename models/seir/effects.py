"""What orders and fear do to contacts and employment, according to Arnon, Ricco and Smetters."""

from collections.abc import Mapping, Sequence

import numpy as np

from models.arrays import Floats
from models.spells import Spells

ORDERS = ("school", "home", "business", "mask")
CLOSURES = ORDERS[:3]
PATH_DAYS = 32
RELEASE_DAYS = (28, 28, 28, 1)
"""Days over which each order's effect wears off once lifted. Reopening was phased: across states
and six kinds of business, the quartiles of the wait after it began are 0, 14 and 28 days."""

CONTACT_FEAR = -0.0541
EMPLOYMENT_FEAR = -0.0048
"""Elasticities with respect to local reported cases (Table 2)."""

# Corners of the event-study paths as (days since issue, percent), read from the words of
# section VI.B. Only their shapes matter: `scaled` sets their sizes.
CONTACT_SHAPES = {
    "school": ((0, 0.0), (7, -7.5), (30, -3.75)),
    "home": ((0, 0.0), (2, -11.0), (30, -5.5)),
    "business": ((0, 0.0), (3, -5.0), (30, -4.0)),
}
EMPLOYMENT_SHAPES = {
    "school": ((0, 0.0), (14, -1.0)),
    "home": ((0, 0.0), (4, -1.5), (21, -1.0)),
    "business": ((0, 0.0), (3, -2.0)),
}

# Averages from March to May 2020 (section VII.B), and each closure's part in them.
MEAN_CONTACT_EFFECT = float(np.log(1 - 0.09))
CONTACT_SPLIT = np.array([0.28, 0.50, 0.22])
MEAN_JOBS_EFFECT = -3e6
JOBS_SPLIT = np.array([0.22, 0.30, 0.48])

PUBLISHED_CUTS = {
    "strong_home": {"home": 0.36},
    "countries": {"school": 0.39, "home": 0.18, "business": 0.40},
}
"""Lasting cuts in transmission: assumed by Renne, Roussellet and Schwenkler (2020), and estimated
by Brauner and others (2020, version 3). Neither sets people's own caution apart."""


def with_cuts(paths: Floats, cuts: Mapping[str, float]) -> Floats:
    """The same paths, but level at the given cut for each closure that is named."""
    changed = paths.copy()
    for name, cut in cuts.items():
        changed[CLOSURES.index(name)] = np.log1p(-cut)
    return changed


def described(shapes: Mapping[str, Sequence[tuple[int, float]]]) -> Floats:
    """Log effects as [closure, days since issue], at the sizes that the paper's words give."""
    corners = [np.array(shapes[order]).T for order in CLOSURES]
    percent = [np.interp(np.arange(PATH_DAYS), days, values) for days, values in corners]
    return np.log1p(np.array(percent) / 100)


def scaled(paths: Floats, actual: Spells, weight: Floats, period: range, means: Floats) -> Floats:
    """Scale each path so that the orders' weighted effect over `period` has its mean."""
    with_masks = np.vstack([paths, np.zeros(PATH_DAYS)])
    effect = actual.by_order(with_masks, period.stop, weight)[period.start :, : len(CLOSURES)]
    return paths * (means / effect.mean(axis=0))[:, None]


def with_masks(closure_paths: Floats, mask_effect: float) -> Floats:
    """Add the row for masks: a mandate cuts transmission by `mask_effect` from its first day."""
    return np.vstack([closure_paths, np.full(closure_paths.shape[1], np.log1p(-mask_effect))])
