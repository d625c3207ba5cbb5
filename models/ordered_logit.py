"""The ordered logit with survey weights, which statsmodels' `OrderedModel` does not take.

    P(y <= j) = F(c_j - x'b),  F(z) = 1 / (1 + exp(-z))

Each row's likelihood is F(u) - F(l), for u = c_y - x'b and l = c_(y-1) - x'b. Its log is concave
in (b, c), so Newton's method with halved steps finds the one maximum.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import expit, logit

from models.arrays import Floats, Ints

MOST_STEPS = 50
CONVERGED = 1e-14
"""The gain in mean log likelihood that a further step would bring."""
COLLINEAR = 1e-11
BLOCK = 20_000
"""Rows made dense at a time."""


@dataclass(frozen=True)
class OrderedLogit:
    values: Floats
    """The numbers' coefficients, then the categories', then the cuts."""
    scores: sparse.csr_array
    inverse_information: Floats

    def errors(self, clusters: Ints) -> Floats:
        """The sandwich estimate. Clusters are numbered from 0."""
        count = clusters.max() + 1
        sums = _indicators(clusters).T.tocsr() @ self.scores
        variance = self.inverse_information @ _gram(sums, np.ones(count)) @ self.inverse_information
        return np.sqrt(count / (count - 1) * np.diag(variance))


def fit_ordered_logit(
    outcome: Ints, numbers: Floats, categories: Sequence[Ints], weights: Floats
) -> OrderedLogit:
    """Outcomes and categories are numbered from 0, and each category 0 is its reference."""
    design = sparse.hstack(
        [sparse.csr_array(numbers), *(_indicators(codes)[:, 1:] for codes in categories)], "csr"
    )
    levels, slopes = _indicators(outcome), design.shape[1]
    if levels.shape[1] < 2:
        raise ValueError("The outcome never varies.")
    above, below = levels[:, :-1], levels[:, 1:]
    weights = weights / weights.sum()

    def ends(values: Floats) -> tuple[Floats, Floats]:
        cuts, index = np.r_[-np.inf, values[slopes:], np.inf], design @ values[:slopes]
        return expit(cuts[outcome + 1] - index), expit(cuts[outcome] - index)

    def log_likelihood(values: Floats) -> float:
        chances = np.subtract(*ends(values))
        return float(weights @ np.log(chances)) if chances.min() > 0 else -np.inf

    values = np.r_[np.zeros(slopes), logit(np.cumsum(weights @ above))]
    for _ in range(MOST_STEPS):
        upper, lower = ends(values)
        by_upper, by_lower = (end * (1 - end) / (upper - lower) for end in (upper, lower))
        # Minus the second derivatives in u, in l, and in both.
        uu = weights * by_upper * (by_upper - 1 + 2 * upper)
        ll = weights * by_lower * (by_lower + 1 - 2 * lower)
        ul = -weights * by_upper * by_lower
        mixed = -(design.T @ (_scaled(above, uu + ul) + _scaled(below, ll + ul))).toarray()
        between = (above.T @ _scaled(below, ul)).toarray()
        cuts = np.diag(uu @ above + ll @ below) + between + between.T
        information = np.block([[_gram(design, uu + ll + 2 * ul), mixed], [mixed.T, cuts]])
        _refuse_collinear(information)
        by_index = weights * (by_lower - by_upper)
        by_cut = _scaled(above, weights * by_upper) - _scaled(below, weights * by_lower)
        gradient = np.r_[by_index @ design, by_cut.sum(axis=0)]
        step = np.linalg.solve(information, gradient)
        if gradient @ step < CONVERGED:
            scores = sparse.hstack([_scaled(design, by_index), by_cut], "csr")
            return OrderedLogit(values, scores, np.linalg.inv(information))
        least = weights @ np.log(upper - lower) - 1e-12  # allows for rounding
        while log_likelihood(values + step) < least:
            step /= 2
        values = values + step
    raise ValueError(f"The ordered logit did not converge in {MOST_STEPS} steps.")


def _refuse_collinear(information: Floats) -> None:
    scale = np.sqrt(np.diag(information))
    if scale.min() == 0 or np.linalg.eigvalsh(information / np.outer(scale, scale))[0] < COLLINEAR:
        raise ValueError("A column is constant, or is a combination of the others.")


def _indicators(codes: Ints) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(codes)), codes, np.arange(len(codes) + 1)))


def _scaled(matrix: sparse.csr_array, by_row: Floats) -> sparse.csr_array:
    values = matrix.data * np.repeat(by_row, np.diff(matrix.indptr))
    return sparse.csr_array((values, matrix.indices, matrix.indptr), matrix.shape)


def _gram(matrix: sparse.csr_array, weights: Floats) -> Floats:
    """X'WX. Dense blocks are several times quicker than a sparse product."""
    total = np.zeros((matrix.shape[1],) * 2)
    for first in range(0, len(weights), BLOCK):
        block = matrix[first : first + BLOCK].toarray()
        block *= np.sqrt(weights[first : first + BLOCK, None].clip(0))
        total += block.T @ block
    return total
