"""The contact and employment indexes (section V of Arnon, Ricco and Smetters)."""

import numpy as np

from models.arrays import Floats


def first_component(proxies: Floats) -> Floats:
    """The first principal component of [day, proxy], rising with the first proxy.

    Weights come from the days on which every proxy is known. The score is chained from daily
    changes in the proxies that are known, so it does not jump when one starts or stops.
    """
    complete = proxies[np.isfinite(proxies).all(axis=1)]
    loadings = np.linalg.eigh(np.corrcoef(complete.T))[1][:, -1]
    loadings = loadings * np.sign(loadings[0])
    changes = np.diff(proxies / complete.std(axis=0), axis=0)
    known = np.isfinite(changes)
    steps = np.where(known, changes, 0.0) @ loadings / np.maximum(known @ loadings**2, 1e-12)
    return np.concatenate([[0.0], np.cumsum(steps)])


def scaled_to(score: Floats, reference: Floats) -> Floats:
    """Give `score` the mean and deviation of `reference` on the days when that is known."""
    known = np.isfinite(reference)
    standard = (score - score[known].mean()) / score[known].std()
    return np.asarray(reference[known].mean() + reference[known].std() * standard)
